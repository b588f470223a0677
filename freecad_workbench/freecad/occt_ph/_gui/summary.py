"""A report as lines for the panel."""

from typing import Any

from .._text import tr


def summary_lines(report: dict[str, Any]) -> list[str]:
    if "points" in report:
        lines = [tr("{points} points, {size:.6g} mm wide")]
        return [
            line.format(**report)
            for line in lines + [tr("An airfoil: set the scale to its chord.")] * report["airfoil"]
        ]
    if "comb" in report:
        return _inspection(report)
    if report["edges"] == 0:
        return [tr("Nothing is left at this distance."), *report["notes"]]
    if "before" in report:
        return _fairness(report) + _mending(report)
    lines = [
        tr("Error at most {error_bound:.2g} mm"),
        tr("Faces: {faces}, wires: {wires}"),
        tr("Edges: {edges}, poles: {poles}"),
    ]
    if "length" in report:
        lines.append(tr("Length: {length:.9g} mm"))
    return [line.format(**report) for line in lines] + _mending(report)


def _mending(report: dict[str, Any]) -> list[str]:
    gap = [tr("Widest gap closed: {widest_gap:.2g} mm").format(**report)] if report["widest_gap"] > 0 else []
    return gap + report["notes"]


def _fairness(report: dict[str, Any]) -> list[str]:
    names = {"inflections": tr("Inflections"), "extrema": tr("Extrema"), "energy": tr("Energy"), "poles": tr("Poles")}
    lines = [tr("Deviation: {deviation:.3g} mm").format(**report)]
    for key, name in names.items():
        digits = ".3g" if key == "energy" else "d"
        lines.append(f"{name}: {report['before'][key]:{digits}} → {report['after'][key]:{digits}}")
    if report["moved_points"]:
        lines.append(tr("Moved points: {}").format(", ".join(map(str, report["moved_points"][:30]))))
    return [*lines, tr("Combs: grey before, orange after")]


def _inspection(report: dict[str, Any]) -> list[str]:
    lines = [tr("Length: {length:.9g} mm"), tr("Inflections (red): {inflections}"), tr("Extrema (green): {extrema}")]
    if report["least_radius"] is not None:
        lines.append(tr("Least radius: {least_radius:.6g} mm"))
    if report["continuity"] is not None:
        lines.append(tr("Worst joint: {continuity}"))
    return [line.format(**report) for line in lines] + [tr("It is PH.") if report["ph"] else tr("It is not PH.")]
