"""What is printed, its order among the caller's own lines, and when a program stops."""

import pytest
from conftest import TESTS

both_outputs = pytest.mark.parametrize("to_file", [False, True], ids=["pipe", "file"])


def message(kind, ier, name):
    return f" *** {kind} ERROR (IER = {ier:3}) FROM ROUTINE {name}"


@both_outputs
@pytest.mark.parametrize("flags", [[], ["-static-libgfortran"]])
def test_fxdknt_reports(library, to_file, flags):
    expected = (TESTS / "reports.txt").read_text()
    assert library.run(library.fortran("reports", *flags), to_file=to_file) == (0, expected)


def test_fxdknt_stops(library):
    misplaced = "NEW KNOT      {} FOR FUNCTION  {} OUT OF BOUNDS OR COINCIDENT WITH A PREVIOUS"
    cases = [
        (0, misplaced.format("0.70000000E+03", 6)),
        (0, misplaced.format("0.10750000E+04", 5)),
        (1, "LX is 101"),
        (1, "JADD is 27"),
        (1, "must be in MODE 0"),
        (1, "must be below ADDXI(2)"),
        (0, misplaced.format("0.80000000E+03", 7)),
        (0, misplaced.format("0.20000000E+04", 7)),
        (1, "29 knots"),
    ]
    program = library.fortran("fxdstop")
    for number, (expected_status, reason) in enumerate(cases, 1):
        status, text = library.run(program, stdin=f"{number}\n", to_file=True)
        first, second, last = text.splitlines()
        assert (status, first) == (expected_status, "BEFORE")
        assert reason in second
        assert last == " *** EXECUTION CANNOT BE CONTINUED"


@both_outputs
def test_edition_9_messages(library, to_file):
    classes = [("TERMINAL", 129), ("WARNING WITH FIX", 128), ("WARNING", 64), ("UNDEFINED", 32)]
    lines = [message(*each, f"MYSUB{i}") for i, each in enumerate(classes, 1)]
    expected = ["UNITS 5 6", message("WARNING", 33, "ICSEVU"), message("WARNING", 34, "ICSEVU")]
    for level, previous in enumerate([4, 0, 1, 2, 3, 4]):
        expected += [f"LEVEL {level} {previous}", *lines[:level]]
    expected.append("UNITS 8 9")
    expected += [f"UNIT 9: {x}" for x in ("BEFORE", message("TERMINAL", 130, "TOFILE"), "AFTER")]
    status, text = library.run(library.fortran("messages"), to_file=to_file)
    assert (status, text.splitlines()) == (0, expected)


@both_outputs
def test_c_caller(library, to_file):
    status, text = library.run(library.c("caller"), to_file=to_file)
    lines = text.splitlines()
    assert status == 0, text
    assert "[2] is NaN" in lines.pop(4)
    assert lines == [
        "before",
        message("TERMINAL", 133, "ICSFKU"),
        "between",
        message("TERMINAL", 255, "ICSFKU"),
        message("WARNING", 33, "C"),
        "after",
    ]


WARNING = " *** WARNING ERROR 7 from DBSITG: both limits are 1"
FATAL = " *** FATAL ERROR 5 from DBSVAL: knot 3 is below the one before it"
TERMINAL = " *** TERMINAL ERROR 1 from DBSNAK: KORDER is 1, below 2"
NAG = [" ** NCAP7 is 7, below 8", " ** ABNORMAL EXIT FROM E02BDF: IFAIL = 1"]


@both_outputs
def test_printing_and_stopping(library, to_file):
    cases = [
        (0, [WARNING, "AFTER"]),
        (1, [FATAL]),
        (1, [TERMINAL]),
        (0, [FATAL, "AFTER"]),
        (1, []),
        (1, [FATAL]),
        (1, [" *** TERMINAL ERROR 1 from ERSET: (8, 0, 0) must be in 0..7, -1..2 and -1..2"]),
        (1, [*NAG, " ** HARD FAILURE: STOPPING"]),
        (0, [*NAG, " ** SOFT FAILURE: RETURNING", "AFTER"]),
        (0, ["AFTER"]),
    ]
    program = library.fortran("stops")
    for number, (expected_status, lines) in enumerate(cases, 1):
        status, text = library.run(program, stdin=f"{number}\n", to_file=to_file)
        assert (status, text.splitlines()) == (expected_status, ["BEFORE", *lines]), number


@pytest.mark.parametrize("library", ["r4-shared", "r8-static"], indirect=True)
def test_a_message_from_within_a_write_statement_does_not_hang(library):
    program = library.fortran("stops")
    status, text = library.run(program, stdin="11\n")
    assert (status, text.splitlines()) == (0, ["BEFORE", WARNING, "0.0", "AFTER"])
    status, text = library.run(program, stdin="12\n")
    assert (status, text.splitlines()) == (1, ["BEFORE", FATAL])
