"""Both methods on the public sets, beside Leiden and k-means; an ablation; and overlap."""
from datasets import SETS, add_sets_option, chosen
from rivals import rivals
from tables import Table, mean, seconds
from tool import fits


def add_options(parser):
    add_sets_option(parser)
    parser.add_argument("--seeds", type=int, default=5, help="for both methods")
    parser.add_argument("--rival-seeds", type=int, default=3, help="for Leiden and k-means")
    parser.add_argument("--ablation-seeds", type=int, default=2, help="for the ablation")


def methods(options):
    def cells(results):
        return mean(results), mean(results, "ami"), seconds(mean(results, "seconds"))

    table = Table(f"NMI and AMI × 100 at the true K, and seconds a fit in a running process: means of {options.seeds} seeds. "
                  "`paper` prepares its matrices once for all seeds. "
                  f"Leiden (graph only) and k-means (features only) show NMI over {options.rival_seeds} seeds.",
                  "Set", "K", "Target", "Default NMI", "AMI", "Seconds", "`paper` NMI", "AMI", "Seconds", "Leiden", "k-means")
    for name, folder, k in chosen(options):
        table.row(name, k, SETS[name].target, *cells(fits(folder, k, options.seeds)), *cells(fits(folder, k, options.seeds, "paper")),
                  *rivals(folder, k, options.rival_seeds))
    table.mean_row()


def ablation(options):
    table = Table(f"The default method's NMI × 100 with parts left out: means of the same {options.ablation_seeds} seeds.",
                  "Set", "Start only", "Pooled (all)", "Equal view weights", "No propagation")
    for name, folder, k in chosen(options):
        def without(parts):
            return mean(fits(folder, k, options.ablation_seeds, omitted=parts))

        several_views = fits(folder, k, 1)[0]["views"] > 1
        table.row(name, without("Pooling"), without("Nothing"),
                  without("ViewWeights") if several_views else None, without("Propagation"))
    table.mean_row()


def overlap(options):
    table = Table(f"The default method's best-match F1 × 100: means of {options.seeds} seeds.", "Set", "`clusters.tsv`", "`memberships.tsv`", "Gain")
    for name, folder, k in chosen(options):
        hard, overlapping = (mean(fits(folder, k, options.seeds), score) for score in ("f1", "overlapping_f1"))
        table.row(name, hard, overlapping, overlapping - hard)
    table.mean_row()


PARTS = dict(methods=methods, ablation=ablation, overlap=overlap)
