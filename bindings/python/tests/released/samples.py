"""An object of each kind that can be pickled. `pickles/` holds them as each release wrote them.

At a release: `python samples.py`. No sample comes from a search, whose knots may get better.
"""

import pickle
from pathlib import Path

import knotfit
import numpy as np

PICKLES = Path(__file__).with_name("pickles")

X = np.arange(17) / 4
Y = X * (X - 2) * (X - 4) + (-1) ** np.arange(17) / 8
W = 1.0 + np.arange(17) % 3
KNOTS = [1.0, 2.5, 2.5]


GAPPY = np.where(X == 2, np.nan, Y)


def dates(days):
    return np.datetime64("2024-03-01") + (24 * np.asarray(days)).astype("timedelta64[h]")


def built(kind, coefficients, **attributes):
    """A spline of a class that only a search makes."""
    spline = kind([0, 0, 0.5, 1, 1], coefficients, 2)
    vars(spline).update(attributes)
    return spline


def curve_constraints():
    return [
        knotfit.PointConstraint(0, derivative=1, equals=7),
        knotfit.LinearConstraint([1, 3], [1, 1], derivative=[0, 0], lower=0.5),
        knotfit.IntegralConstraint(0, 2, upper=3.5),
        knotfit.IntervalConstraint(2, 4, lower=-2.5, upper=9),
        knotfit.ShapeConstraint("convex", 3, 4),
    ]


def surface_constraints():
    edge = knotfit.Spline([0, 0, 4, 4], [1, 2], order=2)
    return [
        knotfit.SurfacePointConstraint([2, 2], derivative=[1, 0], equals=3),
        knotfit.SurfaceLineConstraint([0, 0], axis=1, equals=edge),
    ]


def fit(**settings):
    return knotfit.fit(X, Y, KNOTS, **settings)


def fit_with_rules():
    rules = {"pinned_knots": [1.0], "min_gap": 0.3, "max_multiplicity": 2, "max_knots": 4}
    return fit().configure(**rules, rms_error=0.2, effort=0.5, budget=500, threads=2)


SAMPLES = {
    "spline": lambda: knotfit.Spline([0, 0, 0, 1, 4, 4, 4], [1, -2, 3, 5], 3, "linear"),
    "smoothing-spline": lambda: knotfit.smooth(X, Y, w=W, smoothing=0.01),
    "surface": lambda: knotfit.Surface(
        [[0, 0, 1, 4, 4], [0, 0, 0, 0, 4, 4, 4, 4]], np.arange(12.0).reshape(3, 4) ** 2, (2, 4)
    ),
    "fit": fit,
    "fit-weighted": lambda: fit(
        w=W, order=3, domain=(-1, 5), trend=1 + X, weighting="trapezoid", undetermined="smoothest"
    ),
    "fit-smoothed": lambda: fit(periodic=True, smoothing=0.01, penalty_derivative=1),
    "fit-constrained": lambda: fit(constraints=curve_constraints()),
    "fit-minimax": lambda: fit(norm="linf", shape="positive"),
    "fit-with-rules": fit_with_rules,
    "fit-ichida": lambda: knotfit.fit_ichida(X, Y, 3),
    "fit-noisy": lambda: fit(noise=["outliers", "varying"]),
    "fit-quantile": lambda: fit(quantile=0.8),
    "estimate": lambda: knotfit.estimate(X, Y, W, noise="outliers", seed=2, effort=0.1),
    "stream": lambda: knotfit.Stream(0, 4, KNOTS, order=3, smoothing=0.01).add(X, Y, W),
    "fit-shared": lambda: knotfit.fit(X, np.c_[Y, X**2], KNOTS, w=W),
    "fit-dated": lambda: knotfit.fit(dates(X), GAPPY, dates(KNOTS), nan_policy="omit"),
    "fit-shared-dated": lambda: knotfit.fit(
        dates(X), np.c_[Y, GAPPY], dates(KNOTS), nan_policy="omit"
    ),
    "spline-dated": lambda: knotfit.lsq(dates(X), np.c_[Y, W], dates(KNOTS)),
    "estimate-dated": lambda: knotfit.estimate(dates(X), Y, effort=0.1),
    "stream-dated": lambda: knotfit.Stream(*dates([0, 4]), dates(KNOTS), nan_policy="omit").add(
        dates(X), GAPPY
    ),
    "surface-dated": lambda: knotfit.Surface(
        [dates([0, 0, 4, 4]), [0, 0, 4, 4]], [[1, 2], [3, 5]], 2, "error"
    ),
    "path": lambda: built(
        knotfit.Path, [[0, 0], [1, 0], [1, 1]], points=np.eye(2), u=X[:2], distances=X[1:3]
    ),
    "approximation": lambda: built(knotfit.Approximation, [0, 0.25, 1], error=0.0625),
    "curve-constraints": curve_constraints,
    "surface-constraints": surface_constraints,
    "errors": lambda: knotfit.Errors(0.25, 0.5, 3, 0.75),
    "progress": lambda: knotfit.Progress(2, 0.5, np.array(KNOTS)),
    "exception": lambda: knotfit.KnotIndexError("no such knot"),
}

if __name__ == "__main__":
    folder = PICKLES / knotfit.__version__
    folder.mkdir(parents=True)
    for name, make in SAMPLES.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(make()))
