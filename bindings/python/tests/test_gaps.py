"""With `nan_policy="omit"`, a call gives what it gives without those points."""

import knotfit
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

X = np.linspace(0, 5, 60)
Y = np.sin(X) + np.random.default_rng(3).normal(0, 0.05, 60)
GAPPY_X, GAPPY_Y = np.where(X == X[7], np.nan, X), np.ma.masked_where((X == 0) | (X == X[30]), Y)
KEPT = ~np.isin(np.arange(60), [0, 7, 30])

CALLS = {
    "fit": lambda x, y, **policy: knotfit.fit(x, y, 2, **policy),
    "columns": lambda x, y, **policy: knotfit.fit(x, np.ma.stack([y, -y], 1), [2], **policy),
    "trend": lambda x, y, **policy: knotfit.fit(x, y, [2], trend=x + 1, **policy),
    "ichida": lambda x, y, **policy: knotfit.fit_ichida(x, y, 3, **policy),
    "lsq": lambda x, y, **policy: knotfit.lsq(x, y, [2], w=1 + x, **policy),
    "smooth": knotfit.smooth,
    "estimate": lambda x, y, **policy: knotfit.estimate(x, y, effort=0.1, **policy),
    "interpolate": knotfit.interpolate,
    "stream": lambda x, y, **policy: knotfit.Stream(0, 5, 3, **policy).add(x, y).fit(),
    "surface": lambda x, y, **policy: knotfit.fit_surface(x, y, 2, **policy),
    "grid": lambda x, y, **policy: knotfit.fit_grid([x], y, [[2]], **policy),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_omitting_is_leaving_out(call):
    found, clean = call(GAPPY_X, GAPPY_Y, nan_policy="omit"), call(X[KEPT], Y[KEPT])
    assert found.domain == clean.domain
    assert_allclose(found(X), clean(X), atol=1e-7)
    with pytest.raises(knotfit.Error, match="NaN"):
        call(GAPPY_X, GAPPY_Y)


def test_residuals_are_nan_and_fitted_values_fill_the_gaps():
    fit = knotfit.fit(GAPPY_X, GAPPY_Y, [2], nan_policy="omit").add_knots(3).copy()
    assert_allclose(fit.residuals, np.where(KEPT, Y - fit(X), np.nan), atol=1e-12)
    assert_allclose(fit.fitted_values, fit(GAPPY_X, nan_policy="propagate"), atol=1e-12)


def test_each_column_has_its_own_gaps():
    y = np.ma.stack([GAPPY_Y, Y], 1)
    fit = knotfit.fit(X, y, [2], nan_policy="omit")
    assert_array_equal(np.isnan(fit.residuals), y.mask)
    assert_allclose(fit(X)[:, 1], knotfit.lsq(X, Y, [2])(X), atol=1e-12)
    for call in knotfit.smooth, knotfit.interpolate:
        alone = call(X, GAPPY_Y, nan_policy="omit")
        assert_allclose(call(X, y, nan_policy="omit")(X[1:])[:, 0], alone(X[1:]), atol=1e-7)


def test_a_path_skips_a_point():
    path = knotfit.fit_path(np.c_[GAPPY_X, 2 * X], 0, nan_policy="omit")
    assert_allclose(path.distances, 0 * GAPPY_X, atol=1e-9)


def test_infinity_is_no_gap():
    with pytest.raises(knotfit.DataError, match=r"y\[59\] is inf"):
        knotfit.fit(GAPPY_X, np.r_[Y[:-1], np.inf], [2], nan_policy="omit")


def test_evaluation_passes_nan_through_on_request():
    line = knotfit.Spline([1, 1, 2, 2], [[1, 2], [2, 4]], 2, "error")
    assert_array_equal(line([np.nan, 2], nan_policy="propagate"), [[np.nan] * 2, [2, 4]])
    assert np.isnan(line.components[0](np.nan, nan_policy="propagate"))
    plane = knotfit.Surface([[0, 0, 1, 1]] * 2, np.eye(2), 2)
    assert_array_equal(plane([[0, np.nan], [1, 1]], nan_policy="propagate"), [np.nan, 1])
    with pytest.raises(knotfit.DataError):
        line(np.nan)
