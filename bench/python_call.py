#!/usr/bin/python3
"""Times gccfp.cluster from an installed wheel, against its own fit and against the command, and prints Markdown."""
import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse

ROOT = Path(__file__).resolve().parent.parent


class Timing(NamedTuple):
    whole: float
    fit: float


class Input(NamedTuple):
    """The same data as Python's objects, and as text in the folder layout."""

    title: str
    edges: pd.DataFrame
    views: dict[str, Any]
    folder: Path


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--wheel", type=Path, help="the wheel to time; without it, one is built")
    parser.add_argument("--vertices", type=int, default=200_000, help="of the synthetic graph")
    parser.add_argument("--edges", type=int, default=4_000_000, help="of the synthetic graph")
    parser.add_argument("-k", nargs="+", default=["auto", "10"], help="the K of each row; 10 clusters are planted")
    parser.add_argument("--repeats", type=int, default=3, help="the runs of which the median is shown")
    return parser.parse_args()


def install(wheel: Path | None, folder: Path) -> Path:
    """Makes the package importable, and returns its command."""
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps", "--target", str(folder)]
    subprocess.run([*pip, "--root-user-action=ignore", str(wheel or ROOT / "python")], check=True)
    sys.path.insert(0, str(folder))
    os.environ.pop("GCCFP_ENGINE", None)
    return folder / "gccfp_engine/bin/Gccfp.Cli"


def time_call(graph: Any, features: Any = None, **options: Any) -> Timing:
    import gccfp
    started = time.perf_counter()
    result = gccfp.cluster(graph, features, progress=False, **options)
    return Timing(time.perf_counter() - started, result.run["fit_seconds"])


def time_command(command: Path, folder: Path, k: str) -> Timing:
    arguments = ["cluster", str(folder), "-k", k, "-o", f"{folder}-out", "--json", "--quiet"]
    started = time.perf_counter()
    printed = subprocess.check_output([str(command), *arguments])
    return Timing(time.perf_counter() - started, json.loads(printed)["fit_seconds"])


def generate(command: Path, folder: Path, options: argparse.Namespace) -> Input:
    sizes = ["--vertices", str(options.vertices), "--edges", str(options.edges), "-k", "10"]
    subprocess.run([str(command), "generate", *sizes, "-o", str(folder), "--quiet"], check=True)
    # The call is given no truth, so the command must not score against one.
    (folder / "labels.tsv").unlink()
    views = {file.suffixes[0][1:]: pd.read_csv(file, sep="\t") for file in sorted(folder.glob("features.*.tsv"))}
    return Input("Strings; frames of vertex and feature", pd.read_csv(folder / "edges.tsv", sep="\t"), views, folder)


def numbered(named: Input, folder: Path) -> Input:
    folder.mkdir()
    edges = named.edges.apply(numbers_in)
    edges.to_csv(folder / "edges.tsv", sep="\t", index=False)
    views = {}
    for view, pairs in named.views.items():
        rows = numbers_in(pairs["vertex"])
        columns, _ = pd.factorize(pairs["feature"])
        views[view] = scipy.sparse.csr_matrix((np.ones(len(pairs), np.float32), (rows, columns)))
        pairs.assign(vertex=rows, feature=columns).to_csv(folder / f"features.{view}.tsv", sep="\t", index=False)
    return Input("Integers; sparse matrices", edges, views, folder)


def numbers_in(ids: pd.Series) -> pd.Series:
    return ids.str.removeprefix("v").astype(np.int64)


def print_karate() -> None:
    first, *later = [time_call(nx.karate_club_graph()).whole for _ in range(11)]
    print(f"Karate: {first:.2f} s for the first call. The next ten: {statistics.median(later):.3f} s at the median, "
          f"and {max(later):.3f} s at most.\n", flush=True)


def print_row(command: Path, data: Input, k: str, repeats: int) -> None:
    calls, commands = [], []
    for _ in range(repeats):
        calls.append(time_call(data.edges, data.views, k=k))
        commands.append(time_command(command, data.folder, k))
    call, by_command = (sorted(timings)[repeats // 2] for timings in (calls, commands))
    print(f"| {data.title} | {k} | {call.whole:.1f} | {call.fit:.1f} | {call.whole / call.fit:.2f} "
          f"| {by_command.whole:.1f} | {by_command.fit:.1f} |", flush=True)


def main() -> None:
    options = parse()
    with tempfile.TemporaryDirectory() as scratch:
        command = install(options.wheel, Path(scratch, "installed"))
        print_karate()
        named = generate(command, Path(scratch, "named"), options)
        print(f"Seconds on {options.vertices:,} vertices and {options.edges:,} edges, with {os.cpu_count()} cores.\n")
        print("| Ids; features | K | Call | Its fit | Call / fit | Command from text | Its fit |")
        print("|---|--:|--:|--:|--:|--:|--:|")
        for data in numbered(named, Path(scratch, "numbered")), named:
            for k in options.k:
                print_row(command, data, k, options.repeats)


if __name__ == "__main__":
    main()
