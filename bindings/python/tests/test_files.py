"""Saved files and generated C."""

import ctypes
import json
import os
import subprocess
import tempfile
from pathlib import Path

import knotfit
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

SAMPLES = Path(__file__).parents[3] / "tests/data/saved-v1"
RULES = "continue", "linear", "constant", "zero", "periodic", "error"
STRICT = "-std=c99 -O1 -pedantic -Wall -Wextra -Wshadow -Wconversion -Wdouble-promotion -Werror"
STRICT += " -Wfloat-equal -Wmissing-prototypes -nostdinc -nostdlib -Wl,--no-undefined"


@pytest.mark.parametrize("columns", [(), (1,), (3,)])
def test_a_spline_comes_back_to_the_bit(tmp_path, columns):
    y = np.random.default_rng(0).normal(size=(9, *columns))
    spline = knotfit.interpolate(np.arange(9) / 7, y).with_extrapolation("linear")
    spline.save(tmp_path / "s.json")
    back = knotfit.load(tmp_path / "s.json")
    assert back.extrapolation == "linear"
    assert_array_equal(back.coefficients, spline.coefficients, strict=True)
    assert_array_equal(back.knot_vector, spline.knot_vector)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_the_samples_open_after_another_tool(tmp_path, encoding):
    cases = {"spline": (5, 24), "components": (2, [0, 0.1]), "surface": ([0.25, 1.5], 2.5)}
    for name, (x, y) in cases.items():
        keys = json.loads((SAMPLES / f"{name}.json").read_text()) | {"unit": "°C", "time": 12}
        text = json.dumps(keys, indent="\t", sort_keys=True, ensure_ascii=False)
        (tmp_path / name).write_text(text, encoding, newline="\r\n")
        assert_allclose(knotfit.load(tmp_path / name)(x), y)


@pytest.mark.parametrize(
    "text", [b"", b"[" * 10**6, b'{"kind": "surface"}', b"\x89PNG\r\n"], ids=len
)
def test_a_refusal_names_the_file(tmp_path, text):
    (tmp_path / "bad.json").write_bytes(text)
    with pytest.raises(knotfit.FormatError, match="bad.json: the text"):
        knotfit.load(tmp_path / "bad.json")


def test_saving_replaces_a_file_whole_or_not_at_all(tmp_path, monkeypatch, noisy):
    fit, path, link = knotfit.fit(*noisy, [2]), tmp_path / "f.json", tmp_path / "link"
    path.write_text("old")
    path.chmod(0o600)
    link.symlink_to(path)

    def full(descriptor):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(OSError, match="No space.*link"):
        patch.setattr(os, "fsync", full)
        fit.save(link)
    assert path.read_text() == "old" and len(os.listdir(tmp_path)) == 2
    fit.save(link)
    assert knotfit.load(path)(1.5) == fit(1.5) and path.stat().st_mode & 0o777 == 0o600


def test_a_folder_s_name_does_not_become_a_file(tmp_path):
    with pytest.raises(OSError):
        knotfit.Spline([0, 1], [1], 1).save(f"{tmp_path}/absent/")
    assert os.listdir(tmp_path) == []


@pytest.fixture
def unprivileged_folder():
    """A folder of our own. Nothing is protected from root, so root is nobody meanwhile."""
    user = os.geteuid()
    os.seteuid(user or 65534)
    try:
        with tempfile.TemporaryDirectory(dir="/tmp") as folder:
            yield Path(folder)
    finally:
        os.seteuid(user)


def test_a_protected_file_is_not_replaced(unprivileged_folder):
    path = unprivileged_folder / "kept.json"
    knotfit.Spline([0, 1], [1], 1).save(path)
    old = path.read_text()
    path.chmod(0o444)
    with pytest.raises(PermissionError, match="kept.json"):
        knotfit.Spline([0, 1], [2], 1).save(path)
    assert path.read_text() == old


@pytest.mark.parametrize(("dtype", "tolerance"), [("double", 1e-12), ("float", 3e-5)])
def test_generated_c_agrees_with_the_library(tmp_path, dtype, tolerance):
    random, splines = np.random.default_rng(2), {}
    for order in 1, 2, 4, 20:
        # There is a jump at -0.3, which no float holds.
        t = np.r_[[-3.1] * order, -2, [-0.3] * order, 0.5, [1.7] * order]
        c = random.normal(size=len(t) - order)
        splines |= {f"{r}{order}": knotfit.Spline(t, c, order, r) for r in RULES}
    (tmp_path / "all.c").write_text("".join(s.to_c(name, dtype) for name, s in splines.items()))
    command = ["cc", *STRICT.split(), "-shared", "-fPIC", "all.c", "-o", "all.so"]
    subprocess.run(command, cwd=tmp_path, check=True)
    library, real = ctypes.CDLL(str(tmp_path / "all.so")), getattr(ctypes, f"c_{dtype}")
    for name, spline in splines.items():
        function = ctypes.CFUNCTYPE(real, real)((name, library))
        outside = [] if name in ("continue20", f"error{spline.order}") else [-21.3, -4, 2, 13.7]
        x = [real(x).value for x in (*np.linspace(-3.09, 1.69, 50), -0.3, 0.5, *outside)]
        assert_allclose([*map(function, x)], spline(x), tolerance, tolerance, err_msg=name)
        assert np.isnan([function(np.nan), function(-np.inf)]).all()
        assert np.isnan(function(1.8)) == (spline.extrapolation == "error")


@pytest.mark.parametrize(
    "name",
    ["", "2x", "a b", "f()", "é", "f\0g", "int", "main", "sinf", "__f", "y1", "csin", "putc"],
)
def test_a_name_must_be_a_free_identifier(name):
    with pytest.raises(knotfit.ArgumentError, match="identifier"):
        knotfit.Spline([0, 1], [1], 1).to_c(name)


@pytest.mark.parametrize(("t", "c"), [([1.7e9, 1.7e9 + 600], 1), ([0, 1], 1e40), ([0, 1], 1e-50)])
def test_a_float_must_hold_the_spline(t, c):
    with pytest.raises(knotfit.NumericalError, match="float"):
        knotfit.Spline(t, [c], 1).to_c("f", np.float32)
