"""The operations. Their options are those of the command line, with underscores, and `progress`.

Each gives a shape, and its twin ..._with_report a Result. All raise Error where there is no result.
"""

from typing import Any, Callable, Optional

from ._jobs import DEFAULT_TOLERANCE, Job, Jobs, Kind, Progress
from ._kinds import kind_of, plain_option
from ._result import Result, SameKind, result_of


def _plain(options: dict[str, Any]) -> dict[str, Any]:
    return {name: plain_option(value) for name, value in options.items()}


class Offsetter:
    """One source at many distances, from one base. Other Python threads run while it works.

    tolerance:   the most that a result may be off
    keep_base:   also return the PH base, from which the result is at exactly the distance
    progress:    called with the share that is done; returning False cancels
    end_distance: the distance at the end of each open path; it goes linearly with length
    join:        "round", "sharp" or "bevel"
    mitre_limit: cut sharp joins at this many times the distance (default 4)
    side:        "left", "right" or "both", for open paths
    cap:         "round", "flat" or "square": outline both sides of open paths, with these ends
    open:        "offset", "keep" or "drop": what becomes of open paths
    stroke:      thicken every curve as a line, closed ones too
    fill:        give the band between the source and its offset, as faces
    count:       give this many offsets, one distance apart
    form:        "exact", "compact" (with degree) or "arcs" (with max_radius and min_length)
    gap, normal, method, threads: as on the command line
    """

    _kind_of: Callable[[Any], Kind] = staticmethod(kind_of)

    def __init__(
        self,
        shape: Any,
        *,
        tolerance: float = DEFAULT_TOLERANCE,
        keep_base: bool = False,
        progress: Optional[Progress] = None,
        **options: Any,
    ) -> None:
        self._kind = type(self)._kind_of(shape)
        options = _plain({"normal": self._kind.seen_from(), **options})
        self._job = Jobs(self._kind).offsets(shape, tolerance, keep_base, progress, **options)

    def offset(self, distance: float) -> SameKind:
        """A positive distance grows a region, and is left of an open path."""
        return self.offset_with_report(distance).shape

    def offset_with_report(self, distance: float) -> Result:
        """The same as offset, with its report and its history."""
        return result_of(self._job(distance), self._kind)


class Operations:
    """Its methods are the package's functions. With an Offsetter for FreeCAD's shapes, they are the add-on's."""

    def __init__(self, offsetter: type[Offsetter]) -> None:
        self.Offsetter, self._kind_of = offsetter, offsetter._kind_of

    def _run(self, operation: Callable[..., Job], given: Any, /, *arguments: Any, **options: Any) -> Result:
        kind = self._kind_of(given)
        return result_of(operation(Jobs(kind), given, *arguments, **_plain(options)), kind)

    def offset(self, shape: Any, distance: float, **options: Any) -> SameKind:
        """A positive distance grows a region, and is left of an open path. The options are those of Offsetter."""
        return self.Offsetter(shape, **options).offset(distance)

    def offset_with_report(self, shape: Any, distance: float, **options: Any) -> Result:
        """The same as offset, with its report and its history."""
        return self.Offsetter(shape, **options).offset_with_report(distance)

    def relieve(self, shape: Any, tool_diameter: float, **options: Any) -> SameKind:
        """Plane faces or outlines, with reliefs that let a cutter into their inner corners. See docs/relieve.md."""
        return self.relieve_with_report(shape, tool_diameter, **options).shape

    def relieve_with_report(self, shape: Any, tool_diameter: float, **options: Any) -> Result:
        """The same as relieve, with its report and its history."""
        return self._run(Jobs.relieve, shape, tool_diameter, **options)

    def fair(self, source: Any, tolerance: float, **options: Any) -> SameKind:
        """The fairest curves within the tolerance of a shape's curves, or of points. See docs/fair.md."""
        return self.fair_with_report(source, tolerance, **options).shape

    def fair_with_report(self, source: Any, tolerance: float, **options: Any) -> Result:
        """The same as fair, with its report and its history."""
        return self._run(Jobs.fair, source, tolerance, **options)

    def refit(self, source: Any, tolerance: float, **options: Any) -> SameKind:
        """Lines, arcs and splines within the tolerance of a shape's polylines, or of points. See docs/refit.md."""
        return self.refit_with_report(source, tolerance, **options).shape

    def refit_with_report(self, source: Any, tolerance: float, **options: Any) -> Result:
        """The same as refit, with its report and its history."""
        return self._run(Jobs.refit, source, tolerance, **options)

    def convert(self, shape: Any, to: str, **options: Any) -> SameKind:
        """A plane shape as "ph", "arcs", "conics" or "g2-conics", within the tolerance. See docs/convert.md."""
        return self.convert_with_report(shape, to, **options).shape

    def convert_with_report(
        self, shape: Any, to: str, *, tolerance: float = DEFAULT_TOLERANCE, **options: Any
    ) -> Result:
        """The same as convert, with its report and its history."""
        return self._run(Jobs.convert, shape, to, tolerance, **options)

    def interpolate(self, points: Any, kind: str, **options: Any) -> SameKind:
        """A spline of this kind through points, vertices or the corners of a polyline. See docs/interpolate.md."""
        return self.interpolate_with_report(points, kind, **options).shape

    def interpolate_with_report(self, points: Any, kind: str, **options: Any) -> Result:
        """The same as interpolate, with its report and its history."""
        return self._run(Jobs.interpolate, points, kind, **{"normal": self._kind_of(points).seen_from(), **options})

    def transition(self, edges: Any, **options: Any) -> SameKind:
        """The G2 join from the first of two edges to the second. See docs/transition.md."""
        return self.transition_with_report(edges, **options).shape

    def transition_with_report(self, edges: Any, **options: Any) -> Result:
        """The same as transition, with its report and its history."""
        return self._run(Jobs.transition, edges, **options)

    def smooth_corners(self, shape: Any, radius: float, **options: Any) -> SameKind:
        """The shape with its corners rounded, G2, where there is room. See docs/transition.md."""
        return self.smooth_corners_with_report(shape, radius, **options).shape

    def smooth_corners_with_report(self, shape: Any, radius: float, **options: Any) -> Result:
        """The same as smooth_corners, with its report and its history."""
        return self._run(Jobs.smooth_corners, shape, radius, **options)

    def inspect(self, shape: Any) -> dict[str, Any]:
        """Length, continuity at joints, least radius, inflections and extrema. See docs/inspect.md."""
        return Jobs(self._kind_of(shape)).inspect(shape)

    def curvature_comb(self, shape: Any, teeth: int = 120, scale: float = 0.0) -> dict[str, Any]:
        """The "rows" of (foot, tip) teeth of each wire, the "inflections" and "extrema", and the "scale" used."""
        return Jobs(self._kind_of(shape)).curvature_comb(shape, teeth, scale)
