"""The Python package, installed by pip in a new environment."""

import sys

import pytest
from shell import VERSION, WHEELS, header_names, run


@pytest.fixture
def python(tmp_path):
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv")
    return tmp_path / "venv/bin/python"


def pip(python, *arguments, **variables):
    return run(sys.executable, "-m", "pip", "--python", python, *arguments, **variables)


def test_the_wheel_declares_the_header_and_needs_only_numpy_and_cffi(python, client):
    (wheel,) = WHEELS.glob(f"knotfit-{VERSION}-*.whl")
    pip(python, "install", "--no-compile", wheel)
    assert run(python, "client.py", cwd=client) == "core works\n"

    packages = {line.split("=")[0] for line in pip(python, "list", "--format=freeze").split()}
    assert packages == {"knotfit", "numpy", "cffi", "pycparser"}

    functions, constants = header_names()
    names = run(python, "-c", "from knotfit._native import lib; print(*dir(lib))", cwd=client)
    assert set(names.split()) == functions | constants


def test_pip_installs_from_a_git_url(python, client, snapshot, quick_cargo):
    pip(python, "install", "--no-compile", f"git+{snapshot.as_uri()}", **quick_cargo)
    assert run(python, "client.py", cwd=client) == "core works\n"
