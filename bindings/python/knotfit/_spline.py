"""Splines of one variable."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property, reduce, wraps
from math import isnan
from operator import or_
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import (
    Array,
    choice,
    counted,
    floats,
    name_of,
    number,
    size,
    table,
    vector,
    weights,
)
from ._errors import ArgumentError, UnsupportedError
from ._library import Handle, call, get, get_array, get_float, get_size, get_values, make
from ._native import ffi, lib

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Extrapolation = Literal["continue", "linear", "constant", "zero", "periodic", "error"]
Side = Literal["left", "right"]

EXTRAPOLATIONS: dict[Any, int] = {
    "continue": lib.KNOTFIT_EXTRAPOLATION_CONTINUE,
    "linear": lib.KNOTFIT_EXTRAPOLATION_LINEAR,
    "constant": lib.KNOTFIT_EXTRAPOLATION_CONSTANT,
    "zero": lib.KNOTFIT_EXTRAPOLATION_ZERO,
    "periodic": lib.KNOTFIT_EXTRAPOLATION_PERIODIC,
    "error": lib.KNOTFIT_EXTRAPOLATION_ERROR,
}
SIDES = {"left": lib.KNOTFIT_SIDE_LEFT, "right": lib.KNOTFIT_SIDE_RIGHT}

# The rules that SciPy has too, as its `extrapolate`. Under False it gives NaN outside.
_IN_SCIPY = {"continue": True, "periodic": "periodic", "error": False}


Method = TypeVar("Method", bound=Callable[..., Any])


def _for_each(method: Method) -> Method:
    """Applies a method to each component of a spline that has several, and stacks the results."""

    @wraps(method)
    def wrapper(self: Spline, *arguments: Any, **keywords: Any) -> Any:
        if self._components is None:
            return method(self, *arguments, **keywords)
        results = [method(each, *arguments, **keywords) for each in self._components]
        return stacked(results) if isinstance(results[0], Spline) else np.stack(results, axis=-1)

    return cast(Method, wrapper)


class Spline:
    """An immutable spline. Call it for its values or derivatives.

    Most come from `fit`, `interpolate` or `smooth`. The constructor takes SciPy's t and c, and
    the order, which is the degree plus one.

    A spline from y of shape (n, d) has d `components` on the same knots. Its values, coefficients,
    pieces and integrals have one more axis at the end, of length d.
    """

    _components: tuple[Spline, ...] | None = None

    @cached_property
    def _handle(self) -> Handle:
        """Only a spline without components is given one."""
        raise UnsupportedError("this needs a single spline; take one of its `components`")

    @property
    def _first(self) -> Handle:
        """A handle that tells what all the components have in common."""
        return self._handle if self._components is None else self._components[0]._handle

    def __init__(
        self,
        knot_vector: ArrayLike,
        coefficients: ArrayLike,
        order: int = 4,
        extrapolation: Extrapolation = "continue",
    ) -> None:
        if (c := floats(coefficients, "coefficients")).ndim > 1:
            columns = table(c, "coefficients").T
            self._components = tuple(Spline(knot_vector, c, order, extrapolation) for c in columns)
            return
        parts = *counted(knot_vector, "knot_vector"), *counted(coefficients, "coefficients")
        plain = make_spline(lib.knotfit_spline_new, size(order, "order"), *parts)
        self._handle = plain.with_extrapolation(extrapolation)._handle

    @staticmethod
    def from_polynomial(
        knot_vector: ArrayLike, powers: ArrayLike, order: int = 4, origin: float = 0.0
    ) -> Spline:
        """The spline on a knot vector that equals the sum of powers[j] * (x - origin)**j."""
        return make_spline(
            lib.knotfit_spline_from_polynomial,
            size(order, "order"),
            *counted(knot_vector, "knot_vector"),
            number(origin, "origin"),
            *counted(powers, "powers"),
        )

    @staticmethod
    def from_scipy(spline: Any) -> Spline:
        """The spline of a `scipy.interpolate.BSpline`, or of FITPACK's tuple (t, c, k)."""
        t, c, degree = getattr(spline, "tck", spline)
        extrapolate = getattr(spline, "extrapolate", True)
        rule: Any = next(name for name, theirs in _IN_SCIPY.items() if theirs == extrapolate)
        return Spline(t, c[: len(t) - degree - 1], degree + 1, rule)

    def to_scipy(self) -> Any:
        """The same `scipy.interpolate.BSpline`. It gives NaN outside the domain, unless the
        extrapolation is "continue" or "periodic"."""
        from scipy.interpolate import BSpline

        extrapolate = _IN_SCIPY.get(self.extrapolation, False)
        return BSpline(self.knot_vector, self.coefficients, self.order - 1, extrapolate)

    @overload
    def __call__(self, x: float, derivative: int = 0, *, side: Side | None = None) -> float: ...
    @overload
    def __call__(self, x: ArrayLike, derivative: int = 0, *, side: Side | None = None) -> Array: ...
    def __call__(self, x: ArrayLike, derivative: int = 0, *, side: Side | None = None) -> Any:
        """The values, or a derivative, in the shape of x. `side` asks for one-sided limits."""
        if self._components is not None:
            x = floats(x, "x")
            return np.stack([each(x, derivative, side=side) for each in self._components], axis=-1)
        what = self._handle, size(derivative, "derivative")
        if side is None:
            if isinstance(x, float):
                if derivative:
                    value = lib.knotfit_spline_derivative_value(*what, x)
                else:
                    value = lib.knotfit_spline_value(self._handle, x)
                # If it failed, the array call says why.
                if not isnan(value):
                    return np.float64(value)
            return get_values(lib.knotfit_spline_eval, *what, x=x)
        return get_values(lib.knotfit_spline_eval_limits, *what, choice(side, "side", SIDES), x=x)

    @property
    def components(self) -> tuple[Spline, ...]:
        """The spline of each column of y; none if y had only one axis."""
        return self._components or ()

    @property
    def order(self) -> int:
        """The degree plus one."""
        return get_size(lib.knotfit_spline_order, self._first)

    @property
    def domain(self) -> tuple[float, float]:
        """The ends of the domain."""
        a, b = get("double double", lib.knotfit_spline_domain, self._first)
        return a, b

    @property
    def extrapolation(self) -> Extrapolation:
        """The rule outside the domain."""
        (rule,) = get("int32_t", lib.knotfit_spline_extrapolation, self._first)
        name: Extrapolation = name_of(rule, EXTRAPOLATIONS)
        return name

    @property
    def knots(self) -> Array:
        """The interior knots, ascending."""
        return self.knot_vector[self.order : -self.order]

    @property
    def knot_vector(self) -> Array:
        """The knots with `order` more at each end: SciPy's t."""
        return get_array(lib.knotfit_spline_knot_vector, self._first)

    @property
    @_for_each
    def coefficients(self) -> Array:
        """The B-spline coefficients: SciPy's c."""
        return get_array(lib.knotfit_spline_coefficients, self._handle)

    @property
    def breaks(self) -> Array:
        """The ends of the domain and the distinct knots between them."""
        return get_array(lib.knotfit_spline_breaks, self._first)

    @property
    @_for_each
    def pieces(self) -> Array:
        """A row for each piece: the spline is the sum of pieces[i, j] * (x - breaks[i])**j."""
        return get_array(lib.knotfit_spline_pieces, self._handle).reshape(-1, self.order)

    @property
    @_for_each
    def chebyshev_pieces(self) -> Array:
        """A row for each piece: its Chebyshev series, with the piece mapped to [-1, 1]."""
        return get_array(lib.knotfit_spline_chebyshev_pieces, self._handle).reshape(-1, self.order)

    @_for_each
    def derivative(self, times: int = 1) -> Spline:
        """The spline differentiated, piece by piece."""
        return make_spline(lib.knotfit_spline_derivative, self._handle, size(times, "times"))

    @_for_each
    def antiderivative(self, times: int = 1) -> Spline:
        """The spline integrated from the left end of the domain."""
        return make_spline(lib.knotfit_spline_antiderivative, self._handle, size(times, "times"))

    @_for_each
    def integral(self, a: float | None = None, b: float | None = None) -> float:
        """The integral from a to b, which default to the ends of the domain."""
        left, right = self.domain
        limits = left if a is None else number(a, "a"), right if b is None else number(b, "b")
        return get_float(lib.knotfit_spline_integral, self._handle, *limits)

    def roots(self, level: float = 0.0, *, derivative: int = 0) -> Array:
        """Every x in the domain at which the spline, or a derivative, equals `level` or jumps
        across it. Of a whole stretch at that level, the two ends are given."""
        what = size(derivative, "derivative"), number(level, "level")
        return get_array(lib.knotfit_spline_roots, self._handle, *what)

    @_for_each
    def insert_knots(self, knots: ArrayLike) -> Spline:
        """The same function with more knots."""
        return make_spline(lib.knotfit_spline_insert_knots, self._handle, *counted(knots, "knots"))

    @_for_each
    def with_extrapolation(self, extrapolation: Extrapolation) -> Spline:
        """The same spline under another rule outside its domain."""
        rule = choice(extrapolation, "extrapolation", EXTRAPOLATIONS)
        return make_spline(lib.knotfit_spline_with_extrapolation, self._handle, rule)

    def basis_values(self, x: float, derivative: int = 0) -> tuple[int, Array]:
        """The index of the first of the `order` B-splines that live at x, and their values."""
        first, values = ffi.new("size_t *"), np.empty(self.order)
        what = size(derivative, "derivative"), number(x, "x")
        call(lib.knotfit_spline_basis_values, self._first, *what, first, values, len(values), None)
        return first[0], values

    def condition_number(self, x: ArrayLike, w: ArrayLike | None = None) -> float:
        """The condition number of interpolation or least squares at x on these knots."""
        x = vector(x, "x")
        where = x, weights(w, len(x)), len(x)
        return get_float(lib.knotfit_spline_condition_number, self._first, *where)

    def plot(self, ax: Axes | None = None, *, span: tuple[float, float] | None = None) -> Axes:
        """Draws the curve and its knots with matplotlib, over `span` or else the domain."""
        from ._plot import plot_spline

        return plot_spline(self, ax, span)

    def __repr__(self) -> str:
        rule = "" if self.extrapolation == "continue" else f", extrapolation {self.extrapolation}"
        rule += "" if self._components is None else f", {len(self._components)} components"
        return f"<knotfit.Spline: {describe(self.order, self.domain, self.knots)}{rule}>"

    def __reduce__(self) -> tuple[Any, ...]:
        parts = self.knot_vector, self.coefficients, self.order, self.extrapolation
        made = "_handle", "_components"
        return type(self), parts, {name: v for name, v in vars(self).items() if name not in made}

    def __copy__(self) -> Spline:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        if self._components is None:
            twin._handle = make("spline", lib.knotfit_spline_clone, self._handle)
        return twin


