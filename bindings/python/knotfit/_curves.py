"""The functions that make curves from data."""

from __future__ import annotations

from collections.abc import Mapping
from copy import deepcopy
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import (
    SIZE_MAX,
    Array,
    choice,
    count_or_places,
    floats,
    places,
    points,
    size,
    table,
    vector,
    weights,
)
from ._columns import for_each_column
from ._constraints import PointConstraint
from ._doubts import get_doubts, labelled, warn
from ._errors import ArgumentError, UnsupportedError
from ._fit import Data, Fit
from ._gaps import NanPolicy, common_domain, omits
from ._inputs import Inputs, axis_of_points, in_seconds, inputs
from ._library import Function, get_array, make, make_many
from ._native import ffi, lib
from ._progress import Watcher
from ._settings import SMOOTHING, TARGETS, Settings, checked, options_for
from ._shared import SharedFit
from ._spline import SmoothingSpline, Spline, adopt_spline, dated, make_spline, stacked
from ._times import Time, knots_on_axis, naming_dates, timed

if TYPE_CHECKING:
    from typing_extensions import Unpack

Knots = int | ArrayLike | Literal["auto"] | None

_METHODS = {
    "spline": lib.KNOTFIT_SLOPES_GIVEN,
    "pchip": lib.KNOTFIT_SLOPES_PCHIP,
    "akima": lib.KNOTFIT_SLOPES_AKIMA,
}


def fit(
    x: ArrayLike,
    y: ArrayLike,
    knots: Knots = None,
    *,
    w: ArrayLike | None = None,
    nan_policy: NanPolicy = "raise",
    progress: Watcher = None,
    **settings: Unpack[Settings],
) -> Fit:
    """Fits a spline to points, which may come in any order.

    Args:
        x: Numbers, or dates or durations of NumPy, pandas or Python.
        y: One value for each x, or a row of several, whose columns then share their knots.
        knots: None to have the knots and their number chosen, an integer to have that many
            placed, or a sequence of interior knots.
        w: Weights, 1 / sigma**2. A point of weight 0 is skipped, whatever its y. With several
            columns, they may have the shape of y.
        nan_policy: "omit" skips the points with a NaN or a mask, whose residuals are then NaN.
        progress: True to show a search on stderr, or a function that takes a `Progress`.
        settings: `order`, `shape`, `norm` and the other `Settings`.

    A search judges knots by the fit's own period, smoothing, norm, shape and constraints. If its
    result is doubtful, it comes with a `FitWarning`.
    """
    given = inputs(x, y, w, settings, nan_policy)
    y, wanted = floats(y, "y"), wanted_knots(knots_on_axis(knots, "knots", given.time))
    if isinstance(wanted, np.ndarray):
        return _fit_of(lib.knotfit_fit_new, given, y, *places(wanted))
    if wanted is not None and any(settings.get(name) is not None for name in TARGETS):
        raise ArgumentError("an error target chooses the number of knots; leave out `knots`")
    found = search(_fit_of(lib.knotfit_fit_new_feasible, given, y), wanted, progress)
    warn(_unexpected(found, wanted))
    return found


def _sets_smoothing(settings: Mapping[str, Any]) -> bool:
    """Whether the caller has chosen the amount."""
    return any(not isinstance(settings.get(name), str | None) for name in SMOOTHING)


def _unexpected(found: Fit, count: int | None) -> dict[str, str]:
    """The doubts after a search. Whoever says how closely to fit expects correlated residuals."""
    doubts = found.doubts
    if count is not None or found.stop_reason != "converged" or _sets_smoothing(found._settings):
        doubts.pop("correlated", None)
    return doubts


def wanted_knots(knots: Knots) -> int | Array | None:
    """A count, the places, or None for a free choice."""
    if isinstance(knots, str):
        return choice(knots, "knots", {"auto": None})
    return None if knots is None else count_or_places(knots)


def knot_arguments(knots: Knots) -> tuple[Array | None, int]:
    """The arguments knots and n_knots of a call that can search."""
    wanted = wanted_knots(knots)
    if isinstance(wanted, np.ndarray):
        return places(wanted)
    return None, SIZE_MAX if wanted is None else wanted


def search(start: Fit, count: int | None, progress: Watcher) -> Fit:
    if count is None:
        return start.select_knots(progress=progress)
    return start.place_knots(count, progress=progress)


