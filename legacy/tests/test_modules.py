"""Programs that USE MATH/LIBRARY's modules."""

import re
import subprocess

import pytest
from conftest import FORTRAN, MODULES, REALS, TESTS, WITH_D_NAMES, Library, compiled

from target import EXE, output


@pytest.fixture(scope="module", params=["r4-shared", "r8-static"])
def run(request, tmp_path_factory):
    """Builds a program with the modules, and gives its exit status and its output."""
    library = Library(*request.param.split("-"), tmp_path_factory.mktemp("modules"))
    check = compiled(TESTS / "fortran/check.f", library.precision, library.folder)
    compiler = *FORTRAN, *REALS[library.precision], "-fcheck=all"
    output(*compiler, "-std=f2008", "-c", MODULES, cwd=library.folder)

    def run(name):
        objects = TESTS / "modules" / name, "knotfit_imsl.o", check, *library.flags()
        output(*compiler, *objects, "-o", "program", cwd=library.folder)
        return library.run(f"./program{EXE}")

    return run


@pytest.mark.parametrize("name", ["forms.f", "generics.f90"])
def test_programs_that_use_the_modules(run, name):
    status, text = run(name)
    assert status == 0 and "PASSED" in text, text


@pytest.mark.parametrize("run", ["r8-static"], indirect=True)
def test_4_byte_reals_never_reach_the_8_byte_names(run, capfd):
    status, _ = run("promoted.f90")
    assert status != 0 and "4-byte reals need" in capfd.readouterr().err


@pytest.mark.this_machine
def test_8_byte_integers_are_refused(tmp_path):
    command = "gfortran", "-fdefault-integer-8", "-fsyntax-only", "-fmax-errors=1", MODULES
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode != 0 and "integers_must_have_4_bytes" in done.stderr


@pytest.mark.this_machine
def test_every_generic_is_called():
    called = re.findall(r"(\w+)\(", (TESTS / "modules/generics.inc").read_text())
    assert WITH_D_NAMES and not set(WITH_D_NAMES) - set(called)
