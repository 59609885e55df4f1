"""What a result offers on behalf of its spline."""

from abc import ABC, abstractmethod
from typing import Any, overload

from numpy.typing import ArrayLike, DTypeLike

from ._arguments import Array
from ._gaps import EvaluationPolicy
from ._spline import Extrapolation, Side, Spline
from ._text import FilePath


def _of_spline(name: str) -> Any:
    return property(lambda self: getattr(self.spline, name), doc=getattr(Spline, name).__doc__)


class Fitted(ABC):
    """The base of `Fit` and `Estimate`."""

    @property
    @abstractmethod
    def spline(self) -> Spline: ...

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
        """The values of `spline`, or a derivative, in the shape of x."""
        return self.spline(x, derivative, side=side, nan_policy=nan_policy)

    order = _of_spline("order")
    domain = _of_spline("domain")
    extrapolation = _of_spline("extrapolation")
    knot_vector = _of_spline("knot_vector")
    coefficients = _of_spline("coefficients")
    breaks = _of_spline("breaks")
    pieces = _of_spline("pieces")
    chebyshev_pieces = _of_spline("chebyshev_pieces")
    components = _of_spline("components")

    def derivative(self, times: int = 1) -> Spline:
        """The spline differentiated, piece by piece."""
        return self.spline.derivative(times)

    def antiderivative(self, times: int = 1) -> Spline:
        """The spline integrated from the left end of the domain."""
        return self.spline.antiderivative(times)

    def integral(self, a: Any = None, b: Any = None) -> float:
        """The spline's integral from a to b, which default to the ends of the domain."""
        return self.spline.integral(a, b)

    def roots(self, level: float = 0.0, *, derivative: int = 0) -> Array:
        """Every x in the domain at which the spline, or a derivative, equals `level`."""
        return self.spline.roots(level, derivative=derivative)

    def basis_values(self, x: Any, derivative: int = 0) -> tuple[int, Array]:
        """The index of the first of the B-splines that live at x, and their values."""
        return self.spline.basis_values(x, derivative)

    def insert_knots(self, knots: ArrayLike) -> Spline:
        """The same spline with more knots. Nothing is fitted again."""
        return self.spline.insert_knots(knots)

    def with_extrapolation(self, extrapolation: Extrapolation) -> Spline:
        """The spline under another rule outside its domain."""
        return self.spline.with_extrapolation(extrapolation)

    def to_scipy(self) -> Any:
        """The spline as a `scipy.interpolate.BSpline`."""
        return self.spline.to_scipy()

    def to_c(self, name: str, dtype: DTypeLike = "double") -> str:
        """The spline as the source of a C function; see `Spline.to_c`."""
        return self.spline.to_c(name, dtype)

    def save(self, path: FilePath) -> None:
        """Saves the spline, without the points or any trend; see `Spline.save`."""
        self.spline.save(path)
