"""Runs the benchmarks named on the command line, or all, and prints one Markdown table.

Each `bench_<name>.py` beside this file has a `run()` that checks its answers and prints its rows.
"""

import importlib
import os
import platform
import sys

ALL = [
    "fit",
    "search",
    "estimate",
    "toolbox",
    "paths",
    "constraints",
    "surface",
    "stream",
    "calls",
    "legacy",
    "scaling",
]


def main() -> None:
    # The peers get one thread, as knotfit does. This must precede the import of NumPy.
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
    versions = [importlib.import_module(name).__version__ for name in ("scipy", "numpy")]
    print(f"{platform.machine()}, {os.cpu_count()} cores, SciPy {versions[0]}, NumPy {versions[1]}")
    print("\n| Work | knotfit | Against | Ratio | Goal |\n|---|---|---|---|---|")
    for name in sys.argv[1:] or ALL:
        importlib.import_module(f"bench_{name}").run()


if __name__ == "__main__":
    main()
