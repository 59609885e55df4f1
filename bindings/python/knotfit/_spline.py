"""Splines of one variable."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cached_property, partial, reduce, wraps
from math import isnan, log10
from operator import or_
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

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
from ._errors import ArgumentError, ArgumentTypeError, UnsupportedError
from ._gaps import EvaluationPolicy, around_gaps, passes_nan
from ._hints import FOR_ORDER, Method, hinting
from ._library import (
    Function,
    Handle,
    call,
    get,
    get_array,
    get_float,
    get_size,
    get_values,
    listed,
    make,
)
from ._native import ffi, lib
from ._scipy import IN_SCIPY, curve_parts
from ._text import FilePath, get_text, save
from ._times import Time, date_text, naming_dates, on_axis, seconds, shown, timed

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

_PRECISIONS = {"float64": lib.KNOTFIT_PRECISION_DOUBLE, "float32": lib.KNOTFIT_PRECISION_FLOAT}

Kind = TypeVar("Kind", bound="Spline")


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

    A spline that was made from dates or durations takes and gives those for x. Its derivatives,
    integrals and pieces are in seconds.
    """

    _components: tuple[Spline, ...] | None = None
    _time: Time = None

    @cached_property
    def _handle(self) -> Handle:
        """Only a spline without components is given one."""
        raise UnsupportedError("this needs a single spline; take one of its `components`")

    @property
    def _first(self) -> Handle:
        """A handle that tells what all the components have in common."""
        return self._handle if self._components is None else self._components[0]._handle

    @hinting(FOR_ORDER)
    def __init__(
        self,
        knot_vector: ArrayLike,
        coefficients: ArrayLike,
        order: int = 4,
        extrapolation: Extrapolation = "continue",
    ) -> None:
        knot_vector, time = timed(knot_vector, "knot_vector")
        if (c := floats(coefficients, "coefficients")).ndim > 1:
            columns = table(c, "coefficients").T
            self._components = tuple(Spline(knot_vector, c, order, extrapolation) for c in columns)
        else:
            parts = *counted(knot_vector, "knot_vector"), *counted(c, "coefficients")
            plain = make_spline(lib.knotfit_spline_new, size(order, "order"), *parts)
            self._handle = plain.with_extrapolation(extrapolation)._handle
        dated(self, time)

    def _derived(self, function: Function, *arguments: Any) -> Spline:
        return dated(make_spline(function, self._handle, *arguments), self._time)

    def _undated(self) -> Spline:
        """The same spline of seconds."""
        if self._components is None:
            return adopt_spline(self._handle)
        return stacked([each._undated() for each in self._components])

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
        """The same curve as SciPy's `BSpline`, `PPoly`, `BPoly` or `UnivariateSpline`, one of their
        subclasses such as `CubicSpline`, or FITPACK's tuple (t, c, k)."""
        return Spline(*curve_parts(spline))

    def to_scipy(self) -> Any:
        """The same `scipy.interpolate.BSpline`. It gives NaN outside the domain, unless the
        extrapolation is "continue" or "periodic". For dates its x is in seconds since 1970."""
        from scipy.interpolate import BSpline

        extrapolate = IN_SCIPY.get(self.extrapolation, False)
        return BSpline(self._knot_vector, self.coefficients, self.order - 1, extrapolate)

    def to_c(self, name: str, dtype: DTypeLike = "double") -> str:
        """The source of the C99 function `double name(double x)`, which needs no header or library.

        With `dtype` "float" or `np.float32` it computes in `float`. It follows the extrapolation,
        and returns NaN where the spline has no value. For dates, x is in seconds since 1970.
        """
        if not isinstance(name, str):
            raise ArgumentTypeError(f"name is {name!r}; it must be a string")
        try:
            is_c_float = isinstance(dtype, str) and dtype == "float"
            precision = _PRECISIONS["float32" if is_c_float else np.dtype(dtype).name]
        except (TypeError, ValueError, KeyError):
            raise ArgumentError(f'dtype is {dtype!r}; it must be "double" or "float"') from None
        # A zero would end the name early.
        letters = name.replace("\0", "\\0").encode(errors="replace")
        source = get_text(lib.knotfit_spline_to_c, self._handle, letters, precision)
        since = " since 1970-01-01 00:00 UTC" if self._time == "datetime" else ""
        return source if self._time is None else f"/* x is in seconds{since}. */\n{source}"

    def save(self, path: FilePath) -> None:
        """Writes JSON that `knotfit.load`, C and Fortran read back to the bit. If it fails, the
        file is as it was."""
        if self._components is None:
            text = get_text(lib.knotfit_spline_to_json, self._handle)
        else:
            handles = listed("spline", [each._handle for each in self._components])
            text = get_text(lib.knotfit_components_to_json, *handles)
        save(path, text, self._time)

    @overload
    def __call__(
        self,
        x: float,
        derivative: int = 0,
        *,
        side: Side | None = None,
        nan_policy: EvaluationPolicy = "raise",
    ) -> float: ...
    @overload
    def __call__(
        self,
        x: Any,
        derivative: int = 0,
        *,
        side: Side | None = None,
        nan_policy: EvaluationPolicy = "raise",
    ) -> Array: ...
    def __call__(
        self,
        x: Any,
        derivative: int = 0,
        *,
        side: Side | None = None,
        nan_policy: EvaluationPolicy = "raise",
    ) -> Any:
        """The values, or a derivative, in the shape of x. `side` asks for one-sided limits. With
        `nan_policy="propagate"` a NaN or masked x gives NaN, and no error."""
        if self._time is not None or nan_policy != "raise":
            x, plain = seconds(x, "x", self._time), self._undated()
            gaps = np.isnan(x) & passes_nan(nan_policy)
            with naming_dates(self._time):
                evaluate = partial(plain, derivative=derivative, side=side)
                return around_gaps(evaluate, x, gaps, self._domain[0])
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
    def domain(self) -> tuple[Any, Any]:
        """The ends of the domain."""
        a, b = shown(self._domain, self._time)
        return a, b

    @property
    def _domain(self) -> tuple[float, float]:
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
        return cast(Array, shown(self._knots, self._time))

    @property
    def _knots(self) -> Array:
        return self._knot_vector[self.order : -self.order]

    @property
    def knot_vector(self) -> Array:
        """The knots with `order` more at each end: SciPy's t."""
        return cast(Array, shown(self._knot_vector, self._time))

    @property
    def _knot_vector(self) -> Array:
        return get_array(lib.knotfit_spline_knot_vector, self._first)

    @property
    @_for_each
    def coefficients(self) -> Array:
        """The B-spline coefficients: SciPy's c."""
        return get_array(lib.knotfit_spline_coefficients, self._handle)

    @property
    def breaks(self) -> Array:
        """The ends of the domain and the distinct knots between them."""
        return cast(Array, shown(get_array(lib.knotfit_spline_breaks, self._first), self._time))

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
        return self._derived(lib.knotfit_spline_derivative, size(times, "times"))

    @_for_each
    def antiderivative(self, times: int = 1) -> Spline:
        """The spline integrated from the left end of the domain."""
        return self._derived(lib.knotfit_spline_antiderivative, size(times, "times"))

    @_for_each
    def integral(self, a: Any = None, b: Any = None) -> float:
        """The integral from a to b, which default to the ends of the domain."""
        left, right = self._domain
        a, b = on_axis(a, "a", self._time), on_axis(b, "b", self._time)
        limits = left if a is None else number(a, "a"), right if b is None else number(b, "b")
        with naming_dates(self._time):
            return get_float(lib.knotfit_spline_integral, self._handle, *limits)

    def roots(self, level: float = 0.0, *, derivative: int = 0) -> Array:
        """Every x in the domain at which the spline, or a derivative, equals `level` or jumps
        across it. Of a whole stretch at that level, the two ends are given."""
        what = size(derivative, "derivative"), number(level, "level")
        roots = get_array(lib.knotfit_spline_roots, self._handle, *what)
        return cast(Array, shown(roots, self._time))

    @_for_each
    def insert_knots(self, knots: ArrayLike) -> Spline:
        """The same function with more knots."""
        places = counted(on_axis(knots, "knots", self._time), "knots")
        with naming_dates(self._time):
            return self._derived(lib.knotfit_spline_insert_knots, *places)

    @_for_each
    def with_extrapolation(self, extrapolation: Extrapolation) -> Spline:
        """The same spline under another rule outside its domain."""
        rule = choice(extrapolation, "extrapolation", EXTRAPOLATIONS)
        return self._derived(lib.knotfit_spline_with_extrapolation, rule)

    def basis_values(self, x: Any, derivative: int = 0) -> tuple[int, Array]:
        """The index of the first of the `order` B-splines that live at x, and their values."""
        first, values = ffi.new("size_t *"), np.empty(self.order)
        what = size(derivative, "derivative"), number(on_axis(x, "x", self._time), "x")
        out = first, values, len(values), None
        with naming_dates(self._time):
            call(lib.knotfit_spline_basis_values, self._first, *what, *out)
        return first[0], values

    def condition_number(self, x: ArrayLike, w: ArrayLike | None = None) -> float:
        """The condition number of interpolation or least squares at x on these knots."""
        x = vector(on_axis(x, "x", self._time), "x")
        where = x, weights(w, len(x)), len(x)
        with naming_dates(self._time):
            return get_float(lib.knotfit_spline_condition_number, self._first, *where)

    def plot(self, ax: Axes | None = None, *, span: tuple[Any, Any] | None = None) -> Axes:
        """Draws the curve and its knots with matplotlib, over `span` or else the domain."""
        from ._plot import plot_spline

        span, doubts = on_axis(span, "span", self._time), getattr(self, "doubts", None)
        return plot_spline(self._undated(), doubts, ax, span, self._time)

    def _describe(self) -> str:
        return describe(self.order, self._domain, self._knots, self._time)

    def __repr__(self) -> str:
        rule = "" if self.extrapolation == "continue" else f", extrapolation {self.extrapolation}"
        rule += "" if self._components is None else f", {len(self._components)} components"
        return f"<knotfit.Spline: {self._describe()}{rule}>"

    def __reduce__(self) -> tuple[Any, ...]:
        parts = self._knot_vector, self.coefficients, self.order, self.extrapolation
        made = "_handle", "_components"
        return type(self), parts, {name: v for name, v in vars(self).items() if name not in made}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        dated(self, self._time)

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

    With several `components`, the first two have an entry for each, and the rss is their sum.
    """

    smoothing_amount: float
    parameters: float
    rss: float
    doubts: dict[str, str] | None = None
    weights: Array | None = None
    outliers: NDArray[np.bool_] | None = None

    def __repr__(self) -> str:
        plain = super().__repr__().replace("Spline", "SmoothingSpline")
        if not hasattr(self, "smoothing_amount"):  # It was built from its parts.
            return plain
        amounts = ", ".join(f"{each:.6g}" for each in np.atleast_1d(self.smoothing_amount))
        return f"{plain[:-1]}, smoothing amount {amounts}>"


def adopt_spline(handle: Handle) -> Spline:
    spline = Spline.__new__(Spline)
    spline._handle = handle
    return spline


def stacked(components: Sequence[Spline]) -> Spline:
    """The spline with these components. Each gets the knots that only others have."""
    spline, first = Spline.__new__(Spline), components[0]._knot_vector
    if not all(np.array_equal(each._knot_vector, first) for each in components):
        knots = [Counter(each._knots.tolist()) for each in components]
        union, wider = reduce(or_, knots), [each.__copy__() for each in components]
        for each, own in zip(wider, knots, strict=True):
            each._handle = each._undated().insert_knots(list((union - own).elements()))._handle
        if not all(np.array_equal(each._knot_vector, wider[0]._knot_vector) for each in wider):
            raise ArgumentError("the columns need the same knots; give them the same weights")
        components = wider
    spline._components = tuple(components)
    return dated(spline, components[0]._time)


def make_spline(*function_and_arguments: Any) -> Spline:
    return adopt_spline(make("spline", *function_and_arguments))


def dated(spline: Kind, time: Time) -> Kind:
    """Says what the x of a spline that has just been made stands for."""
    if time is not None:
        spline._time = time
        for each in spline.components:
            each._time = time
    return spline


_MOST_KNOTS_LISTED = 8
# A repr shows so many digits of the domain's width.
_DIGITS = 6


def describe(order: int, domain: tuple[float, float], knots: Array | None, time: Time) -> str:
    """A spline's space, for a repr. The domain and the knots are in seconds."""
    size, width = max(map(abs, domain)), domain[1] - domain[0]
    digits = _DIGITS + int(log10(max(size / width, 1)))
    # A timestamp reads best without an exponent.
    digits = min(17, max(digits, len(str(int(size))) if size < 1e15 else 0))

    def text(x: float) -> str:
        if time == "datetime":
            return date_text(x, rounded=width > 3600)
        return f"{x:.{digits}g}{' s' if time else ''}"

    space = f"order {order} on [{text(domain[0])}, {text(domain[1])}]"
    if knots is None:
        return space
    if len(knots) > _MOST_KNOTS_LISTED:
        return f"{space}, {len(knots)} knots"
    return f"{space}, knots [{', '.join(map(text, knots))}]"
