"""Offsets, fairing, conversion, interpolation and transitions, within a stated tolerance. Lengths are mm.

The names in __all__ are public, as are those of the module `ph`. Modules that begin with an underscore are internal.
"""

from typing import Any as _Any

from . import _package, ph
from ._drawing_objects import export_drawing, import_drawing
from ._error import Error
from ._native import VERSION as _VERSION
from ._sketch import to_sketch
from .objects import import_points, make_object, make_offset

__version__ = _VERSION
__all__ = [
    "Drawing",
    "Error",
    "History",
    "Layer",
    "Offsetter",
    "Origin",
    "PointFile",
    "Result",
    "convert",
    "convert_with_report",
    "curvature_comb",
    "export_drawing",
    "fair",
    "fair_with_report",
    "import_drawing",
    "import_points",
    "inspect",
    "interpolate",
    "interpolate_with_report",
    "make_object",
    "make_offset",
    "offset",
    "offset_with_report",
    "ph",
    "read_drawing",
    "read_points",
    "refit",
    "refit_with_report",
    "relieve",
    "relieve_with_report",
    "smooth_corners",
    "smooth_corners_with_report",
    "to_sketch",
    "transition",
    "transition_with_report",
    "write_drawing",
]


def __getattr__(name: str) -> _Any:
    """The other public names are those of the package occt_ph, which loads on first use."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    try:
        return _package.public(name)
    except Error:
        # Without the package an import still works, and the call says what is missing.
        return lambda *arguments, **options: _package.public(name)(*arguments, **options)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
