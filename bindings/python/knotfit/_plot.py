"""Pictures. Only `plot` methods import this, so matplotlib is optional.

The classes that are drawn depend on this module, so protocols say what it needs of them.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from textwrap import fill
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, interval, vector
from ._errors import Error, UnsupportedError

try:
    from matplotlib import pyplot
    from matplotlib.axes import Axes
except ImportError as error:
    raise ImportError("plot() needs matplotlib: pip install matplotlib") from error

_CURVE, _KNOTS, _POINTS = "C0", "C3", "0.25"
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


class _Fit(Protocol):
    @property
    def spline(self) -> _Spline: ...
    @property
    def knots(self) -> Array: ...
    @property
    def residuals(self) -> Array: ...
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


def _draw_curves(ax: Axes, splines: Sequence[_Spline], span: tuple[float, float]) -> None:
    """Splines on the same knots, each in its own colour."""
    x = _samples(splines[0], *span)
    for j, spline in enumerate(splines):
        ax.plot(x, spline(x), f"C{j}", linewidth=1.6, label=None if j else "spline", zorder=3)
    _draw_knots(ax, splines[0].knots)


def _draw_data(
    fit: _Fit, data: _Data, trend: ArrayLike | None, axes: tuple[Axes, Axes | None], colour: str
) -> None:
    (x, y, w), (ax, below) = data, axes
    used, label = slice(None) if w is None else w > 0, "data"
    if trend is not None:
        with np.errstate(all="ignore"):
            y, label = y / vector(trend, "trend"), "data / trend"
    _draw_points(ax, x[used], y[used], label if colour in (_POINTS, _CURVE) else None, colour)
    if below is not None:
        _draw_points(below, x[used], fit.residuals[used], "residuals", colour)


def plot_spline(spline: _Spline, ax: Axes | None, span: tuple[float, float] | None) -> Axes:
    ax = ax or pyplot.subplots(layout="constrained")[1]
    span = spline.domain if span is None else interval(span, "span")
    _draw_curves(ax, spline.components or [spline], span)
    _draw_doubts(ax, getattr(spline, "doubts", None))
    return ax


def plot_fits(
    fits: Sequence[tuple[_Fit, _Data | None]],
    doubts: Mapping[str, str] | None,
    trend: ArrayLike | None,
    axes: Any,
    band: bool,
) -> Axes:
    """Fits on the same knots, each with its data."""
    first, points = fits[0]
    if axes is None and points is not None:
        _, axes = pyplot.subplots(2, sharex=True, height_ratios=[3, 1], layout="constrained")
    ax, below = (axes, None) if axes is None or isinstance(axes, Axes) else axes
    ax = ax or pyplot.subplots(layout="constrained")[1]
    _draw_curves(ax, [fit.spline for fit, _ in fits], first.spline.domain)
    _draw_doubts(ax, doubts)
    if below is not None and points is not None:
        below.axhline(0, color=_CURVE, linewidth=1)
        _draw_knot_lines(below, first.knots)
        below.set_ylabel("residual")
    x = _samples(first.spline, *first.spline.domain)
    for j, (fit, data) in enumerate(fits):
        if data is not None:
            _draw_data(fit, data, trend, (ax, below), f"C{j}" if len(fits) > 1 else _POINTS)
        if band:
            with suppress(Error):  # Not every fit has statistics.
                y, reach = fit.spline(x), 2 * fit.standard_errors(x)
                style: dict[str, Any] = {"color": f"C{j}", "alpha": 0.25, "linewidth": 0}
                label = None if j else "±2 standard errors"
                ax.fill_between(x, y - reach, y + reach, label=label, **style)
    # Finding the best corner takes long among many points.
    crowded = points is not None and len(fits) * len(points[0]) > _MOST_LARGE_POINTS
    ax.legend(loc="upper right" if crowded else "best", fontsize="small")
    return ax


def plot_path(
    path: _Spline, points: Array | None, ax: Any, span: tuple[float, float] | None
) -> Axes:
    """A path in the plane or in space. A multiple knot has a larger mark."""
    in_space = len(path.components) == 3
    layout: dict[str, Any] = {"subplot_kw": {"projection": "3d"} if in_space else {}}
    ax = ax or pyplot.subplots(layout="constrained", **layout)[1]
    shown = 3 if in_space and ax.name == "3d" else 2
    a, b = path.domain if span is None else interval(span, "span")
    ax.plot(*path(_samples(path, a, b)).T[:shown], _CURVE, linewidth=1.6, label="path", zorder=3)
    if points is not None:
        size = 1.5 if len(points) > _MOST_LARGE_POINTS else 3
        style = {"markersize": size, "markeredgewidth": 0, "alpha": 0.5, "label": "points"}
        ax.plot(*points.T[:shown], "o", color=_POINTS, **style)
    knots, copies = np.unique(path.knots[(a <= path.knots) & (path.knots <= b)], return_counts=True)
    ax.scatter(*path(knots).T[:shown], s=12 * copies**1.5, color=_KNOTS, label="knots", zorder=4)
    ax.set_aspect("equal", adjustable="datalim")
    axes: Axes = ax
    return axes


def plot_surface(surface: _Surface, ax: Axes | None) -> Axes:
    if surface.dimensions != 2:
        raise UnsupportedError(f"plot() needs a surface with 2 axes, not {surface.dimensions}")
    ax = ax or pyplot.subplots(layout="constrained")[1]
    x, y = (np.linspace(a, b, _SAMPLES_PER_AXIS) for a, b in surface.domain)
    ax.figure.colorbar(ax.contourf(x, y, surface.on_grid([x, y]).T, levels=14), ax=ax)
    for draw, knots in zip([ax.axvline, ax.axhline], surface.knots, strict=True):
        for knot in knots:
            draw(knot, color="white", linewidth=0.6, alpha=0.6)
    _draw_doubts(ax, surface.doubts)
    return ax
