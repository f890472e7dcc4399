"""Bad input is a ValueError that names the argument, and a doubt is a warning."""
import re
import tempfile
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from gccfp import cluster


def changed(frame, column, row, value):
    frame = frame.astype({column: object})
    frame.iat[row, frame.columns.get_loc(column)] = value
    return frame.infer_objects()


MISTAKES = {
    "graph and features are both missing": lambda p: cluster(None),
    "graph is of type dict": lambda p: cluster({"calls": p.edges}),
    "graph has the shape (0, 3)": lambda p: cluster(p.edges[:0]),
    "graph has the shape (90, 30)": lambda p: cluster(p.words),
    "graph holds no edges and no vertices": lambda p: cluster(nx.Graph()),
    "graph needs to be a path, not ''": lambda p: cluster(""),
    "absent.csv' does not exist": lambda p: cluster("absent.csv"),
    "graph lacks a vertex in row 5": lambda p: cluster(changed(p.edges, "target", 5, None)),
    "graph has a vertex that cannot be an id": lambda p: cluster(changed(p.edges, "target", 5, [1])),
    "graph has a vertex whose id is empty": lambda p: cluster(changed(p.edges, "target", 5, "")),
    "or a surrogate": lambda p: cluster(changed(p.edges, "target", 5, "caf\udce9")),
    "graph.iloc[7]: the edge from": lambda p: cluster(changed(p.edges, "weight", 7, -2)),
    "ignore_weights=True": lambda p: cluster(changed(p.edges, "weight", 7, np.inf)),
    "weights='correlation'": lambda p: cluster(changed(p.edges, "weight", 7, -0.5)),
    "graph[1]: the edge from 'b' to 'c'": lambda p: cluster([("a", "b", 1), ("b", "c", -2)]),
    "graph: the edge from '0' to '1'": lambda p: cluster(-nx.to_scipy_sparse_array(nx.path_graph(5))),
    "graph.iloc[3]: the weight 'heavy' is not a number": lambda p: cluster(changed(p.edges, "weight", 3, "heavy")),
    "graph has no column 'calls' for weight_column": lambda p: cluster(p.edges, weight_column="calls"),
    "graph has no column 'a' for source_column": lambda p: cluster(p.edges, source_column="a"),
    "graph has no edge attribute 'calls'": lambda p: cluster(nx.path_graph(5), weight_column="calls"),
    "two_mode cannot be followed": lambda p: cluster(nx.path_graph(5), two_mode=True),
    "graph has fractions in the column 'age'": lambda p: cluster(p.people),
    "A table of vertices goes in features": lambda p: cluster(p.people.rename_axis("id").reset_index()),
    "if these are ids, pass its transpose": lambda p: cluster(np.array([[1000, 2000, 3000], [2000, 3000, 1000]])),
    "not all of its values are row numbers": lambda p: cluster(np.array([[0, 1, -1], [1, 2, 0]])),
    "numbered vertices that are out of order": lambda p: cluster(nx.from_pandas_edgelist(p.edges), p.words),
    "features is of type set": lambda p: cluster(p.edges, {1, 2}),
    "features has the key 0": lambda p: cluster(p.edges, {0: p.words}),
    "features has the shape (90, 0)": lambda p: cluster(p.edges, p.people[[]]),
    "features is an array of object": lambda p: cluster(p.edges, p.people.to_numpy()),
    "features has 50 rows": lambda p: cluster(p.edges, p.words[:50]),
    "features['words'] has 50 rows": lambda p: cluster(p.edges, {"people": p.people, "words": p.words[:50]}),
    "features.iloc[2]": lambda p: cluster(p.edges, changed(p.people, "age", 2, np.inf)),
    "No id in features (": lambda p: cluster(p.edges, p.people.rename(index="p{}".format)),
    "features has the vertex '0' (str)": lambda p: cluster(p.edges, p.people.rename(index=str)),
    "features.set_index('id')": lambda p: cluster(p.edges, p.people[::-1].rename_axis("id").reset_index()),
    "No vertex table has a column 'size'": lambda p: cluster(p.edges, p.people, drop_column="size"),
    "truth is of type int": lambda p: cluster(p.edges, truth=3),
    "k needs auto or a whole number of at least 1, not '0'": lambda p: cluster(p.edges, k=0),
    "k needs one value, not a list": lambda p: cluster(p.edges, k=[2, 3]),
    "K is 91": lambda p: cluster(p.edges, k=91),
    "There is no option 'seeds'; did you mean 'seed'?": lambda p: cluster(p.edges, seeds=3),
    "ignore_weights needs True or False": lambda p: cluster(p.edges, ignore_weights="no"),
    "alpha belongs to the paper method; add method='paper'": lambda p: cluster(p.edges, alpha=1),
    "resume and checkpoint_every need output": lambda p: cluster(p.edges, resume=True),
}


@pytest.fixture
def scratch(monkeypatch):
    folder = Path("scratch").absolute()
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.mark.parametrize("cause", MISTAKES)
def test_a_mistake_is_named_without_files_or_flags(cause, planted, scratch):
    with pytest.raises(ValueError, match=re.escape(cause)) as refusal:
        MISTAKES[cause](planted)
    assert not re.search(r"--\w|\s-k\b|gccfp-|, line \d", str(refusal.value))
    assert not any(scratch.iterdir())


def test_a_fit_that_is_too_large_is_a_memory_error(planted):
    with pytest.raises(MemoryError, match="GB|MB"):
        cluster(planted.edges, memory_limit=0.001)


def test_a_warning_points_at_the_callers_line(planted, capfd):
    with pytest.warns(UserWarning, match="^graph: 1 edge without a weight") as caught:
        cluster(changed(planted.edges, "weight", 0, np.nan), k=3, progress=False)
    assert caught[0].filename == __file__
    assert capfd.readouterr() == ("", "")


def test_the_next_call_works_after_a_warning_that_is_an_error(planted, assert_planted):
    with warnings.catch_warnings(), pytest.raises(UserWarning):
        warnings.simplefilter("error")
        cluster(changed(planted.edges, "weight", 0, np.nan), k=2)
    assert_planted(cluster(planted.edges, k=3).labels, planted.groups)


def test_shuffled_rows_beside_a_matrix_are_pointed_out(planted, assert_planted):
    edge_index = planted.edges[["source", "target"]].to_numpy().T
    with pytest.warns(UserWarning, match="joined by those numbers"):
        result = cluster(edge_index, planted.people[::-1], k=3)
    assert_planted(result.labels, planted.groups)


def test_an_earlier_clustering_among_the_features_is_pointed_out(planted):
    people = pd.concat([planted.people, cluster(planted.edges, k=3).labels], axis=1)
    with pytest.warns(UserWarning, match="'cluster'.*drop_column"):
        cluster(planted.edges, people, k=3)


def test_advice_counts_unnamed_columns_as_pandas_does(planted):
    stamped = pd.DataFrame(np.column_stack([1_600_000_000 + planted.edges.index, planted.edges.iloc[:, :2]]))
    with pytest.warns(UserWarning, match="source_column=1 target_column=2 confirms"):
        guessed = cluster(stamped, k=3)
    assert cluster(stamped, source_column=1, target_column=2, k=3).labels.equals(guessed.labels)
