"""Synthetic tables, and synthetic graphs with and without groups, written as data folders."""
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import igraph
import numpy as np
import pandas as pd
from numpy.random import Generator
from numpy.typing import NDArray

from applied import graph_of
from tool import SCRATCH

Columns = dict[str, Any]


def random_number(graph: igraph.Graph, draw: Generator) -> Columns:
    return {"extra": draw.integers(18, 80, graph.vcount())}


def correlated_numbers(graph: igraph.Graph, draw: Generator) -> Columns:
    shared = draw.normal(size=graph.vcount())
    return {f"sum{index}": np.exp(3 + shared + 0.3 * draw.normal(size=len(shared))).round(2) for index in range(3)}


def signed_numbers(graph: igraph.Graph, draw: Generator, columns: int = 4) -> Columns:
    shared = draw.normal(size=graph.vcount())
    return {f"extra{index}": (shared + 0.4 * draw.normal(size=len(shared))).round(3) for index in range(columns)}


def many_numbers(graph: igraph.Graph, draw: Generator) -> Columns:
    return signed_numbers(graph, draw, columns=20)


def dates(graph: igraph.Graph, draw: Generator) -> Columns:
    joined = np.datetime64("2010-01-01") + draw.integers(0, 4000, graph.vcount())
    return {"joined": joined.astype(str), "left": (joined + draw.integers(30, 400, len(joined))).astype(str)}


def nested_categories(graph: igraph.Graph, draw: Generator) -> Columns:
    towns = draw.integers(0, 24, graph.vcount())
    towns_in_each = {"town": 1, "county": 3, "country": 6}
    return {name: [f"{name} {town // size}" for town in towns] for name, size in towns_in_each.items()}


def graph_statistics(graph: igraph.Graph, draw: Generator) -> Columns:
    """Under names that the reader does not know, so that the method meets them."""
    return {"first": graph.degree(), "second": np.round(graph.pagerank(), 8), "third": graph.coreness(),
            "fourth": np.round(graph.harmonic_centrality(cutoff=1 if graph.ecount() > 500_000 else 4), 6)}


def words_and_flags(graph: igraph.Graph, draw: Generator) -> Columns:
    def some(count: int, each: int, separator: str) -> list[str]:
        return [separator.join(f"word{one}" for one in draw.choice(count, each, replace=False)) for _ in graph.vs]

    return {"tags": some(20, 3, ";"), "notes": some(300, 9, " "), "member": draw.integers(0, 2, graph.vcount())}


MAKERS: list[Callable[[igraph.Graph, Generator], Columns]] = [
    random_number, correlated_numbers, signed_numbers, many_numbers, dates, nested_categories, graph_statistics,
    words_and_flags]
JUNK = {make.__name__.replace("_", " "): make for make in MAKERS}


def write(columns: Columns, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    pd.DataFrame(columns).to_csv(path, sep="\t", index=False)


def junk_table(folder: Path, kind: str) -> Path:
    """A file of columns that have nothing to say about the folder's groups."""
    path: Path = SCRATCH / "junk" / f"{folder.name} {kind}" / "extra.tsv"
    if not path.exists():
        graph = graph_of(folder)
        write({"vertex": graph.vs["name"]} | JUNK[kind](graph, np.random.default_rng(1)), path)
    return path


def write_folder(name: str, graph: igraph.Graph, columns: Columns, groups: NDArray[Any] | None = None) -> Path:
    folder: Path = SCRATCH / "trust" / name
    vertices = np.array([f"v{index}" for index in range(graph.vcount())])
    sources, targets = vertices[np.transpose(graph.get_edgelist())]
    write({"source": sources, "target": targets}, folder / "edges.tsv")
    if columns:
        write({"vertex": vertices} | columns, folder / "nodes.tsv")
    if groups is not None:
        write({"vertex": vertices, "label": groups}, folder / "labels.tsv")
    return folder


def structureless(count: int) -> Iterator[Path]:
    """Uniform and hub-heavy random graphs of 50 to 5,000 vertices, each with two kinds of column."""
    for index in range(count):
        draw = np.random.default_rng(index)
        vertices, degree = (50, 150, 500, 1500, 5000)[index % 5], (3, 6, 12)[index % 3]
        activity = 1 + draw.pareto(1.5, vertices) if index % 2 else np.ones(vertices)
        ends = draw.choice(vertices, (vertices * degree // 2, 2), p=activity / activity.sum())
        graph = igraph.Graph(vertices, ends.tolist()).simplify()
        columns = MAKERS[index // 2 % len(MAKERS)](graph, draw) | MAKERS[index // 5 % len(MAKERS)](graph, draw)
        yield write_folder(f"noise {index}", graph, columns)


def weak_graph(vertices: int, signal: float, with_number: bool) -> Path:
    """Three groups that hold a share `signal` of the edges, and perhaps a number that tells them apart."""
    draw = np.random.default_rng(vertices)
    sources, targets = draw.integers(0, vertices, (2, 4 * vertices))
    inside = draw.random(len(sources)) < signal
    targets[inside] += sources[inside] % 3 - targets[inside] % 3
    graph = igraph.Graph(vertices, np.transpose([sources, targets]).tolist()).simplify()
    groups = np.arange(vertices) % 3
    columns = {"level": (50 + 10 * groups + 2.5 * draw.normal(size=vertices)).round(1)} | random_number(graph, draw)
    return write_folder(f"weak {vertices} {signal} {with_number}", graph, columns if with_number else {}, groups)
