"""Tells which kind of graph an object is, and hands it over to the engine."""
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _arrays, _columns, _edge_frames, _networks, _tables
from ._call import Call
from ._columns import Column
from ._edge_frames import FILE
from ._networks import Network
from ._paths import full_path, is_path
from ._tables import Table
from ._vertices import Vertices
from ._warnings import warn
from ._wording import Argument

_ARGUMENT = Argument("graph", indexer=None)


class FeatureRows(NamedTuple):
    """What the features say of the vertices: the index of each data frame, and the length of any arrays."""

    indexes: list[pd.Index]
    in_arrays: int


def write(call: Call, vertices: Vertices, graph: Any, options: dict[str, Any], rows: FeatureRows) -> str:
    """Returns the command's INPUT."""
    if is_path(graph):
        return full_path(graph, "graph")
    network = _networks.network_of(graph)
    if graph is None:
        _tables.write(call.file_for(FILE, _ARGUMENT))
    elif network is not None:
        _write_network(call, vertices, network, options)
    elif isinstance(graph, pd.DataFrame) and _is_adjacency_frame(graph):
        _write_matrix(call, vertices, _arrays.as_matrix(graph.to_numpy(), "graph"), graph.index)
    elif isinstance(graph, pd.DataFrame):
        _edge_frames.write(call, vertices, graph, options, indexer=".iloc")
    elif _yields_edges(graph):
        _edge_frames.write(call, vertices, pd.DataFrame(list(graph)), options, indexer="")
    elif _lists_pairs_of_objects(graph):
        _edge_frames.write(call, vertices, pd.DataFrame(graph), options, indexer="")
    elif _arrays.is_array(graph) and options.get("two_mode"):
        _write_two_modes(call, vertices, _arrays.as_matrix(graph, "graph"), options)
    elif _arrays.is_array(graph):
        _write_array(call, vertices, _arrays.as_matrix(graph, "graph"), options, rows)
    else:
        raise ValueError(f"graph is of type {type(graph).__name__}, but needs to be a pandas data frame of edges, a "
                         "networkx or igraph graph, a square matrix, an edge_index array or a path.")
    return FILE


def _is_adjacency_frame(frame: pd.DataFrame) -> bool:
    """Two or three edges without a header have the same numbers on both sides too."""
    return bool(frame.index.equals(frame.columns) and (len(frame) > 3 or frame.index.dtype.kind != "i"))


def _yields_edges(graph: object) -> bool:
    """As a zip or a set does, and networkx's graph.edges, which is a mapping too."""
    is_dict = isinstance(graph, Mapping) and not isinstance(graph, Set)
    return isinstance(graph, Iterable) and not is_dict and not _arrays.is_array(graph)


def _lists_pairs_of_objects(graph: Any) -> bool:
    if isinstance(graph, np.ndarray):
        return graph.dtype.kind in "OU" and graph.ndim == 2 and graph.shape[1] in (2, 3)
    return isinstance(graph, list) and all(map(_is_edge, graph))


def _is_edge(row: object) -> bool:
    """A list of numbers could be a row of a matrix."""
    return isinstance(row, tuple) or (isinstance(row, list) and len(row) in (2, 3) and isinstance(row[0], str))


def _write_array(call: Call, vertices: Vertices, matrix: Any, options: dict[str, Any], rows: FeatureRows) -> None:
    is_dense = matrix.ndim == 2 and not _arrays.is_sparse(matrix)
    if is_dense and len(matrix) == 2:
        numbered = _row_vertices(_count_vertices(matrix, rows), rows)
        _write_network(call, vertices, Network(numbered.tolist(), matrix, {}, {}), options)
    elif matrix.ndim == 2 and matrix.shape[0] == matrix.shape[1]:
        _write_matrix(call, vertices, matrix, _row_vertices(matrix.shape[0], rows))
    elif is_dense and matrix.shape[1] in (2, 3):
        _edge_frames.write(call, vertices, pd.DataFrame(matrix), options, indexer="")
    else:
        raise ValueError(f"graph has the shape {matrix.shape}, but needs to be a square matrix, an edge_index of 2 "
                         "rows, or a row for each edge; a matrix of features goes in features.")


def _write_two_modes(call: Call, vertices: Vertices, matrix: Any, options: dict[str, Any]) -> None:
    """Each kind of vertex has its own row numbers, so the engine makes the ids."""
    is_dense = matrix.ndim == 2 and not _arrays.is_sparse(matrix)
    if is_dense and (len(matrix) == 2 or matrix.shape[1] in (2, 3)):
        edges = matrix.T if len(matrix) == 2 else matrix
        _edge_frames.write(call, vertices, pd.DataFrame(edges), options, indexer="")
    else:
        _arrays.write_matrix(call.file_for(FILE, _ARGUMENT), matrix)


