"""A billion points through a stream. A C program makes them, so that its memory is the stream's."""

import subprocess
import tempfile
from pathlib import Path

from harness import LIBRARY, ROOT, agree, duration, row

POINTS = 1e9
MEGABYTES = 50


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "stream")
        Path(folder, "libknotfit.so.0").symlink_to(LIBRARY.resolve())
        flags = ["-std=c99", "-O2", "-Wall", "-Wextra", "-Werror", f"-Wl,-rpath,{folder}"]
        sources = [f"-I{ROOT}/include", ROOT / "benches/stream.c", LIBRARY, "-lm"]
        subprocess.run(["cc", *flags, *sources, "-o", program], check=True)
        for order in ("sorted", "shuffled"):
            printed = subprocess.check_output([program, str(POINTS), order], text=True)
            seconds, megabytes, variance, distance = map(float, printed.split())
            # The noise is uniform on a unit interval, and 1e7 points share each coefficient.
            agree(variance, 1 / 12, 2e-4)
            agree(1 + distance, 1, 1e-3)
            goal = f"< {MEGABYTES} MB" + ("" if megabytes < MEGABYTES else ", missed")
            ours = f"{duration(seconds)}, {megabytes:.1f} MB in all"
            row(f"Stream 1e9 {order} points, 100 knots", ours, goal=goal)
