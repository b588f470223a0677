"""DXF, SVG and point files. See docs/drawings.md and docs/points.md."""

import math
from typing import Any, Optional

from . import _files
from ._error import failure
from ._files import FilePath
from ._jobs import DEFAULT_TOLERANCE, Progress
from ._kinds import kind_of
from ._shapes import Drawing, Layer, PointFile, from_native


def read_drawing(path: FilePath, units: Optional[str] = None) -> Drawing:
    """In mm, with y up. `units` is for a file that names none."""
    layers, unit, notes, sheet = _files.read_layers(path, units, from_native)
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
    """Writes a Drawing, a Layer, a shape, or a list of the last two. It has the unit and the page of `like`."""
    if isinstance(layers, Drawing):
        layers, like = layers.layers, like or layers
    listed = layers if isinstance(layers, (list, tuple)) else [layers]
    named = [each if isinstance(each, Layer) else Layer("0", each) for each in listed]

    def read(shape: Any, within: float) -> Any:
        return kind_of(shape).read(shape, within)

    return _files.write_layers(path, named, read, tolerance, form, units, like, progress)


def read_points(path: FilePath, scale: float = 1.0) -> PointFile:
    """CSV or text with 2 or 3 columns, or an airfoil in Selig or Lednicer layout."""
    return PointFile(*_files.read_points(path, scale))


def write_points(path: FilePath, points: Any) -> None:
    """Points, or the corners of a polyline, as CSV with all their digits."""
    ordered, closed = kind_of(points).ordered_points(points, False)
    rows = [(*map(float, point), 0.0)[:3] for point in [*ordered, *ordered[: int(closed)]]]
    if not all(math.isfinite(value) for row in rows for value in row):
        raise failure("A point has a coordinate that is not a finite number.", "invalid-geometry")
    _files.replace(
        _files.path_of(path), "".join(["x,y,z\n", *(",".join(map(repr, row)) + "\n" for row in rows)]).encode()
    )
