"""The kinds of shape that operations take, and give back: plain, OCP, build123d and CadQuery.

None of those packages is imported before one of its shapes has come in.
"""

import copy
import importlib
import numbers
from typing import Any, Sequence

from . import _core
from ._error import failure
from ._shapes import PlainSource, PointFile, Wire, from_native

_PACKAGES = ("build123d", "cadquery", "OCP")
_SAME_DIRECTION = 1e-6


def _is_a(thing: Any, *names: str) -> bool:
    return any(base.__name__ in names for base in type(thing).__mro__)


def _items(thing: Any) -> list[Any]:
    is_array = hasattr(thing, "__array__") and getattr(thing, "ndim", 1) > 0
    return list(thing) if isinstance(thing, (list, tuple)) or is_array else [thing]


def _as_point(thing: Any) -> Any:
    """None if it is no point."""
    if _is_a(thing, "Vector") and hasattr(thing, "wrapped") or _is_a(thing, "gp_Pnt"):
        return getattr(thing, "wrapped", thing).XYZ().Coord()
    values = _items(thing)
    return values if len(values) in (2, 3) and all(isinstance(each, numbers.Real) for each in values) else None


def plain_option(value: Any) -> Any:
    """With the vectors of other packages as numbers."""
    if isinstance(value, (list, tuple)):
        return [plain_option(each) for each in value]
    return _as_point(value) or value


class Plain:
    def members(self, thing: Any) -> list[Any]:
        """What holds shapes or points, without being one, as those."""
        return [thing]

    def seen_from(self) -> Any:
        return None

    def listed(self, thing: Any) -> list[Any]:
        return [member for each in _items(thing) for member in self.members(each)]

    def read(self, thing: Any, tolerance: float) -> Any:
        return PlainSource(thing)

    def build(self, native: Any) -> Any:
        return from_native(native)

    def point(self, coordinates: Sequence[float]) -> Any:
        return coordinates

    def holds_points(self, thing: Any) -> bool:
        return isinstance(thing, PointFile) or all(_as_point(each) is not None for each in self.listed(thing))

    def ordered_points(self, thing: Any, close_airfoil: bool) -> tuple[list[Any], bool]:
        if isinstance(thing, PointFile):
            return thing.points, thing.airfoil and close_airfoil
        if Plain.holds_points(self, thing):
            return [_as_point(each) for each in self.listed(thing)], False
        return self._corners(self.read(thing, 1).plain)

    @staticmethod
    def _corners(native: Any) -> tuple[list[Any], bool]:
        shape = from_native(_core.chained(native))
        wires: list[Wire] = [*shape.wires, *(wire for face in shape.faces for wire in face.wires)]
        if len(wires) != 1:
            raise failure("The points must be points, or the corners of one polyline.", "invalid-geometry")
        edges, closed = wires[0].edges, wires[0].closed
        return [edge.ends()[0] for edge in edges] + ([] if closed else [edges[-1].ends()[1]]), closed


class Ocp(Plain):
    def __init__(self, given: Any, package: str) -> None:
        self.given, self.package = given, importlib.import_module(package)
        self.ocp = importlib.import_module("._ocp", __package__)

    def wrap(self, shape: Any) -> Any:
        return shape

    def _shapes(self, thing: Any) -> list[Any]:
        members = self.listed(thing)
        shapes = [getattr(member, "wrapped", member) for member in members]
        for member, shape in zip(members, shapes):
            if not _is_a(shape, "TopoDS_Shape"):
                sentence = f"A shape of {self.package.__name__} is needed, not {type(member).__name__}."
                raise failure(sentence, "invalid-geometry")
        return shapes

    def read(self, thing: Any, tolerance: float) -> Any:
        return self.ocp.OcpSource(self._shapes(thing), tolerance, self.wrap)

    def build(self, native: Any) -> Any:
        return self.wrap(self.ocp.build_shape(native))

    def holds_points(self, thing: Any) -> bool:
        return super().holds_points(thing) or not any(map(self.ocp.holds_edges, self._shapes(thing)))

    def ordered_points(self, thing: Any, close_airfoil: bool) -> tuple[list[Any], bool]:
        if super().holds_points(thing) or not self.holds_points(thing):
            return super().ordered_points(thing, close_airfoil)
        return [point for shape in self._shapes(thing) for point in self.ocp.points_of(shape)], False


