"""The package's modules import each other in one direction only."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import knotfit

SOURCES = {path.stem: path for path in Path(knotfit.__file__).parent.glob("*.py*")}


def imported_names(source):
    """Every import counts: those inside functions, and those for type checkers."""
    for node in ast.walk(ast.parse(source.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), "knotfit")
            yield from (f"{module}.{alias.name}" for alias in node.names)


def imported_modules(source):
    for name in imported_names(source):
        package, module, *_ = *name.split("."), None
        if package == "knotfit":
            yield module if module in SOURCES else "__init__"


def test_there_is_no_import_cycle():
    imports = {name: set(imported_modules(source)) for name, source in SOURCES.items()}
    order = list(TopologicalSorter(imports).static_order())  # Raises an error that lists a cycle.
    assert order.index("_plot") < order.index("_fit") < order.index("__init__")
