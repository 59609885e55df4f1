"""The keyword settings, and the library's options that they become."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import deepcopy
from difflib import get_close_matches
from typing import Any, Literal, TypedDict

from numpy.typing import ArrayLike

from ._arguments import (
    SIZE_MAX,
    choice,
    counted,
    entries,
    interval,
    is_single,
    number,
    size,
    switch,
)
from ._constraints import Constraint, Shape, ShapeConstraint
from ._errors import ArgumentError, ArgumentTypeError
from ._hints import FOR_SETTINGS
from ._library import SETTINGS_OF, Function, Handle, call, make
from ._native import lib
from ._spline import SIDES

End = Literal["not-a-knot", "natural", "clamped"] | Mapping[int, float]
Noise = Literal["outliers", "varying", "correlated"]


class Settings(TypedDict, total=False):
    """The keywords that the fitting functions share. None stands for the default, and a call
    that cannot honour a setting raises `UnsupportedError`.

    The model
        order: The degree plus one, by default 4. A surface takes one, or one for each axis.
        domain: (a, b), by default the range of x. A surface takes a pair or None for each axis.
        periodic: Whether the curve repeats, with the width of the domain as its period.
        trend: Known factors, one for each point, that make the model trend[i] * s(x[i]).
        ends: "not-a-knot" (free), "natural", "clamped" or {derivative: value}, or two of these.

    The misfit
        norm: "l2", "l1" or "linf".
        quantile: In place of a norm, the share of the points to leave below the curve.
        noise: Any of "outliers", "varying" and "correlated", for `fit`, `smooth` and `estimate`.
        weighting: "points", or "trapezoid" to weight each point by the room around it too.
        undetermined: Where data are lacking: "error", "smoothest" or "minimum-norm".
        shape: One name or several, such as "increasing", to hold on the whole domain.
        constraints: `PointConstraint` and its kin.

    Smoothing, by at most one of the first three
        smoothing: The amount, or "gcv" for generalised cross-validation.
        target_rss: The smoothest curve with at most this rss.
        parameters: The effective number of parameters.
        penalty_derivative: The derivative whose square is penalised, by default 2.

    Searches for knots
        rms_error, max_error: Select the fewest knots that meet this error; give at most one.
        scheme: How to select: "optimized", "largest-error" or "worst-interval".
        max_knots: The most knots to return.
        pinned_knots: Knots that may not move or go.
        min_gap: The least distance between distinct knots, and from the ends.
        max_multiplicity: How many knots may meet, by default order - 1.
        effort: How long to go on looking, as a multiple of the default.
        budget: Stop after about this many sets of knots.
        seed: That of the random numbers of `estimate`, by default 0.

    threads: The most threads to use: by default 1, and 0 for all cores.
    """

    order: int | Sequence[int] | None
    domain: ArrayLike | Sequence[tuple[float, float] | None] | None
    periodic: bool | None
    trend: ArrayLike | None
    ends: End | tuple[End, End] | None
    norm: Literal["l2", "l1", "linf"] | None
    quantile: float | None
    noise: Noise | Iterable[Noise] | None
    weighting: Literal["points", "trapezoid"] | None
    undetermined: Literal["error", "smoothest", "minimum-norm"] | None
    shape: Shape | Iterable[Shape] | None
    constraints: Constraint | Iterable[Constraint] | None
    smoothing: float | Literal["gcv"] | None
    target_rss: float | None
    parameters: float | None
    penalty_derivative: int | None
    rms_error: float | None
    max_error: float | None
    scheme: Literal["optimized", "largest-error", "worst-interval"] | None
    max_knots: int | None
    pinned_knots: ArrayLike | None
    min_gap: float | None
    max_multiplicity: int | None
    effort: float | None
    budget: int | None
    seed: int | None
    threads: int | None


SMOOTHING = ("smoothing", "target_rss", "parameters")
TARGETS = ("rms_error", "max_error")
_LOSSES = ("norm", "quantile")

_NORMS = {"l2": lib.KNOTFIT_NORM_L2, "l1": lib.KNOTFIT_NORM_L1, "linf": lib.KNOTFIT_NORM_LINF}
_ENDS = {
    "not-a-knot": lib.KNOTFIT_END_NOT_A_KNOT,
    "natural": lib.KNOTFIT_END_NATURAL,
    "clamped": lib.KNOTFIT_END_CLAMPED,
}
_WEIGHTINGS = {"points": lib.KNOTFIT_WEIGHTING_POINTS, "trapezoid": lib.KNOTFIT_WEIGHTING_TRAPEZOID}
_UNDETERMINED = {
    "error": lib.KNOTFIT_UNDETERMINED_ERROR,
    "smoothest": lib.KNOTFIT_UNDETERMINED_SMOOTHEST,
    "minimum-norm": lib.KNOTFIT_UNDETERMINED_MINIMUM_NORM,
}
_NOISES = {
    "outliers": lib.KNOTFIT_NOISE_OUTLIERS,
    "varying": lib.KNOTFIT_NOISE_VARYING,
    "correlated": lib.KNOTFIT_NOISE_CORRELATED,
}
_SCHEMES = {
    "optimized": lib.KNOTFIT_SCHEME_OPTIMIZED,
    "largest-error": lib.KNOTFIT_SCHEME_LARGEST_ERROR,
    "worst-interval": lib.KNOTFIT_SCHEME_WORST_INTERVAL,
}

# Takes the options, the value and the setting's name.
Setter = Callable[[Handle, Any, str], None]


def _scalar(function: Function, convert: Callable[[Any, str], Any], *rule: int) -> Setter:
    return lambda options, value, name: call(function, options, *rule, convert(value, name))


def _named(function: Function, choices: Mapping[str, int]) -> Setter:
    return _scalar(function, lambda value, name: choice(value, name, choices))


def _array(function: Function) -> Setter:
    return lambda options, value, name: call(function, options, *counted(value, name))


def _set_order(options: Handle, order: Any, name: str) -> None:
    if is_single(order):
        return call(lib.knotfit_options_set_order, options, size(order, name))
    for axis, each in enumerate(order):
        call(lib.knotfit_options_set_axis_order, options, axis, size(each, name))


def _set_domain(options: Handle, domain: Any, name: str) -> None:
    if is_single(domain) or all(end is not None and is_single(end) for end in domain):
        return call(lib.knotfit_options_set_domain, options, *interval(domain, name))
    for axis, ends in enumerate(domain):
        if ends is not None:
            call(lib.knotfit_options_set_axis_domain, options, axis, *interval(ends, name))


def _set_ends(options: Handle, ends: Any, name: str) -> None:
    both = [ends, ends] if isinstance(ends, str | Mapping) else entries(ends, name, 2)
    for side, end in zip(SIDES.values(), both, strict=True):
        if isinstance(end, Mapping):
            call(lib.knotfit_options_set_end, options, side, lib.KNOTFIT_END_NOT_A_KNOT)
            for derivative, value in end.items():
                given = size(derivative, "an end's derivative"), number(value, "an end's value")
                call(lib.knotfit_options_set_end_derivative, options, side, *given)
        else:
            call(lib.knotfit_options_set_end, options, side, choice(end, "an end", _ENDS))


def _set_smoothing(options: Handle, amount: Any, name: str) -> None:
    if isinstance(amount, str):
        rule = choice(amount, name, {"gcv": lib.KNOTFIT_SMOOTHING_CROSS_VALIDATION}), 0.0
    else:
        rule = lib.KNOTFIT_SMOOTHING_AMOUNT, number(amount, name)
    call(lib.knotfit_options_set_smoothing, options, *rule)


def _noise_flags(kinds: Any, name: str) -> int:
    return sum({choice(kind, name, _NOISES) for kind in kinds})


def _add_shapes(options: Handle, shapes: Any, name: str) -> None:
    for shape in shapes:
        ShapeConstraint(shape)._add_to(options)


def _add_constraints(options: Handle, constraints: Any, name: str) -> None:
    for constraint in constraints:
        if not isinstance(constraint, Constraint):
            raise ArgumentTypeError(f"{name} holds {constraint!r}, which is no knotfit.Constraint")
        constraint._add_to(options)


# Applied in this order, so that a message which counts constraints counts the caller's list.
_SETTERS: dict[str, Setter] = {
    "order": _set_order,
    "domain": _set_domain,
    "periodic": _scalar(lib.knotfit_options_set_periodic, switch),
    "trend": _array(lib.knotfit_options_set_trend),
    "ends": _set_ends,
    "norm": _named(lib.knotfit_options_set_norm, _NORMS),
    "quantile": _scalar(lib.knotfit_options_set_quantile, number),
    "noise": _scalar(lib.knotfit_options_set_noise, _noise_flags),
    "weighting": _named(lib.knotfit_options_set_weighting, _WEIGHTINGS),
    "undetermined": _named(lib.knotfit_options_set_undetermined, _UNDETERMINED),
    "constraints": _add_constraints,
    "shape": _add_shapes,
    "smoothing": _set_smoothing,
    "target_rss": _scalar(
        lib.knotfit_options_set_smoothing, number, lib.KNOTFIT_SMOOTHING_TARGET_RSS
    ),
    "parameters": _scalar(
        lib.knotfit_options_set_smoothing, number, lib.KNOTFIT_SMOOTHING_PARAMETERS
    ),
    "penalty_derivative": _scalar(lib.knotfit_options_set_penalty_derivative, size),
    "rms_error": _scalar(lib.knotfit_options_set_target, number, lib.KNOTFIT_TARGET_RMS_ERROR),
    "max_error": _scalar(lib.knotfit_options_set_target, number, lib.KNOTFIT_TARGET_MAX_ERROR),
    "scheme": _named(lib.knotfit_options_set_scheme, _SCHEMES),
    "max_knots": _scalar(lib.knotfit_options_set_max_knots, size),
    "pinned_knots": _array(lib.knotfit_options_set_pinned_knots),
    "min_gap": _scalar(lib.knotfit_options_set_min_gap, number),
    "max_multiplicity": _scalar(lib.knotfit_options_set_max_multiplicity, size),
    "effort": _scalar(lib.knotfit_options_set_effort, number),
    "budget": _scalar(lib.knotfit_options_set_budget, size),
    "seed": _scalar(lib.knotfit_options_set_seed, size),
    "threads": _scalar(lib.knotfit_options_set_threads, size),
}

# What None restores in a fit. The other settings are cleared, and the domain stays.
_DEFAULTS = {
    "order": 4,
    "trend": (),
    "weighting": "points",
    "periodic": False,
    "ends": "not-a-knot",
    "noise": (),
    "undetermined": "error",
    "penalty_derivative": 2,
    "scheme": "optimized",
    "max_knots": SIZE_MAX,
    "pinned_knots": (),
    "min_gap": 0.0,
    "max_multiplicity": 0,
    "effort": 1.0,
    "budget": 0,
    "seed": 0,
    "threads": 1,
}


def stored(settings: Mapping[str, Any]) -> dict[str, Any]:
    """The settings of a pickle. When it was written, any word may have turned the period on."""
    return {**settings, "periodic": True} if settings.get("periodic") else dict(settings)


def checked(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Settings with known names that do not clash, and with those that take several as tuples."""
    for name in settings.keys() - _SETTERS.keys():
        if name in FOR_SETTINGS:
            raise ArgumentTypeError(f"there is no setting {name!r}; {FOR_SETTINGS[name]}")
        near = "".join(f"did you mean {n!r}? " for n in get_close_matches(name, _SETTERS, 1))
        raise ArgumentTypeError(f"there is no setting {name!r}; {near}see help(knotfit.Settings)")
    for rivals in SMOOTHING, TARGETS, _LOSSES:
        given = [name for name in rivals if settings.get(name) is not None]
        if len(given) > 1:
            raise ArgumentError(f"give only one of {' and '.join(given)}")
    result = dict(settings)
    if settings.get("periodic") is not None:
        result["periodic"] = switch(settings["periodic"], "periodic")
    for name in "shape", "constraints", "noise":
        if (value := settings.get(name)) is not None:
            several = isinstance(value, Iterable) and not isinstance(value, str)
            result[name] = tuple(value) if several else (value,)
    return result


