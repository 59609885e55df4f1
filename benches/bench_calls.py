"""Calls for one point or one small problem: from C against GSL, and from Python against SciPy."""

from __future__ import annotations

import ctypes
from collections.abc import Callable

import knotfit
import numpy as np
from harness import ROOT, Array, Work, address, agree, compiled, cost
from scipy.interpolate import splev, splrep

# Few enough for a timing to fit between interruptions, and too many for branches to be learnt.
VALUES = 20_000
PROBLEMS = 100

# Each evaluator's peer, and the most that it should take of its time on rising and on random x.
EVALUATORS = {
    "knotfit_spline_value": ("gsl_spline_eval", 1, 0.25),
    "knotfit_spline_derivative_value": ("gsl_spline_eval_deriv", 1, 0.25),
    "CSVAL": ("gsl_spline_eval", 2.5, 1),
    "CSDER": ("gsl_spline_eval_deriv", 2.5, 1),
    "PPVAL": ("gsl_spline_eval", 2.5, 1),
    "ICSEVU": ("gsl_spline_eval", 2.5, 1),
    "BSVAL": ("gsl_spline_eval", 2.5, 1),
    "E02BBF": ("gsl_spline_eval", 2.5, 1),
}


class Loops:
    """The loops of calls.c, on so many unevenly spaced points."""

    def __init__(self, library: ctypes.CDLL, points: int) -> None:
        random = np.random.default_rng(points)
        self.library = library
        self.x = np.cumsum(random.uniform(0.2, 1.8, points))
        self.y = random.standard_normal(points)
        if library.prepare(points, *(ctypes.c_void_p(address(a)) for a in (self.x, self.y))):
            raise RuntimeError("the interpolants could not be made")

    def loop(self, name: str, at: Array) -> Callable[[], Array]:
        values, function = np.empty_like(at), self.library[f"loop_{name}"]
        pointers = [ctypes.c_void_p(address(a)) for a in (at, values)]

        def work() -> Array:
            function(at.size, *pointers)
            return values

        return work

    def compare(self, work: str, name: str, peer: str, at: Array, at_most: float) -> None:
        ours, theirs = self.loop(name, at), self.loop(peer, at)
        agree(ours(), theirs(), 1e-13)
        cost(work, ours, peer, theirs, at_most, at.size)


def from_c() -> None:
    library = compiled((ROOT / "benches/calls.c").read_text(), "-lgsl")
    random, loops = np.random.default_rng(0), Loops(library, 101)
    at = random.uniform(loops.x[0], loops.x[-1], VALUES)
    for name, (peer, rising, scattered) in EVALUATORS.items():
        loops.compare(f"{name}, 100 pieces, rising x", name, peer, np.sort(at), rising)
        loops.compare(f"{name}, 100 pieces, random x", name, peer, at, scattered)
    # GSL's ends are natural and ours not-a-knot, which is lost in rounding this far from them.
    loops = Loops(library, 100)
    at = random.uniform(loops.x[40], loops.x[60], PROBLEMS)
    for name, at_most in ("CSINT", 1.5), ("knotfit_interpolate", 2):
        loops.compare(f"{name}, 100 points, and one value", name, "gsl_spline_init", at, at_most)


def repeated(work: Work) -> Work:
    return lambda: [work() for _ in range(PROBLEMS)]


def from_python() -> None:
    x, knots = np.linspace(0, 1, 49), np.linspace(0, 1, 7)[1:-1]
    y = np.sin(9 * x)
    ours = knotfit.lsq(x, y, knots)
    theirs = ours.to_scipy()
    agree(ours(0.3), theirs(0.3), 1e-14)
    agree(ours(x), splev(x, splrep(x, y, t=knots)), 1e-13)
    value, peer = repeated(lambda: ours(0.3)), repeated(lambda: theirs(0.3))
    cost("Python: s(0.3)", value, "BSpline", peer, 1, PROBLEMS)
    fit, peer = repeated(lambda: knotfit.lsq(x, y, knots)), repeated(lambda: splrep(x, y, t=knots))
    cost("Python: lsq on 49 points", fit, "splrep", peer, 1, PROBLEMS)


def run() -> None:
    from_c()
    from_python()
