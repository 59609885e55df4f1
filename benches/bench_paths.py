"""Shared knots, paths, PCHIP and tables of a function, through the Python package."""

from __future__ import annotations

import time
import warnings
from collections.abc import Iterator

import knotfit
import numpy as np
from harness import Array, agree, cost, duration, row, speedup
from matplotlib.textpath import TextPath
from scipy.interpolate import PchipInterpolator, splev, splprep
from scipy.spatial import KDTree

DENSE = np.linspace(0, 1, 20_001)


def channels() -> None:
    random, x = np.random.default_rng(0), np.linspace(0, 1, 10_000)
    t = np.r_[[0] * 4, np.sort(random.uniform(0.05, 0.95, 10)), [1] * 4]
    signals = {
        "splines": knotfit.Spline(t, random.normal(size=(14, 200)))(x),
        "peaks": np.exp(-(((x[:, None] - random.random(200)) / 0.1) ** 2)),
    }
    for name, signal in signals.items():
        y = signal + random.normal(0, 0.05, signal.shape)
        rival = t[4:-4] if name == "splines" else np.linspace(0, 1, 12)[1:-1]
        assert knotfit.fit(x, y, 10).rss < knotfit.fit(x, y, rival).rss
        cost(
            f"Place 10 shared knots, 200 channels of 10,000 points: {name}",
            lambda y=y: knotfit.fit(x, y, 10),
            "one channel",
            lambda y=y: knotfit.fit(x, y[:, 0], 10),
            at_most=30,
        )


def pchip() -> None:
    random = np.random.default_rng(0)
    x, y = np.cumsum(random.uniform(0.5, 1.5, 1_000_000)), random.normal(size=1_000_000)
    between = (x[1:] + x[:-1]) / 2
    agree(
        knotfit.interpolate(x, y, method="pchip")(between), PchipInterpolator(x, y)(between), 1e-9
    )
    peer = {"`PchipInterpolator`": lambda: PchipInterpolator(x, y)}
    speedup("PCHIP, 1e6 points", lambda: knotfit.interpolate(x, y, method="pchip"), peer, 2)


def outlines() -> Iterator[tuple[str, Array, bool]]:
    """Each has a size of about 2."""
    angle, t = np.linspace(0, 2 * np.pi, 500, endpoint=False), np.linspace(0, 1, 500)
    yield (
        "flower",
        (1 + 0.3 * np.cos(5 * angle[:, None])) * np.c_[np.cos(angle), np.sin(angle)],
        True,
    )
    for letter in "SG":
        polygon = TextPath((0, 0), letter, size=1000).to_polygons()[0] / 400
        along = np.r_[0, np.cumsum(np.hypot(*np.diff(polygon.T)))]
        even = along[-1] * angle / (2 * np.pi)
        yield (
            f"letter {letter}",
            np.column_stack([np.interp(even, along, each) for each in polygon.T]),
            True,
        )
    yield "spiral", np.c_[t * np.cos(6 * np.pi * t), t * np.sin(6 * np.pi * t)], False
    yield "helix", np.c_[np.cos(12 * t), np.sin(12 * t), 2 * t], False


def paths(noise: float = 0.005, error: float = 0.02) -> None:
    """`splprep` has no such target, so it gets the best of many values of s."""
    for name, outline, closed in outlines():
        points = outline + np.random.default_rng(0).normal(0, noise, outline.shape)
        start = time.process_time()
        path = knotfit.fit_path(points, closed=closed, max_error=error)
        seconds = time.process_time() - start
        assert KDTree(path(DENSE)).query(points)[0].max() <= 1.001 * error
        given, counts = np.r_[points, points[:1]] if closed else points, []
        for s in len(points) * noise**2 * np.geomspace(0.3, 100, 40):
            tck, _ = splprep(given.T.copy(), s=s, per=closed)
            if KDTree(np.transpose(splev(DENSE, tck))).query(points)[0].max() <= error:
                counts.append(len(tck[0]) - 8)
        saved = 1 - len(path.knots) / min(counts)
        row(
            f"Path within 4σ of 500 points: {name}",
            f"{len(path.knots)} knots, {duration(seconds)}",
            f"`splprep`: {min(counts)} knots",
            f"{saved:.0%} fewer",
            "≥ 33%" + ("" if saved >= 1 / 3 else ", missed"),
        )


def tables(error: float = 1e-8) -> None:
    """A cubic's least error on a piece of width h is about h**4 / 768 of the fourth derivative."""
    functions = {
        "sin x on [0, 10]": (np.sin, np.sin, 0, 10),
        "1/(1 + 25x²) on [-1, 1]": (
            lambda x: 1 / (1 + 25 * x**2),
            lambda x: (15_000 / (1 - 5j * x) ** 5).real,
            -1,
            1,
        ),
        "x ln x on [0, 1]": (lambda x: x * np.log(x), lambda x: 2 / x**3, 0, 1),
    }
    for name, (function, fourth, a, b) in functions.items():
        start = time.process_time()
        table = knotfit.approximate(function, a, b, max_error=error)
        seconds = time.process_time() - start
        # Points that crowd at a, for its singularity.
        u = (np.arange(1e6) + 0.5) / 1e6
        x, widths = a + (b - a) * u**4, (b - a) * 4 * u**3 / len(u)
        assert abs(table(x) - function(x)).max() <= error
        optimum = widths @ (abs(fourth(x)) / (768 * error)) ** 0.25
        excess = (len(table.knots) + 1) / optimum - 1
        row(
            f"Table within 1e-8: {name}",
            f"{len(table.knots) + 1} pieces, {duration(seconds)}",
            f"asymptotic optimum: {optimum:.0f}",
            f"{excess:+.1%}",
            "≤ +15%" + ("" if excess <= 0.15 else ", missed"),
        )


def run() -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        channels()
        pchip()
        paths()
        tables()
