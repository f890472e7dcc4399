"""A result folder, held in memory so that a result outlives its scratch folder and can be pickled."""
import io
import json
import math
from collections.abc import Hashable
from pathlib import Path
from typing import Any

import pandas as pd

from ._vertices import Vertices
from ._warnings import warn

_MANIFEST = "run.json"
_VERTICES = "vertices.json"
_VERTICES_VERSION = 1
_TEXT_COLUMNS = ("vertex", "name", "view", "feature")


class Folder:
    def __init__(self, path: Path) -> None:
        self.files = {_MANIFEST: (path / _MANIFEST).read_bytes()}
        self.manifest: dict[str, Any] = json.loads(self.files[_MANIFEST])
        listed = self.manifest["files"]
        self.files |= {file.name: file.read_bytes() for file in path.iterdir() if file.name in listed}
        missing = [name for name in listed if name not in self.files]
        if missing:
            warn(f"'{path}' lacks {', '.join(missing)}.")

    def table(self, name: str) -> pd.DataFrame:
        """Ids and names such as 007 and NA stay text; only an empty number is missing."""
        if name not in self.files:
            raise ValueError(f"This result was loaded from a folder without {name}.")
        text = io.BytesIO(self.files[name])
        header = text.readline().decode().rstrip().split("\t")
        missing = {column: [""] for column in header if column not in _TEXT_COLUMNS}
        text.seek(0)
        types = dict.fromkeys(_TEXT_COLUMNS, str)
        return pd.read_csv(text, sep="\t", dtype=types, keep_default_na=False, na_values=missing)

    def write(self, path: Path, ids: list[str], objects: list[Hashable]) -> None:
        """Adds a record of the vertex objects and their order."""
        odd = sorted({type(vertex).__name__ for vertex in objects if not _is_storable(vertex)})
        if odd:
            warn(f"Vertices of type {', '.join(odd)} are saved as text, and gccfp.load gives them back as strings.")
        stored = [vertex if _is_storable(vertex) else id for id, vertex in zip(ids, objects)]
        record = json.dumps({"format_version": _VERTICES_VERSION, "vertices": stored})
        for name, content in {**self.files, _VERTICES: record.encode()}.items():
            (path / name).write_bytes(content)

    def read_vertices(self, path: str) -> Vertices:
        """The objects that `write` recorded. The command records none, so the ids of its folders stay text."""
        vertices = Vertices()
        if _VERTICES not in self.files:
            return vertices
        try:
            record = json.loads(self.files[_VERTICES])
            is_newer = record["format_version"] > _VERTICES_VERSION
            ids = [] if is_newer else vertices.enlist([*map(_with_tuples, record["vertices"])], "it")
        except (ValueError, KeyError, TypeError) as error:
            raise ValueError(f"'{path}' has a damaged {_VERTICES}: {error}") from None
        if is_newer:
            raise ValueError(f"'{path}' was saved by a newer gccfp; update gccfp to use it.")
        if set(ids) != set(self.table("clusters.tsv")["vertex"]):
            raise ValueError(f"'{path}' has a damaged {_VERTICES}: its vertices differ from those in clusters.tsv.")
        vertices.lead_with(ids)
        return vertices


def _is_storable(vertex: object) -> bool:
    """Whether JSON gives the vertex back, if its lists are read as tuples."""
    if type(vertex) is tuple:
        return all(map(_is_storable, vertex))
    if type(vertex) is float:
        return math.isfinite(vertex)
    return type(vertex) in (int, str, bool)


def _with_tuples(stored: Any) -> Any:
    return tuple(map(_with_tuples, stored)) if isinstance(stored, list) else stored
