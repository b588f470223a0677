"""Plain shapes. Lengths are mm and angles radians."""

from dataclasses import dataclass, field
from typing import Any, Optional, Sequence, Union

from . import _core
from ._error import failure
from ._picture import svg_of

#: Two or three numbers. Those of results are tuples of three.
Point = Sequence[float]
Color = tuple[float, float, float]  #: red, green and blue, from 0 to 1


class _Curve:
    def ends(self) -> tuple[Point, Point]:
        """Its start and its end."""
        return _core.ends_of(tuple(vars(self).values()))


@dataclass(frozen=True)
class Line(_Curve):
    start: Point
    end: Point


@dataclass(frozen=True)
class Arc(_Curve):
    """From `start`, counter-clockwise about `axis` through `angle`, which is at most 2 pi."""

    center: Point
    axis: Point
    start: Point
    angle: float


@dataclass(frozen=True)
class Nurbs(_Curve):
    """A B-spline in OCCT's layout. A polynomial one has no weights."""

    degree: int
    poles: Sequence[Point]
    weights: Sequence[float]
    knots: Sequence[float]
    multiplicities: Sequence[int]
    periodic: bool = False


Edge = Union[Line, Arc, Nurbs]


@dataclass(frozen=True)
class Wire:
    edges: Sequence[Edge]
    closed: bool = False


@dataclass(frozen=True)
class Face:
    wires: Sequence[Wire]  #: in a result, the outline and then its holes
    normal: Point = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Shape:
    faces: Sequence[Face] = ()
    wires: Sequence[Wire] = ()
    edges: Sequence[Edge] = ()  #: loose ones; results have none
    uncertainty: float = 0.0  #: how far its edges may be from the curves that they stand for

    def all_edges(self) -> list[Edge]:
        """Those of its faces, then those of its wires, and then the loose ones."""
        wires = [wire for face in self.faces for wire in face.wires] + list(self.wires)
        return [edge for wire in wires for edge in wire.edges] + list(self.edges)

    def to_ocp(self) -> Any:
        """As a TopoDS_Shape of OCP, which build123d and CadQuery wrap."""
        from ._ocp import build_shape

        native = to_native(self)
        return build_shape(_core.chained(native) if self.all_edges() else native)

    def _repr_svg_(self) -> str:
        return svg_of(to_native(Shape(self.faces, [*self.wires, *(Wire([edge]) for edge in self.edges)])).strokes())


@dataclass(frozen=True)
class Layer:
    name: str
    shape: Any  #: if it was read, a Shape; in FreeCAD, a Part.Shape
    color: Color = (0.0, 0.0, 0.0)
    edge_colors: Sequence[Color] = ()  #: one for each of the shape's edges, or none


@dataclass(frozen=True)
class Drawing:
    layers: list[Layer]  #: those that have curves
    unit: Optional[str]  #: None if neither the file nor the caller has named it
    notes: tuple[str, ...]  #: on what was assumed or left out
    _sheet: Any = field(default=None, repr=False, compare=False)

    def _repr_svg_(self) -> Optional[str]:
        is_plain = all(isinstance(layer.shape, (Shape, Face, Wire, _Curve, list)) for layer in self.layers)
        return gathered(self)._repr_svg_() if is_plain else None


@dataclass(frozen=True)
class PointFile:
    points: list[Point]
    airfoil: bool  #: they go from a trailing edge around the nose and back
    notes: tuple[str, ...] = ()  #: on what was skipped in the file


def members_of(thing: Any) -> list[Any]:
    """A thing or a list of things as a list, with each Drawing as its layers."""
    listed = thing if isinstance(thing, (list, tuple)) else [thing]
    return [member for each in listed for member in (each.layers if isinstance(each, Drawing) else [each])]


def gathered(thing: Any) -> Shape:
    """All that a plain thing, or a list of those, holds."""
    if isinstance(thing, Shape):
        return thing
    if isinstance(thing, _Curve):
        return Shape(edges=[thing])  # type: ignore[list-item]
    if isinstance(thing, (Face, Wire)):
        return Shape([thing]) if isinstance(thing, Face) else Shape(wires=[thing])
    if isinstance(thing, (Layer, Drawing)):
        return gathered(thing.shape if isinstance(thing, Layer) else thing.layers)
    if not isinstance(thing, (list, tuple)):
        raise failure(
            f"A shape is needed, not {type(thing).__name__}. read_drawing reads a file, a Result has its shape, "
            "and points go to fair, refit or interpolate, as rows of two or three numbers.",
            "invalid-geometry",
        )
    parts = [gathered(each) for each in thing]
    return Shape(
        [face for part in parts for face in part.faces],
        [wire for part in parts for wire in part.wires],
        [edge for part in parts for edge in part.edges],
        max((part.uncertainty for part in parts), default=0.0),
    )


def to_native(shape: Shape) -> Any:
    def edges(given: Sequence[Edge]) -> list[tuple[Any, ...]]:
        return [tuple(vars(edge).values()) for edge in given]

    def wires(given: Sequence[Wire]) -> list[tuple[Any, bool]]:
        return [(edges(wire.edges), wire.closed) for wire in given]

    try:
        faces = [(wires(face.wires), face.normal) for face in shape.faces]
        return _core.shape_of(faces, wires(shape.wires), edges(shape.edges), shape.uncertainty)
    except (TypeError, AttributeError):
        sentence = "A shape is malformed. Faces hold wires, wires hold edges, and a point is two or three numbers."
        raise failure(sentence, "invalid-geometry") from None


def from_native(native: Any) -> Shape:
    kinds: dict[int, Any] = {2: Line, 4: Arc, 6: Nurbs}

    def wires(given: list[Any]) -> list[Wire]:
        return [Wire([kinds[len(edge)](*edge) for edge in edges], closed) for edges, closed in given]

    faces, loose, uncertainty = _core.tuples_of(native)
    return Shape([Face(wires(own), normal) for own, normal in faces], wires(loose), (), uncertainty)


class PlainSource:
    def __init__(self, thing: Any) -> None:
        shape, self._members = gathered(thing), members_of(thing)
        self.plain = to_native(shape)
        self._edges = shape.all_edges()
        self.edge_count = len(self._edges)

    @property
    def places(self) -> list[tuple[int, int, bool]]:
        return [(0, index, False) for index in range(self.edge_count)]

    def edges(self) -> list[Edge]:
        return self._edges

    def owners(self) -> list[tuple[Any, int]]:
        found = {
            id(edge): (member, index)
            for member in self._members
            for index, edge in enumerate(gathered(member).all_edges())
        }
        return [found[id(edge)] for edge in self._edges]

    def vertex(self, edge: Edge, at_start: bool) -> Point:
        return edge.ends()[0 if at_start else 1]
