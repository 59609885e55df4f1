"""Callbacks, Ctrl-C, threads and memory."""

import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import knotfit
import numpy as np
import pytest
from pytest import approx

# PR_SET_MDWE with PR_MDWE_REFUSE_EXEC_GAIN. Where the kernel lacks it, cffi's refusal is imitated.
NO_WRITABLE_CODE = """
import ctypes, sys, types, knotfit
from knotfit import _callback
if sys.platform != "linux" or ctypes.CDLL(None).prctl(65, *map(ctypes.c_ulong, (1, 0, 0, 0))):
    def refuse(*_, **__):
        raise MemoryError
    names = {name: getattr(_callback.ffi, name) for name in ("typeof", "cast", "buffer", "sizeof")}
    _callback.ffi = types.SimpleNamespace(callback=refuse, **names)
"""


def python(code):
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_progress_is_reported_and_can_stop_the_search(noisy):
    steps = []

    def watch(progress):
        steps.append(progress)
        if progress.step == 3:
            raise StopIteration
        return True

    fit = knotfit.fit(*noisy, [0.5, 1, 1.5]).refine_knots(progress=watch)
    assert [each.step for each in steps] == [1, 2, 3] and fit.stop_reason == "cancelled"
    for _, rss, knots in steps:
        assert knotfit.fit(*noisy, knots).rss == approx(rss)
    assert fit.refine_knots().stop_reason == "converged" and len(steps) == 3


def test_progress_is_shown_only_when_asked_for(noisy, capsys):
    knotfit.fit(*noisy, 3)
    assert capsys.readouterr() == ("", "")
    knotfit.fit(*noisy, 3, progress=True)
    assert "3 knots, rss" in capsys.readouterr().err


def test_an_exception_in_a_callback_propagates(noisy):
    def fail(_):
        raise ZeroDivisionError("mine")

    fit = knotfit.fit(*noisy, [1])
    for call in (
        lambda: fit.place_knots(4, progress=fail),
        lambda: knotfit.lsq_function(fail, 0, 1, []),
    ):
        with pytest.raises(ZeroDivisionError, match="mine") as caught:
            call()
        assert caught.traceback[-1].name == "fail"
    assert fit.rss == approx(knotfit.fit(*noisy, fit.knots).rss)


def test_a_callback_may_read_its_fit_but_not_change_it(noisy):
    fit, seen = knotfit.fit(*noisy, [1]), set()
    before = fit(2)
    fit.place_knots(3, progress=lambda _: seen.add(fit(2)))
    assert seen == {before} and fit(2) != before
    with pytest.raises(knotfit.UnsupportedError, match="during its own search"):
        fit.place_knots(2, progress=lambda _: fit.add_knots(3))
    assert len(fit.add_knots(3).knots) == 3


def test_callbacks_need_no_memory_that_is_writable_and_executable():
    python(f"""{NO_WRITABLE_CODE}
import numpy as np, pytest
x, steps, hook = np.linspace(0, 1, 50), [], sys.unraisablehook
fit = knotfit.fit(x, abs(x - 0.3), 1, order=2, progress=steps.append)
assert [*fit.knots, *steps[-1].knots] == pytest.approx([0.3, 0.3]) and steps[0].step == 1
knotfit.fit_grid([x, x], np.outer(np.sin(5 * x), x), 2, progress=steps.append)
assert len(steps[-1].knots) == 0
assert knotfit.lsq_function(np.square, 0, 1, [])(0.5) == pytest.approx(0.25)
with pytest.raises(ZeroDivisionError):
    knotfit.lsq_function(lambda x: 1 / 0, 0, 1, [])
assert fit.place_knots(3, progress=lambda _: next(iter([]))).stop_reason == "cancelled"
assert sys.unraisablehook is hook
""")


@pytest.mark.parametrize("prelude", ["", NO_WRITABLE_CODE], ids=["plain", "hardened"])
def test_ctrl_c_stops_an_endless_search_and_other_threads_run_meanwhile(prelude):
    # The timer's thread could not send the signal if the search held the GIL.
    assert (
        python(f"""{prelude}
import os, signal, threading, numpy as np, knotfit
signal.signal(signal.SIGINT, signal.default_int_handler)
x = np.linspace(0, 1, 3000)
y = np.sin(90 * x * x) + np.random.default_rng(0).normal(0, 0.1, x.size)
fit = knotfit.fit(x, y, [0.5])
threading.Timer(0.3, os.kill, [os.getpid(), {int(signal.SIGINT)}]).start()
try:
    fit.place_knots(60, effort=1e6)
except KeyboardInterrupt:
    print(fit.stop_reason, np.isclose(fit.rss, knotfit.fit(x, y, fit.knots).rss))
""")
        == "cancelled True\n"
    )


