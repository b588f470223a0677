"""What the operations take and give."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Optional, Union

import Part

from ._error import Error

if TYPE_CHECKING:
    from occt_ph._jobs import Job as Job
    from occt_ph._jobs import Outcome as Outcome
    from occt_ph._jobs import Progress as Progress
else:
    Job = Outcome = Progress = Any  # the package may be missing

DEFAULT_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Origin:
    source: Union[Part.Edge, Part.Vertex, int]  #: of the source shape, or the index of a point
    role: str  #: "side", "join" or "cap"


@dataclass(frozen=True)
class History:
    edges: list[Origin]  #: one for each of the result's Edges
    vertexes: list[Origin]  #: one for each of its Vertexes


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
        edges, vertexes = self._outcome.origins()
        return History([Origin(*each) for each in edges], [Origin(*each) for each in vertexes])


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
