"""Interpolation, smoothing, many columns, roots and standard errors."""

from __future__ import annotations

import ctypes
from collections.abc import Callable

import numpy as np
from harness import Array, Work, address, agree, array, cost, evaluate, lib, make, options, speedup
from scipy.interpolate import (
    BSpline,
    PPoly,
    make_interp_spline,
    make_lsq_spline,
    make_smoothing_spline,
)

MILLION = 1_000_000
SMOOTHING_AMOUNT = 1


def wave(n: int) -> tuple[Array, Array]:
    """A noisy wave at uneven points, about 1 apart: the units that SciPy's smoothing expects."""
    random = np.random.default_rng(n)
    x = np.arange(n) + random.uniform(-0.3, 0.3, n)
    return x, np.sin(1000 * x / n) + 0.1 * random.normal(size=n)


def making(function: Callable[..., None], *arguments: object) -> Work:
    """The work of making a spline and freeing it."""
    return lambda: lib.spline_free(make(function, *arguments))


def interpolation(order: int, periodic: bool, at_least: float) -> None:
    x, y = wave(MILLION)
    y[-1] = y[0]
    settings = options(order=order, periodic=int(periodic))
    arguments = (address(x), address(y), x.size, None, 0, settings)

    def peer() -> BSpline:
        return make_interp_spline(x, y, order - 1, bc_type="periodic" if periodic else None)

    between = (x[1:] + x[:-1]) / 2
    agree(evaluate(make(lib.interpolate, *arguments), between), peer()(between), 1e-9)
    work = f"Interpolation, {'periodic, ' if periodic else ''}order {order}, 1e6 points"
    speedup(work, making(lib.interpolate, *arguments), {"`make_interp_spline`": peer}, at_least)


def smoothing() -> None:
    x, y = wave(10_000)
    points = (address(x), address(y), None, x.size)
    chosen = (*points, None, None, None, None)
    # The score is flat at its minimum, so the two searches stop at slightly different amounts.
    agree(evaluate(make(lib.smooth, *chosen), x), make_smoothing_spline(x, y)(x), 1e-4)
    peer = {"`make_smoothing_spline`": lambda: make_smoothing_spline(x, y)}
    speedup("Smoothing by cross-validation, 1e4 points", making(lib.smooth, *chosen), peer, 50)

    lam = 100.0
    settings = options(smoothing=(SMOOTHING_AMOUNT, lam / (x[-1] - x[0]) ** 3))
    given = (*points, settings, None, None, None)
    agree(evaluate(make(lib.smooth, *given), x), make_smoothing_spline(x, y, lam=lam)(x), 1e-9)
    peer = {"`make_smoothing_spline`": lambda: make_smoothing_spline(x, y, lam=lam)}
    speedup("Smoothing by a given amount, 1e4 points", making(lib.smooth, *given), peer)


def columns(n: int, count: int, n_knots: int) -> None:
    x, y = wave(n)
    table = y + np.random.default_rng(0).normal(size=(count, n))
    knots = np.linspace(x[0], x[-1], n_knots + 2)[1:-1].copy()
    t = np.r_[[x[0]] * 4, knots, [x[-1]] * 4]
    by_rows, splines = table.T.copy(), (ctypes.c_void_p * count)()
    rest = (address(knots), n_knots, None)

    def together() -> None:
        for spline in splines:
            lib.spline_free(spline)
        lib.lsq_columns(address(x), address(table), None, n, count, *rest, splines)

    def peer() -> BSpline:
        return make_lsq_spline(x, by_rows, t, method="norm-eq")

    together()
    agree([array(lib.spline_coefficients, spline) for spline in splines], peer().c.T, 1e-10)
    work = f"{count} columns of {n:,} points, {n_knots} knots"
    speedup(work, together, {"`make_lsq_spline`, normal equations": peer}, 1.5)
    singles = [making(lib.lsq, address(x), address(column), None, n, *rest) for column in table]
    speedup(work, together, {"`knotfit_lsq` for each": lambda: [fit() for fit in singles]})


def roots() -> None:
    x, y = wave(100_000)
    spline = make(lib.interpolate, address(x), address(y), x.size, None, 0, None)
    pieces = PPoly.from_spline(make_interp_spline(x, y))
    found = array(lib.spline_roots, spline, 0, 0.0)
    agree(found, np.sort(pieces.roots(extrapolate=False)), 1e-12)
    speedup(
        "All roots of 1e5 pieces",
        lambda: lib.spline_roots(spline, 0, 0.0, address(found), found.size, None),
        {"`PPoly.roots`": lambda: pieces.roots(extrapolate=False)},
    )


def standard_errors() -> None:
    x, y = wave(MILLION)
    points = (address(x), address(y), None, x.size)

    def at_the_knots(count: int) -> Work:
        knots, errors = np.linspace(x[0], x[-1], count + 2)[1:-1].copy(), np.empty(count)
        fit = make(lib.fit_new, *points, address(knots), count, None)
        # Setting the same knots again discards the covariance, and reads no points.
        return lambda: (
            lib.fit_set_knots(fit, address(knots), count),
            lib.fit_standard_errors(fit, 0, address(knots), count, address(errors)),
        )

    work = "Refit and standard errors at 1e5 knots"
    cost(work, at_the_knots(100_000), "1e4 knots", at_the_knots(10_000))


def run() -> None:
    interpolation(4, periodic=False, at_least=3)
    interpolation(6, periodic=False, at_least=0)
    interpolation(4, periodic=True, at_least=0)
    smoothing()
    columns(10_000, 200, 100)
    roots()
    standard_errors()
