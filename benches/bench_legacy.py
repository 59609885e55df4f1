"""How the cost of the drop-in evaluators of B-splines grows with the knots."""

from __future__ import annotations

import ctypes

import numpy as np
from harness import Array, Work, address, agree, compiled, cost
from scipy.interpolate import splev

CALLS = 100_000

LOOPS = """
#include "knotfit_legacy.h"

void DBSVAL(int m, const double *x, int n, const double *t, const double *c, double *s) {
    const int order = 4;
    for (int i = 0; i < m; i++) s[i] = dbsval_(x + i, &order, t, &n, c);
}

void E02BBF(int m, const double *x, int n, const double *t, const double *c, double *s) {
    int knots = n + 4, ifail = 0;
    for (int i = 0; i < m; i++) e02bbf_(&knots, t, c, x + i, s + i, &ifail);
}
"""


class Case:
    """A cubic with this many interior knots, and points in no order."""

    def __init__(self, knots: int) -> None:
        random = np.random.default_rng(knots)
        self.t = np.r_[[0.0] * 4, np.sort(random.random(knots)), [1.0] * 4]
        self.c = random.standard_normal(knots + 4)
        self.x = random.random(CALLS)

    def fitpack(self) -> Array:
        """FITPACK's values, from one call for all the points."""
        return np.asarray(splev(self.x, (self.t, self.c, 3)))

    def loop(self, loops: ctypes.CDLL, routine: str) -> Work:
        """One call of the routine for each point, with its answers checked."""
        s = np.empty(CALLS)
        x, t, c, out = (ctypes.c_void_p(address(a)) for a in (self.x, self.t, self.c, s))

        def work() -> Array:
            loops[routine](CALLS, x, self.c.size, t, c, out)
            return s

        agree(work()[:1000], splev(self.x[:1000], (self.t, self.c, 3)), 1e-13)
        return work


def run() -> None:
    loops, few, many = compiled(LOOPS), Case(10), Case(10_000)
    for routine in ("DBSVAL", "E02BBF"):
        short, long = few.loop(loops, routine), many.loop(loops, routine)
        cost(f"{routine}, {CALLS:,} calls, 10 knots", short, "one FITPACK call", few.fitpack)
        cost(f"{routine}, {CALLS:,} calls, 10,000 knots", long, "10 knots", short)
