"""The keywords of other libraries, and what to give instead."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from ._errors import ArgumentTypeError

Method = TypeVar("Method", bound=Callable[..., Any])

FOR_WEIGHTS = {
    "weights": "give w=weights if they multiply the squared residuals, as 1/sigma**2 does; those "
    "of SciPy's splrep and NumPy's polyfit multiply the residuals, and need w=weights**2",
    "sigma": "give w=1/sigma**2",
    "sample_weight": "give w=sample_weight",
}
FOR_ORDER = {
    name: f"give order={name}+1, which is 4 for a cubic" for name in ("k", "degree", "deg")
}
FOR_SETTINGS = {
    **FOR_WEIGHTS,
    **FOR_ORDER,
    "s": "SciPy's s bounds the rss: give target_rss=s to `smooth`, or rms_error=sqrt(s/sum(w)) to "
    "`fit`, where w is SciPy's w**2. For s=0 call `interpolate`",
    "lam": "give smoothing=lam/(b-a)**3, where the domain (a, b) is by default the range of x",
    "w": "only the calls that fit points take weights",
    "nan_policy": "only the calls that take points can omit some",
}


def hinting(hints: dict[str, str]) -> Callable[[Method], Method]:
    """Gives these hints in a method that takes no settings."""

    def decorate(method: Method) -> Method:
        @wraps(method)
        def wrapper(*arguments: Any, **keywords: Any) -> Any:
            for name in keywords:
                if name in hints:
                    raise ArgumentTypeError(f"there is no argument {name!r}; {hints[name]}")
            return method(*arguments, **keywords)

        return cast(Method, wrapper)

    return decorate
