"""Fits to more points than memory holds."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from copy import deepcopy
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, count_or_places, counted, equally_spaced, number, places, points
from ._curves import Knots, search, wanted_knots
from ._errors import ArgumentTypeError
from ._estimate import Estimate, make_estimate
from ._fit import Fit
from ._gaps import NanPolicy, omits
from ._hints import FOR_WEIGHTS, hinting
from ._inputs import in_seconds
from ._library import SETTINGS_OF, Handle, call, check_knot_count, get_array, get_size, make
from ._native import lib
from ._progress import Watcher
from ._settings import Settings, checked, options_for, stored
from ._times import Time, check_span, knots_on_axis, naming_dates, on_axis, shown, timed

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Stream:
    """Takes points in chunks, in any order, in memory set by its knots alone.

    The domain is [a, b]. `knots` are the places where a fit may have knots: those that you want,
    or a fine grid of candidates for a search. An integer asks for that many, equally spaced. The
    `Settings` are those of the fits. If a and b are dates, so is every x. With
    `nan_policy="omit"` the points that have a NaN are skipped.

    Streams merge and pickle, so processes can each fill one. Threads may share a stream: their
    calls take turns.
    """

    _time: Time = None
    _omits = False

    def __init__(
        self,
        a: Any,
        b: Any,
        knots: int | ArrayLike,
        *,
        nan_policy: NanPolicy = "raise",
        **settings: Unpack[Settings],
    ) -> None:
        a, time = timed(a, "a")
        a, b = number(a, "a"), number(on_axis(b, "b", time), "b")
        check_span(np.array([a, b]), "the domain", time)
        given = count_or_places(knots_on_axis(knots, "knots", time))
        kept, self._time, self._omits = in_seconds(settings, time), time, omits(nan_policy)
        options = options_for(kept)

        def new(knots: Array | None, count: int) -> Handle:
            return make("stream", lib.knotfit_stream_new, a, b, knots, count, options)

        if isinstance(given, int):
            count = given
            check_knot_count(count, lambda unfilled: new(unfilled, count))
            # Through the caller's kind of x and back, so that `fit` knows each of `knots` again.
            given = on_axis(shown(equally_spaced(count, a, b), time), "knots", time)
        interior = np.array(given)
        with naming_dates(time):
            self._adopt(new(interior, len(interior)), deepcopy(kept), interior)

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
        the order, each knot is in it once, and dates are seconds since 1970."""
        with self._lock:
            return get_array(lib.knotfit_stream_export, self._handle)

    @property
    def knots(self) -> Array:
        """The distinct knots that the stream was opened with, ascending."""
        with self._lock:
            return cast(Array, shown(get_array(lib.knotfit_stream_knots, self._handle), self._time))

    @property
    def count(self) -> int:
        """The number of points of positive weight so far."""
        with self._lock:
            return get_size(lib.knotfit_stream_count, self._handle)

    @hinting(FOR_WEIGHTS)
    def add(
        self,
        x: ArrayLike,
        y: ArrayLike,
        w: ArrayLike | None = None,
        *,
        nan_policy: NanPolicy | None = None,
    ) -> Stream:
        """Adds one point or many. If the call fails, none is added. `nan_policy` is by default the
        stream's."""
        x, y, w, n = points(on_axis(x, "x", self._time), y, w)
        if self._omits if nan_policy is None else omits(nan_policy):
            given = np.ones(n) if w is None else w
            w = np.where(np.isnan(x) | np.isnan(y) | np.isnan(given), 0.0, given)
        with self._lock, naming_dates(self._time):
            call(lib.knotfit_stream_add, self._handle, x, y, w, n)
        return self

    def merge(self, other: Stream) -> Stream:
        """Adds the points of another stream with the same order, domain and knots."""
        if not isinstance(other, Stream):
            raise ArgumentTypeError(f"other must be a Stream, not {type(other).__name__}")
        if other._time != self._time:
            raise ArgumentTypeError("the two streams differ in whether x is a time")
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
        knots = knots_on_axis(knots, "knots", self._time)
        wanted = self._given if knots is None else wanted_knots(knots)
        with self._lock, naming_dates(self._time):
            if isinstance(wanted, np.ndarray):
                handle = make("fit", lib.knotfit_stream_fit, self._handle, *places(wanted))
            else:
                handle = make("fit", lib.knotfit_stream_fit_feasible, self._handle)
        made = Fit(handle, self._settings, None)._marked(self._time, None)
        return made if isinstance(wanted, np.ndarray) else search(made, wanted, progress)

    def estimate(self, *, progress: Watcher = None, **settings: Unpack[Settings]) -> Estimate:
        """`estimate` for the points so far, with its knots among the stream's own. These `Settings`
        join those of the stream, whose order and domain cannot change."""
        both = {**self._settings, **in_seconds(settings, self._time)}
        with self._lock:
            function = lib.knotfit_stream_estimate
            return make_estimate(
                function, self._handle, settings=both, progress=progress, data=None, time=self._time
            )

    def copy(self) -> Stream:
        """An independent stream with the same points."""
        with self._lock:
            handle = make("stream", lib.knotfit_stream_clone, self._handle)
        twin = Stream.__new__(Stream)._adopt(handle, self._settings, self._given)
        twin._time, twin._omits = self._time, self._omits
        return twin

    __copy__ = copy

    def __reduce__(self) -> tuple[Any, ...]:
        marks = {name: getattr(self, name) for name in ("_time", "_omits") if getattr(self, name)}
        return _imported, (self.export(), self._settings, self._given), marks or None

    def __repr__(self) -> str:
        return f"<knotfit.Stream: {self.count} points, {len(self.knots)} knots>"


def _imported(state: ArrayLike, settings: Mapping[str, Any], given: Array | None) -> Stream:
    settings = stored(settings)
    arguments = *counted(state, "state"), options_for(settings)
    handle = make("stream", lib.knotfit_stream_import, *arguments)
    return Stream.__new__(Stream)._adopt(handle, settings, given)
