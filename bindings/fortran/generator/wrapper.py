"""Derives a Fortran procedure from the signature of a C function.

The header's conventions decide nearly everything. The tables hold what a signature cannot say.
"""

import re

from header import Function, Parameter

REAL = "real(c_double)"
# Optional scalars: a pattern for the function's name, the argument, and its value when absent.
DEFAULTS = (
    (r"spline_(eval.*|basis_values|roots)|\w+_standard_errors", "derivative", "0"),
    (r"spline_(anti)?derivative", "times", "1"),
    (r"spline_roots", "level", "0.0_c_double"),
    (r"options_set_smoothing", "value", "0.0_c_double"),
    (r"options_set_target", "error", "0.0_c_double"),
    (r"options_set_max_knots", "count", "size_max"),
    (r"options_add_\w+_constraint", "a", "-infinity()"),
    (r"options_add_\w+_constraint", "b", "infinity()"),
    (r"options_add_\w+_constraint", "lower", "-infinity()"),
    (r"options_add_\w+_constraint", "upper", "infinity()"),
)
# Optional arrays and handles, which are null or empty when absent.
NULLABLE = (
    (r".*", "w"),
    (r"(?!fit_set_options).*", "options"),
    (r"lsq|fit_new|interpolate|stream_(new|fit)|surface_interpolate", "knots"),
    (r"surface_interpolate", "n_knots"),
    (r".*surface.*", "derivatives"),
    (r".*", "curve"),
    (r".*", "slopes"),
)
# Results that are matrices, and their number of rows.
ROWS = (
    (r"spline_(chebyshev_)?pieces", "spline_rows(r, self_c)"),
    (r"fit_(knot_)?covariance", "nint(sqrt(real(length, c_double)), c_size_t)"),
)
INDICES = ("index", "axis", "first")
SWITCHES = ("periodic",)
WIDE_RESULTS = ("stream_count",)
# Arrays of a surface function with an entry for each axis, besides those of integers.
PER_AXIS = ("point", "lower", "upper")


