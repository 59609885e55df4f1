"""A regressor for scikit-learn, which only this module needs."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, integer, weights
from ._curves import Knots, fit
from ._errors import ArgumentError

try:
    from sklearn.base import BaseEstimator, RegressorMixin
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError("this needs scikit-learn 1.6: pip install 'knotfit[sklearn]'") from error

__all__ = ["SplineRegressor"]


class SplineRegressor(RegressorMixin, BaseEstimator):  # type: ignore[misc]
    """`knotfit.fit` of y against one feature.

    Args:
        knots: None to have them chosen, a count to place, or a sequence of interior knots.
        order, shape, norm, smoothing: As in `knotfit.Settings`. The order is at most the number
            of distinct x.
        extrapolation: The rule beyond the training data, where a cubic would soon be far off.
        feature: The column of X to use. By default X must have only one.
        settings: Any other `knotfit.Settings`.

    Attributes:
        fit_: The `knotfit.Fit`.
        spline_: Its spline under `extrapolation`, unless it is periodic. This predicts.
    """

    def __init__(
        self,
        knots: Knots = None,
        *,
        order: int = 4,
        shape: Any = None,
        norm: Any = None,
        smoothing: Any = None,
        extrapolation: Any = "linear",
        feature: int | None = None,
        settings: dict[str, Any] | None = None,
    ) -> None:
        self.knots = knots
        self.order = order
        self.shape = shape
        self.norm = norm
        self.smoothing = smoothing
        self.extrapolation = extrapolation
        self.feature = feature
        self.settings = settings

    def _column(self, X: Array) -> Array:
        count = X.shape[1]
        if self.feature is None and count > 1:
            raise ArgumentError(f"X has {count} features, but a spline takes one; set `feature`")
        index = 0 if self.feature is None else integer(self.feature, "feature")
        if not -count <= index < count:
            raise ArgumentError(f"feature is {index}, but X has {count} feature(s)")
        return X[:, index]

    def fit(
        self, X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None
    ) -> SplineRegressor:
        """Fits the spline. `sample_weight` multiplies the squared residuals."""
        table, y = validate_data(self, X, y, y_numeric=True, ensure_min_samples=2)
        x, w = self._column(table), weights(sample_weight, len(table))
        if w is not None and not w.any():
            raise ArgumentError("sample_weight must hold a weight that is not zero")
        # A sample without weight must not widen the domain.
        x = x if w is None else np.where(w == 0, np.nan, x)
        named = {name: getattr(self, name) for name in ("order", "shape", "norm", "smoothing")}
        # A fold of a cross-validation may leave too few points, in an interval or for the order.
        named["order"] = min(integer(self.order, "order"), len(np.unique(x[~np.isnan(x)])))
        settings: Any = {"undetermined": "smoothest", **named, **(self.settings or {})}
        self.fit_ = fit(x, y, self.knots, w=w, **settings)
        repeats = self.fit_.extrapolation == "periodic"
        self.spline_ = self.fit_.with_extrapolation("periodic" if repeats else self.extrapolation)
        return self

    def predict(self, X: ArrayLike) -> Array:
        """The spline's value for each row."""
        check_is_fitted(self)
        return self.spline_(self._column(validate_data(self, X, reset=False)))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        # The data by which scikit-learn scores a regressor depend on another column.
        tags.regressor_tags.poor_score = True
        return tags
