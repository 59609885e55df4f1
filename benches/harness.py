"""What every benchmark shares: the library through its C ABI, timing, and the table of results."""

from __future__ import annotations

import ctypes
import os
import re
import subprocess
import tempfile
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Work = Callable[[], object]

ROOT = Path(__file__).resolve().parent.parent
LIBRARY = Path(os.environ.get("KNOTFIT_LIBRARY", ROOT / "target/release/libknotfit.so"))
SCALARS: dict[str, Any] = {
    "size_t": ctypes.c_size_t,
    "double": ctypes.c_double,
    "int32_t": ctypes.c_int32,
    "uint64_t": ctypes.c_uint64,
}

# Contenders take turns for this many rounds, so that a noisy spell hits them all.
ROUNDS = 5
# A turn repeats quick work for about this many seconds. Work slower than SLOW gets one turn.
TURN = 0.05
SLOW = 2.0
# Loops of single calls feel every change in the machine's pace, so their turns are cut this finely.
SLICES = 50


class Library:
    """`lib.fit_rss(...)` calls `knotfit_fit_rss`, with the argument types of the header."""

    def __init__(self) -> None:
        self.shared = ctypes.CDLL(str(LIBRARY))
        self.shared.knotfit_last_error.restype = ctypes.c_char_p
        self.header = (ROOT / "include/knotfit.h").read_text()

    def __getattr__(self, name: str) -> Callable[..., None]:
        declared = re.search(rf"^(\w+) knotfit_{name}\((.*?)\);", self.header, re.M | re.S)
        if declared is None:
            raise AttributeError(name)
        function = getattr(self.shared, f"knotfit_{name}")
        function.argtypes = [
            ctypes.c_void_p if "*" in text else SCALARS.get(text.split()[0], ctypes.c_void_p)
            for text in declared[2].split(",")
        ]
        if declared[1] == "void":
            function.restype = None

        def call(*arguments: object) -> None:
            if function(*arguments):
                raise RuntimeError(self.shared.knotfit_last_error().decode())

        setattr(self, name, call)
        return call


lib = Library()


def compiled(source: str, *flags: str) -> ctypes.CDLL:
    """C code, linked to the library and to the legacy library of 8-byte reals."""
    legacy = "libknotfit_legacy_r8.so"
    folder = LIBRARY.parent if LIBRARY.with_name(legacy).exists() else ROOT / "build/lib"
    with tempfile.TemporaryDirectory() as scratch:
        target = Path(scratch) / "loops.so"
        command = ["cc", "-O2", "-shared", "-fPIC", f"-I{ROOT}/include", f"-I{ROOT}/legacy/include"]
        command += ["-DKNOTFIT_LEGACY_R8", "-xc", "-", "-o", str(target), f"-L{folder}"]
        command += [f"-Wl,-rpath,{folder}", "-lknotfit", f"-l:{legacy}", *flags]
        subprocess.run(command, input=source, text=True, check=True)
        return ctypes.CDLL(str(target))


def address(array: NDArray[Any] | None) -> int | None:
    """The pointer to a contiguous array, which the caller must keep alive."""
    return None if array is None else array.ctypes.data


def make(function: Callable[..., None], *arguments: object) -> ctypes.c_void_p:
    """The handle that a function gives through its last argument."""
    handle = ctypes.c_void_p()
    function(*arguments, ctypes.byref(handle))
    return handle


def options(**settings: object) -> ctypes.c_void_p:
    """Options with `knotfit_options_set_<name>` called for each; a tuple is several arguments."""
    handle = make(lib.options_new)
    for name, value in settings.items():
        arguments = value if isinstance(value, tuple) else (value,)
        getattr(lib, f"options_set_{name}")(handle, *arguments)
    return handle


def number(function: Callable[..., None], *arguments: object) -> float:
    """The double that a function gives through its last argument."""
    value = ctypes.c_double()
    function(*arguments, ctypes.byref(value))
    return value.value


def array(function: Callable[..., None], *arguments: object) -> Array:
    """The array that a function gives as (out, capacity, count)."""
    count = ctypes.c_size_t()
    function(*arguments, None, 0, ctypes.byref(count))
    out = np.empty(count.value)
    function(*arguments, address(out), out.size, None)
    return out


def evaluate(spline: ctypes.c_void_p, x: Array) -> Array:
    """A spline's values."""
    values = np.empty_like(x)
    lib.spline_eval(spline, 0, address(x), x.size, address(values))
    return values


def agree(ours: Any, theirs: Any, tolerance: float) -> None:
    """Stops the benchmark unless two answers agree, relative to the size of the second."""
    difference = np.max(np.abs(np.subtract(ours, theirs))) / np.max(np.abs(theirs))
    if not difference <= tolerance:
        raise AssertionError(f"the answers differ by {difference:.1e}")


def race(contenders: Mapping[str, Work], slices: int = 1) -> dict[str, float]:
    """Each contender's shortest time, in seconds."""
    best = dict.fromkeys(contenders, float("inf"))
    for _ in range(ROUNDS * slices):
        for name, work in contenders.items():
            if SLOW < best[name] < float("inf"):
                continue
            turn_ends = time.perf_counter() + TURN / slices
            while (start := time.perf_counter()) < turn_ends:
                work()
                best[name] = min(best[name], time.perf_counter() - start)
    return best


def duration(seconds: float) -> str:
    """A time to three figures, in a unit that suits it."""
    for unit, size in (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size * 0.9995:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e9:.3g} ns"


def row(work: str, ours: str, against: str = "", ratio: str = "", goal: str = "") -> None:
    """Prints one line of the table."""
    print(f"| {work} | {ours} | {against} | {ratio} | {goal} |", flush=True)


def times(ratio: float) -> str:
    """A ratio to a sensible number of figures."""
    return f"{ratio:,.0f}×" if ratio >= 20 else f"{ratio:.2g}×" if ratio < 1 else f"{ratio:.1f}×"


def speedup(
    work: str, ours: Work, peers: Mapping[str, Work], at_least: float = 0, repeats: int = 1
) -> float:
    """Prints how many times faster we are than the fastest peer, and returns our time.

    `ours` does the job `repeats` times, where once would be too quick to time.
    """
    seconds = race({"knotfit": ours, **peers})
    own = seconds.pop("knotfit") / repeats
    peer = min(seconds, key=seconds.__getitem__)
    ratio = seconds[peer] / own
    goal = f"≥ {at_least:,g}×" + ("" if ratio >= at_least else ", missed") if at_least else ""
    verdict = f"{times(ratio)} faster" if ratio >= 1 else f"{times(1 / ratio)} slower"
    row(work, duration(own), f"{peer}: {duration(seconds[peer])}", verdict, goal)
    return own


def cost(
    work: str, ours: Work, name: str, base: Work, at_most: float = 0, repeats: int = 1
) -> float:
    """Prints how many times longer we take than some base work, and returns our time.

    Both do the job `repeats` times.
    """
    totals = race({"knotfit": ours, name: base}, SLICES if repeats > 1 else 1)
    seconds = {who: total / repeats for who, total in totals.items()}
    own = seconds["knotfit"]
    ratio = own / seconds[name]
    goal = f"≤ {at_most:g}×" + ("" if ratio <= at_most else ", missed") if at_most else ""
    row(work, duration(own), f"{name}: {duration(seconds[name])}", f"{times(ratio)} as long", goal)
    return own
