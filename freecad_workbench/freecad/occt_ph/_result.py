"""What the operations take and give."""

from dataclasses import dataclass
from typing import Any, Optional

import Part

from ._error import Error

DEFAULT_TOLERANCE = 1e-3
READING_TOLERANCE = 1e-5  #: for operations that take no tolerance of their own


@dataclass(frozen=True)
class Result:
    shape: Part.Shape
    report: dict[str, Any]  #: with the keys of the command line's JSON
    base: Optional[Part.Shape] = None


def number(value: Any, name: str) -> float:
    """A number or a FreeCAD quantity, as a float."""
    try:
        return float(getattr(value, "Value", value))
    except (TypeError, ValueError):
        raise Error(f"The {name} must be a number, not {value!r}.") from None
