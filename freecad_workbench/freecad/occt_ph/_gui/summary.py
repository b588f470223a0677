"""A report as lines for the panel."""

from typing import Any

from .._text import translate


def summary_lines(report: dict[str, Any]) -> list[str]:
    if report["edges"] == 0:
        return [translate("PHCurves", "Nothing is left at this distance."), *report["notes"]]
    counts = translate("PHCurves", "Faces: {faces}, wires: {wires}, edges: {edges}, poles: {poles}")
    error = translate("PHCurves", "Error at most {error_bound:.2g} mm")
    return [error.format(**report), counts.format(**report), *report["notes"]]
