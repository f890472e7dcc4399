"""gccfp with the habits of scikit-learn, which need not be installed."""
from typing import Any

import numpy as np
import numpy.typing as npt

from ._api import cluster
from ._results import Result


class Clusterer:
    """A scikit-learn estimator whose X is the graph, and whose parameters are the options of `gccfp.cluster`.

    Attributes:
        labels_: After a fit, each vertex's cluster, in the order of `result_.labels`.
        result_: After a fit, the whole result.
    """

    _estimator_type = "clusterer"

    labels_: npt.NDArray[np.int64]
    result_: Result

    def __init__(self, k: int | None = None, *, seed: int = 0, **options: Any) -> None:
        self.k = k
        self.seed = seed
        self._options = options

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        return {"k": self.k, "seed": self.seed, **self._options}

    def set_params(self, **params: Any) -> "Clusterer":
        self.k = params.pop("k", self.k)
        self.seed = params.pop("seed", self.seed)
        self._options = {**self._options, **params}
        return self

    def fit(self, X: Any, y: Any = None, *, features: Any = None) -> "Clusterer":
        """Clusters the graph X. As in all of scikit-learn's clusterers, y is ignored."""
        if len(getattr(y, "shape", ())) > 1 or isinstance(y, dict):
            raise ValueError("y is ignored, but looks like features; pass them as features=.")
        self.result_ = cluster(X, features, **self.get_params())
        self.labels_ = self.result_.labels.to_numpy(copy=True)
        return self

    def fit_predict(self, X: Any, y: Any = None, *, features: Any = None) -> npt.NDArray[np.int64]:
        return self.fit(X, y, features=features).labels_

    def __repr__(self) -> str:
        return f"Clusterer({', '.join(f'{name}={value!r}' for name, value in self.get_params().items())})"

    def __sklearn_tags__(self) -> Any:
        """Only scikit-learn calls this, from version 1.6."""
        from sklearn.utils import Tags, TargetTags
        return Tags(estimator_type="clusterer", target_tags=TargetTags(required=False))
