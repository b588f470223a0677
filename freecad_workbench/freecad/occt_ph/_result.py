"""What the operations take and give."""

from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, Callable, Optional, Sequence

import Part

from ._build_shape import build_shape
from ._error import Error
from ._history import History, history_of, origins_of

DEFAULT_TOLERANCE = 1e-3
READING_TOLERANCE = 1e-5  #: for operations that take no tolerance of their own


@dataclass(frozen=True)
class Result:
    shape: Part.Shape
    report: dict[str, Any]  #: with the keys of the command line's JSON
    base: Optional[Part.Shape] = None
    _find_history: Callable[[], History] = field(default=partial(History, [], []), repr=False, compare=False)

    @cached_property
    def history(self) -> History:
        return self._find_history()


def build_result(plain: Any, report: dict[str, Any], source_edges: Sequence[Part.Edge], base: Any = None) -> Result:
    shape = build_shape(plain)
    built_base = None if base is None else build_shape(base)
    return Result(shape, report, built_base, partial(history_of, shape, origins_of(plain), source_edges))


def number(value: Any, name: str) -> float:
    """A number or a FreeCAD quantity, as a float."""
    try:
        return float(getattr(value, "Value", value))
    except (TypeError, ValueError):
        raise Error(f"The {name} must be a number, not {value!r}.") from None
