"""Tensor-product splines."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, entries, floats, is_single, sizes, vector
from ._errors import ArgumentError
from ._library import Handle, call, get, get_array, get_float, get_size, make, room_for
from ._native import lib
from ._spline import describe

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def laid_out(array: Array) -> tuple[int, Array]:
    """An array's layout and its entries, which are copied only if they are in neither layout."""
    if array.flags.f_contiguous and not array.flags.c_contiguous:
        return lib.KNOTFIT_LAYOUT_FORTRAN, array.ravel("F")
    return lib.KNOTFIT_LAYOUT_C, array.ravel()


def joined(arrays: Any, name: str, dimensions: int | None = None) -> tuple[Array, list[int]]:
    """An array for each axis as one flat array, and their lengths."""
    if is_single(arrays) or any(is_single(array) for array in arrays):
        raise ArgumentError(f"{name} must hold an array for each axis")
    each = arrays if dimensions is None else entries(arrays, name, dimensions)
    vectors = [vector(array, f"{name}[{axis}]") for axis, array in enumerate(each)]
    return np.concatenate([np.empty(0), *vectors]), [len(array) for array in vectors]


class Surface:
    """An immutable tensor-product spline with 1 to 6 axes. Call it for its values.

    Most come from `fit_surface`, `fit_grid` or `interpolate_grid`. The constructor takes a knot
    vector for each axis, the coefficients with an index for each, and one order or one for each.
    Outside the domain the end pieces continue.
    """

    _handle: Handle
    _doubts: dict[str, str] | None = None

    def __init__(
        self,
        knot_vectors: Sequence[ArrayLike],
        coefficients: ArrayLike,
        order: int | Sequence[int] = 4,
    ) -> None:
        t, lengths = joined(knot_vectors, "knot_vectors")
        d, c = len(lengths), floats(coefficients, "coefficients")
        orders = sizes([order] * d if is_single(order) else order, "order", d)
        shape = tuple(length - k for length, k in zip(lengths, orders, strict=True))
        if c.ndim != 1 and c.shape != shape:
            raise ArgumentError(f"coefficients has shape {c.shape}; it must have shape {shape}")
        layout, c = laid_out(c)
        parts = orders, t, lengths, c, len(c)
        self._handle = make("surface", lib.knotfit_surface_new, d, layout, *parts)

    @staticmethod
    def from_scipy(spline: Any) -> Surface:
        """The surface of a `scipy.interpolate.NdBSpline`."""
        return Surface(spline.t, spline.c, [degree + 1 for degree in spline.k])

    def to_scipy(self) -> Any:
        """The same `scipy.interpolate.NdBSpline`."""
        from scipy.interpolate import NdBSpline

        return NdBSpline(self.knot_vectors, self.coefficients, tuple(k - 1 for k in self.order))

    def _partial(self, derivative: Sequence[int] | None) -> list[int] | None:
        return None if derivative is None else sizes(derivative, "derivative", self.dimensions)

    def __call__(self, points: ArrayLike, derivative: Sequence[int] | None = None) -> Array:
        """The values at points of shape (..., dimensions), in the shape (...).

        `derivative` says how often to differentiate along each axis.
        """
        d, points = self.dimensions, floats(points, "points")
        if d == 1 and points.ndim < 2:
            points = points[..., None]
        if points.shape[-1:] != (d,):
            raise ArgumentError(f"points has shape {points.shape}; it must have shape (..., {d})")
        values = room_for(points.shape[:-1])
        where = *laid_out(points.reshape(-1, d)), values.size
        call(lib.knotfit_surface_eval, self._handle, self._partial(derivative), *where, values)
        return values[()]

    def on_grid(self, axes: Sequence[ArrayLike], derivative: Sequence[int] | None = None) -> Array:
        """The values at every node of the grid with these coordinates, much faster than a call."""
        x, shape = joined(axes, "axes", self.dimensions)
        values = room_for(shape)
        what = self._handle, self._partial(derivative)
        call(lib.knotfit_surface_eval_grid, *what, lib.KNOTFIT_LAYOUT_C, x, shape, values)
        return values

    def integral(self, lower: ArrayLike | None = None, upper: ArrayLike | None = None) -> float:
        """The integral over the box between two corners, by default those of the domain."""
        a, b = zip(*self.domain, strict=True)
        lower = vector(a if lower is None else lower, "lower", len(a))
        upper = vector(b if upper is None else upper, "upper", len(b))
        return get_float(lib.knotfit_surface_integral, self._handle, lower, upper)

    @property
    def dimensions(self) -> int:
        """The number of axes."""
        return get_size(lib.knotfit_surface_dimensions, self._handle)

    def _each_axis(self, *getter: Any) -> tuple[Any, ...]:
        read, *what = getter
        return tuple(read(*what, self._handle, axis) for axis in range(self.dimensions))

    @property
    def order(self) -> tuple[int, ...]:
        """The degree plus one along each axis."""
        return self._each_axis(get_size, lib.knotfit_surface_order)

    @property
    def domain(self) -> tuple[tuple[float, float], ...]:
        """The ends of each axis."""
        ends = self._each_axis(get, "double double", lib.knotfit_surface_domain)
        return tuple((a, b) for a, b in ends)

    @property
    def knots(self) -> tuple[Array, ...]:
        """The interior knots of each axis, ascending."""
        return self._each_axis(get_array, lib.knotfit_surface_knots)

    @property
    def knot_vectors(self) -> tuple[Array, ...]:
        """The knots of each axis, with `order` more at each end."""
        return self._each_axis(get_array, lib.knotfit_surface_knot_vector)

    @property
    def coefficients(self) -> Array:
        """The B-spline coefficients, with an index for each axis."""
        shape = [len(t) - k for t, k in zip(self.knot_vectors, self.order, strict=True)]
        flat = get_array(lib.knotfit_surface_coefficients, self._handle, lib.KNOTFIT_LAYOUT_C)
        return flat.reshape(shape)

    @property
    def rss(self) -> float:
        """The weighted residual sum of squares of the fit that made the surface."""
        return get_float(lib.knotfit_surface_rss, self._handle)

    @property
    def rank(self) -> int:
        """The number of coefficients that the data of that fit determine."""
        return get_size(lib.knotfit_surface_rank, self._handle)

    @property
    def smoothing_amount(self) -> float:
        """The amount of smoothing in that fit; 0 for none."""
        return get_float(lib.knotfit_surface_smoothing_amount, self._handle)

    @property
    def doubts(self) -> dict[str, str] | None:
        """As those of a `Fit`, if `fit_surface` made the surface; otherwise None."""
        return self._doubts and dict(self._doubts)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the contours and knot lines of a surface with two axes, with matplotlib."""
        from ._plot import plot_surface

        return plot_surface(self, ax)

    def __repr__(self) -> str:
        return f"<knotfit.Surface: {'; '.join(map(describe, self.order, self.domain, self.knots))}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Surface, (self.knot_vectors, self.coefficients, self.order)

    def __copy__(self) -> Surface:
        twin = make_surface(lib.knotfit_surface_clone, self._handle)
        twin._doubts = self._doubts
        return twin

    def __deepcopy__(self, memo: object) -> Surface:
        return self.__copy__()


def make_surface(*function_and_arguments: Any) -> Surface:
    surface = Surface.__new__(Surface)
    surface._handle = make("surface", *function_and_arguments)
    return surface
