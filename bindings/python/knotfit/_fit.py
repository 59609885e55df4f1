"""A fit: points, settings, and the best spline on knots that may change."""

from __future__ import annotations

import threading
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from math import isqrt
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, cast, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Array, counted, integer, name_of, number, places, points, size, switch
from ._doubts import get_doubts
from ._errors import Error, KnotIndexError, UnsupportedError
from ._fitted import Fitted
from ._gaps import Gaps
from ._inputs import in_seconds
from ._library import (
    SETTINGS_OF,
    Function,
    Handle,
    call,
    get,
    get_array,
    get_float,
    get_size,
    get_values,
    make,
)
from ._native import lib
from ._progress import Watcher, watching
from ._settings import Settings, changed_options, merged, options_for, stored
from ._spline import Spline, dated, make_spline
from ._times import Time, naming_dates, on_axis, shown

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

T = TypeVar("T")

STOP_REASONS = {
    None: lib.KNOTFIT_STOP_NONE,
    "converged": lib.KNOTFIT_STOP_CONVERGED,
    "budget": lib.KNOTFIT_STOP_BUDGET,
    "cancelled": lib.KNOTFIT_STOP_CANCELLED,
    "target-met": lib.KNOTFIT_STOP_TARGET_MET,
    "exact": lib.KNOTFIT_STOP_EXACT,
    "max-knots": lib.KNOTFIT_STOP_MAX_KNOTS,
}


class Errors(NamedTuple):
    """The mean and the largest absolute residual, unweighted, and which point has the largest."""

    mean: float
    largest: float
    point: int
    x: float


class Data(NamedTuple):
    """The points, for pictures and pickles: the library does not give them back."""

    x: Array
    y: Array
    w: Array | None

    def outliers(self, weights: Array) -> NDArray[np.bool_]:
        """The points that had a weight, and have none among these."""
        return np.asarray((weights == 0) & (self.w is None or self.w > 0))


def _square(entries: Array) -> Array:
    return entries.reshape(isqrt(len(entries)), -1)