def _fit_of(function: Function, given: Inputs, y: Array, *arguments: Any) -> Fit:
    def one(x: ArrayLike, y: ArrayLike, w: ArrayLike | None) -> Fit:
        return _new_fit(function, points(x, y, w), *arguments, settings=given.settings)

    x, w = given.x, given.w
    with naming_dates(given.time):
        made = one(x, y, w) if y.ndim < 2 else SharedFit(for_each_column(one, x, y, w=w))
    return made._marked(given.time, given.gaps)


def _new_fit(
    function: Function, data: tuple[Any, ...], *arguments: Any, settings: Mapping[str, Any]
) -> Fit:
    settings = checked(settings)
    handle = make("fit", function, *data, *arguments, options_for(settings))
    return Fit(handle, deepcopy(settings), deepcopy(Data(*data[:3])))


def fit_ichida(
    x: ArrayLike,
    y: ArrayLike,
    intervals: int = 1,
    *,
    w: ArrayLike | None = None,
    nan_policy: NanPolicy = "raise",
    **settings: Unpack[Settings],
) -> Fit:
    """The least-squares natural cubic on equal intervals, of Ichida, Yoshimoto and Kiyono.
    `Fit.scan_intervals` then chooses their number."""
    count = size(intervals, "intervals")
    made = _fit_of(
        lib.knotfit_fit_new_ichida, inputs(x, y, w, settings, nan_policy), vector(y, "y"), count
    )
    # The library has added these, and a later change of shape must not lose them.
    natural = [PointConstraint(end, derivative=2, equals=0) for end in made.spline._domain]
    made._settings["constraints"] = (*(made._settings.get("constraints") or ()), *natural)
    return made


def smooth(
    x: ArrayLike,
    y: ArrayLike,
    *,
    w: ArrayLike | None = None,
    nan_policy: NanPolicy = "raise",
    **settings: Unpack[Settings],
) -> SmoothingSpline:
    """The smoothing spline: a natural cubic with a knot at every distinct x.

    Cross-validation chooses the amount, unless `smoothing`, `target_rss` or `parameters` sets it.
    It is checked against following the noise; `smoothing="gcv"` keeps closer to the plain score.
    If its choice is doubtful, it comes with a `FitWarning`. It is made under any `shape`,
    `constraints` and `ends`. Each of several columns of y gets its own amount.
    """
    (x, w, kept, time, _), y = inputs(x, y, w, settings, nan_policy), floats(y, "y")
    one = partial(_smoothed, settings=kept, time=time)
    with naming_dates(time):
        each = [one(x, y, w)] if y.ndim < 2 else for_each_column(one, x, y, w=w)
    if y.ndim < 2:
        spline = each[0]
    else:
        spline = object.__new__(SmoothingSpline)
        vars(spline).update(
            _components=stacked(each).components,
            smoothing_amount=np.array([one.smoothing_amount for one in each]),
            parameters=np.array([one.parameters for one in each]),
            rss=sum(one.rss for one in each),
            doubts=None if each[0].doubts is None else labelled([one.doubts or {} for one in each]),
        )
        if each[0].weights is not None:
            for name in "weights", "outliers":
                setattr(spline, name, np.stack([getattr(one, name) for one in each], axis=-1))
    warn(spline.doubts or {})
    return dated(spline, time)


def _smoothed(
    x: ArrayLike, y: ArrayLike, w: ArrayLike | None, settings: Settings, time: Time
) -> SmoothingSpline:
    found, spline = [ffi.new("double *") for _ in range(3)], object.__new__(SmoothingSpline)
    arguments: tuple[Any, ...] = *points(x, y, w), options_for(settings)
    spline._handle = make("spline", lib.knotfit_smooth, *arguments, *found)
    spline.smoothing_amount, spline.parameters, spline.rss = (each[0] for each in found)
    if settings.get("noise") is not None:
        spline.weights = get_array(lib.knotfit_smooth_weights, *arguments)
        spline.outliers = Data(*arguments[:3]).outliers(spline.weights)
        arguments = *arguments[:2], spline.weights, *arguments[3:]
    if not _sets_smoothing(settings):
        spline.doubts = get_doubts(lib.knotfit_spline_doubts, spline._handle, *arguments, time=time)
    return spline


