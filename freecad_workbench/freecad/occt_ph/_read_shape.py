"""From FreeCAD's shapes to the core's plain edges."""

import math
from typing import Any

import Part

from ._error import Error
from ._native import core


def read_shape(shape: Any, tolerance: float) -> Any:
    """The core's form of a Part.Shape, of a document object's shape, or of a list of those."""
    return read_shape_and_edges(shape, tolerance)[0]


def read_shape_and_edges(shape: Any, tolerance: float) -> tuple[Any, list[Part.Edge]]:
    """Also its edges, as the origins of a result count them."""
    reader = _Reader(tolerance)
    for each in shape if isinstance(shape, (list, tuple)) else [shape]:
        reader.add(as_shape(each))
    plain = core().Shape(reader.faces, reader.wires, reader.edges, reader.uncertainty)
    return plain, reader.face_edges + reader.wire_edges + reader.loose_edges


def read_spline(curve: Any) -> Any:
    """The core's form of a Part.BSplineCurve or a Part.BezierCurve."""
    if not isinstance(curve, (Part.BSplineCurve, Part.BezierCurve)):
        raise Error(f"A B-spline or a Bezier curve is needed, not {type(curve).__name__}.", "invalid-geometry")
    weights = curve.getWeights() if curve.isRational() else []
    if isinstance(curve, Part.BezierCurve):
        return core().bezier(curve.getPoles(), weights)
    knots = curve.getKnots(), curve.getMultiplicities(), curve.isPeriodic()
    return core().Nurbs(curve.Degree, curve.getPoles(), weights, *knots)


def as_shape(thing: Any) -> Part.Shape:
    if isinstance(thing, Part.Shape):
        return thing
    if hasattr(thing, "toShape"):
        return thing.toShape()
    if hasattr(thing, "Document"):
        return Part.getShape(thing)
    raise Error(f"A shape is needed, not {type(thing).__name__}.", "invalid-geometry")


class _Reader:
    def __init__(self, tolerance: float) -> None:
        self.core = core()
        self.tolerance = tolerance
        self.faces: list[Any] = []
        self.wires: list[Any] = []
        self.edges: list[Any] = []
        self.face_edges: list[Part.Edge] = []
        self.wire_edges: list[Part.Edge] = []
        self.loose_edges: list[Part.Edge] = []
        self.uncertainty = 0.0

    def add(self, shape: Part.Shape) -> None:
        if shape.isNull():
            return
        kind = shape.ShapeType
        if kind in ("Solid", "CompSolid"):
            raise Error("The shape is a solid, which is not planar. Take one of its flat faces.", "not-planar")
        # A plain Part.Shape, as from Part.read, has the methods of its kind only through Faces and Edges.
        if kind == "Face":
            wires = [self._wire(wire, bounds_face=True) for wire in shape.Wires]
            self.faces.append(self.core.Face(wires, self._normal(shape.Faces[0])))
        elif kind == "Wire":
            self.wires.append(self._wire(shape, bounds_face=False))
        elif kind == "Edge":
            self.edges += self._edges(shape.Edges, self.loose_edges)
        else:
            if kind == "Shell":
                self._require_flat(shape)
            for child in shape.childShapes():
                self.add(child)

    def _require_flat(self, shell: Part.Shape) -> None:
        normals = [self._normal(face) for face in shell.Faces]
        if any(normal.cross(normals[0]).Length > 1e-6 for normal in normals):
            raise Error("The shape is a folded shell, which is not planar. Take one of its flat faces.", "not-planar")

    def _normal(self, face: Part.Shape) -> Any:
        surface = face.Surface
        if isinstance(surface, Part.Plane):
            return face.normalAt(0, 0)
        if not surface.isPlanar(max(self.tolerance, 1e-7)):
            raise Error("The shape is not planar: it has a curved face.", "not-planar")
        u0, u1, v0, v1 = face.ParameterRange
        return face.normalAt((u0 + u1) / 2, (v0 + v1) / 2)

    def _wire(self, wire: Part.Shape, bounds_face: bool) -> Any:
        edges = wire.childShapes()
        if bounds_face:
            edges = [edge for edge in edges if edge.Orientation in ("Forward", "Reversed")]
        if wire.Orientation == "Reversed":
            edges.reverse()
        plain = self._edges(edges, self.face_edges if bounds_face else self.wire_edges)
        return self.core.Wire(plain, bounds_face or wire.isClosed())

    def _edges(self, edges: list[Part.Shape], taken: list[Part.Edge]) -> list[Any]:
        plain = []
        for edge in edges:
            if edge.Degenerated:
                continue
            first, last = edge.ParameterRange
            if max(abs(first), abs(last)) > 1e99:
                raise Error("An edge has no end.", "invalid-geometry")
            if first != last:
                curve = self._curve(edge.Curve, first, last)
                plain.append(self.core.reversed(curve) if edge.Orientation == "Reversed" else curve)
                taken.append(edge)
        return plain

    def _curve(self, curve: Any, first: float, last: float) -> Any:
        lib = self.core
        if isinstance(curve, (Part.Line, Part.LineSegment)):
            return lib.Line(curve.value(first), curve.value(last))
        if isinstance(curve, (Part.BSplineCurve, Part.BezierCurve)):
            return lib.trimmed(read_spline(curve), first, last)
        if isinstance(curve, Part.Circle):
            return lib.Arc(curve.Center, curve.Axis, curve.value(first), min(last - first, math.tau))
        if isinstance(curve, (Part.Ellipse, Part.Hyperbola)):
            make = lib.ellipse_arc if isinstance(curve, Part.Ellipse) else lib.hyperbola_arc
            return make(curve.Center, curve.XAxis * curve.MajorRadius, curve.YAxis * curve.MinorRadius, first, last)
        if isinstance(curve, Part.Parabola):
            return lib.parabola_arc(curve.Center, curve.XAxis / (4 * curve.Focal), curve.YAxis, first, last)
        if isinstance(curve, Part.OffsetCurve):
            tolerance = lib.procedural_tolerance(self.tolerance)
            basis = self._curve(curve.BasisCurve, first, last)
            if isinstance(basis, lib.Nurbs):
                self.uncertainty = tolerance
            return lib.approximate_offset_curve(basis, curve.OffsetValue, curve.OffsetDirection, tolerance)
        if isinstance(curve, Part.TrimmedCurve):
            return self._curve(curve.toShape().Curve, first, last)
        raise Error(f"An edge has a curve of the unknown kind {type(curve).__name__}.", "invalid-geometry")
