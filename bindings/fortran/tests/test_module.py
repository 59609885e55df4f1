"""The installed module matches the header, and the Fortran programs pass on it."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent
ROOT = TESTS.parents[2]
sys.path.insert(0, str(TESTS.parent / "generator"))

import generate  # noqa: E402
import header  # noqa: E402

BUILD = ROOT / os.environ.get("BUILD", "build")
MODULE = BUILD / "include" / "knotfit.f90"
STRICT = "-std=f2008 -Wall -Wextra -pedantic -Werror -fcheck=all -g".split()
TRAPS = "-ffpe-trap=invalid,zero,overflow"
VALGRIND = "valgrind --error-exitcode=9 --leak-check=full --errors-for-leak-kinds=definite,indirect"
TOPICS = "handles curves searches paths surfaces estimates doubts texts errors".split()
PROGRAMS = [TESTS / f"{name}.f90" for name in TOPICS]
EXAMPLES = sorted((TESTS.parent / "examples").glob("*.f90"))
MANUAL = re.findall(r"```fortran\n(.*?)```", (ROOT / "docs" / "fortran.md").read_text(), re.S)


def run(*command, cwd=None, status=0):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=300)
    assert done.returncode == status, done.stdout + done.stderr
    return done


def compiler(folder, *flags):
    """Compiles the module, and returns a function that builds a program on it."""
    gfortran = ["gfortran", *STRICT, TRAPS, *flags]
    run(*gfortran, "-c", MODULE, TESTS / "checks.f90", cwd=folder)

    def build(source):
        link = [f"-L{BUILD}/lib", f"-Wl,-rpath,{BUILD}/lib", "-lknotfit"]
        objects = ["knotfit.o", "checks.o"]
        # -Wall objects to a = a, which that program tests.
        allowed = ["-Wno-aliasing"] if source.stem == "handles" else []
        run(*gfortran, *allowed, source, *objects, *link, "-o", source.stem, cwd=folder)
        return folder / source.stem

    return build


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    return compiler(tmp_path_factory.mktemp("fortran"))


def test_the_generated_files_are_current():
    stale = [path.name for path, text in generate.files().items() if path.read_text() != text]
    assert not stale, "run `make fortran-module`"


def test_every_c_function_is_wrapped():
    called = set(re.findall(r"(?:call |check\(r, |read_\w+\(|res = )c_(\w+)\(", MODULE.read_text()))
    declared = set(re.findall(r"\bknotfit_(\w+)\(", header.HEADER.read_text()))
    assert declared == called - {"f_pointer"}


def test_every_procedure_is_tested():
    tests = "".join(path.read_text() for path in PROGRAMS)
    implicit = ("last_error", "_clone", "_free", *generate.SINGLE_VALUES)
    spellings = [
        f"%{f.name.removeprefix(f.owner + '_')}(" if f.owner else f"knotfit_{f.name}("
        for f in header.read()[1]
        if not f.name.endswith(implicit)
    ]
    assert not [spelling for spelling in spellings if spelling not in tests]


@pytest.mark.parametrize("source", PROGRAMS + EXAMPLES, ids=lambda path: path.stem)
def test_program(build, source):
    program = build(source)
    assert run(program, cwd=program.parent).stderr == ""
    report = run(*VALGRIND.split(), program, cwd=program.parent).stderr
    if source.stem == "handles":
        # It ends by dropping 400 fits. The module may keep the last few, but no more.
        kept = re.search(r"in use at exit: ([\d,]+) bytes", report)[1]
        assert int(kept.replace(",", "")) < 50_000


def test_an_error_without_stat_stops_the_program(build):
    done = run(build(TESTS / "fatal.f90"), status=1)
    assert "knotfit_fit_rss: the fit is empty" in done.stderr
    assert done.stdout == ""


def test_the_programs_of_the_manual(build, tmp_path):
    assert MANUAL
    for i, code in enumerate(MANUAL):
        source = tmp_path / f"manual{i}.f90"
        source.write_text(code)
        assert run(build(source), cwd=tmp_path).stderr == ""


def test_handles_under_optimisation_and_openmp(tmp_path):
    build = compiler(tmp_path, "-O2", "-fopenmp", "-fcheck=no-bounds,no-pointer")
    run(build(TESTS / "handles.f90"))
    run(build(TESTS / "threads.f90"))
