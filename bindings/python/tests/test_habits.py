"""What users of SciPy and scikit-learn expect."""

import knotfit
import numpy as np
import pytest
from knotfit.sklearn import SplineRegressor
from numpy.testing import assert_allclose
from scipy import interpolate as si
from sklearn.model_selection import GridSearchCV, KFold
from sklearn.utils.estimator_checks import check_estimator

X = np.array([0, 0.5, 1.2, 2, 3.1, 4, 4.4, 5])
Y = np.array([1, 2, 0, -1, 3, 2.5, 2, 1])
PAIRS = np.c_[Y, X**2]

THEIRS = {
    "steps": si.make_interp_spline(X, Y, k=0),
    "rows": si.make_interp_spline(X, PAIRS),
    "cubic": si.CubicSpline(X, PAIRS),
    "periodic": si.CubicSpline(X, Y, bc_type="periodic"),
    "pchip": si.PchipInterpolator(X, Y).antiderivative(),
    "repeated-breaks": si.PPoly.from_spline(si.splrep(X, Y)),
    "descending": si.PPoly(PAIRS[:-1].T, X[::-1]),
    "bernstein": si.BPoly.from_derivatives(X, PAIRS),
    "zero": si.UnivariateSpline(X, Y, s=1, ext="zeros"),
    "constant": si.InterpolatedUnivariateSpline(X, Y, k=2, ext="const"),
}


@pytest.mark.parametrize("theirs", THEIRS.values(), ids=THEIRS)
def test_a_curve_from_scipy_is_the_same_function(theirs):
    x = np.linspace(-0.93, 4.99, 41)
    assert_allclose(knotfit.Spline.from_scipy(theirs)(x), theirs(x), atol=1e-10)


def test_fitpack_s_own_forms():
    tck, u = si.splprep(PAIRS.T, s=0)
    assert_allclose(knotfit.Spline.from_scipy(tck)(u), PAIRS, atol=1e-12)
    z = np.outer(Y, X)
    assert_allclose(
        knotfit.Surface.from_scipy(si.RectBivariateSpline(X, X, z, kx=2)).on_grid([X, X]),
        z,
        atol=1e-12,
    )
    with pytest.raises(knotfit.ArgumentTypeError, match="interp1d"):
        knotfit.Spline.from_scipy(si.interp1d(X, Y))


def test_a_surface_that_does_not_extrapolate():
    t = [0.0, 0, 1, 1]
    surface = knotfit.Surface.from_scipy(si.NdBSpline((t, t), np.eye(2), 1, extrapolate=False))
    assert surface([0.5, 0.5]) == 0.5 and not surface.to_scipy().extrapolate
    for outside in lambda: surface([2, 0.5]), lambda: surface.on_grid([[0], [-1]]):
        with pytest.raises(knotfit.OutOfDomainError):
            outside()


def test_a_fit_offers_the_members_of_its_spline():
    fit = knotfit.fit(X, (X - 1) * (X - 3), [])
    assert_allclose([*fit.roots(), fit.derivative()(5), fit.to_scipy()(0)], [1, 3, 6, 3])
    assert len(fit.add_knots(2).coefficients) == 5


def test_a_word_for_periodic_means_what_it_says():
    for periodic, values in (True, [1, np.True_, "yes", "True"]), (False, [0, "no", "False", ""]):
        rules = {knotfit.fit(X, Y, [1, 2, 3], periodic=value).extrapolation for value in values}
        assert rules == {"periodic" if periodic else "continue"}


def test_a_repr_tells_timestamps_apart_and_shows_the_amount():
    assert "[1700000000, 1700000005], knots [1700000002.25]" in repr(
        knotfit.fit(1.7e9 + X, Y, [1.7e9 + 2.25])
    )
    assert "smoothing amount 0.125" in repr(knotfit.smooth(X, Y, smoothing=0.125))


def test_a_repr_names_its_class():
    assert repr(knotfit.fit(X, PAIRS, [])).startswith("<knotfit.SharedFit: ")
    # The best constant for x on [0, 1] is off by a half.
    table = knotfit.approximate(lambda x: x, 0, 1, [], order=1)
    assert repr(table).startswith("<knotfit.Approximation: ") and ", error 0.5" in repr(table)


@pytest.mark.filterwarnings("ignore::knotfit.FitWarning")
def test_the_regressor_keeps_the_conventions():
    # The checks make up several features. The one for the array API needs a process of its own.
    results = check_estimator(SplineRegressor(feature=0), on_skip=None)
    missed = {each["check_name"] for each in results if each["status"] != "passed"}
    assert len(results) > 40 and missed <= {"check_array_api_input"}


def test_cross_validation_finds_the_order():
    x = np.linspace(0, 1, 40)[:, None]
    search = GridSearchCV(
        SplineRegressor(0), {"order": [2, 3]}, cv=KFold(4, shuffle=True, random_state=0)
    )
    assert search.fit(x, x[:, 0] ** 2).predict([[0.5], [2]]) == pytest.approx([0.25, 3])
    with pytest.raises(ValueError, match="2 features"):
        SplineRegressor().fit(PAIRS, Y)