class Build123d(Ocp):
    def members(self, thing: Any) -> list[Any]:
        if _is_a(thing, "BuildSketch", "BuildLine"):
            thing = thing.sketch if _is_a(thing, "BuildSketch") else thing.line
        # An empty shape wraps nothing.
        return [] if thing is None or (_is_a(thing, "Shape") and not thing) else [thing]

    def seen_from(self) -> Any:
        if not _is_a(self.given, "BuildLine"):
            return None
        # Older versions keep workplanes.
        places = vars(self.given).get("placements")
        return (self.package.Plane(places[0]) if places else self.given.workplanes[0]).z_dir

    def wrap(self, shape: Any) -> Any:
        return self.package.Compound.cast(shape)

    def build(self, native: Any) -> Any:
        shape = super().build(native)
        if not _is_a(self.given, "Sketch", "Curve", "BuildSketch", "BuildLine"):
            return shape
        is_sketch = shape.faces() or (not shape.edges() and _is_a(self.given, "Sketch", "BuildSketch"))
        parts = list(shape) if _is_a(shape, "Compound") else [shape]
        return (self.package.Sketch if is_sketch else self.package.Curve)(parts)


class CadQuery(Ocp):
    def members(self, thing: Any) -> list[Any]:
        if _is_a(thing, "Sketch"):
            return [*thing._faces.Faces()] or thing._edges
        if not _is_a(thing, "Workplane"):
            return [thing]
        # What has been drawn is pending, and only its last step is on the stack. A sketch there has its places.
        drawn = self._pending(thing) or thing.vals()
        return [member for each in drawn for member in (each if _is_a(each, "Sketch") else [each])]

    @staticmethod
    def _pending(workplane: Any) -> list[Any]:
        return [*workplane.ctx.pendingWires, *workplane.ctx.pendingEdges]

    def seen_from(self) -> Any:
        return self.given.plane.zDir if _is_a(self.given, "Workplane") and self._pending(self.given) else None

    def wrap(self, shape: Any) -> Any:
        return self.package.Shape.cast(shape)

    def build(self, native: Any) -> Any:
        shape = super().build(native)
        if _is_a(self.given, "Workplane"):
            return self._next_workplane(shape)
        if not _is_a(self.given, "Sketch") or (shape.Edges() and not shape.Faces()):
            return shape
        sketch = self._sketch_of(shape, self.given.parent, self.given.locs)
        if _is_a(sketch.parent, "Workplane"):
            # `finalize` goes back to that, and takes the sketch from its stack.
            sketch.parent = sketch.parent.newObject([sketch])
        return sketch

    def _sketch_of(self, shape: Any, *place: Any) -> Any:
        sketch = self.package.Sketch(*place)
        sketch._faces = self.package.Compound.makeCompound(shape.Faces())
        return sketch

    def _next_workplane(self, shape: Any) -> Any:
        faces, wires = shape.Faces(), shape.Wires()
        # Pending wires would lose which of them are holes.
        result = self.given.newObject([self._sketch_of(shape)] if faces else wires)
        if faces and faces[0].normalAt().cross(result.plane.zDir).Length > _SAME_DIRECTION:
            result.plane = self.package.Plane(faces[0].Center(), normal=faces[0].normalAt())
        # A context of its own leaves what is pending in the given workplane.
        context = result.ctx = copy.copy(result.ctx)
        context.pendingWires = wires if self._pending(self.given) and not faces else []
        context.pendingEdges, context.firstPoint = [], None
        return result


def kind_of(thing: Any) -> Plain:
    items = _items(thing)
    packages = {base.__module__.split(".")[0] for base in type(items[0] if items else None).__mro__}
    for package, kind in zip(_PACKAGES, (Build123d, CadQuery, Ocp)):
        if package in packages:
            return kind(thing, package)
    return Plain()
