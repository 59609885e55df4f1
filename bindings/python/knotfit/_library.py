"""The calling conventions of the C library. cffi releases the GIL around every call."""

from collections.abc import Callable
from types import TracebackType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, floats
from ._errors import check
from ._native import ffi, lib

# A function of the library, and a pointer to one of its objects that frees it when dropped.
Function = Callable[..., int]
Handle = Any

_DOUBLES = ffi.typeof("double[]")
_FREE = {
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
    check(function(*map(_to_c, arguments)))


def make_many(kind: str, count: int, function: Function, *arguments: Any) -> list[Handle]:
    out = ffi.new(f"knotfit_{kind} *[]", count)
    call(function, *arguments, out)
    return [ffi.gc(pointer, _FREE[kind]) for pointer in out]


def make(kind: str, function: Function, *arguments: Any) -> Handle:
    """The handle that a function makes."""
    return make_many(kind, 1, function, *arguments)[0]


def get(types: str, function: Function, *arguments: Any) -> list[Any]:
    """The scalars, of these C types, that a function gives."""
    outputs = [ffi.new(f"{name} *") for name in types.split()]
    call(function, *arguments, *outputs)
    return [output[0] for output in outputs]


def get_float(function: Function, *arguments: Any) -> float:
    return float(get("double", function, *arguments)[0])


def get_size(function: Function, *arguments: Any) -> int:
    return int(get("size_t", function, *arguments)[0])


def get_array(function: Function, *arguments: Any) -> Array:
    """The array that a function gives as (out, capacity, count)."""
    out = np.empty(get_size(function, *arguments, None, 0))
    call(function, *arguments, out, len(out), None)
    return out


def get_values(function: Function, *arguments: Any, x: ArrayLike) -> Any:
    """What a function writes for each x, in the shape of x: a scalar for a scalar."""
    x = floats(x, "x")
    values = np.empty(x.shape)
    call(function, *arguments, x.ravel(), x.size, values)
    return values if x.ndim else values[()]


def view(pointer: Any, n: int) -> Array:
    """An array that the library lends to a callback, and that must not outlive it."""
    return np.frombuffer(ffi.buffer(pointer, n * ffi.sizeof("double"))) if n else np.empty(0)


class Callback:
    """A Python function for the library to call. An exception in it ends the library's call,
    and is raised again on leaving the `with` block."""

    def __init__(self, c_type: str, function: Callable[..., int]) -> None:
        self._raised: list[BaseException] = []
        raised = self._raised

        # A `try` in the function would miss Ctrl-C, which strikes before its first line.
        def keep(kind: type, error: BaseException, traceback: TracebackType | None) -> None:
            raised.append(error.with_traceback(traceback))

        self.pointer = ffi.callback(c_type, function, error=1, onerror=keep)

    def __enter__(self) -> Any:
        return self.pointer

    def __exit__(self, *_: object) -> None:
        if self._raised:
            error = self._raised.pop()
            raise error from error.__cause__
