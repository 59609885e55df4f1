import copy
import pickle

import knotfit
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx
from scipy.interpolate import LSQBivariateSpline, NdBSpline, RectBivariateSpline

POINTS = np.random.default_rng(2).uniform([0, 10], [4, 13], (500, 2))
Z = np.sin(POINTS[:, 0]) * POINTS[:, 1]
X, Y = np.linspace(0, 4, 21), np.linspace(10, 13, 16)
GRID = np.outer(abs(X - 1.3), abs(Y - 12.1))


@pytest.mark.parametrize("form", [np.array, np.asfortranarray, np.ndarray.tolist, pd.DataFrame])
def test_a_scattered_fit_agrees_with_fitpack(form):
    ours = knotfit.fit_surface(form(POINTS), Z, knots=([1, 2.5], [11]), w=POINTS[:, 1] ** 2)
    theirs = LSQBivariateSpline(*POINTS.T, Z, [1, 2.5], [11], w=POINTS[:, 1])
    assert_allclose(ours(form(POINTS)), theirs.ev(*POINTS.T), atol=1e-9)
    assert_allclose(ours(POINTS, derivative=(1, 0)), theirs.ev(*POINTS.T, dx=1), atol=1e-8)
    assert ours.rss == approx(theirs.get_residual())
    assert ours.integral([1, 11], [2, 12]) == approx(theirs.integral(1, 2, 11, 12))
    assert (ours.rank, ours.smoothing_amount, ours.dimensions) == (30, 0, 2)


def test_a_count_gives_equally_spaced_knots():
    surface = knotfit.fit_surface(POINTS, Z, (3, [11]), domain=[(0, 4), None], order=(4, 2))
    assert [list(knots) for knots in surface.knots] == [[1, 2, 3], [11]]
    assert surface.order == (4, 2) and surface.coefficients.shape == (7, 3)
    for knots in 2, np.array([2, 2]):
        surface = knotfit.fit_surface(POINTS, Z, knots)
        assert_allclose(surface.knots[1], np.linspace(*surface.domain[1], 4)[1:-1])


def test_values_come_in_the_shape_of_the_points():
    surface = knotfit.fit_surface(POINTS, Z, 1)
    assert_array_equal(surface(POINTS.reshape(5, 100, 2)), surface(POINTS).reshape(5, 100))
    assert isinstance(surface([1, 11]), float) and surface(np.empty((0, 2))).shape == (0,)
    curve = knotfit.fit_surface(X, X**2, [[2]])
    assert_allclose(curve(X), X**2, atol=1e-12)
    assert curve.integral() == approx(64 / 3)


@pytest.mark.parametrize("layout", ["C", "F"])
def test_a_grid_is_interpolated_as_by_fitpack(layout):
    ours = knotfit.interpolate_grid([X, Y], np.array(GRID, order=layout))
    at = [0.5, 1.25, 3], [10.1, 12]
    assert_allclose(ours.on_grid(at, (0, 1)), RectBivariateSpline(X, Y, GRID)(*at, dy=1))


@pytest.mark.parametrize(
    ("knots", "refine"), [(1, False), ((1, [12.1]), False), (([1.5], [11.9]), True)]
)
def test_the_creases_of_a_grid_are_found(knots, refine):
    surface = knotfit.fit_grid([X, Y], GRID, knots, refine=refine, order=2, w=[1 + X, Y])
    assert_allclose(surface.knots, [[1.3], [12.1]], rtol=1e-6)


def test_a_search_on_a_grid_can_be_interrupted():
    def interrupt(progress):
        assert progress.step == 1 and progress.rss > 0
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        knotfit.fit_grid([X, Y], GRID, 2, progress=interrupt)


def test_constraints_hold_on_a_surface():
    edge = knotfit.interpolate([10, 13], [0, 3], order=2)
    constraints = [
        knotfit.SurfacePointConstraint([2, 11], derivative=(0, 1), equals=5),
        knotfit.SurfaceLineConstraint([0, 0], axis=1, equals=edge),
        knotfit.SurfaceLineConstraint([4, 0], axis=1, derivative=(1, 0)),
    ]
    surface = knotfit.fit_grid([X, Y], GRID, 2, constraints=constraints, effort=0.2)
    held = surface([2, 11], (0, 1)), surface([0, 12]), surface([4, 11], (1, 0))
    assert held == approx((5, 2, 0), abs=1e-9)


def test_a_surface_goes_from_scipy_and_back_and_is_copied():
    t = np.array([0.0, 0, 0, 2, 4, 4, 4]), np.array([10.0, 10, 11, 13, 13])
    theirs = NdBSpline(t, np.arange(12.0).reshape(4, 3) ** 2, (2, 1))
    ours = knotfit.Surface.from_scipy(theirs)
    for twin in ours.to_scipy(), copy.deepcopy(ours), pickle.loads(pickle.dumps(ours)):
        assert_allclose(twin(POINTS), theirs(POINTS))
    assert repr(ours) == (
        "<knotfit.Surface: order 3 on [0, 4], knots [2]; order 2 on [10, 13], knots [11]>"
    )


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: knotfit.fit_surface(POINTS.T, Z, 1), r"shape \(500, d\)"),
        (lambda: knotfit.fit_surface(POINTS, Z, (1, 1, 1)), "length 2"),
        (lambda: knotfit.fit_surface(POINTS, Z, (1.5, 11.0)), r"knots\[0\] is 1.5"),
        (lambda: knotfit.fit_surface(POINTS, Z, 1, domain=(0, 20)), "each axis"),
        (lambda: knotfit.fit_surface(POINTS * np.nan, Z, 1), "NaN"),
        (lambda: knotfit.fit_surface(POINTS, Z, 1)([1, 2, 3]), r"\(\.\.\., 2\)"),
        (lambda: knotfit.fit_surface(POINTS, Z, 1)(POINTS, 1), "length 2"),
        (lambda: knotfit.fit_grid([X, Y], GRID.T, 1), r"shape \(21, 16\)"),
        (lambda: knotfit.fit_grid([X, Y], GRID, 1, w=[Y, X]), "lengths"),
        (lambda: knotfit.interpolate_grid(X, X), "each axis"),
    ],
)
def test_a_mistake_is_named(mistake, message):
    with pytest.raises(knotfit.Error, match=message):
        mistake()
