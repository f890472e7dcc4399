"""What a user gets from one source alone: Leiden on the graph, and k-means on the features."""
import functools
import random

import igraph
import numpy as np
import scipy.sparse as sp
from sklearn.cluster import KMeans
from sklearn.decomposition import TruncatedSVD
from sklearn.feature_extraction.text import TfidfTransformer
from sklearn.preprocessing import normalize

from baseline.folder import load, nmi


def leiden(graph, seed, iterations=-1):
    """It maximises modularity and picks its own K. By default it runs until nothing changes."""
    random.seed(seed)
    return graph.community_leiden("modularity", n_iterations=iterations)


def k_means(features, k, seed):
    weighted = TfidfTransformer().fit_transform(features)
    reduced = TruncatedSVD(min(max(k, 16), features.shape[1] - 1), random_state=seed).fit_transform(weighted)
    return KMeans(k, n_init=10 if k < 50 else 2, random_state=seed).fit_predict(normalize(reduced))


@functools.cache
def rivals(folder, k, seeds):
    """The mean NMI × 100 of Leiden and of k-means."""
    data = load(folder)
    graph = igraph.Graph(len(data.ids), np.transpose(sp.triu(data.adjacency, 1).nonzero()).tolist())
    features = sp.hstack(list(data.views.values())).tocsr()
    scores = [(nmi(data.truth, leiden(graph, seed).membership), nmi(data.truth, k_means(features, k, seed))) for seed in range(seeds)]
    return tuple(np.mean(scores, axis=0))
