"""The parts of SciPy's splines. SciPy is imported only for its own objects."""

from typing import Any

import numpy as np

from ._arguments import Array, floats
from ._errors import ArgumentTypeError

# The rules that SciPy has too, as its `extrapolate`. Under False it gives NaN outside.
IN_SCIPY = {"continue": True, "periodic": "periodic", "error": False}
# By the `ext` of a UnivariateSpline.
_FITPACK_RULES = "continue", "zero", "error", "constant"


def _rule(spline: Any) -> Any:
    extrapolate = getattr(spline, "extrapolate", True)
    return "periodic" if extrapolate == "periodic" else "continue" if extrapolate else "error"


def _without_empty(t: Array, c: Array, order: int, axis: int = 0) -> tuple[Array, Array]:
    """Drops FITPACK's padding, and the B-splines of no width that SciPy allows."""
    empty = np.flatnonzero(t[order:] == t[:-order])
    c = c[(slice(None),) * axis + (slice(len(t) - order),)]
    return np.delete(t, empty), np.delete(c, empty, axis)


def _of_pieces(spline: Any) -> tuple[Any, Any, int]:
    """Bernstein coefficients are those of B-splines whose knots all have full multiplicity."""
    from scipy.interpolate import BPoly, PPoly

    x, c = spline.x, spline.c
    if isinstance(spline, PPoly):
        c = BPoly.from_power_basis(PPoly.construct_fast(c, x)).c
    if x[0] > x[-1]:
        x, c = x[::-1], c[::-1, ::-1]
    return np.repeat(x, len(c)), np.swapaxes(c, 0, 1).reshape(-1, *c.shape[2:]), len(c) - 1


def curve_parts(spline: Any) -> tuple[Array, Array, int, Any]:
    """The knot vector, the coefficients, the order and the extrapolation."""
    rule = _rule(spline)
    if hasattr(spline, "get_coeffs") and hasattr(spline, "ext"):
        # `get_knots` leaves out the outer knots, which a periodic spline does not repeat.
        (t, c, degree), rule = spline._eval_args, _FITPACK_RULES[spline.ext]
    elif hasattr(spline, "construct_fast") and isinstance(getattr(spline, "x", None), np.ndarray):
        t, c, degree = _of_pieces(spline)
    else:
        try:
            t, c, degree = getattr(spline, "tck", spline)
            degree = degree.__index__()
        except (TypeError, ValueError, AttributeError):
            raise ArgumentTypeError(
                f"a {type(spline).__name__} is not a curve that from_scipy knows; give a BSpline, "
                "PPoly, BPoly or UnivariateSpline, or (t, c, k). Surface.from_scipy takes surfaces"
            ) from None
        if isinstance(c, list) and np.ndim(c) == 2 and len(c[0]) >= len(t) - degree - 1 > len(c):
            c = np.transpose(c)  # splprep lists the coordinates first.
    return *_without_empty(floats(t, "t"), floats(c, "c"), degree + 1), degree + 1, rule


def surface_parts(spline: Any) -> tuple[list[Array], Array, list[int], Any]:
    """The knot vectors, the coefficients, the orders and the extrapolation."""
    is_list = isinstance(spline, list | tuple) and len(spline) == 5
    if is_list or hasattr(spline, "degrees"):
        tx, ty, c, kx, ky = spline if is_list else (*spline.tck, *spline.degrees)
        c = np.reshape(c, (len(tx) - kx - 1, len(ty) - ky - 1))
        # FITPACK keeps the value at the edge, which a surface cannot: better none than another.
        t, degrees, rule = [tx, ty], [kx, ky], "error"
    elif all(hasattr(spline, name) for name in "tck") and np.ndim(spline.k) == 1:
        t, c, degrees, rule = list(spline.t), spline.c, spline.k, _rule(spline)
    else:
        raise ArgumentTypeError(
            f"a {type(spline).__name__} is not a surface that from_scipy knows; give an NdBSpline "
            "or a BivariateSpline, or the result of bisplrep"
        )
    orders, c = [degree + 1 for degree in degrees], floats(c, "c")
    for axis, order in enumerate(orders):
        t[axis], c = _without_empty(floats(t[axis], "t"), c, order, axis)
    return t, c, orders, rule
