"""The other operations as functions of shapes. Their options are those of the command line, with underscores.

Each gives a shape, and its twin ..._with_report a Result. All raise Error where there is no result.
"""

from typing import Any, Callable

import Part

from ._native import core
from ._points import holds_points, ordered_points
from ._read_shape import read_shape_and_edges
from ._result import DEFAULT_TOLERANCE, READING_TOLERANCE, Result, build_result, number


def _on_shape(operation: Callable[..., Any], shape: Any, tolerance: float, *arguments: Any) -> Result:
    source, edges = read_shape_and_edges(shape, tolerance)
    plain, report = operation(source, *arguments)
    return build_result(plain, report, edges)


def _on_points(operation: Callable[..., Any], *arguments: Any) -> Result:
    plain, report = operation(*arguments)
    return build_result(plain, report, ())


def _on_curves_or_points(
    on_curves: Callable[..., Any], on_points: Callable[..., Any], source: Any, tolerance: float, options: dict[str, Any]
) -> Result:
    tolerance = number(tolerance, "tolerance")
    if not holds_points(source):
        return _on_shape(on_curves, source, tolerance, tolerance, options)
    points, closed = ordered_points(source)
    return _on_points(on_points, points, tolerance, {"closed": closed, **options})


def fair(source: Any, tolerance: float, **options: Any) -> Part.Shape:
    """The fairest curves within the tolerance of a shape's curves, or of points. See docs/fair.md."""
    return fair_with_report(source, tolerance, **options).shape


def fair_with_report(source: Any, tolerance: float, **options: Any) -> Result:
    return _on_curves_or_points(core().fair, core().fair_points, source, tolerance, options)


def refit(source: Any, tolerance: float, **options: Any) -> Part.Shape:
    """Lines, arcs and splines within the tolerance of a shape's polylines, or of points. See docs/refit.md."""
    return refit_with_report(source, tolerance, **options).shape


def refit_with_report(source: Any, tolerance: float, **options: Any) -> Result:
    return _on_curves_or_points(core().refit, core().refit_points, source, tolerance, options)


def convert(shape: Any, to: str, **options: Any) -> Part.Shape:
    """A plane shape as "ph", "arcs", "conics" or "g2-conics", within the tolerance. See docs/convert.md."""
    return convert_with_report(shape, to, **options).shape


def convert_with_report(shape: Any, to: str, *, tolerance: float = DEFAULT_TOLERANCE, **options: Any) -> Result:
    tolerance = number(tolerance, "tolerance")
    return _on_shape(core().convert, shape, tolerance, {"to": to, "tolerance": tolerance, **options})


def interpolate(points: Any, kind: str, **options: Any) -> Part.Shape:
    """A spline of this kind through points, vertices or the corners of a polyline. See docs/interpolate.md."""
    return interpolate_with_report(points, kind, **options).shape


def interpolate_with_report(points: Any, kind: str, **options: Any) -> Result:
    ordered, closed = ordered_points(points, close_airfoil=False)
    return _on_points(core().interpolate, ordered, {"with": kind, "closed": closed, **options})


def transition(edges: Any, **options: Any) -> Part.Shape:
    """The G2 join from the first of two lines or arcs to the second. See docs/transition.md."""
    return transition_with_report(edges, **options).shape


def transition_with_report(edges: Any, **options: Any) -> Result:
    return _on_shape(core().transition, edges, READING_TOLERANCE, options)


def smooth_corners(shape: Any, radius: float, **options: Any) -> Part.Shape:
    """The shape with spiral, arc, spiral at each corner between two lines that has room."""
    return smooth_corners_with_report(shape, radius, **options).shape


def smooth_corners_with_report(shape: Any, radius: float, **options: Any) -> Result:
    return _on_shape(core().smooth_corners, shape, READING_TOLERANCE, number(radius, "radius"), options)
