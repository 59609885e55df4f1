"""Messages follow the unit that a program sets, and hang no statement."""

import pytest
from conftest import Library

WARNINGS = {
    1: [" *** WARNING ERROR (IER =  34) FROM ROUTINE ICSEVU"],
    2: [" *** WARNING ERROR 7 from BSITG: both limits are 0"],
    3: [
        " ** NCAP7 is 7, below 8",
        " ** ABNORMAL EXIT FROM E02BDF: IFAIL = 1",
        " ** SOFT FAILURE: RETURNING",
    ],
}
NONE, PRINT, TO_NINE, UNFORMATTED, INTERNAL, READ, FAILED, MANY, ROWS = range(1, 10)
LINKS = {
    "shared": ("r4", "shared", []),
    "static libgfortran": ("r8", "shared", ["-static-libgfortran"]),
    "all static": ("r4", "static", ["-static"]),
}

each_family = pytest.mark.parametrize("family", WARNINGS)


@pytest.fixture(scope="module", params=LINKS)
def run(request, folder):
    """Gives the exit status, the lines of standard output, and those of unit 9."""
    precision, linkage, flags = LINKS[request.param]
    library = Library(precision, linkage, folder)
    program = library.fortran("nested", *flags)

    def run(family, statement, unit, to_file=False):
        stdin = f"{family} {statement} {unit}\n1\n"
        status, text = library.run(program, stdin=stdin, to_file=to_file)
        assert not list(folder.glob("fort.*"))
        return status, text.splitlines(), (folder / "nine.txt").read_text().splitlines()

    return run


def framed(*lines):
    return ["BEFORE", *lines, "AFTER"]


@each_family
@pytest.mark.parametrize("statement", [NONE, UNFORMATTED, INTERNAL, READ])
def test_a_free_unit_takes_the_message_in_order(run, family, statement):
    message = framed(*WARNINGS[family])
    assert run(family, statement, 6, to_file=True) == (0, message, framed())
    assert run(family, statement, 9) == (0, framed(), message)


@each_family
def test_so_it_does_while_another_is_being_written(run, family):
    message = framed(*WARNINGS[family])
    assert run(family, PRINT, 9) == (0, framed("1"), message)
    assert run(family, TO_NINE, 6, to_file=True) == (0, message, framed("1"))


@each_family
def test_a_message_for_the_statements_own_unit_goes_to_standard_output(run, family):
    lines = WARNINGS[family]
    assert run(family, PRINT, 6) == (0, framed(*lines, "1"), framed())
    assert run(family, TO_NINE, 9) == (0, framed(*lines), framed("1"))
    for statement, unit in (UNFORMATTED, 10), (READ, 5), (FAILED, 6):
        assert run(family, statement, unit) == (0, framed(*lines), framed())
    status, text, _ = run(family, PRINT, 6, to_file=True)
    assert (status, sorted(text)) == (0, sorted(framed(*lines, "1")))


def test_many_messages(run):
    (line,) = WARNINGS[2]
    assert run(2, MANY, 6) == (0, framed(*[line] * 200, "1" * 200), framed())
    row = f"{1:12}"
    assert run(2, ROWS, 6) == (0, framed(*[line] * 200, *[line, row] * 200), framed())
    assert run(2, ROWS, 9) == (0, framed(*[row] * 200), framed(*[line] * 400))


@pytest.mark.parametrize(("family", "last"), [(4, "STOPPING"), (5, "XDATA holds 0 twice")])
def test_a_stop_within_a_statement_keeps_what_was_written(run, family, last):
    for statement, unit in (PRINT, 6), (TO_NINE, 9):
        status, text, nine = run(family, statement, unit)
        assert (status, text[0], nine) == (1, "BEFORE", ["BEFORE"])
        assert text[-1].endswith(last)


def test_nag_is_silent_on_unit_minus_one(run):
    assert run(3, NONE, -1) == (0, framed(), framed())
