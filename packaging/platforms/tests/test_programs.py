"""The C tests, the examples and the Fortran module's tests, on another platform's libraries."""

import re

import pytest

from target import BUILD, CC, EMULATOR, EXE, GFORTRAN, ROOT, STRICT_C, link, output

HOST = ROOT / "capi-tests/host"
FORTRAN_TESTS = ROOT / "bindings/fortran/tests"
TRAPS = "-ffpe-trap=invalid,zero,overflow"


def each(*sources):
    return pytest.mark.parametrize("source", sources, ids=lambda path: path.stem)


@pytest.fixture
def run_c(tmp_path):
    def run_c(*sources, linkage="shared"):
        program = tmp_path / f"program{EXE}"
        libraries = *link("knotfit", linkage), "-pthread", "-lm"
        output(CC, *STRICT_C, "-O1", *sources, *libraries, "-o", program)
        return output(*EMULATOR, program, cwd=tmp_path)

    return run_c


@each(*sorted(ROOT.glob("capi-tests/c/*.c")), HOST / "environment.c", HOST / "threads.c")
def test_a_c_test(run_c, source):
    assert "ok " in run_c(source)


@each(*sorted(ROOT.glob("examples-c/*.c")))
def test_an_example_under_traps(run_c, source):
    assert run_c(source, HOST / "traps.c")


def test_the_static_library_gives_the_published_errors(run_c):
    # The titanium fits of de Boor and Rice's two reports.
    errors = re.findall(r"L2 ([\d.]+)", run_c(ROOT / "examples-c/titanium.c", linkage="static"))
    assert [float(error) for error in errors[:2]] == pytest.approx([0.177, 0.035], abs=1e-3)


@pytest.fixture(scope="module")
def module(tmp_path_factory):
    """The folder in which the Fortran module was compiled."""
    folder = tmp_path_factory.mktemp("fortran")
    output(GFORTRAN, "-c", BUILD / "include/knotfit.f90", FORTRAN_TESTS / "checks.f90", cwd=folder)
    return folder


@each(*(FORTRAN_TESTS / f"{name}.f90" for name in ("handles", "curves", "searches", "texts")))
def test_the_fortran_module(module, source):
    program = module / f"{source.stem}{EXE}"
    objects = "knotfit.o", "checks.o", *link("knotfit")
    output(GFORTRAN, TRAPS, source, *objects, "-o", program, cwd=module)
    output(*EMULATOR, program, cwd=module)
