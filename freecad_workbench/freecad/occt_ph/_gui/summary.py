"""A report as lines for the panel, in the user's unit."""

from typing import Any, Optional

from .._error import Error
from .._text import tr
from .units import in_user_unit, length_text

#: In mm. A smaller error would only be a row of zeros.
_EXACT = 1e-7


def problem_text(failure: Optional[Exception]) -> str:
    if not isinstance(failure, Error):
        return tr("The job failed unexpectedly: {}").format(failure)
    # Those about a lost source quote its label.
    return str(failure) if failure.code == "no-edges" else in_user_unit(str(failure))


def summary_lines(report: dict[str, Any]) -> list[str]:
    gap = report.get("widest_gap", 0)
    mending = [tr("Widest gap closed: {}").format(length_text(gap, 2))] if gap > 0 else []
    return _figures(report) + mending + [in_user_unit(note) for note in report.get("notes", [])]


def _figures(report: dict[str, Any]) -> list[str]:
    if "points" in report:
        size = tr("{} points, {} wide").format(report["points"], length_text(report["size"], 6))
        return [size] + [tr("An airfoil: set the scale to its chord.")] * report["airfoil"]
    if "comb" in report:
        return _inspection(report)
    if report["edges"] == 0:
        return [tr("Nothing is left at this distance.")]
    if "before" in report:
        return _fairness(report)
    error = report["error_bound"]
    lines = [tr("Faces: {faces}, wires: {wires}"), tr("Edges: {edges}, poles: {poles}")]
    if "splines" in report:
        lines[1:] = [tr("Lines: {lines}, arcs: {arcs}, splines: {splines}"), tr("Corners: {corners}")]
    counted = {"relieved": tr("Reliefs: {relieved}"), "smoothed": tr("Smoothed corners: {smoothed}")}
    lines += [line for key, line in counted.items() if key in report]
    length = [tr("Length: {}").format(length_text(report["length"]))] if "length" in report else []
    bound = tr("Error at most {}").format(length_text(max(error, _EXACT), 2))
    return [bound] + [line.format(**report) for line in lines] + length


def _fairness(report: dict[str, Any]) -> list[str]:
    names = {"inflections": tr("Inflections"), "extrema": tr("Extrema"), "energy": tr("Energy"), "poles": tr("Poles")}
    lines = [tr("Deviation: {}").format(length_text(report["deviation"], 3))]
    if report["from_points"]:
        lines.append(tr("Stray between the points: {}").format(length_text(report["stray"], 3)))
    for key, name in names.items():
        digits = ".3g" if key == "energy" else "d"
        lines.append(f"{name}: {report['before'][key]:{digits}} → {report['after'][key]:{digits}}")
    if report["moved_points"]:
        lines.append(tr("Moved points: {}").format(", ".join(map(str, report["moved_points"][:30]))))
    return [*lines, tr("Combs: grey before, orange after")]


def _inspection(report: dict[str, Any]) -> list[str]:
    lines = [tr("Inflections (red): {inflections}").format(**report), tr("Extrema (green): {extrema}").format(**report)]
    if report["least_radius"] is not None:
        lines.append(tr("Least radius: {}").format(length_text(report["least_radius"], 6)))
    if report["continuity"] is not None:
        lines.append(tr("Worst joint: {continuity}").format(**report))
    ph = tr("It is PH.") if report["ph"] else tr("It is not PH.")
    return [tr("Length: {}").format(length_text(report["length"])), *lines, ph]