class Fit(Fitted):
    """A fitted curve, made by `fit`. Call it for its values or derivatives. It also offers the
    members of its `spline`, such as `derivative`, `roots`, `coefficients` and `save`.

    The methods that change the knots or settings refit in place; if they fail, the fit stays as
    it was. Threads may share a fit: their calls take turns.

    The searches take `progress`: True shows it on stderr, and a function gets a `Progress` at
    each step and may raise StopIteration to end the search. That, any other exception and Ctrl-C
    leave the best fit so far. Settings given to a search stay with the fit.
    """

    _time: Time = None
    _gaps: Gaps | None = None

    def __init__(self, handle: Handle, settings: Mapping[str, Any], data: Data | None) -> None:
        self._handle = handle
        self._settings = SETTINGS_OF[handle] = dict(settings)
        self._data = data
        self._spline: Spline | None = None
        self._searching = False
        # Reentrant, so that a progress callback may read the fit.
        self._lock = threading.RLock()

    def _marked(self, time: Time, gaps: Gaps | None) -> Fit:
        """Tells a fit that has just been made what its x stands for, and which points it omits."""
        self._time, self._gaps, self._spline = time, gaps, None
        return self

    def _place(self, x: Any, name: str) -> Any:
        return on_axis(x, name, self._time)

    def _read(self, getter: Callable[..., T], function: Function) -> T:
        with self._lock:
            return getter(function, self._handle)

    def _begin_change(self) -> None:
        if self._searching:
            raise UnsupportedError("a fit cannot change during its own search; change a copy")
        self._spline = None

    def _change(self, caller: Callable[..., T], function: Function, *arguments: Any) -> T:
        with self._lock, naming_dates(self._time):
            self._begin_change()
            return caller(function, self._handle, *arguments)

    def _search(
        self, function: Function, *arguments: Any, progress: Watcher, settings: Settings
    ) -> Fit:
        changes = in_seconds(settings, self._time)
        with self._lock, naming_dates(self._time), watching(progress, self._time) as callback:
            self._begin_change()
            # Each search sets its own callback, so that of an earlier one is never called.
            options = changed_options(self._handle, self._settings, changes)
            call(lib.knotfit_options_set_progress, options, callback, None)
            trial = make("fit", lib.knotfit_fit_clone, self._handle)
            call(lib.knotfit_fit_set_options, trial, options)
            SETTINGS_OF[trial] = SETTINGS_OF[options]
            try:
                self._searching = True
                call(function, trial, *arguments)
            finally:
                self._searching, self._spline = False, None
            self._handle, self._settings = trial, merged(self._settings, changes)
        return self

    # Results

    @property
    def spline(self) -> Spline:
        """The fitted spline, without any trend. It does not change with the fit."""
        with self._lock:
            if self._spline is None:
                self._spline = dated(make_spline(lib.knotfit_fit_spline, self._handle), self._time)
            return self._spline

    @property
    def knots(self) -> Array:
        """The interior knots, ascending."""
        return cast(Array, shown(self._read(get_array, lib.knotfit_fit_knots), self._time))

    @property
    def rss(self) -> float:
        """The sum of w * residuals**2."""
        return self._read(get_float, lib.knotfit_fit_rss)

    @property
    def residual_norm(self) -> float:
        """The weighted norm that the fit minimises; for least squares, the root of the rss."""
        return self._read(get_float, lib.knotfit_fit_residual_norm)

    @property
    def residuals(self) -> Array:
        """y minus `fitted_values`, in the order of the points; NaN where one was omitted."""
        residuals = self._read(get_array, lib.knotfit_fit_residuals)
        return residuals if self._gaps is None else np.where(self._gaps.skipped, np.nan, residuals)

    @property
    def fitted_values(self) -> Array:
        """The model at each point, trend included. It fills a gap whose x is known."""
        with self._lock:
            values = self._read(get_array, lib.knotfit_fit_fitted_values)
            if self._gaps is not None:
                skipped, x = self._gaps
                x, trend = np.where(np.isinf(x), np.nan, x)[skipped], self._settings.get("trend")
                values[skipped] = self.spline._undated()(x, nan_policy="propagate")
                values[skipped] *= 1 if trend is None else trend[skipped]
        return values

    @property
    def weights(self) -> Array:
        """The weight of each point in the fit: that given, times what `noise` makes of it."""
        return self._read(get_array, lib.knotfit_fit_weights)

    @property
    def outliers(self) -> NDArray[np.bool_]:
        """For each point, whether `noise="outliers"` has taken all its weight."""
        weights = self.weights
        assert self._data is not None  # A stream's fit has no weights.
        return self._data.outliers(weights)

    @property
    def errors(self) -> Errors:
        """The mean and the largest absolute residual, and where the largest lies."""
        with self._lock:
            found = Errors(
                *get("double double size_t double", lib.knotfit_fit_errors, self._handle)
            )
        return found._replace(x=shown(found.x, self._time))

    @property
    def rank(self) -> int:
        """The number of coefficients that the data determine."""
        return self._read(get_size, lib.knotfit_fit_rank)

    @property
    def smoothing_amount(self) -> float:
        """The amount of smoothing, given or chosen; 0 without a penalty."""
        return self._read(get_float, lib.knotfit_fit_smoothing_amount)

    @property
    def stop_reason(self) -> str | None:
        """Why the latest search ended: "converged", "budget", "cancelled", "target-met", "exact"
        or "max-knots". None if there was no search."""
        with self._lock:
            (reason,) = get("int32_t", lib.knotfit_fit_stop_reason, self._handle)
        return name_of(reason, STOP_REASONS)

    @property
    def doubts(self) -> dict[str, str]:
        """The reasons to doubt the fit, each with a remedy, by kind: "outliers", "varying",
        "correlated", "overfit" or "swing". A stream's fit has no points to examine."""
        return self._read(partial(get_doubts, time=self._time), lib.knotfit_fit_doubts)

    # Statistics. They take the amount of smoothing as given, and unless they say so the knots

    @property
    def parameters(self) -> float:
        """The effective number of parameters."""
        return self._read(get_float, lib.knotfit_fit_parameters)

    @property
    def degrees_of_freedom(self) -> float:
        """The number of points of positive weight, less `parameters`."""
        return self._read(get_float, lib.knotfit_fit_degrees_of_freedom)

    @property
    def variance(self) -> float:
        """The estimated variance of a point of weight 1."""
        return self._read(get_float, lib.knotfit_fit_variance)

    @property
    def covariance(self) -> Array:
        """The covariance matrix of the spline's coefficients."""
        return _square(self._read(get_array, lib.knotfit_fit_covariance))

    @property
    def knot_values(self) -> Array:
        """The spline's values at its breaks."""
        return self._read(get_array, lib.knotfit_fit_knot_values)

    @property
    def knot_covariance(self) -> Array:
        """The covariance matrix of `knot_values`."""
        return _square(self._read(get_array, lib.knotfit_fit_knot_covariance))

    @property
    def condition_number(self) -> float:
        """The 2-norm condition number of the weighted B-splines at the points."""
        return self._read(get_float, lib.knotfit_fit_condition_number)

    @property
    def knot_errors(self) -> Array:
        """The standard error of each knot that a search found: 0 for a pinned one, and inf where it
        cannot be had, as at a jump or where the data hardly tie the knot down. Among dates it is
        in seconds."""
        return self._read(get_array, lib.knotfit_fit_knot_errors)

    @overload
    def standard_errors(
        self, x: float, derivative: int = 0, *, free_knots: bool = False
    ) -> float: ...
    @overload
    def standard_errors(
        self, x: Any, derivative: int = 0, *, free_knots: bool = False
    ) -> Array: ...
    def standard_errors(self, x: Any, derivative: int = 0, *, free_knots: bool = False) -> Any:
        """The standard error of the curve, or of a derivative, in the shape of x. With `free_knots`
        it allows for the knots having been found from the same data."""
        free, given = lib.knotfit_fit_free_knot_standard_errors, lib.knotfit_fit_standard_errors
        function = free if switch(free_knots, "free_knots") else given
        derivative, x = size(derivative, "derivative"), self._place(x, "x")
        with self._lock:
            return get_values(function, self._handle, derivative, x=x)

    # Changes

    def configure(self, **settings: Unpack[Settings]) -> Fit:
        """Changes these `Settings` and keeps the others; None restores a default. The order,
        domain, weighting and trend cannot change."""
        changes = in_seconds(settings, self._time)
        with self._lock, naming_dates(self._time):
            options = changed_options(self._handle, self._settings, changes)
            self._change(call, lib.knotfit_fit_set_options, options)
            self._settings = SETTINGS_OF[self._handle] = merged(self._settings, changes)
        return self

    def set_knots(self, knots: ArrayLike) -> Fit:
        """Replaces all the knots."""
        self._change(call, lib.knotfit_fit_set_knots, *places(self._place(knots, "knots")))
        return self

    def add_knots(self, knots: ArrayLike) -> Fit:
        """Adds a knot at one place, or at each of several."""
        self._change(
            call, lib.knotfit_fit_add_knots, *counted(self._place(knots, "knots"), "knots")
        )
        return self

    def remove_last_knots(self, count: int = 1) -> Fit:
        """Removes the knots that came last."""
        self._change(call, lib.knotfit_fit_remove_last_knots, size(count, "count"))
        return self

    def vary_last_knot(self, position: Any) -> float:
        """Moves the knot that came last, and returns the new rss."""
        position = number(self._place(position, "position"), "position")
        return self._change(get_float, lib.knotfit_fit_vary_last_knot, position)

    def vary_knot(self, index: int, position: Any) -> float:
        """Moves `knots[index]`, and returns the new rss."""
        index = integer(index, "index")
        position = number(self._place(position, "position"), "position")
        with self._lock:
            count = get_size(lib.knotfit_fit_knots, self._handle, None, 0)
            if not -count <= index < count:
                raise KnotIndexError(f"index is {index}, but the number of knots is {count}")
            return self._change(get_float, lib.knotfit_fit_vary_knot, index % count, position)

    # Searches

    def select_knots(self, *, progress: Watcher = None, **settings: Unpack[Settings]) -> Fit:
        """Chooses the knots and their number: by a criterion, or for `rms_error` or `max_error`."""
        return self._search(lib.knotfit_fit_select_knots, progress=progress, settings=settings)

    def place_knots(
        self, count: int, *, progress: Watcher = None, **settings: Unpack[Settings]
    ) -> Fit:
        """Replaces the knots by the best `count` that a global search finds."""
        search = lib.knotfit_fit_place_knots, size(count, "count")
        return self._search(*search, progress=progress, settings=settings)

    def refine_knots(self, *, progress: Watcher = None, **settings: Unpack[Settings]) -> Fit:
        """Moves all the knots to the nearest local minimum of what the fit minimises."""
        return self._search(lib.knotfit_fit_refine_knots, progress=progress, settings=settings)

    def sweep_knots(
        self,
        accuracy: float = 0.1,
        max_sweeps: int = 8,
        *,
        progress: Watcher = None,
        **settings: Unpack[Settings],
    ) -> Fit:
        """Improves the knots one at a time, by de Boor and Rice's VARYKNOT."""
        how = number(accuracy, "accuracy"), size(max_sweeps, "max_sweeps")
        return self._search(lib.knotfit_fit_sweep_knots, *how, progress=progress, settings=settings)

    def scan_intervals(
        self,
        significance: float = 0.05,
        max_intervals: int = 100,
        *,
        progress: Watcher = None,
        **settings: Unpack[Settings],
    ) -> Fit:
        """Takes more and more equal intervals, until the variance stops falling significantly."""
        how = number(significance, "significance"), size(max_intervals, "max_intervals")
        search = lib.knotfit_fit_scan_intervals
        return self._search(search, *how, progress=progress, settings=settings)

    def plot(self, ax: Axes | Sequence[Axes] | None = None, *, band: bool = True) -> Axes:
        """Draws the data, the curve, its knots, a band of two standard errors and the residuals
        with matplotlib, under any `doubts`, and returns the axes of the curve. After a search the
        band allows for the knots' freedom.

        `ax` is a pair of axes, or one to leave out the residuals; by default a figure is made.
        What the fit lacks is left out: a stream has no points, and an L1 fit no errors.
        """
        from ._plot import plot_fits

        fit = self.copy()
        doubts = None if fit._data is None else fit.doubts
        fit._marked(None, None)
        return plot_fits(
            [(fit, fit._data)], doubts, fit._settings.get("trend"), ax, band, self._time
        )

    def copy(self) -> Fit:
        """An independent fit. It shares the points, so it is cheap."""
        with self._lock:
            twin = Fit(make("fit", lib.knotfit_fit_clone, self._handle), self._settings, self._data)
        return twin._marked(self._time, self._gaps)

    __copy__ = copy

    def __deepcopy__(self, memo: object) -> Fit:
        return self.copy()

    def __reduce__(self) -> tuple[Any, ...]:
        if self._data is None:
            raise UnsupportedError(
                "a stream's fit cannot be pickled; pickle the stream or `spline`"
            )
        with self._lock:
            settings = self._settings | {"domain": self.spline._domain}
            marks = {"_time": self._time, "_gaps": self._gaps and tuple(self._gaps)}
            knots = self._read(get_array, lib.knotfit_fit_knots)
            return _refitted, (*self._data, knots, settings), marks if any(marks.values()) else None

    def __setstate__(self, marks: dict[str, Any]) -> None:
        self._marked(marks["_time"], marks["_gaps"] and Gaps(*marks["_gaps"]))

    def __repr__(self) -> str:
        with self._lock:
            head = f"<knotfit.{type(self).__name__}: {self.spline._describe()}"
            try:
                return f"{head}, rss {self.rss:.6g}>"
            except Error:  # The rss may overflow.
                return f"{head}>"


def _refitted(x: Array, y: Array, w: Array | None, knots: Array, settings: dict[str, Any]) -> Fit:
    """Stored pickles name this."""
    settings = stored(settings)
    arguments = *points(x, y, w), *places(knots), options_for(settings)
    return Fit(make("fit", lib.knotfit_fit_new, *arguments), settings, Data(x, y, w))
