"""Refining, placing and selecting knots."""

from __future__ import annotations

import time

import numpy as np
from harness import (
    ROOT,
    Array,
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
    times,
)
from scipy.interpolate import generate_knots, make_lsq_spline, splrep
from scipy.optimize import differential_evolution

MILLION = 1_000_000
NOISE = 0.2
# The seconds after which SciPy's search for knots is stopped, if it has more than we do.
PATIENCE = 20


def doppler(x: Array) -> Array:
    return 5 * np.sqrt(x * (1 - x)) * np.sin(2.1 * np.pi / (x + 0.05))


def noisy_doppler(n: int) -> tuple[Array, Array]:
    x = np.linspace(0, 1, n)
    return x, doppler(x) + NOISE * np.random.default_rng(n).normal(size=n)


class Search:
    """A fit handle's whole life around one search. A call leaves the knots and the rss."""

    def __init__(
        self,
        data: tuple[Array, Array],
        verb: str,
        *arguments: int,
        start: int = 0,
        threads: int = 1,
    ) -> None:
        self.x, self.y = data
        self.start = np.linspace(self.x[0], self.x[-1], start + 2)[1:-1].copy()
        self.search, self.arguments = getattr(lib, f"fit_{verb}_knots"), arguments
        self.options = options(threads=threads)

    def __call__(self) -> None:
        points = (address(self.x), address(self.y), None, self.x.size)
        fit = make(lib.fit_new, *points, address(self.start), self.start.size, self.options)
        self.search(fit, *self.arguments)
        self.knots, self.rss = array(lib.fit_knots, fit), number(lib.fit_rss, fit)
        lib.fit_free(fit)

    def check(self) -> Array:
        """Confirms the rss by SciPy's fit on the same knots, and returns that fit's values."""
        t = np.r_[[self.x[0]] * 4, self.knots, [self.x[-1]] * 4]
        fitted: Array = make_lsq_spline(self.x, self.y, t, method="norm-eq")(self.x)
        agree(self.rss, np.sum((self.y - fitted) ** 2), 1e-8)
        return fitted


def titanium() -> None:
    x, y = np.loadtxt(ROOT / "tests/data/titanium.csv", delimiter=",", skiprows=1).T.copy()

    def rss(knots: Array) -> float:
        """By SciPy's fastest fit on fixed knots, which gives 0 where it fails."""
        return float(splrep(x, y, t=np.sort(knots), full_output=True)[1]) or 1e3

    ours, theirs = Search((x, y), "place", 5), []

    def evolve() -> None:
        theirs.append(differential_evolution(rss, [(x[0], x[-1])] * 5, rng=len(theirs)).fun)

    peers = {"`differential_evolution` over `splrep`": evolve}
    speedup("Place 5 knots on titanium", ours, peers, 100)
    ours.check()
    if ours.rss > min(theirs):
        raise AssertionError(f"SciPy's rss of {min(theirs)} is below our {ours.rss}")


def placing(large: tuple[Array, Array]) -> None:
    ten, few = Search(large, "place", 10), Search(noisy_doppler(10_000), "place", 10)
    cost("Place 10 knots on 1e6 points, with set-up", ten, "the same on 1e4 points", few, 10)
    x, y = large
    peak = Search((x, np.sin(6 * x) + np.exp(-2500 * (x - 0.6) ** 2) + y - doppler(x)), "place", 10)
    t = np.r_[[0.0] * 3, np.linspace(0, 1, 12), [1.0] * 3]
    peer = "one `make_lsq_spline` on given knots"
    for work, search in [("The same", ten), ("The same for a wave with a narrow peak", peak)]:
        cost(work, search, peer, lambda: make_lsq_spline(x, y, t, method="norm-eq"), 1)
        search.check()

    refine, place = Search(large, "refine", start=100), Search(large, "place", 100)
    for work, search in [("Refine 100 even knots", refine), ("Place 100 knots", place)]:
        seconds = race({work: search})[work]
        error = np.mean((search.check() - doppler(search.x)) ** 2)
        row(f"{work} on 1e6 points (mean squared error {error:.1e})", duration(seconds))
    shared = Search(large, "place", 100, threads=2)
    speedup("The same on two threads", shared, {"one thread": place})
    agree(shared.knots, place.knots, 0)


def selecting(large: tuple[Array, Array]) -> None:
    """`make_splrep` can take many minutes here, so only its search for knots is run, and cut short.

    It only ever adds knots. Its time and its count are therefore lower bounds.
    """
    (x, y), ours = large, Search(large, "select")
    own = race({"knotfit": ours})["knotfit"]
    error = np.mean((ours.check() - doppler(x)) ** 2)
    start, count = time.perf_counter(), 0
    for t in generate_knots(x, y, s=x.size * NOISE**2):
        count = t.size - 8
        if time.perf_counter() - start > PATIENCE and count > ours.knots.size:
            break
    seconds = time.perf_counter() - start
    row(
        f"Select knots on 1e6 points (mean squared error {error:.1e})",
        duration(own),
        f"`make_splrep`, told the noise: over {duration(seconds)}",
        f"over {times(seconds / own)} faster",
        "≥ 1×" + ("" if own < seconds else ", missed"),
    )
    goal = "fewer" + ("" if ours.knots.size < count else ", missed")
    row("Its knots", str(ours.knots.size), f"`make_splrep`: {count} or more", goal=goal)


def run() -> None:
    titanium()
    large = noisy_doppler(MILLION)
    placing(large)
    selecting(large)
