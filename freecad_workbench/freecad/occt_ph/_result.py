"""What the operations take and give."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Callable, Optional

import Part

from ._error import Error
from ._history import History, history_of
from ._read_shape import Source

DEFAULT_TOLERANCE = 1e-3
READING_TOLERANCE = 1e-5  #: for operations that take no tolerance of their own

#: It gets the share of a job that is done, and cancels the job by returning False.
Progress = Callable[[float], Optional[bool]]


@dataclass(frozen=True)
class Outcome:
    """A result as the core gives it. It holds nothing of FreeCAD's that it uses, so any thread may make one."""

    plain: Any
    report: dict[str, Any]
    source: Optional[Source] = None
    base: Any = None


#: An operation whose source has been read. What is left calls only the core, and may run on any thread.
Job = Callable[[Optional[Progress]], Outcome]


@dataclass(frozen=True)
class Result:
    shape: Part.Shape
    report: dict[str, Any]  #: with the keys of the command line's JSON
    base: Optional[Part.Shape] = None
    _outcome: Optional[Outcome] = field(default=None, repr=False, compare=False)

    @cached_property
    def history(self) -> History:
        if self._outcome is None:
            return History([], [])
        source = self._outcome.source
        return history_of(self._outcome.plain.origins(), source.edges() if source else [])


def build_result(outcome: Outcome) -> Result:
    base = None if outcome.base is None else build_shape(outcome.base)
    return Result(build_shape(outcome.plain), outcome.report, base, outcome)


def build_shape(plain: Any) -> Part.Shape:
    """The one face or wire of a result, or else a compound of them, which may be empty."""
    whole = Part.Shape()
    whole.importBrepFromString(plain.brep_text(), 0)
    if whole.isNull():
        raise Error("FreeCAD cannot read the result.", "unresolved")
    parts = whole.childShapes()
    return parts[0] if len(parts) == 1 else Part.Compound(parts)


def number(value: Any, name: str) -> float:
    """A number or a FreeCAD quantity, as a float."""
    try:
        return float(getattr(value, "Value", value))
    except (TypeError, ValueError):
        raise Error(f"The {name} must be a number, not {value!r}.") from None
