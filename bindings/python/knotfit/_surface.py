"""Tensor-product splines."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, choice, entries, floats, is_single, name_of, sizes, vector
from ._errors import ArgumentError
from ._gaps import EvaluationPolicy, around_gaps, passes_nan
from ._hints import FOR_ORDER, hinting
from ._library import Handle, call, get, get_array, get_float, get_size, make, room_for
from ._native import lib
from ._scipy import IN_SCIPY, surface_parts
from ._spline import EXTRAPOLATIONS, Extrapolation, describe
from ._text import FilePath, get_text, save
from ._times import Time, check_span, on_axis, points_on_axes, shown, timed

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


def timed_axes(arrays: Any, name: str) -> tuple[Any, list[Time]]:
    """An array for each axis with seconds for times, and what each stands for if any is a time."""
    if is_single(arrays):
        return arrays, []
    found = [timed(array, f"{name}[{axis}]") for axis, array in enumerate(arrays)]
    for axis, (array, time) in enumerate(found):
        check_span(array, f"{name}[{axis}]", time)
    times = [time for _, time in found]
    return [array for array, _ in found], times if any(times) else []


def on_axes(each: Any, name: str, times: Sequence[Time], convert: Any = on_axis) -> Any:
    """An entry for each axis, with seconds for times."""
    if not times or each is None:
        return each
    pairs = enumerate(zip(entries(each, name, len(times)), times, strict=True))
    return [convert(entry, f"{name}[{axis}]", time) for axis, (entry, time) in pairs]


class Surface:
    """An immutable tensor-product spline with 1 to 6 axes. Call it for its values.

    Most come from `fit_surface`, `fit_grid` or `interpolate_grid`. The constructor takes a knot
    vector for each axis, the coefficients with an index for each, and one order or one for each.
    Outside the domain the end pieces continue, unless the extrapolation is "error". An axis that
    was made from dates or durations takes and gives those, and its derivatives are per second.
    """

    _handle: Handle
    _doubts: dict[str, str] | None = None
    _times: tuple[Time, ...] = ()

    @hinting(FOR_ORDER)
    def __init__(
        self,
        knot_vectors: Sequence[ArrayLike],
        coefficients: ArrayLike,
        order: int | Sequence[int] = 4,
        extrapolation: Extrapolation = "continue",
    ) -> None:
        knot_vectors, times = timed_axes(knot_vectors, "knot_vectors")
        t, lengths = joined(knot_vectors, "knot_vectors")
        d, c = len(lengths), floats(coefficients, "coefficients")
        orders = sizes([order] * d if is_single(order) else order, "order", d)
        shape = tuple(length - k for length, k in zip(lengths, orders, strict=True))
        if c.ndim != 1 and c.shape != shape:
            raise ArgumentError(f"coefficients has shape {c.shape}; it must have shape {shape}")
        layout, c = laid_out(c)
        parts = orders, t, lengths, c, len(c)
        plain = make_surface(lib.knotfit_surface_new, d, layout, *parts)
        self._dated(times)._handle = plain.with_extrapolation(extrapolation)._handle

    @staticmethod
    def from_scipy(spline: Any) -> Surface:
        """The same surface as SciPy's `NdBSpline` or `BivariateSpline`, or the result of
        `bisplrep`. The last two keep their edge values outside the domain, where this refuses."""
        return Surface(*surface_parts(spline))

    def to_scipy(self) -> Any:
        """The same `scipy.interpolate.NdBSpline`. For dates it takes seconds since 1970."""
        from scipy.interpolate import NdBSpline

        parts = self._undated().knot_vectors, self.coefficients, tuple(k - 1 for k in self.order)
        return NdBSpline(*parts, extrapolate=IN_SCIPY[self.extrapolation])

    def save(self, path: FilePath) -> None:
        """Writes JSON that `knotfit.load`, C and Fortran read back to the bit. If it fails, the
        file is as it was."""
        save(path, get_text(lib.knotfit_surface_to_json, self._handle), list(self._times))

    @property
    def extrapolation(self) -> Extrapolation:
        """The rule outside the domain: "continue" or "error"."""
        (rule,) = get("int32_t", lib.knotfit_surface_extrapolation, self._handle)
        name: Extrapolation = name_of(rule, EXTRAPOLATIONS)
        return name

    def with_extrapolation(self, extrapolation: Extrapolation) -> Surface:
        """The same surface under the rule "continue" or "error" outside its domain."""
        rule = choice(extrapolation, "extrapolation", EXTRAPOLATIONS)
        twin = make_surface(lib.knotfit_surface_with_extrapolation, self._handle, rule)
        twin._doubts = self._doubts
        return twin._dated(self._times)

    def _dated(self, times: Sequence[Time]) -> Surface:
        """Says what each axis of a surface that has just been made stands for."""
        self._times = tuple(times) if any(times) else ()
        return self

    def _undated(self) -> Surface:
        """The same surface of seconds."""
        return self.__copy__()._dated(())

    def _shown(self, each: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(map(shown, each, self._times) if self._times else each)

    def _partial(self, derivative: Sequence[int] | None) -> list[int] | None:
        return None if derivative is None else sizes(derivative, "derivative", self.dimensions)

    def __call__(
        self,
        points: Any,
        derivative: Sequence[int] | None = None,
        *,
        nan_policy: EvaluationPolicy = "raise",
    ) -> Array:
        """The values at points of shape (..., dimensions), in the shape (...).

        `derivative` says how often to differentiate along each axis. With
        `nan_policy="propagate"` a point with a NaN or a mask gives NaN, and no error.
        """
        d, points = self.dimensions, points_on_axes(points, self._times)
        if d == 1 and points.ndim < 2:
            points = points[..., None]
        if points.shape[-1:] != (d,):
            raise ArgumentError(f"points has shape {points.shape}; it must have shape (..., {d})")
        if passes_nan(nan_policy):
            plain, gaps = self._undated(), np.isnan(points).any(axis=-1)
            corner = [a for a, _ in plain.domain]
            return cast(
                Array, around_gaps(partial(plain, derivative=derivative), points, gaps, corner)
            )
        values = room_for(points.shape[:-1])
        where = *laid_out(points.reshape(-1, d)), values.size
        call(lib.knotfit_surface_eval, self._handle, self._partial(derivative), *where, values)
        return values[()]

    def on_grid(self, axes: Sequence[ArrayLike], derivative: Sequence[int] | None = None) -> Array:
        """The values at every node of the grid with these coordinates, much faster than a call."""
        x, shape = joined(on_axes(axes, "axes", self._times), "axes", self.dimensions)
        values = room_for(shape)
        what = self._handle, self._partial(derivative)
        call(lib.knotfit_surface_eval_grid, *what, lib.KNOTFIT_LAYOUT_C, x, shape, values)
        return values

    def integral(self, lower: ArrayLike | None = None, upper: ArrayLike | None = None) -> float:
        """The integral over the box between two corners, by default those of the domain."""
        a, b = zip(*self._undated().domain, strict=True)
        lower, upper = on_axes(lower, "lower", self._times), on_axes(upper, "upper", self._times)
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
    def domain(self) -> tuple[tuple[Any, Any], ...]:
        """The ends of each axis."""
        ends = self._each_axis(get, "double double", lib.knotfit_surface_domain)
        return tuple((a, b) for a, b in self._shown(ends))

    @property
    def knots(self) -> tuple[Array, ...]:
        """The interior knots of each axis, ascending."""
        return self._shown(self._each_axis(get_array, lib.knotfit_surface_knots))

    @property
    def knot_vectors(self) -> tuple[Array, ...]:
        """The knots of each axis, with `order` more at each end."""
        return self._shown(self._each_axis(get_array, lib.knotfit_surface_knot_vector))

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

        return plot_surface(self._undated(), ax, self._times or (None, None))

    def __repr__(self) -> str:
        plain, times = self._undated(), self._times or [None] * self.dimensions
        axes = map(describe, self.order, plain.domain, plain.knots, times)
        return f"<knotfit.Surface: {'; '.join(axes)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        parts = self._undated().knot_vectors, self.coefficients, self.order, self.extrapolation
        return Surface, parts, {"_times": self._times} if self._times else None

    def __copy__(self) -> Surface:
        twin = make_surface(lib.knotfit_surface_clone, self._handle)
        twin._doubts = self._doubts
        return twin._dated(self._times)

    def __deepcopy__(self, memo: object) -> Surface:
        return self.__copy__()


def make_surface(*function_and_arguments: Any) -> Surface:
    surface = Surface.__new__(Surface)
    surface._handle = make("surface", *function_and_arguments)
    return surface
