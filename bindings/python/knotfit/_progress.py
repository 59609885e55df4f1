"""Watching a search, and stopping it."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import Any, NamedTuple

from ._arguments import Array
from ._callback import Callback, view
from ._errors import ArgumentTypeError
from ._times import Time, shown

_SECONDS_BETWEEN_LINES = 0.1


class Progress(NamedTuple):
    """A step of a search, counted from 1, with the rss and the knots of the best fit so far."""

    step: int
    rss: float
    knots: Array


Watcher = Callable[[Progress], object] | bool | None


class _StatusLine:
    """Shows the latest step on one line of stderr."""

    def __init__(self) -> None:
        self.latest: Progress | None = None
        self.due = 0.0

    def __call__(self, progress: Progress) -> None:
        self.latest = progress
        if monotonic() >= self.due:
            self.due = monotonic() + _SECONDS_BETWEEN_LINES
            self.show(end="")

    def show(self, end: str) -> None:
        if self.latest is not None:
            step, rss, knots = self.latest
            count = f"{len(knots)} knots, " if len(knots) else ""
            line = f"step {step}: {count}rss {rss:.6g}"
            print(f"\r{line:48}", end=end, file=sys.stderr, flush=True)


@contextmanager
def watching(progress: Watcher, time: Time = None) -> Iterator[Any]:
    """The C callback for one search, or None if it needs none."""
    watcher = _StatusLine() if progress is True else None if progress is False else progress
    if watcher is not None and not callable(watcher):
        raise ArgumentTypeError(f"progress is {progress!r}; give True or a function")

    def step(user: Any, step: int, rss: float, knots: Any, n_knots: int) -> int:
        try:
            if watcher is not None:
                watcher(Progress(step, rss, shown(view(knots, n_knots).copy(), time)))
        except StopIteration:
            return 1
        return 0

    # Python notices Ctrl-C only while the main thread runs Python code, so there even an idle
    # callback has a use. Elsewhere it would only wait for the GIL.
    if watcher is None and threading.current_thread() is not threading.main_thread():
        yield None
        return
    try:
        with Callback("knotfit_progress_fn", step) as pointer:
            yield pointer
    finally:
        if isinstance(watcher, _StatusLine):
            watcher.show(end="\n")
