"""The two ways to a result: fitting one, and loading one."""
from pathlib import Path
from typing import Any

from . import _call
from ._folders import Folder
from ._inputs import hand_over
from ._paths import PathLike, full_path
from ._results import Result
from ._vertices import Vertices

_NEVER_SECONDS = 1e9


def cluster(graph: Any, features: Any = None, *, k: int | None = None, seed: int = 0, truth: Any = None,
            progress: bool = True, **options: Any) -> Result:
    """Finds the clusters in a graph whose vertices carry features.

    Args:
        graph: A data frame of edges, a networkx or igraph graph (whose vertex attributes are features), a square
            matrix, an edge_index array, or a path. None clusters by the features alone.
        features: A data frame indexed by vertex, an array or sparse matrix with a row for each vertex, a path, or a
            dict of these by the names of their views.
        k: The number of clusters; None chooses it from the data.
        seed: The seed of the first run.
        truth: True groups to score against, as a Series, a dict, an array or a path. They never reach the fit.
        progress: Whether a long fit prints its progress to standard error.
        options: Any other option that `gccfp cluster --help` lists, with underscores: runs=5, drop_column=["age"],
            view_weight={"words": 0.5}, ignore_weights=True, lambda_=0.1.

    Raises:
        ValueError: The input or an option cannot be used.
        MemoryError: The fit needs more memory than there is.
    """
    options.update(k=k, seed=seed, truth=truth)
    output = options.pop("output", None)
    if output is None:
        if options.get("resume") or options.get("checkpoint_every") is not None:
            raise ValueError("resume and checkpoint_every need output, the folder beside which a checkpoint is kept.")
        # Nobody could resume from a scratch folder.
        options["checkpoint_every"] = _NEVER_SECONDS
    vertices = Vertices()
    with _call.start("cluster") as call:
        if output is not None:
            call.ask_here("writable", full_path(output, "output"))
        arguments = hand_over(call, vertices, graph, features, options)
        written = call.run(arguments, output, progress)
        result = Result(Folder(written), vertices, call.wording)
    if output is not None:
        # The command's folder does not yet say which vertices are numbers or tuples.
        result.save(output)
    return result


def load(folder: PathLike) -> Result:
    """Reads a folder that `Result.save` or `gccfp cluster` wrote.

    Raises:
        ValueError: The folder is no result, is damaged, or is from a newer version of gccfp.
    """
    path = full_path(folder, "folder")
    with _call.start("cluster") as call:
        call.ask_here("check", path)
        stored = Folder(Path(path))
        if stored.manifest["kind"] != "clustering":
            raise ValueError(f"'{path}' holds only assigned vertices; load the result that they were assigned to.")
        return Result(stored, stored.read_vertices(path), call.wording)
