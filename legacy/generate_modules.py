"""Prints knotfit_imsl.f90, MATH/LIBRARY's Fortran modules, from the list of routines.

A generic takes its routine's Fortran 77 arguments, with those that have a default moved to the end
and made optional. MATH/LIBRARY names its arguments consistently, so ranks and defaults go by name.
"""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, replace

from routines import Parameter, Routine, routines

WIDTH = 100
F77_ALIASES = ["imsl", "msimsl", "msimslmd", "dfimsl"]
#: The generics that keep the Fortran 77 list.
WITHOUT_DEFAULTS = set(
    "bsnak bsopk bsint bsval bsder bsitg bscpp bs2vl bs2dr bs3vl bs3dr bs3ig".split()
)
#: What Rust takes by address, and is no array.
SCALARS = {"dleft", "dright", "nppcf", "ssq", "nunit"}
#: Old programs pass a scalar for one point or constraint, and anything for an unused end value.
UNCHECKED = set("xvec yvec zvec value xval ider itype bl bu dleft dright".split())
WEIGHTS = {"weight": "ndata", "xweigh": "nxdata", "yweigh": "nydata", "zweigh": "nzdata"}

OPENING = """\
! knotfit: the modules of IMSL MATH/LIBRARY, for the spline routines of the legacy libraries.
! SPDX-License-Identifier: MIT OR Apache-2.0
!
! Generated from legacy/src by `make legacy-header`; do not edit.
!
! Compile this file before the program and with the same flags, and link -lknotfit_legacy_r4, or
! -lknotfit_legacy_r8 if REAL has 8 bytes. docs/legacy.md describes the modules.

! What the generics share. It is not for programs.
module knotfit_imsl_support
  implicit none
  integer, parameter :: sp = selected_real_kind(6), dp = selected_real_kind(15)
  integer(merge(kind(0), -1, bit_size(0) == 32)), parameter :: integers_must_have_4_bytes = 0
contains
  integer function given(argument, default)
    integer, intent(in), optional :: argument
    integer, intent(in) :: default
    given = default
    if (present(argument)) given = argument
  end function
{weights}
  ! The plain names take REAL, so there is nothing for 4-byte reals to call once that is promoted.
  subroutine require_sp()
    if (kind(1.0) /= sp) error stop "4-byte reals need knotfit_imsl.f90 compiled with a 4-byte REAL"
  end subroutine
end module"""

GIVEN_WEIGHTS = """
  function weights_{kind}(argument, n) result(weights)
    real({kind}), intent(in), optional :: argument(:)
    integer, intent(in) :: n
    real({kind}), allocatable :: weights(:)
    if (present(argument)) then
      allocate (weights(size(argument)))
      weights(:) = argument
    else
      allocate (weights(n))
      weights(:) = 1
    end if
  end function
"""


@dataclass(frozen=True)
class Dummy:
    """An argument as Fortran declares it."""

    name: str
    is_real: bool
    is_input: bool
    rank: int
    #: What an optional argument stands for when it is absent.
    default: str | None = None

    def attributes(self, real: str) -> str:
        # Outputs have no intent: programs pass constants for those that a call leaves alone.
        intent = ", intent(in)" * self.is_input
        return (real if self.is_real else "integer") + intent + ", optional" * bool(self.default)


def rank(routine: Routine, parameter: Parameter) -> int:
    if not parameter.passing or parameter.name in SCALARS:
        return 0
    if parameter.name in ("fdata", "value", "bscoef"):
        return max(1, sum(p.name in ("kxord", "kyord", "kzord") for p in routine.parameters))
    return 2 if parameter.name in ("cscoef", "ppcoef") else 1


def defaults(routine: Routine) -> dict[str, str]:
    """The optional arguments that a generic may have, with their defaults."""
    if routine.name in WITHOUT_DEFAULTS:
        return {}
    table = {"ndata": "size(xdata)", "n": "size(xvec)", "nxval": "size(xval)"}
    for axis in "xyz":
        table[f"n{axis}"] = f"size({axis}vec)"
        table[f"n{axis}data"] = f"size({axis}data)"
        table[f"n{axis}coef"] = f"size({axis}knot) - k{axis}ord"
    for letter, dimension in ("l", 1), ("m", 2):
        table[f"{letter}df"] = table[f"{letter}dfdat"] = f"size(fdata, {dimension})"
        table[f"{letter}dvalu"] = f"size(value, {dimension})"
    table |= {name: f"given({count}, {table[count]})" for name, count in WEIGHTS.items()}
    if routine.name.startswith("pp"):
        return table | {"ideriv": "1", "korder": "size(ppcoef, 1)", "nintv": "size(ppcoef, 2)"}
    if routine.name not in ("bslsq", "bsvls"):
        table["ncoef"] = "size(bscoef)"
    return table | {"nintv": "size(break) - 1"}


def f77_list(routine: Routine) -> list[Dummy]:
    return [
        Dummy(
            name="break" if p.name == "breaks" else p.name,
            is_real=p.kind == "R",
            is_input=p.passing != "Out",
            rank=rank(routine, p),
        )
        for p in routine.parameters
    ]


