"""The other operations as functions of shapes. Their options are those of the command line, with underscores.

Each gives a shape, and its twin ..._with_report a Result. All raise Error where there is no result.
Each also takes `progress`, as Offsetter does.
"""

from typing import Any

import Part

from ._jobs import jobs
from ._result import DEFAULT_TOLERANCE, Result, build_result


def relieve(shape: Any, tool_diameter: float, **options: Any) -> Part.Shape:
    """Plane faces or outlines with reliefs that let a round cutter into their inner corners. See docs/relieve.md."""
    return relieve_with_report(shape, tool_diameter, **options).shape


def relieve_with_report(shape: Any, tool_diameter: float, **options: Any) -> Result:
    return build_result(jobs().relieve(shape, tool_diameter, **options)(None))


def fair(source: Any, tolerance: float, **options: Any) -> Part.Shape:
    """The fairest curves within the tolerance of a shape's curves, or of points. See docs/fair.md."""
    return fair_with_report(source, tolerance, **options).shape


def fair_with_report(source: Any, tolerance: float, **options: Any) -> Result:
    return build_result(jobs().fair(source, tolerance, **options)(None))


def refit(source: Any, tolerance: float, **options: Any) -> Part.Shape:
    """Lines, arcs and splines within the tolerance of a shape's polylines, or of points. See docs/refit.md."""
    return refit_with_report(source, tolerance, **options).shape


def refit_with_report(source: Any, tolerance: float, **options: Any) -> Result:
    return build_result(jobs().refit(source, tolerance, **options)(None))


def convert(shape: Any, to: str, **options: Any) -> Part.Shape:
    """A plane shape as "ph", "arcs", "conics" or "g2-conics", within the tolerance. See docs/convert.md."""
    return convert_with_report(shape, to, **options).shape


def convert_with_report(shape: Any, to: str, *, tolerance: float = DEFAULT_TOLERANCE, **options: Any) -> Result:
    return build_result(jobs().convert(shape, to, tolerance, **options)(None))


def interpolate(points: Any, kind: str, **options: Any) -> Part.Shape:
    """A spline of this kind through points, vertices or the corners of a polyline. See docs/interpolate.md."""
    return interpolate_with_report(points, kind, **options).shape


def interpolate_with_report(points: Any, kind: str, **options: Any) -> Result:
    return build_result(jobs().interpolate(points, kind, **options)(None))


def transition(edges: Any, **options: Any) -> Part.Shape:
    """The G2 join from the first of two edges to the second. See docs/transition.md."""
    return transition_with_report(edges, **options).shape


def transition_with_report(edges: Any, **options: Any) -> Result:
    return build_result(jobs().transition(edges, **options)(None))


def smooth_corners(shape: Any, radius: float, **options: Any) -> Part.Shape:
    """The shape with its corners rounded, G2, where there is room. See docs/transition.md."""
    return smooth_corners_with_report(shape, radius, **options).shape


def smooth_corners_with_report(shape: Any, radius: float, **options: Any) -> Result:
    return build_result(jobs().smooth_corners(shape, radius, **options)(None))