def _count_vertices(edge_index: npt.NDArray[Any], rows: FeatureRows) -> int:
    if edge_index.min() < 0 or (edge_index.dtype.kind == "f" and (edge_index % 1 != 0).any()):
        raise ValueError("graph has 2 rows, like an edge_index, but not all of its values are row numbers.")
    highest = int(edge_index.max())
    index = rows.indexes[0].unique() if rows.indexes else []
    with_features = max(rows.in_arrays, len(index))
    if highest < with_features:
        return with_features
    is_mostly_gaps = highest > 2 * edge_index.size
    if is_mostly_gaps or np.isin(edge_index, index).all():
        raise ValueError(f"graph is an edge_index, whose values count rows from 0, but it has the value {highest}; "
                         "if these are ids, pass its transpose.")
    return highest + 1


def _row_vertices(count: int, rows: FeatureRows) -> pd.Index:
    """What the rows of a matrix stand for: their numbers, unless the features have other names for just as many."""
    numbers = pd.RangeIndex(count)
    named = [index for index in rows.indexes if len(index) == count and index.is_unique and not index.equals(numbers)]
    if not named:
        return numbers
    are_row_numbers = named[0].dtype.kind in "iuf" and named[0].isin(numbers)
    if np.all(are_row_numbers):
        warn("features is indexed by the row numbers of graph in another order, and was joined by those numbers; if "
             "its rows are in the order of graph, pass features.reset_index(drop=True).")
        return numbers
    if not all(index.equals(named[0]) for index in rows.indexes):
        raise ValueError("The rows of graph have no names, and the data frames of features differ in their index; "
                         "give them the same one.")
    if np.any(are_row_numbers):
        warn("The rows of features were taken in order as those of graph, although its index is other numbers; check "
             "that they match.")
    return named[0]


def _write_matrix(call: Call, vertices: Vertices, matrix: Any, index: pd.Index) -> None:
    if not index.is_unique:
        raise ValueError(f"graph has several rows for the vertex {index[index.duplicated()][0]!r}.")
    ids = vertices.enlist(index.tolist(), "graph")
    vertices.lead_with(ids)
    _arrays.write_graph(call.file_for(FILE, _ARGUMENT), matrix, ids)


def _write_network(call: Call, vertices: Vertices, network: Network, options: dict[str, Any]) -> None:
    if options.get("two_mode"):
        raise ValueError("graph keeps its vertices apart by itself, so two_mode cannot be followed; leave it out.")
    attributes = dict(network.vertex_attributes)
    id_name, objects = "(vertex id)", network.vertices
    if options.get("id_column") is not None and options["id_column"] in attributes:
        id_name, objects = str(options["id_column"]), attributes.pop(options["id_column"])
        if not _networks.names_all(objects):
            raise ValueError(f"graph lacks or repeats {id_name!r} on some vertices, so it cannot be the id_column.")
    ids = vertices.enlist(objects, "graph")
    vertices.lead_with(ids)
    if vertices.rows_are_numbers:
        _refuse_shuffled_numbers(ids)

    columns = [Column(id_name, np.arange(len(ids)), ids)]
    for name, values in attributes.items():
        columns += _columns.of_features(name, _series(values))
    edges = [Column("source", network.ends[0], ids), Column("target", network.ends[1], ids)]
    weight = _weight_attribute(network, options.get("weight_column"))
    if weight is not None:
        edges.append(_columns.of_values(str(weight), _series(network.edge_attributes[weight])))
    _tables.write(call.file_for(FILE, _ARGUMENT), vertices=Table(columns), edges=Table(edges))


def _refuse_shuffled_numbers(ids: list[str]) -> None:
    numbers = [*map(str, range(len(ids)))]
    if ids != numbers and set(ids) == set(numbers):
        raise ValueError(
            "graph has numbered vertices that are out of order, so row 0 of an array could be its first vertex or "
            "the vertex 0; pass a data frame indexed by vertex, or add the vertices in the order of their numbers.")


def _weight_attribute(network: Network, wanted: Hashable) -> Hashable:
    """None if the edges have no weights."""
    names = [*network.edge_attributes]
    if wanted is None:
        return next((name for name in names if str(name).lower() == "weight"), None)
    if wanted not in names:
        raise ValueError(f"graph has no edge attribute {wanted!r} for weight_column; it has {names or 'none'}.")
    return wanted


def _series(values: list[Any]) -> pd.Series:
    """Integers with gaps stay integers, where pandas would make them reals."""
    series = pd.Series(values, dtype=object)
    return series if pd.api.types.infer_dtype(series) == "integer" else series.infer_objects()