def forms(routine: Routine) -> dict[str, list[Dummy]]:
    """The argument lists that a generic takes, each in Fortran 77 order, by a suffix for each."""
    plain, optional = f77_list(routine), defaults(routine)
    lists = {"": [replace(d, default=optional.get(d.name)) for d in plain]}
    # Packed coefficients come as one long vector too.
    packed = "ppcoef" if routine.name == "bscpp" else "bscoef"
    if any(d.name == packed and d.rank > 1 for d in plain):
        lists["_packed"] = [replace(d, rank=1) if d.name == packed else d for d in lists[""]]
    # Other names keep it apart from the generic's own list in a call with keywords.
    if any(d.default for d in lists[""]):
        lists["_f77"] = [replace(d, name=f"{d.name}_") for d in plain]
    return lists


def procedure(name: str, real: str, result: str, dummies: list[str], body: list[str]) -> list[str]:
    """A subroutine, or a function whose value has this Rust type."""
    unit = "function" if result else "subroutine"
    kind = {"": "", "R": f"{real} ", "i32": "integer "}[result]
    return [f"{kind}{unit} {name}({', '.join(dummies)})", *indented(body), f"end {unit}"]


def declarations(dummies: list[Dummy], real: str) -> list[str]:
    """One statement for each set of attributes. An array has an assumed shape only if a default
    needs that, since a program could not pass its own assumed-size array for it."""
    measured = re.findall(r"size\((\w+)", " ".join(d.default or "" for d in dummies))
    groups: dict[str, list[str]] = {}
    for d in dummies:
        extents = ":" * d.rank if d.name in measured or d.default else "1" * (d.rank - 1) + "*"
        shape = f"({','.join(extents)})" if d.rank else ""
        groups.setdefault(d.attributes(real), []).append(d.name + shape)
    return [f"{attributes} :: {', '.join(names)}" for attributes, names in groups.items()]


def interfaces(routine: Routine) -> Iterator[str]:
    """The Fortran 77 forms of a routine."""
    dummies = [replace(d, rank=min(d.rank, 1)) for d in f77_list(routine)]
    reals = {"": "real", "d": "real(selected_real_kind(15))"} if routine.has_d_name else {"": ""}
    for prefix, real in reals.items():
        names, body = [d.name for d in dummies], declarations(dummies, real)
        if unchecked := [name for name in names if name in UNCHECKED]:
            body.append(f"!GCC$ ATTRIBUTES NO_ARG_CHECK :: {', '.join(unchecked)}")
        yield from procedure(prefix + routine.name, real, routine.result, names, body)


def specific(routine: Routine, name: str, kind: str, dummies: list[Dummy]) -> list[str]:
    """The procedure behind one form of a generic, in one precision."""

    def actual(d: Dummy) -> str:
        source = f"weights_{kind}" if d.is_real else "given"
        return f"{source}({d.name}, {d.default})" if d.default else d.name

    real, target = f"real({kind})", "d" * (kind == "dp") + routine.name
    call = f"{target}({', '.join(map(actual, dummies))})"
    ordered = sorted(dummies, key=lambda d: bool(d.default))
    body = [
        *declarations(ordered, real),
        f"{real}, external :: {target}" if routine.result else f"external :: {target}",
        *["call require_sp()"] * (kind == "sp"),
        f"{name} = {call}" if routine.result else f"call {call}",
    ]
    return procedure(name, real, routine.result, [d.name for d in ordered], body)


def generic_module(routine: Routine) -> list[str]:
    name = routine.name
    if not routine.has_d_name:
        return module(f"{name}_int", [f"use numerical_libraries, only: {name}"])
    specifics = {
        f"{kind}_{name}{suffix}": (kind, dummies)
        for suffix, dummies in forms(routine).items()
        for kind in ("sp", "dp")
    }
    own = [each for each in specifics if not each.endswith("_f77")]
    # S_X takes both kinds, since REAL may be either.
    generics = {name: specifics, f"s_{name}": own, f"d_{name}": own[1::2]}
    head = ["use knotfit_imsl_support", "implicit none", "private"]
    head.append(f"public :: {', '.join(generics)}")
    for generic, members in generics.items():
        head += [f"interface {generic}", f"  module procedure {', '.join(members)}"]
        head.append("end interface")
    bodies = [line for each, form in specifics.items() for line in specific(routine, each, *form)]
    return module(f"{name}_int", head, bodies)


def module(name: str, head: list[str], procedures: list[str] | None = None) -> list[str]:
    tail = ["contains", *indented(procedures)] if procedures else []
    return [f"module {name}", *indented(head), *tail, "end module"]


def indented(lines: list[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def continued(line: str) -> str:
    margin = " " * (len(line) - len(line.lstrip()) + 4)
    return " &\n".join(textwrap.wrap(line, WIDTH - 2, subsequent_indent=margin))


def modules() -> Iterator[list[str]]:
    math = [routine for routine in routines() if routine.family == "math"]
    bodies = [line for routine in math for line in interfaces(routine)]
    yield module(
        "numerical_libraries", ["implicit none", "interface", *indented(bodies), "end interface"]
    )
    yield from (module(alias, ["use numerical_libraries"]) for alias in F77_ALIASES)
    yield from map(generic_module, math)
    yield module("imsl_libraries", [f"use {routine.name}_int" for routine in math])


if __name__ == "__main__":
    print(OPENING.format(weights="".join(GIVEN_WEIGHTS.format(kind=k) for k in ("sp", "dp"))))
    for lines in modules():
        print("", *map(continued, lines), sep="\n")
