"""A year of operating points at 1 Hz against a year of junction temperature, as whole processes."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from core.quantities import SECONDS_PER_YEAR, Floats

from .measure import Figure, process
from .signals import Columns, write_log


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


def _command(name: str, path: Path, *flags: str) -> tuple[float, float]:
    """Both logs miss the default target, so the reverse question is part of the time."""
    return min(process("-m", "core.cli", name, str(path), *flags, "--json") for _ in range(2))


def run(rows: int = SECONDS_PER_YEAR) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "log.csv"
        write_log(path, rows)
        temperature_s, _ = _command("power-cycling", path)
        write_log(path, rows, _operating_points)
        points_s, memory_gb = _command("inverter", path, "--coolant-c", "45")
    detail = f"{points_s:.1f} s against {temperature_s:.1f} s"
    yield Figure("time over a temperature profile's", points_s / temperature_s, detail, at_most=5)
    yield Figure("peak memory, GB", memory_gb)
