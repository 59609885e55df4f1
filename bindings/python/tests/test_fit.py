import knotfit
import numpy as np
import pytest
from scipy.interpolate import LSQUnivariateSpline


def test_a_fit_agrees_with_fitpack():
    x = np.linspace(0, 5, 60)
    ours, theirs = (
        knotfit.fit(x, np.sin(x), knots=[2, 3]),
        LSQUnivariateSpline(x, np.sin(x), [2, 3]),
    )
    assert ours.rss == pytest.approx(theirs.get_residual(), rel=1e-9)
    np.testing.assert_allclose(ours(x, derivative=1), theirs(x, 1), atol=1e-12)


def test_an_error_carries_the_message_of_the_library():
    with pytest.raises(knotfit.Error, match=r"x\[2\] is NaN"):
        knotfit.fit([0, 1, np.nan, 3, 4], range(5), knots=[])
