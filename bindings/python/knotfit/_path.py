"""Curves in any dimension, with a spline for each coordinate."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, floats, is_single, number, switch, table, vector, weights
from ._curves import Knots, knot_arguments
from ._errors import ArgumentError
from ._gaps import NanPolicy, omits, skipping
from ._library import call, get_float, listed, make_many, room_for
from ._native import lib
from ._progress import Watcher, watching
from ._settings import Settings, checked, options_for
from ._spline import Spline, adopt_spline, stacked

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack


class Path(Spline):
    """The curve that `fit_path` makes: a spline on [0, 1] with a component for each coordinate.

    Attributes:
        points: The points that it was fitted to.
        u: For each, the parameter of the nearest place on its stretch of the curve.
        distances: Its distance from that place. Both are 0 for a point of weight 0.
    """

    points: Array | None = None
    u: Array
    distances: Array

    def _coordinates(self) -> tuple[Any, int]:
        return listed("spline", [each._handle for each in self.components])

    @property
    def spline(self) -> Spline:
        """The curve alone."""
        return stacked(self.components)

    @property
    def closed(self) -> bool:
        """Whether it ends where it starts, and then repeats."""
        return self.extrapolation == "periodic"

    def length(self, a: float = 0.0, b: float = 1.0) -> float:
        """The length along the curve from the parameter a to b."""
        limits = number(a, "a"), number(b, "b")
        return get_float(lib.knotfit_path_length, *self._coordinates(), *limits)

    def tangent(self, u: ArrayLike) -> Array:
        """The unit tangent, in the shape of the values at u. At a corner it points onwards."""
        u = floats(u, "u")
        values = room_for([len(self.components), *u.shape])
        call(lib.knotfit_path_tangents, *self._coordinates(), u.ravel(), u.size, values)
        return np.moveaxis(values, 0, -1)

    def plot(self, ax: Axes | None = None, *, span: tuple[float, float] | None = None) -> Axes:
        """Draws the points, the curve and its knots with matplotlib. In other than two or three
        dimensions, it draws each coordinate against the parameter."""
        from ._plot import plot_path

        if len(self.components) not in (2, 3):
            return super().plot(ax, span=span)
        return plot_path(self, self.points, ax, span)

    def __repr__(self) -> str:
        kind = f"{'closed' if self.closed else 'open'}, {len(self.components)} coordinates"
        return f"<knotfit.Path: {kind}, {self._describe()}>"


def fit_path(
    points: ArrayLike,
    knots: Knots = None,
    closed: bool = False,
    *,
    u: ArrayLike | None = None,
    w: ArrayLike | None = None,
    nan_policy: NanPolicy = "raise",
    progress: Watcher = None,
    **settings: Unpack[Settings],
) -> Path:
    """Fits a curve on the parameters from 0 to 1, so that the points' distances from it are least.

    Args:
        points: A row for each point, in their order along the path, and a column for each
            coordinate. They may repeat.
        knots: As for `fit`. Corners get multiple knots.
        closed: Whether the path returns to its first point, which need not be given again.
        u: The parameters to start from, by default the lengths of the chords. Either way they are
            corrected towards the nearest points, so `max_error` and `rms_error` are distances.
        nan_policy: "omit" skips the points that have a NaN, whose `u` and `distances` are then NaN.
        settings: `order`, `ends`, and those for smoothing and for searches.
    """
    if not is_single(settings.get("parameters")):
        raise ArgumentError("`parameters` sets the smoothing; give those of the points as `u`")
    rows = floats(points, "points")
    rows = table(rows[:, np.newaxis] if rows.ndim == 1 else rows, "points")
    n, dimensions = rows.shape
    u, gaps = None if u is None else vector(u, "u", n), None
    if omits(nan_policy):
        _, w, _, gaps = skipping(rows, np.zeros(n) if u is None else u, w, {}, "u")
    data = rows.ravel("F"), u, weights(w, n), n, dimensions
    periodic = switch(closed, "closed") or checked(settings).get("periodic")
    options = options_for({**settings, "periodic": periodic})
    path = Path.__new__(Path)
    path.points, path.u, path.distances = rows.copy(), np.empty(n), np.empty(n)
    arguments = *data, *knot_arguments(knots), options, path.u, path.distances
    with watching(progress) as callback:
        call(lib.knotfit_options_set_progress, options, callback, None)
        handles = make_many("spline", dimensions, lib.knotfit_path_fit, *arguments)
    path._components = tuple(map(adopt_spline, handles))
    if gaps is not None:
        path.u[gaps.skipped] = path.distances[gaps.skipped] = np.nan
    return path
