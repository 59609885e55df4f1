"""The calling conventions of the C library. cffi releases the GIL around every call."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from math import prod
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, floats
from ._errors import InternalError, KnotsError, OutOfMemoryError, error_for
from ._native import ffi, lib

# A function of the library, and a pointer to one of its objects that frees it when dropped.
Function = Callable[..., int]
Handle = Any

# The keyword settings behind a handle, for the message if a call on it fails.
SETTINGS_OF: WeakKeyDictionary[Handle, Mapping[str, Any]] = WeakKeyDictionary()

_DOUBLES = ffi.typeof("double[]")
# So many knots take 8 MB. Fewer cost nothing worth saving if they are then refused.
_MANY_KNOTS = 2**20
_FREE = {
    "estimate": lib.knotfit_estimate_free,
    "fit": lib.knotfit_fit_free,
    "options": lib.knotfit_options_free,
    "spline": lib.knotfit_spline_free,
    "stream": lib.knotfit_stream_free,
    "surface": lib.knotfit_surface_free,
}


def version() -> str:
    """The release of the library in use."""
    return str(ffi.string(lib.knotfit_version()).decode())


def _to_c(argument: Any) -> Any:
    if isinstance(argument, np.ndarray):
        return ffi.from_buffer(_DOUBLES, argument)
    return ffi.NULL if argument is None else argument


def call(function: Function, *arguments: Any) -> None:
    """Calls with contiguous arrays of doubles as pointers, and None as null."""
    status = function(*map(_to_c, arguments))
    if status != lib.KNOTFIT_OK:
        # Options come after the handle that they change, so theirs are the latest settings.
        known = [SETTINGS_OF.get(each) for each in arguments if isinstance(each, ffi.CData)]
        raise error_for(status, next(filter(None, reversed(known)), {}))


def listed(kind: str, handles: Sequence[Handle]) -> tuple[Any, int]:
    """An array of handles, and its length. It does not keep them alive."""
    return ffi.new(f"knotfit_{kind} *[]", list(handles)), len(handles)


def make_many(kind: str, count: int, function: Function, *arguments: Any) -> list[Handle]:
    out = ffi.new(f"knotfit_{kind} *[]", count)
    call(function, *arguments, out)
    return [ffi.gc(pointer, _FREE[kind]) for pointer in out]


def make(kind: str, function: Function, *arguments: Any) -> Handle:
    """The handle that a function makes."""
    out = ffi.new(f"knotfit_{kind} **")
    call(function, *arguments, out)
    return ffi.gc(out[0], _FREE[kind])


def get(types: str, function: Function, *arguments: Any) -> list[Any]:
    """The scalars, of these C types, that a function gives."""
    outputs = [ffi.new(f"{name} *") for name in types.split()]
    call(function, *arguments, *outputs)
    return [output[0] for output in outputs]


def get_float(function: Function, *arguments: Any) -> float:
    return float(get("double", function, *arguments)[0])


def get_size(function: Function, *arguments: Any) -> int:
    return int(get("size_t", function, *arguments)[0])


def room_for(shape: Sequence[int]) -> Array:
    """An array for the library to fill."""
    try:
        return np.empty(shape)
    except (MemoryError, ValueError):
        bytes_wanted = prod(shape) * ffi.sizeof("double")
        raise OutOfMemoryError(f"out of memory: could not reserve {bytes_wanted} bytes") from None


def get_array(function: Function, *arguments: Any) -> Array:
    """The array that a function gives as (out, capacity, count)."""
    out = room_for([get_size(function, *arguments, None, 0)])
    call(function, *arguments, out, len(out), None)
    return out


def get_values(function: Function, *arguments: Any, x: ArrayLike) -> Any:
    """What a function writes for each x, in the shape of x: a scalar for a scalar."""
    x = floats(x, "x")
    values = room_for(x.shape)
    call(function, *arguments, x.ravel(), x.size, values)
    return values if x.ndim else values[()]


def check_knot_count(count: int, attempt: Callable[[Array | None], object]) -> None:
    """Lets the library refuse so many knots before they are made. `attempt` calls it with an array
    that was never filled: it judges the count first, and then stops at the first entry."""
    if count < _MANY_KNOTS:
        return
    try:
        unfilled = room_for([count])
    except OutOfMemoryError:
        # A length beyond the limit is refused even before the pointer is looked at.
        with suppress(InternalError):
            attempt(None)
        raise
    unfilled[0] = np.nan
    with suppress(KnotsError):
        attempt(unfilled)
