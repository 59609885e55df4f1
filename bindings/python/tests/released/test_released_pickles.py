"""What a release has pickled loads as the object that the same call makes today.

The pickles name `_fit._refitted`, `_stream._imported` and `_estimate._estimated`, so those keep
their places and arguments.
"""

import pickle

import knotfit
import numpy as np
import pytest
from numpy.testing import assert_allclose
from public_api import members
from samples import PICKLES, SAMPLES, W, X, Y, dates

FIRST = PICKLES / "0.1.0"
PLANE = np.stack(np.meshgrid(X, X), axis=-1).reshape(-1, 2)


def loaded(name):
    return pickle.loads((FIRST / f"{name}.pickle").read_bytes())


def outcome(thing, name):
    """An attribute, or the kind of refusal: not every fit has statistics, say."""
    try:
        return getattr(thing, name)
    except knotfit.Error as error:
        return type(error).__name__


def like(place, x):
    """x as the kind of thing that a place on the axis is."""
    return dates(x) if isinstance(place, np.datetime64) else x


def contents(thing):
    """All that an object shows, its settings, and what it does."""
    found = {name: outcome(thing, name) for name in members(type(thing))}
    found = {name: value for name, value in found.items() if not is_method(value)}
    if isinstance(thing, knotfit.Spline | knotfit.Fit | knotfit.Estimate):
        found["values"] = thing(like(thing.domain[0], np.linspace(-1, 5, 25)))
    if isinstance(thing, knotfit.Surface):
        found["values"] = thing.on_grid([like(a, X) for a, _ in thing.domain])
    if isinstance(thing, knotfit.Fit | knotfit.Stream):
        # Pickling a fit makes its domain explicit.
        found["settings"] = {n: v for n, v in thing._settings.items() if n != "domain"}
    if isinstance(thing, knotfit.Fit):
        found["refitted"] = thing.copy().add_knots(like(thing.domain[0], [3.25])).spline
    if isinstance(thing, knotfit.Stream):
        found["continued"] = thing.copy().add(like(thing.knots[0], X), -Y / 2).fit().spline
    if isinstance(thing, Exception):
        found["args"] = thing.args
    return found


def is_method(value):
    return callable(value) and not isinstance(value, knotfit.Spline)


def assert_same(old, new, where):
    assert type(old) is type(new), where
    if type(new).__module__ == "knotfit":
        assert_same(contents(old), contents(new), where)
    elif isinstance(new, dict):
        assert old.keys() == new.keys(), where
        for key in new:
            assert_same(old[key], new[key], f"{where}.{key}")
    elif isinstance(new, list | tuple):
        assert len(old) == len(new), where
        for i, pair in enumerate(zip(old, new, strict=True)):
            assert_same(*pair, f"{where}[{i}]")
    elif isinstance(new, np.ndarray) and new.dtype.kind == "M":
        assert np.array_equal(old, new), where
    elif isinstance(new, float | np.ndarray):
        assert_allclose(old, new, rtol=1e-9, atol=1e-9, err_msg=where, strict=True)
    else:
        assert old == new, where


@pytest.mark.parametrize("path", sorted(PICKLES.glob("*/*")), ids=lambda path: path.stem)
def test_a_pickle_loads_whole(path):
    assert_same(pickle.loads(path.read_bytes()), SAMPLES[path.stem](), path.stem)


def test_every_sample_has_a_pickle():
    assert {path.stem for path in PICKLES.glob("*/*")} == set(SAMPLES)


def test_a_fit_searches_by_its_rules():
    fit = loaded("fit-with-rules").select_knots()
    assert 1.0 in fit.knots and len(fit.knots) <= 4 and fit.stop_reason == "target-met"


def test_a_stream_merges_and_fits_as_its_points_do():
    stream = loaded("stream").merge(loaded("stream"))
    direct = knotfit.fit(X, Y, [1, 2.5, 2.5], w=2 * W, order=3, smoothing=0.01)
    assert_allclose(stream.fit()(X), direct(X), atol=1e-9)


def test_constraints_constrain():
    curve = knotfit.fit(X, Y, [1, 2, 3], constraints=loaded("curve-constraints"))
    assert_allclose(curve(0, derivative=1), 7)
    surface = knotfit.fit_surface(PLANE, PLANE[:, 0], 1, constraints=loaded("surface-constraints"))
    assert_allclose([surface([2, 2], (1, 0)), surface([0, 2])], [3, 1.5])
