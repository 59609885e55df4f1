"""The exceptions. Each derives from `Error` and from the built-in that fits it."""

from collections.abc import Mapping
from typing import Any

from ._messages import in_python
from ._native import ffi, lib


class Error(Exception):
    """The base of every exception that knotfit raises."""


class ArgumentError(Error, ValueError):
    """An argument, a length or a setting is out of range."""


class ArgumentTypeError(Error, TypeError):
    """An argument is of the wrong kind, or a setting does not exist."""


class KnotIndexError(ArgumentError, IndexError):
    """No knot has this index."""


class DataError(Error, ValueError):
    """A point or a weight is unusable."""


class KnotsError(Error, ValueError):
    """A knot is not finite, lies outside the domain or is repeated too often."""


class UndeterminedError(Error, ValueError):
    """The data do not determine the spline."""


class OutOfMemoryError(Error, MemoryError):
    """Memory ran out."""


class UnsupportedError(Error, ValueError, NotImplementedError):
    """The call cannot honour a setting, or the combination is not offered."""


class InfeasibleError(Error, ValueError):
    """The constraints contradict each other."""


class TargetNotMetError(Error, ValueError):
    """A requested error level cannot be reached."""


class OutOfDomainError(Error, ValueError):
    """A point lies outside the domain of a spline that does not extrapolate."""


class NumericalError(Error, ArithmeticError):
    """A result is beyond the range or the precision of a double."""


class CallbackError(Error, RuntimeError):
    """A function supplied by the caller failed without raising an exception of its own."""


class FormatError(Error, ValueError):
    """A saved file or an imported state is damaged, or comes from a later release."""


class InternalError(Error, RuntimeError):
    """A fault in knotfit; please report it."""


_BY_STATUS: dict[int, type[Error]] = {
    lib.KNOTFIT_ERROR_INVALID_ARGUMENT: ArgumentError,
    lib.KNOTFIT_ERROR_INVALID_DATA: DataError,
    lib.KNOTFIT_ERROR_INVALID_KNOTS: KnotsError,
    lib.KNOTFIT_ERROR_UNDETERMINED: UndeterminedError,
    lib.KNOTFIT_ERROR_OUT_OF_MEMORY: OutOfMemoryError,
    lib.KNOTFIT_ERROR_UNSUPPORTED: UnsupportedError,
    lib.KNOTFIT_ERROR_INFEASIBLE: InfeasibleError,
    lib.KNOTFIT_ERROR_TARGET_NOT_MET: TargetNotMetError,
    lib.KNOTFIT_ERROR_OUT_OF_DOMAIN: OutOfDomainError,
    lib.KNOTFIT_ERROR_NUMERICAL: NumericalError,
    lib.KNOTFIT_ERROR_CALLBACK: CallbackError,
    lib.KNOTFIT_ERROR_INVALID_FORMAT: FormatError,
    lib.KNOTFIT_ERROR_INTERNAL: InternalError,
    # The package supplies every pointer and buffer, so these two would be its own fault.
    lib.KNOTFIT_ERROR_NULL_POINTER: InternalError,
    lib.KNOTFIT_ERROR_BUFFER_TOO_SMALL: InternalError,
}


def error_for(status: int, settings: Mapping[str, Any]) -> Error:
    """The exception for the call, with these keyword settings, that has just failed."""
    message = ffi.string(lib.knotfit_last_error()).decode(errors="replace")
    message = message or ffi.string(lib.knotfit_status_text(status)).decode()
    return _BY_STATUS.get(status, Error)(in_python(message, settings))
