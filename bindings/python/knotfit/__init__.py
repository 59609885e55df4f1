"""Least-squares spline fitting that finds its own knots."""

from ._fit import Fit, fit
from ._library import Error, version

__all__ = ["Error", "Fit", "fit"]
__version__ = version()
