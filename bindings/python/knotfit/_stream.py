"""Fits to more points than memory holds."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from copy import deepcopy
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, count_or_places, counted, equally_spaced, number, places, points
from ._curves import Knots, search, wanted_knots
from ._errors import ArgumentTypeError
from ._estimate import Estimate, make_estimate
from ._fit import Fit
from ._library import SETTINGS_OF, Handle, call, check_knot_count, get_array, get_size, make
from ._native import lib
from ._progress import Watcher
from ._settings import Settings, checked, options_for

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Stream:
    """Takes points in chunks, in any order, in memory set by its knots alone.

    The domain is [a, b]. `knots` are the places where a fit may have knots: those that you want,
    or a fine grid of candidates for a search. An integer asks for that many, equally spaced. The
    `Settings` are those of the fits.

    Streams merge and pickle, so processes can each fill one. Threads may share a stream: their
    calls take turns.
    """

    def __init__(
        self, a: float, b: float, knots: int | ArrayLike, **settings: Unpack[Settings]
    ) -> None:
        a, b, given, kept = (
            number(a, "a"),
            number(b, "b"),
            count_or_places(knots),
            checked(settings),
        )
        options = options_for(kept)

        def new(knots: Array | None, count: int) -> Handle:
            return make("stream", lib.knotfit_stream_new, a, b, knots, count, options)

        if isinstance(count := given, int):
            check_knot_count(count, lambda unfilled: new(unfilled, count))
        given = equally_spaced(given, a, b) if isinstance(given, int) else given.copy()
        self._adopt(new(given, len(given)), deepcopy(kept), given)

    def _adopt(self, handle: Handle, settings: Mapping[str, Any], given: Array | None) -> Stream:
        self._handle, self._settings, self._lock = handle, settings, threading.RLock()
        SETTINGS_OF[handle] = settings
        # The library keeps the distinct knots, and forgets their multiplicities.
        self._given = self.knots if given is None else given
        return self

    @staticmethod
    def from_state(state: ArrayLike, **settings: Unpack[Settings]) -> Stream:
        """The stream that `export` gave, in any language, with the `Settings` for its fits."""
        return _imported(state, deepcopy(checked(settings)), None)

    def export(self) -> Array:
        """The state as a flat array, with a version and a checksum. Of the settings it holds only
        the order, and each knot is in it once."""
        with self._lock:
            return get_array(lib.knotfit_stream_export, self._handle)

    @property
    def knots(self) -> Array:
        """The distinct knots that the stream was opened with, ascending."""
        with self._lock:
            return get_array(lib.knotfit_stream_knots, self._handle)

    @property
    def count(self) -> int:
        """The number of points of positive weight so far."""
        with self._lock:
            return get_size(lib.knotfit_stream_count, self._handle)

    def add(self, x: ArrayLike, y: ArrayLike, w: ArrayLike | None = None) -> Stream:
        """Adds one point or many. If the call fails, none is added."""
        data = points(x, y, w)
        with self._lock:
            call(lib.knotfit_stream_add, self._handle, *data)
        return self

    def merge(self, other: Stream) -> Stream:
        """Adds the points of another stream with the same order, domain and knots."""
        if not isinstance(other, Stream):
            raise ArgumentTypeError(f"other must be a Stream, not {type(other).__name__}")
        # In one order for all threads, or a.merge(b) and b.merge(a) could wait for each other.
        first, second = sorted([self._lock, other._lock], key=id)
        with first, second:
            call(lib.knotfit_stream_merge, self._handle, other._handle)
        return self

    def fit(self, knots: Knots = None, *, progress: Watcher = None) -> Fit:
        """The fit of the points so far, which has statistics but no residuals.

        By default it has the knots that the stream was opened with. `knots` may instead name
        some of them, be an integer to have that many placed, or be "auto" to have them selected.
        """
        wanted = self._given if knots is None else wanted_knots(knots)
        with self._lock:
            if isinstance(wanted, np.ndarray):
                handle = make("fit", lib.knotfit_stream_fit, self._handle, *places(wanted))
            else:
                handle = make("fit", lib.knotfit_stream_fit_feasible, self._handle)
        made = Fit(handle, self._settings, None)
        return made if isinstance(wanted, np.ndarray) else search(made, wanted, progress)

    def estimate(self, *, progress: Watcher = None, **settings: Unpack[Settings]) -> Estimate:
        """`estimate` for the points so far, with its knots among the stream's own. These `Settings`
        join those of the stream, whose order stays."""
        both = {**self._settings, **settings}
        with self._lock:
            function = lib.knotfit_stream_estimate
            return make_estimate(
                function, self._handle, settings=both, progress=progress, data=None
            )

    def copy(self) -> Stream:
        """An independent stream with the same points."""
        with self._lock:
            handle = make("stream", lib.knotfit_stream_clone, self._handle)
        return Stream.__new__(Stream)._adopt(handle, self._settings, self._given)

    __copy__ = copy

    def __reduce__(self) -> tuple[Any, ...]:
        return _imported, (self.export(), self._settings, self._given)

    def __repr__(self) -> str:
        return f"<knotfit.Stream: {self.count} points, {len(self.knots)} knots>"


def _imported(state: ArrayLike, settings: Mapping[str, Any], given: Array | None) -> Stream:
    arguments = *counted(state, "state"), options_for(settings)
    handle = make("stream", lib.knotfit_stream_import, *arguments)
    return Stream.__new__(Stream)._adopt(handle, settings, given)
