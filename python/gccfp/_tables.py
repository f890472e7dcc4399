"""Writes tables as arrays, for src/Gccfp.Engine/Handover. What a column means is decided there."""
import json
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ._columns import Column

_MAGIC = b"\0gccfp handover\n"
_END_OF_TEXT = b"\xff"


class Table(NamedTuple):
    columns: list[Column]
    has_header: bool = True


def write(path: Path, **tables: Table) -> None:
    """Each keyword is a table's role."""
    listing = {role: _describe(table) for role, table in tables.items()}
    columns = [column for table in tables.values() for column in table.columns]
    with path.open("wb") as file:
        file.write(_MAGIC)
        np.save(file, np.frombuffer(json.dumps(listing).encode(), np.uint8))
        for column in columns:
            if column.texts is None:
                np.save(file, column.values)
            else:
                texts = _END_OF_TEXT.join([*_encode(column.texts), b""])
                np.save(file, column.values.astype(np.int32, copy=False))
                np.save(file, np.frombuffer(texts, np.uint8))


def _encode(texts: list[str]) -> list[bytes]:
    try:
        return [*map(str.encode, texts)]
    except UnicodeEncodeError:
        # Text that was decoded with surrogateescape. This way is several times slower.
        return [text.encode(errors="backslashreplace") for text in texts]


def _describe(table: Table) -> dict[str, object]:
    return {
        "names": [column.name for column in table.columns] if table.has_header else None,
        "coded": [column.texts is not None for column in table.columns],
    }
