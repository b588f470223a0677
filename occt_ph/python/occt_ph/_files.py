"""Drawings and point files, with shapes in the core's form."""

import numbers
import os
import shutil
import uuid
from pathlib import Path
from typing import Any, Callable, Optional, Sequence, Union

from . import _core
from ._error import failure
from ._jobs import READING_TOLERANCE, Progress, number

FilePath = Union[str, "os.PathLike[str]"]
Color = tuple[float, float, float]  #: red, green and blue, from 0 to 1


def read_points(path: FilePath, scale: float) -> tuple[list[Any], bool, tuple[str, ...]]:
    """The points, whether they are an airfoil, and the notes."""
    points, airfoil, notes = _core.parse_points(_bytes_of(path), number(scale, "scale"))
    return points, airfoil, tuple(notes)


def read_layers(
    path: FilePath, units: Optional[str], build: Callable[[Any], Any]
) -> tuple[list[tuple[str, Any, Color, list[Color]]], Optional[str], tuple[str, ...], Any]:
    """The members of a Drawing, with those of each Layer."""
    kind = _format_of(path)
    found, unit, notes, sheet = _core.read_layers(_bytes_of(path), kind, units, READING_TOLERANCE)
    layers = [
        (name, build(plain), _as_color(rgb), [] if set(colors) == {rgb} else list(map(_as_color, colors)))
        for name, rgb, plain, colors in found
    ]
    return layers, unit, tuple(notes), sheet


def write_layers(
    path: FilePath,
    layers: Sequence[Any],
    read: Callable[[Any, float], Any],
    tolerance: float,
    form: Optional[str],
    units: Optional[str],
    like: Any,
    progress: Optional[Progress],
) -> dict[str, Any]:
    """`read` gives a Source that also has `edge_count`, and the `places` of its edges among the shape's."""
    kind, tolerance = _format_of(path), number(tolerance, "tolerance")
    if like is not None and not hasattr(like, "_sheet"):
        raise failure(f"The option like must be a Drawing, not {type(like).__name__}.")
    plain = []
    for layer in layers:
        source = read(layer.shape, tolerance)
        if layer.edge_colors and len(layer.edge_colors) != source.edge_count:
            raise failure(f'The layer "{layer.name}" needs one colour for each edge, or none.')
        colors = [_as_rgb(layer.edge_colors[index]) for _, index, _ in source.places] if layer.edge_colors else []
        plain.append((layer.name, _as_rgb(layer.color), source.plain, colors))
    options = {"tolerance": tolerance, "form": form}
    content, report = _core.print_layers(plain, kind, like and like._sheet, units, options, progress)
    replace(Path(path), content)
    return report


def path_of(path: FilePath) -> Path:
    if not isinstance(path, (str, os.PathLike)):
        raise failure(f"The name of a file is needed, not {type(path).__name__}.")
    return Path(path)


def _bytes_of(path: FilePath) -> bytes:
    try:
        return path_of(path).read_bytes()
    except OSError as cause:
        raise failure(f'Cannot read "{path}": {cause.strerror}.', "file") from None


def _format_of(path: FilePath) -> str:
    kind = path_of(path).suffix.lower()[1:]
    if kind not in ("dxf", "svg"):
        raise failure(f'The format of "{path}" is unknown: the name must end in .dxf or .svg.')
    return kind


def _as_color(rgb: int) -> Color:
    return (rgb >> 16) / 255, (rgb >> 8 & 255) / 255, (rgb & 255) / 255


def _as_rgb(color: Sequence[float]) -> int:
    shares = list(color)[:3] if hasattr(color, "__iter__") else []
    if len(shares) < 3 or not all(isinstance(share, numbers.Real) and 0 <= float(share) <= 1 for share in shares):
        raise failure(f"A colour is three numbers from 0 to 1, not {color!r}.")
    return sum(round(255 * share) << shift for share, shift in zip(color, (16, 8, 0)))


def replace(path: Path, content: bytes) -> None:
    """An existing file gives way only to a complete one."""
    target = path.resolve()
    temporary = target.with_name(f".occt-ph-{uuid.uuid4().hex}.tmp")
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise failure(f'Cannot write "{path}": it is no regular file, or it is read-only.', "file")
        temporary.write_bytes(content)
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as cause:
        raise failure(f'Cannot write "{path}": {cause.strerror}.', "file") from None
    finally:
        if temporary.exists():
            temporary.unlink()
