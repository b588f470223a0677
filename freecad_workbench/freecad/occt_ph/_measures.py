"""Reading point files, and measuring curves."""

import os
from typing import Any, Union

from FreeCAD import Vector

from ._jobs import jobs
from ._native import library
from ._points import PointFile

__all__ = ["PointFile", "curvature_comb", "inspect", "read_points"]


def read_points(path: Union[str, "os.PathLike[str]"], scale: float = 1.0) -> PointFile:
    """CSV or text with 2 or 3 columns, or an airfoil in Selig or Lednicer layout. See docs/points.md."""
    points, airfoil, notes = library()._files.read_points(path, scale)
    return PointFile([Vector(point) for point in points], airfoil, notes)


def inspect(shape: Any) -> dict[str, Any]:
    """Length, continuity at joints, least radius, inflections and extrema, and whether the shape is PH."""
    return jobs().inspect(shape)


def curvature_comb(shape: Any, teeth: int = 120, scale: float = 0.0) -> dict[str, Any]:
    """The "rows" of (foot, tip) teeth of each wire, the "inflections" and "extrema", and the "scale" used."""
    return jobs().curvature_comb(shape, teeth, scale)
