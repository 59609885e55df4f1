"""The functions that make curves from a function."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ._arguments import Array, floats, number, places, vector
from ._callback import Callback, view
from ._curves import Knots, knot_arguments
from ._errors import ArgumentTypeError
from ._library import make
from ._native import ffi, lib
from ._settings import Settings, options_for
from ._spline import Spline, make_spline

if TYPE_CHECKING:
    from typing_extensions import Unpack

_RESULT = "the function's result"
# What code that was written for one float raises when it gets an array.
_REFUSALS = TypeError, ValueError, AttributeError, AssertionError


class Approximation(Spline):
    """The spline that `approximate` makes.

    Attributes:
        error: A bound on its distance from the function, usually a percent or two above the
            largest.
    """

    error: float

    def __repr__(self) -> str:
        plain = super().__repr__().replace("Spline", "Approximation")
        return f"{plain[:-1]}, error {self.error:.3g}>" if hasattr(self, "error") else plain


def _callback(function: Callable[[Any], ArrayLike]) -> Callback:
    """Calls a function with arrays, or if it will not take the first, with one float at a time."""
    if not callable(function):
        raise ArgumentTypeError(f"function is {function!r}; it must be callable")
    takes_arrays: bool | None = None

    def one_by_one(x: Array) -> ArrayLike:
        return [vector(function(each), _RESULT, 1)[0] for each in x.tolist()]

    def values_at(x: Array) -> ArrayLike:
        nonlocal takes_arrays
        if takes_arrays is False:
            return one_by_one(x)
        try:
            result = floats(function(x.copy()), _RESULT)
        except _REFUSALS as refusal:
            if takes_arrays:
                raise
            takes_arrays = False
            try:
                return one_by_one(x)
            except (TypeError, AttributeError):
                raise refusal from None
        if result.ndim:
            takes_arrays = True
            return vector(result, _RESULT, len(x))
        # One number for an array may be a constant, or as well a sum over it.
        with suppress(TypeError, AttributeError):
            return one_by_one(x)
        return result

    def evaluate(user: Any, x: Any, n: int, values: Any) -> int:
        view(values, n)[:] = values_at(view(x, n))
        return 0

    return Callback("knotfit_function_fn", evaluate)


def approximate(
    function: Callable[[Any], ArrayLike],
    a: float,
    b: float,
    knots: Knots = None,
    **settings: Unpack[Settings],
) -> Approximation:
    """The spline with the fewest knots that stays within `max_error` of a function from a to b.

    Args:
        function: It may take arrays or single floats, and is never called at a or b.
        knots: In place of `max_error`, a count or a sequence of interior knots. The spline then
            has the least largest error.
        settings: `max_error`, `order`, `shape`, `constraints`, `ends`, `periodic`, `max_knots`,
            `pinned_knots`, `max_multiplicity` and `effort`.

    Where the function cannot be met, as at a pole, a `TargetNotMetError` names the place. A jump
    can be met if `max_multiplicity` is the order.
    """
    spline, error = object.__new__(Approximation), ffi.new("double *")
    arguments = number(a, "a"), number(b, "b"), *knot_arguments(knots), options_for(settings), error
    with _callback(function) as callback:
        spline._handle = make("spline", lib.knotfit_approximate, callback, None, *arguments)
    spline.error = error[0]
    return spline


def lsq_function(
    function: Callable[[Array], ArrayLike],
    a: float,
    b: float,
    knots: ArrayLike,
    **settings: Unpack[Settings],
) -> Spline:
    """The least-squares spline of a function from a to b, which may take arrays or floats."""
    arguments = number(a, "a"), number(b, "b"), *places(knots), options_for(settings)
    with _callback(function) as callback:
        return make_spline(lib.knotfit_lsq_function, callback, None, *arguments)
