"""What the libraries export and need, and how they live with a program's own names."""

import re
import sys

import pytest
from conftest import HEADER, MODULES, NAMES, TESTS, WITH_D_NAMES

from target import LIB, ROOT, output


@pytest.mark.this_machine
@pytest.mark.parametrize(("file", "generator"), [(HEADER, "header"), (MODULES, "modules")])
def test_the_generated_files_are_current(file, generator):
    generated = output(sys.executable, ROOT / f"legacy/generate_{generator}.py")
    assert file.read_text() == generated, "run `make legacy-header`"
    assert generated.isascii()


@pytest.mark.linux
@pytest.mark.parametrize("precision", ["r4", "r8"])
@pytest.mark.parametrize(
    ("suffix", "table", "kind"), [("so", "--dynamic", "T"), ("a", "--extern-only", "W")]
)
def test_only_the_legacy_names_are_exported(precision, suffix, table, kind):
    path = LIB / f"libknotfit_legacy_{precision}.{suffix}"
    symbols = re.findall(r"^\w+ (\w \S+)$", output("nm", table, "--defined-only", path), re.M)
    assert sorted(symbols) == sorted(f"{kind} {name}_" for name in NAMES)


@pytest.mark.linux
@pytest.mark.parametrize("precision", ["r4", "r8"])
def test_the_shared_libraries_stand_alone(precision):
    name = f"libknotfit_legacy_{precision}.so.0"
    dynamic = output("readelf", "--dynamic", LIB / name)
    assert re.findall(r"\(SONAME\).*\[(.*)\]", dynamic) == [name]
    assert not re.findall(r"\(NEEDED\).*(gfortran|knotfit)", dynamic)


def test_a_programs_own_routines_win(library):
    library.assert_passes(library.fortran("own"))


@pytest.mark.parametrize("library", ["r8-static"], indirect=True)
def test_a_wholly_static_program(library):
    library.assert_passes(library.fortran("fxdknt", "-static"))


@pytest.mark.this_machine
def test_every_routine_is_called_from_fortran():
    source = "".join(path.read_text() for path in TESTS.glob("fortran/*.f"))
    called = {name.lower() for name in re.findall(r"(\w+)\(", source)}
    called |= {f"d{name}" for name in WITH_D_NAMES if name in called}
    assert not [name for name in NAMES if name not in called]


def test_the_example_finds_the_published_knots(library):
    status, text = library.run(library.fortran(ROOT / "legacy/examples/titanium.f"))
    assert status == 0
    assert "ERROR 0.01305" in text and " 902.46 " in text


@pytest.mark.this_machine
def test_the_manual_opens_with_the_routines_that_we_have():
    table = (ROOT / "docs/legacy.md").read_text().split("\n\n")[2]
    rows = [row.split("|") for row in table.splitlines()[2:]]
    have, lack = ({*re.findall(r"`(\w+)`", "".join(r[i] for r in rows).lower())} for i in (2, 3))
    assert have == set(NAMES) - {f"d{name}" for name in WITH_D_NAMES}
    assert not lack & set(NAMES)
