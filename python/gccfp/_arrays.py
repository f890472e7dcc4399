"""Writes dense and sparse matrices in NumPy's formats, which the command reads too."""
from pathlib import Path
from typing import Any

import numpy as np


def is_sparse(value: object) -> bool:
    """Known by its methods, so that SciPy need not be installed."""
    return hasattr(value, "tocsr") and hasattr(value, "nnz")


def is_array(value: object) -> bool:
    return is_sparse(value) or hasattr(value, "__array__") or isinstance(value, (list, tuple))


def as_matrix(value: Any, argument: str) -> Any:
    """A sparse matrix in rows, or an array, of a type of number that the engine reads."""
    matrix = value.tocsr() if is_sparse(value) else _as_array(value, argument)
    if matrix.dtype.kind not in "biuf":
        raise ValueError(f"{argument} is an array of {matrix.dtype}, but needs real numbers; or pass a data frame.")
    if matrix.ndim not in (1, 2) or 0 in matrix.shape:
        raise ValueError(f"{argument} has the shape {matrix.shape}, but needs rows and columns.")
    return matrix.astype(np.float64) if matrix.dtype.itemsize > 8 else matrix


def write_matrix(path: Path, matrix: Any) -> None:
    with path.open("wb") as file:
        if is_sparse(matrix):
            np.savez(file, **_sparse_parts(matrix, prefix=""))
        else:
            np.save(file, matrix)


def write_graph(path: Path, matrix: Any, ids: list[str]) -> None:
    arrays = _sparse_parts(matrix, prefix="adj_") if is_sparse(matrix) else {"adj": matrix}
    with path.open("wb") as file:
        np.savez(file, ids=np.array(ids), **arrays)


def _as_array(value: Any, argument: str) -> Any:
    try:
        if isinstance(value, np.ma.MaskedArray):
            return np.where(value.mask, np.nan, value.data)
        return np.asarray(value)
    except (ValueError, TypeError, RuntimeError) as error:
        raise ValueError(f"{argument} cannot be read as an array: {error}") from None


def _sparse_parts(matrix: Any, prefix: str) -> dict[str, Any]:
    return {prefix + part: getattr(matrix, part) for part in ("shape", "indptr", "indices", "data")}
