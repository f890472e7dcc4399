"""Warnings that point at the user's own line."""
import sys
import warnings


def warn(message: str) -> None:
    frame = sys._getframe()
    level = 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, stacklevel=level)
