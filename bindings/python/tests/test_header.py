"""The package cannot drift from the header."""

import ast
import inspect
import re
from pathlib import Path

import knotfit
from knotfit import _settings
from knotfit._native import lib

HEADER = Path(__file__).parents[3] / "include/knotfit.h"


def declared():
    code = re.sub(r"/\*.*?\*/", "", HEADER.read_text(), flags=re.S)
    functions = re.findall(r"\b(knotfit_\w+)\(", code)
    return {*functions, *re.findall(r"#define (KNOTFIT_\w+) +\S", code)}


def test_every_function_and_constant_is_bound():
    used = {
        node.attr
        for source in Path(knotfit.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(source.read_text()))
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) == "lib"
    }
    assert used == declared()


def test_the_library_has_them_all():
    assert {name for name in dir(lib) if getattr(lib, name) is not None} == declared()


def test_every_setting_is_typed_and_described():
    assert set(knotfit.Settings.__annotations__) == set(_settings._SETTERS)
    assert set(_settings._SETTERS) <= set(re.findall(r"(\w+)[:,]", knotfit.Settings.__doc__))


def test_everything_public_has_a_docstring_and_is_in_the_manual():
    manual = set(re.findall(r"\w+", (HEADER.parents[1] / "docs/python.md").read_text()))
    public = {name: getattr(knotfit, name) for name in knotfit.__all__}
    for owner in knotfit.Estimate, knotfit.Fit, knotfit.Spline, knotfit.Stream, knotfit.Surface:
        names = [name for name in dir(owner) if not name.startswith("_")]
        public |= {f"{owner.__name__}.{name}": getattr(owner, name) for name in names}
    assert [name for name, thing in public.items() if not inspect.getdoc(thing)] == []
    assert {name.split(".")[-1] for name in [*public, *_settings._SETTERS]} - manual == set()
