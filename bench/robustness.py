"""The default method when a source is weak, spoilt or random; planted K; and assigning held-out vertices."""
from pathlib import Path

import numpy as np
import pandas as pd

from datasets import add_sets_option, chosen, read_tables, views, write_tables
from rivals import rivals
from tables import Table, mean
from tool import fits, gccfp, generate, temporary

# Edge noise and feature noise, from signal in the features alone to signal in the graph alone.
NOISES = (1, 0.65), (0.85, 0.68), (0.75, 0.72), (0.68, 0.76), (0.62, 0.82), (0.56, 0.9), (0.5, 1)
COMPARED = "Default", "Leiden", "k-means", "Lead over the better"


def add_options(parser):
    add_sets_option(parser)
    parser.add_argument("--seeds", type=int, default=5, help="fits, generated graphs or splits for each figure")
    parser.add_argument("--vertices", type=int, default=3000, help="of a generated graph")
    parser.add_argument("--planted", type=int, nargs="+", default=[3, 12, 60], metavar="K", help="the numbers of clusters to recover")


def compare(folders, k, seeds):
    ours, leiden, k_means = np.mean([(mean(fits(folder, k, seeds)), *rivals(folder, k, seeds)) for folder in folders], axis=0)
    return ours, leiden, k_means, ours - max(leiden, k_means)


def vertices_of(tables):
    return np.unique(pd.concat([tables["edges"].source, tables["edges"].target, *(view.vertex for view in views(tables).values())]).unique())


def signal(options):
    table = Table(f"NMI × 100 on synthetic graphs of {options.vertices:,} vertices with hubs and 8 unequal clusters: means of {options.seeds} graphs.",
                  "Edge noise", "Feature noise", *COMPARED)
    for edges, features in NOISES:
        folders = [generate(vertices=options.vertices, k=8, degree_skew=0.8, size_skew=0.5, edge_noise=edges, feature_noise=features, seed=seed)
                   for seed in range(options.seeds)]
        table.row(f"{edges:.0%}", f"{features:.0%}", *compare(folders, 8, seeds=1))


def spoilt(options):
    table = Table(f"NMI × 100 on real graphs with one source made random: means of {options.seeds} seeds.", "Set", "Change", *COMPARED)
    for name, folder, k in chosen(options, ("cora", "amazon-photo")):
        tables, random = read_tables(folder), np.random.default_rng(0)
        vertices, edges = vertices_of(tables), tables["edges"]
        other = dict(zip(vertices, random.permutation(vertices)))
        ends = random.permutation(np.concatenate([edges.source, edges.target])).reshape(2, -1)  # keeps the degrees
        changes = {"features shuffled": {view: rows.assign(vertex=rows.vertex.map(other)) for view, rows in views(tables).items()},
                   "edges rewired": {"edges": edges.assign(source=ends[0], target=ends[1])}}
        for change, changed in changes.items():
            with temporary() as scratch:
                table.row(name, change, *compare([write_tables(tables | changed, Path(scratch, "graph"))], k, options.seeds))


def random_views(options):
    table = Table(f"The default method's NMI × 100 with a random view added: means of {options.seeds} seeds.",
                  "Set", "As it is", "With 20 of 500 random features", "Change", "With one of two random values", "Change")
    for name, folder, k in chosen(options, ("cora", "dblp-views", "facebook")):
        tables, random = read_tables(folder), np.random.default_rng(0)
        vertices, plain, cells = vertices_of(tables), mean(fits(folder, k, options.seeds)), []
        for each, features in (20, 500), (1, 2):
            view = pd.DataFrame([(vertex, f"r{feature}") for vertex in vertices for feature in random.choice(features, each, replace=False)],
                                columns=["vertex", "feature"])
            with temporary() as scratch:
                noisy = mean(fits(write_tables(tables | {"features.random": view}, Path(scratch, "graph")), k, options.seeds))
            cells += noisy, noisy - plain
        table.row(name, plain, *cells)


def planted(options):
    table = Table(f"`-k auto` on {options.seeds} synthetic graphs of {options.vertices:,} vertices with clear clusters.", "Planted K", "K chosen", "NMI × 100")
    for k in options.planted:
        results = [fits(generate(vertices=options.vertices, k=k, features=600, seed=seed), None, 1)[0] for seed in range(options.seeds)]
        table.row(k, ", ".join(str(result["k"]) for result in results), mean(results))


def held_out(tables, k, method, seed):
    """The NMI × 100 of nine tenths of the vertices when fitted, and of the rest when assigned."""
    vertices, edges = vertices_of(tables), tables["edges"]
    new = np.random.default_rng(seed).choice(vertices, len(vertices) // 10, replace=False)
    is_new = {name: rows.vertex.isin(new) for name, rows in tables.items() if name != "edges"} | {"edges": edges.source.isin(new) | edges.target.isin(new)}
    with temporary() as scratch:
        known, later = (write_tables({name: rows[is_new[name] == side] for name, rows in tables.items()}, Path(scratch, str(side))) for side in (False, True))
        fitted = gccfp("cluster", known, "-k", k, "--method", method, "--seed", seed, "--no-report", "-o", f"{scratch}/fitted")
        assigned = gccfp("assign", f"{scratch}/fitted", later, "-o", f"{scratch}/assigned")
    return 100 * fitted["scores"]["nmi"], 100 * assigned["scores"]["nmi"]


def assign(options):
    table = Table(f"NMI × 100 with a tenth of the vertices left out of the fit and then assigned: means of {options.seeds} splits.",
                  "Set", "Method", "Fitted", "Assigned", "Difference")
    for name, folder, k in chosen(options, ("cora", "dblp-views")):
        tables = read_tables(folder)
        for method in "auto", "paper":
            fitted, assigned = np.mean([held_out(tables, k, method, seed) for seed in range(options.seeds)], axis=0)
            table.row(name, f"`{method}`", fitted, assigned, assigned - fitted)


PARTS = dict(signal=signal, spoilt=spoilt, views=random_views, planted=planted, assign=assign)
