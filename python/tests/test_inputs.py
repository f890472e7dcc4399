"""Each kind of input gives what the command gives for the same data in files."""
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import gccfp


def adjacency(edges):
    upper = scipy.sparse.coo_matrix((edges.weight, (edges.source, edges.target)), shape=(90, 90))
    return (upper + upper.T).tocsr()


def network(planted):
    graph = nx.Graph()
    graph.add_nodes_from(planted.people.to_dict("index").items())
    graph.add_weighted_edges_from(planted.edges.itertuples(index=False))
    return graph


def write_tables(edges, people):
    edges.to_csv("edges.csv", index=False)
    people.to_csv("people.csv", index_label="vertex")
    return "edges.csv", "--features", "people.csv"


WEIGHTED = {
    "frame": lambda edges: edges,
    "frame without names": lambda edges: edges.set_axis(range(3), axis=1),
    "frame with its ends last": lambda edges: edges[["weight", "source", "target"]],
    "frame indexed by its ends": lambda edges: edges.set_index(["source", "target"]),
    "frame of nullable types": lambda edges: edges.convert_dtypes(),
    "frame of categories": lambda edges: edges.astype({"source": "category", "target": "category"}),
    "frame of mixed types": lambda edges: edges.astype({"source": float, "target": np.uint8, "weight": np.float32}),
    "tuples": lambda edges: list(edges.itertuples(index=False, name=None)),
    "zip": lambda edges: zip(edges.source, edges.target, edges.weight),
    "networkx's edges": lambda edges: nx.from_pandas_edgelist(edges, edge_attr=True).edges(data=True),
    "array of rows": lambda edges: edges.to_numpy(),
    "networkx": lambda edges: nx.from_pandas_edgelist(edges, edge_attr=True),
    "networkx, directed": lambda edges: nx.from_pandas_edgelist(edges, edge_attr=True, create_using=nx.MultiDiGraph),
    "igraph": lambda edges: igraph.Graph.DataFrame(edges, directed=False, use_vids=True),
    "csr": adjacency,
    "coo, one triangle": lambda edges: scipy.sparse.triu(adjacency(edges)).tocoo(),
    "csc array": lambda edges: scipy.sparse.csc_array(adjacency(edges)),
    "dense": lambda edges: adjacency(edges).toarray(),
    "dense, odd layout": lambda edges: np.asfortranarray(adjacency(edges).toarray().astype(">f2")),
    "adjacency frame": lambda edges: pd.DataFrame(adjacency(edges).toarray()),
    "path": lambda edges: Path("edges.csv"),
}


def test_every_form_of_a_weighted_graph(planted, command, assert_same, assert_planted):
    by_command = command("cluster", *write_tables(planted.edges, planted.people), "-k", 3)
    for name, convert in WEIGHTED.items():
        print(name)
        result = gccfp.cluster(convert(planted.edges), planted.people, k=3)
        assert_same(result, by_command)
        assert_planted(result.labels.sort_index(), planted.groups)


def test_every_form_of_an_unweighted_graph(planted, command, assert_same):
    ends = planted.edges[["source", "target"]]
    by_command = command("cluster", *write_tables(ends, planted.people))
    edge_index = ends.to_numpy().T
    both_ways = np.hstack([edge_index, edge_index[::-1]])
    for graph in ends, edge_index, both_ways, edge_index.tolist(), edge_index.T, adjacency(planted.edges) > 0:
        assert_same(gccfp.cluster(graph, planted.people), by_command)


def test_the_attributes_of_a_graph_object_are_features(planted, command, assert_same):
    graph = network(planted)
    del graph.nodes[4]["age"], graph.nodes[5]["town"]
    graph.add_node(90, town="Ayr", age=31.5)
    nx.write_graphml(graph, "people.graphml")
    by_command = command("cluster", "people.graphml", "-k", 3)
    for made in graph, igraph.Graph.Read_GraphML("people.graphml"):
        result = gccfp.cluster(made, k=3)
        assert_same(result, by_command)
        assert {view["name"] for view in result.run["inputs"]["views"]} == {"town", "age"}


def test_columns_are_typed_as_in_a_file(planted, command, assert_same):
    groups = planted.groups
    people = planted.people.assign(
        member=groups == 1,
        floor=groups + 1,
        rooms=(groups + 2).astype("Int64").mask(groups.index % 7 == 0),
        team=groups.map({0: "red", 1: "green", 2: None}).astype("category"),
        joined=pd.Timestamp("2020-01-01") + pd.to_timedelta(groups * 300 + groups.index, unit="D"),
        height=(1.5 + groups / 10 + groups.index / 1000).astype(np.float32),
        likes=[["tea", "jam", "oats", "figs"][group:group + 2] for group in groups])
    people.loc[3, "age"] = np.nan
    by_command = command("cluster", *write_tables(planted.edges, people), "-k", 3)
    result = gccfp.cluster(planted.edges, people, k=3)
    assert_same(result, by_command)
    types = [{column["name"]: column["type"] for column in run["inputs"]["columns"]}
             for run in (result.run, by_command.run)]
    assert types[0] == types[1]
    assert {"category", "number", "date", "list"} <= set(types[0].values())


