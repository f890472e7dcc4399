"""Hands a data frame with a row for each edge over to the engine."""
from typing import Any

import numpy as np
import pandas as pd

from . import _columns, _tables
from ._call import Call
from ._tables import Table
from ._vertices import Vertices
from ._wording import Argument

FILE = "graph"

_ROWS_THAT_SHOW_THE_ENDS = 1000
_END_OPTIONS = ("source_column", "target_column")


def write(call: Call, vertices: Vertices, frame: pd.DataFrame, options: dict[str, Any], indexer: str) -> None:
    """`indexer` is how the user picks a row of what the frame was made from."""
    if isinstance(frame.index, pd.MultiIndex) and all(frame.index.names):
        # The ends of a groupby's counts.
        frame = frame.reset_index(allow_duplicates=True)
    if frame.shape[0] == 0 or frame.shape[1] < 2:
        raise ValueError(f"graph has the shape {frame.shape}, but needs a row for each edge, with its two ends.")
    has_header = list(frame.columns) != list(range(frame.shape[1]))
    if not has_header:
        options["header"] = False
        _count_columns_from_one(options)
        call.wording.counts_columns_from_zero = True
    names = [*map(_columns.name_of, frame.columns)]
    cells = [column for _, column in frame.items()]
    path = call.file_for(FILE, Argument("graph", indexer))

    # The engine knows what the ends are usually called, but only here can they be kept as objects.
    head = [_columns.of_values(name, column.iloc[:_ROWS_THAT_SHOW_THE_ENDS]) for name, column in zip(names, cells)]
    _tables.write(path, edges=Table(head, has_header))
    ends = _ask_for_ends(call, frame, options)
    for end in ends:
        _refuse_fractions(names[end], cells[end])

    source, target = ends
    coded = _columns.of_ends([names[source], names[target]], cells[source], cells[target], vertices)
    columns = [
        coded[ends.index(position)] if position in ends else _columns.of_values(name, column)
        for position, (name, column) in enumerate(zip(names, cells))]
    _tables.write(path, edges=Table(columns, has_header))


def _count_columns_from_one(options: dict[str, Any]) -> None:
    """As the command does, where pandas labels them from 0."""
    for option in *_END_OPTIONS, "weight_column":
        if isinstance(options.get(option), (int, np.integer)):
            options[option] += 1


def _ask_for_ends(call: Call, frame: pd.DataFrame, options: dict[str, Any]) -> list[int]:
    told = ["" if options.get(option) is None else str(options[option]) for option in _END_OPTIONS]
    answer = call.ask("ends", FILE, *told, str(bool(options.get("two_mode"))))
    ends: list[int] = answer["columns"]
    is_indexed_by_ids = frame.index.name is not None or frame.index.dtype.kind not in "iu"
    if not answer["are_named"] and (answer["lists_vertices"] or is_indexed_by_ids):
        source, target = frame.columns[ends]
        raise ValueError(
            "graph does not look like a table of edges; if it is one, name its ends, as in "
            f"source_column={source!r}, target_column={target!r}. A table of vertices goes in features.")
    return ends


def _refuse_fractions(name: str, cells: pd.Series) -> None:
    if cells.dtype.kind == "f" and (cells % 1 > 0).any():
        raise ValueError(
            f"graph has fractions in the column {name!r}, which would be ends of its edges; name the ends with "
            "source_column and target_column, or pass a table of features as features.")
