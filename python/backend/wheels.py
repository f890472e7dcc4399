"""Packs the Python package and the compiled programs as a wheel. This is also pip's build backend."""
import base64
import hashlib
import platform
import sys
from pathlib import Path

import programs
from archives import Member, write_zip

# The oldest systems are those that .NET's own libraries are linked against.
PLATFORM_TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "win-x64": "win_amd64",
    "osx-arm64": "macosx_12_0_arm64",
}

_PYTHON = programs.ROOT / "python"
_SYSTEMS = {"win32": "win", "darwin": "osx"}
_MACHINES = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}
_METADATA = """\
Metadata-Version: 2.1
Name: gccfp
Version: {version}
Summary: Finds the clusters in a graph whose vertices carry features
License: MIT
Requires-Python: >=3.10
Requires-Dist: numpy>=1.24
Requires-Dist: pandas>=1.5
Classifier: Typing :: Typed
Description-Content-Type: text/markdown

{description}"""


def write_wheel(runtime: str, files: dict[str, bytes], folder: Path) -> Path:
    version = programs.version()
    tag = f"py3-none-{PLATFORM_TAGS[runtime]}"
    sources = [path for path in sorted(_PYTHON.glob("gccfp*/*")) if path.suffix in (".py", ".typed")]
    members = {path.relative_to(_PYTHON).as_posix(): Member(path.read_bytes()) for path in sources}
    members |= {f"gccfp_engine/bin/{name}": Member(content, programs.mode_of(name)) for name, content in files.items()}

    info = f"gccfp-{version}.dist-info"
    description = (programs.ROOT / "docs/python.md").read_text(encoding="utf-8")
    texts = {
        "METADATA": _METADATA.format(version=version, description=description),
        "WHEEL": f"Wheel-Version: 1.0\nGenerator: gccfp\nRoot-Is-Purelib: false\nTag: {tag}\n",
        "entry_points.txt": "[console_scripts]\ngccfp = gccfp_engine:run_command\n",
        "LICENSE": (programs.ROOT / "LICENSE").read_text(encoding="utf-8"),
    }
    members |= {f"{info}/{name}": Member(text.encode()) for name, text in texts.items()}
    record = [f"{name},sha256={_digest(member.content)},{len(member.content)}\n" for name, member in members.items()]
    members[f"{info}/RECORD"] = Member("".join([*record, f"{info}/RECORD,,\n"]).encode())
    return write_zip(folder / f"gccfp-{version}-{tag}.whl", members)


def this_runtime() -> str:
    machine = platform.machine().lower()
    runtime = f"{_SYSTEMS.get(sys.platform, sys.platform)}-{_MACHINES.get(machine, machine)}"
    if runtime not in PLATFORM_TAGS:
        sys.exit(f"gccfp has no wheel for {runtime}, only for {', '.join(PLATFORM_TAGS)}.")
    return runtime


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """pip's hook, which builds for this machine."""
    runtime = this_runtime()
    return write_wheel(runtime, programs.publish(runtime), Path(wheel_directory)).name


class UnsupportedOperation(Exception):
    """How a backend tells its frontend that it makes no source distribution."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("The source of gccfp is its repository; build a wheel.")


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
