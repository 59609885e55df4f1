"""Several y, paths, shapes and functions to a tolerance."""

import copy
import math
import pickle

import knotfit
import numpy as np
import pytest
from pytest import approx
from scipy import interpolate

X = np.linspace(0, 1, 41)
Y = abs(X[:, None] - [0.31, 0.62])
L = np.c_[np.minimum(2 * X, 1), np.maximum(2 * X - 1, 0)]


@pytest.mark.parametrize("knots", [None, 2, [0.31, 0.62]])
def test_columns_share_their_knots(knots):
    f = knotfit.fit(X, Y, knots, order=2)
    assert f.knots == approx([0.31, 0.62]) and f.rss == approx(0)
    assert f(X) == approx(Y) and f.fitted_values == approx(Y)
    assert f(0.5, derivative=1) == approx([1, -1]) and f(np.ones((4, 5))).shape == (4, 5, 2)
    for twin in pickle.loads(pickle.dumps(f)), copy.deepcopy(f), f.spline.to_scipy():
        assert twin(X) == approx(Y)


def test_a_shared_fit_changes_as_a_whole_or_not_at_all():
    f = knotfit.fit(X, Y, [0.2, 0.8], order=2)
    steps = []
    assert f.copy().refine_knots(progress=steps.append).knots == approx([0.31, 0.62])
    assert steps[0].rss == approx(f.rss) == sum(column.rss for column in f.columns)
    with pytest.raises(knotfit.KnotsError):
        f.add_knots(7)
    assert f.vary_knot(0, 0.31) == approx(f.columns[1].rss) and f.knots == approx([0.31, 0.8])
    assert f.residual_norm == approx(np.linalg.norm(f.residuals))


def test_each_column_may_have_its_own_gaps():
    w = np.ones_like(Y)
    w[::3, 0] = w[1::4, 1] = 0
    y = np.where(w > 0, Y, np.nan)
    assert knotfit.fit(X, y, 2, w=w, order=2)(X) == approx(Y)
    assert knotfit.lsq(X, y, [0.31, 0.62], w=w, order=2)(X) == approx(Y)
    alone = knotfit.smooth(X, y[:, 1], w=w[:, 1], smoothing=1e-4)
    assert knotfit.smooth(X, y, w=w, smoothing=1e-4)(X)[:, 1] == approx(alone(X))


def test_a_spline_with_components_is_scipys():
    ours, theirs = knotfit.interpolate(X, Y), interpolate.make_interp_spline(X, Y)
    assert ours.coefficients == approx(theirs.c)
    assert ours.integral() == approx(theirs.integrate(0, 1))
    assert ours.derivative()(0.3) == approx(theirs(0.3, 1))
    assert knotfit.Spline.from_scipy(theirs).components[1](X) == approx(Y[:, 1])
    with pytest.raises(knotfit.UnsupportedError, match="components"):
        ours.roots()


def test_the_methods_are_scipys():
    x, y = np.random.default_rng(0).random((2, 20))
    x, between = np.sort(x), np.linspace(x.min(), x.max(), 99)
    for settings, theirs in [
        ({"method": "pchip"}, interpolate.PchipInterpolator(x, y)),
        ({"method": "akima"}, interpolate.Akima1DInterpolator(x, y)),
        ({"slopes": x}, interpolate.CubicHermiteSpline(x, y, x)),
        ({"ends": "clamped"}, interpolate.CubicSpline(x, y, bc_type="clamped")),
    ]:
        assert knotfit.interpolate(x, y, **settings)(between) == approx(theirs(between))


def test_ends_can_be_changed_and_freed():
    f = knotfit.fit(X, X**2, [0.5], ends={1: 3})
    assert f.configure(ends={2: 1})(1, 2) == approx(1) and f.parameters == 3
    assert f.configure(ends=None).rss == approx(0)


def test_a_path_has_a_length_and_tangents():
    for path in (made := knotfit.fit_path(L)), pickle.loads(pickle.dumps(made)):
        assert path.knots == approx([0.5] * 3) and path(path.u) == approx(L) and not path.closed
        assert (path.length(), path.length(0.25, 0.5)) == approx((2, 0.5))
        assert path.tangent([0.2, 0.7, 0.8]) == approx(np.array([[1, 0], [0, 1], [0, 1]]))
    assert knotfit.fit_path([[0, 0, 0], [1, 2, 2]]).length() == approx(3)
    assert knotfit.fit_path(L, 5, closed=True)(1) == approx(knotfit.fit_path(L, 5, True)(0))


def test_pictures(figures):
    curves = knotfit.fit(X, Y, [0.5]).plot().lines[:2]
    assert len({curve.get_color() for curve in curves}) == 2
    assert knotfit.fit_path(L, 3).plot().lines[1].get_xydata() == approx(L)
    assert knotfit.fit_path(np.c_[L, X], 3).plot().name == "3d"


@pytest.mark.parametrize("log", [np.log, math.log])
def test_a_function_may_take_arrays_or_floats(log):
    table = knotfit.approximate(lambda x: x * log(x), 0, 1, max_error=1e-5)
    x = np.geomspace(1e-30, 1, 5000)
    assert abs(table(x) - x * np.log(x)).max() <= pickle.loads(pickle.dumps(table)).error <= 1e-5


def test_one_number_for_an_array_is_not_taken_for_a_constant():
    table = knotfit.approximate(lambda x: np.linalg.norm(x) ** 2, 0, 1, knots=1)
    assert table(X) == approx(X**2)


MISTAKES = [
    (lambda: knotfit.fit([0, 1], [[1, 2], [3]]), "rows differ in length"),
    (lambda: knotfit.fit(X, np.where(Y == Y[7, 1], np.inf, Y)), r"y\[7, 1\] is inf"),
    (lambda: knotfit.interpolate(X, np.c_[X, -X], shape="increasing"), "column 1 of y: .* points"),
    (lambda: knotfit.interpolate(X, X, [0.5], method="pchip"), "leave out `knots`"),
    (lambda: knotfit.fit_path([[1, 2]]), "2 distinct points"),
    (lambda: knotfit.fit_path(L, parameters=X), "as `u`"),
    (lambda: knotfit.approximate(np.sin, 0, 1), "max_error"),
    (lambda: knotfit.approximate(lambda x: x * np.nan, 0, 1, knots=2), "NaN at x"),
    (lambda: knotfit.approximate(np.sign, -1, 1, max_error=0.1), "x = 0, .* max_multiplicity=4"),
    (lambda: knotfit.approximate(math.sqrt, -1, 1, knots=2), "math domain|nonnegative"),
]


@pytest.mark.parametrize(("mistake", "message"), MISTAKES, ids=[m[1] for m in MISTAKES])
def test_a_mistake_is_named(mistake, message):
    with pytest.raises(ValueError, match=message):
        mistake()
