"""Dates and durations as x. The library sees seconds, which for dates start in 1970 at UTC."""

import datetime
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, Literal

import numpy as np

from ._arguments import Array, floats, is_single
from ._errors import ArgumentError, ArgumentTypeError, DataError, Error

# What x stands for; None for plain numbers.
Time = Literal["datetime", "timedelta"] | None

_NOUNS = {"datetime": "dates", "timedelta": "durations", None: "numbers"}
_KINDS: dict[str, Time] = {"M": "datetime", "m": "timedelta"}
# 64 bits hold so many seconds as microseconds, and a thousandth of that as nanoseconds.
_MOST_SECONDS = 9.2e12
# Dates are rounded to doubles. They must keep so many steps across their range.
_LEAST_STEPS = 1e4
# Not the year of a date, since a message may pass through here twice.
_NUMBER = r"(?!-?\d+-\d\d-)(-?\d+(?:\.\d+)?(?:e-?\d+)?)"
# A number in a message that follows these words is a place on the x axis.
_PLACE = re.compile(rf"(\b(?:x|a|b|position|(?:x|\w*knots)\[\d+\]) = |\bs'*\(|are both ){_NUMBER}")
_RANGE = re.compile(rf"(\b(?:domain|in|interval) [\[(]|points, from ){_NUMBER}(, | to ){_NUMBER}")


def _is_missing(value: Any) -> bool:
    if isinstance(value, float | np.datetime64 | np.timedelta64):
        return bool(value != value)
    return value is None or type(value).__name__ in ("NaTType", "NAType")


def _time_of(value: Any) -> Time:
    if isinstance(value, datetime.date | np.datetime64) or hasattr(value, "to_timestamp"):
        return "datetime"
    return "timedelta" if isinstance(value, datetime.timedelta | np.timedelta64) else None


def _in_numpy(value: Any) -> Any:
    """One date or duration of Python or pandas as NumPy's. A period stands for its start."""
    value = value.to_timestamp() if hasattr(value, "to_timestamp") else value
    if _is_missing(value):
        return "NaT"
    if hasattr(value, "to_numpy"):
        return value.to_numpy()
    if getattr(value, "tzinfo", None) is not None:
        return value.astimezone(datetime.timezone.utc).replace(tzinfo=None)
    return value


def _times(values: Any, name: str, expected: Time) -> Any:
    """An array of datetime64 or timedelta64, or None if these are no times."""
    dtype = getattr(values, "dtype", None)
    if getattr(dtype, "tz", None) is not None:  # pandas would make an object of each entry.
        return np.asarray(values, f"datetime64[{getattr(dtype, 'unit', 'ns')}]")
    try:
        array = np.asarray(values)
    except (TypeError, ValueError):
        return None
    if array.dtype.kind not in "OU":
        return array if array.dtype.kind in _KINDS else None
    first = next((value for value in array.flat if not _is_missing(value)), None)
    if isinstance(first, str) and expected == "datetime":
        time: Time = expected
    else:
        time = expected if first is None else _time_of(first)
    if time is None:
        return None
    try:
        each = [_in_numpy(value) for value in array.flat]
        if any(not isinstance(value, str) and _time_of(value) != time for value in each):
            raise TypeError("other things are among them")
        kind: Any = np.datetime64 if time == "datetime" else np.timedelta64
        return np.array([kind(value) for value in each], f"{time}64").reshape(array.shape)
    except (TypeError, ValueError) as error:
        raise ArgumentError(f"{name} must hold {_NOUNS[time]}: {error}") from None


def _seconds(times: Any, name: str) -> Array:
    """The same instant gives the same bits in every unit."""
    kind, (unit, _) = times.dtype.kind, np.datetime_data(times.dtype)
    if kind == "m" and unit in ("Y", "M"):
        raise ArgumentError(f"{name} is in months or years, which have no fixed length")
    if unit in ("ps", "fs", "as"):
        raise ArgumentError(f"{name} is in {unit}; give nanoseconds at the finest, or numbers")
    if unit == "generic" and not np.isnat(times).all():
        raise ArgumentError(f"{name} holds durations without a unit")
    whole = times.astype(f"{kind}8[s]")
    rest = (times - whole).astype("m8[ns]").astype(np.int64)
    return np.where(np.isnat(times), np.nan, whole.astype(np.int64) + rest / 1e9)


def timed(values: Any, name: str, expected: Time = None) -> tuple[Array, Time]:
    """Doubles in the shape of `values`, and what they stand for. Strings are read only where dates
    are `expected`."""
    is_plain = type(values) is np.ndarray and values.dtype.kind == "f"
    if is_plain or (times := _times(values, name, expected)) is None:
        return floats(values, name), None
    found = _seconds(times, name)
    if isinstance(values, np.ma.MaskedArray):
        found[np.ma.getmaskarray(values)] = np.nan
    return found, _KINDS[times.dtype.kind]


