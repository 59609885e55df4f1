"""Constrained fits, and the L1 and minimax norms."""

from __future__ import annotations

import ctypes

import numpy as np
from harness import (
    Work,
    address,
    agree,
    array,
    cost,
    duration,
    lib,
    make,
    number,
    options,
    race,
    row,
    speedup,
)
from scipy import sparse
from scipy.interpolate import BSpline
from scipy.optimize import linprog

MILLION = 1_000_000
L1, MINIMAX = 1, 2
INCREASING, CONVEX = 1, 3


class Case:
    """A noisy sigmoid with long level tails, on which a shape constraint binds in many places."""

    def __init__(self, n: int, n_knots: int) -> None:
        random = np.random.default_rng(n)
        self.x = np.sort(random.uniform(0, 1, n))
        self.y = np.tanh(20 * (self.x - 0.5)) + 0.1 * random.normal(size=n)
        self.knots = np.linspace(0, 1, n_knots + 2)[1:-1].copy()
        self.t = np.r_[[self.x[0]] * 4, self.knots, [self.x[-1]] * 4]

    def arguments(self, shape: int | None = None, norm: int = 0) -> tuple[object, ...]:
        """Those of knotfit_lsq and knotfit_fit_new."""
        settings = options(norm=norm)
        if shape is not None:
            lib.options_add_shape_constraint(settings, shape, -np.inf, np.inf)
        points = (address(self.x), address(self.y), None, self.x.size)
        return (*points, address(self.knots), self.knots.size, settings)

    def lsq(self, shape: int | None = None, norm: int = 0) -> Work:
        arguments, spline = self.arguments(shape, norm), ctypes.c_void_p()
        return lambda: (lib.lsq(*arguments, ctypes.byref(spline)), lib.spline_free(spline))

    def least_derivative(self, derivative: int, shape: int | None) -> float:
        """The least value of a derivative of the fit, as a share of the largest."""
        c = array(lib.spline_coefficients, make(lib.lsq, *self.arguments(shape)))
        values = BSpline(self.t, c, 3)(np.linspace(self.x[0], self.x[-1], 200_001), derivative)
        return float(values.min() / values.max())

    def linprog(self, norm: int) -> Work:
        """SciPy on the sparse linear program, checked against our least norm."""
        design = BSpline.design_matrix(self.x, self.t, 3)
        n, size = design.shape
        if norm == L1:
            slacks = 2 * n
            identity = sparse.eye_array(n)
            rows = {"A_eq": sparse.hstack([design, identity, -identity]), "b_eq": self.y}
        else:
            slacks = 1
            both = sparse.hstack([sparse.vstack([design, -design]), -np.ones((2 * n, 1))])
            rows = {"A_ub": both, "b_ub": np.r_[self.y, -self.y]}
        costs = np.r_[np.zeros(size), np.ones(slacks)]
        bounds = [(None, None)] * size + [(0, None)] * slacks
        ours = number(lib.fit_residual_norm, make(lib.fit_new, *self.arguments(norm=norm)))
        return lambda: agree(ours, linprog(costs, bounds=bounds, **rows).fun, 1e-7)


def shapes() -> None:
    for n_knots, name, shape, derivative, at_most in (
        (100, "Increasing", INCREASING, 1, 3),
        (100, "Convex", CONVEX, 2, 0),
        (1000, "Increasing", INCREASING, 1, 0),
    ):
        case = Case(MILLION, n_knots)
        if not case.least_derivative(derivative, None) < -1e-4:
            raise AssertionError("the constraint does not bind")
        if not case.least_derivative(derivative, shape) > -1e-9:
            raise AssertionError("the constraint does not hold")
        work = f"{name} fit, 1e6 points, {n_knots:,} knots"
        cost(work, case.lsq(shape), "unconstrained", case.lsq(), at_most)


def norms() -> None:
    small, large = Case(10_000, 20), Case(MILLION, 20)
    for name, norm, at_least in (("L1", L1, 10), ("Minimax", MINIMAX, 0)):
        peers = {"`linprog`": small.linprog(norm)}
        speedup(f"{name} fit, 1e4 points, 20 knots", small.lsq(norm=norm), peers, at_least)
        seconds = race({name: large.lsq(norm=norm)})[name]
        row(f"{name} fit, 1e6 points, 20 knots", duration(seconds))


def run() -> None:
    shapes()
    norms()
