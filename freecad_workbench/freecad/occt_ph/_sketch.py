"""Putting plane shapes into sketches."""

import math
from typing import Any, Iterator, Optional

import FreeCAD as App
import Part

from ._error import Error
from ._package import operations
from ._planes import FLATNESS, is_flat, plane_of
from ._read_shape import as_shape
from ._sources import frame_of, part_around

_START, _END = 1, 2
_SAME_DIRECTION = 1e-6

#: The index of a curve, which of its ends this is, and the place and the direction there.
End = tuple[int, int, App.Vector, App.Vector]


def to_sketch(
    source: Any, document: Optional[Any] = None, *, cubics_within: Optional[float] = None, body: Optional[Any] = None
) -> Any:
    """A new sketch with the edges of a plane shape or object, and coincident ends. It does not follow the source.

    cubics_within: splines of a higher degree become cubics with few poles, within this tolerance
    body:          the Body to put it in
    """
    shape = as_shape(source)
    if shape.isNull() or not shape.Edges:
        raise Error("The shape has no edges.", "no-edges")
    is_object = hasattr(source, "Document")
    container = body or (part_around(source) if is_object else None)
    into_frame = frame_of(source) if is_object else App.Placement()
    if container is not None:
        into_frame = frame_of(container).multiply(container.Placement).inverse().multiply(into_frame)
    plane = plane_of(shape)
    if not is_flat(shape, plane):
        raise Error("The shape is not in one plane, so no sketch can hold it.", "not-planar")
    edges = shape.transformed(plane.inverse().toMatrix(), True).Edges
    if cubics_within is not None:
        edges = [part for edge in edges for part in _in_cubics(edge, cubics_within)]

    document = getattr(body, "Document", None) or document or getattr(source, "Document", None)
    sketch = (document or App.ActiveDocument or App.newDocument()).addObject("Sketcher::SketchObject", "Sketch")
    if container is not None:
        container.addObject(sketch)
    sketch.Placement = into_frame.multiply(plane)
    add_edges(sketch, edges, tangents=cubics_within is not None)
    return sketch


def add_edges(sketch: Any, edges: list[Part.Edge], tangents: bool) -> None:
    """The edges are in the sketch's own coordinates. Ends that meet are tied, as tangent if asked and if they are."""
    import Sketcher

    geometry = [_geometry(edge) for edge in edges]
    ends = [end for i, curve in enumerate(geometry, sketch.GeometryCount) for end in _ends_of(i, curve)]
    sketch.addGeometry(geometry, False)

    def constraint(a: End, b: End) -> Any:
        is_smooth = tangents and a[0] != b[0] and (a[3] + b[3]).Length < _SAME_DIRECTION
        are_lines = all(isinstance(geometry[end[0] - sketch.GeometryCount], Part.LineSegment) for end in (a, b))
        return Sketcher.Constraint("Tangent" if is_smooth and not are_lines else "Coincident", *a[:2], *b[:2])

    sketch.addConstraint([constraint(*pair) for pair in _meetings(ends)])


def _in_cubics(edge: Part.Edge, tolerance: float) -> list[Part.Edge]:
    if getattr(edge.Curve, "Degree", 0) <= 3:
        return [edge]
    cubics = operations().offset(edge, 0, form="compact", degree=3, tolerance=tolerance, side="left")
    return cubics.Edges or [edge]


def _geometry(edge: Part.Edge) -> Any:
    curve = edge.Curve
    first, last = edge.ParameterRange
    if isinstance(curve, (Part.Line, Part.LineSegment)):
        return Part.LineSegment(curve.value(first), curve.value(last))
    if isinstance(curve, Part.Circle):
        circle = Part.Circle(curve.Center, App.Vector(0, 0, 1), curve.Radius)
        if edge.isClosed():
            return circle
        start = curve.value(first if curve.Axis.z > 0 else last) - curve.Center
        angle = math.atan2(start.y, start.x) % math.tau
        return Part.ArcOfCircle(circle, angle, angle + last - first)
    if not isinstance(curve, Part.BSplineCurve):
        # The curve's own toNurbs turns a whole ellipse the wrong way when its axis points down.
        edge = edge.toNurbs().Edges[0]
        curve, (first, last) = edge.Curve, edge.ParameterRange
    spline = curve.copy()
    if (first, last) != (curve.FirstParameter, curve.LastParameter):
        spline.segment(first, last)
    if spline.isRational():
        # Sketcher changes a weight that is the only one to equal 1, and with it the curve. A common factor does not.
        weights = spline.getWeights()
        for index, weight in enumerate(weights, 1):
            spline.setWeight(index, weight * 2 / min(weights))
    return spline


def _ends_of(index: int, curve: Any) -> list[End]:
    if isinstance(curve, Part.Circle) or (isinstance(curve, Part.BSplineCurve) and curve.isPeriodic()):
        return []
    first, last = curve.FirstParameter, curve.LastParameter
    return [
        (index, _START, curve.value(first), curve.tangent(first)[0]),
        (index, _END, curve.value(last), -curve.tangent(last)[0]),
    ]


def _meetings(ends: list[End]) -> Iterator[tuple[End, End]]:
    """Each end with the first that is at its place."""
    cells: dict[tuple[int, int], End] = {}
    for end in ends:
        x, y = round(end[2].x / FLATNESS), round(end[2].y / FLATNESS)
        known = next((cells[x + i, y + j] for i in (0, -1, 1) for j in (0, -1, 1) if (x + i, y + j) in cells), None)
        if known is None:
            cells[x, y] = end
        else:
            yield known, end
