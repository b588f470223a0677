"""Offsets, fairing, conversion, interpolation and transitions, within a stated tolerance. Lengths are mm.

The names in __all__ are public, as are those of the module `ph`. Modules that begin with an underscore are internal.
"""

from . import ph
from ._drawing_objects import export_drawing, import_drawing
from ._drawings import Drawing, Layer, read_drawing, write_drawing
from ._error import Error
from ._measures import PointFile, curvature_comb, inspect, read_points
from ._native import VERSION as _VERSION
from ._offset import Offsetter, offset, offset_with_report
from ._operations import (
    convert,
    convert_with_report,
    fair,
    fair_with_report,
    interpolate,
    interpolate_with_report,
    refit,
    refit_with_report,
    relieve,
    relieve_with_report,
    smooth_corners,
    smooth_corners_with_report,
    transition,
    transition_with_report,
)
from ._result import History, Origin, Result
from ._sketch import to_sketch
from .objects import import_points, make_object, make_offset

__version__ = _VERSION
__all__ = [
    "Drawing",
    "Error",
    "History",
    "Layer",
    "Offsetter",
    "Origin",
    "PointFile",
    "Result",
    "convert",
    "convert_with_report",
    "curvature_comb",
    "export_drawing",
    "fair",
    "fair_with_report",
    "import_drawing",
    "import_points",
    "inspect",
    "interpolate",
    "interpolate_with_report",
    "make_object",
    "make_offset",
    "offset",
    "offset_with_report",
    "ph",
    "read_drawing",
    "read_points",
    "refit",
    "refit_with_report",
    "relieve",
    "relieve_with_report",
    "smooth_corners",
    "smooth_corners_with_report",
    "to_sketch",
    "transition",
    "transition_with_report",
    "write_drawing",
]