class SmoothingSpline(Spline):
    """The spline that `smooth` makes.

    Attributes:
        smoothing_amount: The amount, given or chosen, as the `smoothing` setting takes it.
        parameters: The effective number of parameters.
        rss: The weighted residual sum of squares, without the penalty.
        doubts: As those of a `Fit`, or None if the amount was given.
        weights, outliers: As those of a `Fit`, or None without the `noise` setting.

    Each of several `components` has its own. The first two are then arrays, and the rss is the sum.
    """

    smoothing_amount: float
    parameters: float
    rss: float
    doubts: dict[str, str] | None = None
    weights: Array | None = None
    outliers: NDArray[np.bool_] | None = None


def adopt_spline(handle: Handle) -> Spline:
    spline = Spline.__new__(Spline)
    spline._handle = handle
    return spline


def stacked(components: Sequence[Spline]) -> Spline:
    """The spline with these components. Each gets the knots that only others have."""
    spline, first = Spline.__new__(Spline), components[0].knot_vector
    if not all(np.array_equal(each.knot_vector, first) for each in components):
        knots = [Counter(each.knots.tolist()) for each in components]
        union, wider = reduce(or_, knots), [each.__copy__() for each in components]
        for each, own in zip(wider, knots, strict=True):
            each._handle = each.insert_knots(list((union - own).elements()))._handle
        if not all(np.array_equal(each.knot_vector, wider[0].knot_vector) for each in wider):
            raise ArgumentError("the columns need the same knots; give them the same weights")
        components = wider
    spline._components = tuple(components)
    return spline


def make_spline(*function_and_arguments: Any) -> Spline:
    return adopt_spline(make("spline", *function_and_arguments))


_MOST_KNOTS_LISTED = 8


def describe(order: int, domain: tuple[float, float], knots: Array) -> str:
    """A spline's space, for a repr."""
    listed = ", ".join(f"{knot:g}" for knot in knots[:_MOST_KNOTS_LISTED])
    which = f"knots [{listed}]" if len(knots) <= _MOST_KNOTS_LISTED else f"{len(knots)} knots"
    return f"order {order} on [{domain[0]:g}, {domain[1]:g}], {which}"
