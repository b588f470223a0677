"""The operations as functions of shapes. They need no GUI and no document."""

from dataclasses import dataclass
from typing import Any, Optional

import Part

from ._build_shape import build_shape
from ._error import Error
from ._native import core
from ._read_shape import read_shape

DEFAULT_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Result:
    shape: Part.Shape
    report: dict[str, Any]  #: with the keys of the command line's JSON
    base: Optional[Part.Shape] = None


def number(value: Any, name: str) -> float:
    """A number or a FreeCAD quantity, as a float."""
    try:
        return float(getattr(value, "Value", value))
    except (TypeError, ValueError):
        raise Error(f"The {name} must be a number, not {value!r}.") from None


def offset(shape: Any, distance: float, **options: Any) -> Part.Shape:
    """The offset of planar faces, wires or edges: faces give faces, and the rest gives wires.

    A positive distance grows a region, and is left of an open path. The options are those of offset_with_report.
    """
    return offset_with_report(shape, distance, **options).shape


def offset_with_report(
    shape: Any, distance: float, *, tolerance: float = DEFAULT_TOLERANCE, keep_base: bool = False, **options: Any
) -> Result:
    """The offset, within `tolerance`, and its report. Raises Error where there is none.

    keep_base:   also return the PH base, from which the result is at exactly the distance
    join:        "round", "sharp" or "bevel"
    mitre_limit: cut sharp joins at this many times the distance (default 4)
    side:        "left", "right" or "both", for open paths
    cap:         "round", "flat" or "square": outline both sides of open paths, with these ends
    fill:        give the band between the source and its offset, as faces
    count:       give this many offsets, one distance apart
    gap:         join ends that are this close
    normal:      the side from which the plane is seen
    """
    options["tolerance"] = tolerance = number(tolerance, "tolerance")
    result, base, report = core().offset(read_shape(shape, tolerance), number(distance, "distance"), keep_base, options)
    return Result(build_shape(result), report, build_shape(base) if keep_base else None)
