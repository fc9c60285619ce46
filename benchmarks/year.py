"""A year at 1 Hz from CSV to lifetime, as a whole process, against a bare ``pandas.read_csv``."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from core.quantities import SECONDS_PER_YEAR

from .measure import Figure, process
from .signals import write_log


def _ours(path: Path) -> tuple[float, float]:
    """The log misses the default target, so the reverse question is part of the time."""
    return min(process("-m", "core.cli", "power-cycling", str(path), "--json") for _ in range(3))


def _pandas_s(path: Path, options: str = "") -> float:
    code = f"import pandas; pandas.read_csv({str(path)!r}, {options})"
    return min(process("-c", code)[0] for _ in range(3))


def run() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "log.csv"
        write_log(path, SECONDS_PER_YEAR // 10)
        tenth_s, _ = _ours(path)
        write_log(path, SECONDS_PER_YEAR)
        (ours_s, memory_gb), pandas_s = _ours(path), _pandas_s(path)
    detail = f"{ours_s:.1f} s against {pandas_s:.1f} s"
    yield Figure("time over pandas.read_csv", ours_s / pandas_s, detail, at_most=2.5)
    yield Figure("peak memory, GB", memory_gb, at_most=2)
    yield Figure(
        "time over that of a tenth of the rows", ours_s / tenth_s, f"{tenth_s:.1f} s", at_most=12
    )
