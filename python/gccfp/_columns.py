"""Turns pandas' columns into arrays: numbers as they are, and all else as codes into a list of texts."""
from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._vertices import Vertices

_LISTS = (list, tuple, set, frozenset, np.ndarray)


class Column(NamedTuple):
    """Numbers, with NaN for a missing one; or each row's place in `texts`, with -1."""

    name: str
    values: npt.NDArray[Any]
    texts: list[str] | None = None


def name_of(label: object) -> str:
    return " ".join(map(str, label)).strip() if isinstance(label, tuple) else str(label)


def of_vertices(name: str, index: pd.Index, vertices: Vertices, argument: str) -> Column:
    """The texts are in the order of the index."""
    codes, distinct = _factorize(index.to_flat_index(), argument)
    _refuse_missing(codes, argument)
    return Column(name, codes, vertices.enlist(distinct, argument))


def of_ends(names: list[str], source: pd.Series, target: pd.Series, vertices: Vertices) -> list[Column]:
    """The two ends of edges share their texts, so that each vertex is enlisted once."""
    if source.dtype != target.dtype:
        # Their common type might be reals, which cannot hold large ids.
        source, target = source.astype(object), target.astype(object)
    both = pd.concat([source, target], ignore_index=True)
    codes, distinct = _code_row_numbers(both.to_numpy()) if _are_row_numbers(both) else _factorize(both, "graph")
    halves = np.split(codes, 2)
    for half in halves:
        _refuse_missing(half, "graph")
    ids = vertices.enlist(distinct, "graph")
    if all(name in ids for name in names):
        # The engine would skip an edge from "source" to "target" as a repeated header. It ignores spaces in names.
        names = [name + " " for name in names]
    return [Column(name, half, ids) for name, half in zip(names, halves)]


def of_values(name: str, cells: pd.Series) -> Column:
    if isinstance(cells.dtype, pd.SparseDtype):
        cells = cells.sparse.to_dense()
    dtype = cells.dtype
    if pd.api.types.is_float_dtype(dtype):
        # Widened, a single-precision 0.1 would be another number than the 0.1 in a file.
        width = np.float32 if str(dtype).lower() == "float32" else np.float64
        return Column(name, cells.to_numpy(width, na_value=np.nan))
    if isinstance(dtype, np.dtype) and dtype.kind in "iu" and np.can_cast(dtype, np.int64):
        return Column(name, cells.to_numpy(np.int64))
    if dtype == object and pd.api.types.infer_dtype(cells) != "string":
        # Spelt first, as lists have no hash, and True has that of 1.
        cells = cells.map(_spell, na_action="ignore")
    codes, distinct = pd.factorize(cells)
    return Column(name, codes, [*map(_spell, distinct)])


def of_features(label: object, cells: pd.Series) -> list[Column]:
    """One column, or a column for each item if the cells are vectors of reals, as in a Parquet file."""
    name = name_of(label)
    vectors = _vectors(cells)
    if vectors is None:
        return [of_values(name, cells)]
    return [Column(f"{name} {item}", values) for item, values in enumerate(vectors.T)]


def _factorize(cells: pd.Series | pd.Index, argument: str) -> tuple[npt.NDArray[Any], list[Any]]:
    try:
        codes, distinct = pd.factorize(cells.to_numpy() if cells.dtype == object else cells)
    except TypeError as error:
        raise ValueError(f"{argument} has a vertex that cannot be an id: {error}.") from None
    return codes, distinct.tolist()


def _are_row_numbers(cells: pd.Series) -> bool:
    is_integer = isinstance(cells.dtype, np.dtype) and cells.dtype.kind == "i"
    return bool(is_integer and cells.min() >= 0 and cells.max() < len(cells))


def _code_row_numbers(numbers: npt.NDArray[Any]) -> tuple[npt.NDArray[Any], list[Any]]:
    """A table by number is several times as fast as a hash table."""
    is_used = np.zeros(int(numbers.max()) + 1, bool)
    is_used[numbers] = True
    code_of = np.cumsum(is_used, dtype=np.int32) - 1
    return code_of[numbers], np.flatnonzero(is_used).tolist()


def _refuse_missing(codes: npt.NDArray[Any], argument: str) -> None:
    if codes.min(initial=0) < 0:
        raise ValueError(f"{argument} lacks a vertex in row {codes.argmin()}; drop that row, or give it an id.")


def _spell(cell: object) -> str:
    if not isinstance(cell, _LISTS):
        return str(cell)
    items = [*map(str, cell.ravel() if isinstance(cell, np.ndarray) else cell)]
    if isinstance(cell, (set, frozenset)):
        items.sort()
    return str(items) if items else ""


def _vectors(cells: pd.Series) -> npt.NDArray[np.float64] | None:
    if cells.dtype != object or pd.api.types.infer_dtype(cells) != "mixed":
        return None
    present = cells.notna().to_numpy()
    arrays = cells[present].tolist()
    if not arrays or not all(map(_is_vector, arrays)) or len(set(map(len, arrays))) > 1:
        return None
    items = arrays[0] if isinstance(arrays[0], np.ndarray) else [item for array in arrays for item in array]
    if pd.api.types.infer_dtype(items) not in ("floating", "mixed-integer-float"):
        return None
    vectors = np.full((len(cells), len(arrays[0])), np.nan)
    vectors[present] = arrays
    return vectors


def _is_vector(cell: object) -> bool:
    return isinstance(cell, (list, tuple)) or (isinstance(cell, np.ndarray) and cell.ndim == 1)
