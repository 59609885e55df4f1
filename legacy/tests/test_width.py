"""An error that comes from reals of the wrong width says so, and no other does."""

import pytest
from conftest import Library

ICSCCU, CSINT, BSVAL, E01BAF, FXDKNT = range(1, 6)


@pytest.mark.parametrize(
    ("reals", "precision", "routines", "advice"),
    [
        ("r8", "r4", [ICSCCU, BSVAL], "link libknotfit_legacy_r8"),
        ("r4", "r8", [ICSCCU, CSINT, BSVAL, FXDKNT], "link libknotfit_legacy_r4"),
        ("r4", "r4", [E01BAF], "NAG take 8 bytes"),
    ],
)
@pytest.mark.parametrize("step", [1, 0.1, 37.3])
def test_the_wrong_width_is_named(folder, reals, precision, routines, advice, step):
    library = Library(precision, "shared", folder)
    program = library.fortran("width", reals=reals)
    for routine in routines:
        _, text = library.run(program, stdin=f"{routine} {step} 0\n")
        assert advice in text, routine


def test_fxdknt_allows_for_the_padding_before_8_byte_reals(folder):
    library = Library("r4", "shared", folder)
    _, text = library.run(library.fortran("width", reals="r8"), stdin=f"{FXDKNT} 37.3 0\n")
    assert "link libknotfit_legacy_r8" in text


@pytest.mark.parametrize("precision", ["r4", "r8"])
@pytest.mark.parametrize("step", [1, 0.1, 37.3])
def test_other_errors_get_no_such_advice(folder, precision, step):
    library = Library(precision, "shared", folder)
    program = library.fortran("width")
    for routine in ICSCCU, CSINT, BSVAL, FXDKNT:
        _, text = library.run(program, stdin=f"{routine} {step} 2\n")
        assert "***" in text and "-byte" not in text, routine
