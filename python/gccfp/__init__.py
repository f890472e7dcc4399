"""Finds the clusters in a graph whose vertices carry features.

    result = gccfp.cluster(edges, people)
    people["cluster"] = result.labels
"""
from ._api import cluster, load
from ._estimator import Clusterer
from ._results import Assignment, Result

__all__ = ["Assignment", "Clusterer", "Result", "cluster", "load"]
