"""Whether the default can be believed on a graph with an ordinary table: junk columns, noise, and strengths."""
from argparse import ArgumentParser, Namespace

import igraph
import numpy as np
import pandas as pd

from applied import EVERYDAY, SECTIONS, applied, leiden, rival_ami
from baseline.folder import table as read_table
from datasets import SETS, shared
from spoilt import JUNK, junk_table, structureless, weak_graph
from tables import Table, mean
from tool import fits, generate

# Edge noise and feature noise at which a good share of the vertices is in doubt.
DOUBTFUL = (0.62, 1), (0.68, 1), (0.75, 0.78), (1, 0.7), (1, 0.78)


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--seeds", type=int, default=3, help="fits for each figure")
    parser.add_argument("--structureless", type=int, default=40, help="random graphs with random tables")


def junk(table: Table, seeds: int) -> None:
    research = [(name, shared(f"data/{name}"), SETS[name].k) for name in ("cora", "cornell", "acm-views")]
    sets = applied(EVERYDAY) + research
    losses = {}
    for name, folder, k in sets:
        plain = mean(fits(folder, k, seeds), "ami")
        losses[name] = {kind: plain - mean(fits(folder, k, seeds, features=junk_table(folder, kind)), "ami")
                        for kind in JUNK}
    for kind, loss in pd.DataFrame(losses).iterrows():
        table.row(f"AMI lost to {kind} on {len(sets)} sets: mean; worst", f"{loss.mean():.1f}; {loss.max():.1f}", None)


def files(table: Table, seeds: int) -> None:
    quakers, yeast = shared("formats/gephi-csv/quakers"), shared("formats/bio/sif")
    friendships = pd.read_csv(quakers / "quaker-edges.csv").iloc[:, :2]
    interactions = pd.read_csv(yeast / "galFiltered.sif", sep=r"\s+", header=None)[[0, 2]].dropna()
    for name, edges, path, features in (
            ("quakers", friendships, quakers / "quaker-edges.csv", quakers / "quaker-nodes.csv"),
            ("yeast with its expression table", interactions, yeast / "galFiltered.sif", yeast / "galExpData.csv"),
            ("yeast, edges alone", interactions, yeast / "galFiltered.sif", None)):
        graph = igraph.Graph.DataFrame(edges, directed=False, use_vids=False).simplify()
        ours = mean(fits(path, None, seeds, features=features), "modularity")
        theirs = np.mean([leiden(graph, seed).modularity for seed in range(seeds)])
        table.row(f"Modularity of {name}, no options", f"{ours:.2f}", f"Leiden {theirs:.2f}")
    for name, folder, k in applied({name: EVERYDAY[name] for name in ("lazega", "caltech36")}):
        rival = rival_ami(folder, "leiden", seeds)
        table.row(f"AMI on {name}", mean(fits(folder, k, seeds), "ami"), f"Leiden {rival:.1f}")


def telling_number(table: Table, seeds: int) -> None:
    for vertices, signal in (300, 0.3), (3000, 0.3), (3000, 0.5):
        alone, helped = (mean(fits(weak_graph(vertices, signal, given), 3, seeds), "ami") for given in (False, True))
        table.row(f"AMI with a telling number: {vertices:,} vertices, {signal:.0%} of edges by group",
                  helped, f"edges alone {alone:.1f}")


def verdicts(table: Table, seeds: int, count: int) -> None:
    noise = [fits(folder, None, 1, detailed=True)[0] for folder in structureless(count)]
    labelled = [result for _, folder, _ in applied(EVERYDAY | SECTIONS) for result in fits(folder, None, seeds)]
    for name, results in ("Structureless inputs", noise), ("Fits of the labelled sets", labelled):
        denied = sum(result["structure"] == "none" for result in results)
        table.row(f"{name} called `none`, no options", f"{denied} of {len(results)}", None)
    strength = np.median([np.median(result["strengths"]) for result in noise])
    table.row("Median strength on structureless inputs", f"{strength:.2f}", None)


def strengths(table: Table, seeds: int) -> None:
    for edge_noise, feature_noise in DOUBTFUL:
        folder = generate(vertices=4000, k=5, edge_noise=edge_noise, feature_noise=feature_noise)
        truth = read_table(folder / "labels.tsv").set_index("vertex").label
        right = []
        for result in fits(folder, 5, seeds, detailed=True):
            groups = truth[result["vertices"]]
            meant = groups.groupby(np.array(result["labels"])).transform(lambda members: members.mode()[0])
            right += list((groups == meant)[np.abs(np.array(result["strengths"]) - 0.8) < 0.1])
        table.row(f"Right at strength 0.7 to 0.9; noise {edge_noise:.0%} in edges, {feature_noise:.0%} in features",
                  f"{np.mean(right):.0%}", None)


def checks(options: Namespace) -> None:
    table = Table("AMI is × 100, with K given. Added columns, random graphs and noisy graphs are synthetic. "
                  f"Means of {options.seeds} seeds.", "Check", "Default", "Beside")
    junk(table, options.seeds)
    files(table, options.seeds)
    telling_number(table, options.seeds)
    verdicts(table, options.seeds, options.structureless)
    strengths(table, options.seeds)


PARTS = dict(checks=checks)
