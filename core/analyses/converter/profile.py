"""From a log, typed states or the sunshine to the converter's load and its ambient temperature."""

import datetime as dt
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ...fields import specs
from ...messages import ANY_LIFE, Caution, Doubt, InputError, Note, quoted
from ...mission.inverter.renewables import panel_share
from ...mission.record import CoarseRows, Record, RecordOptions, read_record, table_or_example
from ...quantities import DAY_S, SECONDS_PER_YEAR, Floats, duration
from ...readers import Table, Wanted, roles, table_from_columns
from ...readers.converter_roles import INPUT_VOLTAGE, OUTPUT_CURRENT, OUTPUT_POWER, OUTPUT_VOLTAGE
from ...readers.guess import Fit, Role
from ...readers.units import UNITS, known_unit, quantity_of, unit_of
from .inputs import HeatingInputs

TEMPLATE = "time_s,load_current_a,ambient_c\n0,4,20\n21600,18,35\n43200,12,40\n64800,4,25\n"
# Solder follows the day. With six rows a day or fewer, even that swing is cut short.
_COARSE_ROWS = CoarseRows("the cycles between them", from_s=60, doubt_from_s=5 * 3600)
_FOR_BOTH_FILES = "gaps", "drop_spikes", "noise_gate_k"


class Weather(NamedTuple):
    """The air's temperature, on the clock of the load."""

    time_s: Floats
    air_c: Floats
    period_s: float


class Profile(NamedTuple):
    """One run of the load. Each row holds until its end."""

    name: str
    end_s: Floats
    output_a: Floats
    vin_v: Floats
    vout_v: Floats
    ambient: Floats | Weather
    notes: tuple[Note, ...] = ()
    record: Record | None = None


def example_table() -> Table:
    """Return a synthetic day: a load that peaks at noon, in air that peaks three hours later."""
    hours = np.arange(0, 24, 1 / 12)
    columns = {
        "time_s": 3600 * hours,
        "load_current_a": 5 + 17 * np.maximum(np.sin(np.pi * (hours - 6) / 12), 0),
        "ambient_c": 35 + 10 * np.sin(np.pi * (hours - 9) / 12),
    }
    return table_from_columns(columns, "A day's load (synthetic)")


def profile_from(inputs: HeatingInputs, table: Table | None, weather: Table | None) -> Profile:
    """Return the one mission that the inputs and the files describe."""
    given = {
        "log": table is not None or inputs.example,
        "states": bool(inputs.given("states").get("states")),
        "solar": bool(inputs.given("panel_w")),
    }
    if sum(given.values()) != 1 or not given.get(inputs.source or "", True):
        raise InputError(
            "Give one load: a log of output current or power, operating states, or a panel's "
            "rated power with the weather.",
            *("states", "panel_w", "example"),
        )
    if weather is not None and inputs.ambient_c is not None:
        raise InputError("Give the weather or a constant ambient, not both.", "ambient_c")
    if given["solar"]:
        return _solar(inputs, weather)
    if given["states"]:
        found = _typed(inputs, weather is not None)
    else:
        table = table_or_example(table, example_table() if inputs.example else None)
        found = _logged(inputs, table, weather is not None)
    return found if weather is None else _with_weather(found, inputs, weather)


def _constant(inputs: HeatingInputs, name: str) -> float:
    if (value := getattr(inputs, name)) is None:
        or_weather = ", or the weather" if name == "ambient_c" else ""
        label = specs(HeatingInputs)[name].ask.label.lower()
        what = "ambient temperature" if or_weather else label
        raise InputError(f"The mission has no {what}. Give it{or_weather}.", name)
    return float(value)


def _typed(inputs: HeatingInputs, has_weather: bool) -> Profile:
    def column(name: str) -> Floats:
        own = (getattr(state, name) for state in inputs.states)
        return np.array([_constant(inputs, name) if value is None else value for value in own])

    if has_weather and any(state.ambient_c is not None for state in inputs.states):
        raise InputError("Give the weather or the states' ambient, not both.", "states")
    ambient_c = np.empty(0) if has_weather else column("ambient_c")
    end_s = 3600 * np.cumsum(column("hours"))
    values = column("current_a"), column("vin_v"), column("vout_v")
    return Profile("Operating states", end_s, *values, ambient_c)


def _load_role(inputs: HeatingInputs, table: Table) -> Role:
    """Tell current from power. A unit that is given must not contradict the column's own."""
    by_quantity = {"current": OUTPUT_CURRENT, "power": OUTPUT_POWER}
    columns = [table.column(inputs.column, "column")] if inputs.column else table.columns
    stated = {
        quantity: own[0]
        for quantity, role in by_quantity.items()
        if (own := [c for c in columns if quantity_of(c.label, c.unit) == quantity])
        and (inputs.column or role.best_fit(own) > Fit.NONE)
    }
    if not inputs.load_unit:
        if not stated:
            raise InputError(
                f"No column of {quoted(table.name)} says that it is the output current or power. "
                "Choose the column and its unit.",
                "column",
                "load_unit",
            )
        return by_quantity[next(iter(stated))]
    told = UNITS[known_unit(inputs.load_unit) or "A"].quantity
    if stated and told not in stated:
        quantity, column = next(iter(stated.items()))
        unit = f" in {column.unit}" if unit_of(column.unit) else ""
        raise InputError(
            f"Column {quoted(column.name)} is a {quantity}{unit}, so it cannot be read in "
            f"{inputs.load_unit}: leave the unit out, or choose another column.",
            "load_unit",
            "column",
        )
    return by_quantity[told]


