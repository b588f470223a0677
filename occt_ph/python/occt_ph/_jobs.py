"""The operations, with their sources read and their work still to do. They suit any program's shapes."""

import threading
from dataclasses import dataclass
from typing import Any, Callable, Optional, Protocol, Sequence

from . import _core
from ._error import failure

DEFAULT_TOLERANCE = 1e-3
READING_TOLERANCE = 1e-5  #: for operations that take no tolerance of their own

#: It gets the share of a job that is done, and cancels the job by returning False.
Progress = Callable[[float], Optional[bool]]


@dataclass(frozen=True)
class Outcome:
    """A result as the core gives it. It uses nothing of the host's, so any thread may make one."""

    plain: Any
    report: dict[str, Any]
    source: Any = None
    base: Any = None

    def origins(self) -> tuple[list[tuple[Any, str]], list[tuple[Any, str]]]:
        """For its edges and for its vertices: what of the source each comes from, and its role."""
        edges = self.source.edges() if self.source else []

        def origin(kind: str, index: int, role: str) -> tuple[Any, str]:
            if kind == "point":
                return index, role
            return edges[index] if kind == "edge" else self.source.vertex(edges[index], kind == "start"), role

        wires = self.plain.origins()
        return (
            [origin(*each) for sides, _ in wires for each in sides],
            [origin(*each) for _, ends in wires for each in ends],
        )


#: What is left of an operation once its source is read. It calls only the core, and may run on any thread.
Job = Callable[[Optional[Progress]], Outcome]


class Source(Protocol):
    """A host's shapes, with the core's form of them."""

    plain: Any

    @property
    def edge_count(self) -> int:
        """As the host counts them."""

    @property
    def places(self) -> Sequence[tuple[int, int, bool]]:
        """For each edge as origins count them: its shape, its index in that, and whether it runs backwards."""

    def edges(self) -> Sequence[Any]:
        """As origins count them."""

    def owners(self) -> Sequence[tuple[Any, int]]:
        """For each of those edges, the Layer or the shape that it was given in, and its index there."""

    def vertex(self, edge: Any, at_start: bool) -> Any:
        """Of one of those edges."""


class Kind(Protocol):
    """How one program's shapes and points go in and come out."""

    def read(self, thing: Any, tolerance: float) -> Source:
        """Curves that the core lacks are followed closely enough for a job of this tolerance."""

    def build(self, native: Any) -> Any:
        """From the core's form."""

    def point(self, coordinates: Sequence[float]) -> Any:
        """In the program's own form."""

    def holds_points(self, thing: Any) -> bool:
        """Whether it is points or vertices, and not curves."""

    def ordered_points(self, thing: Any, close_airfoil: bool) -> tuple[list[Any], bool]:
        """The points, and whether they close."""

    def seen_from(self) -> Any:
        """The normal of the plane that the source was drawn on, if it has one of its own."""


def number(value: Any, name: str) -> float:
    """A number or a FreeCAD quantity, as a float."""
    if hasattr(value, "Unit") and value.Unit.Type != "Length" and any(value.Unit.Signature):
        raise failure(f"The {name} must be a length, not {value}.")
    try:
        return float(getattr(value, "Value", value))
    except (TypeError, ValueError):
        raise failure(f"The {name} must be a number, not {value!r}.") from None


def _job(operation: Callable[..., Any], given: Any, *arguments: Any, options: dict[str, Any]) -> Job:
    source = None if isinstance(given, list) else given
    plain = source.plain if source else [tuple(point) for point in given]

    def run(progress: Optional[Progress]) -> Outcome:
        shape, report = operation(plain, *arguments, {"progress": progress, **options})
        return Outcome(shape, report, source)

    return run


class Jobs:
    def __init__(self, kind: Kind) -> None:
        self._kind, self._read = kind, kind.read

    def offsets(
        self, shape: Any, tolerance: float, keep_base: bool, progress: Optional[Progress], **options: Any
    ) -> Callable[[float], Job]:
        """The job for each distance, all from one base."""
        options["tolerance"] = tolerance = number(tolerance, "tolerance")
        source = self._read(shape, tolerance)
        # One base serves several threads, which each have a job and a progress of their own.
        of_thread = threading.local()

        def watch(share: float) -> Optional[bool]:
            callback = of_thread.progress or progress
            return callback(share) if callback else True

        native = _core.Offsetter(source.plain, keep_base, {**options, "progress": watch})

        def job_at(distance: float) -> Job:
            distance = number(distance, "distance")

            def run(own_progress: Optional[Progress]) -> Outcome:
                of_thread.progress = own_progress
                plain, report, base = native.offset(distance)
                return Outcome(plain, report, source, base if keep_base else None)

            return run

        return job_at

    def _on_curves_or_points(self, name: str, source: Any, tolerance: float, options: dict[str, Any]) -> Job:
        tolerance = number(tolerance, "tolerance")
        if not self._kind.holds_points(source):
            return _job(getattr(_core, name), self._read(source, tolerance), tolerance, options=options)
        points, closed = self._kind.ordered_points(source, True)
        return _job(getattr(_core, name + "_points"), list(points), tolerance, options={"closed": closed, **options})

    def fair(self, source: Any, tolerance: float, **options: Any) -> Job:
        return self._on_curves_or_points("fair", source, tolerance, options)

    def refit(self, source: Any, tolerance: float, **options: Any) -> Job:
        return self._on_curves_or_points("refit", source, tolerance, options)

    def convert(self, shape: Any, to: str, tolerance: float = DEFAULT_TOLERANCE, **options: Any) -> Job:
        options["tolerance"] = tolerance = number(tolerance, "tolerance")
        return _job(_core.convert, self._read(shape, tolerance), options={"to": to, **options})

    def relieve(self, shape: Any, tool_diameter: float, tolerance: float = DEFAULT_TOLERANCE, **options: Any) -> Job:
        options["tolerance"] = tolerance = number(tolerance, "tolerance")
        diameter = number(tool_diameter, "tool's diameter")
        return _job(_core.relieve, self._read(shape, tolerance), diameter, options=options)

    def interpolate(self, points: Any, kind: str, **options: Any) -> Job:
        ordered, closed = self._kind.ordered_points(points, False)
        return _job(_core.interpolate, list(ordered), options={"with": kind, "closed": closed, **options})

    def transition(self, edges: Any, **options: Any) -> Job:
        return _job(_core.transition, self._read(edges, READING_TOLERANCE), options=options)

    def smooth_corners(self, shape: Any, radius: float, **options: Any) -> Job:
        source = self._read(shape, READING_TOLERANCE)
        return _job(_core.smooth_corners, source, number(radius, "radius"), options=options)

    def inspect(self, shape: Any) -> dict[str, Any]:
        return _core.inspect(self._read(shape, READING_TOLERANCE).plain)

    def curvature_comb(self, shape: Any, teeth: int, scale: float) -> dict[str, Any]:
        return _core.curvature_comb(self._read(shape, READING_TOLERANCE).plain, teeth, number(scale, "scale"))
