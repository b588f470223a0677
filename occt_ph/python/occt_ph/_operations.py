"""The operations. Their options are those of the command line, with underscores, and `progress`.

Each gives a shape, and its twin ..._with_report a Result. All raise Error where there is no result.
"""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Callable, Optional

from ._jobs import DEFAULT_TOLERANCE, Job, Jobs, Outcome, Progress
from ._kinds import Plain, kind_of, plain_option
from ._picture import svg_of

#: A Shape for plain input, and otherwise a shape of the package that the input is from.
SameKind = Any


@dataclass(frozen=True)
class Origin:
    source: Any  #: an edge or a vertex of the source, or the index of a point
    role: str  #: "side", "join" or "cap"


@dataclass(frozen=True)
class History:
    edges: list[Origin]  #: one for each edge of the result, wire by wire
    vertexes: list[Origin]  #: one for each edge's start, and for the end of an open wire


@dataclass(frozen=True)
class Result:
    shape: SameKind
    report: dict[str, Any]  #: with the keys of the command line's JSON
    base: Optional[SameKind]
    _outcome: Outcome = field(repr=False, compare=False)

    @cached_property
    def history(self) -> History:
        edges, vertexes = self._outcome.origins()
        return History([Origin(*each) for each in edges], [Origin(*each) for each in vertexes])

    def _repr_svg_(self) -> str:
        return svg_of(self._outcome.plain.strokes())


def _result(kind: Plain, job: Job) -> Result:
    outcome = job(None)
    base = None if outcome.base is None else kind.build(outcome.base)
    return Result(kind.build(outcome.plain), outcome.report, base, outcome)


def _plain(options: dict[str, Any]) -> dict[str, Any]:
    return {name: plain_option(value) for name, value in options.items()}


def _run(operation: Callable[..., Job], given: Any, /, *arguments: Any, **options: Any) -> Result:
    kind = kind_of(given)
    return _result(kind, operation(kind.jobs(), given, *arguments, **_plain(options)))


class Offsetter:
    """One source at many distances, from one base. Other Python threads run while it works. See docs/offset.md."""

    def __init__(
        self,
        shape: Any,
        *,
        tolerance: float = DEFAULT_TOLERANCE,
        keep_base: bool = False,
        progress: Optional[Progress] = None,
        **options: Any,
    ) -> None:
        self._kind = kind_of(shape)
        options = _plain({"normal": self._kind.seen_from(), **options})
        self._job = self._kind.jobs().offsets(shape, tolerance, keep_base, progress, **options)

    def offset(self, distance: float) -> SameKind:
        return self.offset_with_report(distance).shape

    def offset_with_report(self, distance: float) -> Result:
        return _result(self._kind, self._job(distance))


def offset(shape: Any, distance: float, **options: Any) -> SameKind:
    """A positive distance grows a region, and is left of an open path. See docs/offset.md."""
    return Offsetter(shape, **options).offset(distance)


def offset_with_report(shape: Any, distance: float, **options: Any) -> Result:
    return Offsetter(shape, **options).offset_with_report(distance)


def relieve(shape: Any, tool_diameter: float, **options: Any) -> SameKind:
    """Plane faces or outlines with reliefs that let a round cutter into their inner corners. See docs/relieve.md."""
    return relieve_with_report(shape, tool_diameter, **options).shape


def relieve_with_report(shape: Any, tool_diameter: float, **options: Any) -> Result:
    return _run(Jobs.relieve, shape, tool_diameter, **options)


def fair(source: Any, tolerance: float, **options: Any) -> SameKind:
    """The fairest curves within the tolerance of a shape's curves, or of points. See docs/fair.md."""
    return fair_with_report(source, tolerance, **options).shape


def fair_with_report(source: Any, tolerance: float, **options: Any) -> Result:
    return _run(Jobs.fair, source, tolerance, **options)


def refit(source: Any, tolerance: float, **options: Any) -> SameKind:
    """Lines, arcs and splines within the tolerance of a shape's polylines, or of points. See docs/refit.md."""
    return refit_with_report(source, tolerance, **options).shape


def refit_with_report(source: Any, tolerance: float, **options: Any) -> Result:
    return _run(Jobs.refit, source, tolerance, **options)


def convert(shape: Any, to: str, **options: Any) -> SameKind:
    """A plane shape as "ph", "arcs", "conics" or "g2-conics", within the tolerance. See docs/convert.md."""
    return convert_with_report(shape, to, **options).shape


def convert_with_report(shape: Any, to: str, *, tolerance: float = DEFAULT_TOLERANCE, **options: Any) -> Result:
    return _run(Jobs.convert, shape, to, tolerance, **options)


def interpolate(points: Any, kind: str, **options: Any) -> SameKind:
    """A spline of this kind through points, vertices or the corners of a polyline. See docs/interpolate.md."""
    return interpolate_with_report(points, kind, **options).shape


def interpolate_with_report(points: Any, kind: str, **options: Any) -> Result:
    return _run(Jobs.interpolate, points, kind, **{"normal": kind_of(points).seen_from(), **options})


def transition(edges: Any, **options: Any) -> SameKind:
    """The G2 join from the first of two edges to the second. See docs/transition.md."""
    return transition_with_report(edges, **options).shape


def transition_with_report(edges: Any, **options: Any) -> Result:
    return _run(Jobs.transition, edges, **options)


def smooth_corners(shape: Any, radius: float, **options: Any) -> SameKind:
    """The shape with its corners rounded, G2, where there is room. See docs/transition.md."""
    return smooth_corners_with_report(shape, radius, **options).shape


def smooth_corners_with_report(shape: Any, radius: float, **options: Any) -> Result:
    return _run(Jobs.smooth_corners, shape, radius, **options)


def inspect(shape: Any) -> dict[str, Any]:
    """Length, continuity at joints, least radius, inflections and extrema. See docs/inspect.md."""
    return kind_of(shape).jobs().inspect(shape)


def curvature_comb(shape: Any, teeth: int = 120, scale: float = 0.0) -> dict[str, Any]:
    return kind_of(shape).jobs().curvature_comb(shape, teeth, scale)
