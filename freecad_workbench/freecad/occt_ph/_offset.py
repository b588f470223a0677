"""The offset as a function of shapes. It needs no GUI and no document."""

from typing import Any, Optional

import Part

from ._jobs import jobs
from ._result import DEFAULT_TOLERANCE, Progress, Result, build_result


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

    def __init__(
        self,
        shape: Any,
        *,
        tolerance: float = DEFAULT_TOLERANCE,
        keep_base: bool = False,
        progress: Optional[Progress] = None,
        **options: Any,
    ) -> None:
        self._job = jobs().offsets(shape, tolerance, keep_base, progress, **options)

    def offset(self, distance: float) -> Part.Shape:
        return self.offset_with_report(distance).shape

    def offset_with_report(self, distance: float) -> Result:
        return build_result(self._job(distance)(None))


def offset(shape: Any, distance: float, **options: Any) -> Part.Shape:
    """The offset of planar faces, wires or edges: faces give faces, and the rest gives wires.

    A positive distance grows a region, and is left of an open path. The options are those of Offsetter.
    Raises Error where there is no result within the tolerance.
    """
    return Offsetter(shape, **options).offset(distance)


def offset_with_report(shape: Any, distance: float, **options: Any) -> Result:
    return Offsetter(shape, **options).offset_with_report(distance)
