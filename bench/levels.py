"""The default without -k: its level, its best level and how steady K is, beside the true K, Leiden and Infomap."""
from argparse import ArgumentParser, Namespace
from pathlib import Path
from statistics import fmean
from typing import Any

from applied import EVERYDAY, SECTIONS, applied, rival_ami
from datasets import SETS, shared
from tables import Table, mean
from tool import fits

COLUMNS = "Set", "True K", "K chosen", "Default level", "Best level", "At the true K"


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--seeds", type=int, default=3, help="fits for each figure")


def cells(name: str, folder: Path, k: int, seeds: int) -> tuple[Any, ...]:
    results = fits(folder, None, seeds)
    best = fmean(max(level["ami"] for level in result["levels"]) for result in results)
    counts = ", ".join(str(result["k"]) for result in results)
    return name, k, counts, mean(results, "ami"), best, mean(fits(folder, k, seeds), "ami")


def conclude(table: Table) -> None:
    counts = {row[0]: [int(count) for count in row[2].split(",")] for row in table.rows}
    unsteady = [name for name, found in counts.items() if max(found) > 1.5 * min(found) + 1]
    default, _, given = table.mean_row()[3:6]
    print(f"\nThe default level reaches {default / given:.1%} of the mean at the true K. "
          f"The largest K exceeds 1.5 times the smallest, plus one, on: {', '.join(unsteady) or 'none'}.")


def on_applied(options: Namespace) -> None:
    table = Table(f"AMI × 100 on graphs as users bring them: means of {options.seeds} seeds.",
                  *COLUMNS, "Leiden", "Infomap")
    for name, folder, k in applied(EVERYDAY | SECTIONS):
        rivals = (rival_ami(folder, method, options.seeds) for method in ("leiden", "infomap"))
        table.row(*cells(name, folder, k, options.seeds), *rivals)
    behind = [row[0] for row in table.rows if row[3] < max(row[6], row[7] or 0) - 3]
    conclude(table)
    print(f"More than 3 behind the better of Leiden and Infomap: {', '.join(behind) or 'none'}.")


def on_research(options: Namespace) -> None:
    table = Table(f"AMI × 100 on the research sets: means of {options.seeds} seeds.", *COLUMNS)
    for name, known in SETS.items():
        table.row(*cells(name, shared(f"data/{name}"), known.k, options.seeds))
    conclude(table)


PARTS = dict(applied=on_applied, research=on_research)
