"""Least-squares fits on given knots."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._library import Array, check, doubles
from ._native import ffi, lib


class Fit:
    """A fitted spline. Call it for its values."""

    def __init__(self, handle: Any) -> None:
        self._handle = ffi.gc(handle, lib.knotfit_fit_free)

    @property
    def rss(self) -> float:
        """The residual sum of squares."""
        rss = ffi.new("double *")
        check(lib.knotfit_fit_rss(self._handle, rss))
        return float(rss[0])

    def __call__(self, x: ArrayLike, derivative: int = 0) -> Array:
        out = ffi.new("knotfit_spline **")
        check(lib.knotfit_fit_spline(self._handle, out))
        spline = ffi.gc(out[0], lib.knotfit_spline_free)
        values = np.array(x, dtype=np.float64, order="C")
        buffer = doubles(values)
        check(lib.knotfit_spline_eval(spline, derivative, buffer, len(buffer), buffer))
        return values


def fit(x: ArrayLike, y: ArrayLike, knots: ArrayLike) -> Fit:
    """The least-squares cubic spline on these interior knots."""
    xs, ys, interior = doubles(x), doubles(y), doubles(knots)
    if len(xs) != len(ys):
        raise ValueError(f"x has {len(xs)} values but y has {len(ys)}")
    out = ffi.new("knotfit_fit **")
    check(lib.knotfit_fit_new(xs, ys, ffi.NULL, len(xs), interior, len(interior), ffi.NULL, out))
    return Fit(out[0])
