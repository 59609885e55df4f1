"""The average over sets of knots, and the settings that came with it."""

import copy
import pickle

import knotfit
import numpy as np
import pytest
from numpy.testing import assert_array_equal

X = np.linspace(0, 1, 150)
TRUTH = np.abs(X - 0.4)
Y = TRUTH + np.random.default_rng(0).normal(0, 0.02, X.size)


def test_an_estimate_is_a_curve_with_errors(figures):
    e = knotfit.estimate(X, Y, seed=1)
    assert isinstance(e(0.3), float) and e.standard_errors([[0.3]], 1).shape == (1, 1)
    assert np.mean(abs(e(X) - TRUTH) < 2 * e.standard_errors(X)) > 0.85
    assert e.knot_counts.sum() == pytest.approx(1) and e.stop_reason == "converged"
    assert e.knot_density.integral(0.3, 0.5) > 1 and not e.outliers.any()
    assert "knots on average" in repr(e) and len(e.plot().figure.axes) == 2
    for same in copy.deepcopy(e), pickle.loads(pickle.dumps(e)), knotfit.estimate(X, Y, seed=1):
        assert_array_equal(same(X), e(X))


def test_a_pickle_keeps_its_curve_where_other_samples_are_drawn(monkeypatch, figures):
    e, other = knotfit.estimate(X, Y, effort=0.2), knotfit.estimate(X, Y, effort=0.2, seed=5)
    stored = pickle.dumps(e)
    monkeypatch.setattr(knotfit._estimate, "_estimated", lambda *_: copy.copy(other))
    loaded = copy.copy(pickle.loads(stored))
    assert_array_equal(loaded.knot_counts, other.knot_counts)
    x, drawn = loaded.plot().lines[0].get_data()
    assert (drawn == e(x)).all() and (loaded(X) == e(X)).all() and (other(X) != e(X)).any()


def test_progress_can_end_it():
    def stop(progress):
        raise StopIteration

    e = knotfit.estimate(X, Y, progress=stop)
    assert e.stop_reason == "cancelled" and copy.deepcopy(e)(0.5) == e(0.5)
    with pytest.raises(knotfit.UnsupportedError, match="cancelled"):
        pickle.dumps(e)


def test_a_stream_has_one(figures):
    e = knotfit.Stream(0, 1, 49, order=2).add(X, Y).estimate(effort=0.5)
    assert e.spline.order == 2 and abs(e(X) - TRUTH).max() < 0.02 and e.plot()
    with pytest.raises(knotfit.UnsupportedError, match="stream"):
        pickle.dumps(e)


@pytest.mark.parametrize(("name", "value"), [("order", 3), ("domain", (-1, 2))])
def test_a_stream_s_order_and_domain_cannot_change(name, value):
    with pytest.raises(knotfit.UnsupportedError, match=name):
        knotfit.Stream(0, 1, 9, order=2).add(X, Y).estimate(**{name: value})


def test_a_skipped_point_is_no_outlier(figures):
    y, w = Y + 5 * (np.arange(150) == 9), 1.0 * (np.arange(150) != 20)
    fit = knotfit.fit(X, y, [0.4], w=w, order=2, noise={"outliers", "varying"})
    assert np.flatnonzero(fit.outliers).tolist() == [9]
    assert "outliers" in fit.plot().get_legend_handles_labels()[1]
    assert_array_equal(pickle.loads(pickle.dumps(fit)).weights, fit.weights)
    assert_array_equal(fit.configure(noise=None).weights, w)
    with pytest.raises(knotfit.ArgumentError, match="outliers"):
        knotfit.fit(X, Y, noise="spiky")


@pytest.mark.parametrize("call", [knotfit.fit, knotfit.smooth])
def test_each_column_has_its_own_outliers(call):
    y = np.c_[Y, -Y]
    y[[30, 70], [0, 1]] = 5
    assert np.argwhere(call(X, y, noise="outliers").outliers).tolist() == [[30, 0], [70, 1]]


def test_a_quantile_and_a_norm_replace_each_other():
    fit = knotfit.fit(X, Y, [0.4], order=2, quantile=0.9)
    assert np.mean(fit.residuals < 1e-9) == pytest.approx(0.9, abs=0.025)
    assert np.mean(fit.configure(norm="l1").residuals < 0) == pytest.approx(0.5, abs=0.025)
    assert fit.configure(quantile=0.1).configure(quantile=None).residuals.sum() == pytest.approx(0)
    with pytest.raises(knotfit.ArgumentError, match="only one of norm and quantile"):
        knotfit.fit(X, Y, norm="linf", quantile=0.9)
    with pytest.raises(knotfit.UnsupportedError, match="quantile"):
        knotfit.fit(X, Y, periodic=True, quantile=0.9)


def test_the_band_of_a_plot_allows_for_a_search(figures):
    def top(fit):
        return fit.plot().collections[-1].get_paths()[0].vertices[:, 1].max()

    found = knotfit.fit(X, Y, 1, order=2)
    assert abs(found.knots - 0.4) < 3 * found.knot_errors < 0.02
    assert top(found) == pytest.approx(found(1) + 2 * found.standard_errors(1, free_knots=True))
    given = knotfit.fit(X, Y, found.knots, order=2)
    assert top(given) == pytest.approx(given(1) + 2 * given.standard_errors(1))
    assert top(given) < top(found)
