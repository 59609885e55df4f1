"""The one list of routines: the table of exports, with each routine's signature and comment."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

SOURCES = Path(__file__).resolve().parent / "src"


@dataclass(frozen=True)
class Parameter:
    name: str
    #: In or Out, or empty for a number that is read on entry.
    passing: str
    #: The Rust type of an entry. R is the real type of a routine that has a D name too.
    kind: str


@dataclass(frozen=True)
class Routine:
    family: str
    name: str
    comment: str
    has_d_name: bool
    parameters: list[Parameter]
    #: The Rust type of a function's value, or empty.
    result: str


def read(module: str, name: str) -> Routine:
    """A routine, from the source of its module."""
    path = SOURCES / module.replace("::", "/")
    source = (path / "mod.rs" if path.is_dir() else path.with_suffix(".rs")).read_text()
    signature = (
        rf"((?:^///.*\n)+)(?:#.*\n)?pub fn {name}(<.*?>)?\(([^)]*)\)(?: -> (?:Outcome<?)?(\w*))?"
    )
    ((comment, generic, parameters, result),) = re.findall(signature, source, re.M)
    return Routine(
        family=module.split("::")[0],
        name=name,
        comment=" ".join(comment.replace("///", "").split()),
        has_d_name=bool(generic),
        parameters=[Parameter(*p) for p in re.findall(r"_?(\w+): (?:(In|Out)<)?(\w+)", parameters)],
        result=result,
    )


def routines() -> Iterator[Routine]:
    """Every routine, in the order of the table."""
    table = (SOURCES / "exports.rs").read_text()
    for module, body in re.findall(r"^export\w*! \{ ([\w:]+):\n(.*?)^\}", table, re.M | re.S):
        for name in re.findall(r"(\w+)\(", body):
            yield read(module, name)
