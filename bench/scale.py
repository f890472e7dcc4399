"""Large graphs: the paper's largest size, growth to 40 million edges, awkward shapes, com-dblp and MPI."""
import json
import time
from pathlib import Path

import igraph
import pandas as pd

from datasets import read_tables, shared, write_tables
from rivals import leiden
from tables import Table, seconds, times
from tool import BUILD, baseline, cluster, generate, paper_for, temporary

METHODS = {"`paper`, 20 iterations": paper_for(20), "Default": ()}
COSTS = "Seconds in all", "Seconds to fit", "Peak GB"

# The launcher listens on every interface, so it gets a private network that has only loopback.
MPIRUN = ["unshare", "-rn", "sh", "-c", 'ip link set lo up && exec "$@"', "-",
          "mpirun.openmpi", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none",
          "--mca", "pml", "ob1", "--mca", "btl", "self,vader", "--mca", "btl_vader_single_copy_mechanism", "none"]


def add_options(parser):
    parser.add_argument("--shrink", type=int, default=1, metavar="N", help="make every graph N times smaller, for a quick look")


def costs(run):
    return seconds(run["wall_seconds"]), seconds(run["fit_seconds"]), f"{run['peak_gb']:.2f}"


def ratios(run, other):
    return [times(run[key] / other[key]) for key in ("wall_seconds", "fit_seconds", "peak_gb")]


def nmi(run):
    return 100.0 * run["scores"]["nmi"]


