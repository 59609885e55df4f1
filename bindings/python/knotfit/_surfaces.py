"""The functions that make surfaces from data."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import (
    Array,
    count_or_places,
    entries,
    equally_spaced,
    floats,
    interval,
    is_single,
    switch,
    vector,
    weights,
)
from ._doubts import get_doubts, warn
from ._errors import ArgumentError, UnsupportedError
from ._gaps import NanPolicy, omits, skipping
from ._library import Function, call, check_knot_count
from ._native import lib
from ._progress import Watcher, watching
from ._settings import Settings, options_for
from ._surface import Surface, joined, laid_out, make_surface, on_axes, timed_axes
from ._times import Time, knots_on_axis, timed_points

if TYPE_CHECKING:
    from typing_extensions import Unpack

AxisKnots = int | Sequence[int | ArrayLike]


def _wanted(knots: AxisKnots, dimensions: int, times: Sequence[Time]) -> list[int | Array]:
    each = [knots] * dimensions if is_single(knots) else entries(knots, "knots", dimensions)
    each = on_axes(each, "knots", times, knots_on_axis)
    return [count_or_places(entry, f"knots[{axis}]") for axis, entry in enumerate(each)]


def _in_seconds(settings: Settings, times: Sequence[Time]) -> Any:
    return {**settings, "domain": on_axes(settings.get("domain"), "domain", times)}


def _counts(wanted: Sequence[int | Array]) -> list[int]:
    return [entry if isinstance(entry, int) else len(entry) for entry in wanted]


def fit_surface(
    points: ArrayLike,
    z: ArrayLike,
    knots: AxisKnots,
    *,
    w: ArrayLike | None = None,
    nan_policy: NanPolicy = "raise",
    **settings: Unpack[Settings],
) -> Surface:
    """The least-squares surface for scattered points of shape (n, d), with d from 1 to 3.

    Args:
        knots: For each axis its interior knots, or a count of equally spaced ones. One count
            may serve for all.
        w: Weights, 1 / sigma**2. A point of weight 0 is skipped.
        nan_policy: "omit" skips the points with a NaN or a mask.
        settings: `order`, `domain`, `smoothing`, `constraints` and other `Settings`.

    Where the points leave a choice, the surface is the one that bends least. A doubtful one comes
    with a `FitWarning`.
    """
    points, times = timed_points(points)
    settings = _in_seconds(settings, times)
    options = options_for(settings)
    if points.ndim == 1:
        points = points[:, None]
    if points.ndim != 2:
        raise ArgumentError(f"points has shape {points.shape}; it must have shape (n, d)")
    z = vector(z, "z")
    n, d = points.shape
    if n != len(z):
        raise ArgumentError(f"points has shape {points.shape}; z calls for shape ({len(z)}, d)")
    if omits(nan_policy):
        points, w, _, _ = skipping(points, z, w, {}, "z")
    w, domain = weights(w, n), settings.get("domain")

    def spread(axis: int, count: int) -> Array:
        ends = None if domain is None else entries(domain, "domain", d)[axis]
        if ends is not None and is_single(ends):
            raise ArgumentError("domain must hold a pair of ends, or None, for each axis")
        if ends is not None:
            return equally_spaced(count, *interval(ends, "domain"))
        x = points[:, axis] if w is None else points[w > 0, axis]
        x = x[np.isfinite(x)]
        return equally_spaced(count, x.min(), x.max()) if len(x) else x

    data = *laid_out(points), z, w, n

    def fitted(flat_knots: Array | None, counts: list[int]) -> Surface:
        return make_surface(lib.knotfit_surface_lsq, d, *data, flat_knots, counts, options)

    wanted = _wanted(knots, d, times)
    counts = _counts(wanted)
    check_knot_count(sum(counts), lambda unfilled: fitted(unfilled, counts))
    interior = [spread(a, k) if isinstance(k, int) else k for a, k in enumerate(wanted)]
    surface = fitted(*joined(interior, "knots"))
    surface._doubts = get_doubts(lib.knotfit_surface_doubts, surface._handle, *data, options)
    warn(surface._doubts)
    return surface._dated(times)


def _grid(axes: Sequence[ArrayLike], z: ArrayLike) -> tuple[int, int, Array, list[int], Array]:
    """The arguments dimensions, layout, x, n_x and z."""
    (x, shape), z = joined(axes, "axes"), floats(z, "z")
    if z.shape != tuple(shape):
        raise ArgumentError(f"z has shape {z.shape}; the axes call for shape {tuple(shape)}")
    layout, z = laid_out(z)
    return len(shape), layout, x, shape, z


def fit_grid(
    axes: Sequence[ArrayLike],
    z: ArrayLike,
    knots: AxisKnots,
    *,
    w: Sequence[ArrayLike] | None = None,
    refine: bool = False,
    nan_policy: NanPolicy = "raise",
    progress: Watcher = None,
    **settings: Unpack[Settings],
) -> Surface:
    """The least-squares surface for a grid: z[i, j] lies at (axes[0][i], axes[1][j]).

    Args:
        knots: For each axis its interior knots, or a count to have that many placed. One count
            may serve for all.
        w: For each axis a weight for each coordinate. A node's weight is their product.
        nan_policy: "omit" skips the nodes with a NaN or a mask. The others are then scattered
            points, whose knots must be given and stay where they are.
        refine: Whether to move the knots to a nearby optimum.
        progress: As for a `Fit`, but a `Progress` holds no knots.
        settings: `order`, `domain`, `smoothing`, `constraints` and other `Settings`.
    """
    axes, times = timed_axes(axes, "axes")
    settings, refine, grid = _in_seconds(settings, times), switch(refine, "refine"), _grid(axes, z)
    d, shape = grid[0], grid[3]
    flat_w, lengths = (None, shape) if w is None else joined(w, "w", d)
    if lengths != shape:
        raise ArgumentError(f"w has arrays of lengths {lengths}; the axes call for {shape}")

    def search(function: Function, *start: Any, pinned: Sequence[int | Array] = ()) -> Surface:
        options = options_for(settings)
        for axis, entry in enumerate(pinned):
            if not isinstance(entry, int):
                call(lib.knotfit_options_set_axis_pinned_knots, options, axis, entry, len(entry))
        with watching(progress) as callback:
            call(lib.knotfit_options_set_progress, options, callback, None)
            return make_surface(function, *grid, flat_w, *start, options)

    wanted: Sequence[Any] = _wanted(knots, d, times)
    has_counts = any(isinstance(entry, int) for entry in wanted)
    if omits(nan_policy) and any(
        np.isnan(part).any() for part in (grid[2], grid[4], flat_w) if part is not None
    ):
        if has_counts or refine:
            raise UnsupportedError(
                "knots cannot be searched for on a grid with gaps; give their places, or give the "
                "nodes to `fit_surface`"
            )
        nodes = np.stack(np.meshgrid(*map(np.asarray, axes), indexing="ij"), axis=-1).reshape(-1, d)
        each = (
            None
            if w is None
            else reduce(np.multiply.outer, [floats(one, "w") for one in w]).ravel()
        )
        values = floats(z, "z").ravel()
        return fit_surface(nodes, values, wanted, w=each, nan_policy="omit", **settings)._dated(
            times
        )
    if has_counts:
        placed = search(lib.knotfit_surface_place_knots, _counts(wanted), pinned=wanted)
        if not refine:
            return placed._dated(times)
        wanted = placed.knots
    interior = joined(wanted, "knots")
    if refine:
        return search(lib.knotfit_surface_refine_knots, *interior)._dated(times)
    options = options_for(settings)
    return make_surface(lib.knotfit_surface_lsq_grid, *grid, flat_w, *interior, options)._dated(
        times
    )


def interpolate_grid(
    axes: Sequence[ArrayLike],
    z: ArrayLike,
    knots: Sequence[ArrayLike] | None = None,
    **settings: Unpack[Settings],
) -> Surface:
    """The surface through every node of a grid. By default a cubic has not-a-knot ends."""
    if "nan_policy" in settings:
        raise UnsupportedError("an interpolant needs every node; `fit_grid` takes nan_policy")
    axes, times = timed_axes(axes, "axes")
    settings, grid = _in_seconds(settings, times), _grid(axes, z)
    knots = on_axes(knots, "knots", times)
    interior = (None, None) if knots is None else joined(knots, "knots", grid[0])
    return make_surface(
        lib.knotfit_surface_interpolate, *grid, *interior, options_for(settings)
    )._dated(times)
