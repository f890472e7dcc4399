import json
import subprocess
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import gccfp_engine

REPOSITORY = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def repository():
    return REPOSITORY


@pytest.fixture
def command():
    """Runs the gccfp command, and returns the folder that it wrote."""
    def run(*arguments):
        program = gccfp_engine.find("Gccfp.Cli")
        subprocess.run([program, *map(str, arguments), "-o", "by-command", "--quiet"], check=True)
        table = pd.read_csv("by-command/clusters.tsv", sep="\t", dtype={"vertex": str}, keep_default_na=False)
        manifest = json.loads(Path("by-command/run.json").read_text())
        return SimpleNamespace(table=table.set_index("vertex"), run=manifest)

    return run


@pytest.fixture
def assert_same():
    """Strengths are compared too, as they change with any difference in what was read."""
    def check(result, by_command):
        ids = result.labels.index.map(str)
        assert sorted(ids) == sorted(by_command.table.index)
        assert result.labels.tolist() == by_command.table["cluster"][ids].tolist()
        assert result.strengths.tolist() == by_command.table["strength"][ids].tolist()
        for fact in "edges", "weighted":
            assert result.run["inputs"][fact] == by_command.run["inputs"][fact]
        # The clusters alone may not show a misread feature, if the graph is enough to find them.
        assert view_sizes(result.run) == view_sizes(by_command.run)
        assert explained(result.run) == pytest.approx(explained(by_command.run))

    return check


def view_sizes(run):
    return sorted((view["features"], view["entries"]) for view in run["inputs"]["views"])


def explained(run):
    return (run["scores"] or {}).get("feature_variance_explained")


def plant(count, degree=8, seed=0):
    """A synthetic graph with three clear groups, numbered from 0, and a table about its vertices."""
    random = np.random.default_rng(seed)
    groups = np.arange(count) % 3
    source = np.repeat(np.arange(count), degree)
    target = random.integers(count // 3, size=len(source)) * 3 + groups[source]
    is_stray = random.random(len(source)) < 0.05
    target[is_stray] = random.integers(count, size=is_stray.sum())
    edges = pd.DataFrame({"source": np.minimum(source, target), "target": np.maximum(source, target)})
    edges = edges.query("source != target").drop_duplicates(ignore_index=True)
    edges["weight"] = random.integers(4, 12, len(edges)) / 4
    people = pd.DataFrame({
        "town": np.array(["Ayr", "Bath", "Cork"])[groups],
        "age": (30 + 15 * groups + random.normal(0, 5, count)).round(1),
    })
    words = random.random((count, 30)) < np.where(np.arange(30) % 3 == groups[:, None], 0.5, 0.03)
    return SimpleNamespace(edges=edges, people=people, words=words.astype(np.float32), groups=pd.Series(groups))


@pytest.fixture
def planted():
    return plant(90)


@pytest.fixture
def planted_file():
    """A pickle of a planted graph, for a script to load."""
    pd.to_pickle(plant(3000), "planted.pickle")
    return "planted.pickle"


@pytest.fixture
def assert_planted():
    def check(labels, groups):
        assert len(labels) == len(groups)
        counts = pd.crosstab(np.asarray(labels), np.asarray(groups))
        assert counts.shape == (3, 3)
        assert counts.max().sum() >= 0.95 * len(groups)
        assert counts.idxmax().is_unique

    return check
