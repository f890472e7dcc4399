"""The user's paths, as the engine needs them."""
import os

PathLike = str | os.PathLike[str]


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def full_path(value: object, argument: str) -> str:
    """The engine has another current folder, and no shell to expand a ~."""
    if not isinstance(value, (str, os.PathLike)) or not os.fspath(value):
        raise ValueError(f"{argument} needs to be a path, not {value!r}.")
    return os.path.abspath(os.path.expanduser(os.fsdecode(value)))
