"""From the core's plain edges to FreeCAD's shapes."""

import math
from typing import Any

import Part
from FreeCAD import Vector

from ._error import Error
from ._native import core

_LEAST_TOLERANCE = 1e-7
_NOT_CONNECTED = "FreeCAD cannot connect the result's edges. Move the shape nearer to the origin."


def build_shape(shape: Any) -> Part.Shape:
    """The one face or wire of a result, or else a compound of them, which may be empty."""
    try:
        parts = [_face(face) for face in shape.faces] + [_wire(wire) for wire in shape.wires]
    except Part.OCCError:
        raise Error(_NOT_CONNECTED, "unresolved") from None
    for part in parts:
        # Far from the origin, doubles are coarser than OCCT's least tolerance.
        rounding = 2e-15 * part.getElement("Vertex1").Point.Length
        if rounding > _LEAST_TOLERANCE:
            part.limitTolerance(rounding)
    return parts[0] if len(parts) == 1 else Part.Compound(parts)


def build_curve(curve: Any) -> Part.BSplineCurve:
    spline = Part.BSplineCurve()
    weights = curve.weights
    layout = curve.poles, curve.multiplicities, curve.knots, curve.periodic, curve.degree
    spline.buildFromPolesMultsKnots(*layout, *([weights] if weights else []))
    return spline


def _edge(edge: Any, lib: Any) -> Part.Edge:
    if isinstance(edge, lib.Line):
        return Part.Edge(Part.LineSegment(Vector(edge.start), Vector(edge.end)))
    if isinstance(edge, lib.Nurbs):
        return Part.Edge(build_curve(edge))
    center = Vector(edge.center)
    radius = Vector(edge.start) - center
    circle = Part.Circle(center, Vector(edge.axis), radius.Length)
    first = math.atan2(radius.dot(circle.YAxis), radius.dot(circle.XAxis)) % math.tau
    return Part.Edge(circle, first, first + edge.angle)


def _wire(wire: Any) -> Part.Wire:
    lib = core()
    edges = [_edge(edge, lib) for edge in wire.edges]
    built = Part.Wire(edges)
    # Part.Wire leaves out an edge that it cannot connect, and says nothing.
    if built.countElement("Edge") != len(edges) or (wire.closed and not built.isClosed()):
        raise Error(_NOT_CONNECTED, "unresolved")
    return built


def _face(face: Any) -> Part.Face:
    wires = [_wire(wire) for wire in face.wires]
    return Part.Face(Part.Plane(wires[0].getElement("Vertex1").Point, Vector(face.normal)), wires)
