"""DXF, SVG and point files. See docs/drawings.md and docs/points.md."""

import math
import numbers
import os
from pathlib import Path
from typing import Any, Callable, Optional, Sequence, Union

from . import _core
from ._error import failure
from ._jobs import DEFAULT_TOLERANCE, READING_TOLERANCE, Kind, Progress, number
from ._result import Result
from ._shapes import Color, Drawing, Layer, PointFile, members_of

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
        """Writes a Drawing, a Layer, a Result, a shape, or a list of those, and returns the report.

        A Result has the layers and colours of its source. The file has the unit and the page of `like`.
        """
        file_format, tolerance = _format_of(path), number(tolerance, "tolerance")
        like = like or (layers if isinstance(layers, Drawing) else None)
        if like is not None and not isinstance(like, Drawing):
            raise failure(f"The option like must be a Drawing, not {type(like).__name__}.")
        pens = _Pens()
        shapes = [self._drawn(each, tolerance, pens) for each in members_of(layers)]
        options, sheet = {"tolerance": tolerance, "form": form}, like and like._sheet
        content, report = _core.print_layers(pens.layers, shapes, file_format, sheet, units, options, progress)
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

    def _drawn(self, thing: Any, tolerance: float, pens: "_Pens") -> tuple[Any, list[tuple[int, int]]]:
        if isinstance(thing, Result):
            if thing._outcome is None:
                raise failure("A copy of a Result does not know its layers. Write its shape.")
            owners = thing._outcome.source.owners() if thing._outcome.source else []
            return thing._outcome.plain, [pens.of(owner, index) for owner, index in owners] or [pens.of(None, 0)]
        layer = thing if isinstance(thing, Layer) else Layer("0", thing)
        source = self._kind_of(layer.shape).read(layer.shape, tolerance)
        if layer.edge_colors and len(layer.edge_colors) != source.edge_count:
            raise _colors_do_not_match(layer)
        indices = [index for _, index, _ in source.places] if layer.edge_colors else [0]
        return source.plain, [pens.of(layer, index) for index in indices]


class _Pens:
    """Layers of one name are one."""

    def __init__(self) -> None:
        self.layers: list[tuple[str, int]] = []
        self._numbers: dict[str, int] = {}

    def of(self, owner: Any, edge: int) -> tuple[int, int]:
        """The index of a layer and a colour, for an edge of a Layer or of something else."""
        layer = owner if isinstance(owner, Layer) else Layer("0", owner)
        if layer.name not in self._numbers:
            self._numbers[layer.name] = len(self.layers)
            self.layers.append((layer.name, _as_rgb(layer.color)))
        if 0 < len(layer.edge_colors) <= edge:
            raise _colors_do_not_match(layer)
        return self._numbers[layer.name], _as_rgb(layer.edge_colors[edge] if layer.edge_colors else layer.color)


def _colors_do_not_match(layer: Layer) -> Exception:
    return failure(f'The layer "{layer.name}" needs one colour for each edge, or none.')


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
