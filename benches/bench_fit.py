"""Least squares on given knots, varying a knot, and evaluation."""

from __future__ import annotations

import ctypes
import itertools

import numpy as np
from harness import (
    Array,
    Work,
    address,
    agree,
    array,
    cost,
    evaluate,
    lib,
    make,
    number,
    options,
    speedup,
)
from scipy.interpolate import PPoly, make_lsq_spline, splrep

MILLION = 1_000_000


class Case:
    """A noisy wave at random points, with equally spaced knots."""

    def __init__(self, n: int, n_knots: int, order: int = 4, weighted: bool = False) -> None:
        random = np.random.default_rng(n)
        self.x = np.sort(random.uniform(0, 1, n)) if n > 100 else np.linspace(0, 1, n)
        self.y = np.sin(20 * self.x) + 0.1 * random.normal(size=n)
        self.w = random.uniform(0.5, 2, n) if weighted else None
        self.knots = np.linspace(0, 1, n_knots + 2)[1:-1].copy()
        self.order = order

    def arguments(self, threads: int = 1) -> tuple[object, ...]:
        """Those of knotfit_lsq and knotfit_fit_new."""
        points = (address(self.x), address(self.y), address(self.w), self.x.size)
        settings = options(order=self.order, threads=threads)
        return (*points, address(self.knots), self.knots.size, settings)

    def lsq(self, threads: int = 1) -> Work:
        arguments, spline = self.arguments(threads), ctypes.c_void_p()
        out = ctypes.byref(spline)
        return lambda: (lib.lsq(*arguments, out), lib.spline_free(spline))

    def coefficients(self) -> Array:
        return array(lib.spline_coefficients, make(lib.lsq, *self.arguments()))

    def peers(self) -> dict[str, Work]:
        """SciPy's fits, each checked against ours. Their weights multiply the residuals."""
        x, y, k = self.x, self.y, self.order - 1
        w = None if self.w is None else np.sqrt(self.w)
        t = np.r_[[x[0]] * self.order, self.knots, [x[-1]] * self.order]
        size = t.size - self.order
        peers: dict[str, Work] = {
            "`make_lsq_spline`, normal equations": lambda: (
                make_lsq_spline(x, y, t, k, w, method="norm-eq").c
            ),
            "`splrep`": lambda: splrep(x, y, w, k=k, t=self.knots)[1][:size],
        }
        # SciPy's QR takes time in proportion to points times knots: minutes, beyond this.
        if x.size * self.knots.size <= 100 * MILLION:
            peers["`make_lsq_spline`, QR"] = lambda: make_lsq_spline(x, y, t, k, w, method="qr").c
        for peer in peers.values():
            agree(self.coefficients(), peer(), 1e-9)
        return peers


def fixed_knots() -> None:
    for work, case, goal in [
        ("Fit 1e6 sorted points, 100 knots", Case(MILLION, 100), 90),
        ("The same with weights", Case(MILLION, 100, weighted=True), 60),
        ("The same with 10,000 knots", Case(MILLION, 10_000), 8),
        ("Fit 49 points, 5 knots", Case(49, 5), 2),
    ]:
        speedup(work, case.lsq(), case.peers(), goal)
    case = Case(MILLION, 100)
    cost(
        "Fit 1e6 sorted points, 100 knots",
        case.lsq(),
        "reading x and y",
        lambda: case.x @ case.y,
        4,
    )
    for order in (2, 3, 5, 6):
        case = Case(MILLION, 100, order)
        speedup(f"The same at order {order}", case.lsq(), case.peers())
    case = Case(10 * MILLION, 100)
    speedup("Fit 1e7 points on two threads", case.lsq(2), {"one thread": case.lsq()}, 1.7)


def unsorted() -> None:
    case = Case(MILLION, 100)
    peers = case.peers()
    expected = peers["`splrep`"]()
    rising = case.x, case.y
    case.x, case.y = case.x[::-1].copy(), case.y[::-1].copy()
    agree(case.coefficients(), expected, 1e-9)
    speedup("Fit 1e6 points with falling x, against the peer on rising x", case.lsq(), peers, 50)

    shuffle = np.random.default_rng(1).permutation(MILLION)
    x, y = case.x, case.y = rising[0][shuffle], rising[1][shuffle]

    def after_sorting(peer: Work) -> Work:
        def work() -> object:
            order = np.argsort(x)
            return x[order], y[order], peer()

        return work

    agree(case.coefficients(), expected, 1e-9)
    sorting = {f"`argsort` and {name}": after_sorting(peer) for name, peer in peers.items()}
    speedup("Fit 1e6 shuffled points, 100 knots", case.lsq(), sorting, 15)


def ties() -> None:
    tied, untied = Case(MILLION, 10), Case(MILLION, 10)
    tied.x = np.floor(100 * tied.x) / 99
    expected = splrep(tied.x, tied.y, t=tied.knots)[1][: tied.knots.size + tied.order]
    agree(tied.coefficients(), expected, 1e-9)
    cost("Fit 1e6 points with 100 distinct x, 10 knots", tied.lsq(), "no ties", untied.lsq(), 2)


def moves(case: Case, count: int) -> Work:
    """`count` moves of the middle knot, each to a new place between its neighbours."""
    fit = make(lib.fit_new, *case.arguments())
    index = case.knots.size // 2
    places = np.random.default_rng(2).uniform(case.knots[index - 1], case.knots[index + 1], 10_000)
    case.knots[index] = places[-1]
    lib.fit_vary_knot(fit, index, places[-1], None)
    fitted = evaluate(make(lib.lsq, *case.arguments()), case.x)
    agree(number(lib.fit_rss, fit), np.sum((case.y - fitted) ** 2), 1e-10)
    stream, vary = itertools.cycle(places.tolist()), lib.fit_vary_knot

    def work() -> None:
        for place in itertools.islice(stream, count):
            vary(fit, index, place, None)

    return work


def varying() -> None:
    count, case = 10_000, Case(MILLION, 10)
    large, small = moves(case, count), moves(Case(10_000, 10), count)
    speedup(
        "Vary a knot, 1e6 points, 10 knots, against a refit",
        large,
        case.peers(),
        10_000,
        repeats=count,
    )
    cost("10,000 such moves", large, "the same at 1e4 points", small, 3)


def evaluation() -> None:
    case = Case(MILLION, 100)
    spline = make(lib.lsq, *case.arguments())
    peer = PPoly.from_spline(splrep(case.x, case.y, t=case.knots))

    def compare(work: str, x: Array) -> None:
        agree(evaluate(spline, x), peer(x), 1e-10)
        speedup(work, lambda: evaluate(spline, x), {"`PPoly`": lambda: peer(x)}, 10)

    compare("Evaluate at 1e6 sorted points", case.x)
    compare("Evaluate at 1e6 shuffled points", np.random.default_rng(3).permutation(case.x))


def run() -> None:
    fixed_knots()
    unsorted()
    ties()
    varying()
    evaluation()
