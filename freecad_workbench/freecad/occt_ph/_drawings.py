"""DXF and SVG files as layers of shapes. See docs/drawings.md."""

import os
from dataclasses import dataclass, field
from typing import Any, Optional, Sequence, Union

import Part

from ._native import library
from ._read_shape import Source
from ._result import DEFAULT_TOLERANCE, Progress, build_shape

FilePath = Union[str, "os.PathLike[str]"]
Color = tuple[float, float, float]  #: red, green and blue, from 0 to 1


@dataclass(frozen=True)
class Layer:
    name: str
    shape: Part.Shape
    color: Color = (0.0, 0.0, 0.0)
    edge_colors: Sequence[Color] = ()  #: one for each of the shape's Edges, or none


@dataclass(frozen=True)
class Drawing:
    layers: list[Layer]  #: those that have curves
    unit: Optional[str]  #: None if neither the file nor the caller has named it
    notes: tuple[str, ...]  #: on what was assumed or left out
    _sheet: Any = field(default=None, repr=False, compare=False)


def read_drawing(path: FilePath, units: Optional[str] = None) -> Drawing:
    """In mm, with y up. `units` is for a file that names none."""
    layers, unit, notes, sheet = library()._files.read_layers(path, units, build_shape)
    return Drawing([Layer(*each) for each in layers], unit, notes, sheet)


def write_drawing(
    path: FilePath,
    layers: Any,
    tolerance: float = DEFAULT_TOLERANCE,
    *,
    form: Optional[str] = None,
    units: Optional[str] = None,
    like: Optional[Drawing] = None,
    progress: Optional[Progress] = None,
) -> dict[str, Any]:
    """Writes a Layer, a shape, or a list of those, and returns the report. It has the unit and the page of `like`."""
    listed = layers if isinstance(layers, (list, tuple)) else [layers]
    named = [each if isinstance(each, Layer) else Layer("0", each) for each in listed]
    return library()._files.write_layers(path, named, Source, tolerance, form, units, like, progress)
