"""Offsets of planar shapes, within a stated tolerance. Lengths are mm.

The names in __all__ are public. Modules that begin with an underscore are internal.
"""

from ._error import Error
from ._operations import Result, offset, offset_with_report
from .objects import make_offset

__version__ = "0.1.0"
__all__ = ["Error", "Result", "make_offset", "offset", "offset_with_report"]
