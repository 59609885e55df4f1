"""Old Fortran programs, by the manual's link lines as they are written, and by CMake."""

import re

import pytest
from shell import ROOT, attempt, run

ANSWER = "6.25\n"
LINES = sorted(
    {
        line
        for page in ("README.md", "docs/building.md", "docs/legacy.md")
        for line in re.findall(r"`(gfortran [^`]*knotfit_legacy[^`]*)`", (ROOT / page).read_text())
    }
)


@pytest.fixture
def answer(installed, client):
    """Builds a program by a line for the shell, and gives what it prints."""
    folder, lib = client / "fortran", installed / "lib"
    variables = {"P": installed, "PKG_CONFIG_PATH": lib / "pkgconfig", "LD_LIBRARY_PATH": lib}
    run("gfortran", "-shared", "-fPIC", "other.f", "-o", "libother.so", cwd=folder)

    def answer(line):
        run("sh", "-c", line, cwd=folder, **variables)
        return attempt("./a.out", cwd=folder, LD_LIBRARY_PATH=f"{lib}:.").stdout

    return answer


def test_each_kind_of_program_has_a_line():
    for source in "old.f", "double.f", "more.f", "prog.f90":
        assert any(f" {source} " in line for line in LINES)


@pytest.mark.parametrize("line", LINES)
def test_a_line_of_the_manual(answer, line):
    assert answer(line) == ANSWER


def test_the_ways_round_other_conventions(answer):
    (promoted,) = (line for line in LINES if "real-8" in line and "old.f" in line)
    assert answer(f"{promoted} -ff2c") == ANSWER
    names = "".join(f",--defsym={name}={name}_" for name in ("csint", "csval", "e01baf", "e02bbf"))
    archive = "$P/lib/libknotfit_legacy_r4.a"
    assert answer(f"gfortran -fno-underscoring old.f -Wl{names} {archive}") == ANSWER


def test_cmake_gives_the_modules(installed, client):
    folder = client / "fortran"
    run("cmake", "-B", "out", f"-DCMAKE_PREFIX_PATH={installed}", cwd=folder)
    run("cmake", "--build", "out", "--parallel", "2", cwd=folder)
    for program in "imsl_r4", "imsl_r4_static", "imsl_r8":
        assert run(folder / "out" / program) == ANSWER


def test_cmake_compiles_them_from_a_checkout_too(client):
    folder = client / "fortran"
    run("cmake", "-B", "out", f"-DSOURCE={ROOT}", cwd=folder)
    run("cmake", "--build", "out", "--target", "knotfit_imsl_r4", cwd=folder)
    assert list(folder.glob("out/knotfit/*/imsl_libraries.mod"))
