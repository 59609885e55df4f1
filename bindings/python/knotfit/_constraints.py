"""What the `constraints` setting takes."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from math import inf
from typing import Literal

from numpy.typing import ArrayLike

from ._arguments import choice, counted, is_single, number, size, sizes, vector
from ._errors import ArgumentError, ArgumentTypeError
from ._library import Handle, call
from ._native import lib
from ._spline import Spline

Shape = Literal[
    "positive", "increasing", "decreasing", "convex", "concave", "convex-concave", "concave-convex"
]

SHAPES = {
    "positive": lib.KNOTFIT_SHAPE_POSITIVE,
    "increasing": lib.KNOTFIT_SHAPE_INCREASING,
    "decreasing": lib.KNOTFIT_SHAPE_DECREASING,
    "convex": lib.KNOTFIT_SHAPE_CONVEX,
    "concave": lib.KNOTFIT_SHAPE_CONCAVE,
    "convex-concave": lib.KNOTFIT_SHAPE_CONVEX_CONCAVE,
    "concave-convex": lib.KNOTFIT_SHAPE_CONCAVE_CONVEX,
}


class Constraint(ABC):
    """The base of the constraints."""

    @abstractmethod
    def _add_to(self, options: Handle) -> None: ...


@dataclass(frozen=True, kw_only=True)
class _Bounded(Constraint):
    equals: float | None = None
    lower: float = -inf
    upper: float = inf

    def _bounds(self) -> tuple[float, float]:
        bounds = number(self.lower, "lower"), number(self.upper, "upper")
        if (self.equals is None) == (bounds == (-inf, inf)):
            raise ArgumentError(f"{self} needs either `equals`, or `lower` or `upper` or both")
        if self.equals is None:
            return bounds
        value = number(self.equals, "equals")
        return value, value


@dataclass(frozen=True)
class PointConstraint(_Bounded):
    """The value or a derivative at x `equals` a number, or lies between `lower` and `upper`."""

    x: float
    _: KW_ONLY
    derivative: int = 0

    def _add_to(self, options: Handle) -> None:
        what = size(self.derivative, "derivative"), number(self.x, "x")
        call(lib.knotfit_options_add_point_constraint, options, *what, *self._bounds())


@dataclass(frozen=True)
class LinearConstraint(_Bounded):
    """Bounds the sum of factors[j] * s(x[j], derivative[j]); one derivative may serve for all."""

    x: ArrayLike
    factors: ArrayLike
    _: KW_ONLY
    derivative: int | Sequence[int] = 0

    def _add_to(self, options: Handle) -> None:
        x, n = counted(self.x, "x")
        each = [self.derivative] * n if is_single(self.derivative) else self.derivative
        terms = sizes(each, "derivative", n), x, vector(self.factors, "factors", n), n
        call(lib.knotfit_options_add_linear_constraint, options, *terms, *self._bounds())


@dataclass(frozen=True)
class IntegralConstraint(_Bounded):
    """Bounds the integral from a to b, which default to the ends of the domain."""

    a: float = -inf
    b: float = inf

    def _add_to(self, options: Handle) -> None:
        ends = number(self.a, "a"), number(self.b, "b")
        call(lib.knotfit_options_add_integral_constraint, options, *ends, *self._bounds())


@dataclass(frozen=True)
class IntervalConstraint(_Bounded):
    """Bounds the value or a derivative at every x from a to b, by default the whole domain."""

    a: float = -inf
    b: float = inf
    _: KW_ONLY
    derivative: int = 0

    def _add_to(self, options: Handle) -> None:
        what = size(self.derivative, "derivative"), number(self.a, "a"), number(self.b, "b")
        call(lib.knotfit_options_add_interval_constraint, options, *what, *self._bounds())


@dataclass(frozen=True)
class ShapeConstraint(Constraint):
    """The curve has a shape from a to b. For the whole domain there is the `shape` setting."""

    shape: Shape
    a: float = -inf
    b: float = inf

    def _add_to(self, options: Handle) -> None:
        what = choice(self.shape, "shape", SHAPES), number(self.a, "a"), number(self.b, "b")
        call(lib.knotfit_options_add_shape_constraint, options, *what)


@dataclass(frozen=True)
class _OnSurface(Constraint):
    point: ArrayLike
    _: KW_ONLY
    derivative: Sequence[int] | None = None

    def _place(self) -> tuple[object, ...]:
        point, d = counted(self.point, "point")
        partial = None if self.derivative is None else sizes(self.derivative, "derivative", d)
        return d, partial, point


@dataclass(frozen=True, kw_only=True)
class SurfacePointConstraint(_OnSurface):
    """A surface, or a partial derivative, `equals` a number at `point`."""

    equals: float

    def _add_to(self, options: Handle) -> None:
        value = number(self.equals, "equals")
        call(lib.knotfit_options_add_surface_point_constraint, options, *self._place(), value)


@dataclass(frozen=True, kw_only=True)
class SurfaceLineConstraint(_OnSurface):
    """A surface, or a derivative across the line, `equals` a spline (by default zero) all along
    the line through `point` that is parallel to `axis`."""

    axis: int
    equals: Spline | None = None

    def _add_to(self, options: Handle) -> None:
        if not isinstance(self.equals, Spline | None):
            raise ArgumentTypeError(f"equals is {self.equals!r}; give a Spline, or None for zero")
        line = size(self.axis, "axis"), None if self.equals is None else self.equals._handle
        call(lib.knotfit_options_add_surface_line_constraint, options, *self._place(), *line)