@pytest.mark.parametrize("kind", ["counts", "embedding", "few columns"])
def test_arrays_of_features(kind, planted, command, assert_same):
    noisy = planted.words + np.random.default_rng(0).normal(0, 0.1, planted.words.shape)
    matrix = {"counts": planted.words, "embedding": noisy, "few columns": noisy[:, :2]}[kind]
    planted.edges.to_csv("edges.csv", index=False)
    np.save("matrix.npy", matrix)
    by_command = command("cluster", "edges.csv", "--features", "matrix.npy", "-k", 3)
    for graph in planted.edges, adjacency(planted.edges):
        result = gccfp.cluster(graph, matrix, k=3)
        assert_same(result, by_command)
        assert result.labels.index.tolist() == list(range(90))


def test_a_dict_of_views(planted, command, assert_same):
    words = scipy.sparse.csr_matrix(planted.words)
    write_tables(planted.edges, planted.people)
    scipy.sparse.save_npz("words.npz", words)
    by_command = command("cluster", "edges.csv", "--features=profile=people.csv", "--features=words=words.npz", "-k", 3)
    for views in {"profile": planted.people, "words": words.tocsc()}, {"profile": "people.csv", "words": words}:
        result = gccfp.cluster(planted.edges, views, k=3)
        assert_same(result, by_command)
        assert set(result.run["view_weights"]) == {"profile", "words"}


def test_the_sample_as_frames_of_vertex_and_feature(repository, command, assert_same):
    sample = repository / "samples/dishes"
    views = {view: pd.read_csv(sample / f"features.{view}.tsv", sep="\t") for view in ("ingredients", "techniques")}
    truth = pd.read_csv(sample / "labels.tsv", sep="\t", index_col="vertex")["label"]
    by_command = command("cluster", sample)
    for result in gccfp.cluster(pd.read_csv(sample / "edges.tsv", sep="\t"), views, truth=truth), gccfp.cluster(sample):
        assert_same(result, by_command)
        assert result.run["scores"] == by_command.run["scores"]


def test_features_alone(planted, command, assert_same):
    planted.people.to_csv("features.csv", index_label="vertex")
    assert_same(gccfp.cluster(None, planted.people, k=3), command("cluster", "features.csv", "-k", 3))


def test_a_column_of_vectors_is_a_column_for_each_item(planted):
    vectors = planted.words + np.random.default_rng(0).normal(0, 0.1, planted.words.shape)
    packed = gccfp.cluster(planted.edges, pd.DataFrame({"x": list(vectors)}), k=3)
    spread = gccfp.cluster(planted.edges, pd.DataFrame(vectors).add_prefix("x "), k=3)
    assert packed.strengths.equals(spread.strengths)


def test_text_with_undecodable_bytes_is_still_a_feature(planted):
    result = gccfp.cluster(planted.edges, planted.people.replace("Ayr", "Ayr\udce9"), k=3)
    assert "town=Ayr\\udce9" in set(result.descriptions["feature"])


def test_repeated_edges_count_as_in_a_file(planted, command, assert_same):
    ends = planted.edges[["source", "target"]]
    repeated = pd.concat([ends, ends[::3]])
    by_command = command("cluster", *write_tables(repeated, planted.people), "-k", 3)
    assert by_command.run["inputs"]["weighted"]
    for graph in repeated, nx.from_pandas_edgelist(repeated, create_using=nx.MultiGraph):
        assert_same(gccfp.cluster(graph, planted.people, k=3), by_command)


def test_every_form_of_truth(planted):
    groups = planted.groups
    groups.to_csv("groups.csv", index_label="vertex", header=["label"])
    forms = "groups.csv", groups[::-1], groups.to_dict(), groups.to_numpy(), [f"group {group}" for group in groups]
    scores = [gccfp.cluster(planted.edges, k=3, truth=truth).run["scores"]["nmi"] for truth in forms]
    assert scores[0] > 0.8
    assert scores == pytest.approx([scores[0]] * len(forms))


def test_the_inputs_are_left_as_they_were(planted):
    edges, people, graph = planted.edges.copy(), planted.people.copy(), network(planted)
    gccfp.cluster(edges, people, k=3)
    gccfp.cluster(graph, k=3)
    assert edges.equals(planted.edges) and people.equals(planted.people)
    assert nx.utils.graphs_equal(graph, network(planted))
