"""The library's messages in Python's words.

The library writes a setting in backticks, as `name` or `name = choice`, under the name of its
setter in C. Most are the names of keywords too.
"""

import re
from collections.abc import Mapping
from typing import Any

# The settings that other keywords make, or several.
_KEYWORDS = {
    "constraints": ("constraints", "shape"),
    "smoothing": ("smoothing", "target_rss", "parameters"),
    "target": ("rms_error", "max_error"),
    "norm": ("norm", "quantile"),
    "end": ("ends",),
    "end_derivative": ("ends",),
    "surface_constraints": ("constraints",),
    "axis_order": ("order",),
    "axis_domain": ("domain",),
    "axis_pinned_knots": ("knots",),
}
_CHOICES = {"cross_validation": '"gcv"', "amount": "<amount>"}
# The arguments that are spelt otherwise, and what only a part of a keyword's values means.
_PHRASES = {
    r"\bn_(knots|intervals)\b": r"\1",
    r"\bderivatives\[": "derivative[",
    r"^axis (\d+): x\[": r"axes[\1][",
    r"the (?=`axis_)": "the per-axis ",
    r"the (?=`surface_)": "the surface ",
    r"`smoothing = parameters`": "parameters=<count>",
    r"`target = max_error`": "max_error",
    r"is NaN; give the point weight 0 to skip it": r'\g<0>, or fit with nan_policy="omit"',
    r"with `place_knots`": "with knots=<count>",
}


def in_python(message: str, settings: Mapping[str, Any]) -> str:
    """A message about a call with these keyword settings."""

    def setting(match: re.Match[str]) -> str:
        name, choice = match.groups()
        if choice is not None:
            plain = choice if choice.isdigit() else f'"{choice.replace("_", "-")}"'
            return f"{name}={_CHOICES.get(choice, plain)}"
        keywords = _KEYWORDS.get(name, (name,))
        given = [keyword for keyword in keywords if settings.get(keyword) is not None]
        return " and ".join(f"`{keyword}`" for keyword in given or keywords[:1])

    def constraint(match: re.Match[str]) -> str:
        # The library counts the shapes after the other constraints.
        shapes = settings.get("shape") or ()
        index = int(match[1]) - len(settings.get("constraints") or ())
        return f'shape="{shapes[index]}" (' if 0 <= index < len(shapes) else match[0]

    for phrase, ours in _PHRASES.items():
        message = re.sub(phrase, ours, message)
    message = re.sub(r"^constraint (\d+) \(", constraint, message)
    return re.sub(r"`(\w+)(?: = (\w+))?`", setting, message)
