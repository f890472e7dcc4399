"""The user's vertex objects, and the ids that the engine knows them by."""
import re
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
import pandas as pd

_UNWRITABLE = re.compile(r"[\0\ud800-\udfff]")
_WHOLE_NUMBER = re.compile(r"0|-?[1-9][0-9]*")


class Vertices:
    """An id is what the vertex would be in a file, so that the command gives the same clusters for that file.

    Attributes:
        rows_are_numbers: Whether some features are an array, whose rows may stand for the vertices 0, 1 and so on.
    """

    def __init__(self, fitted: Iterable[tuple[str, Hashable]] = ()) -> None:
        """`fitted` has the ids and objects of the result that new vertices are assigned to."""
        self.rows_are_numbers = False
        self._objects: dict[str, Hashable] = {}
        self._leading: list[str] = []
        self._nameless = {vertex: id for id, vertex in fitted if _is_nameless(vertex)}

    def known(self) -> pd.Index:
        return pd.Index([*self._objects.values()], tupleize_cols=False)

    def enlist(self, vertices: list[Any], argument: str) -> list[str]:
        """The ids of some vertices of an argument. Integers and strings take no loop in Python."""
        if set(map(type, vertices)) <= {int, str}:
            ids = [*map(str, vertices)]
        else:
            vertices = [*map(_plain, vertices)]
            ids = [self._id(vertex, argument) for vertex in vertices]
        if "" in ids or _UNWRITABLE.search("".join(ids)):
            raise ValueError(f"{argument} has a vertex whose id is empty, or holds a null character or a surrogate.")
        known = [*map(self._objects.setdefault, ids, vertices)]
        if known != vertices:
            other, vertex = next(pair for pair in zip(known, vertices) if pair[0] != pair[1])
            raise ValueError(
                f"{argument} has the vertex {vertex!r} ({type(vertex).__name__}), which is written like the other "
                f"vertex {other!r} ({type(other).__name__}); give the two one type if they are the same, or else "
                "different names.")
        return ids

    def lead_with(self, ids: list[str]) -> None:
        """Gives the result its order, unless an earlier argument has."""
        self._leading = self._leading or ids

    def arrange(self, ids: list[str]) -> tuple[list[int], pd.Index]:
        """The rows of the engine's ids in the user's order, and the objects of those rows."""
        unplaced = dict(zip(ids, range(len(ids))))
        rows = [unplaced.pop(id) for id in self._leading if id in unplaced]
        are_numbers = all(map(_WHOLE_NUMBER.fullmatch, unplaced))
        rows += map(unplaced.__getitem__, sorted(unplaced, key=int) if are_numbers else unplaced)

        # An id that only a file or an array has stays text, unless the other vertices are integers too.
        types = set(map(type, self._objects.values()))
        others_are_integers = types == {int} if types else self.rows_are_numbers
        invent = int if are_numbers and others_are_integers else str
        objects = [self._objects[id] if id in self._objects else invent(id) for id in map(ids.__getitem__, rows)]
        return rows, pd.Index(objects, dtype=object if len(types) > 1 else None, name="vertex", tupleize_cols=False)

    def _id(self, vertex: Hashable, argument: str) -> str:
        if pd.isna(vertex) is True:
            raise ValueError(f"{argument} has {vertex} for a vertex; drop it, or give it an id.")
        if _is_nameless(vertex):
            return self._nameless.setdefault(vertex, f"{type(vertex).__name__} {len(self._nameless)}")
        if isinstance(vertex, frozenset):
            # A set's own order changes from one run of Python to the next.
            return "{" + ", ".join(sorted(map(repr, vertex))) + "}"
        return str(vertex)


def _plain(vertex: Hashable) -> Hashable:
    """One form for what Python holds equal, such as 7, 7.0 and NumPy's 7."""
    if isinstance(vertex, (np.number, np.bool_, np.str_)):
        vertex = vertex.item()
    if type(vertex) is tuple:
        return tuple(map(_plain, vertex))
    return int(vertex) if isinstance(vertex, float) and vertex.is_integer() else vertex


def _is_nameless(vertex: object) -> bool:
    """Whether its text is its address in memory, which would make each run's result another."""
    kind: Any = type(vertex)
    return kind.__repr__ is object.__repr__ and kind.__str__ is object.__str__
