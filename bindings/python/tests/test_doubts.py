"""A doubtful fit warns, and the remedy in the warning gives a good fit that does not."""

import copy
import pickle
from functools import partial

import knotfit
import numpy as np
import pytest
from scipy.signal import lfilter

pytestmark = pytest.mark.filterwarnings("error::knotfit.FitWarning")

X = np.linspace(0, 1, 500)
WAVE = np.sin(6 * X)
CALLS = {
    "fit": knotfit.fit,
    "smooth": knotfit.smooth,
    "estimate": partial(knotfit.estimate, effort=0.2),
}
AUTOMATIC = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)


def noise(seed, n=X.size):
    return np.random.default_rng(seed).normal(size=n)


def spiked():
    return WAVE + 0.1 * noise(1) + 3 * (np.arange(X.size) % 100 == 37)


def error(values, truth):
    return np.sqrt(np.mean((values - truth) ** 2))


def warned(kind, remedy, call, *arguments, **settings):
    """The result of a call that warns once, here, of this kind of doubt before any other."""
    with pytest.warns(knotfit.FitWarning) as caught:
        result = call(*arguments, **settings)
    (warning,) = caught
    text = str(warning.message)
    assert warning.filename == __file__ and "knotfit_" not in text.lower()
    assert text == "\n".join(result.doubts.values())
    assert next(iter(result.doubts)) == kind and remedy in result.doubts[kind]
    return result


@AUTOMATIC
def test_clean_data_and_tables_pass_in_silence(call):
    for y in WAVE + 0.1 * noise(0), WAVE, WAVE.round(2):
        assert call(X, y).doubts == {}


@AUTOMATIC
def test_outliers(call):
    warned("outliers", 'noise="outliers"', call, X, spiked())
    second = call(X, spiked(), noise="outliers")
    assert error(second(X), WAVE) < 0.04
    assert np.flatnonzero(second.outliers).tolist() == [37, 137, 237, 337, 437]


@AUTOMATIC
def test_counts(call):
    rate = 0.3 + 200 * np.exp(-200 * (X - 0.5) ** 2)
    counts = np.random.default_rng(2).poisson(rate)
    first = warned("varying", "1/max(fitted value, 1)", call, X, counts)
    second = knotfit.fit(X, counts, w=1 / np.maximum(first(X), 1))
    assert error(second(X) / rate**0.5, rate**0.5) < 0.25  # Of a count's own error.
    third = knotfit.fit(X, counts, noise="varying")
    assert 'noise="varying"' in first.doubts["varying"]
    assert error(third(X) / rate**0.5, rate**0.5) < 0.25


@AUTOMATIC
def test_correlated_noise(call):
    y = WAVE + lfilter([0.1], [1, -0.8], noise(3))
    first = warned("correlated", 'noise="correlated"', call, X, y)
    second = call(X, y, noise="correlated")
    assert error(second(X), WAVE) < 0.75 * error(first(X), WAVE)


def test_too_many_knots():
    x, y = X[::8], (WAVE + 0.2 * noise(4))[::8]
    first = warned("overfit", 'smoothing="gcv"', knotfit.fit, x, y, 30, effort=0.1)
    second = knotfit.fit(x, y, 30, smoothing="gcv", effort=0.1)
    assert error(second(X), WAVE) < error(first(X), WAVE)


def test_calls_that_choose_nothing_do_not_warn():
    assert "outliers" in knotfit.fit(X, spiked(), [0.5]).doubts
    assert knotfit.smooth(X, spiked(), parameters=8).doubts is None
    assert "correlated" in knotfit.fit(X, np.sin(40 * X) + 0.1 * noise(5), 1).doubts


def test_an_empty_corner():
    points = np.random.default_rng(6).random((400, 2))
    points = points[points.sum(axis=1) < 1.4]
    z = np.sin(3 * points[:, 0]) * np.cos(2 * points[:, 1]) + 0.05 * noise(6, len(points))
    warned("swing", 'smoothing="gcv"', knotfit.fit_surface, points, z, 5)
    assert abs(knotfit.fit_surface(points, z, 5, smoothing="gcv").on_grid([X, X])).max() < 1.5


def test_outliers_on_a_surface(figures):
    points = np.random.default_rng(7).random((X.size, 2))
    truth = points[:, 0] * points[:, 1]
    z = truth + spiked() - WAVE
    first = warned("outliers", "weight 0", knotfit.fit_surface, points, z, 1)
    bound = float(first.doubts["outliers"].split("exceeds ")[1].split()[0])
    second = knotfit.fit_surface(points, z, 1, w=abs(z - first(points)) < bound)
    assert error(second(points), truth) < 0.04
    assert "outliers" in copy.copy(first).plot().get_title("left")
    assert second.plot().get_title("left") == ""


@AUTOMATIC
def test_pictures_and_pickles_keep_the_doubts(call, figures):
    result = pickle.loads(pickle.dumps(warned("outliers", "", call, X, spiked())))
    assert "outliers" in result.plot().get_title("left")
    assert call(X, WAVE).plot().get_title("left") == ""
