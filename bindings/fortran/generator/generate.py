"""Writes src/generated from the header; `make fortran-module` runs it."""

from collections.abc import Iterable
from pathlib import Path

import header
from header import HANDLES, Function, Parameter
from wrapper import Wrapper

GENERATED = Path(__file__).resolve().parents[1] / "src" / "generated"
NOTICE = "! Generated from knotfit.h by `make fortran-module`; do not edit."
WIDTH = 100
# Wrapped by the other files of src.
BY_HAND = {
    "last_error",
    "version",
    "lsq_function",
    "approximate",
    "path_fit",
    "path_length",
    "path_tangents",
    "place_shared_knots",
    "select_shared_knots",
    "refine_shared_knots",
    "lsq_columns",
    "options_set_progress",
    "status_text",
    "spline_to_c",
    *(
        f"{kind}_{way}_json"
        for kind in ("spline", "components", "surface")
        for way in ("to", "from")
    ),
} | {f"{handle}_{verb}" for handle in HANDLES for verb in ("clone", "free")}
# Not wrapped: they serve `eval` at a scalar, in src/special.f90.
SINGLE_VALUES = ("spline_value", "spline_derivative_value")
# Further forms of a method, in src/special.f90.
OVERLOADS = {
    "spline_eval": ["spline_eval_at"],
    "surface_eval": ["surface_eval_at"],
    "surface_eval_grid": ["surface_eval_grid_2d", "surface_eval_grid_3d"],
}
# These have a method `save`, in src/texts.f90.
SAVED = ("spline", "surface")
MAKE_SEVERAL = ("lsq_columns", "path_fit", "components_from_json")
GRID_RANKS = range(2, 7)
# These are assigned differently from splines and surfaces: see src/handles.f90.
MUTABLE = ("options", "fit", "stream", "estimate")
SCALARS = {
    "double": "real(c_double)",
    "size_t": "integer(c_size_t)",
    "int32_t": "integer(c_int32_t)",
    "knotfit_status": "integer(c_int32_t)",
    "status": "integer(c_int32_t)",
}


def indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" if line else "" for line in lines]


def continued(line: str) -> list[str]:
    """Breaks a long line after commas outside strings."""
    if len(line) <= WIDTH:
        return [line]
    cut = max(i for i in range(WIDTH - 2) if line[i] == "," and line.count('"', 0, i) % 2 == 0)
    margin = " " * (len(line) - len(line.lstrip()) + 4)
    return [line[: cut + 1] + " &", *continued(margin + line[cut + 2 :])]


def c_dummy(function: Function, p: Parameter) -> str:
    if p.type.endswith("**"):
        return f"type(c_ptr), intent(out) :: {p.name}{'(*)' * (function.name in MAKE_SEVERAL)}"
    if p.is_output_scalar:
        return f"{SCALARS[p.type[:-1]]}, intent(inout) :: {p.name}"
    if p.type.endswith("*"):
        return f"type(c_ptr), value :: {p.name}"
    return f"{'type(c_funptr)' if p.type.endswith('_fn') else SCALARS[p.type]}, value :: {p.name}"


def interface(function: Function, label: str) -> list[str]:
    kind = "subroutine" if function.returns == "void" else "function"
    name = f"c_{function.name}"
    body = ["import", *(c_dummy(function, p) for p in function.parameters)]
    if kind == "function":
        returns = "type(c_ptr)" if function.returns.endswith("*") else SCALARS[function.returns]
        body.append(f"{returns} :: {name}")
    arguments = ", ".join(p.name for p in function.parameters)
    return [f"{kind} {name}({arguments}) bind(c{label})", *indented(body), f"end {kind}"]


def c_module(
    constants: dict[str, int], functions: list[Function], callbacks: list[Function]
) -> list[str]:
    declared = (line for f in functions for line in interface(f, f', name="knotfit_{f.name}"'))
    body = [
        "use, intrinsic :: iso_c_binding",
        "implicit none",
        *(f"integer(c_int32_t), parameter :: {k} = {v}" for k, v in constants.items()),
        "abstract interface",
        *indented(line for f in callbacks for line in interface(f, "")),
        "end interface",
        "interface",
        *indented(declared),
        "end interface",
    ]
    return ["module knotfit_c", *indented(body), "end module"]


