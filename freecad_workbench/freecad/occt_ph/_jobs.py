"""The other operations, with their sources read and their work still to do."""

from typing import Any, Callable, Optional

from ._native import core
from ._points import holds_points, ordered_points
from ._read_shape import Source
from ._result import DEFAULT_TOLERANCE, READING_TOLERANCE, Job, Outcome, Progress, number

Options = dict[str, Any]


def _job(operation: Callable[..., Any], given: Any, *arguments: Any, options: Options) -> Job:
    source = given if isinstance(given, Source) else None
    plain = given.plain if source else [tuple(point) for point in given]

    def run(progress: Optional[Progress]) -> Outcome:
        shape, report = operation(plain, *arguments, {"progress": progress, **options})
        return Outcome(shape, report, source)

    return run


def _on_curves_or_points(name: str, source: Any, tolerance: float, options: Options) -> Job:
    tolerance = number(tolerance, "tolerance")
    if not holds_points(source):
        return _job(getattr(core(), name), Source(source, tolerance), tolerance, options=options)
    points, closed = ordered_points(source)
    return _job(getattr(core(), name + "_points"), points, tolerance, options={"closed": closed, **options})


def fair(source: Any, tolerance: float, **options: Any) -> Job:
    return _on_curves_or_points("fair", source, tolerance, options)


def refit(source: Any, tolerance: float, **options: Any) -> Job:
    return _on_curves_or_points("refit", source, tolerance, options)


def convert(shape: Any, to: str, tolerance: float = DEFAULT_TOLERANCE, **options: Any) -> Job:
    tolerance = number(tolerance, "tolerance")
    return _job(core().convert, Source(shape, tolerance), options={"to": to, "tolerance": tolerance, **options})


def relieve(shape: Any, tool_diameter: float, tolerance: float = DEFAULT_TOLERANCE, **options: Any) -> Job:
    tolerance, diameter = number(tolerance, "tolerance"), number(tool_diameter, "tool's diameter")
    return _job(core().relieve, Source(shape, tolerance), diameter, options={"tolerance": tolerance, **options})


def interpolate(points: Any, kind: str, **options: Any) -> Job:
    ordered, closed = ordered_points(points, close_airfoil=False)
    return _job(core().interpolate, ordered, options={"with": kind, "closed": closed, **options})


def transition(edges: Any, **options: Any) -> Job:
    return _job(core().transition, Source(edges, READING_TOLERANCE), options=options)


def smooth_corners(shape: Any, radius: float, **options: Any) -> Job:
    return _job(core().smooth_corners, Source(shape, READING_TOLERANCE), number(radius, "radius"), options=options)
