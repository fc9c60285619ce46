"""What a file holds, before any analysis chooses from it."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..arrays import extremes_of, is_clean
from ..messages import Caution, InputError, Note, quoted
from ..quantities import Floats, duration, rows
from .dirt import without_sentinels
from .options import TimeOptions
from .ordering import Rows, in_time_order
from .table import Column, Table
from .time_axis import time_axis
from .units import looks_like_kelvin, quantity_in_name


class ColumnSummary(NamedTuple):
    """A column in the file's own units. Its extremes are as written, so sentinels show in them."""

    name: str
    kind: str
    unit: str | None
    min: float | None = None
    max: float | None = None
    missing: int = 0  # empty cells and sentinels


@dataclass(frozen=True)
class Inspection:
    """A table in brief."""

    table: Table
    columns: tuple[ColumnSummary, ...]
    notes: tuple[Note, ...]
    time_columns: tuple[str, ...] = ()
    duration_s: float | None = None  # last time less first
    step_s: float | None = None  # the median

    def sentence(self) -> str:
        text = f"{rows(len(self.table))} of {self.table.format}."
        if self.duration_s is None or self.step_s is None:
            return text
        return (
            f"{text} They span {duration(self.duration_s)}, usually {duration(self.step_s)} apart."
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "format": self.table.format,
            "sheets": list(self.table.sheets),
            "rows": len(self.table),
            "time_columns": list(self.time_columns),
            "duration_s": self.duration_s,
            "step_s": self.step_s,
            "columns": [column._asdict() for column in self.columns],
            "notes": [str(note) for note in self.notes],
        }


def inspect_table(table: Table, options: TimeOptions | None) -> Inspection:
    """Describe a table, and with `options` its time axis too."""
    notes = list(table.notes)
    axis = time_axis(table, options) if options else None
    on_columns: list[Note] = []
    columns = tuple(_summary(column, on_columns) for column in table.columns)
    if not options or not axis or np.isnan(axis.seconds).all():
        notes += [Note("no-time", "No time column was found.")] if options else []
        return Inspection(table, columns, (*notes, *on_columns))

    notes += axis.notes
    # Where stamps repeat, a row is a copy only if all its values are, so their sum stands for them.
    values = (np.nan_to_num(c.values).clip(-1e30, 1e30) for c in table.columns if c.numeric)
    together: list[Floats] = [] if is_clean(axis.seconds) else [sum(values, np.zeros(len(table)))]
    try:
        in_time_order(table, Rows(axis.seconds, together), options, notes, dated=bool(axis.zero))
    except InputError as error:
        notes.append(Caution("unusable", str(error)))
    first_s, last_s = extremes_of(axis.seconds)
    return Inspection(
        table, columns, (*notes, *on_columns), axis.columns, last_s - first_s, _step_s(axis.seconds)
    )


def _step_s(seconds: Floats) -> float | None:
    stride = 1 + len(seconds) // 100_000
    steps_s = np.abs(seconds[1::stride] - seconds[:-1:stride])
    steps_s = steps_s[~np.isnan(steps_s)]
    return float(np.median(steps_s)) if steps_s.size else None


def _summary(column: Column, notes: list[Note]) -> ColumnSummary:
    name, unit = quoted(column.name), column.unit
    try:
        column.check()
    except InputError as error:
        notes.append(Note("unusable", str(error)))
    if not column.numeric:
        return ColumnSummary(column.name, "text" if column.is_text else "date", unit)
    lowest, highest = extremes_of(column.values)
    if math.isnan(lowest):
        return ColumnSummary(column.name, "number", unit, missing=len(column.data))
    unlogged = 0 if column.file_rows is None else int((column.file_rows == 0).sum())
    if empty := int(np.isnan(column.values).sum()) - unlogged:
        notes.append(
            Note(
                "empty-cells",
                f"Cells of column {name} without a value: {empty:,}.",
                column=column.name,
                cells=empty,
            )
        )
    values, sentinels = without_sentinels(column.values, (lowest, highest))
    if sentinels:
        notes.append(
            Note(
                "sentinels",
                f"Column {name} marks missing values by {sentinels}.",
                column=column.name,
            )
        )
    is_temperature = unit is None and quantity_in_name(column.name) == "temperature"
    if is_temperature and looks_like_kelvin(*extremes_of(values)):
        unit = "K"
        notes.append(
            Caution(
                "kelvin-assumed",
                f"Column {name} states no unit, and by its values is in kelvin.",
                column=column.name,
            )
        )
    return ColumnSummary(
        column.name, "number", unit, lowest + 0, highest + 0, int(np.isnan(values).sum()) - unlogged
    )
