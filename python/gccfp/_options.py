"""Keyword arguments as the command's flags. The engine lists the flags, so a new one needs nothing here."""
import difflib
import keyword
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ._paths import full_path

_PRINTING = ("--json", "--quiet")
_PATHS = ("FILE", "DIR")


class Flag(NamedTuple):
    """An option of the command, with the most values that it takes, and the help's name for a value."""

    name: str
    most_values: int
    value_name: str

    @property
    def keyword(self) -> str:
        word = self.name.lstrip("-").replace("-", "_")
        return word + "_" if keyword.iskeyword(word) else word

    def spell(self, value: Any) -> list[str]:
        is_boolean = isinstance(value, (bool, np.bool_))
        if self.most_values == 0:
            if not is_boolean:
                raise ValueError(f"{self.keyword} needs True or False, not {value!r}.")
            return [self.name] if value else []
        if is_boolean and self.value_name == "yes|no":
            value = "yes" if value else "no"
        # After '=', a value such as -999 cannot be taken for a flag.
        return [f"{self.name}={self._text(item)}" for item in self._items(value)]

    def _items(self, value: Any) -> list[object]:
        if not pd.api.types.is_list_like(value):
            return [value]
        if self.most_values == 1:
            raise ValueError(f"{self.keyword} needs one value, not a {type(value).__name__}.")
        if isinstance(value, Mapping) or (isinstance(value, pd.Series) and "=" in self.value_name):
            return [f"{key}={item}" for key, item in value.items()]
        return list(value)

    def _text(self, item: object) -> str:
        if self.value_name in _PATHS:
            return full_path(item, self.keyword)
        if not str(item):
            raise ValueError(f"{self.keyword} cannot be an empty string.")
        return str(item)


def flags_of(listing: list[dict[str, Any]]) -> list[Flag]:
    """The flags in the engine's listing of one command."""
    return [Flag(**entry) for entry in listing if entry["name"] not in _PRINTING]


def spell(flags: list[Flag], options: Mapping[str, object]) -> list[str]:
    """None leaves an option at its default."""
    by_keyword = {flag.keyword: flag for flag in flags}
    arguments = []
    for name, value in options.items():
        if name not in by_keyword:
            near = difflib.get_close_matches(name, by_keyword, n=1, cutoff=0.7)
            raise ValueError(f"There is no option '{name}'" + (f"; did you mean '{near[0]}'?" if near else "."))
        if value is not None:
            arguments += by_keyword[name].spell(value)
    return arguments
