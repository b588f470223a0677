"""The package's operations, on FreeCAD's shapes."""

from typing import TYPE_CHECKING

from ._native import library
from ._points import holds_points, ordered_points
from ._read_shape import Source

if TYPE_CHECKING:
    from occt_ph._jobs import Jobs


def jobs() -> "Jobs":
    return library()._jobs.Jobs(Source, holds_points, ordered_points)
