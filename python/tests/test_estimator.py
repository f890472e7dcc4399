"""The habits that scikit-learn expects."""
import networkx as nx
import numpy as np
import pytest
from sklearn.base import clone
from sklearn.neighbors import KNeighborsTransformer
from sklearn.pipeline import make_pipeline

import gccfp


def test_fit_predict_gives_the_labels_of_cluster(planted):
    labels = gccfp.Clusterer(3, seed=2, runs=2).fit_predict(planted.edges, features=planted.people)
    assert isinstance(labels, np.ndarray)
    assert labels.tolist() == gccfp.cluster(planted.edges, planted.people, k=3, seed=2, runs=2).labels.tolist()


def test_parameters_are_cloned_and_set():
    original = gccfp.Clusterer(drop_column=["club"]).fit(nx.karate_club_graph())
    copy = clone(original).set_params(k=3, method="paper")
    assert not hasattr(copy, "labels_")
    assert original.get_params() == {"k": None, "seed": 0, "drop_column": ["club"]}
    assert copy.get_params() == {"k": 3, "seed": 0, "drop_column": ["club"], "method": "paper"}
    assert copy.fit(nx.karate_club_graph()).result_.run["options"]["method"] == "paper"


def test_it_ends_a_pipeline(planted, assert_planted):
    points = np.random.default_rng(0).normal(size=(90, 3)) + 10 * np.eye(3)[planted.groups]
    pipeline = make_pipeline(KNeighborsTransformer(n_neighbors=15, mode="connectivity"), gccfp.Clusterer(3))
    assert_planted(pipeline.fit_predict(points), planted.groups)


def test_features_in_the_place_of_y_are_refused(planted):
    with pytest.raises(ValueError, match="pass them as features="):
        gccfp.Clusterer().fit(planted.edges, planted.people)
