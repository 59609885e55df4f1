"""The average over sets of knots, against the search for one."""

from __future__ import annotations

import warnings
from functools import partial

import knotfit
import numpy as np
from bench_search import NOISE, doppler
from harness import cost

CURVES = {"a chirp": doppler, "a wave": lambda x: np.sin(6 * x)}


def run() -> None:
    warnings.simplefilter("ignore", knotfit.FitWarning)
    for name, curve in CURVES.items():
        for n in 200, 10_000, 1_000_000:
            x = np.linspace(0, 1, n)
            y = curve(x) + NOISE * np.random.default_rng(n).normal(size=n)
            estimate, fit = partial(knotfit.estimate, x, y), partial(knotfit.fit, x, y)
            cost(f"`estimate` for {name}, {n:,} points", estimate, "`fit`", fit, 5)
            if not np.mean((estimate()(x) - curve(x)) ** 2) < NOISE**2:
                raise AssertionError("the estimate is further from the curve than the points are")