def _without_rivals(kept: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    replaced = {
        name
        for rivals in (SMOOTHING, TARGETS, _LOSSES)
        if changes.keys() & rivals
        for name in rivals
    }
    return {name: kept[name] for name in kept.keys() - replaced}


def merged(kept: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """The settings after checked `changes`, out of the caller's reach."""
    return _without_rivals(kept, changes) | deepcopy(dict(changes))


def _applied(base: Handle, settings: Mapping[str, Any], kept: Mapping[str, Any]) -> Handle:
    """A copy of options that have the settings `kept`, with further `settings`."""
    options = make("options", lib.knotfit_options_clone, base)
    SETTINGS_OF[options] = {**kept, **settings}
    for name, setter in _SETTERS.items():
        if (value := settings.get(name)) is not None:
            setter(options, value, name)
    return options


_DEFAULT_OPTIONS = make("options", lib.knotfit_options_new)


def options_for(settings: Mapping[str, Any]) -> Handle:
    return _applied(_DEFAULT_OPTIONS, checked(settings), {})


def changed_options(fit: Handle, kept: Mapping[str, Any], changes: Mapping[str, Any]) -> Handle:
    """The options of a fit that has the settings `kept`, after checked `changes`."""
    options = make("options", lib.knotfit_fit_options, fit)
    settings = {name: _DEFAULTS.get(name) if v is None else v for name, v in changes.items()}
    if changes.keys() & {"shape", "constraints"}:
        call(lib.knotfit_options_clear_constraints, options)
        call(lib.knotfit_options_clear_surface_constraints, options)
        settings = {"shape": kept.get("shape"), "constraints": kept.get("constraints"), **settings}
    if changes.keys() & SMOOTHING:
        call(lib.knotfit_options_set_smoothing, options, lib.KNOTFIT_SMOOTHING_DEFAULT, 0.0)
    if changes.keys() & _LOSSES:
        call(lib.knotfit_options_set_norm, options, lib.KNOTFIT_NORM_L2)
    if changes.keys() & TARGETS:
        call(lib.knotfit_options_set_target, options, lib.KNOTFIT_TARGET_CRITERION, 0.0)
    return _applied(options, settings, _without_rivals(kept, changes))
