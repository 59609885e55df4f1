"""Prints knotfit_legacy.h, from the table of exports and the routines' signatures and comments."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

SOURCES = Path(__file__).resolve().parent / "src"
WIDTH = 100
TYPES = {"Real": "knotfit_legacy_real", "f64": "double", "i32": "int", "u8": "char"}
FAMILIES = {
    "fxdknt": "de Boor and Rice 1968",
    "edition9": "IMSL Edition 9",
    "math": "IMSL MATH/LIBRARY",
    "nag": "NAG",
}

OPENING = """\
/*
 * knotfit: drop-in spline routines for programs written for FXDKNT, IMSL and NAG.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Generated from legacy/src by `make legacy-header`; do not edit.
 *
 * Link with -lknotfit_legacy_r8, or define KNOTFIT_LEGACY_R4 before this header and link with
 * -lknotfit_legacy_r4. These are Fortran's conventions: every argument is a pointer, and matrices
 * are stored by columns. docs/legacy.md gives the layouts and the error codes.
 */
#ifndef KNOTFIT_LEGACY_H
#define KNOTFIT_LEGACY_H

#ifdef KNOTFIT_LEGACY_R4
typedef float knotfit_legacy_real;
#else
typedef double knotfit_legacy_real;
#endif

#ifdef __cplusplus
extern "C" {
#endif
"""

CLOSING = """
#ifdef __cplusplus
}
#endif

#endif /* KNOTFIT_LEGACY_H */"""


def prototype(name: str, parameters: str, result: str, real: str) -> str:
    """A Rust signature in C, with `real` for the type parameter R."""
    types = {**TYPES, "R": TYPES[real], "": "void"}
    arguments = [
        f"{'' if passing == 'Out' else 'const '}{types[kind]} *{argument}".replace(" ", "~")
        for argument, passing, kind in re.findall(r"_?(\w+): (?:(In|Out)<)?(\w+)", parameters)
    ]
    text = f"{types[result]} {name}_({', '.join(arguments) or 'void'});"
    return textwrap.fill(text, WIDTH, subsequent_indent="    ").replace("~", " ")


def declaration(module: str, name: str) -> str:
    """One routine's comment and prototypes. A generic routine has a D name too."""
    path = SOURCES / module.replace("::", "/")
    source = (path / "mod.rs" if path.is_dir() else path.with_suffix(".rs")).read_text()
    signature = (
        rf"((?:^///.*\n)+)(?:#.*\n)?pub fn {name}(<.*?>)?\(([^)]*)\)(?: -> (?:Outcome<?)?(\w*))?"
    )
    ((comment, generic, parameters, result),) = re.findall(signature, source, re.M)
    words = " ".join(comment.replace("///", "").split())
    lines = [textwrap.fill(f"/* {words} */", WIDTH, subsequent_indent=" * ")]
    lines.append(prototype(name, parameters, result, "Real"))
    if generic:
        lines.append(prototype(f"d{name}", parameters, result, "f64"))
    return "\n".join(lines)


def parts() -> Iterator[str]:
    """The paragraphs of the header."""
    yield OPENING.rstrip()
    table = (SOURCES / "exports.rs").read_text()
    family = ""
    for module, body in re.findall(r"^export\w*! \{ ([\w:]+):\n(.*?)^\}", table, re.M | re.S):
        if family != (family := FAMILIES[module.split("::")[0]]):
            yield f"/* ---- {family} ---- */"
        for name in re.findall(r"(\w+)\(", body):
            yield declaration(module, name)
    yield CLOSING.lstrip()


if __name__ == "__main__":
    print("\n\n".join(parts()))
