"""Reasons to doubt a fit, and the warning that gives them."""

import warnings
from typing import Any

from ._library import Function, call
from ._messages import in_python
from ._native import ffi, lib
from ._times import Time, with_dates

# In the order of the library's lines.
_KINDS = {
    "outliers": lib.KNOTFIT_DOUBT_OUTLIERS,
    "varying": lib.KNOTFIT_DOUBT_VARYING,
    "correlated": lib.KNOTFIT_DOUBT_CORRELATED,
    "overfit": lib.KNOTFIT_DOUBT_OVERFIT,
    "swing": lib.KNOTFIT_DOUBT_SWING,
}
# Several times the longest line. Asking for the length would examine the points twice.
_ROOM_FOR_A_LINE = 1000


class FitWarning(UserWarning):
    """`fit`, `smooth`, `estimate` or `fit_surface` has made something doubtful. Each line of the
    message names a cause and a remedy, and the result's `doubts` has them by kind."""


def get_doubts(function: Function, *arguments: Any, time: Time = None) -> dict[str, str]:
    """The text for each kind of doubt that a function gives."""
    flags, out = ffi.new("int32_t *"), ffi.new("char[]", _ROOM_FOR_A_LINE * len(_KINDS))
    call(function, *arguments, flags, out, len(out), None)
    text = with_dates(in_python(ffi.string(out).decode(), {}), time)
    kinds = [kind for kind, flag in _KINDS.items() if flags[0] & flag]
    return dict(zip(kinds, text.splitlines(), strict=True))


def labelled(doubts: list[dict[str, str]]) -> dict[str, str]:
    """Each kind of doubt, for the first column that has it."""
    backwards = reversed(list(enumerate(doubts)))
    return {kind: f"column {j}: {text}" for j, own in backwards for kind, text in own.items()}


def warn(doubts: dict[str, str]) -> None:
    """Warns of any doubts, at the line that called this function's caller."""
    if doubts:
        warnings.warn("\n".join(doubts.values()), FitWarning, stacklevel=3)
