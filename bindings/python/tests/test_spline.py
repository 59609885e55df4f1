import copy
import pickle

import knotfit
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx
from scipy.interpolate import BSpline, CubicSpline, splev, splrep

X = np.linspace(0, 2 * np.pi, 12)
Y = np.sin(X + 1)
WIDE = np.linspace(-2, 9, 50)


@pytest.mark.parametrize(
    ("settings", "condition"),
    [
        ({}, "not-a-knot"),
        ({"ends": "natural"}, "natural"),
        ({"ends": {1: 0}}, "clamped"),
        ({"ends": ({2: 3}, "not-a-knot")}, ((2, 3), "not-a-knot")),
        ({"periodic": True}, "periodic"),
    ],
)
def test_interpolants_agree_with_scipy(settings, condition):
    y = np.r_[Y[:-1], Y[0]]
    theirs = CubicSpline(X, y, bc_type=condition)
    assert_allclose(knotfit.interpolate(X, y, **settings)(WIDE), theirs(WIDE), atol=1e-11)


@pytest.mark.parametrize("rule", ["continue", "linear", "constant", "zero", "periodic", "error"])
@pytest.mark.parametrize("derivative", [0, 1, 4])
def test_a_scalar_fares_as_an_array_does(rule, derivative):
    s = knotfit.interpolate(X, Y).with_extrapolation(rule)

    def outcome(x):
        try:
            value = s(x, derivative)
        except knotfit.Error as error:
            return type(error), str(error)
        return type(value), value

    for x in [*WIDE, 0.3, 1e300, np.inf, np.nan]:
        assert outcome(x) == outcome(np.array(x))


def test_calculus_agrees_with_scipy():
    ours, theirs = knotfit.interpolate(X, Y, order=4), CubicSpline(X, Y)
    assert_allclose(ours.derivative()(X), theirs(X, 1))
    assert_allclose(ours.antiderivative(2)(X), theirs.antiderivative(2)(X), atol=1e-13)
    assert ours.integral(4, 1) == approx(theirs.integrate(4, 1))
    assert_allclose(ours.roots(), theirs.roots(extrapolate=False))
    assert_allclose(
        ours.roots(0.5, derivative=1), theirs.derivative().solve(0.5, extrapolate=False)
    )


def test_the_parts_describe_one_function():
    spline = knotfit.Spline.from_polynomial([0, 0, 0, 1, 3, 3, 3], [0, 0, 1], order=3, origin=1)
    assert (spline.order, spline.domain, list(spline.breaks)) == (3, (0, 3), [0, 1, 3])
    assert_allclose(spline.pieces, [[1, -2, 1], [0, 0, 1]], atol=1e-14)
    assert_allclose(spline.chebyshev_pieces[1], [1.5, 2, 0.5])
    first, values = spline.basis_values(2.5)
    assert values @ spline.coefficients[first : first + 3] == approx(2.25)
    finer = spline.insert_knots(2)
    assert list(finer.knots) == [1, 2] and finer(2.5) == approx(2.25)
    assert repr(finer) == "<knotfit.Spline: order 3 on [0, 3], knots [1, 2]>"


def test_limits_and_extrapolation():
    step = knotfit.Spline([0, 1, 2], [5, 7], order=1)
    assert (step(1, side="left"), step(1, side="right"), step(1)) == (5, 7, 7)
    square = knotfit.interpolate([0, 1, 2], [0, 1, 4], order=3)
    for rule, value in {
        "continue": 9,
        "linear": 8,
        "constant": 4,
        "zero": 0,
        "periodic": 1,
    }.items():
        assert square.with_extrapolation(rule)(3) == approx(value)


@pytest.mark.parametrize("extrapolate", [True, False, "periodic"])
def test_a_spline_goes_from_scipy_and_back(extrapolate):
    theirs = BSpline(np.arange(10.0), [1, 4, 2, 8, 5, 7, 99], 3, extrapolate)
    ours = knotfit.Spline.from_scipy(theirs)
    x = WIDE if extrapolate else np.linspace(3, 6, 9)
    assert_allclose(ours(x), theirs(x))
    assert_array_equal(ours.to_scipy()(WIDE), theirs(WIDE))


def test_a_spline_comes_from_fitpack():
    tck = splrep(X, Y)
    assert_allclose(knotfit.Spline.from_scipy(tck)(WIDE), splev(WIDE, tck))


@pytest.mark.parametrize(
    "twin", [copy.copy, copy.deepcopy, lambda s: pickle.loads(pickle.dumps(s))]
)
def test_a_copy_is_the_same_function(twin):
    periodic = knotfit.lsq(X, Y, [1, 3, 5], periodic=True)
    for spline in periodic, knotfit.interpolate(X, Y).with_extrapolation("linear"):
        assert_array_equal(twin(spline)(WIDE), spline(WIDE))
