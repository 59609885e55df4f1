import copy
import pickle

import knotfit
import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx


def test_merged_chunks_give_the_fit_in_memory(noisy):
    x, y = noisy
    odd, even = knotfit.Stream(0, 5, [1, 3, 3]), knotfit.Stream(0, 5, [1, 3])
    odd.add(x[1::2], y[1::2], w=1 + x[1::2])
    for i in range(0, len(x), 2):
        even.add(x[i], y[i], 1 + x[i])
    fit = odd.merge(knotfit.Stream.from_state(even.export())).fit()
    whole = knotfit.fit(x, y, [1, 3, 3], w=1 + x)
    assert (fit.rss, fit.variance) == approx((whole.rss, whole.variance))
    assert_allclose(fit(x), whole(x), atol=1e-12)
    assert odd.fit([3]).rss == approx(knotfit.fit(x, y, [3], w=1 + x).rss)
    assert repr(odd) == "<knotfit.Stream: 120 points, 2 knots>"
    with pytest.raises(knotfit.UnsupportedError):
        _ = fit.residuals
    with pytest.raises(knotfit.ArgumentError):
        odd.merge(odd)


@pytest.mark.parametrize("knots", [1, "auto"])
def test_knots_are_searched_among_the_candidates(knots):
    x = np.linspace(0, 1, 2001)
    stream = knotfit.Stream(0, 1, 99, order=2).add(x, abs(x - 0.3))
    assert_allclose(stream.fit(knots).knots, [0.3])


@pytest.mark.parametrize(
    "twin", [copy.copy, copy.deepcopy, lambda s: pickle.loads(pickle.dumps(s))]
)
def test_a_copy_keeps_the_points_and_settings_and_goes_its_own_way(noisy, twin):
    stream = knotfit.Stream(0, 5, [1, 2, 2, 4], order=3, shape="convex").add(*noisy)
    other = twin(stream)
    assert other.fit().rss == approx(stream.fit().rss)
    assert (other.add(1, 1).count, stream.count) == (121, 120)
