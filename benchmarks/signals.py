"""Seeded synthetic records to measure on."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv

from core.quantities import Floats

Columns = dict[str, Floats | pa.Array]
_CHUNK = 1_000_000


def logged_tj_c(time_s: Floats, random: np.random.Generator) -> Floats:
    """A day's and a load's swing under sensor noise: nearly a cycle for every three rows."""
    slow = 80 + 20 * np.sin(2 * np.pi * time_s / 86400) + 22 * np.sin(2 * np.pi * time_s / 97)
    return np.asarray(slow + random.normal(0, 2, len(time_s))).round(2)


def plain_columns(time_s: Floats, tj_c: Floats) -> Columns:
    return {"time_s": time_s, "tj_c": tj_c}


def write_log(
    path: Path,
    rows: int,
    columns: Callable[[Floats, Floats], Columns] = plain_columns,
    delimiter: str = ",",
) -> None:
    """Write a log at 1 Hz, a part at a time."""
    random = np.random.default_rng(0)
    options = pyarrow.csv.WriteOptions(
        include_header=False, delimiter=delimiter, quoting_style="none"
    )
    with path.open("wb") as file:
        for start in range(0, rows, _CHUNK):
            time_s = np.arange(start, min(start + _CHUNK, rows), dtype=np.float64)
            part = columns(time_s, logged_tj_c(time_s, random))
            if not start:
                file.write(f"{delimiter.join(part)}\n".encode())
            pyarrow.csv.write_csv(pa.table(part), file, options)
