"""DXF, SVG and point files. See docs/drawings.md and docs/points.md."""

import math
import numbers
import os
from pathlib import Path
from typing import Any, Callable, Optional, Sequence, Union

from . import _core
from ._error import failure
from ._jobs import DEFAULT_TOLERANCE, READING_TOLERANCE, Kind, Progress, number
from ._shapes import Color, Drawing, Layer, PointFile

FilePath = Union[str, "os.PathLike[str]"]


class Files:
    """Its methods are functions of the package, or of the add-on. What is read has the kind of None."""

    def __init__(self, kind_of: Callable[[Any], Kind]) -> None:
        self._kind_of = kind_of

    def read_drawing(self, path: FilePath, units: Optional[str] = None) -> Drawing:
        """In mm, with y up. `units` is for a file that names none."""
        file_format, build = _format_of(path), self._kind_of(None).build
        found, unit, notes, sheet = _core.read_layers(_bytes_of(path), file_format, units, READING_TOLERANCE)
        layers = [
            Layer(name, build(plain), _as_color(rgb), [] if set(colors) == {rgb} else list(map(_as_color, colors)))
            for name, rgb, plain, colors in found
        ]
        return Drawing(layers, unit, tuple(notes), sheet)

    def write_drawing(
        self,
        path: FilePath,
        layers: Any,
        tolerance: float = DEFAULT_TOLERANCE,
        *,
        form: Optional[str] = None,
        units: Optional[str] = None,
        like: Optional[Drawing] = None,
        progress: Optional[Progress] = None,
    ) -> dict[str, Any]:
        """Writes a Drawing, a Layer, a shape, or a list of the last two. It has the unit and the page of `like`."""
        file_format, tolerance = _format_of(path), number(tolerance, "tolerance")
        if isinstance(layers, Drawing):
            layers, like = layers.layers, like or layers
        if like is not None and not isinstance(like, Drawing):
            raise failure(f"The option like must be a Drawing, not {type(like).__name__}.")
        listed = layers if isinstance(layers, (list, tuple)) else [layers]
        plain = [self._plain(each if isinstance(each, Layer) else Layer("0", each), tolerance) for each in listed]
        options = {"tolerance": tolerance, "form": form}
        content, report = _core.print_layers(plain, file_format, like and like._sheet, units, options, progress)
        _core.replace_file(bytes(_path_of(path)), content)
        return report

    def read_points(self, path: FilePath, scale: float = 1.0) -> PointFile:
        """CSV or text with 2 or 3 columns, or an airfoil in Selig or Lednicer layout."""
        points, airfoil, notes = _core.parse_points(_bytes_of(path), number(scale, "scale"))
        return PointFile(list(map(self._kind_of(None).point, points)), airfoil, tuple(notes))

    def write_points(self, path: FilePath, points: Any) -> None:
        """Points, or the corners of a polyline, as CSV with all their digits."""
        ordered, closed = self._kind_of(points).ordered_points(points, False)
        rows = [(*map(float, point), 0.0)[:3] for point in [*ordered, *ordered[: int(closed)]]]
        if not all(math.isfinite(value) for row in rows for value in row):
            raise failure("A point has a coordinate that is not a finite number.", "invalid-geometry")
        text = "".join(["x,y,z\n", *(",".join(map(repr, row)) + "\n" for row in rows)])
        _core.replace_file(bytes(_path_of(path)), text.encode())

    def _plain(self, layer: Layer, tolerance: float) -> tuple[str, int, Any, list[int]]:
        source = self._kind_of(layer.shape).read(layer.shape, tolerance)
        if layer.edge_colors and len(layer.edge_colors) != source.edge_count:
            raise failure(f'The layer "{layer.name}" needs one colour for each edge, or none.')
        colors = [_as_rgb(layer.edge_colors[index]) for _, index, _ in source.places] if layer.edge_colors else []
        return layer.name, _as_rgb(layer.color), source.plain, colors


def _path_of(path: FilePath) -> Path:
    if not isinstance(path, (str, os.PathLike)):
        raise failure(f"The name of a file is needed, not {type(path).__name__}.")
    if "\0" in str(Path(path)):
        raise failure("The name of a file cannot hold a null character.", "file")
    return Path(path)


def _bytes_of(path: FilePath) -> bytes:
    try:
        return _path_of(path).read_bytes()
    except OSError as cause:
        raise failure(f'Cannot read "{path}": {cause.strerror}.', "file") from None


def _format_of(path: FilePath) -> str:
    kind = _path_of(path).suffix.lower()[1:]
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
