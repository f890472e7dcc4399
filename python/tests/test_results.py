"""A result's tables, and assigning, saving and loading."""
import html
import json
import pickle
import shutil
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gccfp

SAVED_V1 = Path(__file__).with_name("saved-v1")


def assert_equal(one, other):
    pd.testing.assert_series_equal(one.labels, other.labels)
    for table in "memberships", "levels", "columns", "clusters", "descriptions":
        pd.testing.assert_frame_equal(getattr(one, table), getattr(other, table))
    assert one.findings == other.findings


@pytest.fixture
def result(planted):
    return gccfp.cluster(planted.edges, planted.people[::-1], k=3)


def test_the_tables_agree_with_the_labels(result, planted):
    own = result.memberships.drop_duplicates("vertex").set_index("vertex")["cluster"]
    assert own.equals(result.labels)
    assert result.clusters["size"].to_dict() == result.labels.value_counts().to_dict()
    towns = result.descriptions.query("view == 'town'").drop_duplicates("cluster").set_index("cluster")["feature"]
    assert towns[result.labels[0]] == "town=Ayr"
    assert result.findings
    assert repr(result) == "<gccfp.Result: 90 vertices in 3 clusters>"


def test_the_labels_are_one_of_the_levels(result):
    assert result.levels.index.equals(result.labels.index)
    assert result.levels["k3"].equals(result.labels)


def test_the_verdict_and_the_columns_weights(planted):
    noise = np.random.default_rng(1).choice(list("abcd"), len(planted.people))
    result = gccfp.cluster(planted.edges, planted.people.assign(noise=noise))
    resemblance = result.columns.set_index("name")["resemblance"]
    assert result.structure == "clear"
    assert resemblance["town"] > resemblance["noise"]


def test_an_earlier_or_published_fit_has_no_levels_verdict_or_weights(planted):
    for result in gccfp.load(SAVED_V1), gccfp.cluster(planted.edges, k=3, method="paper"):
        assert result.levels.shape == (len(result.labels), 0)
        assert result.structure is None
        assert result.columns.empty


def test_a_notebook_gets_the_report_in_a_frame(result, planted):
    result.save("out")
    assert f'srcdoc="{html.escape(Path("out/report.html").read_text())}"' in result._repr_html_()
    assert gccfp.cluster(planted.edges, k=3, no_report=True)._repr_html_() is None


def test_a_result_survives_saving_and_pickling(result):
    result.save("out")
    assert_equal(gccfp.load("out"), result)
    assert_equal(pickle.loads(pickle.dumps(result)), result)
    gccfp.load("out").save("out")
    assert_equal(gccfp.load(Path("out")), result)


def test_output_saves_the_result(planted):
    result = gccfp.cluster(planted.edges, k=3, output="out")
    assert_equal(gccfp.load("out"), result)


def test_the_sample_of_version_1_loads():
    result = gccfp.load(SAVED_V1)
    assert result.labels.index.tolist() == [3, 1, 2, "007", ("a", 1), ("a", (2, "b"))]
    stored = pd.read_csv(SAVED_V1 / "clusters.tsv", sep="\t", dtype={"vertex": str}, index_col="vertex")
    assert result.labels.rename(str).to_dict() == stored["cluster"].to_dict()


def test_vertices_that_json_cannot_hold_are_saved_as_text():
    result = gccfp.cluster(nx.relabel_nodes(nx.karate_club_graph(), lambda number: frozenset([number])), k=2)
    with pytest.warns(UserWarning, match="type frozenset are saved as text"):
        result.save("out")
    assert gccfp.load("out").labels.index[:2].tolist() == ["{0}", "{1}"]


def test_the_command_and_python_use_each_others_folders(repository, command, assert_same):
    samples = repository / "samples"
    by_command = command("cluster", samples / "dishes", "-k", 6)
    loaded = gccfp.load("by-command")
    assert_same(loaded, by_command)
    loaded.save("saved")
    shutil.rmtree("by-command")
    new = {file.stem: pd.read_csv(file, sep="\t") for file in (samples / "new-dishes").iterdir()}
    placed = loaded.assign(new["edges"], {view: new[f"features.{view}"] for view in ("ingredients", "techniques")})
    assert_same(placed, command("assign", "saved", samples / "new-dishes"))
    with pytest.raises(ValueError, match="holds only assigned vertices"):
        gccfp.load("by-command")


def test_new_vertices_join_their_planted_groups(planted):
    is_old = planted.edges.target < 84
    result = gccfp.cluster(planted.edges[is_old], planted.people[:84], k=3)
    expected = {vertex: result.labels[vertex % 3] for vertex in range(84, 90)}
    for inputs in (planted.edges[~is_old], planted.people[84:]), (None, planted.people[84:]), (planted.edges[~is_old],):
        assert result.assign(*inputs).labels.to_dict() == expected
    with pytest.raises(ValueError, match="features is an array, whose rows would pass for the known vertices"):
        result.assign(None, planted.words[84:])


def test_saving_replaces_nothing_but_a_result(result, planted):
    Path("mine").mkdir()
    Path("mine/notes.txt").write_text("keep")
    for save in result.save, lambda folder: gccfp.cluster(planted.edges, output=folder):
        with pytest.raises(ValueError, match="mine"):
            save("mine")
    assert [file.name for file in Path("mine").iterdir()] == ["notes.txt"]


@pytest.mark.parametrize("file, content, cause", [
    ("run.json", "{", "is not a result"),
    ("clusters.tsv", "vertex\tcluster\tstrength\n", "0 vertices"),
    ("vertices.json", "[", "damaged vertices.json"),
    ("vertices.json", json.dumps({"format_version": 1, "vertices": [1]}), "differ from those in clusters.tsv"),
    ("vertices.json", json.dumps({"format_version": 2}), "newer gccfp"),
])
def test_a_damaged_or_newer_folder_is_refused(file, content, cause):
    shutil.copytree(SAVED_V1, "out")
    Path("out", file).write_text(content)
    with pytest.raises(ValueError, match=cause):
        gccfp.load("out")
