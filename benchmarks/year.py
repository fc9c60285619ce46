"""A year at 1 Hz from CSV to lifetime, as a whole process, against a bare ``pandas.read_csv``."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from core.quantities import SECONDS_PER_YEAR, Floats

from .measure import Figure, process
from .signals import Columns, plain_columns, write_log


def _decimal_commas(time_s: Floats, tj_c: Floats) -> Columns:
    return {
        "time_s": time_s,
        "tj_c": pc.replace_substring(pa.array(tj_c).cast(pa.string()), ".", ","),
    }


def _stamped(time_s: Floats, tj_c: Floats) -> Columns:
    return {"time": pa.array(time_s.astype(int) + 1_704_067_200, pa.timestamp("s")), "tj_c": tj_c}


_FORMS = {
    "plain": (plain_columns, ",", ""),
    "decimal commas": (_decimal_commas, ";", "sep=';', decimal=','"),
    "time stamps": (_stamped, ",", ""),
}


def _best_in_turns(*commands: tuple[str, ...]) -> list[tuple[float, float]]:
    """Return each process's best of five. They take turns, so a busy spell hits all alike."""
    rounds = [[process(*command) for command in commands] for _ in range(5)]
    return [min(runs) for runs in zip(*rounds, strict=True)]


def _ours(path: Path) -> tuple[str, ...]:
    """The log misses the default target, so the reverse question is part of the time."""
    return "-m", "core.cli", "power-cycling", str(path), "--json"


def run() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        path, tenth = Path(folder) / "year.csv", Path(folder) / "tenth.csv"
        for name, (columns, delimiter, options) in _FORMS.items():
            write_log(tenth, SECONDS_PER_YEAR // 10, columns, delimiter)
            write_log(path, SECONDS_PER_YEAR, columns, delimiter)
            pandas = "-c", f"import pandas; pandas.read_csv({str(path)!r}, {options})"
            best = _best_in_turns(_ours(path), pandas, _ours(tenth))
            (ours_s, memory_gb), (pandas_s, _), (tenth_s, _) = best
            detail = f"{ours_s:.1f} s against {pandas_s:.1f} s"
            yield Figure(
                f"{name}: time over pandas.read_csv", ours_s / pandas_s, detail, at_most=2.5
            )
            yield Figure("  peak memory, GB", memory_gb, at_most=2)
            yield Figure("  time over that of a tenth of the rows", ours_s / tenth_s, at_most=12)
