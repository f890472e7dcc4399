"""The layout of the command's archives, with stand-ins for the compiled files."""
import tarfile
import zipfile
from pathlib import Path

import pytest


@pytest.fixture
def write_archive(repository, monkeypatch):
    monkeypatch.syspath_prepend(repository / "python/backend")
    import archives
    return lambda runtime, *names: archives.write_archive(runtime, {name: name.encode() for name in names}, Path())


def test_a_unix_archive_has_an_executable_named_gccfp_and_no_engine(write_archive):
    with tarfile.open(write_archive("osx-arm64", "Gccfp.Cli", "Gccfp.Cli.dll", "Gccfp.Engine")) as archive:
        assert {entry.name: entry.mode for entry in archive} == {"gccfp/gccfp": 0o755, "gccfp/Gccfp.Cli.dll": 0o644}
        assert archive.extractfile("gccfp/gccfp").read() == b"Gccfp.Cli"


def test_a_windows_archive_is_a_zip(write_archive):
    with zipfile.ZipFile(write_archive("win-x64", "Gccfp.Cli.exe", "Gccfp.Engine.exe")) as archive:
        assert archive.namelist() == ["gccfp/gccfp.exe"]
