"""DXF and SVG files as layers of shapes. See docs/drawings.md."""

import os
import shutil
import uuid
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Optional, Sequence, Union

import Part

from ._error import Error
from ._native import core
from ._read_shape import Source
from ._result import DEFAULT_TOLERANCE, READING_TOLERANCE, Progress, build_shape, number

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
    kind = _format_of(path)
    try:
        content = Path(path).read_bytes()
    except OSError as failure:
        raise Error(f'Cannot read "{path}": {failure.strerror}.', "file") from None
    found, unit, notes, sheet = core().read_layers(content, kind, units, READING_TOLERANCE)
    layers = [
        Layer(name, build_shape(plain), _as_color(rgb), [] if set(colors) == {rgb} else list(map(_as_color, colors)))
        for name, rgb, plain, colors in found
    ]
    return Drawing(layers, unit, tuple(notes), sheet)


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
    kind, tolerance = _format_of(path), number(tolerance, "tolerance")
    plain = []
    for each in layers if isinstance(layers, (list, tuple)) else [layers]:
        layer = each if isinstance(each, Layer) else Layer("0", each)
        source = Source(layer.shape, tolerance)
        if layer.edge_colors and len(layer.edge_colors) != source.shapes[0].countElement("Edge"):
            raise Error(f'The layer "{layer.name}" needs one colour for each edge, or none.')
        colors = [_as_rgb(layer.edge_colors[index]) for _, index, _ in source.places] if layer.edge_colors else []
        plain.append((layer.name, _as_rgb(layer.color), source.plain, colors))
    options = {"tolerance": tolerance, "form": form}
    content, report = core().print_layers(plain, kind, like and like._sheet, units, options, progress)
    _replace(Path(path), content)
    return report


def _format_of(path: FilePath) -> str:
    kind = Path(path).suffix.lower()[1:]
    if kind not in ("dxf", "svg"):
        raise Error(f'The format of "{path}" is unknown: the name must end in .dxf or .svg.')
    return kind


def _as_color(rgb: int) -> Color:
    return (rgb >> 16) / 255, (rgb >> 8 & 255) / 255, (rgb & 255) / 255


def _as_rgb(color: Sequence[float]) -> int:
    return sum(round(255 * min(max(share, 0), 1)) << shift for share, shift in zip(color, (16, 8, 0)))


def _replace(path: Path, content: bytes) -> None:
    """An existing file gives way only to a complete one."""
    target = path.resolve()
    temporary = target.with_name(f".occt-ph-{uuid.uuid4().hex}.tmp")
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise Error(f'Cannot write "{path}": it is no regular file, or it is read-only.', "file")
        temporary.write_bytes(content)
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as failure:
        raise Error(f'Cannot write "{path}": {failure.strerror}.', "file") from None
    finally:
        if temporary.exists():
            temporary.unlink()
