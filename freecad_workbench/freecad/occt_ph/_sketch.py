"""Copying a plane shape into an editable sketch."""

import math
from typing import Any, Optional

import FreeCAD as App
import Part

from ._error import Error
from ._read_shape import as_shape
from ._sources import part_around

_FLATNESS = 1e-6
_START, _END = 1, 2


def to_sketch(source: Any, document: Optional[Any] = None) -> Any:
    """A new sketch with the edges of a plane shape or object, and coincident ends. It does not follow the source."""
    import Sketcher

    shape = as_shape(source)
    if shape.isNull() or not shape.Edges:
        raise Error("The shape has no edges.", "no-edges")
    placement = _plane_of(shape)
    local = shape.transformed(placement.inverse().toMatrix(), True)
    geometry = [_geometry(edge) for edge in local.Edges]
    if any(abs(point.z) > _FLATNESS for edge in local.Edges for point in edge.discretize(9)):
        raise Error("The shape is not in one plane, so no sketch can hold it.", "not-planar")

    document = document or getattr(source, "Document", None) or App.ActiveDocument or App.newDocument()
    sketch = document.addObject("Sketcher::SketchObject", "Sketch")
    container = part_around(source) if hasattr(source, "Document") else None
    if container is not None:
        container.addObject(sketch)
    sketch.Placement = placement
    sketch.addGeometry(geometry, False)
    sketch.addConstraint([Sketcher.Constraint("Coincident", *pair) for pair in _coincidences(local, geometry)])
    return sketch


def _plane_of(shape: Part.Shape) -> App.Placement:
    """The plane's nearest point to the origin, with axes as near to the global ones as they can be."""
    plane = shape.findPlane(_FLATNESS)
    if plane is not None:
        normal = plane.Axis
    else:  # straight, or not planar, which the caller finds out
        along = shape.Edges[0].tangentAt(shape.Edges[0].FirstParameter)
        guide = App.Vector(0, 0, 1) if abs(along.z) < 0.9 else App.Vector(0, -1, 0)
        normal = (guide - along * along.dot(guide)).normalize()
    if next(value for value in (normal.z, -normal.y, normal.x) if abs(value) > 1e-6) < 0:
        normal = -normal
    base = normal * normal.dot(shape.Vertexes[0].Point)
    return App.Placement(base, App.Rotation(App.Vector(0, 0, 1), normal))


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


def _coincidences(shape: Part.Shape, geometry: list[Any]) -> list[tuple[int, int, int, int]]:
    """Each end is tied to the first that shares its vertex."""
    first_end: dict[int, list[tuple[Part.Vertex, int, int]]] = {}
    pairs = []
    for index, (edge, curve) in enumerate(zip(shape.Edges, geometry)):
        if curve.isPeriodic() and edge.isClosed():
            continue
        for place, point in ((_START, curve.StartPoint), (_END, curve.EndPoint)):
            vertex = min(edge.Vertexes, key=lambda each: (each.Point - point).Length)
            alike = first_end.setdefault(vertex.hashCode(), [])
            known = next((each for each in alike if each[0].isSame(vertex)), None)
            if known is None:
                alike.append((vertex, index, place))
            else:
                pairs.append((known[1], known[2], index, place))
    return pairs
