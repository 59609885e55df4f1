import matplotlib
import numpy as np
import pytest

matplotlib.use("Agg")


@pytest.fixture
def noisy():
    """A falling curve with a ripple."""
    x = np.linspace(0, 5, 120)
    return x, np.exp(-x) + 0.05 * np.sin(4 * x) + np.random.default_rng(1).normal(0, 0.02, x.size)


@pytest.fixture
def figures():
    from matplotlib import pyplot

    yield pyplot
    pyplot.close("all")
