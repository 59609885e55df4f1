"""Prints knotfit_legacy.h, from the list of routines."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator

from routines import Routine, routines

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


def prototype(routine: Routine, prefix: str, real: str) -> str:
    """A routine's signature in C, with `real` for the type parameter R."""
    types = {**TYPES, "R": TYPES[real], "": "void"}
    arguments = [
        f"{'' if p.passing == 'Out' else 'const '}{types[p.kind]} *{p.name}".replace(" ", "~")
        for p in routine.parameters
    ]
    text = f"{types[routine.result]} {prefix}{routine.name}_({', '.join(arguments) or 'void'});"
    return textwrap.fill(text, WIDTH, subsequent_indent="    ").replace("~", " ")


def declaration(routine: Routine) -> str:
    """One routine's comment and prototypes."""
    lines = [textwrap.fill(f"/* {routine.comment} */", WIDTH, subsequent_indent=" * ")]
    lines.append(prototype(routine, "", "Real"))
    if routine.has_d_name:
        lines.append(prototype(routine, "d", "f64"))
    return "\n".join(lines)


def parts() -> Iterator[str]:
    """The paragraphs of the header."""
    yield OPENING.rstrip()
    family = ""
    for routine in routines():
        if family != (family := FAMILIES[routine.family]):
            yield f"/* ---- {family} ---- */"
        yield declaration(routine)
    yield CLOSING.lstrip()


if __name__ == "__main__":
    print("\n\n".join(parts()))
