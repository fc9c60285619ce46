"""Operating states: one row of the table, and the table from a file."""

import math
import re
from typing import Annotated

import pyarrow as pa
from pydantic import Field

from ...fields import Ask, Form, Spec, specs
from ...messages import InputError, listed, quoted
from ...quantities import number
from ...readers import Column, Table, roles
from ...readers.guess import Fit
from ...readers.histograms import hours_in
from ...readers.units import words

MOST_STATES = 200

# Wide enough to take the values of another kind of part, which then get an explanation.
Temperature = Annotated[float | None, Field(ge=-75, le=175)]
GateVolts = Annotated[float | None, Field(ge=-10, le=30)]
DrainVolts = Annotated[float | None, Field(ge=0, le=1000)]
Duty = Annotated[float | None, Field(ge=0, le=1)]
Kilohertz = Annotated[float | None, Field(ge=1e-3, le=1e5)]
Ratio = Annotated[float | None, Field(ge=1e-3, le=1000)]
Amperes = Annotated[float | None, Field(ge=0, le=1e4)]


class State(Form):
    """One way in which the part runs, and its fraction of the time."""

    name: Annotated[str, Field(max_length=60), Ask("State")] = ""
    time_fraction: Annotated[float, Ask("Time", "%", ge=0, le=1)]
    temperature_c: Annotated[Temperature, Ask("Tj", "°C")] = None
    vgs_v: Annotated[GateVolts, Ask("VGS", "V")] = None
    vgs_peak_v: Annotated[GateVolts, Ask("VGS peak", "V")] = None
    gate_overshoot_duty: Annotated[Duty, Ask("VGS peak for", "%")] = None
    vds_v: Annotated[DrainVolts, Ask("VDS", "V")] = None
    vds_peak_v: Annotated[DrainVolts, Ask("VDS peak", "V")] = None
    drain_overshoot_duty: Annotated[Duty, Ask("VDS peak for", "%")] = None
    frequency_khz: Annotated[Kilohertz, Ask("Frequency", "kHz")] = None
    gate_on_duty: Annotated[Duty, Ask("On-duty", "%")] = None
    current_ratio: Annotated[Ratio, Ask("Current ratio")] = None
    current_a: Annotated[Amperes, Ask("Current", "A")] = None


def states_from(table: Table) -> tuple[State, ...]:
    """Read a table whose columns are named as in the template, or as on the page."""
    if by_temperature := _from_histogram(table):
        return by_temperature
    if not 0 < len(table) <= MOST_STATES:
        raise InputError(
            f"{quoted(table.name)} has {len(table):,} rows, and a table of operating states has 1 "
            f"to {MOST_STATES}. Start from the template."
        )
    cells: dict[str, list[str | float | None]] = {}
    for column in table.columns:
        spec = _spec_of(column)
        if spec.name in cells:
            raise InputError(f"Column {quoted(column.name)} repeats {spec.name}. Remove one.")
        cells[spec.name] = _cells(column, spec)
    states = []
    for index in range(len(table)):
        row = {name: values[index] for name, values in cells.items() if values[index] is not None}
        try:
            states.append(State.checked(row, lambda spec: spec.name))
        except InputError as error:
            place = f"Row {table.row_in_file(index)} of {quoted(table.name)}"
            raise InputError(f"{place}, {error}") from None
    return tuple(states)


def _from_histogram(table: Table) -> tuple[State, ...]:
    """Return a state for each temperature of a table that holds nothing but the time at each."""
    is_as_template = all(map(_known_spec, table.columns))
    in_hours = any(column.unit == "h" for column in table.columns)
    hours = hours_in(table) if in_hours or not is_as_template else None
    if hours is None or hours.further_columns or len(hours.amount) > MOST_STATES:
        return ()
    if roles.JUNCTION.fit(hours.temperature) == Fit.ELSEWHERE:
        raise InputError(
            f"Column {quoted(hours.temperature.name)} is not the junction's temperature. Add the "
            "part's own heating to it, and name it Tj."
        )
    return tuple(
        State.checked(
            {"name": f"{number(celsius)} °C", "time_fraction": part, "temperature_c": celsius},
            lambda spec: spec.ask.label,
        )
        for part, celsius in zip(
            (hours.amount / hours.amount.sum()).tolist(), hours.temperature_c.tolist(), strict=True
        )
    )


def _known_spec(column: Column) -> Spec | None:
    name = re.sub(r" (percent|pct)$", "", words(column.name))
    known = specs(State).values()
    return next((s for s in known if name in map(words, (s.name, s.title, s.ask.label))), None)


def _spec_of(column: Column) -> Spec:
    """An unknown column is refused: a misspelt peak that is passed over would lengthen the life."""
    if spec := _known_spec(column):
        return spec
    raise InputError(
        f"Column {quoted(column.name)} is not one of an operating state. Remove it, or name it one "
        f"of {listed(list(State.model_fields), 20)}."
    )


def _cells(column: Column, spec: Spec) -> list[str | float | None]:
    if spec.kind == "text" and column.is_text:
        return [text and text[:60] for text in pa.chunked_array(column.data).to_pylist()]
    values = [None if math.isnan(value) else float(value) for value in column.numbers()]
    if spec.kind == "text":
        return [None if value is None else f"{value:g}" for value in values]
    in_percent = spec.ask.unit == "%" and re.search("%|percent|pct", f"{column.name}{column.unit}")
    return [value / 100 if value and in_percent else value for value in values]
