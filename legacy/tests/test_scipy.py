"""The interpolants and smoothers against SciPy's, on uneven random points."""

import ctypes

import numpy as np
import pytest
from scipy import interpolate, optimize

from target import LIB

pytestmark = pytest.mark.this_machine
sizes = pytest.mark.parametrize("n", [4, 5, 60])


class Routines:
    """Calls by reference into one library. Arrays are of `real`, and may be written to."""

    def __init__(self, precision, prefix, real):
        self.library = ctypes.CDLL(LIB / f"libknotfit_legacy_{precision}.so")
        self.prefix, self.real = prefix, real
        self.tolerance = max(200 * np.finfo(real).eps, 1e-10)
        self.call("erset", 0, 1, 0)

    def call(self, name, *arguments):
        kinds = {int: np.int32, float: self.real}
        arrays = [np.array(a, kinds[type(a)]) if type(a) in kinds else a for a in arguments]
        getattr(self.library, f"{name}_")(*(ctypes.c_void_p(a.ctypes.data) for a in arrays))

    def flagged(self, name, *arguments):
        """A routine whose last argument is IER or IFAIL, which must come back as 0."""
        flag = np.array(1, np.int32)
        self.call(name, *arguments, flag)
        assert flag == 0

    def zeros(self, *shape):
        return np.zeros(shape, self.real)

    def points(self, n, seed=0):
        random = np.random.default_rng([n, seed])
        x = np.cumsum(random.uniform(0.2, 1, n))
        return x.astype(self.real), (np.sin(x) + random.normal(0, 0.3, n)).astype(self.real)

    def pieces(self, name, x, *arguments):
        """The result of a routine of the CS family, in SciPy's form."""
        breaks, table = self.zeros(len(x)), self.zeros(len(x), 4)
        self.call(self.prefix + name, len(x), x, *arguments, breaks, table)
        assert self.library.iercd_() == 0
        return interpolate.PPoly((table[:-1] / [1, 1, 2, 6]).T[::-1], breaks)

    def assert_close(self, ours, theirs, tolerance=0):
        scale = np.abs(theirs).max()
        np.testing.assert_allclose(ours, theirs, 0, max(self.tolerance, tolerance) * scale)


PLAIN = [("r4", "", np.float32), ("r8", "", np.float64)]


@pytest.fixture(params=PLAIN, ids=["r4", "r8"])
def edition9(request):
    return Routines(*request.param)


@pytest.fixture(params=[*PLAIN, ("r4", "d", np.float64)], ids=["r4", "r8", "D names"])
def math(request):
    return Routines(*request.param)


@pytest.fixture(params=["r4", "r8"])
def nag(request):
    return Routines(request.param, "", np.float64)


def across(x):
    return np.linspace(float(x[0]), float(x[-1]), 200)


@sizes
def test_the_cubic_interpolants(math, n):
    (x, y), (_, slopes) = math.points(n), math.points(n, 1)
    y[-1] = y[0]
    u, exact = across(x), (x.astype(float), y.astype(float))
    for ours, theirs in [
        (math.pieces("csakm", x, y), interpolate.Akima1DInterpolator(*exact)),
        (math.pieces("csher", x, y, slopes), interpolate.CubicHermiteSpline(*exact, slopes)),
        (math.pieces("csper", x, y), interpolate.CubicSpline(*exact, bc_type="periodic")),
    ]:
        math.assert_close(ours(u), theirs(u))
    u, values = u.astype(math.real), math.zeros(len(u))
    math.call(f"{math.prefix}csiez", n, x, y, len(u), u, values)
    math.assert_close(values, interpolate.CubicSpline(*exact)(u))


def test_the_smoothing_splines(math):
    x, y = math.points(60)
    u, sigma = across(x), np.linspace(0.2, 0.4, 60).astype(math.real)

    def spline(level, w=None):
        return interpolate.make_smoothing_spline(x, y, w, lam=10.0**level)

    def misfit(level):
        return np.sum(((spline(level, sigma.astype(float) ** -2)(x) - y) / sigma) ** 2)

    theirs = spline(optimize.brentq(lambda t: misfit(t) - 60, -6, 6), sigma.astype(float) ** -2)
    math.assert_close(math.pieces("cssmh", x, y, sigma, 60.0)(u), theirs(u))

    # The score of cross-validation, from the dense matrix K of the penalty: hat = (I + λ K)⁻¹.
    natural = interpolate.CubicSpline(x, np.eye(60), bc_type="natural")
    jumps = np.diff(6 * natural.c[0], axis=0, prepend=0, append=0)

    def score(level):
        hat = np.linalg.inv(np.eye(60) + 10.0**level * jumps)
        return np.sum((y - hat @ y) ** 2) / (60 - np.trace(hat)) ** 2

    best = optimize.minimize_scalar(score, bounds=(-3, 2), options={"xatol": 1e-8}).x
    # A minimum is placed to about the root of the precision of its score.
    math.assert_close(math.pieces("csscv", x, y, 0)(u), spline(best)(u), 1e-6)


