"""Keeps engines between calls, as starting one takes longer than a small fit. Each serves one call at a time."""
import atexit
import contextlib
import os
import sys
import threading
from collections.abc import Iterator

from ._engine import Engine

_MOST_IDLE = 4

_lock = threading.RLock()
_idle: list[Engine] = []
_started: set[Engine] = set()


@contextlib.contextmanager
def borrow() -> Iterator[Engine]:
    """An engine for this thread alone. It is stopped on Ctrl-C, and on any other way out in the middle of a request."""
    engine = _take()
    interrupted = False
    try:
        yield engine
    except KeyboardInterrupt:
        interrupted = True
        raise
    finally:
        with _lock:
            if engine.is_ready and not interrupted and len(_idle) < _MOST_IDLE:
                _idle.append(engine)
            else:
                _retire(engine)


def _take() -> Engine:
    with _lock:
        while _idle:
            engine = _idle.pop()
            if engine.is_ready:
                return engine
            _retire(engine)
        engine = Engine()
        _started.add(engine)
        return engine


def _retire(engine: Engine) -> None:
    engine.stop()
    _started.discard(engine)


def _stop_idle() -> None:
    with _lock:
        while _idle:
            _retire(_idle.pop())


def _lock_for_fork() -> None:
    _lock.acquire()


def _unlock_after_fork() -> None:
    _lock.release()


def _forget_parents_engines() -> None:
    """Sharing their pipes would mix the two processes' requests, and keep the engines alive after the parent."""
    global _lock
    for engine in _started:
        engine.disown()
    _started.clear()
    _idle.clear()
    _lock = threading.RLock()


atexit.register(_stop_idle)
if sys.platform != "win32":
    os.register_at_fork(
        before=_lock_for_fork, after_in_parent=_unlock_after_fork, after_in_child=_forget_parents_engines)
