"""Reading point files, and measuring curves."""

import os
from pathlib import Path
from typing import Any, Union

from FreeCAD import Vector

from ._error import Error
from ._native import core
from ._points import PointFile
from ._read_shape import Source
from ._result import READING_TOLERANCE, number

__all__ = ["PointFile", "curvature_comb", "inspect", "read_points"]


def read_points(path: Union[str, "os.PathLike[str]"], scale: float = 1.0) -> PointFile:
    """CSV or text with 2 or 3 columns, or an airfoil in Selig or Lednicer layout. See docs/points.md."""
    try:
        content = Path(path).read_bytes()
    except OSError as failure:
        raise Error(f'Cannot read "{path}": {failure.strerror}.', "file") from None
    points, airfoil, notes = core().parse_points(content, number(scale, "scale"))
    return PointFile([Vector(point) for point in points], airfoil, tuple(notes))


def inspect(shape: Any) -> dict[str, Any]:
    """Length, continuity at joints, least radius, inflections and extrema, and whether the shape is PH."""
    return core().inspect(Source(shape, READING_TOLERANCE).plain)


def curvature_comb(shape: Any, teeth: int = 120, scale: float = 0.0) -> dict[str, Any]:
    """The "rows" of (foot, tip) teeth of each wire, the "inflections" and "extrema", and the "scale" used."""
    return core().curvature_comb(Source(shape, READING_TOLERANCE).plain, teeth, number(scale, "scale"))