class Wrapper:
    """With `at_one_point`, the function's x and its result are scalars."""

    def __init__(self, function: Function, at_one_point: bool = False) -> None:
        self.function, self.at_one_point = function, at_one_point
        self.by_name = {p.name: p for p in function.parameters}
        stem = function.name if function.owner else f"knotfit_{function.name}"
        self.name = stem + "_at" * at_one_point
        self.required: list[str] = []
        self.optional: list[str] = []
        self.dummies: dict[str, str] = {}
        self.result: str | None = None
        self.locals = ["type(outcome) :: r"]
        self.before: list[str] = []
        self.checks: list[str] = []
        self.after: list[str] = []
        self.uncounted: list[str] = []
        self.actuals = [self.convert(p) for p in function.parameters]
        if self.uncounted:
            raise ValueError(f"{function.name}: the length of {self.uncounted} is unknown")

    @property
    def arguments(self) -> list[str]:
        # Knots are given far more often than weights, so they come first.
        optional = sorted(self.optional, key=lambda name: not name.endswith("knots"))
        return [*self.required, *optional, "stat", "errmsg"]

    def applies(self, pattern: str) -> bool:
        return re.fullmatch(pattern, self.function.name) is not None

    def dummy(self, name: str, kind: str, optional: bool, shape: str = "") -> None:
        (self.optional if optional else self.required).append(name)
        self.dummies[name] = f"{kind}{', optional' * optional} :: {name}{shape}"

    def convert(self, p: Parameter) -> str:
        """Adds what the parameter needs, and returns the actual argument of the C call."""
        nullable = any(name == p.name and self.applies(where) for where, name in NULLABLE)
        if p.handle:
            return self.made(p) if p.type.endswith("**") else self.handle(p, nullable)
        if p.is_input_array:
            return self.input_array(p, nullable)
        if p.is_output_array:
            return self.output_array(p)
        if p.type == "char*":
            return self.output_text()
        if p.name == "capacity" or (p.name, p.type) == ("count", "size_t*"):
            return {"capacity": "{capacity}", "count": "length"}[p.name]
        if p.is_output_scalar:
            return self.output_scalar(p)
        if p.name == "layout":
            return "KNOTFIT_LAYOUT_FORTRAN"
        if p.name == "dimensions":
            return self.dimensions()
        if self.uncounted and p.type == "size_t" and p.name in ("n", f"n_{self.uncounted[0]}"):
            return self.count()
        return self.input_scalar(p)

    def handle(self, p: Parameter, nullable: bool) -> str:
        is_self = p is self.function.parameters[0]
        name = "self" if is_self else p.name
        intent, access = ("in", "readable") if "const" in p.type else ("inout", "writable")
        kind = f"{'class' if is_self else 'type'}(knotfit_{p.handle}), intent({intent})"
        optional = nullable and not is_self
        self.dummy(name, kind, optional)
        self.locals.append(f"type(c_ptr) :: {name}_c")
        fetch = f"{name}_c = {access}(r, {name}%held, {p.handle}_kind)"
        self.before += (
            [f"{name}_c = c_null_ptr", f"if (present({name})) {fetch}"] if optional else [fetch]
        )
        return f"{name}_c"

    def made(self, p: Parameter) -> str:
        self.result = f"type(knotfit_{p.handle}) :: res"
        self.locals.append("type(c_ptr) :: made")
        self.after.append(f"if (ok(r)) call adopt(r, res%held, {p.handle}_kind, made)")
        return "made"

    def input_array(self, p: Parameter, nullable: bool) -> str:
        name, is_real = p.name, "double" in p.type
        if self.at_one_point and name == "x":
            self.dummy(name, f"{REAL}, intent(in), target", False)
            self.uncounted.append(name)
            return "c_loc(x)"
        kind = f"{REAL}, intent(in), target" if is_real else "integer, intent(in)"
        self.dummy(name, kind, nullable, "(:, :)" if name == "points" else "(:)")
        self.locals.append(f"type(c_array), target :: {name}_c")
        lend = "lend_matrix" if name == "points" else "lend" if is_real else "lend_sizes"
        self.before.append(f'call {lend}(r, "{name}", {name}, {name}_c)')
        if expected := self.surface_length(p):
            self.checks.append(f'call expect(r, {name}_c, {expected[0]}, "{expected[1]}")')
        else:
            self.uncounted.append(name)
        return f"{name}_c%address"

    def surface_length(self, p: Parameter) -> tuple[str, str] | None:
        """The length that the axes dictate for an array, and its name in a message."""
        if "surface" not in self.function.name:
            return None
        if "size_t" in p.type or p.name in PER_AXIS:
            return self.dimensions(), "the number of axes"
        if "n_x" in self.by_name and p.name == "z":
            return "nodes(n_x_c)", "the number of nodes"
        counts = self.by_name.get("n_x" if p.name == "w" else f"n_{p.name}")
        if counts and counts.is_input_array:
            return f"total({counts.name}_c)", f"sum({counts.name})"
        return None

    def dimensions(self) -> str:
        if self.function.owner == "surface":
            if "integer(c_size_t) :: axes" not in self.locals:
                self.locals.append("integer(c_size_t) :: axes")
                self.before.append("axes = surface_axes(r, self_c)")
            return "axes"
        if "points" in self.by_name:
            return "size(points, 2, c_size_t)"
        source = next(name for name in ("n_x", "orders", "point") if name in self.by_name)
        return f"{source}_c%length"

    def count(self) -> str:
        """The length that the arrays since the last count share."""
        first, *others = self.uncounted
        self.uncounted = []
        length, label = f"{first}_c%length", f"size({first})"
        if self.at_one_point:
            length = "1_c_size_t"
        elif first == "points":
            length, label = "size(points, 1, c_size_t)", "size(points, 1)"
            if self.function.owner:
                axes = f'size(points, 2, c_size_t), {self.dimensions()}, "the number of axes"'
                self.checks.append(f'call agree(r, "size(points, 2)", {axes})')
        self.checks += [f'call expect(r, {name}_c, {length}, "{label}")' for name in others]
        self.points = length
        return length

    def input_scalar(self, p: Parameter) -> str:
        name = p.name
        default = next((v for where, n, v in DEFAULTS if n == name and self.applies(where)), None)
        if name in SWITCHES:
            self.dummy(name, "logical, intent(in)", False)
            return f"merge(1_c_int32_t, 0_c_int32_t, {name})"
        if p.type == "int32_t":
            self.dummy(name, "integer, intent(in)", False)
            return f"int({name}, c_int32_t)"
        if p.type == "double":
            self.dummy(name, f"{REAL}, intent(in)", default is not None)
            return f"given({name}, {default})" if default else name
        if p.type != "size_t":
            raise ValueError(f"{self.function.name}: no rule for {p.type} {name}")
        self.dummy(name, "integer, intent(in)", default is not None)
        self.locals.append(f"integer(c_size_t) :: {name}_c")
        fetch = f'{name}_c = to_size(r, "{name}", {name}, {int(name in INDICES)})'
        self.before += (
            [f"{name}_c = {default}", f"if (present({name})) {fetch}"] if default else [fetch]
        )
        return f"{name}_c"

    def output_array(self, p: Parameter) -> str:
        if self.at_one_point:
            self.result = f"{REAL}, target :: res"
        else:
            self.result = f"{REAL}, allocatable, target :: res({':, :' if self.rows else ':'})"
        self.after.append("if (.not. ok(r)) res = 0")
        if p.name == "out":
            self.locals.append("integer(c_size_t) :: length")
            return "{out}"
        if self.at_one_point:
            return "c_loc(res)"
        length = "nodes(n_x_c)" if "n_x" in self.by_name else self.points
        self.checks.append(f"call reserve(r, res, {length})")
        return "address(res)"

    def output_text(self) -> str:
        self.dummy("text", "character(:), allocatable, intent(out)", True)
        self.locals += [
            "character(kind=c_char), target :: letters(text_room)",
            "type(c_ptr) :: text_c",
            "integer(c_size_t) :: length",
        ]
        self.before += ["length = 0", "letters(1) = c_null_char"]
        # Given c_loc of a string itself, gfortran 12 would pass a hidden length too.
        self.before.append("text_c = c_loc(letters)")
        self.after.append("if (present(text)) call read_lines(text_c, text)")
        return "text_c"

    @property
    def rows(self) -> str | None:
        return next((rows for where, rows in ROWS if self.applies(where)), None)

    def output_scalar(self, p: Parameter) -> str:
        # A signature does not tell one number from an array, but the header's wording does.
        if not re.search(r"\b[Gg]ives\b", self.function.comment):
            raise ValueError(f"{self.function.name}: is {p.name} a scalar or an array?")
        name, local = p.name, f"{p.name}_c"
        c_kind = {"double*": REAL, "size_t*": "integer(c_size_t)", "int32_t*": "integer(c_int32_t)"}
        self.locals.append(f"{c_kind[p.type]} :: {local}")
        self.before.append(f"{local} = 0")
        kind, value = (REAL if p.type == "double*" else "integer"), local
        if self.function.name in WIDE_RESULTS:
            kind = "integer(c_int64_t)"
        elif p.type == "size_t*":
            value = f'from_size(r, "{name}", {local}, {int(name in INDICES)})'
        outputs = [q for q in self.function.parameters if q.is_output_scalar or q.name == "out"]
        if len(outputs) == 1 and "const" in self.function.parameters[0].type:
            self.result = f"{kind} :: res"
            self.after.append(f"res = {value}")
        else:
            self.dummy(name, f"{kind}, intent(out)", True)
            self.after.append(f"if (present({name})) {name} = {value}")
        return local

    def calls(self) -> list[str]:
        call = f"call check(r, c_{self.function.name}({', '.join(self.actuals)}))"
        if "{out}" not in call:
            return [f"if (ok(r)) {call.format(capacity='text_room')}"]
        reserve = "call reserve(r, res, length)"
        if self.rows:
            reserve = f"call reserve_matrix(r, res, length, {self.rows})"
        fill = call.format(out="c_loc(res)", capacity="size(res, kind=c_size_t)")
        return [
            "length = 0",
            "if (ok(r)) " + call.format(out="c_null_ptr", capacity="0_c_size_t"),
            reserve,
            f"if (ok(r) .and. length > 0) {fill}",
        ]

    def procedure(self, name: str, arguments: list[str], body: list[str]) -> list[str]:
        kind, suffix = ("function", " result(res)") if self.result else ("subroutine", "")
        # A search may be entered again from its progress callback.
        prefix = "recursive " * (
            self.function.parameters[0].type == "fit*" or not self.function.owner
        )
        return [
            f"{prefix}{kind} {name}({', '.join(arguments)}){suffix}",
            *(f"  {line}" for line in body),
            f"end {kind}",
            "",
        ]

    def declarations(self, arguments: list[str]) -> list[str]:
        return [
            *(self.dummies[name] for name in arguments[:-2]),
            "integer, intent(out), optional :: stat",
            "character(*), intent(inout), optional :: errmsg",
            *([self.result] if self.result else []),
        ]

    def lines(self) -> list[str]:
        finish = f'call finish(r, "knotfit_{self.function.name}", stat, errmsg)'
        steps = [*self.before, *self.checks, *self.calls(), *self.after, finish]
        body = [*self.declarations(self.arguments), *self.locals, *steps]
        return self.procedure(self.name, self.arguments, body)

    def lines_for_rank(self, rank: int) -> list[str]:
        """A grid function whose z has a dimension for each axis, and so implies n_x."""
        arguments = [name for name in self.arguments if name != "n_x"]
        z = f"{REAL}, intent(in), target :: z({', '.join(':' * rank)})"
        body = [z if line == self.dummies["z"] else line for line in self.declarations(arguments)]
        actuals = ({"n_x": "shape(z)", "z": "{}"}.get(name, name) for name in self.arguments)
        call = f"  res = {self.name}({', '.join(actuals)})"
        body += [
            f"{REAL}, pointer :: flat(:)",
            "integer(c_size_t) :: shape_c(1)",
            "shape_c = size(z, kind=c_size_t)",
            "if (is_contiguous(z) .and. all(shape(z) > 0)) then",
            f"  call c_f_pointer(c_loc(z({', '.join('1' * rank)})), flat, shape_c)",
            call.format("flat"),
            "else",
            call.format("reshape(z, shape_c)"),
            "end if",
        ]
        return self.procedure(f"{self.function.name}_{rank}d", arguments, body)
