import copy
import pickle

import knotfit
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx
from scipy.interpolate import BSpline, LSQUnivariateSpline, make_smoothing_spline

DENSE = np.linspace(0, 5, 2001)


def design(fit, x):
    return BSpline.design_matrix(x, fit.spline.knot_vector, fit.spline.order - 1).toarray()


def test_a_fit_agrees_with_fitpack(noisy):
    x, y = noisy
    w = 1 + x
    ours = knotfit.fit(x, y, knots=[3, 2], w=w, order=3, threads=2)
    theirs = LSQUnivariateSpline(x, y, [2, 3], w=np.sqrt(w), k=2)
    assert ours.rss == approx(theirs.get_residual()) == ours.residual_norm**2
    assert_allclose(ours(x, derivative=1), theirs(x, 1), atol=1e-12)
    assert_allclose(ours.fitted_values, theirs(x), atol=1e-12)
    assert_allclose(ours.residuals, y - theirs(x), atol=1e-12)
    sizes = abs(y - theirs(x))
    assert ours.errors == approx((sizes.mean(), sizes.max(), sizes.argmax(), x[sizes.argmax()]))
    assert (ours.rank, ours.stop_reason, ours.smoothing_amount) == (5, None, 0)
    assert_allclose(knotfit.lsq(x, y, [2, 3], w=w, order=3)(x), theirs(x), atol=1e-12)


def test_the_statistics_are_those_of_dense_algebra(noisy):
    x, y = noisy
    fit = knotfit.fit(x, y, [1, 3])
    basis, at_breaks = design(fit, x), design(fit, [0, 1, 3, 5])
    covariance = fit.rss / 114 * np.linalg.inv(basis.T @ basis)
    assert (fit.parameters, fit.degrees_of_freedom, fit.variance) == approx((6, 114, fit.rss / 114))
    assert_allclose(fit.covariance, covariance)
    assert_allclose(fit.standard_errors(x) ** 2, np.diag(basis @ covariance @ basis.T))
    assert_allclose(fit.knot_values, fit([0, 1, 3, 5]))
    assert_allclose(fit.knot_covariance, at_breaks @ covariance @ at_breaks.T)
    assert fit.condition_number == approx(np.linalg.cond(basis), rel=1e-4)
    assert fit.spline.condition_number(x) == approx(np.linalg.cond(basis), rel=1e-4)


def test_changed_knots_give_the_fresh_fit(noisy):
    fit = knotfit.fit(*noisy, [3])

    def has(*knots):
        fresh = knotfit.fit(*noisy, knots)
        return list(fit.knots) == list(knots) and fit(2.2) == approx(fresh(2.2), rel=1e-10)

    spline, twin, deep = fit.spline, copy.copy(fit), copy.deepcopy(fit)
    assert fit.add_knots([4, 1]).add_knots(2) is fit and has(1, 2, 3, 4)
    assert fit.vary_last_knot(2.5) == fit.rss and has(1, 2.5, 3, 4)
    assert fit.vary_knot(-1, 4.5) == fit.rss and has(1, 2.5, 3, 4.5)
    assert fit.remove_last_knots(2) and has(3, 4.5)
    assert fit.set_knots([]) and has()
    with pytest.raises(knotfit.KnotsError):
        fit.add_knots([1, 7])
    assert has() and list(spline.knots) == list(twin.knots) == list(deep.knots) == [3]


@pytest.mark.parametrize("knots", [None, "auto", 2, np.int32(2), np.array(2)])
def test_a_search_finds_the_knots_of_a_spline(knots):
    x = np.linspace(0, 5, 101)
    fit = knotfit.fit(x, abs(x - 1.52) + abs(x - 3.33), knots, order=2)
    assert_allclose(fit.knots, [1.52, 3.33])
    assert fit.stop_reason == "exact"


def test_the_local_searches_improve_the_knots(noisy):
    start = knotfit.fit(*noisy, [0.5, 1, 1.5, 2])
    assert start.copy().sweep_knots().rss < start.rss > start.copy().refine_knots().rss