def test_a_long_call_releases_the_gil():
    x = np.linspace(0, 1, 200_000)
    y, go, inside, seen = np.sin(9 * x), threading.Event(), [False], []
    other = threading.Thread(target=lambda: (go.wait(), seen.append(inside[0])))
    other.start()
    # With so long an interval, the other thread runs only if this one lets go of its own accord.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        go.set()
        inside[0] = True
        knotfit.smooth(x, y, smoothing=1e-6)
        inside[0] = False
    finally:
        sys.setswitchinterval(interval)
    other.join()
    assert seen == [True]


def test_threads_may_change_and_read_one_fit(noisy):
    fit = knotfit.fit(*noisy, [2.5])

    def work(seed):
        for place in np.random.default_rng(seed).uniform(0.1, 4.9, 100):
            fit.add_knots(place)
            assert np.isfinite([*fit.residuals, *fit.knots, fit(1.0), fit.copy().rss]).all()
            fit.remove_last_knots()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert list(fit.knots) == [2.5] and fit.rss == approx(knotfit.fit(*noisy, [2.5]).rss)


def test_threads_may_fill_and_merge_streams(noisy):
    full, empty = knotfit.Stream(0, 5, 9), [knotfit.Stream(0, 5, 9) for _ in range(2)]

    def work(i):
        for _ in range(100):
            full.add(*noisy).merge(empty[0]).fit()
            empty[i % 2].merge(empty[1 - i % 2])

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert full.count == 400 * 120


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limit on address space")
def test_running_out_of_memory_is_a_memory_error():
    assert (
        python("""
import resource, numpy as np, knotfit
x = np.linspace(0, 1, 4_000_000)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**24, resource.RLIM_INFINITY))
try:
    knotfit.fit(x, x, [0.5])
except MemoryError as error:
    print(isinstance(error, knotfit.Error))
""")
        == "True\n"
    )


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limit on address space")
def test_an_absurd_count_is_refused_before_memory_is_touched():
    python("""
import resource, numpy as np, pytest, knotfit
from knotfit import ArgumentError, OutOfMemoryError, Stream, fit_surface
points, x = np.random.default_rng(0).random((50, 2)), np.linspace(0, 1, 10**5)
surface = fit_surface(points, points[:, 0], 0)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**32, resource.RLIM_INFINITY))
before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
for error, call in [
    (ArgumentError, lambda: Stream(0, 1, 10**10)),
    (ArgumentError, lambda: Stream(0, 1, 2**64 - 1)),
    (OutOfMemoryError, lambda: Stream(0, 1, 3 * 10**9)),
    (OutOfMemoryError, lambda: Stream(0, 1, 10**8)),
    (ArgumentError, lambda: fit_surface(points, points[:, 0], 10**10)),
    (ArgumentError, lambda: fit_surface(points, points[:, 0], 2**63)),
    (ArgumentError, lambda: fit_surface(points, points[:, 0], 10**8)),
    (OutOfMemoryError, lambda: fit_surface(points, points[:, 0], [10**8, [0.5]])),
    (OutOfMemoryError, lambda: fit_surface(points, points[:, 0], 10**4)),
    (OutOfMemoryError, lambda: surface.on_grid([x, x])),
    (knotfit.Error, lambda: knotfit.fit(*points.T, 10**10)),
    (knotfit.Error, lambda: knotfit.fit_ichida(*points.T, 10**10)),
    (knotfit.Error, lambda: knotfit.fit_grid(points.T, np.eye(50), 10**10)),
]:
    with pytest.raises(error):
        call()
assert resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before < 50_000  # kB
""")


def test_a_count_that_passes_that_check_is_used(monkeypatch):
    monkeypatch.setattr(knotfit._library, "_MANY_KNOTS", 1)
    assert list(knotfit.Stream(0, 4, 3).knots) == [1, 2, 3]
    surface = knotfit.fit_surface([[0, 0], [4, 0], [0, 4]], [1, 2, 3], [0, 3])
    assert [list(knots) for knots in surface.knots] == [[], [1, 2, 3]]


def test_importing_needs_neither_scipy_nor_matplotlib():
    loaded = python("import sys, knotfit; print(*sys.modules)").split()
    assert not {"scipy", "matplotlib", "pandas", "typing_extensions"} & set(loaded)
