"""Hands each kind of features over to the engine."""
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from . import _arrays, _columns, _tables
from ._call import Call
from ._paths import full_path, is_path
from ._tables import Table
from ._vertices import Vertices
from ._wording import Argument

_ID_NAMES = ("id", "vertex", "node", "name")


class Source(NamedTuple):
    """A full path, a matrix, or a data frame whose index is the vertices, with what user and engine call it."""

    value: Any
    argument: str
    file: str
    view: str | None


def sources_of(features: Any, id_column: object) -> list[Source]:
    if features is None:
        return []
    if not isinstance(features, Mapping):
        return [Source(_prepare(features, "features", id_column), "features", "features", None)]
    sources = []
    for number, (view, value) in enumerate(features.items()):
        if not isinstance(view, str) or not view or "=" in view:
            raise ValueError(f"features has the key {view!r}, but its keys need to be names of views, without '='.")
        argument = f"features[{view!r}]"
        if isinstance(value, pd.Series) and value.name is None:
            value = value.rename(view)
        sources.append(Source(_prepare(value, argument, id_column), argument, f"features[{number}]", view))
    return sources


def write(call: Call, vertices: Vertices, source: Source, options: Mapping[str, Any]) -> str:
    """Returns the value of the command's --features."""
    file = source.file
    if isinstance(source.value, str):
        file = source.value
    elif isinstance(source.value, pd.DataFrame):
        table = _table(source, vertices, options)
        _tables.write(call.file_for(file, Argument(source.argument, ".iloc")), features=table)
    else:
        _arrays.write_matrix(call.file_for(file, Argument(source.argument, "")), source.value)
    return file if source.view is None else f"{source.view}={file}"


def refuse_ids_in_a_column(source: Source, vertices: Vertices | None) -> None:
    """A frame fresh from read_csv is indexed by row numbers, which could pass for vertices and join the wrong rows.

    `vertices` is None if the graph is a file, whose vertices are not known here.
    """
    frame, argument = source.value, source.argument
    if frame.index.name is not None or frame.index.dtype.kind not in "iu":
        return
    in_graph = None if vertices is None else vertices.known()
    joined_by_index = 0 if in_graph is None else in_graph.isin(frame.index).sum()
    for position, (label, cells) in enumerate(frame.items()):
        is_discrete = pd.api.types.infer_dtype(cells) in ("integer", "string", "categorical")
        if not is_discrete or np.array_equal(cells.dropna(), frame.index):
            continue
        distinct = cells.dropna().unique()
        if in_graph is None:
            holds_ids = len(distinct) == len(cells) and (position == 0 or str(label).lower() in _ID_NAMES)
        else:
            holds_ids = len(distinct) >= joined_by_index and in_graph.isin(distinct).sum() >= max(joined_by_index, 1)
        if holds_ids:
            raise ValueError(
                f"{argument} needs to be indexed by vertex, but its column {label!r} seems to hold the vertices; pass "
                f"{argument}.set_index({label!r}), or {argument}.rename_axis('vertex') if the index is right.")


def _prepare(value: Any, argument: str, id_column: object) -> Any:
    if is_path(value):
        return full_path(value, argument)
    if isinstance(value, pd.Series):
        value = value.to_frame("value" if value.name is None else value.name)
    if isinstance(value, pd.DataFrame):
        if id_column is not None and id_column in value.columns:
            value = value.set_index(id_column)
        elif {"vertex", "feature"} <= set(value.columns):
            value = value.set_index("vertex")
        if value.empty:
            raise ValueError(f"{argument} has the shape {value.shape}, but needs rows and columns.")
        return value
    if _arrays.is_array(value):
        return _arrays.as_matrix(value, argument)
    raise ValueError(f"{argument} is of type {type(value).__name__}, but needs to be a pandas data frame, an "
                     "array, a sparse matrix or a path.")


def _table(source: Source, vertices: Vertices, options: Mapping[str, Any]) -> Table:
    index = source.value.index
    # The engine is sure of a column called "vertex", but another name can be the id_column, or a kind of vertex.
    keeps_name = index.name is not None and (index.name == options.get("id_column") or options.get("two_mode"))
    ids = _columns.of_vertices(str(index.name) if keeps_name else "vertex", index, vertices, source.argument)
    vertices.lead_with(ids.texts or [])
    columns = [column for label, cells in source.value.items() for column in _columns.of_features(label, cells)]
    return Table([ids, *columns])
