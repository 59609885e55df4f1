"""A language that has no binding calls the installed library."""

import json

from shell import ROOT, run


def test_the_lua_example(installed):
    printed = run("luajit", ROOT / "examples-c/ffi/fit.lua", LD_LIBRARY_PATH=installed / "lib")
    value, refusal, saved = printed.split("\n", 2)
    assert value == f"s(2.5) = {2.5**3:.6f}" and "a knot is not" in refusal
    assert json.loads(saved)["knot_vector"] == [1] * 4 + [7, 14] + [20] * 4
