"""Offsets, fairing, conversion, interpolation and transitions within a stated tolerance. See docs/package.md.

The names in __all__ are public. Modules that begin with an underscore are internal.
"""

from ._error import Error
from ._files import Files as _Files
from ._kinds import kind_of as _kind_of
from ._operations import Offsetter
from ._operations import Operations as _Operations
from ._result import History, Origin, Result
from ._shapes import Arc, Drawing, Face, Layer, Line, Nurbs, PointFile, Shape, Wire

__version__ = "0.1.0"

_on_shapes, _on_files = _Operations(Offsetter), _Files(_kind_of)
convert, convert_with_report = _on_shapes.convert, _on_shapes.convert_with_report
fair, fair_with_report = _on_shapes.fair, _on_shapes.fair_with_report
interpolate, interpolate_with_report = _on_shapes.interpolate, _on_shapes.interpolate_with_report
offset, offset_with_report = _on_shapes.offset, _on_shapes.offset_with_report
refit, refit_with_report = _on_shapes.refit, _on_shapes.refit_with_report
relieve, relieve_with_report = _on_shapes.relieve, _on_shapes.relieve_with_report
smooth_corners, smooth_corners_with_report = _on_shapes.smooth_corners, _on_shapes.smooth_corners_with_report
transition, transition_with_report = _on_shapes.transition, _on_shapes.transition_with_report
inspect, curvature_comb = _on_shapes.inspect, _on_shapes.curvature_comb
read_drawing, write_drawing = _on_files.read_drawing, _on_files.write_drawing
read_points, write_points = _on_files.read_points, _on_files.write_points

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
