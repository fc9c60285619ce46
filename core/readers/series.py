"""From a table to series over time: in order, in base units, with nothing missing."""

import datetime as dt
import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..messages import Caution, InputError, quoted
from ..quantities import Floats, rows
from .dirt import extremes_of, find_spikes, without_sentinels, without_spikes
from .guess import Role, guess_column
from .options import TimeOptions
from .ordering import Record, in_time_order
from .table import Column, Table
from .time_axis import required_time_axis
from .units import UNITS, known_unit, looks_like_kelvin


class Wanted(NamedTuple):
    """A series to take from a table. Without a column or a unit, they are guessed."""

    role: Role
    column: str | None = None
    unit: str | None = None
    column_setting: str = "column"  # the inputs through which the user overrides the two
    unit_setting: str = "unit"
    drop_spikes: bool = False


@dataclass(frozen=True, eq=False)
class Series:
    """The wanted values over time, in the order in which they were asked for."""

    time_s: Floats  # from zero
    values: tuple[Floats, ...]
    time_columns: tuple[str, ...]
    columns: tuple[str, ...]
    units: tuple[str, ...]  # as in the file; the values are converted
    notes: tuple[str, ...]
    start: dt.datetime | None = None  # of the first row, if the file has dates


def series_from(table: Table, options: TimeOptions, *wanted: Wanted) -> Series:
    """Take series from a table. Every guess and every row left out is told in the notes."""
    axis = required_time_axis(table, options)
    notes = [*table.notes, *axis.notes]
    taken = (*axis.columns, *(want.column for want in wanted if want.column))
    names: list[str] = []
    units, values = [], []
    for want in wanted:
        if want.column:
            column = table.column(want.column, want.column_setting)
        else:
            column = guess_column(table, want.role, taken, want.column_setting, notes)
        if column.name in (*(() if options.step_s else axis.columns), *names):
            raise InputError(
                f"Column {quoted(column.name)} is already in use, and cannot be the "
                f"{want.role.title} too. Choose another.",
                want.column_setting,
            )
        taken += (column.name,)
        numbers, unit = _values(table, column, want, notes)
        names.append(column.name)
        units.append(unit)
        values.append(numbers)

    time_s, values = in_time_order(table, Record(axis.seconds, values), options, notes)
    first_s = float(time_s[0])
    start = axis.zero + dt.timedelta(0, first_s) if axis.zero and abs(first_s) < 1e10 else None
    time_s = time_s - first_s if first_s else time_s
    return Series(
        time_s, tuple(values), axis.columns, tuple(names), tuple(units), tuple(notes), start
    )


def _values(table: Table, column: Column, want: Wanted, notes: list[str]) -> tuple[Floats, str]:
    """Return a column's values in their base unit, NaN where there is none, and the file's unit."""
    name, numbers = quoted(column.name), column.numbers(want.column_setting)
    extremes = extremes_of(numbers)
    numbers, sentinels = without_sentinels(numbers, extremes)
    if sentinels:
        notes.append(f"Column {name} marks missing values by {sentinels}.")
        extremes = extremes_of(numbers)
    if math.isnan(extremes[0]):
        raise InputError(
            f"Column {name} has no values. Choose another column.", want.column_setting
        )
    if want.drop_spikes:
        at = find_spikes(numbers, extremes[1] - extremes[0])
        notes.append(f"One-sample spikes replaced by the mean of their neighbours: {len(at):,}.")
        numbers = without_spikes(numbers, at)
        extremes = extremes_of(numbers)

    if want.role.quantity is None:
        return numbers, column.unit or ""
    unit = _unit(column, extremes, want, notes)
    numbers, (lowest, highest) = (
        UNITS[unit].to_base(numbers),
        UNITS[unit].to_base(np.array(extremes)),
    )
    if lowest < want.role.possible[0] or highest > want.role.possible[1]:
        raise _impossible(table, column, numbers, unit, want)
    return numbers, unit


def _unit(column: Column, extremes: tuple[float, float], want: Wanted, notes: list[str]) -> str:
    name, quantity = quoted(column.name), want.role.quantity
    if want.unit and (given := known_unit(want.unit)):
        return given
    base = next(s for s, u in UNITS.items() if (u.quantity, u.factor, u.offset) == (quantity, 1, 0))
    unit = column.unit if column.unit in UNITS else None
    if unit and UNITS[unit].quantity != quantity:
        raise InputError(
            f"Column {name} is in {unit}, which is no unit of {quantity}. Choose another column, "
            "or set the unit.",
            want.column_setting,
            want.unit_setting,
        )
    if quantity == "temperature" and unit in (None, "°C"):
        lowest, highest = extremes
        if looks_like_kelvin(lowest, highest):
            if unit:
                raise InputError(
                    f"Column {name} is labelled °C but runs from {lowest:g} to {highest:g}, which "
                    "looks like kelvin. Set its unit.",
                    want.unit_setting,
                )
            notes.append(
                Caution(
                    f"Column {name} states no unit. It runs from {lowest:g} to {highest:g}, "
                    "so it is read as kelvin."
                )
            )
            return "K"
    if unit is None:
        stated = f"the unknown unit {quoted(column.unit)}" if column.unit else "no unit"
        text = f"Column {name} states {stated} and is read in {base}."
        notes.append(text if quantity == "temperature" and not column.unit else Caution(text))
    elif unit != base:
        notes.append(f"Column {name} is converted from {unit} to {base}.")
    return unit or base


def _impossible(
    table: Table, column: Column, numbers: Floats, unit: str, want: Wanted
) -> InputError:
    impossible = (numbers < want.role.possible[0]) | (numbers > want.role.possible[1])
    index = int(impossible.argmax())
    return InputError(
        f"Row {table.row_in_file(index):,} of column {quoted(column.name)} has "
        f"{column.numbers()[index]:g} {unit}, which is an impossible {want.role.title} "
        f"({rows(int(impossible.sum()))} in all). Correct it, or check the column and its unit.",
        want.column_setting,
        want.unit_setting,
        "drop_spikes" if index in find_spikes(numbers, 0) else "",
    )
