"""Run the benchmarks: ``python -m benchmarks [NAME ...]``. Exits with 1 if a target is missed."""

import importlib
import os
import platform
import subprocess
import sys
import time

NAMES = (
    "year",
    "inverter",
    "choose",
    "counting",
    "first",
    "redraw",
    "visitors",
    "growth",
    "limits",
    "suite",
    "coverage",
)


def show(name: str) -> bool:
    """Print the figures of one benchmark, and return whether any misses its target."""
    print(f"{name}: {platform.machine()}, {os.cpu_count()} cores, Python {sys.version.split()[0]}")
    missed, start = False, time.perf_counter()
    for figure in importlib.import_module(f"benchmarks.{name}").run():
        print(f"  {figure}", flush=True)
        missed |= not figure.holds
    print(f"  This took {time.perf_counter() - start:.0f} s.\n")
    return missed


def main(names: list[str]) -> int:
    if unknown := set(names) - set(NAMES):
        sys.exit(f"There is no benchmark {min(unknown)}. Choose among {', '.join(NAMES)}.")
    if len(names) == 1:
        return int(show(*names))
    # Each has a process of its own, so that what one has loaded does not slow the next.
    codes = [subprocess.call([sys.executable, "-m", "benchmarks", n]) for n in names or NAMES]
    return int(any(codes))


sys.exit(main(sys.argv[1:]))