def _logged(inputs: HeatingInputs, table: Table, has_weather: bool) -> Profile:
    role, notes = _load_role(inputs, table), []
    wanted = [Wanted.by(role, inputs, "column", "load_unit")]
    further = {"vin_v": (INPUT_VOLTAGE, "vin_column"), "vout_v": (OUTPUT_VOLTAGE, "vout_column")}
    further |= {} if has_weather else {"ambient_c": (roles.AIR, "ambient_column")}
    for name, (own, setting) in further.items():
        is_typed, is_named = getattr(inputs, name) is not None, bool(getattr(inputs, setting))
        if is_typed and is_named:
            raise InputError(f"Give the {own.title} as a constant or a column.", name, setting)
        if is_typed and own.is_in(table):
            text = f"The log's {own.title} is not used, as you have typed one."
            notes.append(Caution("column-unused", text, setting=setting))
        elif is_named or own.is_in(table):
            unit = "temperature_unit" if name == "ambient_c" else ""
            wanted.append(Wanted.by(own, inputs, setting, unit, name))
    record = read_record(table, inputs, *wanted, coarse=_COARSE_ROWS, synthetic=inputs.example)
    end_s, read = _ends_s(record), record.series.by_setting()
    held = {
        name: read[setting][: len(end_s)]
        if setting in read
        else np.full(len(end_s), _constant(inputs, name))
        for name, (_, setting) in further.items()
    }
    load = read["column"][: len(end_s)]
    output_a = load / np.maximum(held["vout_v"], 1e-3) if role is OUTPUT_POWER else load
    values = output_a, held["vin_v"], held["vout_v"], held.get("ambient_c", np.empty(0))
    return Profile(table.name, end_s, *values, (*record.notes, *notes), record)


def _ends_s(record: Record) -> Floats:
    """With uneven steps the last row only marks the end."""
    ends_s = record.time_s[1:]
    return np.append(ends_s, record.period_s) if record.period_s > ends_s[-1] else ends_s


def _weather(inputs: HeatingInputs, table: Table, *more: Wanted) -> Record:
    air = Wanted.by(roles.AIR, inputs, "ambient_column", "temperature_unit")
    options = RecordOptions.checked({name: getattr(inputs, name) for name in _FOR_BOTH_FILES})
    return read_record(table, options, air, *more, coarse=_COARSE_ROWS)


def tried_here(notes: Iterable[Note], *inputs: str) -> Iterator[Note]:
    """Keep a doubt open if it would try other inputs than these, which a converter has too."""
    for note in notes:
        tries = note.tries.values() if isinstance(note, Doubt) else ()
        is_foreign = any(changes.keys() - inputs for changes in tries)
        yield note.reworded(note, tries={}, factors=ANY_LIFE) if is_foreign else note


def _about_the_weather(record: Record) -> list[Note]:
    notes = [*tried_here(record.notes, *_FOR_BOTH_FILES, "ambient_column", "temperature_unit")]
    if record.period_s < 0.9 * SECONDS_PER_YEAR:
        text = f"The weather covers {duration(record.period_s)}, which is taken to repeat all year."
        notes.append(Caution("part-of-a-year", text))
    return notes


def _since_midnight_s(start: dt.datetime | None) -> float:
    return 3600 * start.hour + 60 * start.minute + start.second if start else 0.0


def _with_weather(load: Profile, inputs: HeatingInputs, table: Table) -> Profile:
    record, start = _weather(inputs, table), load.record.series.start if load.record else None
    shift_s = _since_midnight_s(record.series.start) - _since_midnight_s(start)
    text = f"The load repeats through {quoted(table.name)}. It starts at "
    text += f"{start:%H:%M}" if start else "midnight"
    notes = [Note("load-repeats", f"{text} by that file's clock."), *_about_the_weather(record)]
    run_s = float(load.end_s[-1])
    if run_s > 2 * DAY_S:  # Its days would lie differently in another season.
        notes.append(Note("dates-unused", "The dates of the load and the weather are not matched."))
    weather = Weather(record.time_s + shift_s, record.series.values[0], record.period_s)
    return load._replace(ambient=weather, notes=(*load.notes, *notes))


def _solar(inputs: HeatingInputs, table: Table | None) -> Profile:
    if table is None:
        raise InputError("A panel needs the weather, with its sunshine. Give that file.", "panel_w")
    record = _weather(inputs, table, Wanted(roles.IRRADIANCE, column_setting="irradiance"))
    end_s = _ends_s(record)
    air_c, irradiance = (values[: len(end_s)] for values in record.series.values)
    vin_v, vout_v = (np.full(len(end_s), _constant(inputs, name)) for name in ("vin_v", "vout_v"))
    power_w = _constant(inputs, "panel_w") * np.maximum(panel_share(irradiance, air_c), 0)
    if not power_w.max() > 0.05 * _constant(inputs, "panel_w"):
        name = quoted(record.series.columns[1])
        raise InputError(f"Column {name} has hardly any sunshine. Put its unit into its name.")
    text = f"Column {quoted(record.series.columns[1])} is taken as falling on the panel."
    notes = (Note("columns-read", text), *_about_the_weather(record))
    return Profile(table.name, end_s, power_w / vout_v, vin_v, vout_v, air_c, notes, record)
