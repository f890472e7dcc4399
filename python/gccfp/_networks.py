"""Takes networkx and igraph graphs apart. Neither library is imported: whoever has such a graph has done that."""
import sys
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt


class Network(NamedTuple):
    """Vertices, two rows of edges' ends as places among them, and the values of each attribute, with None for gaps."""

    vertices: list[Hashable]
    ends: npt.NDArray[Any]
    vertex_attributes: dict[Hashable, list[Any]]
    edge_attributes: dict[Hashable, list[Any]]


def network_of(graph: object) -> Network | None:
    """None if the graph is of neither library."""
    if _is_graph_of(graph, "networkx"):
        return _of_networkx(graph)
    if _is_graph_of(graph, "igraph"):
        return _of_igraph(graph)
    return None


def names_all(values: list[Any]) -> bool:
    """Whether an attribute gives every vertex a value of its own."""
    distinct = {value for value in values if isinstance(value, Hashable) and value is not None}
    return len(distinct) == len(values)


def _is_graph_of(graph: object, library: str) -> bool:
    return isinstance(graph, getattr(sys.modules.get(library), "Graph", ()))


def _of_networkx(graph: Any) -> Network:
    vertices = list(graph)
    place_of = {vertex: place for place, vertex in enumerate(vertices)}
    edges = list(graph.edges(data=True))
    ends = np.array([[place_of[edge[end]] for edge in edges] for end in (0, 1)], np.int32)
    vertex_attributes = _by_name([attributes for _, attributes in graph.nodes(data=True)])
    edge_attributes = _by_name([attributes for _, _, attributes in edges])
    return Network(vertices, ends, vertex_attributes, edge_attributes)


def _by_name(rows: list[dict[Hashable, Any]]) -> dict[Hashable, list[Any]]:
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: [row.get(name) for row in rows] for name in names}


def _of_igraph(graph: Any) -> Network:
    vertex_attributes = {name: graph.vs[name] for name in graph.vs.attributes()}
    edge_attributes = {name: graph.es[name] for name in graph.es.attributes()}
    ends = np.array(graph.get_edgelist(), np.int32).reshape(-1, 2).T
    # Graph.from_networkx keeps the vertex objects in _nx_name.
    for name in "_nx_name", "name":
        if name in vertex_attributes and names_all(vertex_attributes[name]):
            vertices = vertex_attributes.pop(name)
            return Network(vertices, ends, vertex_attributes, edge_attributes)
    return Network([*range(graph.vcount())], ends, vertex_attributes, edge_attributes)
