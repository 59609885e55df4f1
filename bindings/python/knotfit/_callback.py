"""Python functions for the library to call."""

import ctypes
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack
from types import TracebackType
from typing import Any

import numpy as np

from ._arguments import Array
from ._native import ffi

_CTYPES: dict[str, Any] = {"size_t": ctypes.c_size_t, "double": ctypes.c_double}


def view(pointer: Any, n: int) -> Array:
    """An array that the library lends to a callback, and that must not outlive it."""
    return np.frombuffer(ffi.buffer(pointer, n * ffi.sizeof("double"))) if n else np.empty(0)


class Callback:
    """A Python function for the library to call. An exception in it ends the library's call,
    and is raised again on leaving the `with` block.

    A `try` in the function would miss Ctrl-C, which strikes before its first line. So exceptions
    are taken from the code that calls it.
    """

    def __init__(self, c_type: str, function: Callable[..., int]) -> None:
        self._type, self._function = ffi.typeof(c_type), function
        self._raised: list[BaseException] = []
        self._cleanup = ExitStack()

    def __enter__(self) -> Any:
        raised = self._raised

        def keep(kind: type, error: BaseException, traceback: TracebackType | None) -> None:
            raised.append(error.with_traceback(traceback))

        try:
            self._closure = ffi.callback(self._type, self._function, error=1, onerror=keep)
        except MemoryError:
            return self._through_ctypes()
        return self._closure

    def _through_ctypes(self) -> Any:
        """cffi needs memory that is both writable and executable, which a hardened process may
        not have. ctypes does without."""
        function, raised, types = self._function, self._raised, self._type.args

        def call(*arguments: Any) -> int:
            try:
                given = (
                    value if kind.cname in _CTYPES else ffi.cast(kind, value or 0)
                    for kind, value in zip(types, arguments, strict=True)
                )
                return 1 if raised else function(*given)
            except BaseException as error:
                raised.append(error)
                return 1

        # What a signal handler raises outside that `try` goes to this hook. The library then
        # gets an arbitrary result, and stops at the next call if not at once.
        def keep(unraisable: Any) -> None:
            if unraisable.object is call or repr(call) in (unraisable.err_msg or ""):
                raised.append(unraisable.exc_value)
            else:
                earlier(unraisable)

        if threading.current_thread() is threading.main_thread():
            earlier = sys.unraisablehook
            self._cleanup.callback(setattr, sys, "unraisablehook", earlier)
            sys.unraisablehook = keep
        parameters = (_CTYPES.get(kind.cname, ctypes.c_void_p) for kind in types)
        self._closure = ctypes.CFUNCTYPE(ctypes.c_int32, *parameters)(call)
        return ffi.cast(self._type, ctypes.cast(self._closure, ctypes.c_void_p).value)

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()
        if self._raised:
            error = self._raised.pop()
            raise error from error.__cause__
