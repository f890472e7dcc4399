"""Builds gccfp as users install it, and runs it and the baselines as child processes."""
import atexit
import functools
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

BENCH = Path(__file__).resolve().parent
ROOT = BENCH.parent
BUILD = ROOT / "artifacts/bench/build"
SCRATCH = Path(os.environ.get("GCCFP_SCRATCH", ROOT / "artifacts/bench/scratch")).resolve()
GCCFP = BUILD / "tool/gccfp"
DRIVER = ["dotnet", BUILD / "driver/Gccfp.Bench.dll"]

max_seconds = 1800


def build():
    """Packs and installs the tool and builds the driver, unless no source has changed since the last time."""
    sources = [ROOT / "Directory.Build.props", *(ROOT / "src").rglob("*"), *(BENCH / "Gccfp.Bench").glob("*")]
    changed = max(path.stat().st_mtime for path in sources if path.is_file() and not {"bin", "obj"} & set(path.relative_to(ROOT).parts))
    stamp = BUILD / "stamp"
    if stamp.exists() and stamp.stat().st_mtime > changed:
        return
    print("Building.", file=sys.stderr)
    shutil.rmtree(BUILD, ignore_errors=True)
    release = ["-c", "Release", "-p:RunAnalyzers=false", "--disable-build-servers"]
    run("dotnet", "pack", ROOT / "src/Gccfp.Cli", "-o", BUILD / "packages", *release)
    run("dotnet", "tool", "install", "Gccfp.Cli", "--tool-path", BUILD / "tool", "--source", BUILD / "packages")
    run("dotnet", "build", BENCH / "Gccfp.Bench", "-o", BUILD / "driver", *release)
    # The driver must time the same precompiled libraries as the tool has.
    for library in next((BUILD / "tool").rglob("Gccfp.IO.dll")).parent.glob("*.dll"):
        shutil.copy(library, BUILD / "driver")
    stamp.touch()


def limited(*command):
    return ["timeout", "--foreground", "--verbose", "--kill-after=10", *map(str, (max_seconds, *command))]


def run(*command, env=None):
    """The command's output. A failure ends the benchmark."""
    done = subprocess.run(limited(*command), capture_output=True, text=True, env=env)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} ended with code {done.returncode}:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def temporary():
    SCRATCH.mkdir(parents=True, exist_ok=True)
    return tempfile.TemporaryDirectory(dir=SCRATCH)


def measure(*command, launcher=(), env=None):
    """The JSON that a command prints, with its wall time and the peak memory of each copy that the launcher starts."""
    with temporary() as folder:
        timed = ["sh", "-c", 'exec /usr/bin/time -f %M -o "$0/${OMPI_COMM_WORLD_RANK:-0}" "$@"', folder]
        started = time.perf_counter()
        output = run(*launcher, *timed, *limited(*command), env=env)
        wall = time.perf_counter() - started
        peaks = [int(file.read_text()) * 1024 / 1e9 for file in sorted(Path(folder).iterdir(), key=lambda file: int(file.name))]
    return json.loads(output) | dict(wall_seconds=wall, peaks_gb=peaks, peak_gb=max(peaks))


def gccfp(*arguments):
    return json.loads(run(GCCFP, *arguments, "--json"))


def cluster(graph, k, *options, launcher=()):
    """The run.json of `gccfp cluster`, with what `measure` adds and the size of the report. A K of None is chosen."""
    with temporary() as folder:
        result = measure(GCCFP, "cluster", graph, *(["-k", k] if k else []), *options, "-o", f"{folder}/out", "--json", launcher=launcher)
        return result | dict(report_mb=sum(page.stat().st_size for page in Path(folder).glob("out/*.html")) / 1e6)


def paper_for(iterations):
    return "--method", "paper", "--iterations", iterations, "--tolerance", 0


def generate(**options):
    """The folder of a synthetic graph, which is kept for later runs."""
    flags = [part for name, value in options.items() for part in ("-k" if name == "k" else "--" + name.replace("_", "-"), value)]
    folder = SCRATCH / ",".join(f"{name}={value}" for name, value in options.items())
    if not folder.exists():
        SCRATCH.mkdir(parents=True, exist_ok=True)
        run(GCCFP, "generate", *flags, "-o", folder, "--quiet")
    return folder


def baseline(script, *arguments):
    """Runs a script of bench/baseline, with OpenBLAS free to choose the best kernels for this processor."""
    env = {name: value for name, value in os.environ.items() if name not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}
    return measure(sys.executable, BENCH / "baseline" / script, *arguments, env=env)


@functools.cache
def _fitter():
    process = subprocess.Popen(limited(*DRIVER, "fits"), stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    atexit.register(process.communicate)
    return process


@functools.cache
def fit(folder, k, seed, method, omitted, features=None, detailed=False):
    """One library fit in a long-lived process, with its scores × 100. No fit is made twice."""
    request = dict(folder=str(folder), k=k, seed=seed, method=method, omitted=omitted, features=features and str(features), detailed=detailed)
    print(json.dumps(request), file=_fitter().stdin, flush=True)
    return json.loads(_fitter().stdout.readline() or sys.exit(f"The fit of {folder} failed or ran out of time."))


def fits(folder, k, seeds, method="auto", omitted="Nothing", features=None, detailed=False):
    return [fit(folder, k, seed, method, omitted, features, detailed) for seed in range(seeds)]
