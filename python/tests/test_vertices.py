"""Results are indexed by the user's own objects, in the user's order."""
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gccfp

AWKWARD = ["007", "7", "NA", "nan", "# note", "% note", '"quoted"', "tab\there", "two\nlines", "cr\rhere", " padded ",
           "naïve 東京", "source", "target", "-k", "```", "\\"]


class Person:
    """Its text is its address in memory."""


OBJECTS = {
    "integers": [1000 - 7 * number for number in range(90)],
    "large integers": [2**62 + number for number in range(90)],
    "negative integers": [-number for number in range(90)],
    "strings": AWKWARD + [f"v{number}" for number in range(90 - len(AWKWARD))],
    "strings like reals": [f"{number}.0" for number in range(90)],
    "tuples": [(number // 10, f"seat {number % 10}") for number in range(90)],
    "mixed": [number if number % 2 else f"v{number}" for number in range(90)],
    "dates": list(pd.date_range("2024-01-01", periods=90)),
    "sets": [frozenset({number, "x"}) for number in range(90)],
    "objects": [Person() for _ in range(90)],
}


@pytest.mark.filterwarnings("ignore:.*differ only")
@pytest.mark.parametrize("objects", OBJECTS.values(), ids=OBJECTS)
def test_vertices_come_back_as_they_went_in(objects, planted, assert_planted):
    edges = planted.edges.assign(**{end: [objects[row] for row in planted.edges[end]] for end in ("source", "target")})
    people = planted.people.set_axis(pd.Index(objects, tupleize_cols=False))
    graph = nx.Graph()
    graph.add_nodes_from(objects)
    graph.add_edges_from(zip(edges.source, edges.target))
    from_networkx = igraph.Graph.from_networkx(graph)
    for inputs in (edges, people), (graph,), (from_networkx,):
        result = gccfp.cluster(*inputs, k=3)
        assert result.labels.index.tolist() == objects
        assert [*map(type, result.labels.index)] == [*map(type, objects)]
        assert result.memberships["vertex"].drop_duplicates().tolist() == objects
        assert result.run["inputs"]["edges"] == len(edges)
        assert_planted(result.labels, planted.groups)


def test_labels_join_a_shuffled_frame(planted, assert_planted):
    people = planted.people.sample(frac=1, random_state=0)
    people["cluster"] = gccfp.cluster(planted.edges, people, k=3).labels
    assert people["cluster"].dtype == np.int64
    assert_planted(people["cluster"], people["town"])


def test_labels_join_a_frame_with_a_multi_index(planted, assert_planted):
    graph = nx.relabel_nodes(nx.from_pandas_edgelist(planted.edges), dict(enumerate(OBJECTS["tuples"])))
    people = planted.people.set_axis(pd.MultiIndex.from_tuples(OBJECTS["tuples"]))
    people["cluster"] = gccfp.cluster(graph, people, k=3).labels
    assert_planted(people["cluster"], people["town"])


def test_edges_alone_give_numbers_in_order(planted):
    assert gccfp.cluster(planted.edges[::-1], k=3).labels.index.tolist() == list(range(90))


def test_a_vertex_without_edges_is_kept(planted):
    people = pd.concat([planted.people, planted.people[:1].set_axis([90])])
    edge_index = planted.edges[["source", "target"]].to_numpy().T
    for inputs in (planted.edges, people), (edge_index, np.vstack([planted.words, planted.words[:1]])):
        assert gccfp.cluster(*inputs, k=3).labels.index.tolist() == list(range(91))


def test_the_index_of_the_features_names_the_rows_of_an_edge_index(planted, assert_planted):
    people = planted.people.rename(index="p{}".format)
    result = gccfp.cluster(planted.edges[["source", "target"]].to_numpy().T, people, k=3)
    assert result.labels.index.equals(people.index)
    assert_planted(result.labels, planted.groups)


def test_id_column_names_the_vertices(planted, assert_planted):
    names = [f"p{number}" for number in range(90)]
    edges = planted.edges.assign(source="p" + planted.edges.source.map(str), target="p" + planted.edges.target.map(str))
    graph = igraph.Graph(planted.edges[["source", "target"]].to_numpy().tolist(), vertex_attrs={"who": names})
    for inputs in (edges, planted.people.assign(who=names)), (graph,):
        result = gccfp.cluster(*inputs, id_column="who", k=3)
        assert result.labels.index.tolist() == names
        assert_planted(result.labels, planted.groups)


def test_an_edge_between_source_and_target_is_no_header():
    graph = nx.relabel_nodes(nx.karate_club_graph(), {0: "source", 1: "target"})
    for edges in graph, nx.to_pandas_edgelist(graph):
        assert gccfp.cluster(edges, k=2).run["inputs"]["edges"] == graph.number_of_edges()
