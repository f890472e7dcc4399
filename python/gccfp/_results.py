"""A result folder's tables as pandas objects, indexed by the user's own vertices."""
import html
from functools import cached_property
from typing import Any, Literal

import numpy as np
import pandas as pd

from . import _call
from ._folders import Folder
from ._inputs import hand_over
from ._paths import PathLike, full_path
from ._vertices import Vertices
from ._wording import Wording

_MODEL = "model.npz"
_REPORT = "report.html"


class Assignment:
    """Vertices in clusters, which are numbered from 0.

    Attributes:
        labels: Each vertex's cluster, indexed by your own vertex objects.
        strengths: How sure each label is, from 0 to 1.
        run: All of run.json: what was read, the options, the evidence and the scores.
    """

    def __init__(self, folder: Folder, vertices: Vertices) -> None:
        table = folder.table("clusters.tsv")
        rows, self._vertices = vertices.arrange(table["vertex"].tolist())
        table = table.take(rows).set_axis(self._vertices)
        self._folder = folder
        self._ids: list[str] = table["vertex"].tolist()
        self.labels: pd.Series = table["cluster"].astype(np.int64)
        self.strengths: pd.Series = table["strength"].astype(np.float64)
        self.run: dict[str, Any] = folder.manifest

    @cached_property
    def memberships(self) -> pd.DataFrame:
        """The overlapping clustering, as rows of vertex, cluster and weight. A vertex's own cluster comes first."""
        table = self._folder.table("memberships.tsv")
        places = pd.Index(self._ids).get_indexer(table["vertex"])
        table["vertex"] = self._vertices[places]
        return table.take(np.argsort(places, kind="stable")).reset_index(drop=True)

    def __repr__(self) -> str:
        return f"<gccfp.{type(self).__name__}: {len(self._ids):,} vertices in {self.labels.nunique():,} clusters>"


class Result(Assignment):
    """What `cluster` found. As the last line of a notebook's cell, it shows its report.

    Attributes:
        findings: The default method's sentences on what it found.
        structure: Its verdict on whether the data have clusters at all; None for the published method.
    """

    def __init__(self, folder: Folder, vertices: Vertices, wording: Wording) -> None:
        super().__init__(folder, vertices)
        self.findings: list[str] = [wording.reword(finding) for finding in self.run["findings"]]
        self.structure: Literal["clear", "weak", "none"] | None = self.run.get("structure")

    @cached_property
    def levels(self) -> pd.DataFrame:
        """Each vertex's cluster at each nested level, from coarse to fine, in columns such as k4 and k11."""
        if not self.run.get("levels"):
            return pd.DataFrame(index=self._vertices)
        table = self._folder.table("levels.tsv").set_index("vertex")
        return table.loc[self._ids].set_axis(self._vertices)

    @cached_property
    def columns(self) -> pd.DataFrame:
        """How much each column of the features counted, and how alike linked vertices are in it."""
        return pd.DataFrame(self.run.get("columns", []), columns=["name", "view", "weight", "resemblance"])

    @cached_property
    def clusters(self) -> pd.DataFrame:
        """Each cluster's name, size and conductance, indexed by its number."""
        return self._folder.table("summary.tsv").set_index("cluster")

    @cached_property
    def descriptions(self) -> pd.DataFrame:
        """The features that set each cluster apart, and the share of the vertices in and outside it that have them."""
        return self._folder.table("descriptions.tsv")

    def assign(self, graph: Any = None, features: Any = None, **options: Any) -> Assignment:
        """Places new vertices in these clusters, which stay fixed.

        Args:
            graph: The new vertices' edges, to known or new vertices, in any form that `cluster` takes.
            features: Their features, in the form that the fit had.
            options: Those that `gccfp assign --help` lists.
        """
        if _MODEL not in self._folder.files:
            raise ValueError(f"This result was loaded from a folder without {_MODEL}, so it cannot place new vertices.")
        output = options.pop("output", None)
        vertices = Vertices(fitted=zip(self._ids, self._vertices))
        with _call.start("assign") as call:
            arguments = hand_over(call, vertices, graph, features, options)
            if graph is None and vertices.rows_are_numbers:
                raise ValueError(
                    "features is an array, whose rows would pass for the known vertices 0, 1 and so on; pass a data "
                    "frame indexed by the new vertices, or a graph and an array of the known and the new together.")
            (call.scratch / _MODEL).write_bytes(self._folder.files[_MODEL])
            written = call.run([_MODEL, *arguments], output, progress=False)
            return Assignment(Folder(written), vertices)

    def save(self, folder: PathLike) -> None:
        """Writes a result folder, for `gccfp.load` or the command. It replaces nothing but an earlier result."""
        path = full_path(folder, "folder")
        with _call.start("cluster") as call:
            self._folder.write(call.scratch, self._ids, self._vertices.tolist())
            call.ask_here("save", str(call.scratch), path)

    def _repr_html_(self) -> str | None:
        if _REPORT not in self._folder.files:
            return None
        # The frame keeps the notebook's styles and scripts apart from the report's.
        page = html.escape(self._folder.files[_REPORT].decode())
        return (f'<iframe title="gccfp report" sandbox="allow-scripts allow-downloads allow-modals" srcdoc="{page}" '
                'style="width: 100%; height: 800px; border: 0"></iframe>')
