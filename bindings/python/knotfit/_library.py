"""The boundary with the C library: its errors, and arrays as it wants them."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._native import ffi, lib

Array = NDArray[np.float64]


class Error(Exception):
    """A failure that the library reported."""


def version() -> str:
    """The release of the library in use."""
    return str(ffi.string(lib.knotfit_version()).decode())


def check(status: int) -> None:
    """Raises the library's message unless `status` is success."""
    if status != lib.KNOTFIT_OK:
        raise Error(ffi.string(lib.knotfit_last_error()).decode())


def doubles(values: ArrayLike) -> Any:
    """A C array of the values, which keeps its memory alive."""
    return ffi.from_buffer("double[]", np.ascontiguousarray(values, dtype=np.float64))
