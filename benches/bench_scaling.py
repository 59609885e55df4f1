"""How processor time and peak memory grow when a job grows tenfold."""

from __future__ import annotations

import ctypes
import math
import multiprocessing
import resource
import sys
import time
from collections.abc import Callable

import numpy as np
from harness import Array, Work, address, duration, evaluate, lib, make, number, options, row, times

# A job takes its size, prepares its input, and returns the work to be measured.
Job = Callable[[int], Work]

MILLION = 1_000_000
INCREASING = L1 = AMOUNT = SMOOTHEST = 1
C_LAYOUT = 0

# A job ten times as large may take so many times as long. Sorting's logarithm and the caches
# account for what is above 10, and quadratic work would give 100.
MOST_TIME = 25
MOST_MEMORY = 12
# Peaks below this are lost among the pages that any first call touches.
LEAST_BYTES = 4e6


def wave(n: int) -> tuple[Array, Array]:
    x = np.linspace(0, 1, n)
    return x, 3 * x + np.sin(12 * x) + 0.1 * np.random.default_rng(1).normal(size=n)


def even_knots(count: int) -> Array:
    return np.linspace(0, 1, count + 2)[1:-1]


def counts(*values: int) -> ctypes.Array[ctypes.c_size_t]:
    return (ctypes.c_size_t * len(values))(*values)


def fitting(
    n: int, n_knots: int, settings: object = None, maker: str = "lsq", shuffled: bool = False
) -> Callable[[], ctypes.c_void_p]:
    (x, y), knots = wave(n), even_knots(n_knots)
    if shuffled:
        for values in (x, y):
            np.random.default_rng(2).shuffle(values)
    function = getattr(lib, maker)
    return lambda: make(
        function, address(x), address(y), None, n, address(knots), n_knots, settings
    )


