"""Keywords are the command's options."""
import re
import subprocess

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import gccfp
import gccfp_engine


def test_every_option_in_the_help_is_a_keyword(planted):
    text = subprocess.check_output([gccfp_engine.find("Gccfp.Cli"), "cluster", "--help"], text=True)
    flags = set(re.findall(r"^  (?:-\w, )?--([a-z-]+)", text, re.MULTILINE)) - {"json", "quiet", "features"}
    assert len(flags) > 30
    keywords = ["lambda_" if flag == "lambda" else flag.replace("-", "_") for flag in flags]
    assert len(gccfp.cluster(planted.edges, k=3, **dict.fromkeys(keywords)).labels) == 90


@pytest.mark.parametrize("options, flags", [
    (dict(method="paper", alpha=2, lambda_=0.1, runs=2, seed=5, iterations=20),
     "--method paper --alpha 2 --lambda 0.1 --runs 2 --seed 5 --iterations 20"),
    (dict(graph_share=0.5, view_weight={"town": 0.25, "age": 1}, ignore_weights=True, no_report=False),
     "--graph-share 0.5 --view-weight town=0.25 --view-weight age=1 --ignore-weights"),
    (dict(drop_column="town", bins=4, missing=[-999], weights="distance"),
     "--drop-column town --bins 4 --missing=-999 --weights distance"),
])
def test_options_do_what_the_flags_do(options, flags, planted, command, assert_same):
    planted.edges.to_csv("edges.csv", index=False)
    planted.people.to_csv("people.csv", index_label="vertex")
    by_command = command("cluster", "edges.csv", "--features", "people.csv", "-k", 3, *flags.split())
    result = gccfp.cluster(planted.edges, planted.people, k=3, **options)
    assert_same(result, by_command)
    assert result.run["options"] == by_command.run["options"]


def test_columns_and_attributes_can_be_named(planted):
    expected = gccfp.cluster(planted.edges, k=3).strengths
    renamed = planted.edges.set_axis(["a", "b", "calls"], axis=1)
    graph = nx.from_pandas_edgelist(renamed, "a", "b", edge_attr=True)
    unnamed = planted.edges[["weight", "source", "target"]].set_axis(range(3), axis=1)
    for result in [
        gccfp.cluster(renamed[["calls", "a", "b"]], source_column="a", target_column="b", weight_column="calls", k=3),
        gccfp.cluster(unnamed, source_column=1, target_column=2, weight_column=0, k=3),
        gccfp.cluster(graph, weight_column="calls", k=3),
    ]:
        assert result.strengths.sort_index().equals(expected)


def test_true_and_false_answer_yes_and_no(planted):
    planted.edges[["source", "target"]].to_csv("edges.csv", index=False, header=False)
    with_header, without = (gccfp.cluster("edges.csv", header=header, k=3).run for header in (True, False))
    assert without["inputs"]["counts"]["edge_records"] == with_header["inputs"]["counts"]["edge_records"] + 1


def test_two_kinds_of_vertex(planted, command, assert_same):
    ratings = planted.edges[["source", "target"]].set_axis(["user", "film"], axis=1)
    users = planted.people.loc[ratings.user.unique()].rename_axis("user")
    ratings.to_csv("ratings.csv", index=False)
    users.to_csv("users.csv")
    result = gccfp.cluster(ratings, users, two_mode=True, k=3)
    assert_same(result, command("cluster", "ratings.csv", "--features", "users.csv", "--two-mode", "-k", 3))
    assert {"user:30", "film:30"} <= set(result.labels.index)
    edge_index = ratings.to_numpy().T
    for graph in edge_index, scipy.sparse.coo_matrix((np.ones(len(ratings)), edge_index)):
        labels = gccfp.cluster(graph, two_mode=True, k=3).labels
        assert labels["left:30"] == labels["right:30"] != labels["right:31"]
