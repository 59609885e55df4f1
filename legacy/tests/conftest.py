"""Builds the test programs against the libraries that `make legacy` has left in the build tree."""

import functools
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

from target import CC, EMULATOR, EXE, GFORTRAN, IS_WINDOWS, OBJCOPY, ROOT, STRICT_C, link, output

TESTS = Path(__file__).resolve().parent
HEADER = ROOT / "legacy/include/knotfit_legacy.h"
MODULES = ROOT / "legacy/include/knotfit_imsl.f90"
NAMES = re.findall(r"^\w+ (\w+)_\(", HEADER.read_text(), re.M)
WITH_D_NAMES = [name for name in NAMES if f"d{name}" in NAMES]

# Old programs trap these exceptions, and the libraries must raise none.
FORTRAN = [GFORTRAN, "-Wall", "-Wextra", "-Werror", "-ffpe-trap=invalid,zero,overflow"]
# With 8-byte reals the published COMMON blocks hold padding.
FORTRAN.append("-Wno-align-commons")
# Each precision's flags are those of its link line in the manual.
LINK_LINE = r"`gfortran (.*)old\.f \$\(pkg-config --libs knotfit_legacy_(r\d)\)`"
REALS = {
    precision: flags.split()
    for flags, precision in re.findall(LINK_LINE, (ROOT / "docs/legacy.md").read_text())
}


@functools.cache
def compiled(source, reals, folder):
    """The object file of a Fortran source."""
    target = folder / f"{source.stem}-{reals}.o"
    output(*FORTRAN, *REALS[reals], "-c", source, "-o", target)
    return target


@dataclass(frozen=True)
class Library:
    """One precision, linked in one way. Programs are built and run in `folder`."""

    precision: str
    linkage: str
    folder: Path

    def flags(self):
        # The manual's way to show a DLL the program's COMMON blocks and routines.
        exports = ["-Wl,--export-all-symbols"] if IS_WINDOWS and self.linkage == "shared" else []
        return [*link(f"knotfit_legacy_{self.precision}", self.linkage), *exports]

    def fortran(self, name, *flags, double=False, reals=None):
        """A test program whose REAL is the library's or `reals`, or 8 bytes with the D names."""
        source = name if isinstance(name, Path) else TESTS / f"fortran/{name}.f"
        reals = "r8" if double else reals or self.precision
        main, check = (compiled(x, reals, self.folder) for x in (source, TESTS / "fortran/check.f"))
        if double:
            renames = [f"--redefine-sym={name}_=d{name}_" for name in WITH_D_NAMES]
            output(OBJCOPY, *renames, main, main := main.with_suffix(".double.o"))
        program = self.folder / f"{source.stem}-{self.precision}-{self.linkage}{EXE}"
        output(GFORTRAN, main, check, *self.flags(), *flags, "-o", program)
        return program

    def c(self, name):
        """A test program in strict C99."""
        program = self.folder / f"{name}-{self.precision}-{self.linkage}{EXE}"
        precision = f"-DKNOTFIT_LEGACY_{self.precision.upper()}"
        source = TESTS / f"c/{name}.c"
        output(CC, *STRICT_C, precision, source, *self.flags(), "-pthread", "-lm", "-o", program)
        return program

    def run(self, *command, stdin="", to_file=False):
        """The exit status and the output, which goes to a pipe or to a file."""
        path = self.folder / "stdout.txt"
        with path.open("w") as file:
            stdout = file if to_file else subprocess.PIPE
            result = subprocess.run(
                [*EMULATOR, *command],
                input=stdin,
                stdout=stdout,
                text=True,
                cwd=self.folder,
                timeout=60,
            )
        return result.returncode, path.read_text() if to_file else result.stdout

    def assert_passes(self, *command):
        """Runs a program that checks itself."""
        status, text = self.run(*command)
        assert status == 0 and "PASSED" in text, text


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("legacy")
    shutil.copy(ROOT / "tests/data/titanium.csv", path)
    return path


@pytest.fixture(params=["r4-shared", "r4-static", "r8-shared", "r8-static"])
def library(request, folder):
    return Library(*request.param.split("-"), folder)
