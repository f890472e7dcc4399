"""Compiles the command and Python's engine for one runtime, with the .NET that they run on."""
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]

_EXECUTABLES = ("Gccfp.Cli", "Gccfp.Engine", "createdump")


def version() -> str:
    return str(re.findall(r"<Version>(.+)</Version>", (ROOT / "Directory.Build.props").read_text())[0])


def mode_of(name: str) -> int:
    """Set by name, as a build on Windows has no modes to copy."""
    return 0o755 if name in _EXECUTABLES else 0o644


def publish(runtime: str) -> dict[str, bytes]:
    """The files by name. Precompiled code starts fast, and hot loops are still compiled for the user's vectors."""
    if not (ROOT / "src").is_dir():
        sys.exit("gccfp is built from its whole repository; install from a clone's python folder, or from a wheel.")
    if not shutil.which("dotnet"):
        sys.exit("Building gccfp needs the .NET 10 SDK, and no dotnet is on the PATH; install it, or a ready wheel.")
    # A folder of its own for intermediate files leaves a developer's builds alone.
    with tempfile.TemporaryDirectory() as work:
        output = Path(work, "published")
        done = subprocess.run([
            "dotnet", "publish", str(ROOT / "src/Gccfp.Engine"), "--runtime", runtime, "--self-contained",
            "--output", str(output), "--artifacts-path", work, "--disable-build-servers", "--verbosity", "quiet",
            f"-p:RuntimeIdentifiers={runtime}", "-p:PublishReadyToRun=true", "-p:RunAnalyzers=false",
            "-p:DebugType=none", "-p:PublishReferencesDocumentationFiles=false",
            "-p:DisableTransitiveFrameworkReferenceDownloads=true"])
        if done.returncode:
            sys.exit(f"dotnet could not build gccfp for {runtime}.")
        files = {path.relative_to(output).as_posix(): path.read_bytes() for path in sorted(output.rglob("*"))
                 if path.is_file()}
        assets = json.loads(Path(work, "obj/Gccfp.Engine/project.assets.json").read_bytes())
    libraries = json.loads(files["Gccfp.Engine.deps.json"])["libraries"]
    packages = [name for name, library in libraries.items() if library["type"] in ("package", "runtimepack")]
    notices = [_notice(package.removeprefix("runtimepack."), [*assets["packageFolders"]]) for package in packages]
    return files | {"LICENSE": (ROOT / "LICENSE").read_bytes(), "NOTICES": "\n\n".join(notices).encode()}


def _notice(package: str, caches: list[str]) -> str:
    """What a NuGet package, such as Parquet.Net/6.1.0, says of its authors and its licence."""
    folder = next(path for path in (Path(cache, package.lower()) for cache in caches) if path.is_dir())
    manifest = ElementTree.parse(next(folder.glob("*.nuspec")))
    lines = [f"== {package}"]
    for field in "authors", "copyright", "license", "licenseUrl", "projectUrl":
        value = manifest.findtext(f".//{{*}}{field}")
        if value:
            lines.append(f"{field}: {value}")
    for file in sorted(folder.iterdir()):
        if re.match("licen[sc]e|third-party-notices", file.name, re.IGNORECASE) and file.is_file():
            lines.append(file.read_text(encoding="utf-8", errors="replace"))
    return "\n".join(lines)
