"""Hands a call's graph, features and truth over to the engine, as the files and flags of a command line."""
from collections.abc import Mapping
from typing import Any

import pandas as pd

from . import _arrays, _columns, _features, _graphs, _options, _tables
from ._call import Call
from ._paths import full_path, is_path
from ._tables import Table
from ._vertices import Vertices
from ._wording import Argument

_TRUTH = "truth"


def hand_over(call: Call, vertices: Vertices, graph: Any, features: Any, options: Mapping[str, Any]) -> list[str]:
    """Returns the command's INPUT and options."""
    options = dict(options)
    truth = options.pop("truth", None)
    # A misspelt option is refused before a large graph is written.
    _options.spell(call.flags, options)
    sources = _features.sources_of(features, options.get("id_column"))
    if graph is None and not sources:
        raise ValueError("graph and features are both missing.")

    frames = [source for source in sources if isinstance(source.value, pd.DataFrame)]
    matrices = [source.value for source in sources if not isinstance(source.value, (pd.DataFrame, str))]
    vertices.rows_are_numbers = bool(matrices)
    rows = _graphs.FeatureRows(
        indexes=[frame.value.index for frame in frames],
        in_arrays=max((matrix.shape[0] for matrix in matrices), default=0))
    arguments = [_graphs.write(call, vertices, graph, options, rows)]
    for frame in frames if graph is not None else []:
        _features.refuse_ids_in_a_column(frame, None if is_path(graph) else vertices)
    arguments += [f"--features={_features.write(call, vertices, source, options)}" for source in sources]
    if truth is not None:
        arguments.append(f"--truth={_write_truth(call, vertices, truth)}")
    return arguments + _options.spell(call.flags, options)


def _write_truth(call: Call, vertices: Vertices, truth: Any) -> str:
    if is_path(truth):
        return full_path(truth, _TRUTH)
    if isinstance(truth, Mapping):
        truth = pd.Series([*truth.values()], index=pd.Index([*truth], tupleize_cols=False), dtype=object)
    if isinstance(truth, pd.Series):
        columns = [_columns.of_vertices("vertex", truth.index, vertices, _TRUTH), _columns.of_values("label", truth)]
    elif _arrays.is_array(truth) and getattr(truth, "ndim", 1) == 1:
        # An empty row would be skipped, and the later ones would move up.
        labels = ["nan" if pd.isna(label) is True else label for label in pd.Series(truth, dtype=object)]
        columns = [_columns.of_values("label", pd.Series(labels, dtype=object))]
    else:
        raise ValueError(f"truth is of type {type(truth).__name__}, but needs to be a Series, a dict or an array of "
                         "each vertex's group, or a path.")
    _tables.write(call.file_for(_TRUTH, Argument(_TRUTH, None)), truth=Table(columns))
    return _TRUTH