def largest(options):
    vertices, edges, features, k = (max(size // options.shrink, least) for size, least in ((107_614, 1), (3_755_989, 1), (13_966, 200), (463, 4)))
    graph = generate(vertices=vertices, edges=edges, features=features, views=5, k=k, degree_skew=0.8, size_skew=0.5)
    table = Table(f"The published method on a synthetic graph of {vertices:,} vertices, {edges:,} edges, {features:,} features in 5 views and "
                  f"K = {k}, with hubs and unequal clusters.", "Program", "Seconds an iteration", "Speed-up over NumPy", "Peak GB")
    numpy = baseline("paper.py", graph, k, 2)
    numpy_pace, paces = (numpy["fit_seconds"] - numpy["setup_seconds"]) / 2, {}
    table.row("NumPy", seconds(numpy_pace), None, f"{numpy['peak_gb']:.2f}")
    for threads, name in (2, "gccfp, two threads"), (1, "gccfp, one thread"):
        # The difference of two runs leaves out preparing and describing.
        short, long = (cluster(graph, k, *paper_for(iterations), "--threads", threads) for iterations in (1, 7))
        paces[threads] = (long["fit_seconds"] - short["fit_seconds"]) / 6
        table.row(name, seconds(paces[threads]), times(numpy_pace / paces[threads]), f"{long['peak_gb']:.2f}")
    print(f"\nTwo threads are {times(paces[1] / paces[2])} as fast as one.")

    table = Table("The default method on the same graph.", "Method", *COSTS, "In all, in NumPy iterations", "NMI × 100", "Report, MB")
    run = cluster(graph, k)
    table.row("Default", *costs(run), run["wall_seconds"] / numpy_pace, nmi(run), run["report_mb"])


def sparse_graph(vertices):
    return generate(vertices=vertices, edges=20 * vertices, k=32)


def single_process(vertices, method, reuse=False):
    """A run on two threads. It is saved with the build, so that a change of the code discards it."""
    saved = BUILD / f"single-{vertices}-{'paper' if method else 'auto'}.json"
    if not (reuse and saved.exists()):
        saved.write_text(json.dumps(cluster(sparse_graph(vertices), 32, *method, "--threads", 2)))
    return json.loads(saved.read_text())


def growth(options):
    table = Table("From text files to results on two threads: synthetic graphs with 20 edges a vertex and K = 32.", "Method", "Vertices", *COSTS, "NMI × 100")
    for name, method in METHODS.items():
        runs = []
        for vertices in 200_000 // options.shrink, 2_000_000 // options.shrink:
            runs.append(single_process(vertices, method))
            table.row(name, vertices, *costs(runs[-1]), nmi(runs[-1]))
        table.row(name, "10×", *ratios(runs[1], runs[0]), None)


def shapes(options):
    leaves = 1_000_000 // options.shrink
    ordinary = generate(vertices=leaves + 1, edges=leaves, k=8, views=1, features_per_vertex=5)
    tables = read_tables(ordinary)
    view = next(name for name in tables if name.startswith("features"))
    features, vertices = tables[view], tables["labels"].vertex
    changes = {"A star": {"edges": pd.DataFrame(dict(source=vertices[0], target=vertices[1:]))},
               "A feature that all have": {view: features.assign(feature=features.feature.where(features.vertex.duplicated(), "all"))}}
    table = Table(f"Synthetic graphs of {leaves + 1:,} vertices, {leaves:,} edges and 5 features a vertex, at K = 8.",
                  "Method", "Graph", *COSTS, "Time / ordinary", "Memory / ordinary")
    with temporary() as scratch:
        graphs = {shape: write_tables(tables | changed, Path(scratch, shape)) for shape, changed in changes.items()}
        for name, method in METHODS.items():
            usual = cluster(ordinary, 8, *method)
            table.row(name, "Ordinary", *costs(usual), None, None)
            for shape, graph in graphs.items():
                run = cluster(graph, 8, *method)
                wall, _, memory = ratios(run, usual)
                table.row(name, shape, *costs(run), wall, memory)


def dblp(options):
    path = shared("formats/snap-edgelist/com-dblp.ungraph.txt.gz")
    edges = pd.read_csv(path, sep="\t", comment="#", header=None)
    with temporary() as scratch:
        if options.shrink > 1:
            path, edges = f"{scratch}/edges.tsv", edges[:len(edges) // options.shrink]
            edges.to_csv(path, sep="\t", header=False, index=False)
        graph = igraph.Graph.DataFrame(edges, directed=False, use_vids=False)
        table = Table(f"SNAP's com-dblp: {graph.vcount():,} vertices, {graph.ecount():,} edges and no features.", "Method", "Clusters", "Modularity", "Seconds to fit")
        run = cluster(path, None)
    table.row("Default, no options", run["k"] - len(run["empty_clusters"]), f"{run['scores']['modularity']:.3f}", seconds(run["fit_seconds"]))
    for name, iterations in ("igraph's Leiden, its default 2 iterations", 2), ("igraph's Leiden, 10 iterations", 10):
        started = time.perf_counter()
        found = leiden(graph, 0, iterations)
        elapsed = time.perf_counter() - started
        table.row(name, len(found), f"{graph.modularity(found.membership):.3f}", seconds(elapsed))


def mpi(options):
    vertices = 2_000_000 // options.shrink
    table = Table(f"Open MPI on one machine: {vertices:,} vertices, {20 * vertices:,} edges and K = 32. Ratios are to the single process.",
                  "Method", "Processes × threads", "Seconds in all", "Ratio", "Seconds to fit", "Ratio", "Peak GB of each", "Largest ratio",
                  "MB that all send an iteration", "NMI × 100")
    for name, method in METHODS.items():
        alone = single_process(vertices, method, reuse=True)
        for ranks in 1, 2, 4:
            run = alone if ranks == 1 else cluster(sparse_graph(vertices), 32, *method, "--threads", 1, launcher=[*MPIRUN, "-n", ranks])
            wall, fit, memory = ratios(run, alone)
            table.row(name, f"{ranks} × {2 if ranks == 1 else 1}", seconds(run["wall_seconds"]), wall, seconds(run["fit_seconds"]), fit,
                      ", ".join(f"{peak:.2f}" for peak in run["peaks_gb"]), memory, run["processes"]["bytes_per_iteration"] / 1e6, nmi(run))


PARTS = dict(largest=largest, growth=growth, shapes=shapes, dblp=dblp, mpi=mpi)
