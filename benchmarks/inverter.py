"""A year of operating points at 1 Hz against a bare reading of its file, as whole processes."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from core.quantities import SECONDS_PER_YEAR, Floats

from .measure import Figure, process
from .signals import Columns, write_log

_SIC = Path(__file__).parents[1] / "examples" / "synthetic_sic_module.xml"
_DEVICES = {"IGBT": (), "SiC tables": ("--device", str(_SIC), "--dead-time-ns", "300")}


def _operating_points(time_s: Floats, tj_c: Floats) -> Columns:
    """The current is as noisy as the temperature log, and every other column moves too."""
    speed = 0.5 + 0.5 * np.sin(2 * np.pi * time_s / 611)
    return {
        "time_s": time_s,
        "current_a": (1.6 * (tj_c - 20)).round(1),
        "frequency_hz": (100 * speed).round(1),
        "modulation": (0.95 * speed).round(2),
        "power_factor": (0.9 * np.tanh(4 * np.sin(2 * np.pi * time_s / 293) + 2)).round(2),
        "dc_voltage_v": (650 + 30 * np.sin(2 * np.pi * time_s / 1777)).round(),
    }


def _command(path: Path, *flags: str) -> tuple[float, float]:
    """The logs miss this target, so the reverse question is part of the time."""
    cooling = "--coolant-c", "45", "--target-years", "1000"
    return process("-m", "core.cli", "inverter", str(path), *cooling, *flags, "--json")


def run(rows: int = SECONDS_PER_YEAR) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "log.csv"
        write_log(path, rows, _operating_points)
        bare_s, _ = process("-c", f"import pandas; pandas.read_csv({str(path)!r})")
        for name, flags in _DEVICES.items():
            own_s, memory_gb = _command(path, *flags)
            detail = f"{own_s:.1f} s against {bare_s:.1f} s"
            yield Figure(f"{name}: time over a bare read_csv", own_s / bare_s, detail)
            yield Figure(f"{name}: peak memory, GB", memory_gb, at_most=2)
