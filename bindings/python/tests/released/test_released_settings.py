"""Programs keep working: every released setting and named choice is still taken."""

from pathlib import Path

import knotfit
import numpy as np
import pytest

X = np.linspace(0, 1, 21)
Y = np.sin(2 * np.pi * X)
SHAPES = "positive increasing decreasing convex concave convex-concave concave-convex".split()

OF_FITS = {
    "order": [3],
    "domain": [(-1, 2)],
    "periodic": [True, False],
    "trend": [1 + X],
    "norm": ["l2", "l1", "linf"],
    "weighting": ["points", "trapezoid"],
    "undetermined": ["error", "smoothest", "minimum-norm"],
    "shape": [*SHAPES, ["positive", "convex"]],
    "constraints": [knotfit.PointConstraint(0, equals=0), [knotfit.IntegralConstraint(lower=0)]],
    "smoothing": [1e-3, "gcv"],
    "target_rss": [1.0],
    "parameters": [3.0],
    "threads": [0, 2],
}
OF_SEARCHES = {
    "rms_error": [0.1],
    "max_error": [0.1],
    "max_knots": [2],
    "pinned_knots": [[0.5]],
    "min_gap": [0.1],
    "max_multiplicity": [1],
    "effort": [0.5],
    "budget": [10],
    "scheme": ["optimized", "largest-error", "worst-interval"],
}
# A call that takes them, and for each setting a value of each form.
CALLS = [
    (lambda **given: knotfit.fit(X, Y, [0.3, 0.6], **given), OF_FITS),
    (lambda **given: knotfit.fit(X, Y, **{"max_knots": 2} | given), OF_SEARCHES),
    (lambda **given: knotfit.fit(X, Y, [0.5], smoothing=1, **given), {"penalty_derivative": [1]}),
    (
        lambda **given: knotfit.interpolate(X, Y, **given),
        {"ends": ["not-a-knot", "natural", {1: 0.0}, ("natural", {2: 1.0})]},
    ),
]
CASES = [
    pytest.param(call, name, value, id=name)
    for call, settings in CALLS
    for name, values in settings.items()
    for value in [None, *values]
]


@pytest.mark.parametrize(("call", "name", "value"), CASES)
def test_a_setting_is_taken(call, name, value):
    assert np.isfinite(call(**{name: value})(X)).all()


def test_every_released_setting_is_tried():
    released = Path(__file__).with_name("released-api.txt").read_text().splitlines()
    names = {line.split()[-1] for line in released if line.startswith("Settings may hold")}
    assert names == {name for _, settings in CALLS for name in settings}


@pytest.mark.parametrize("rule", ["continue", "linear", "constant", "zero", "periodic", "error"])
def test_a_rule_of_extrapolation_is_taken(rule):
    assert knotfit.Spline([0, 1], [1], 1, rule).extrapolation == rule


def test_the_sides_are_taken():
    step = knotfit.Spline([0, 1, 2], [5, 7], order=1)
    assert (step(1, side="left"), step(1, side="right")) == (5, 7)


def test_knots_may_be_auto():
    assert knotfit.fit(X, X**3, "auto").knots.size == 0
