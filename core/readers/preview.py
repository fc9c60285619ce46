"""The first rows of a table, as they were understood."""

import math
from typing import Any

import numpy as np

from .stamps import NO_YEAR, Stamps
from .table import Column, Table

_MOST_COLUMNS = 100


def preview(table: Table, rows: int = 5) -> dict[str, list[Any]]:
    """Return the first rows by column, each name with the unit that was found."""
    return {_heading(column): _cells(column, rows) for column in table.columns[:_MOST_COLUMNS]}


def _heading(column: Column) -> str:
    return f"{column.name} · {column.unit}" if column.unit else column.name


def _cells(column: Column, rows: int) -> list[Any]:
    data = column.data
    if isinstance(data, Stamps):
        return [
            _stamp(int(d), float(s))
            for d, s in zip(data.date[:rows], data.clock_s[:rows], strict=True)
        ]
    if isinstance(data, np.ndarray):
        return [None if math.isnan(value) else f"{value:.12g}" for value in data[:rows]]
    return list(data[:rows].to_pylist())


def _stamp(date: int, clock_s: float) -> str | None:
    if math.isnan(clock_s):
        return None
    year, first, second = abs(date) // 10000, abs(date) // 100 % 100, abs(date) % 100
    day = f"{year}-{first:02}-{second:02}" if date > 0 else f"{first}/{second}/{year:02}"
    day = day.replace(f"{NO_YEAR}-", "").replace(f"/{NO_YEAR}", "")
    minutes, seconds = divmod(abs(clock_s), 60)
    clock = f"{minutes // 60:02.0f}:{minutes % 60:02.0f}:{'0' * (seconds < 10)}{seconds:g}"
    return f"{day if date else ''} {'-' * (clock_s < 0)}{clock}".strip()
