"""The average of the splines on many sets of knots."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import deepcopy
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Array, name_of, points, size
from ._doubts import get_doubts, warn
from ._errors import UnsupportedError
from ._fit import STOP_REASONS, Data
from ._library import SETTINGS_OF, Function, Handle, call, get, get_array, get_values, make
from ._native import lib
from ._progress import Watcher, watching
from ._settings import Settings, checked, options_for
from ._spline import Side, Spline, make_spline

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack


class Estimate:
    """A curve through noisy points, made by `estimate`. Call it for its values or derivatives.

    Attributes:
        spline: An ordinary spline that holds the average, without any trend. Its own knots are
            many, and mean nothing.
    """

    def __init__(self, handle: Handle, settings: Mapping[str, Any], data: Data | None) -> None:
        self._handle, self._data = handle, data
        self._settings = SETTINGS_OF[handle] = settings
        self.spline = make_spline(lib.knotfit_estimate_spline, handle)

    @overload
    def __call__(self, x: float, derivative: int = 0, *, side: Side | None = None) -> float: ...
    @overload
    def __call__(self, x: ArrayLike, derivative: int = 0, *, side: Side | None = None) -> Array: ...
    def __call__(self, x: ArrayLike, derivative: int = 0, *, side: Side | None = None) -> Any:
        """The values of `spline`, or a derivative, in the shape of x."""
        return self.spline(x, derivative, side=side)

    @overload
    def standard_errors(self, x: float, derivative: int = 0) -> float: ...
    @overload
    def standard_errors(self, x: ArrayLike, derivative: int = 0) -> Array: ...
    def standard_errors(self, x: ArrayLike, derivative: int = 0) -> Any:
        """The standard error of the curve, or of a derivative, in the shape of x. It allows for not
        knowing the knots."""
        derivative = size(derivative, "derivative")
        return get_values(lib.knotfit_estimate_standard_errors, self._handle, derivative, x=x)

    @property
    def knot_counts(self) -> Array:
        """The probability that there are 0, 1, 2, ... knots."""
        return get_array(lib.knotfit_estimate_knot_counts, self._handle)

    @property
    def knot_density(self) -> Spline:
        """Where the knots tend to lie. Its `integral(a, b)` is the number expected from a to b."""
        return make_spline(lib.knotfit_estimate_knot_density, self._handle)

    @property
    def weights(self) -> Array:
        """The weight of each point: that given, times what `noise` makes of it."""
        return get_array(lib.knotfit_estimate_weights, self._handle)

    @property
    def outliers(self) -> NDArray[np.bool_]:
        """For each point, whether `noise="outliers"` has taken all its weight."""
        weights = self.weights
        assert self._data is not None  # A stream's estimate has no weights.
        return self._data.outliers(weights)

    @property
    def doubts(self) -> dict[str, str]:
        """As those of a `Fit`, but of the noise alone: "outliers", "varying" or "correlated"."""
        return get_doubts(lib.knotfit_estimate_doubts, self._handle)

    @property
    def stop_reason(self) -> str | None:
        """It is "cancelled" if `progress` cut the work short, and otherwise "converged"."""
        (reason,) = get("int32_t", lib.knotfit_estimate_stop_reason, self._handle)
        return name_of(reason, STOP_REASONS)

    def plot(self, ax: Axes | Sequence[Axes] | None = None, *, band: bool = True) -> Axes:
        """Draws the data, the curve and a band of two standard errors with matplotlib, and below
        them where the knots lie. Returns the axes of the curve.

        `ax` is a pair of axes, or one to leave out the knots; by default a figure is made.
        """
        from ._plot import plot_estimate

        return plot_estimate(self, self._data, self._settings.get("trend"), ax, band)

    def __copy__(self) -> Estimate:
        handle = make("estimate", lib.knotfit_estimate_clone, self._handle)
        return Estimate(handle, self._settings, self._data)

    def __deepcopy__(self, memo: object) -> Estimate:
        return self.__copy__()

    def __reduce__(self) -> tuple[Any, ...]:
        if self._data is None:
            raise UnsupportedError(
                "a stream's estimate cannot be pickled; pickle the stream or `spline`"
            )
        return _estimated, (*self._data, dict(self._settings))

    def __repr__(self) -> str:
        (a, b), counts = self.spline.domain, self.knot_counts
        mean = counts @ np.arange(len(counts))
        space = f"order {self.spline.order} on [{a:g}, {b:g}]"
        return f"<knotfit.Estimate: {space}, {mean:.1f} knots on average>"


def make_estimate(
    function: Function,
    *arguments: Any,
    settings: Mapping[str, Any],
    progress: Watcher,
    data: Data | None,
) -> Estimate:
    settings = checked(settings)
    options = options_for(settings)
    with watching(progress) as callback:
        call(lib.knotfit_options_set_progress, options, callback, None)
        handle = make("estimate", function, *arguments, options)
    return Estimate(handle, deepcopy(settings), deepcopy(data))


def _estimated(
    x: ArrayLike,
    y: ArrayLike,
    w: ArrayLike | None,
    settings: Mapping[str, Any],
    progress: Watcher = None,
) -> Estimate:
    """Stored pickles name this."""
    given = points(x, y, w)
    new = lib.knotfit_estimate_new
    return make_estimate(new, *given, settings=settings, progress=progress, data=Data(*given[:3]))


def estimate(
    x: ArrayLike,
    y: ArrayLike,
    w: ArrayLike | None = None,
    *,
    progress: Watcher = None,
    **settings: Unpack[Settings],
) -> Estimate:
    """The best estimate of a curve from noisy points, with error bars: the average of the splines
    on all sets of knots, each weighted by its probability.

    Args:
        w: Weights, 1 / sigma**2. A point of weight 0 is skipped, whatever its y.
        progress: As for `fit`. Raising StopIteration in it leaves the average so far.
        settings: `noise`, `periodic`, `order`, `domain`, `trend`, `weighting`, `max_knots`,
            `effort`, `seed` and `threads`.

    The result is the same on every run. If the noise seems not to be as `noise` says, it comes with
    a `FitWarning`.
    """
    found = _estimated(x, y, w, settings, progress)
    warn(found.doubts)
    return found