def wrappers(function: Function) -> list[Wrapper]:
    """The function's wrapper, and one for a scalar x if it gives a value for each x."""
    names = [p.name for p in function.parameters]
    pointwise = names[-3:-1] == ["x", "n"] and function.parameters[-1].is_output_array
    pointwise &= function.name not in OVERLOADS
    return [Wrapper(function), *([Wrapper(function, at_one_point=True)] if pointwise else [])]


def takes_grid(function: Function) -> bool:
    return {"n_x", "z"} <= {p.name for p in function.parameters}


def bindings(function: Function) -> list[str]:
    verb = function.name.removeprefix(f"{function.owner}_")
    forms = [function.name] if function.name in BY_HAND else [w.name for w in wrappers(function)]
    forms += OVERLOADS.get(function.name, [])
    if len(forms) == 1:
        return [f"procedure :: {verb} => {function.name}"]
    return [f"procedure, private :: {', '.join(forms)}", f"generic :: {verb} => {', '.join(forms)}"]


def declarations(constants: dict[str, int], functions: list[Function]) -> list[str]:
    lines = [f"public :: {name}" for name in constants]
    for f in functions:
        if not f.owner and f.name != "last_error":
            lines.append(f"public :: knotfit_{f.name}")
        if takes_grid(f):
            forms = ", ".join([f"knotfit_{f.name}", *(f"{f.name}_{r}d" for r in GRID_RANKS)])
            lines += [f"interface knotfit_{f.name}", f"  module procedure {forms}", "end interface"]
    for handle in HANDLES:
        methods = [f for f in functions if f.owner == handle and f.name != f"{handle}_clone"]
        bound = [
            f"procedure, private, pass(from) :: {handle}_assign",
            f"generic :: assignment(=) => {handle}_assign",
            f"procedure :: is_valid => {handle}_is_valid",
            *(line for f in methods for line in bindings(f)),
            *([f"procedure :: save => {handle}_save"] if handle in SAVED else []),
        ]
        lines += ["", f"type, public :: knotfit_{handle}", "  type(holder), private :: held"]
        lines += ["contains", *indented(bound), "end type"]
    return lines


def lifetime(handle: str) -> list[str]:
    """Assignment and release; src/handles.f90 gives the reasons for these attributes."""
    prefix, intent = "", "inout"
    assign = f"assign_immutable(to%held, from%held, {handle}_kind)"
    if handle in MUTABLE:
        prefix, intent = "impure elemental ", "out"
        assign = "assign_mutable(to%held, from%held)"
    text = f"""\
{prefix}subroutine {handle}_assign(to, from)
  type(knotfit_{handle}), intent({intent}), target :: to
  class(knotfit_{handle}), intent(in), target :: from
  call {assign}
end subroutine

impure elemental subroutine {handle}_free(self)
  class(knotfit_{handle}), intent(inout) :: self
  call release(self%held)
end subroutine

impure elemental logical function {handle}_is_valid(self)
  class(knotfit_{handle}), intent(in) :: self
  {handle}_is_valid = is_usable(self%held, {handle}_kind)
end function
"""
    return text.split("\n")


def procedures(functions: list[Function]) -> list[str]:
    lines = [line for handle in HANDLES for line in lifetime(handle)]
    for function in functions:
        for wrapper in [] if function.name in BY_HAND else wrappers(function):
            lines += wrapper.lines()
            for rank in GRID_RANKS if takes_grid(function) else ():
                lines += wrapper.lines_for_rank(rank)
    return lines


def files() -> dict[Path, str]:
    constants, functions, callbacks = header.read()
    wrapped = [f for f in functions if f.name not in SINGLE_VALUES]
    parts = {
        "c.f90": [NOTICE, *c_module(constants, functions, callbacks)],
        "declarations.f90": indented([NOTICE, *declarations(constants, wrapped)]),
        "procedures.f90": indented([NOTICE, *procedures(wrapped)]),
    }
    return {
        GENERATED / name: "\n".join(s for line in lines for s in continued(line)).rstrip() + "\n"
        for name, lines in parts.items()
    }


if __name__ == "__main__":
    for path, text in files().items():
        path.write_text(text)
