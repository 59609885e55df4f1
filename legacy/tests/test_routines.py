"""The Fortran programs that check results and error codes themselves."""

import re

import pytest

OLDEST = ["fxdknt", "trend", "icsfku", "icsevu", "icsccu", "ibcccu"]
MATH_LIBRARY = ["bslsq", "conft", "bsint", "bsval", "tensor", "csakm", "bs2ig"]
NAG = ["e02baf", "e02daf", "e01bef", "e01daf", "e02bef"]
VALGRIND = ["valgrind", "--error-exitcode=99", "--log-fd=1"]


@pytest.mark.parametrize("name", OLDEST + MATH_LIBRARY)
def test_plain_names(library, name):
    library.assert_passes(library.fortran(name))


@pytest.mark.parametrize("library", ["r4-shared", "r8-static"], indirect=True)
@pytest.mark.parametrize("name", MATH_LIBRARY + NAG)
def test_double_precision_names(library, name):
    library.assert_passes(library.fortran(name, double=True))


@pytest.mark.this_machine
@pytest.mark.parametrize("library", ["r4-shared"], indirect=True)
def test_evaluators_keep_within_their_arrays_and_do_not_allocate(library):
    program = library.c("evaluators")
    allocations = []
    for points in ("1", "200"):
        status, text = library.run(*VALGRIND, program, points)
        assert status == 0, text
        allocations.append(re.search(r"([\d,]+) allocs", text)[1])
    assert allocations[0] == allocations[1]


@pytest.mark.linux
@pytest.mark.parametrize("library", ["r4-shared", "r8-static"], indirect=True)
def test_evaluators_give_the_same_bits_in_any_environment_and_leave_it_alone(library):
    library.assert_passes(library.c("environments"))
