"""A year at 1 Hz from CSV to lifetime, as a whole process, against a bare ``pandas.read_csv``."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from core.quantities import SECONDS_PER_YEAR, Floats

from .measure import Figure, best_in_turns, process
from .signals import (
    Columns,
    plain_columns,
    power_columns,
    sensor_columns,
    smooth_columns,
    write_log,
)


def _decimal_commas(time_s: Floats, tj_c: Floats) -> Columns:
    return {
        "time_s": time_s,
        "tj_c": pc.replace_substring(pa.array(tj_c).cast(pa.string()), ".", ","),
    }


def _stamped(time_s: Floats, tj_c: Floats) -> Columns:
    return {"time": pa.array(time_s.astype(int) + 1_704_067_200, pa.timestamp("s")), "tj_c": tj_c}


_FORMS = {  # the columns, the separator, and the options of read_csv
    "smooth": (smooth_columns, ",", ""),
    "sensor noise": (sensor_columns, ",", ""),
    "rough": (plain_columns, ",", ""),
    "rough, decimal commas": (_decimal_commas, ";", "sep=';', decimal=','"),
    "rough, time stamps": (_stamped, ",", ""),
}


def run() -> Iterator[Figure]:
    """The logs miss the default target, so the search for remedies is part of the time."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "year.csv"
        for name, (columns, delimiter, options) in _FORMS.items():
            write_log(path, SECONDS_PER_YEAR, columns, delimiter)
            (ours_s, memory_gb), (pandas_s, _) = best_in_turns(
                ("-m", "core.cli", "power-cycling", str(path), "--json"),
                ("-c", f"import pandas; pandas.read_csv({str(path)!r}, {options})"),
            )
            yield Figure.ratio(f"{name}: time over pandas.read_csv", ours_s, pandas_s, most=2)
            yield Figure("  peak memory, GB", memory_gb, at_most=1)
        write_log(path, SECONDS_PER_YEAR, power_columns)
        ours_s, memory_gb = process(
            "-m", "core.cli", "power-cycling", str(path), "--source", "power"
        )
        pandas_s, _ = process("-c", f"import pandas; pandas.read_csv({str(path)!r})")
        yield Figure.ratio("rough power loss, moving coolant: time over pandas", ours_s, pandas_s)
        yield Figure("  peak memory, GB", memory_gb)
