"""A fit of several y on the same knots."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ._doubts import labelled
from ._errors import UnsupportedError
from ._fit import Errors, Fit
from ._gaps import Gaps
from ._library import SETTINGS_OF, Function, Handle, call, listed
from ._native import lib
from ._progress import Watcher, watching
from ._settings import Settings, changed_options, checked
from ._spline import Spline, stacked
from ._times import Time, naming_dates

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

_SEARCHES = {
    lib.knotfit_fit_place_knots: lib.knotfit_place_shared_knots,
    lib.knotfit_fit_refine_knots: lib.knotfit_refine_shared_knots,
    lib.knotfit_fit_select_knots: lib.knotfit_select_shared_knots,
}


def _each(name: str, combine: Callable[[list[Any]], Any] | None = None) -> Any:
    """A property of `Fit` for all the columns: by default along a last axis."""

    def read(self: SharedFit) -> Any:
        results = [getattr(column, name) for column in self._columns]
        return np.stack(results, axis=-1) if combine is None else combine(results)

    return property(read, doc=getattr(Fit, name).__doc__)


def _first(results: list[Any]) -> Any:
    return results[0]


def _overall(errors: list[Errors]) -> Errors:
    worst = max(errors, key=lambda each: each.largest)
    return worst._replace(mean=sum(each.mean for each in errors) / len(errors))


class SharedFit(Fit):
    """The `Fit` of y with several columns, which share their knots.

    Values, residuals and statistics have one more axis at the end, with an entry for each column.
    The `rss` is their sum, and `errors` and `residual_norm` are of all the columns together.
    """

    def __init__(self, columns: Sequence[Fit]) -> None:
        # These are never changed, but replaced all at once.
        self._columns = tuple(columns)
        self._time = self._columns[0]._time
        self._spline = None
        self._searching = False
        self._lock = threading.RLock()

    @cached_property
    def _handle(self) -> Handle:
        raise UnsupportedError("this is not offered for several y; use one of the fit's `columns`")

    @property
    def _settings(self) -> Mapping[str, Any]:  # type: ignore[override]
        return self._columns[0]._settings

    def _marked(self, time: Time, gaps: Gaps | None) -> Fit:
        for j, column in enumerate(self._columns):
            column._marked(time, gaps and gaps._replace(skipped=gaps.skipped[:, j]))
        return super()._marked(time, None)

    @property
    def columns(self) -> list[Fit]:
        """An independent fit of each column, on the shared knots."""
        return [column.copy() for column in self._columns]

    @contextmanager
    def _changed(self) -> Iterator[list[Fit]]:
        """Copies of the columns, which take their place unless there is an exception."""
        with self._lock:
            self._begin_change()
            yield (columns := self.columns)
            self._columns, self._spline = tuple(columns), None

    def _change(self, caller: Callable[..., Any], function: Function, *arguments: Any) -> Any:
        with self._changed() as columns:
            return sum(column._change(caller, function, *arguments) or 0 for column in columns)

    def _search(
        self, function: Function, *arguments: Any, progress: Watcher, settings: Settings
    ) -> Fit:
        if function not in _SEARCHES:
            raise UnsupportedError(
                "several y can place, select and refine their knots, but no more"
            )
        with (
            naming_dates(self._time),
            watching(progress, self._time) as callback,
            self._changed() as columns,
        ):
            if checked(settings):
                columns[:] = [column.configure(**settings) for column in columns]
            # The search follows the options of the first.
            options = changed_options(columns[0]._handle, columns[0]._settings, {})
            call(lib.knotfit_options_set_progress, options, callback, None)
            call(lib.knotfit_fit_set_options, columns[0]._handle, options)
            fits, count = listed("fit", [column._handle for column in columns])
            SETTINGS_OF[fits] = columns[0]._settings
            try:
                self._searching = True
                call(_SEARCHES[function], fits, count, *arguments)
            finally:
                self._searching = False
        return self

    @property
    def spline(self) -> Spline:
        """The fitted spline, with a component for each column."""
        with self._lock:
            if self._spline is None:
                self._spline = stacked([column.spline for column in self._columns])
            return self._spline

    knots = _each("knots", _first)
    stop_reason = _each("stop_reason", _first)
    rss = _each("rss", sum)
    errors = _each("errors", _overall)
    doubts = _each("doubts", labelled)
    residuals = _each("residuals")
    fitted_values = _each("fitted_values")
    weights = _each("weights")
    outliers = _each("outliers")
    rank = _each("rank")
    smoothing_amount = _each("smoothing_amount")
    parameters = _each("parameters")
    degrees_of_freedom = _each("degrees_of_freedom")
    variance = _each("variance")
    covariance = _each("covariance")
    knot_values = _each("knot_values")
    knot_covariance = _each("knot_covariance")
    condition_number = _each("condition_number", max)

    @property
    def residual_norm(self) -> float:
        """The weighted norm of all the residuals."""
        norms = [column.residual_norm for column in self._columns]
        norm = "l1" if self._settings.get("quantile") else self._settings.get("norm") or "l2"
        power = {"l1": 1, "linf": np.inf}.get(norm, 2)
        return float(np.linalg.norm(norms, power))

    def standard_errors(self, x: Any, derivative: int = 0, *, free_knots: bool = False) -> Any:
        """The standard error of each column's curve, or of a derivative. `free_knots` allows for as
        much freedom as the column would leave them alone, which errs on the safe side."""
        errors = [
            each.standard_errors(x, derivative, free_knots=free_knots) for each in self._columns
        ]
        return np.stack(errors, axis=-1)

    def configure(self, **settings: Unpack[Settings]) -> Fit:
        """As for one column."""
        with self._changed() as columns:
            for column in columns:
                column.configure(**settings)
        return self

    def vary_knot(self, index: int, position: Any) -> float:
        """As for one column."""
        with self._changed() as columns:
            return sum(column.vary_knot(index, position) for column in columns)

    def plot(self, ax: Axes | Sequence[Axes] | None = None, *, band: bool = True) -> Axes:
        """As for one column, with a colour for each."""
        from ._plot import plot_fits

        return plot_fits(
            [(fit._marked(None, None), fit._data) for fit in self.columns],
            self.doubts,
            self._settings.get("trend"),
            ax,
            band,
            self._time,
        )

    def copy(self) -> Fit:
        """An independent fit. It shares the points, so it is cheap."""
        return SharedFit(self._columns)

    __copy__ = copy

    def __reduce__(self) -> tuple[Any, ...]:
        return SharedFit, (self._columns,)

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, {len(self._columns)} columns>"
