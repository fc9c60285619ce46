"""From a table to series over time: in order, in base units, with nothing missing."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..messages import Caution, InputError, quoted
from ..parallel import is_clean
from ..quantities import ZERO_C_K, Floats, rows, share
from .guess import Role, guess_column
from .options import TimeOptions
from .table import Column, Table
from .time_axis import required_time_axis
from .units import UNITS, known_unit

# No power semiconductor runs this hot throughout, nor does any weather.
_LIKELY_KELVIN_ABOVE = 200.0


class Wanted(NamedTuple):
    """A series to take from a table. Without a column or a unit, they are guessed."""

    role: Role
    column: str | None = None
    unit: str | None = None
    column_setting: str = "column"  # the inputs through which the user overrides the two
    unit_setting: str = "unit"


@dataclass(frozen=True, eq=False)
class Series:
    """The wanted values over time, in the order in which they were asked for."""

    time_s: Floats  # from zero
    values: tuple[Floats, ...]
    time_columns: tuple[str, ...]
    columns: tuple[str, ...]
    units: tuple[str, ...]  # as in the file; the values are converted
    notes: tuple[str, ...]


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
        numbers = column.numbers(want.column_setting)
        extremes = np.array([np.fmin.reduce(numbers), np.fmax.reduce(numbers)])
        if np.isnan(extremes).any():
            message = f"Column {quoted(column.name)} has no values. Choose another column."
            raise InputError(message, want.column_setting)
        unit = _unit(column, extremes, want, notes)
        numbers, (lowest, highest) = UNITS[unit].to_base(numbers), UNITS[unit].to_base(extremes)
        if lowest < want.role.possible[0] or highest > want.role.possible[1]:
            raise _impossible(table, column, numbers, unit, want)
        names.append(column.name)
        units.append(unit)
        values.append(numbers)

    time_s, values = _in_time_order(table, axis.seconds, values, notes)
    return Series(time_s, tuple(values), axis.columns, tuple(names), tuple(units), tuple(notes))


def _unit(column: Column, extremes: Floats, want: Wanted, notes: list[str]) -> str:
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
        if _LIKELY_KELVIN_ABOVE < lowest <= highest < want.role.possible[1] + ZERO_C_K:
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
    )


def _in_time_order(
    table: Table, time_s: Floats, values: list[Floats], notes: list[str]
) -> tuple[Floats, list[Floats]]:
    if len(time_s) > 1 and is_clean(time_s, *values):
        return (time_s - time_s[0] if time_s[0] else time_s), values
    complete = ~np.isnan(time_s)
    for series in values:
        complete &= ~np.isnan(series)
    if missing := len(complete) - int(complete.sum()):
        time_s, values = time_s[complete], [series[complete] for series in values]
        part = missing / len(complete)
        text = f"Rows left out for a missing time or value: {missing:,} ({share(part)})."
        notes.append(Caution(text + " Cycles in them are not counted.") if part > 0.02 else text)
    if len(time_s) < 2:
        raise InputError(f"The file has {rows(len(time_s))} of data. A profile needs at least two.")

    forward, backward = time_s[1:] > time_s[:-1], time_s[1:] < time_s[:-1]
    newest_first = backward.sum() > forward.sum()
    if (against := forward if newest_first else backward).any():
        row = table.row_in_file(int(np.flatnonzero(complete)[against.argmax() + 1]))
        raise InputError(
            f"Time jumps {'forwards' if newest_first else 'back'} at row {row:,}. Sort the rows by "
            "time, split the file there, or give a time step instead.",
            "step_s",
        )
    if newest_first:
        time_s, values = time_s[::-1].copy(), [series[::-1].copy() for series in values]
        notes.append("The rows run newest first, and are turned round.")
    if time_s[-1] == time_s[0]:
        raise InputError(
            "Time never advances. Choose another time column, or give a time step.",
            "time_column",
            "step_s",
        )
    return (time_s - time_s[0] if time_s[0] else time_s), values
