"""The public data sets, and edited copies of a data folder."""
import os
import sys
from pathlib import Path
from typing import NamedTuple

from baseline.folder import table
from tool import ROOT


class Known(NamedTuple):
    k: int
    target: int  # the NMI × 100 that the default method aims for
    printed: float | None = None  # the paper's NMI × 100


SETS = {
    "cornell": Known(5, 41, 29.7),
    "texas": Known(5, 38, 34.0),
    "washington": Known(5, 40, 35.9),
    "wisconsin": Known(5, 47, 47.0),
    "wiki": Known(17, 54, 46.3),
    "facebook": Known(191, 70, 67.2),
    "twitter-small": Known(132, 73),
    "dip": Known(200, 85),
    "biogrid": Known(200, 85),
    "cora": Known(7, 55),
    "citeseer": Known(6, 43),
    "amazon-photo": Known(8, 66),
    "blogcatalog": Known(6, 77),
    "acm-views": Known(3, 73),
    "dblp-views": Known(4, 76),
    "chameleon": Known(5, 11),
    "coauthor-physics": Known(5, 59),
}


def shared(relative):
    path = Path(os.environ.get("GCCFP_SHARED", ROOT.parent / "shared")).resolve() / relative
    if not path.exists():
        sys.exit(f"{path} does not exist. Set GCCFP_SHARED to the folder that holds {relative}; see bench/README.md.")
    return path


def add_sets_option(parser):
    parser.add_argument("--sets", nargs="+", choices=SETS, metavar="SET", help="use these sets in place of each table's own")


def chosen(options, usual=SETS):
    """The name, folder and true K of each set that a table should hold."""
    return [(name, shared(f"data/{name}"), SETS[name].k) for name in options.sets or usual]


def read_tables(folder):
    """A data folder's tables by name, such as edges, labels and features.terms."""
    return {path.name.split(".tsv")[0]: table(path) for path in sorted(folder.glob("*.tsv*"))}


def views(tables):
    return {name: rows for name, rows in tables.items() if name.startswith("features")}


def write_tables(tables, folder):
    folder.mkdir()
    for name, rows in tables.items():
        rows.to_csv(folder / f"{name}.tsv", sep="\t", index=False, quoting=3)
    return folder