@sizes
def test_edition_9_bicubics(edition9, n):
    (x, _), (y, _) = edition9.points(n), edition9.points(7)
    f = np.random.default_rng(n).normal(size=(7, n)).astype(edition9.real)
    c, pds = edition9.zeros(7, 2, n, 2), edition9.zeros(6)
    edition9.flagged("ibcccu", f, x, n, y, 7, c, n, pds)
    theirs = interpolate.RectBivariateSpline(x, y, f.T)
    for u, v in zip(across(x)[::9], across(y)[::-9], strict=True):
        u, v = float(edition9.real(u)), float(edition9.real(v))
        edition9.flagged("dbcevl", x, n, y, 7, c, n, u, v, pds)
        orders = (0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (0, 2)
        edition9.assert_close(pds, [theirs.ev(u, v, *order) for order in orders])


@pytest.mark.parametrize("n", [2, 3, 60])
@pytest.mark.parametrize("seed", range(4))
def test_monotone_interpolation(nag, n, seed):
    x, y = nag.points(n, seed)
    y, u = np.round(y, 1 + seed), across(x)
    slopes, values, derivatives, integral = (nag.zeros(size) for size in (n, 200, 200, 1))
    nag.flagged("e01bef", n, x, y, slopes)
    nag.flagged("e01bgf", n, x, y, slopes, 200, u, values, derivatives)
    nag.flagged("e01bhf", n, x, y, slopes, float(u[170]), float(u[3]), integral)
    theirs = interpolate.PchipInterpolator(x, y)
    nag.assert_close(values, theirs(u))
    nag.assert_close(derivatives, theirs(u, 1))
    nag.assert_close(integral, theirs.integrate(u[170], u[3]))


@sizes
def test_nag_bicubics(nag, n):
    (x, _), (y, _) = nag.points(n), nag.points(7)
    f, total = np.random.default_rng(n).normal(size=(n, 7)), np.array(0, np.int32)
    tx, ty, c, values = nag.zeros(n + 4), nag.zeros(11), nag.zeros(7 * n), nag.zeros(200, 50)
    nag.flagged("e01daf", n, 7, x, y, f, total, total, tx, ty, c, total)
    theirs = interpolate.RectBivariateSpline(x, y, f)
    for ours, expected in zip((tx, ty, c), theirs.tck, strict=True):
        nag.assert_close(ours, expected)
    u, v = across(x), across(y)[::4].copy()
    nag.flagged("e02dff", 200, 50, n + 4, 11, u, v, tx, ty, c, values, total, 999, total, 999)
    nag.assert_close(values, theirs(u, v))


def e02bef(nag, x, y, w, s):
    m, n = len(x), np.array(0, np.int32)
    t, c, fp, work = (nag.zeros(size) for size in (m + 4, m + 4, 1, 1))
    cold = np.array(b"C")
    nag.flagged("e02bef", cold, m, x, y, w, s, m + 4, n, t, c, fp, work, 20 * m + 105, work)
    return interpolate.BSpline(t[:n], c[: n - 4], 3), fp[0]


@pytest.mark.parametrize(("n", "share"), [(60, 1.0), (60, 2.0), (1000, 1.0), (1000, 3.0)])
def test_dierckx_smoothing_is_fitpacks(nag, n, share):
    x, y = nag.points(n)
    w, s = np.linspace(2.5, 4, n), share * n
    # FITPACK stops within 0.001 of s, so the curves are compared at the misfit that it reached.
    tck, reached, _, _ = interpolate.splrep(x, y, w, s=s, full_output=True)
    ours, fp = e02bef(nag, x, y, w, reached)
    assert fp == pytest.approx(reached, 1e-9)
    np.testing.assert_array_equal(ours.t, tck[0])
    nag.assert_close(ours(x), interpolate.splev(x, tck))


@pytest.mark.parametrize("share", [1e-12, 1e-4, 0.1, 0.5])
@pytest.mark.parametrize(("x_unit", "y_unit"), [(1, 1), (1e-90, 1e40)])
def test_dierckx_smoothing_meets_any_target_in_any_units(nag, share, x_unit, y_unit):
    x, y = nag.points(300)
    x, y, s = x_unit * x, y_unit * y, share * 30.0 * y_unit**2
    ours, fp = e02bef(nag, x, y, np.ones(300), s)
    assert fp == pytest.approx(s, 1e-6)
    assert np.sum((ours(x) - y) ** 2) == pytest.approx(s, 1e-6)
