"""Turns what a caller passes into what the library takes. The library judges the values."""

import operator
from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError, ArgumentTypeError

Array = NDArray[np.float64]
T = TypeVar("T")

SIZE_MAX = int(np.iinfo(np.uintp).max)
_DOUBLE = np.dtype(np.float64)
_YES = "yes", "y", "true", "t", "on", "1"
_NO = "no", "n", "false", "f", "off", "0", "none", ""


def floats(values: ArrayLike, name: str) -> Array:
    """An aligned array of doubles in the shape of `values`, with NaN for what is masked."""
    if type(values) is np.ndarray and values.dtype == _DOUBLE and values.flags.aligned:
        return values
    if values is None:
        raise ArgumentTypeError(f"{name} must hold real numbers, not None")
    try:
        array = np.asarray(values)
        # NumPy would also convert strings, dates in whatever unit, and half of a complex number.
        if array.dtype.kind in "Mm":
            raise TypeError(f"its type is {array.dtype}, and only an axis of times takes those")
        if array.dtype.kind not in "biufO":
            raise TypeError(f"its type is {array.dtype}")
        if array.dtype.kind == "O":
            if any(isinstance(value, np.datetime64 | np.timedelta64) for value in array.flat):
                raise TypeError("times are among them, and only an axis of times takes those")
            # NumPy reads None as NaN, but not pandas' NA.
            missing = [type(value).__name__ == "NAType" for value in array.flat]
            array = np.where(np.reshape(missing, array.shape), np.nan, array)
        array = array.astype(np.float64, copy=not array.flags.aligned)
    except TypeError as error:
        raise ArgumentTypeError(f"{name} must hold real numbers: {error}") from None
    except (ValueError, OverflowError) as error:
        fault = "its rows differ in length" if "inhomogeneous" in str(error) else error
        raise ArgumentError(f"{name} must be an array of real numbers: {fault}") from None
    if isinstance(values, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(values), np.nan, array)
    return array


def vector(values: ArrayLike, name: str, length: int | None = None) -> Array:
    """A contiguous row of doubles, of this `length` if one is given. A number is a row of one."""
    array = np.ascontiguousarray(floats(values, name))
    if array.ndim != 1:
        raise ArgumentError(f"{name} has shape {array.shape}; it must be one-dimensional")
    if length is not None and len(array) != length:
        raise ArgumentError(f"{name} has length {len(array)}; it must have length {length}")
    return array


def weights(w: ArrayLike | None, length: int) -> Array | None:
    return None if w is None else vector(w, "w", length)


def points(x: ArrayLike, y: ArrayLike, w: ArrayLike | None) -> tuple[Array, Array, Any, int]:
    """The arguments x, y, w and n."""
    x = vector(x, "x")
    return x, vector(y, "y", len(x)), weights(w, len(x)), len(x)


def table(values: ArrayLike, name: str, rows: int | None = None) -> Array:
    """A matrix of doubles, with so many `rows` if that is given."""
    array = floats(values, name)
    if array.ndim != 2 or array.shape[1] == 0 or rows not in (None, len(array)):
        wanted = f"({'points' if rows is None else rows}, columns)"
        raise ArgumentError(f"{name} has shape {array.shape}; it must have shape {wanted}")
    return array


def counted(values: ArrayLike, name: str) -> tuple[Array, int]:
    """An array argument and its length."""
    array = vector(values, name)
    return array, len(array)


def number(value: Any, name: str) -> float:
    if isinstance(value, float):
        return value
    array = floats(value, name)
    if array.ndim != 0:
        raise ArgumentTypeError(f"{name} must be one number, not an array of shape {array.shape}")
    return float(array)


def interval(ends: ArrayLike, name: str) -> tuple[float, float]:
    a, b = vector(ends, name, 2).tolist()
    return a, b


def integer(value: Any, name: str) -> int:
    if isinstance(value, bool | np.bool_) or not hasattr(value, "__index__") or np.ndim(value):
        raise ArgumentTypeError(f"{name} must be an integer, not {value!r}")
    return operator.index(value)


def switch(value: Any, name: str) -> bool:
    """True or False. Python would take any word for True, "no" included."""
    if isinstance(value, str | bytes):
        word = (value if isinstance(value, str) else value.decode("latin-1")).strip().lower()
        if word not in (*_YES, *_NO, name):
            raise ArgumentError(f"{name} is {value!r}; it must be True or False")
        return word not in _NO
    try:
        return bool(value)
    except (TypeError, ValueError):
        raise ArgumentTypeError(f"{name} is {value!r}; it must be True or False") from None


def size(value: Any, name: str) -> int:
    """A size_t."""
    count = value if type(value) is int else integer(value, name)
    if not 0 <= count <= SIZE_MAX:
        raise ArgumentError(f"{name} is {count}; it must be from 0 to {SIZE_MAX}")
    return count


def is_single(value: Any) -> bool:
    """Whether this is one thing rather than a sequence, which may be ragged."""
    return not hasattr(value, "__len__") or getattr(value, "ndim", 1) == 0


def entries(values: Any, name: str, length: int) -> list[Any]:
    if is_single(values) or len(values) != length:
        raise ArgumentError(f"{name} must be a sequence of length {length}")
    return list(values)


def sizes(values: Any, name: str, length: int) -> list[int]:
    return [size(value, name) for value in entries(values, name, length)]


def count_or_places(knots: Any, name: str = "knots") -> int | Array:
    """An integer is a number of knots, and a sequence holds their places."""
    if not is_single(knots):
        return vector(knots, name)
    if np.asarray(knots).dtype.kind == "f":
        raise ArgumentTypeError(
            f"{name} is {knots}; give an integer for a count, or [{knots}] for one knot there"
        )
    return size(knots, name)


def places(knots: Any) -> tuple[Array, int]:
    """The arguments knots and n_knots, for a call that would mistake a count for a place."""
    if is_single(knots):
        raise ArgumentTypeError(f"knots is {knots!r}; this call takes a sequence of places")
    return counted(knots, "knots")


def equally_spaced(count: int, a: float, b: float) -> Array:
    """Interior knots. If the ends are unusable, the library will say so."""
    with np.errstate(all="ignore"):
        return np.linspace(a, b, count + 2)[1:-1]


def choice(value: Any, name: str, choices: Mapping[str, T]) -> T:
    if not isinstance(value, str) or value not in choices:
        known = ", ".join(map(repr, choices))
        raise ArgumentError(f"{name} is {value!r}; it must be one of {known}")
    return choices[value]


def name_of(constant: int, choices: Mapping[T, int]) -> T:
    return next(name for name, value in choices.items() if value == constant)
