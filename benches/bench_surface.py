"""Surfaces: scattered points, grids, evaluation and knot placement."""

from __future__ import annotations

import ctypes
from collections.abc import Callable

import numpy as np
from harness import (
    Array,
    Work,
    address,
    agree,
    array,
    cost,
    duration,
    lib,
    make,
    number,
    race,
    row,
    speedup,
    times,
)
from scipy.interpolate import LSQBivariateSpline, NdBSpline, RectBivariateSpline

MILLION = 1_000_000
C_LAYOUT = 0


def counts(*values: int) -> ctypes.Array[ctypes.c_size_t]:
    return (ctypes.c_size_t * len(values))(*values)


def even_knots(count: int) -> Array:
    return np.linspace(0, 1, count + 2)[1:-1]


def waves(x: Array, y: Array) -> Array:
    return np.sin(7 * x + 3 * y) * np.cos(5 * y)


def discarding(fit: Callable[[], ctypes.c_void_p]) -> Work:
    return lambda: lib.surface_free(fit())


def coefficients(surface: ctypes.c_void_p) -> Array:
    return array(lib.surface_coefficients, surface, C_LAYOUT)


class Cloud:
    """Noisy waves at random points of the unit square or cube."""

    def __init__(self, n: int, dimensions: int = 2) -> None:
        random = np.random.default_rng(n)
        self.points = random.uniform(0, 1, (n, dimensions))
        self.z = waves(self.points[:, 0], self.points[:, -1]) + 0.1 * random.normal(size=n)

    def fit(self, count: int) -> ctypes.c_void_p:
        n, d = self.points.shape
        knots = np.tile(even_knots(count), d)
        data = (address(self.points), address(self.z), None, n)
        return make(lib.surface_lsq, d, C_LAYOUT, *data, address(knots), counts(*[count] * d), None)


def scattered() -> None:
    cloud, knots = Cloud(MILLION), even_knots(20)
    x, y = cloud.points.T.copy()
    box = [x.min(), x.max(), y.min(), y.max()]

    def peer() -> LSQBivariateSpline:
        return LSQBivariateSpline(x, y, cloud.z, knots, knots, bbox=box)

    agree(coefficients(cloud.fit(20)), peer().get_coeffs(), 1e-9)
    base = discarding(lambda: cloud.fit(20))
    speedup("Fit 1e6 scattered points, 20 × 20 knots", base, {"`LSQBivariateSpline`": peer}, 15)
    cost("The same with 60 × 60 knots", discarding(lambda: cloud.fit(60)), "20 × 20 knots", base)
    solid = Cloud(MILLION, 3)
    cost("The same with 6 × 6 × 6 knots", discarding(lambda: solid.fit(6)), "20 × 20 knots", base)


def interpolation_and_evaluation() -> None:
    x = np.linspace(0, 1, 2000)
    z, axes, n_x = waves(x[:, None], x[None, :]), np.r_[x, x], counts(x.size, x.size)

    def ours() -> ctypes.c_void_p:
        grid = (address(axes), n_x, address(z))
        return make(lib.surface_interpolate, 2, C_LAYOUT, *grid, None, None, None)

    agree(coefficients(ours()), RectBivariateSpline(x, x, z).get_coeffs(), 1e-12)
    peers: dict[str, Work] = {"`RectBivariateSpline`": lambda: RectBivariateSpline(x, x, z)}
    speedup("Interpolate on a 2000 × 2000 grid", discarding(ours), peers, 3)

    cloud = Cloud(MILLION)
    surface = cloud.fit(20)
    t = tuple(array(lib.surface_knot_vector, surface, axis) for axis in (0, 1))
    c = coefficients(surface)
    general, fitpack = (
        NdBSpline(t, c.reshape(24, 24), 3),
        RectBivariateSpline(x[:4], x[:4], z[:4, :4]),
    )
    fitpack.tck = (*t, c)
    inner = np.linspace(0.01, 0.99, x.size)
    inner_axes = np.r_[inner, inner]

    def at_points() -> Array:
        values = np.empty(MILLION)
        lib.surface_eval(surface, None, C_LAYOUT, address(cloud.points), MILLION, address(values))
        return values

    def on_grid() -> Array:
        values = np.empty_like(z)
        lib.surface_eval_grid(surface, None, C_LAYOUT, address(inner_axes), n_x, address(values))
        return values

    peers = {
        "`NdBSpline`": lambda: general(cloud.points),
        "`BivariateSpline.ev`": lambda: fitpack.ev(*cloud.points.T),
    }
    for peer in peers.values():
        agree(at_points(), peer(), 1e-12)
    speedup("Evaluate a surface at 1e6 points", at_points, peers, 6)
    agree(on_grid(), fitpack(inner, inner), 1e-12)
    peers = {"`BivariateSpline`": lambda: fitpack(inner, inner)}
    speedup("Evaluate it on a 2000 × 2000 grid", on_grid, peers)


def placement() -> None:
    x = np.linspace(0, 1, 300)
    u, v = x[:, None], x[None, :]
    z = np.tanh(40 * (u - 0.3)) * np.sin(2 * np.pi * v) + np.exp(
        -300 * ((u - 0.8) ** 2 + (v - 0.6) ** 2)
    )
    axes, even = np.r_[x, x], np.tile(even_knots(12), 2)
    grid = (2, C_LAYOUT, address(axes), counts(x.size, x.size), address(z), None)

    def placed() -> ctypes.c_void_p:
        return make(lib.surface_place_knots, *grid, counts(12, 12), None)

    fixed = make(lib.surface_lsq_grid, *grid, address(even), counts(12, 12), None)
    gain = number(lib.surface_rss, fixed) / number(lib.surface_rss, placed())
    seconds = race({"knotfit": discarding(placed)})["knotfit"]
    work = "Place 12 × 12 knots for a front and a peak on a 300 × 300 grid"
    row(work, duration(seconds), "even knots", f"{times(gain)} less rss")


def run() -> None:
    scattered()
    interpolation_and_evaluation()
    placement()
