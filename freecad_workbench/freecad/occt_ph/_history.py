"""Where each edge and vertex of a result comes from."""

from dataclasses import dataclass
from typing import Sequence, Union

import Part


@dataclass(frozen=True)
class Origin:
    source: Union[Part.Edge, Part.Vertex, int]  #: of the source shape, or the index of a point
    role: str  #: "side", "join" or "cap"


@dataclass(frozen=True)
class History:
    edges: list[Origin]  #: one for each of the result's Edges
    vertexes: list[Origin]  #: one for each of its Vertexes


#: Those of a wire's edges and of its vertices, each as a kind, an index and a role.
WireOrigins = tuple[list[tuple[str, int, str]], list[tuple[str, int, str]]]


def history_of(origins: list[WireOrigins], source_edges: Sequence[Part.Edge]) -> History:
    def origin(kind: str, index: int, role: str) -> Origin:
        if kind == "point":
            return Origin(index, role)
        edge = source_edges[index]
        if kind == "edge":
            return Origin(edge, role)
        return Origin(edge.firstVertex(True) if kind == "start" else edge.lastVertex(True), role)

    return History(
        [origin(*each) for sides, _ in origins for each in sides],
        [origin(*each) for _, ends in origins for each in ends],
    )
