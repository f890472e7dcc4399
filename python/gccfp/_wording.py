"""The command's sentences in Python's terms: arguments in place of files, and keywords in place of flags."""
import re
from typing import NamedTuple

from ._options import Flag

_FILE_AND_LINE = re.compile(r"(?<![\w'/\\])(graph|truth|features(?:\[\d+\])?)(?: \(array 'adj'\))?(?:, line (\d+))?")
_FLAG_AND_WORD = re.compile(r"(?<![\w'/\\-])(--[a-z][a-z-]*|-k)(?![\w-])(?: (\w+(?:\.\d+)?))?")


class Argument(NamedTuple):
    """What the user calls a handed file, and what comes before the [3] of one of its rows; None if it has no rows."""

    name: str
    indexer: str | None


class Wording:
    def __init__(self, flags: list[Flag]) -> None:
        self.arguments_by_file: dict[str, Argument] = {}
        self.counts_columns_from_zero = False
        self._flags = {flag.name: flag for flag in flags}

    def reword(self, sentence: str) -> str:
        """Turns `graph, line 4` into `graph.iloc[3]`, and `pass --header yes` into `pass header='yes'`."""
        sentence = _FILE_AND_LINE.sub(self._place, sentence)
        return _FLAG_AND_WORD.sub(self._keyword, sentence)

    def _place(self, match: re.Match[str]) -> str:
        file, line = match.groups()
        if file not in self.arguments_by_file:
            return match[0]
        name, indexer = self.arguments_by_file[file]
        return name if line is None or indexer is None else f"{name}{indexer}[{int(line) - 1}]"

    def _keyword(self, match: re.Match[str]) -> str:
        name, word = match.groups("")
        if name not in self._flags:
            return match[0]
        flag = self._flags[name]
        if flag.most_values == 0:
            return f"{flag.keyword}=True {word}".rstrip()
        if word.isdigit() and name.endswith("-column") and self.counts_columns_from_zero:
            return f"{flag.keyword}={int(word) - 1}"
        if word[:1].isdigit():
            return f"{flag.keyword}={word}"
        if word and word in (*flag.value_name.split("|"), "NaN"):
            return f"{flag.keyword}={word!r}"
        # Inside a sentence, a keyword such as "column" would pass for a plain word.
        mark = "=" if match.start() > 0 and "_" not in flag.keyword else ""
        return f"{flag.keyword}{mark} {word}".rstrip()
