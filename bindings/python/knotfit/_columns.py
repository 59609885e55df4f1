"""Arguments with a column for each of several y."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, floats, table, vector
from ._errors import ArgumentError, Error

T = TypeVar("T")


def for_each_column(
    work: Callable[..., T], x: ArrayLike, y: Array, **others: ArrayLike | None
) -> list[T]:
    """`work(x, column, **others)` for each column of y. Each of the `others` is one column for all,
    or has the shape of y. An error names its column."""
    x = vector(x, "x")
    y = table(y, "y", len(x))
    given = {name: floats(each, name) for name, each in others.items() if each is not None}
    own = {name: each for name, each in given.items() if each.ndim > 1}
    for name, each in own.items():
        if each.shape != y.shape:
            raise ArgumentError(f"{name} has shape {each.shape}; it must be {y.shape} or {x.shape}")
    results = []
    for j, column in enumerate(np.ascontiguousarray(y.T)):
        arguments: dict[str, Any] = others | given | {name: own[name][:, j] for name in own}
        try:
            results.append(work(x, column, **arguments))
        except Error as error:
            text, found = re.subn(
                rf"\b({'|'.join(['y', *own])})\[(\d+)\]", rf"\1[\2, {j}]", str(error)
            )
            # What fails in the first column already may be a fault of x, or of a setting.
            is_own = not found and (j > 0 or "forbidden" in text)
            error.args = (f"column {j} of y: {text}" if is_own else text,)
            raise
    return results
