"""Packs the compiled command for those who have no Python."""
import io
import tarfile
import time
import zipfile
from pathlib import Path
from typing import NamedTuple

import programs

_RENAMED = {"Gccfp.Cli": "gccfp", "Gccfp.Cli.exe": "gccfp.exe"}
_UNIX = 3
_REGULAR_FILE = 0o100000


class Member(NamedTuple):
    content: bytes
    mode: int = 0o644


def write_archive(runtime: str, files: dict[str, bytes], folder: Path) -> Path:
    """The command alone, in a folder named gccfp."""
    members = {
        f"gccfp/{_RENAMED.get(name, name)}": Member(content, programs.mode_of(name))
        for name, content in files.items() if not name.startswith("Gccfp.Engine")}
    stem = f"gccfp-{programs.version()}-{runtime}"
    if runtime.startswith("win"):
        return write_zip(folder / f"{stem}.zip", members)
    return _write_tar(folder / f"{stem}.tar.gz", members)


def write_zip(path: Path, members: dict[str, Member]) -> Path:
    with zipfile.ZipFile(path, "w") as archive:
        for name, member in members.items():
            entry = zipfile.ZipInfo(name, time.localtime()[:6])
            entry.create_system = _UNIX
            entry.external_attr = (_REGULAR_FILE | member.mode) << 16
            archive.writestr(entry, member.content, zipfile.ZIP_DEFLATED)
    return path


def _write_tar(path: Path, members: dict[str, Member]) -> Path:
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        for name, member in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(member.content)
            entry.mode = member.mode
            entry.mtime = int(time.time())
            archive.addfile(entry, io.BytesIO(member.content))
    return path
