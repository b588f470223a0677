"""Offsets, fairing, conversion, interpolation and transitions within a stated tolerance. See docs/package.md.

The names in __all__ are public. Modules that begin with an underscore are internal.
"""

from ._drawings import read_drawing, read_points, write_drawing, write_points
from ._error import Error
from ._operations import (
    History,
    Offsetter,
    Origin,
    Result,
    convert,
    convert_with_report,
    curvature_comb,
    fair,
    fair_with_report,
    inspect,
    interpolate,
    interpolate_with_report,
    offset,
    offset_with_report,
    refit,
    refit_with_report,
    relieve,
    relieve_with_report,
    smooth_corners,
    smooth_corners_with_report,
    transition,
    transition_with_report,
)
from ._shapes import Arc, Drawing, Face, Layer, Line, Nurbs, PointFile, Shape, Wire

__version__ = "0.1.0"

__all__ = [
    "Arc",
    "Drawing",
    "Error",
    "Face",
    "History",
    "Layer",
    "Line",
    "Nurbs",
    "Offsetter",
    "Origin",
    "PointFile",
    "Result",
    "Shape",
    "Wire",
    "convert",
    "convert_with_report",
    "curvature_comb",
    "fair",
    "fair_with_report",
    "inspect",
    "interpolate",
    "interpolate_with_report",
    "offset",
    "offset_with_report",
    "read_drawing",
    "read_points",
    "refit",
    "refit_with_report",
    "relieve",
    "relieve_with_report",
    "smooth_corners",
    "smooth_corners_with_report",
    "transition",
    "transition_with_report",
    "write_drawing",
    "write_points",
]
