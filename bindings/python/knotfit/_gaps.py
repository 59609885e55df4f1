"""`nan_policy`: points with a NaN get weight 0, and evaluation passes NaN through."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Array, choice, floats, table, vector
from ._errors import ArgumentError, DataError

NanPolicy = Literal["raise", "omit"]
EvaluationPolicy = Literal["raise", "propagate", "omit"]


def omits(nan_policy: Any) -> bool:
    """Whether a fit skips its gaps."""
    if nan_policy is None or isinstance(nan_policy, str) and nan_policy == "raise":
        return False
    return choice(nan_policy, "nan_policy", {"raise": False, "omit": True})


def passes_nan(nan_policy: Any) -> bool:
    """Whether evaluation gives NaN for NaN. It takes the word that fits take, too."""
    meanings = {"raise": False, "propagate": True, "omit": True}
    return nan_policy is not None and choice(nan_policy, "nan_policy", meanings)


def around_gaps(evaluate: Callable[[Array], Any], x: Array, gaps: Any, inside: Any) -> Any:
    """`evaluate(x)`, with NaN at the `gaps`. They are evaluated at a point `inside` the domain, so
    that an error's index is the caller's."""
    if not gaps.any():
        return evaluate(x)
    x = x.copy()
    x[gaps] = inside
    values = np.array(evaluate(x))
    values[gaps] = np.nan
    return values[()]


class Gaps(NamedTuple):
    """Which points were skipped, in the shape of y, and the x of every point."""

    skipped: NDArray[np.bool_]
    x: Array


def skipping(
    x: Array, y: ArrayLike, w: ArrayLike | None, settings: Mapping[str, Any], name: str = "y"
) -> tuple[Array, Any, dict[str, Any], Gaps | None]:
    """The x, w and settings under which the library skips each point that has a NaN. A row that is
    skipped whole gets NaN for x, which keeps it out of the domain."""
    n, y, settings = len(x), floats(y, name), dict(settings)
    y = vector(y, name, n) if y.ndim < 2 else table(y, name, n)
    given = np.ones(n) if w is None else floats(w, "w")
    if given.ndim < 2:
        given = vector(given, "w", n)
    elif given.shape != y.shape:
        raise ArgumentError(f"w has shape {given.shape}; it must be that of {name}, {y.shape}")
    if settings.get("trend") is not None:
        trend = vector(settings["trend"], "trend", n)
        x = np.where(np.isnan(trend), np.nan, x.T).T
        settings["trend"] = np.where(np.isnan(trend), 1.0, trend)
    # Transposed, a column lines up with the rows of a table.
    skipped = (np.isnan(y.T) | np.isnan(given.T) | np.isnan(x).any(axis=tuple(range(1, x.ndim)))).T
    if not skipped.any():
        return x, w, settings, None
    if skipped.all():
        raise DataError('every point has a NaN, so nan_policy="omit" leaves none')
    whole = skipped.reshape(n, -1).all(axis=1)
    weights = np.where(skipped.T, 0.0, given.T).T
    return np.where(whole, np.nan, x.T).T, weights, settings, Gaps(skipped, x.copy())


def common_domain(x: Array, y: Array) -> tuple[float, float] | None:
    """The range of the points of all the columns, if a column has a gap at one of its ends."""
    known = ~np.isnan(y) & np.isfinite(x)[:, None]
    if not (used := x[known.any(axis=1)]).size:
        return None
    ends = used.min(), used.max()
    return None if known[np.isin(x, ends)].all() else ends