def test_the_settings_of_a_search_hold(noisy):
    assert knotfit.fit(*noisy, max_error=0.06).errors.largest <= 0.06
    assert knotfit.fit(*noisy, rms_error=0.03, scheme="worst-interval").rss <= 120 * 0.03**2
    assert len(knotfit.fit(*noisy, max_knots=2, effort=0.5).knots) <= 2
    assert knotfit.fit(*noisy, 6, budget=3).stop_reason == "budget"
    knots = knotfit.fit(*noisy, 5, pinned_knots=[2], min_gap=0.5, max_multiplicity=1).knots
    assert 2 in knots and np.diff([0, *knots, 5]).min() >= 0.5 - 1e-12


def test_a_failed_search_keeps_none_of_its_settings():
    fit = knotfit.fit([0, 0, 1, 2, 3, 4, 5], [0, 1, 0, 0, 0, 0, 0], [])
    with pytest.raises(knotfit.TargetNotMetError):
        fit.select_knots(max_error=0.01)
    assert fit.stop_reason is None and fit.select_knots().stop_reason


@pytest.mark.parametrize(
    ("knots", "norm"),
    [(None, "l2"), (3, "l2"), ([1.5, 4], "l1"), (3, "l1"), (None, "linf"), (3, "linf")],
)
def test_shapes_hold_with_any_knots_and_norm(noisy, knots, norm):
    fit = knotfit.fit(*noisy, knots, shape=["decreasing", "convex", "positive"], norm=norm)
    assert min(fit(DENSE).min(), -fit(DENSE, 1).max(), fit(DENSE, 2).min()) > -1e-8
    expected = np.linalg.norm(fit.residuals, {"l2": 2, "l1": 1, "linf": np.inf}[norm])
    assert fit.residual_norm == approx(expected)
    assert (fit.stop_reason is None) == isinstance(knots, list)


def test_a_search_has_the_period_from_the_start():
    x = np.tile(np.arange(24.0), 20)
    truth = np.cos(2 * np.pi * x / 24)
    y = truth + np.random.default_rng(0).normal(0, 0.2, x.size)
    assert np.std(knotfit.fit(x, y, periodic=True, domain=(0, 24))(x) - truth) < 0.06


def test_a_search_meets_constraints_that_no_polynomial_can():
    x = np.linspace(0, 10, 41)
    y = 2 + 0.75 * np.maximum(0, x - 6)
    through = [knotfit.PointConstraint(a, equals=b) for a, b in ((0, 2), (5, 2), (10, 5))]
    stream = knotfit.Stream(0, 10, [2, 4, 6, 8], order=2, constraints=through).add(x, y)
    for fit in knotfit.fit(x, y, 1, order=2, constraints=through), stream.fit("auto"):
        assert fit.knots == approx([6])


def test_each_kind_of_constraint_holds(noisy):
    constraints = [
        knotfit.PointConstraint(0, equals=0.9),
        knotfit.PointConstraint(5, derivative=1, lower=0.3),
        knotfit.LinearConstraint([1, 2], [1, -2], derivative=[0, 1], equals=1),
        knotfit.IntegralConstraint(equals=1.5),
        knotfit.IntervalConstraint(3, 5, lower=0.1),
        knotfit.ShapeConstraint("concave", 0, 1),
    ]
    fit = knotfit.fit(*noisy, [1, 2, 3, 4], constraints=constraints)
    assert (fit(0), fit(1) - 2 * fit(2, 1), fit.spline.integral()) == approx((0.9, 1, 1.5))
    assert fit(5, 1) > 0.3 - 1e-8 and fit(DENSE[1200:]).min() > 0.1 - 1e-8
    assert fit(DENSE[:400], 2).max() < 1e-8


def test_configure_changes_only_what_it_is_given(noisy):
    knots, pin = np.linspace(0.5, 4.5, 9), knotfit.PointConstraint(0, equals=2)
    fit = knotfit.fit(*noisy, knots, constraints=pin, norm="l1")
    fit.configure(shape="decreasing")
    assert fit.rss == knotfit.fit(*noisy, knots, constraints=pin, norm="l1", shape="decreasing").rss
    fit.configure(constraints=None, norm=None)
    assert fit.rss == knotfit.fit(*noisy, knots, shape="decreasing").rss
    assert fit.configure(shape=None, parameters=5).parameters == approx(5, rel=1e-4)
    with pytest.raises(knotfit.Error, match="order"):
        fit.configure(order=3)
    assert fit.configure(smoothing=None).rss == knotfit.fit(*noisy, knots).rss


