"""Public graphs as users bring them, and what Leiden and Infomap make of their edges."""
import functools
import random
from pathlib import Path

import igraph
import numpy as np
from sklearn.metrics import adjusted_mutual_info_score

from baseline.folder import table
from datasets import shared

# The number of true groups in each.
EVERYDAY = {"caltech36": 8, "email-eu-core": 42, "polblogs": 2, "primary-school": 11, "pbmc68k": 10, "usps": 10,
            "aucs": 8, "lazega": 3, "acm-layers": 3, "yelp-layers": 3}
SECTIONS = {"dlpfc-151673": 7, "dlpfc-151510": 7, "dlpfc-151671-pca": 5, "her2st-h1": 7, "starmap-visual": 7,
            "starmap-mpfc-bz5": 4, "osmfish": 11, "merfish-0.04-pca": 8}

LEIDEN_ITERATIONS = 10
INFOMAP_TRIALS = 3

# Infomap would take many minutes on more.
MOST_INFOMAP_EDGES = 500_000


def applied(sets: dict[str, int]) -> list[tuple[str, Path, int]]:
    """The name, folder and true K of each set."""
    return [(name, shared(f"applied/{name}"), k) for name, k in sets.items()]


@functools.cache
def graph_of(folder: Path) -> igraph.Graph:
    """The merged edges of a data folder, with their weights if they have any."""
    edges = table(next(folder.glob("edges.tsv*")))
    graph = igraph.Graph.DataFrame(edges[["source", "target"]], directed=False, use_vids=False)
    graph.es["weight"] = edges.weight.astype(float) if "weight" in edges else 1.0
    return graph.simplify(combine_edges="max")


def leiden(graph: igraph.Graph, seed: int) -> igraph.VertexClustering:
    random.seed(seed)
    weights = "weight" if graph.is_weighted() else None
    return graph.community_leiden("modularity", weights=weights, n_iterations=LEIDEN_ITERATIONS)


def infomap(graph: igraph.Graph, seed: int) -> igraph.VertexClustering:
    random.seed(seed)
    return graph.community_infomap(edge_weights="weight", trials=INFOMAP_TRIALS)


@functools.cache
def rival_ami(folder: Path, method: str, seeds: int) -> float | None:
    """The mean AMI × 100 of "leiden" or "infomap" over the labelled vertices, each by its first label."""
    graph = graph_of(folder)
    if method == "infomap" and graph.ecount() > MOST_INFOMAP_EDGES:
        return None
    labels = table(folder / "labels.tsv").drop_duplicates("vertex").set_index("vertex").label
    truth = labels.reindex(graph.vs["name"])
    known = truth.notna().to_numpy()
    found = [(leiden if method == "leiden" else infomap)(graph, seed).membership for seed in range(seeds)]
    return float(100 * np.mean([adjusted_mutual_info_score(truth[known], np.array(one)[known]) for one in found]))
