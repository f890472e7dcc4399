"""One call's dealings with an engine, and the scratch folder through which its arguments and its result pass."""
import contextlib
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from . import _pool
from ._engine import Engine
from ._options import flags_of
from ._paths import PathLike, full_path
from ._warnings import warn
from ._wording import Argument, Wording

_WARNING = "warning: "
_QUIET_SECONDS = 1.5
_ERRORS: dict[str, type[Exception]] = {
    "input": ValueError, "memory": MemoryError, "file": OSError, "fault": RuntimeError}


class Call:
    def __init__(self, engine: Engine, scratch: Path, command: str) -> None:
        self.scratch = scratch
        self.flags = flags_of(engine.options()[command])
        self.wording = Wording(self.flags)
        self._engine = engine
        self._command = command
        self._started = time.monotonic()

    def file_for(self, file: str, argument: Argument) -> Path:
        """Where an argument is to be written. Messages about that file will name the argument."""
        self.wording.arguments_by_file[file] = argument
        return self.scratch / file

    def run(self, arguments: list[str], output: PathLike | None, progress: bool) -> Path:
        """Runs the command, and returns the folder that it wrote."""
        folder = str(self.scratch / "result") if output is None else full_path(output, "output")

        def listen(line: str) -> None:
            if line.startswith(_WARNING):
                warn(self.wording.reword(line.removeprefix(_WARNING)))
            elif progress and time.monotonic() - self._started > _QUIET_SECONDS:
                print("gccfp:", self.wording.reword(line), file=sys.stderr, flush=True)

        self._ask([self._command, *arguments, f"--output={folder}"], str(self.scratch), listen)
        return Path(folder)

    def ask(self, *arguments: str) -> Any:
        """Asks about the files of the scratch folder."""
        return self._ask([*arguments], str(self.scratch))

    def ask_here(self, *arguments: str) -> Any:
        """Asks from the user's current folder, which a result must never replace."""
        return self._ask([*arguments], os.getcwd())

    def _ask(self, arguments: list[str], folder: str, listen: Callable[[str], None] | None = None) -> Any:
        reply = self._engine.ask({"arguments": arguments, "folder": folder, "scratch": str(self.scratch)}, listen)
        if "error" in reply:
            raise _ERRORS[reply["error"]](self.wording.reword(reply["message"]))
        return reply["value"]


@contextlib.contextmanager
def start(command: str) -> Iterator[Call]:
    # Not a TemporaryDirectory, which the child of a fork would remove when it ends.
    scratch = Path(tempfile.mkdtemp(prefix="gccfp-")).absolute()
    try:
        with _pool.borrow() as engine:
            yield Call(engine, scratch, command)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