def test_the_settings_of_the_model(noisy):
    x, y = noisy
    assert knotfit.fit(x, 3 * np.exp(x), [], trend=np.exp(x))(1.0) == approx(3)
    periodic = knotfit.fit(x, y, 4, periodic=True, domain=(-1, 6))
    assert periodic.spline.domain == (-1, 6) and periodic(0.5) == approx(periodic(7.5))
    fit = knotfit.fit(x, y, [2], weighting="trapezoid")
    assert fit.rss == approx(np.trapezoid(fit.residuals**2, x) / 5)
    x = np.r_[0:6, 20:26]
    assert knotfit.fit(x, x / 5, range(8, 17, 2), undetermined="smoothest")(12) == approx(2.4)


def test_smoothing_agrees_with_scipy(noisy):
    x, y = noisy
    theirs = make_smoothing_spline(x, y, lam=0.01)
    assert_allclose(knotfit.smooth(x, y, smoothing=0.01 / 5**3)(x), theirs(x), atol=1e-9)
    ours = knotfit.smooth(x, y)
    assert_allclose(ours(x), make_smoothing_spline(x, y, lam=ours.smoothing_amount * 5**3)(x))
    fit = knotfit.fit(x, y, ours.knots, smoothing="gcv")
    for twin in ours, copy.copy(ours), pickle.loads(pickle.dumps(ours)):
        assert (twin.rss, twin.parameters, twin(1)) == approx(
            (fit.rss, fit.parameters, fit(1)), 1e-3
        )
    assert knotfit.smooth(x, y, target_rss=0.1).rss == approx(0.1, rel=1e-4)
    assert knotfit.smooth(x, y, smoothing=1e12, penalty_derivative=1)(1) == approx(y.mean())


def test_ichidas_ends_stay_natural(noisy):
    fit = knotfit.fit_ichida(*noisy).scan_intervals()
    assert len(fit.knots) > 2
    assert_allclose(fit.knots, np.linspace(0, 5, len(fit.knots) + 2)[1:-1])
    assert_allclose(fit.configure(shape="positive")([0, 5], 2), 0, atol=1e-8)


def test_columns_are_fitted_each_by_itself(noisy):
    x, y = noisy
    columns = np.c_[y, x**2, -y]
    for column, spline in zip(columns.T, knotfit.lsq_columns(x, columns, [2]), strict=True):
        assert_allclose(spline(x), knotfit.lsq(x, column, [2])(x), atol=1e-12)


def test_a_function_is_fitted_by_its_integral():
    line = knotfit.lsq_function(lambda x: x**2, 0, 1, [], order=2)
    assert_allclose(line.pieces, [[-1 / 6, 1]])
    assert knotfit.lsq_function(lambda x: 7, 0, 1, [0.5])(0.3) == approx(7)


def test_a_pickled_fit_is_the_same_fit(noisy):
    x, y = noisy
    for fit in (
        knotfit.fit(x, y, 3, w=1 + x, order=3, shape="convex", domain=(-1, 6)),
        knotfit.fit(x, y, [1, 2], trend=1 + x, smoothing=1).configure(parameters=4),
        knotfit.fit(x, y, [1, 2], periodic=True, weighting="trapezoid"),
        knotfit.fit_ichida(x, y, 3),
    ):
        twin = pickle.loads(pickle.dumps(fit))
        assert_allclose(twin.residuals, fit.residuals, atol=1e-7)
        assert twin.add_knots(2.01).rss == approx(fit.add_knots(2.01).rss)
    with pytest.raises(knotfit.UnsupportedError, match="pickle the stream"):
        pickle.dumps(knotfit.Stream(0, 5, 1).add(x, y).fit())


def test_the_repr_shows_the_space_and_the_rss():
    fit = knotfit.fit([0, 1, 2, 0, 1, 2], [1, 3, 2, 3, 5, 4], [1], order=2)
    assert repr(fit) == "<knotfit.Fit: order 2 on [0, 2], knots [1], rss 6>"
    assert_array_equal(fit.residuals.round(12), [-1, -1, -1, 1, 1, 1])