def interpolate(
    x: ArrayLike,
    y: ArrayLike,
    knots: ArrayLike | None = None,
    *,
    method: Literal["spline", "pchip", "akima"] | None = None,
    slopes: ArrayLike | None = None,
    nan_policy: NanPolicy = "raise",
    **settings: Unpack[Settings],
) -> Spline:
    """The spline through points with distinct x, in any order. y may have several columns.

    Args:
        knots: By default they follow the points, and a cubic has not-a-knot ends.
        method: "pchip" for a cubic that is monotone between each two points, or "akima" for one
            that overshoots little. These have a continuous slope, but no continuous curvature.
        slopes: The slope at each point, for such a cubic.
        nan_policy: "omit" leaves out the points with a NaN or a mask.
        settings: `order`, `ends`, `periodic`, `domain`, `shape` and `constraints`. If the points
            forbid a shape, an `InfeasibleError` names them.
    """
    (x, time), y, omit = timed(x, "x"), floats(y, "y"), omits(nan_policy)
    if time is None and y.ndim < 2:
        return _interpolated(x, y, knots, method, slopes, omit, settings)
    x, kept = axis_of_points(x, time), in_seconds(settings, time)
    knots = knots_on_axis(knots, "knots", time)
    if y.ndim > 1 and omit and kept.get("domain") is None:
        kept["domain"] = common_domain(x, table(y, "y", len(x)))
        if kept["domain"] is not None and (slopes is not None or method not in (None, "spline")):
            raise UnsupportedError("a column has a gap at an end of x; interpolate each by itself")
    one = partial(_interpolated, knots=knots, method=method, omit=omit, settings=kept)
    with naming_dates(time):
        if y.ndim > 1:
            return dated(stacked(for_each_column(one, x, y, slopes=slopes)), time)
        return dated(one(x, y, slopes=slopes), time)


def _interpolated(
    x: Array, y: Array, knots: Any, method: Any, slopes: Any, omit: bool, settings: Any
) -> Spline:
    x, y, _, n = points(x, y, None)
    slopes = None if slopes is None else vector(slopes, "slopes", n)
    if omit:
        kept = ~(np.isnan(x) | np.isnan(y) | (slopes is not None and np.isnan(slopes)))
        x, y, n = x[kept], y[kept], int(kept.sum())
        slopes = None if slopes is None else slopes[kept]
    rule = choice("spline" if method is None else method, "method", _METHODS)
    if slopes is None and rule == lib.KNOTFIT_SLOPES_GIVEN:
        interior = places(() if knots is None else knots)
        return make_spline(lib.knotfit_interpolate, x, y, n, *interior, options_for(settings))
    if knots is not None:
        raise ArgumentError("with `method` or `slopes` the knots are the points; leave out `knots`")
    return make_spline(
        lib.knotfit_interpolate_hermite, x, y, slopes, n, rule, options_for(settings)
    )


def lsq(
    x: ArrayLike,
    y: ArrayLike,
    knots: ArrayLike,
    *,
    w: ArrayLike | None = None,
    nan_policy: NanPolicy = "raise",
    **settings: Unpack[Settings],
) -> Spline:
    """The spline alone of `fit` on given knots. It is faster, and keeps no copy of the points."""
    x, time = timed(x, "x")
    if time is not None or omits(nan_policy):
        x, kept = axis_of_points(x, time), in_seconds(settings, time)
        x, w, kept, _, _ = inputs(x, y, w, kept, nan_policy)
        with naming_dates(time):
            return dated(lsq(x, y, knots_on_axis(knots, "knots", time), w=w, **kept), time)
    if (y := floats(y, "y")).ndim > 1:
        return stacked(lsq_columns(x, table(y, "y"), knots, w=w, **settings))
    problem = *points(x, y, w), *places(knots)
    return make_spline(lib.knotfit_lsq, *problem, options_for(settings) if settings else None)


def lsq_columns(
    x: ArrayLike,
    y: ArrayLike,
    knots: ArrayLike,
    *,
    w: ArrayLike | None = None,
    nan_policy: NanPolicy = "raise",
    **settings: Unpack[Settings],
) -> list[Spline]:
    """The spline of `lsq` for each column of y, which has a row for each x."""
    (x, w, kept, time, _), y = inputs(x, y, w, settings, nan_policy), floats(y, "y")
    knots = knots_on_axis(knots, "knots", time)
    if y.ndim != 2 or len(y) != len(x):
        raise ArgumentError(f"y has shape {y.shape}; it must have shape ({len(x)}, columns)")
    with naming_dates(time):
        if w is not None and floats(w, "w").ndim > 1:
            each = for_each_column(partial(lsq, knots=knots, **kept), x, y, w=w)
            return [dated(spline, time) for spline in each]
        data = x, y.ravel("F"), weights(w, len(x)), *y.shape
        arguments = *data, *places(knots), options_for(kept)
        handles = make_many("spline", y.shape[1], lib.knotfit_lsq_columns, *arguments)
    return [dated(adopt_spline(handle), time) for handle in handles]
