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
from ._fitted import Fitted
from ._gaps import NanPolicy
from ._inputs import inputs
from ._library import SETTINGS_OF, Function, Handle, call, get, get_array, get_values, make
from ._native import lib
from ._progress import Watcher, watching
from ._settings import Settings, checked, options_for
from ._spline import Spline, dated, describe, make_spline
from ._times import Time, naming_dates, on_axis

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack


class Estimate(Fitted):
    """A curve through noisy points, made by `estimate`. Call it for its values or derivatives.
    It also offers the members of its `spline`, such as `derivative`, `roots` and `save`.
    """

    def __init__(
        self, handle: Handle, settings: Mapping[str, Any], data: Data | None, time: Time = None
    ) -> None:
        self._handle, self._data, self._time = handle, data, time
        self._settings = SETTINGS_OF[handle] = settings
        self._spline = dated(make_spline(lib.knotfit_estimate_spline, handle), time)

    @property
    def spline(self) -> Spline:
        """An ordinary spline that holds the average, without any trend. Its own knots are many, and
        mean nothing."""
        return self._spline

    @overload
    def standard_errors(self, x: float, derivative: int = 0) -> float: ...
    @overload
    def standard_errors(self, x: Any, derivative: int = 0) -> Array: ...
    def standard_errors(self, x: Any, derivative: int = 0) -> Any:
        """The standard error of the curve, or of a derivative, in the shape of x. It allows for not
        knowing the knots."""
        derivative, x = size(derivative, "derivative"), on_axis(x, "x", self._time)
        return get_values(lib.knotfit_estimate_standard_errors, self._handle, derivative, x=x)

    @property
    def knot_counts(self) -> Array:
        """The probability that there are 0, 1, 2, ... knots."""
        return get_array(lib.knotfit_estimate_knot_counts, self._handle)

    @property
    def knot_density(self) -> Spline:
        """Where the knots tend to lie. Its `integral(a, b)` is the number expected from a to b."""
        return dated(make_spline(lib.knotfit_estimate_knot_density, self._handle), self._time)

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
        return get_doubts(lib.knotfit_estimate_doubts, self._handle, time=self._time)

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

        plain = Estimate(self._handle, self._settings, self._data)
        plain._spline, trend = self._spline._undated(), self._settings.get("trend")
        doubts = None if self._data is None else self.doubts
        return plot_estimate(plain, self._data, doubts, trend, ax, band, self._time)

    def __copy__(self) -> Estimate:
        handle = make("estimate", lib.knotfit_estimate_clone, self._handle)
        twin = Estimate(handle, self._settings, self._data, self._time)
        twin._spline = self._spline
        return twin

    def __deepcopy__(self, memo: object) -> Estimate:
        return self.__copy__()

    def __reduce__(self) -> tuple[Any, ...]:
        if self._data is None:
            raise UnsupportedError(
                "a stream's estimate cannot be pickled; pickle the stream or `spline`"
            )
        # Loading repeats the work, and would not stop where this did.
        if self.stop_reason == "cancelled":
            raise UnsupportedError("a cancelled estimate cannot be pickled; pickle its `spline`")
        # Another processor or release would draw other samples, so the curve itself is kept.
        arguments = *self._data, dict(self._settings), None, self._time
        return _estimated, arguments, {"_spline": self._spline}

    def __repr__(self) -> str:
        counts = self.knot_counts
        mean = counts @ np.arange(len(counts))
        space = describe(self.order, self.spline._domain, None, self._time)
        return f"<knotfit.Estimate: {space}, {mean:.1f} knots on average>"


def make_estimate(
    function: Function,
    *arguments: Any,
    settings: Mapping[str, Any],
    progress: Watcher,
    data: Data | None,
    time: Time,
) -> Estimate:
    settings = checked(settings)
    options = options_for(settings)
    with naming_dates(time), watching(progress, time) as callback:
        call(lib.knotfit_options_set_progress, options, callback, None)
        handle = make("estimate", function, *arguments, options)
    return Estimate(handle, deepcopy(settings), deepcopy(data), time)


def _estimated(
    x: ArrayLike,
    y: ArrayLike,
    w: ArrayLike | None,
    settings: Mapping[str, Any],
    progress: Watcher = None,
    time: Time = None,
) -> Estimate:
    """Stored pickles name this."""
    given = points(x, y, w)
    new = lib.knotfit_estimate_new
    return make_estimate(
        new, *given, settings=settings, progress=progress, data=Data(*given[:3]), time=time
    )


def estimate(
    x: ArrayLike,
    y: ArrayLike,
    w: ArrayLike | None = None,
    *,
    nan_policy: NanPolicy = "raise",
    progress: Watcher = None,
    **settings: Unpack[Settings],
) -> Estimate:
    """The best estimate of a curve from noisy points, with error bars: the average of the splines
    on all sets of knots, each weighted by its probability.

    Args:
        w: Weights, 1 / sigma**2. A point of weight 0 is skipped, whatever its y.
        nan_policy: As for `fit`.
        progress: As for `fit`. Raising StopIteration in it leaves the average so far.
        settings: `noise`, `periodic`, `order`, `domain`, `trend`, `weighting`, `max_knots`,
            `effort`, `seed` and `threads`.

    The result is the same on every run. If the noise seems not to be as `noise` says, it comes with
    a `FitWarning`.
    """
    given = inputs(x, y, w, settings, nan_policy)
    found = _estimated(given.x, y, given.w, given.settings, progress, given.time)
    warn(found.doubts)
    return found