def check_span(places: Array, name: str, time: Time) -> None:
    """Refuses the dates along an axis if they are too close for their seconds to tell apart."""
    if time == "datetime" and len(known := places[~np.isnan(places)]):
        if 0 < (span := np.ptp(known)) < _LEAST_STEPS * np.spacing(abs(known[0])):
            raise DataError(
                f"{name} spans only {span:.1g} s, too little for seconds since 1970; give "
                "durations, such as x - x[0]"
            )


def seconds(values: Any, name: str, time: Time) -> Array:
    """Places on an axis that stands for `time`. A number among dates is refused: it might be in any
    unit."""
    found, given = timed(values, name, time)
    if given != time and not np.isnan(found).all():
        raise ArgumentTypeError(f"{name} holds {_NOUNS[given]}, but the axis holds {_NOUNS[time]}")
    return found


def on_axis(values: Any, name: str, time: Time) -> Any:
    """As `seconds`, but on an axis of numbers the values stay as they are, and so does None."""
    return values if time is None or values is None else seconds(values, name, time)


def knots_on_axis(knots: Any, name: str, time: Time) -> Any:
    """As `on_axis`, where a count or a word may stand for the places."""
    if time is not None and is_single(knots) and _time_of(knots) is not None:
        raise ArgumentTypeError(f"{name} is {knots}; give a count, or a list for one knot there")
    return knots if is_single(knots) or isinstance(knots, str) else on_axis(knots, name, time)


def shown(values: Any, time: Time) -> Any:
    """Seconds as the caller's kind of x: in microseconds, or nanoseconds if only they give the same
    seconds back."""
    if time is None:
        return values
    values = np.asarray(values, float)
    known = np.abs(values) < _MOST_SECONDS
    safe = np.where(known, values, 0.0)
    whole = np.floor(safe)

    def ticks(unit: str, per_second: int) -> Any:
        count = whole.astype(np.int64) * per_second
        count += np.rint((safe - whole) * per_second).astype(np.int64)
        return np.where(known, count, np.iinfo(np.int64).min).astype(f"{time}64[{unit}]")

    times = ticks("us", 10**6)
    if (_seconds(times, "x") != safe)[known].any() and (abs(safe) < _MOST_SECONDS / 1000).all():
        times = ticks("ns", 10**9)
    return times[()]


def date_text(value: float, *, rounded: bool = False) -> str:
    """Seconds as a date, without the parts that are zero."""
    date = shown(round(value) if rounded else value, "datetime")
    return str(np.datetime_as_string(date, unit="auto"))


def with_dates(message: str, time: Time) -> str:
    """A message of the library's, with dates for the places that it names."""
    if time != "datetime":
        return message

    def dated(match: re.Match[str]) -> str:
        parts = enumerate(match.groups())
        return "".join(date_text(float(part)) if i % 2 else part for i, part in parts)

    return _RANGE.sub(dated, _PLACE.sub(dated, message))


@contextmanager
def naming_dates(time: Time) -> Iterator[None]:
    """Puts dates in the message of an error."""
    try:
        yield
    except Error as error:
        if time is not None:
            error.args = (with_dates(str(error), time),)
        raise


def _columns(points: Any, single: bool) -> list[Any]:
    """Each coordinate of points whose last axis has them, or which are a `single` one."""
    if getattr(points, "ndim", 0) == 2 and hasattr(points, "iloc"):
        return [points.iloc[:, j] for j in range(points.shape[1])]
    array = points if isinstance(points, np.ndarray) else np.array(points, object)
    if array.ndim == 0 or array.ndim == 1 and single:
        return [points]
    return [array[..., j] for j in range(array.shape[-1])]


def timed_points(points: Any) -> tuple[Array, list[Time]]:
    """As `timed`, for a row of coordinates for each point. The list is empty if none is a time."""
    with suppress(TypeError, ValueError):
        if np.asarray(points).dtype.kind not in "OMm":
            return floats(points, "points"), []
    found = [timed(column, "points") for column in _columns(points, single=True)]
    if not any(times := [time for _, time in found]):
        return floats(points, "points"), []
    for j, (values, time) in enumerate(found):
        check_span(values, f"column {j} of points", time)
    return np.stack([values for values, _ in found], axis=-1), times


def points_on_axes(points: Any, times: Sequence[Time]) -> Array:
    """As `seconds`, for points with a coordinate for each of `times`, if there are any."""
    if not times:
        return floats(points, "points")
    columns = _columns(points, single=len(times) == 1)
    if len(columns) != len(times):
        raise ArgumentError(f"points has {len(columns)} columns; it must have {len(times)}")
    names = [f"column {j} of points" for j in range(len(times))]
    return np.stack(list(map(seconds, columns, names, times)), axis=-1)
