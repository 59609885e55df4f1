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


def test_ctrl_c_stops_an_endless_search_and_other_threads_run_meanwhile():
    # The timer's thread could not send the signal if the search held the GIL.
    assert (
        python(f"""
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


def test_importing_needs_neither_scipy_nor_matplotlib():
    loaded = python("import sys, knotfit; print(*sys.modules)").split()
    assert not {"scipy", "matplotlib", "pandas", "typing_extensions"} & set(loaded)
