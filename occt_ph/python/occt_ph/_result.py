"""What an operation gives besides its shape."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Optional

from ._jobs import Job, Kind, Outcome
from ._picture import svg_of

#: A Shape for plain input, and otherwise a shape of the program that the input is from.
SameKind = Any


@dataclass(frozen=True)
class Origin:
    source: Any  #: an edge or a vertex of the source, or the index of a point
    role: str  #: "side", "join" or "cap"


@dataclass(frozen=True)
class History:
    edges: list[Origin]  #: one for each edge of the result, wire by wire
    vertexes: list[Origin]  #: one for each edge's start, and for the end of an open wire


@dataclass(frozen=True)
class Result:
    shape: SameKind
    report: dict[str, Any]  #: with the keys of the command line's JSON
    base: Optional[SameKind] = None
    _outcome: Optional[Outcome] = field(default=None, repr=False, compare=False)

    @cached_property
    def history(self) -> History:
        edges, vertexes = self._outcome.origins() if self._outcome else ([], [])
        return History([Origin(*each) for each in edges], [Origin(*each) for each in vertexes])

    def __getstate__(self) -> dict[str, Any]:
        # The core's own shapes cannot be pickled, so the history is told first.
        return {"history": self.history, **vars(self), "_outcome": None}

    def _repr_svg_(self) -> Optional[str]:
        return svg_of(self._outcome.plain.strokes()) if self._outcome else None


def result_of(job: Job, kind: Kind) -> Result:
    outcome = job(None)
    base = None if outcome.base is None else kind.build(outcome.base)
    return Result(kind.build(outcome.plain), outcome.report, base, outcome)
