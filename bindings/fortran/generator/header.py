"""Reads the constants, functions and callback types of knotfit.h."""

import re
from dataclasses import dataclass
from pathlib import Path

HEADER = Path(__file__).resolve().parents[3] / "include" / "knotfit.h"
HANDLES = ("options", "spline", "fit", "stream", "surface", "estimate")


@dataclass(frozen=True)
class Parameter:
    name: str
    type: str  # Without `struct`, `knotfit_` and spaces before stars: "const fit*".

    @property
    def handle(self) -> str | None:
        base = self.type.removeprefix("const ").rstrip("*")
        return base if base in HANDLES else None

    @property
    def is_input_array(self) -> bool:
        return self.type in ("const double*", "const size_t*")

    @property
    def is_output_array(self) -> bool:
        return self.type == "double*" and self.name in (
            "out",
            "values",
            "errors",
            "nearest",
            "distances",
        )

    @property
    def is_output_scalar(self) -> bool:
        return self.type in ("double*", "size_t*", "int32_t*") and not self.is_output_array


@dataclass(frozen=True)
class Function:
    name: str  # Without `knotfit_`.
    returns: str
    parameters: tuple[Parameter, ...]
    comment: str

    @property
    def owner(self) -> str | None:
        """The handle of which this is a method."""
        first = self.parameters[0] if self.parameters else None
        return first.handle if first and not first.type.endswith("**") else None


def _function(comment: str, returns: str, name: str, parameters: str) -> Function:
    def parameter(text: str) -> Parameter:
        kind, stars, label = re.fullmatch(r"\s*(.*?) (\**)(\w+)", text).groups()
        return Parameter(label, re.sub("struct |knotfit_", "", kind) + stars)

    listed = () if parameters == "void" else tuple(map(parameter, parameters.split(",")))
    return Function(name, returns.strip(), listed, " ".join(comment.replace("\n *", "").split()))


def read() -> tuple[dict[str, int], list[Function], list[Function]]:
    """The constants, the functions and the callback types. Anything unread is an error."""
    text = HEADER.read_text()
    comment = r"/\*\*((?:(?!\*/).)*?)\n \*/\n"
    constants = re.findall(r"^#define (KNOTFIT_\w+) (.+)", text, re.M)
    functions = re.findall(comment + r"([\w ]+[ *])knotfit_(\w+)\(([^)]*)\);", text, re.S)
    callbacks = re.findall(comment + r"typedef (\w+) \(\*knotfit_(\w+)\)\(([^)]*)\);", text, re.S)
    if len(functions) + len(callbacks) != re.sub(r"/\*.*?\*/", "", text, flags=re.S).count(");"):
        raise ValueError("the header has a declaration of an unknown form")
    return (
        {name: int(value) for name, value in constants},
        [_function(*found) for found in functions],
        [_function(*found) for found in callbacks],
    )
