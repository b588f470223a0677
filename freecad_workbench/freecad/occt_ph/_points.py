"""Ordered points, from whatever the user has them in."""

from typing import Any

import Part
from FreeCAD import Vector

from ._error import Error
from ._native import library
from ._read_shape import as_shape


def _is_point(thing: Any) -> bool:
    return isinstance(thing, Vector) or (
        hasattr(thing, "__len__") and not isinstance(thing, str) and len(thing) in (2, 3) and not _is_many(thing)
    )


def _is_many(thing: Any) -> bool:
    return len(thing) == 0 or hasattr(thing[0], "__len__") or not hasattr(thing[0], "__float__")


def _items(source: Any) -> list[Any]:
    return list(source) if hasattr(source, "__iter__") and not isinstance(source, str) else [source]


def holds_points(source: Any) -> bool:
    """Whether it is points or vertices, and not curves."""
    package = library()
    if isinstance(source, package.PointFile):
        return True
    if any(isinstance(each, (package.Drawing, package.Layer)) for each in _items(source)):
        return False
    return all(_is_point(each) or not as_shape(each).countElement("Edge") for each in _items(source))


def ordered_points(source: Any, close_airfoil: bool = True) -> tuple[list[Vector], bool]:
    """The points, and whether they close. Edges give their ends, in the order of their wire."""
    if isinstance(source, library().PointFile):
        return source.points, source.airfoil and close_airfoil
    points: list[Vector] = []
    edges: list[Part.Edge] = []
    for each in _items(source):
        if _is_point(each):
            points.append(Vector(*map(float, each)))
        elif (shape := as_shape(each)).countElement("Edge"):
            edges += shape.Edges
        else:
            points += [vertex.Point for vertex in shape.Vertexes]
    if not edges:
        return points, False
    chains = Part.sortEdges(edges)
    if len(chains) > 1 or points:
        raise Error("The points must be vertices, or the corners of one polyline.", "invalid-geometry")
    wire = Part.Wire(chains[0])
    corners = [vertex.Point for vertex in wire.OrderedVertexes]
    if not wire.isClosed() and (corners[-1] - edges[0].firstVertex(True).Point).Length < 1e-7:
        corners.reverse()
    return corners, bool(wire.isClosed())
