"""The Makefile's promises to a new user."""

import re
import shutil

import pytest
from shell import ROOT, attempt, make, run


def test_the_demo_prints_the_errors_before_and_after():
    # The titanium fits of de Boor and Rice's two reports.
    errors = re.findall(r"L2 ([\d.]+)", make("demo"))
    assert [float(error) for error in errors[:2]] == pytest.approx([0.177, 0.035], abs=1e-3)


def test_installing_after_building_runs_no_compiler(installed, tmp_path):
    make("install", f"PREFIX={tmp_path}", "CARGO=false", "CC=false")
    run("diff", "--recursive", installed, tmp_path)


def test_a_user_who_may_not_install_is_told_the_command(tmp_path):
    # A system with these commands alone, on which the user is not root.
    for name, script in {"id": "echo 1000", "apt-get": "exit 1", "git": ""}.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    script = ROOT / "packaging/install-tools.sh"
    done = attempt(shutil.which("sh"), script, "cmake", "git", "valgrind", PATH=tmp_path)
    assert done.returncode != 0
    assert re.search(r"sudo sh -c '.*apt-get install .* cmake valgrind'", done.stderr)
