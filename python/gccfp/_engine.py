"""One process of src/Gccfp.Engine: a line of JSON goes in, and lines of progress and then a reply come out."""
import contextlib
import json
import os
import queue
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from typing import Any

import gccfp_engine

_REPLY = "reply: "
_KILLED = -9
_LAST_LINES = 20
_POLL_SECONDS = 0.1

# The terminal's Ctrl-C must not reach an engine, which may be idle or serve another thread.
if sys.platform == "win32":
    _DETACHED: dict[str, Any] = {"creationflags": subprocess.CREATE_NO_WINDOW}
else:
    _DETACHED: dict[str, Any] = {"start_new_session": True}


class Engine:
    def __init__(self) -> None:
        # With diagnostics, a killed .NET process leaves its sockets behind.
        environment = {**os.environ, "DOTNET_EnableDiagnostics": "0"}
        # Buffered pipes have locks, which a fork could copy while they are held.
        self._process = subprocess.Popen(
            [str(gccfp_engine.find("Gccfp.Engine"))], bufsize=0, env=environment,
            stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, **_DETACHED)
        assert self._process.stdin and self._process.stderr
        self._requests = self._process.stdin
        self._lines = self._process.stderr
        self._reader: threading.Thread | None = None
        self._options: dict[str, Any] = {}
        self._busy = False

    @property
    def is_ready(self) -> bool:
        return not self._busy and self._process.poll() is None

    def options(self) -> dict[str, Any]:
        """The flags that each command's parser knows."""
        if not self._options:
            self._options = self.ask({"arguments": ["options"]})["value"]
        return self._options

    def ask(self, request: dict[str, object], listen: Callable[[str], None] | None = None) -> dict[str, Any]:
        self._busy = True
        self._send(json.dumps(request).encode() + b"\n")
        said = []
        for line in self._read_lines():
            if line.startswith(_REPLY):
                self._busy = False
                reply: dict[str, Any] = json.loads(line.removeprefix(_REPLY))
                return reply
            said.append(line)
            if listen:
                listen(line)
        code = self._process.wait()
        cause = "was killed, perhaps because the memory ran out" if code == _KILLED else f"ended with code {code}"
        raise RuntimeError("\n".join([f"The engine of gccfp {cause}.", *said[-_LAST_LINES:]]))

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        if self._reader and self._reader.is_alive():
            self._reader.join()
        self.disown()

    def disown(self) -> None:
        """Lets go of the process without touching it, as the child of a fork must."""
        self._requests.close()
        self._lines.close()
        # Otherwise Popen would warn of a running process, and try to wait for it.
        self._process.returncode = self._process.returncode or 0

    def _send(self, unsent: bytes) -> None:
        # An engine that has died says why on the other pipe.
        with contextlib.suppress(OSError):
            while unsent:
                sent = self._requests.write(unsent)
                unsent = unsent[sent:]

    def _read_lines(self) -> Iterator[str]:
        """The lines up to a reply. A thread reads them, because on Windows Ctrl-C cannot break a wait for a pipe."""
        lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()

        def read() -> None:
            for line in self._lines:
                lines.put(line.decode(errors="replace").rstrip("\r\n"))
                if line.startswith(_REPLY.encode()):
                    break
            lines.put(None)

        self._reader = threading.Thread(target=read, name="gccfp", daemon=True)
        self._reader.start()
        while True:
            try:
                line = lines.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if line is None:
                return
            yield line
