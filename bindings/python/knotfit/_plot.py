"""Pictures. Only `plot` methods import this, so matplotlib is optional.

The classes that are drawn depend on this module, so protocols say what it needs of them.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from itertools import pairwise
from textwrap import fill
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Array, interval, vector
from ._errors import Error, UndeterminedError, UnsupportedError
from ._times import Time, shown

try:
    from matplotlib import pyplot
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.dates import ConciseDateFormatter
except ImportError as error:
    raise ImportError("plot() needs matplotlib: pip install matplotlib") from error

_CURVE, _KNOTS, _POINTS, _OUTLIERS = "C0", "C3", "0.25", "C1"
# The bars of the histogram of an estimate's knots.
_KNOT_BARS = 60
# About one sample for each pixel across a figure, and enough to round off a narrow piece.
_SAMPLES, _SAMPLES_PER_PIECE, _SAMPLES_PER_AXIS = 800, 12, 200
# Beyond these counts, knot lines would hide the curve, and full-size points each other.
_MOST_KNOT_LINES, _MOST_LARGE_POINTS = 40, 500
# The letters of small type that fit across a figure of the default size.
_LINE_LENGTH = 85

# x, y and w.
_Data = tuple[Array, Array, Array | None]


class _Spline(Protocol):
    @property
    def domain(self) -> tuple[float, float]: ...
    @property
    def knots(self) -> Array: ...
    @property
    def breaks(self) -> Array: ...
    @property
    def components(self) -> Sequence[_Spline]: ...
    def __call__(self, x: Array) -> Array: ...
    def integral(self, a: float, b: float, /) -> float: ...


class _Result(Protocol):
    @property
    def spline(self) -> _Spline: ...
    @property
    def outliers(self) -> NDArray[np.bool_]: ...


class _Fit(_Result, Protocol):
    @property
    def knots(self) -> Array: ...
    @property
    def residuals(self) -> Array: ...
    @property
    def stop_reason(self) -> str | None: ...
    def standard_errors(self, x: Array, *, free_knots: bool) -> Array: ...


class _Estimate(_Result, Protocol):
    @property
    def knot_density(self) -> _Spline: ...
    def standard_errors(self, x: Array) -> Array: ...


class _Surface(Protocol):
    @property
    def dimensions(self) -> int: ...
    @property
    def domain(self) -> Sequence[tuple[float, float]]: ...
    @property
    def knots(self) -> Sequence[Array]: ...
    @property
    def doubts(self) -> Mapping[str, str] | None: ...
    def on_grid(self, axes: Sequence[Array]) -> Array: ...


def _at(x: Any, time: Time) -> Any:
    """Seconds as matplotlib takes them. It knows dates, but not durations."""
    return shown(x, time) if time == "datetime" else x


def _label_axis(axis: Axis, time: Time) -> None:
    if time == "datetime":
        axis.set_major_formatter(ConciseDateFormatter(axis.get_major_locator()))  # type: ignore[no-untyped-call]
    elif time == "timedelta":
        axis.set_label_text("seconds")


def _label_panels(ax: Axes, below: Axes | None, time: Time) -> None:
    """Both panels show dates, and the lower names a unit."""
    if below is not None:
        _label_axis(below.xaxis, time)
    if below is None or time == "datetime":
        _label_axis(ax.xaxis, time)


def _samples(spline: _Spline, a: float, b: float) -> Array:
    """Places from a to b that show every piece, and both sides of every jump."""
    breaks = spline.breaks
    within = np.linspace(breaks[:-1], breaks[1:], _SAMPLES_PER_PIECE).ravel()
    x = np.concatenate([np.linspace(a, b, _SAMPLES), within, np.nextafter(breaks, -np.inf)])
    return np.unique(x[(a <= x) & (x <= b)])


def _draw_knot_lines(ax: Axes, knots: Array) -> None:
    if len(knots) <= _MOST_KNOT_LINES:
        for knot in np.unique(knots):
            ax.axvline(knot, color=_KNOTS, linewidth=0.6, alpha=0.3, zorder=0)


def _draw_knots(ax: Axes, knots: Array) -> None:
    """Marks the knots along the lower edge, stacked by multiplicity."""
    if len(knots) == 0:
        return
    _draw_knot_lines(ax, knots)
    few = len(knots) <= _MOST_KNOT_LINES
    height = 0.02 + 0.03 * (np.arange(len(knots)) - np.searchsorted(knots, knots))
    style: dict[str, Any] = {"color": _KNOTS, "markersize": 5, "markeredgewidth": 0.5}
    edge = ax.get_xaxis_transform()
    ax.plot(knots, height, "^" if few else "|", transform=edge, label="knots", **style)
    ax.set_ymargin(0.1)


def _draw_doubts(ax: Axes, doubts: Mapping[str, str] | None) -> None:
    if doubts:
        lines = (fill(f"Doubtful: {text}", _LINE_LENGTH) for text in doubts.values())
        ax.set_title("\n".join(lines), loc="left", color=_KNOTS, fontsize="small")


def _draw_points(ax: Axes, x: Array, y: Array, label: str | None, colour: str = _POINTS) -> None:
    many = len(x) > _MOST_LARGE_POINTS
    style: dict[str, Any] = {"markersize": 1.5 if many else 3.5, "alpha": 0.4 if many else 0.75}
    ax.plot(x, y, "o", color=colour, markeredgewidth=0, rasterized=many, label=label, **style)


def _draw_curves(
    ax: Axes, splines: Sequence[_Spline], span: tuple[float, float], time: Time
) -> None:
    """Splines on the same knots, each in its own colour."""
    x = _samples(splines[0], *span)
    for j, spline in enumerate(splines):
        ax.plot(
            _at(x, time), spline(x), f"C{j}", linewidth=1.6, label=None if j else "spline", zorder=3
        )
    _draw_knots(ax, _at(splines[0].knots, time))


def _draw_data(
    result: _Result, data: _Data, trend: ArrayLike | None, ax: Axes, colour: str, time: Time
) -> Any:
    """Returns which points count."""
    (x, y, w), outliers, label = data, result.outliers, "data"
    used, is_first = ~outliers if w is None else ~outliers & (w > 0), colour in (_POINTS, _CURVE)
    x = _at(x, time)
    if trend is not None:
        with np.errstate(all="ignore"):
            y, label = y / vector(trend, "trend"), "data / trend"
    _draw_points(ax, x[used], y[used], label if is_first else None, colour)
    if outliers.any():
        style: dict[str, Any] = {
            "color": _OUTLIERS if colour == _POINTS else colour,
            "markersize": 4,
        }
        ax.plot(x[outliers], y[outliers], "x", label="outliers" if is_first else None, **style)
    return used


def _draw_band(
    ax: Axes, spline: _Spline, errors: Callable[[Array], Array], colour: str, time: Time
) -> None:
    x = _samples(spline, *spline.domain)
    with suppress(Error):  # Not every fit has statistics.
        y, reach = spline(x), 2 * errors(x)
        label = "±2 standard errors" if colour == _CURVE else None
        ax.fill_between(
            _at(x, time), y - reach, y + reach, label=label, color=colour, alpha=0.25, linewidth=0
        )


def _errors_of(fit: _Fit, free_knots: bool, x: Array) -> Array:
    """Knots that are too many to have been free were spread evenly, and count as given."""
    with suppress(UndeterminedError):
        return fit.standard_errors(x, free_knots=free_knots)
    return fit.standard_errors(x, free_knots=False)


def _draw_legend(ax: Axes, points: int) -> None:
    # Finding the best corner takes long among many points.
    ax.legend(loc="upper right" if points > _MOST_LARGE_POINTS else "best", fontsize="small")


def _panels(axes: Any, wants_two: bool) -> tuple[Axes, Axes | None]:
    """The axes for the curve, and those below it if there are any."""
    if axes is None and wants_two:
        _, axes = pyplot.subplots(2, sharex=True, height_ratios=[3, 1], layout="constrained")
    ax, below = (axes, None) if axes is None or isinstance(axes, Axes) else axes
    return ax or pyplot.subplots(layout="constrained")[1], below


def plot_spline(
    spline: _Spline,
    doubts: Mapping[str, str] | None,
    ax: Axes | None,
    span: tuple[float, float] | None,
    time: Time,
) -> Axes:
    ax = ax or pyplot.subplots(layout="constrained")[1]
    span = spline.domain if span is None else interval(span, "span")
    _draw_curves(ax, spline.components or [spline], span, time)
    _label_axis(ax.xaxis, time)
    _draw_doubts(ax, doubts)
    return ax


def plot_fits(
    fits: Sequence[tuple[_Fit, _Data | None]],
    doubts: Mapping[str, str] | None,
    trend: ArrayLike | None,
    axes: Any,
    band: bool,
    time: Time,
) -> Axes:
    """Fits on the same knots, each with its data."""
    first, points = fits[0]
    ax, below = _panels(axes, points is not None)
    _draw_curves(ax, [fit.spline for fit, _ in fits], first.spline.domain, time)
    _draw_doubts(ax, doubts)
    if below is not None and points is not None:
        below.axhline(0, color=_CURVE, linewidth=1)
        _draw_knot_lines(below, _at(first.knots, time))
        below.set_ylabel("residual")
    # Knots that several y share are far better known than any one y could tell.
    free_knots = len(fits) == 1 and first.stop_reason is not None
    for j, (fit, data) in enumerate(fits):
        colour = f"C{j}" if len(fits) > 1 else _POINTS
        if data is not None:
            used = _draw_data(fit, data, trend, ax, colour, time)
            if below is not None:
                _draw_points(
                    below, _at(data[0][used], time), fit.residuals[used], "residuals", colour
                )
        if band:
            _draw_band(ax, fit.spline, partial(_errors_of, fit, free_knots), f"C{j}", time)
    _label_panels(ax, below if points is not None else None, time)
    _draw_legend(ax, 0 if points is None else len(fits) * len(points[0]))
    return ax


def plot_estimate(
    estimate: _Estimate,
    data: _Data | None,
    doubts: Mapping[str, str] | None,
    trend: ArrayLike | None,
    axes: Any,
    band: bool,
    time: Time,
) -> Axes:
    (ax, below), spline = _panels(axes, True), estimate.spline
    x = _samples(spline, *spline.domain)
    ax.plot(_at(x, time), spline(x), color=_CURVE, linewidth=1.6, label="estimate", zorder=3)
    if data is not None:
        _draw_data(estimate, data, trend, ax, _POINTS, time)
    _draw_doubts(ax, doubts)
    if band:
        _draw_band(ax, spline, estimate.standard_errors, _CURVE, time)
    if below is not None:
        density, edges = estimate.knot_density, np.linspace(*spline.domain, _KNOT_BARS + 1)
        counts = [density.integral(a, b) for a, b in pairwise(edges)]
        below.stairs(counts, _at(edges, time), fill=True, color=_KNOTS, alpha=0.6)
        below.set_ylabel("knots expected")
    _label_panels(ax, below, time)
    _draw_legend(ax, 0 if data is None else len(data[0]))
    return ax


def plot_path(
    path: _Spline, points: Array | None, ax: Any, span: tuple[float, float] | None
) -> Axes:
    """A path in the plane or in space. A multiple knot has a larger mark."""
    in_space = len(path.components) == 3
    layout: dict[str, Any] = {"subplot_kw": {"projection": "3d"} if in_space else {}}
    ax = ax or pyplot.subplots(layout="constrained", **layout)[1]
    drawn = 3 if in_space and ax.name == "3d" else 2
    a, b = path.domain if span is None else interval(span, "span")
    ax.plot(*path(_samples(path, a, b)).T[:drawn], _CURVE, linewidth=1.6, label="path", zorder=3)
    if points is not None:
        size = 1.5 if len(points) > _MOST_LARGE_POINTS else 3
        style = {"markersize": size, "markeredgewidth": 0, "alpha": 0.5, "label": "points"}
        ax.plot(*points.T[:drawn], "o", color=_POINTS, **style)
    knots, copies = np.unique(path.knots[(a <= path.knots) & (path.knots <= b)], return_counts=True)
    ax.scatter(*path(knots).T[:drawn], s=12 * copies**1.5, color=_KNOTS, label="knots", zorder=4)
    ax.set_aspect("equal", adjustable="datalim")
    axes: Axes = ax
    return axes


def plot_surface(surface: _Surface, ax: Axes | None, times: Sequence[Time]) -> Axes:
    if surface.dimensions != 2:
        raise UnsupportedError(f"plot() needs a surface with 2 axes, not {surface.dimensions}")
    ax = ax or pyplot.subplots(layout="constrained")[1]
    x, y = (np.linspace(a, b, _SAMPLES_PER_AXIS) for a, b in surface.domain)
    ax.figure.colorbar(
        ax.contourf(*map(_at, (x, y), times), surface.on_grid([x, y]).T, levels=14), ax=ax
    )
    for draw, knots in zip([ax.axvline, ax.axhline], map(_at, surface.knots, times), strict=True):
        for knot in knots:
            draw(knot, color="white", linewidth=0.6, alpha=0.6)
    _label_axis(ax.xaxis, times[0])
    _label_axis(ax.yaxis, times[1])
    _draw_doubts(ax, surface.doubts)
    return ax
