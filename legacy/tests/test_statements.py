"""Messages follow the unit that a program sets, and hang no statement."""

from collections import Counter

import pytest
from conftest import FORTRAN, REALS, TESTS, Library

from target import CC, EXE, IS_WINDOWS, output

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
REOPENED, SPECIFIERS = 10, 11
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


@each_family
def test_a_unit_that_has_taken_many_messages_can_still_be_held(run, family):
    lines = WARNINGS[family]
    assert run(family, REOPENED, 9) == (0, framed(*lines * 206), framed(*lines * 201))


def test_a_message_from_a_specifier_goes_to_its_unit(run):
    assert run(2, SPECIFIERS, 9) == (0, framed(), framed(*WARNINGS[2] * 4))


@pytest.mark.parametrize(("family", "last"), [(4, "STOPPING"), (5, "XDATA holds 0 twice")])
def test_a_stop_within_a_statement_keeps_what_was_written(run, family, last):
    for statement, unit in (PRINT, 6), (TO_NINE, 9):
        status, text, nine = run(family, statement, unit)
        assert (status, text[0], nine) == (1, "BEFORE", ["BEFORE"])
        assert text[-1].endswith(last)


def test_nag_is_silent_on_unit_minus_one(run):
    assert run(3, NONE, -1) == (0, framed(), framed())


@pytest.fixture(scope="module", params=LINKS)
def run_host(request, folder):
    """Runs a case of hosts.f90, and gives the lines of standard output and of unit 9."""
    precision, linkage, flags = LINKS[request.param]
    library, program = Library(precision, linkage, folder), folder / f"hosts{EXE}"
    system = ["-DHAS_FORK"] * (not IS_WINDOWS)
    source = [*FORTRAN, *REALS[precision], "-fopenmp", "-cpp", *system, TESTS / "fortran/hosts.f90"]
    output(*source, *library.flags(), *flags, "-o", program, cwd=folder)

    def run(case):
        status, text = library.run(program, case)
        assert status == 0, text
        return text.splitlines(), (folder / "nine.txt").read_text().splitlines()

    return run


def test_threads_lose_no_message_whatever_statements_they_are_in(run_host):
    text, nine = run_host("threads")
    assert Counter(text + nine) == {WARNINGS[2][0]: 5 * 400, "1": 2 * 400}


@pytest.mark.linux
def test_a_child_process_has_messages_too(run_host):
    (line,) = WARNINGS[2]
    assert run_host("fork") == ([line] * 100, [line, "1", line, line] * 100)


@pytest.mark.this_machine
def test_no_thread_stays_when_the_messages_end(run_host):
    assert run_host("idle") == ([], WARNINGS[2] * 2)


def test_a_message_from_the_output_of_a_derived_type(run_host):
    text, nine = run_host("derived")
    assert "".join(text + nine).count(WARNINGS[2][0]) == 2


@pytest.mark.linux
def test_a_plugin_can_be_unloaded_after_a_message(folder):
    library, plugin = Library("r4", "shared", folder), folder / "plugin.so"
    output(*FORTRAN, "-shared", "-fPIC", TESTS / "fortran/plugin.f", *library.flags(), "-o", plugin)
    output(CC, "-Wall", "-Werror", TESTS / "c/unload.c", "-ldl", "-o", folder / "unload")
    status, text = library.run(folder / "unload", plugin)
    assert (status, text.splitlines()) == (0, [*WARNINGS[2] * 2, "0."] * 20)


@pytest.mark.this_machine
def test_messages_leave_nothing_for_valgrind(folder):
    library = Library("r4", "shared", folder)
    valgrind = "valgrind", "--leak-check=full", "--error-exitcode=99", "--log-fd=1"
    status, text = library.run(*valgrind, library.fortran("nested"), stdin=f"2 {PRINT} 6\n")
    assert status == 0 and WARNINGS[2][0] in text, text
