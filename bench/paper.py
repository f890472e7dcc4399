"""The paper's study with the published method: its NMI table, sensitivity maps and convergence curves."""
from pathlib import Path

import numpy as np
import pandas as pd

from datasets import SETS, add_sets_option, chosen
from tables import Table, mean
from tool import ROOT, fits, gccfp, temporary

PRINTED = [name for name, known in SETS.items() if known.printed]


def add_options(parser):
    add_sets_option(parser)
    parser.add_argument("--seeds", type=int, default=10, help="runs for each set of the NMI table")
    parser.add_argument("--iterations", type=int, default=300, help="the most for each point of the maps")
    parser.add_argument("--images", type=Path, default=ROOT / "docs/images", help="the folder for the figures")


def new_figure(rows, columns, size):
    # Imported here so that the other benchmarks do not need matplotlib.
    from matplotlib.figure import Figure

    figure = Figure(figsize=size, layout="constrained")
    return figure, figure.subplots(rows, columns, squeeze=False).ravel()


def save(figure, path, description):
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=100)
    print(f"\n![{description}](images/{path.name})", flush=True)


def nmi(options):
    table = Table(f"The published method's NMI × 100 over {options.seeds} runs, beside the paper's figure.",
                  "Set", "K", "Printed", "Mean", "Deviation", "Best run", "Lowest objective", "Mean − printed", "Mean accuracy")
    for name, folder, k in chosen(options, PRINTED):
        results, printed = fits(folder, k, options.seeds, "paper"), SETS[name].printed
        scores = pd.Series([result["nmi"] for result in results])
        kept = min(results, key=lambda result: result["objective"][-1])
        table.row(name, k, printed, scores.mean(), scores.std(), scores.max(), kept["nmi"], printed and scores.mean() - printed, mean(results, "accuracy"))


def sensitivity(options):
    name, folder, k = chosen(options, ["facebook"])[0]
    with temporary() as scratch:
        gccfp("sweep", folder, "-k", k, "--iterations", options.iterations, "-o", f"{scratch}/grid")
        points = pd.read_csv(f"{scratch}/grid/sweep.tsv", sep="\t")
    table = Table(f"Scores × 100 on {name} over the grid of α and λ, one run a point.", "Score", "Lowest", "Median", "Highest", "Highest at", "At α = 5, λ = 1")
    figure, panels = new_figure(1, 2, (10, 4.2))
    for panel, (score, title) in zip(panels, (("nmi", "NMI"), ("accuracy", "Accuracy"))):
        grid = 100 * points.pivot(index="alpha", columns="lambda", values=score)
        values = grid.stack()
        table.row(title, values.min(), values.median(), values.max(), "α = {:g}, λ = {:g}".format(*values.idxmax()), grid.loc[5, 1])
        image = panel.imshow(grid, origin="lower", cmap="Blues", aspect="auto")
        for (row, column), value in np.ndenumerate(grid):
            panel.text(column, row, f"{value:.1f}", ha="center", va="center", fontsize=9, color="white" if image.norm(value) > 0.6 else "black")
        panel.set_xticks(range(grid.shape[1]), [f"{value:g}" for value in grid.columns])
        panel.set_yticks(range(grid.shape[0]), [f"{value:g}" for value in grid.index])
        panel.set(title=f"{title} × 100 on {name}", xlabel="λ, the weight of feature propagation", ylabel="α, the weight of the graph")
    save(figure, options.images / "sensitivity.png", f"NMI and accuracy on {name} for each α and λ")


def convergence(options):
    sets = chosen(options, PRINTED)
    table = Table("Convergence of the first run. A rise is relative to the objective.", "Set", "Iterations", "Within 1% of the last objective after", "Largest rise")
    rows = -(-len(sets) // 3)
    figure, panels = new_figure(rows, 3, (10, 2.6 * rows))
    for panel, (name, folder, k) in zip(panels, sets):
        objective = np.array(fits(folder, k, 1, "paper")[0]["objective"])
        rise = (np.diff(objective) / objective[:-1]).max()
        table.row(name, len(objective), int(np.argmax(objective <= 1.01 * objective[-1])) + 1, f"{rise:.0e}" if rise > 0 else "none")
        # The first iterations fall by orders of magnitude, and would flatten the rest on a linear axis.
        panel.semilogy(np.arange(1, len(objective) + 1), objective)
        panel.set_title(name)
        panel.grid(alpha=0.3)
        panel.spines[["top", "right"]].set_visible(False)
    for panel in panels[len(sets):]:
        panel.remove()
    figure.supxlabel("Iteration", fontsize=11)
    figure.supylabel("Objective", fontsize=11)
    save(figure, options.images / "convergence.png", "The objective at each iteration")


PARTS = dict(nmi=nmi, sensitivity=sensitivity, convergence=convergence)
