"""What callers may pass, and what they are told otherwise."""

import knotfit
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

X = np.arange(10.0)
Y = X**2


def read_only(values):
    return np.frombuffer(values.tobytes())


def unaligned(values):
    return np.frombuffer(b"\0" + values.tobytes(), offset=1)


FORMS = {
    "list": lambda values: values.tolist(),
    "tuple": tuple,
    "integers": lambda values: values.astype(np.int16),
    "single": lambda values: values.astype(np.float32),
    "big-endian": lambda values: values.astype(">f8"),
    "strided": lambda values: np.repeat(values, 3)[::3],
    "backwards": lambda values: values[::-1].copy()[::-1],
    "read-only": read_only,
    "unaligned": unaligned,
    "objects": lambda values: values.astype(object),
    "column": lambda values: pd.DataFrame({"a": values, "b": 0.0}, index=values + 7)["a"],
    "nullable": lambda values: pd.Series(values, dtype="Int64"),
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_any_array_gives_the_same_bits(form):
    y, w, knots = Y % 7, X + 1, np.array([3.0, 6.0])
    fit = knotfit.fit(form(X), form(y), knots=form(knots), w=form(w))
    assert_array_equal(fit(form(X)), knotfit.fit(X, y, knots, w=w)(X))


@pytest.mark.parametrize("shape", [(), (0,), (1,), (2, 3), (2, 0, 3), (2, 1, 4)])
def test_values_come_in_the_shape_of_x(shape):
    fit, x = knotfit.fit(X, Y, [4]), np.random.default_rng(0).uniform(0, 9, shape[::-1]).T
    assert np.shape(fit(x)) == np.shape(fit.standard_errors(x)) == shape
    assert_allclose(fit(x), x**2, atol=1e-12)


def test_a_scalar_gives_a_float():
    assert isinstance(knotfit.interpolate(X, Y)(2), float)


def test_a_fit_does_not_see_later_changes_to_its_arrays(figures):
    x, y = X.copy(), Y.copy()
    fit = knotfit.fit(x, y, [4])
    x[:] = y[:] = 0
    assert fit.add_knots(6)(3) == pytest.approx(9)
    assert any(np.array_equal(line.get_ydata(), Y) for line in fit.plot().lines)


def test_a_missing_value_needs_weight_zero():
    for y in (
        np.ma.masked_equal(Y, 16),
        pd.Series(Y, dtype="Float64").mask(X == 4),
        [*Y[:4], pd.NA, *Y[5:]],
    ):
        with pytest.raises(knotfit.DataError, match=r"y\[4\] is NaN"):
            knotfit.fit(X, y, [])
        assert knotfit.fit(X, y, [], w=X != 4)(4) == pytest.approx(16)


def fit(*arguments, **keywords):
    return knotfit.fit(X, Y, *arguments, **keywords)


CLASH = [knotfit.PointConstraint(1, equals=0), knotfit.PointConstraint(1, equals=1)]
MISTAKES = [
    (lambda: knotfit.fit(X, Y[1:]), ValueError, "y has length 9"),
    (lambda: knotfit.fit([], []), ValueError, "point"),
    (lambda: knotfit.fit(X[:, None], Y), ValueError, r"x has shape \(10, 1\)"),
    (lambda: knotfit.fit([[1], [2, 3]], Y), ValueError, "x must be an array"),
    (lambda: knotfit.fit(X, Y * 1j), TypeError, "y must hold real numbers"),
    (lambda: knotfit.fit(X, None), TypeError, "y must hold real numbers"),
    (lambda: knotfit.fit(X, Y.astype("datetime64[D]")), TypeError, "datetime64"),
    (lambda: fit([4])(np.datetime64("2024")), TypeError, "only an axis of times"),
    (lambda: fit(weights=X), TypeError, r"w=weights\*\*2"),
    (lambda: knotfit.estimate(X, Y, sigma=X), TypeError, r"w=1/sigma\*\*2"),
    (lambda: knotfit.interpolate(X, Y, k=3), TypeError, r"order=k\+1"),
    (lambda: knotfit.lsq(X, Y, [], degree=3), TypeError, r"order=degree\+1"),
    (lambda: knotfit.Stream(0, 9, 1).add(X, Y, weights=X), TypeError, r"w=weights\*\*2"),
    (lambda: knotfit.Spline([0, 1], [1], k=0), TypeError, r"order=k\+1"),
    (lambda: knotfit.Surface([[0, 1]], [1], degree=0), TypeError, r"order=degree\+1"),
    (lambda: knotfit.interpolate(X, Y, w=X), TypeError, "fit points take weights"),
    (lambda: fit([4])([np.datetime64("2024"), 1.0]), TypeError, "only an axis of times"),
    (lambda: knotfit.fit(X.astype("m8"), Y), ValueError, "without a unit"),
    (lambda: knotfit.fit(X.astype("m8[ps]"), Y), ValueError, "nanoseconds at the finest"),
    (lambda: fit([4]).standard_errors(1, free_knots="maybe"), ValueError, "True or False"),
    (lambda: knotfit.smooth(X, Y, s=3), TypeError, "target_rss=s"),
    (lambda: knotfit.smooth(X, Y, lam=3), TypeError, r"smoothing=lam/\(b-a\)\*\*3"),
    (lambda: fit([4], periodic="maybe"), ValueError, "True or False"),
    (lambda: fit([4], nan_policy="drop"), ValueError, "'raise', 'omit'"),
    (lambda: fit([4]).configure(nan_policy="omit"), TypeError, "take points"),
    (lambda: fit(w=[1, 2]), ValueError, "w has length 2"),
    (lambda: fit(4.0), TypeError, r"\[4.0\] for one knot"),
    (lambda: fit(True), TypeError, "knots must be an integer"),
    (lambda: fit(-1), ValueError, "knots is -1"),
    (lambda: fit(10**30), ValueError, "knots is 1000"),
    (lambda: fit(50), knotfit.UndeterminedError, "50"),
    (lambda: fit([0, 4]), knotfit.KnotsError, "interior"),
    (lambda: fit(3, max_error=1), ValueError, "leave out `knots`"),
    (lambda: fit(3, norm="l1", smoothing=1), knotfit.UnsupportedError, "norm"),
    (lambda: knotfit.fit([0, 1], [0, 1]), ValueError, 'set undetermined="smoothest"'),
    (lambda: fit(oder=3), TypeError, "did you mean 'order'"),
    (lambda: fit(order=2.5), TypeError, "order must be an integer"),
    (lambda: fit(order=99), ValueError, "99"),
    (lambda: fit(norm="l3"), ValueError, "'l2', 'l1', 'linf'"),
    (lambda: fit(shape="rising"), ValueError, "'increasing'"),
    (lambda: fit(smoothing=1, parameters=3), ValueError, "only one of smoothing and parameters"),
    (lambda: fit(progress="yes"), TypeError, "progress"),
    (lambda: fit([4], constraints=[(1, 2)]), TypeError, "Constraint"),
    (lambda: fit([4], constraints=knotfit.PointConstraint(1)), ValueError, "equals"),
    (lambda: fit([4], constraints=CLASH), knotfit.InfeasibleError, "constraint 1"),
    (lambda: fit([4]).vary_knot(1, 5), IndexError, "index is 1"),
    (lambda: fit([4]).set_knots(3), TypeError, "sequence"),
    (lambda: fit([4])(1, derivative=-1), ValueError, "derivative is -1"),
    (lambda: fit([4])(1e300), ArithmeticError, "1e300"),
    (lambda: fit([4]).spline.with_extrapolation("error")(10), knotfit.OutOfDomainError, "10"),
    (lambda: knotfit.lsq(X, Y, 3), TypeError, "sequence"),
    (lambda: knotfit.lsq_columns(X, Y, []), ValueError, "columns"),
    (lambda: knotfit.lsq_function(lambda x: x[1:], 0, 1, []), ValueError, "result has length"),
    (lambda: knotfit.interpolate(X, Y, norm="l1"), NotImplementedError, "cannot honour"),
    (lambda: knotfit.Stream.from_state([1, 2, 3]), knotfit.FormatError, "signature"),
]


@pytest.mark.parametrize(("mistake", "kind", "message"), MISTAKES, ids=[m[2] for m in MISTAKES])
def test_a_mistake_is_named(mistake, kind, message):
    with pytest.raises(kind, match=message) as caught:
        mistake()
    assert isinstance(caught.value, knotfit.Error)