def monotone(n: int) -> Work:
    settings = options()
    lib.options_add_shape_constraint(settings, INCREASING, -math.inf, math.inf)
    return fitting(n, n // 1000, settings)


def pinned(n_knots: int) -> Work:
    settings = options()
    for x in even_knots(n_knots // 10):
        lib.options_add_point_constraint(settings, 0, x, 3 * x, 3 * x)
    return fitting(10 * n_knots, n_knots, settings)


def with_area(**settings: object) -> ctypes.c_void_p:
    handle = options(**settings)
    lib.options_add_integral_constraint(handle, 0, 1, 1.5, 1.5)
    return handle


def standard_errors(n_knots: int, settings: object) -> Work:
    new, x = fitting(10 * n_knots, n_knots, settings, "fit_new"), even_knots(n_knots)
    errors = np.empty_like(x)
    return lambda: lib.fit_standard_errors(new(), 0, address(x), x.size, address(errors))


def variation(n_knots: int) -> Work:
    fit, moved = (
        fitting(2 * n_knots, n_knots, maker="fit_new")(),
        even_knots(n_knots) + 0.1 / n_knots,
    )
    return lambda: [number(lib.fit_vary_knot, fit, i, x) for i, x in enumerate(moved)]


def evaluation(n: int) -> Work:
    spline, x = fitting(n // 10, n // 100)(), np.random.default_rng(3).uniform(0, 1, n)
    return lambda: evaluate(spline, x)


def search(verb: str, n: int, start: int, *arguments: float) -> Work:
    new = fitting(n, start, maker="fit_new")
    return lambda: getattr(lib, f"fit_{verb}_knots")(new(), *arguments)


def interpolation(n: int) -> Work:
    x, y = wave(n)
    return lambda: make(lib.interpolate, address(x), address(y), n, None, 0, None)


def smoothing(n: int, settings: object = None) -> Work:
    x, y = wave(n)
    return lambda: make(lib.smooth, address(x), address(y), None, n, settings, None, None, None)


def scattered(n: int) -> Work:
    points, knots = np.random.default_rng(4).uniform(0, 1, (n, 2)), np.tile(even_knots(20), 2)
    z, n_knots = np.sin(7 * points[:, 0] * points[:, 1]), counts(20, 20)
    lsq = (lib.surface_lsq, 2, C_LAYOUT)
    return lambda: make(*lsq, address(points), address(z), None, n, address(knots), n_knots, None)


def grid(nodes: int) -> Work:
    x = np.linspace(0, 1, math.isqrt(nodes))
    axes, n_x, z = np.r_[x, x], counts(x.size, x.size), np.outer(np.sin(7 * x), x)
    interpolate = (lib.surface_interpolate, 2, C_LAYOUT)
    return lambda: make(*interpolate, address(axes), n_x, address(z), None, None, None)


# Each with the smaller of its two sizes.
JOBS: dict[str, tuple[Job, int]] = {
    "Fit, 100 knots, sorted points": (lambda n: fitting(n, 100), MILLION),
    "Fit, 100 knots, shuffled points": (lambda n: fitting(n, 100, shuffled=True), MILLION),
    "Fit handle, 100 points to a knot, points": (
        lambda n: fitting(n, n // 100, maker="fit_new"),
        MILLION,
    ),
    "Evaluation, 100 points to a knot, shuffled points": (evaluation, MILLION),
    "Interpolation, points": (interpolation, MILLION),
    "Smoothing by a given amount, points": (
        lambda n: smoothing(n, options(smoothing=(AMOUNT, 1e-6))),
        100_000,
    ),
    "Smoothing by cross-validation, points": (smoothing, 10_000),
    "Monotone fit, 1000 points to a knot, points": (monotone, MILLION),
    "Fit with a point constraint for every 10 knots, knots": (pinned, 10_000),
    "Smoothing under an integral equality, knots": (
        lambda k: fitting(10 * k, k, with_area(smoothing=(AMOUNT, 1e-6))),
        10_000,
    ),
    "Standard error at every knot under an integral equality, knots": (
        lambda k: standard_errors(k, with_area()),
        10_000,
    ),
    "Smoothest fit under an integral equality, 10 knots to a point, knots": (
        lambda k: fitting(k // 10, k, with_area(undetermined=SMOOTHEST)),
        10_000,
    ),
    "Periodic fit, knots": (lambda k: fitting(10 * k, k, options(periodic=1)), 10_000),
    "Smoothest fit, 10 knots to a point, knots": (
        lambda k: fitting(k // 10, k, options(undetermined=SMOOTHEST)),
        10_000,
    ),
    "L1 fit, 20 knots, points": (lambda n: fitting(n, 20, options(norm=L1)), 100_000),
    "Sweep 10 knots, points": (lambda n: search("sweep", n, 10, 0.1, 4), MILLION),
    "Sweep, 2 points to a knot, knots": (lambda k: search("sweep", 2 * k, k, 0.1, 1), 2_000),
    "Sweep, 5 points to 4 knots, knots": (lambda k: search("sweep", 5 * k // 4, k, 0.1, 1), 2_000),
    "Vary each knot in turn, 2 points to a knot, knots": (variation, 10_000),
    "Place 10 knots, points": (lambda n: search("place", n, 0, 10), MILLION),
    "Select knots, points": (lambda n: search("select", n, 0), MILLION),
    "Refine on 1e5 points, knots": (lambda k: search("refine", 100_000, k), 100),
    "Place on 1e5 points, knots": (lambda k: search("place", 100_000, 0, k), 30),
    "Surface, 20 × 20 knots, scattered points": (scattered, MILLION),
    "Surface through a grid, nodes": (grid, 4 * MILLION),
}


def peak_bytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )


def measure(name: str, size: int) -> tuple[float, float]:
    """The seconds and the further bytes that the work takes, beyond its input."""
    work, context = JOBS[name][0](size), multiprocessing.get_context("fork")
    results = context.SimpleQueue()

    def child() -> None:
        # A forked process starts with a peak of what it holds, whatever its parent once held.
        before, start = peak_bytes(), time.process_time()
        work()
        results.put((time.process_time() - start, peak_bytes() - before))

    # Otherwise the child would reuse, unseen, what this process has freed.
    getattr(ctypes.CDLL(None), "malloc_trim", int)(0)
    process = context.Process(target=child)
    process.start()
    process.join()
    if process.exitcode:
        raise RuntimeError(f"{name} failed at a size of {size}")
    seconds, held = results.get()
    return seconds, held


def run() -> None:
    for name, (_, size) in JOBS.items():
        (short, little), (long, much) = measure(name, size), measure(name, 10 * size)
        slower, larger = long / short, max(much, LEAST_BYTES) / max(little, LEAST_BYTES)
        missed = ", missed" if slower > MOST_TIME or larger > MOST_MEMORY else ""
        row(
            f"{name}: {10 * size:,}",
            f"{duration(long)}, {much / 1e6:.0f} MB",
            f"a tenth of that: {duration(short)}, {little / 1e6:.0f} MB",
            f"{times(slower)} as long, {times(larger)} the memory",
            f"≤ {MOST_TIME}×, ≤ {MOST_MEMORY}×{missed}",
        )
