"""From a table to series over time: in order, in base units, with nothing missing."""

import datetime as dt
import math
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from ..arrays import converted, extremes_of
from ..fields import Form
from ..messages import Doubt, InputError, Note, quoted
from ..quantities import Floats, rows, share
from .choice_of_sheet import sheet_with
from .conversion import Reading, file_unit, scaled, usual_range
from .dirt import find_spikes, without_codes, without_sentinels, without_spikes, zeros_while_off
from .guess import Role, guess, not_found
from .options import SeriesOptions
from .ordering import Rows, in_time_order
from .signals import at_the_times_of
from .table import Column, Table
from .time_axis import required_time_axis


class Wanted(NamedTuple):
    """A series to take from a table. Without a column or a unit, they are guessed."""

    role: Role
    column: str | None = None
    unit: str | None = None
    column_setting: str = "column"  # the inputs through which the user overrides the two
    unit_setting: str = ""
    constant_setting: str = ""  # the input that would take the place of the column

    @classmethod
    def by(cls, role: Role, inputs: Form, column: str, unit: str = "", constant: str = "") -> Self:
        """Return the request as the inputs of these names state it."""
        return cls(
            role, getattr(inputs, column), getattr(inputs, unit, None), column, unit, constant
        )


@dataclass(frozen=True, eq=False)
class Series:
    """The wanted values over time, in the order in which they were asked for."""

    time_s: Floats  # from zero
    values: tuple[Floats, ...]
    wanted: tuple[Wanted, ...]
    time_columns: tuple[str, ...]
    columns: tuple[str, ...]
    units: tuple[str, ...]  # as in the file; the values are converted
    notes: tuple[Note, ...]
    start: dt.datetime | None = None  # of the first row, if the file has dates
    sheet: str = ""

    def by_setting(self) -> dict[str, Floats]:
        """Return the values, each under the name of the input that would choose its column."""
        return {w.column_setting: v for w, v in zip(self.wanted, self.values, strict=True)}

    def guesses(self) -> dict[str, str]:
        """Return what the reader settled on, by the name of the input that would override it."""
        found = {"time_column": " + ".join(self.time_columns)}
        for want, column, unit in zip(self.wanted, self.columns, self.units, strict=True):
            found |= {want.column_setting: column, want.unit_setting: unit}
        return found | {"sheet": self.sheet} if self.sheet else found


def series_from(table: Table, options: SeriesOptions, *wanted: Wanted) -> Series:
    """Take series from a table. Every guess and every row left out is told in the notes."""
    table = sheet_with(table, wanted[0].role, wanted[0].column, getattr(options, "sheet", None))
    axis = required_time_axis(table, options)
    notes = [*table.notes, *axis.notes]
    taken = {*axis.columns, *(want.column for want in wanted if want.column)}
    names: list[str] = []
    columns: list[Column] = []
    units, values = [], []
    for want in wanted:
        free = [column for column in table.columns if column.name not in taken]
        if want.column:
            column = table.column(want.column, want.column_setting)
        elif found := guess(free, want.role, want.column_setting, notes):
            column = found
        else:
            raise not_found(table, want.role, want.column_setting, want.constant_setting)
        if column.name in (*(() if options.step_s else axis.columns), *names):
            raise InputError(
                f"Column {quoted(column.name)} is already in use, and cannot be the "
                f"{want.role.title} too. Choose another.",
                want.column_setting,
            )
        taken.add(column.name)
        numbers, unit = _values(table, column, want, axis.seconds, options, notes)
        columns.append(column)
        names.append(column.name)
        units.append(unit)
        values.append(numbers)

    logged, values = at_the_times_of(columns, values)
    time_s, values = in_time_order(
        table, Rows(axis.seconds, values), options, notes, logged, dated=bool(axis.zero)
    )
    first_s = float(time_s[0])
    start = axis.zero + dt.timedelta(0, first_s) if axis.zero and abs(first_s) < 1e10 else None
    time_s = converted(time_s, addend=-first_s)
    read = tuple(values), wanted, axis.columns, tuple(names), tuple(units), tuple(notes)
    return Series(time_s, *read, start, table.sheet)


def _values(
    table: Table,
    column: Column,
    want: Wanted,
    time_s: Floats,
    options: SeriesOptions,
    notes: list[Note],
) -> tuple[Floats, str]:
    """Return a column's values in their base unit, NaN where there is none, and the file's unit."""
    name, numbers = quoted(column.name), column.numbers(want.column_setting)
    extremes = extremes_of(numbers)
    numbers, sentinels = without_sentinels(numbers, extremes)
    usual = usual_range(column, want.role, want.unit)
    if extremes[0] < usual[0] or extremes[1] > usual[1]:
        numbers, codes = without_codes(numbers, usual)
        sentinels = ", ".join(filter(None, (sentinels, codes)))
    if sentinels:
        text = f"Column {name} marks missing values by {sentinels}."
        notes.append(Note("sentinels", text, column=column.name))
        extremes = extremes_of(numbers)
    if math.isnan(extremes[0]):
        raise InputError(
            f"Column {name} has no values. Choose another column.", want.column_setting
        )
    if want.role.quantity == "temperature" and extremes[0] <= 0 < extremes[1]:
        numbers = _without_zeros(column, numbers, options, notes)
        extremes = extremes_of(numbers)
    if options.drop_spikes:
        at = find_spikes(numbers, extremes[1] - extremes[0])
        text = f"One-sample spikes in {name} replaced by the mean of their neighbours: {len(at):,}."
        notes.append(Note("spikes-dropped", text, column=column.name, spikes=len(at)))
        numbers = without_spikes(numbers, at)
        extremes = extremes_of(numbers)
    reading = Reading(table, column, extremes, want.unit, want.column_setting, want.unit_setting)
    if want.role.quantity is None:
        return scaled(reading, numbers, want.role), column.unit or ""

    symbol, unit = file_unit(reading, want.role, time_s, notes)
    numbers = converted(numbers, unit.factor, unit.offset)
    lowest, highest = unit.to_base(np.array(extremes))
    if lowest < want.role.possible[0] or highest > want.role.possible[1]:
        raise _impossible(table, column, numbers, symbol, want)
    return numbers, symbol


def _without_zeros(
    column: Column, numbers: Floats, options: SeriesOptions, notes: list[Note]
) -> Floats:
    if options.drop_zeros:
        return np.where(numbers == 0, np.nan, numbers)
    if (off := zeros_while_off(numbers)) is not None:
        notes.append(
            Doubt(
                "zeros",
                f"Column {quoted(column.name)} jumps to exactly 0 for {share(off.mean())} of its "
                "rows, as if the logger were off. They count as real.",
                "If it was off, give the true temperatures, or drop those of exactly 0.",
                tries={"Without them": {"drop_zeros": True}},
                column=column.name,
            )
        )
    return numbers


def _impossible(
    table: Table, column: Column, numbers: Floats, unit: str, want: Wanted
) -> InputError:
    impossible = (numbers < want.role.possible[0]) | (numbers > want.role.possible[1])
    index = int(impossible.argmax())
    return InputError(
        f"Row {table.row_in_file(index, column):,} of column {quoted(column.name)} has "
        f"{column.numbers()[index]:g} {unit}, which is an impossible {want.role.title} "
        f"({rows(int(impossible.sum()))} in all). Correct it, or check the column and its unit.",
        want.column_setting,
        want.unit_setting,
        "drop_spikes" if index in find_spikes(numbers, 0) else "",
    )
