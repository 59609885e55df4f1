"""Runs commands as a user would, and looks into what they build."""

import os
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WHEELS = ROOT / os.environ.get("BUILD", "build") / "wheels"
MAKE = os.environ.get("KNOTFIT_MAKE", "make").split()
VERSION = re.search(r'^version = "(.*)"', (ROOT / "Cargo.toml").read_text(), re.M)[1]

# Each library, with the macro that makes client.c call it and what client.c then prints.
LIBRARIES = {
    "knotfit": ("-DCORE", "core works\n"),
    "knotfit_legacy_r4": ("-DLEGACY_REAL=float", "legacy works\n"),
    "knotfit_legacy_r8": ("-DLEGACY_REAL=double", "legacy works\n"),
}

# These would tie a command to the make that runs the tests, or to another copy of the library.
HIDDEN = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "DESTDIR", "LD_LIBRARY_PATH", "PYTHONPATH")


def attempt(*command, cwd=None, **variables):
    """Runs a command, with more environment variables."""
    env = {name: value for name, value in os.environ.items() if name not in HIDDEN} | variables
    return subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, timeout=1200)


def run(*command, **settings):
    """Runs a command that must succeed, and returns what it printed."""
    done = attempt(*command, **settings)
    assert done.returncode == 0, f"{command}\n{done.stdout}\n{done.stderr}"
    return done.stdout


def make(*arguments):
    """Runs make in the checkout, on the build that is under test."""
    return run(*MAKE, *arguments, cwd=ROOT)


def exports(library):
    """The names that a shared or static library offers to a linker."""
    table = "--extern-only" if library.suffix == ".a" else "--dynamic"
    lines = run("nm", table, "--defined-only", library).splitlines()
    return {fields[2] for fields in map(str.split, lines) if len(fields) == 3}


def dynamic_entries(binary, tag):
    """The values of a tag, such as NEEDED or SONAME, in the dynamic section."""
    return re.findall(rf"\({tag}\).*\[(.*)\]", run("readelf", "--dynamic", binary))


def header_names():
    """The functions that the header declares, and the constants that it defines."""
    code = re.sub(r"/\*.*?\*/", "", (ROOT / "include/knotfit.h").read_text(), flags=re.S)
    return set(re.findall(r"(knotfit_\w+)\(", code)), set(re.findall(r"#define (\w+) ", code))
