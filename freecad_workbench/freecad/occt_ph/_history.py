"""Where each edge and vertex of a result comes from."""

from dataclasses import dataclass
from typing import Any, Sequence, Union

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


def origins_of(plain: Any) -> list[WireOrigins]:
    wires = [wire for face in plain.faces for wire in face.wires] + plain.wires
    return [(wire.edge_origins, wire.vertex_origins) for wire in wires]


def history_of(built: Part.Shape, origins: list[WireOrigins], source_edges: Sequence[Part.Edge]) -> History:
    def origin(kind: str, index: int, role: str) -> Origin:
        if kind == "point":
            return Origin(index, role)
        edge = source_edges[index]
        if kind == "edge":
            return Origin(edge, role)
        return Origin(edge.firstVertex(True) if kind == "start" else edge.lastVertex(True), role)

    edges: list[Origin] = []
    vertexes: dict[Any, Origin] = {}
    built_edges = iter(built.Edges)
    for sides, ends in origins:
        for place, (each, edge) in enumerate(zip(sides, built_edges)):
            edges.append(origin(*each))
            vertexes.setdefault(_key(edge.firstVertex()), origin(*ends[place]))
            vertexes.setdefault(_key(edge.lastVertex()), origin(*ends[(place + 1) % len(ends)]))
    return History(edges, [vertexes[_key(vertex)] for vertex in built.Vertexes])


def _key(vertex: Part.Vertex) -> Any:
    return vertex.hashCode(), tuple(vertex.Point)
