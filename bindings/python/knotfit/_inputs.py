"""The points and settings of a curve as the library takes them: without dates or gaps."""

import dataclasses
from collections.abc import Mapping
from math import isinf
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from ._arguments import Array, vector
from ._constraints import Constraint
from ._gaps import Gaps, omits, skipping
from ._settings import checked
from ._times import Time, check_span, on_axis, timed


class Inputs(NamedTuple):
    x: Array
    w: Any
    settings: Any
    time: Time
    gaps: Gaps | None


def inputs(
    x: ArrayLike, y: ArrayLike, w: ArrayLike | None, settings: Mapping[str, Any], nan_policy: Any
) -> Inputs:
    (x, time), gaps = timed(x, "x"), None
    x, settings = axis_of_points(x, time), in_seconds(settings, time)
    if omits(nan_policy):
        x, w, settings, gaps = skipping(x, y, w, settings)
    return Inputs(x, w, settings, time, gaps)


def axis_of_points(x: Array, time: Time) -> Array:
    """The seconds of the points as a row, unless they are dates too close to tell apart."""
    x = vector(x, "x")
    check_span(x, "x", time)
    return x


def in_seconds(settings: Mapping[str, Any], time: Time) -> dict[str, Any]:
    """Checked settings, with seconds for the places and distances on an axis of times."""
    settings = checked(settings)
    if time is None:
        return settings
    for name in settings.keys() & {"domain", "pinned_knots"}:
        settings[name] = on_axis(settings[name], name, time)
    if settings.get("min_gap") is not None:
        gap, given = timed(settings["min_gap"], "min_gap")
        settings["min_gap"] = gap if given == "timedelta" else settings["min_gap"]
    if settings.get("constraints") is not None:
        settings["constraints"] = tuple(_constraint(each, time) for each in settings["constraints"])
    return settings


def _constraint(constraint: Any, time: Time) -> Any:
    if not isinstance(constraint, Constraint):
        return constraint
    places: dict[str, Any] = {
        name: on_axis(place, f"a constraint's {name}", time)[()]
        for name, place in vars(constraint).items()
        if name in ("x", "a", "b") and not (isinstance(place, float) and isinf(place))
    }
    return dataclasses.replace(constraint, **places)  # type: ignore[type-var]
