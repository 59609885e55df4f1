import knotfit
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

pytestmark = pytest.mark.usefixtures("figures")


def drawn(ax):
    handles, labels = ax.get_legend_handles_labels()
    return dict(zip(labels, handles, strict=True))


def test_a_fit_shows_data_curve_knots_band_and_residuals(noisy):
    x, y = noisy
    fit = knotfit.fit(x, y, [1, 3, 3], w=x > 0.1)
    above, below = map(drawn, fit.plot().figure.axes)
    assert_array_equal(above["data"].get_data(), [x[x > 0.1], y[x > 0.1]])
    assert_array_equal(above["spline"].get_ydata(), fit(above["spline"].get_xdata()))
    assert_array_equal(above["knots"].get_xdata(), [1, 3, 3])
    assert_array_equal(below["residuals"].get_ydata(), fit.residuals[x > 0.1])
    at, edge = above["±2 standard errors"].get_paths()[0].vertices.T
    assert_allclose(abs(edge - fit(at)), 2 * fit.standard_errors(at))


def test_what_a_fit_lacks_is_left_out(noisy):
    assert set(drawn(knotfit.fit(*noisy, [], norm="l1").plot())) == {"data", "spline"}
    assert "data / trend" in drawn(knotfit.fit(*noisy, [], trend=list(noisy[0])).plot())
    streamed = knotfit.Stream(0, 5, 3).add(*noisy).fit().plot()
    assert set(drawn(streamed)) == {"spline", "knots", "±2 standard errors"}


def test_splines_and_surfaces_draw_on_given_axes(figures):
    left, right = figures.subplots(1, 2)[1]
    assert knotfit.Spline([0, 1, 2], [5, 7], order=1).plot(left, span=(-1, 3)) is left
    x, y = drawn(left)["spline"].get_data()
    assert (x[0], x[-1]) == (-1, 3) and np.diff(x)[np.diff(y) > 0] < 1e-15
    assert knotfit.interpolate_grid([[0, 1], [5, 7]], np.eye(2), order=2).plot(right) is right
    assert (right.get_xlim(), right.get_ylim()) == ((0, 1), (5, 7))


def test_knots_too_many_to_be_free_still_have_a_band(figures):
    x = np.arange(120.0)
    fit = knotfit.fit(x, np.sin(x) + np.random.default_rng(0).normal(0, 0.01, x.size))
    with pytest.raises(knotfit.UndeterminedError):
        fit.standard_errors(x, free_knots=True)
    assert "±2 standard errors" in fit.plot().get_legend_handles_labels()[1]
