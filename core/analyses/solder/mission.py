"""From the inputs and a file to cycles. This is the slow step, and no lifetime model enters it."""

from dataclasses import dataclass, field

import numpy as np

from ...messages import Caution, InputError
from ...mission.sampling import median_step_s
from ...quantities import SECONDS_PER_YEAR, number, share
from ...readers import Series, Table
from .cycles import DAY_S, SolderCycles, cycles_in
from .examples import example_table
from .mission_inputs import MissionInputs
from .record import Trace, from_power, from_temperature

_DEFAULTS = MissionInputs()


@dataclass(frozen=True, eq=False)
class Mission:
    """The cycles of one pass: a record, or a year of typed cycles."""

    name: str
    cycles: SolderCycles
    duration_s: float
    bottom_c: float
    top_c: float
    notes: tuple[str, ...]
    series: Series | None = None
    traces: dict[str, Trace] = field(default_factory=dict)


def prepare(inputs: MissionInputs, table: Table | None = None) -> Mission:
    """Return the cycles of a file, an example or typed values. The source must be named."""
    if inputs.source in ("cycle", "seasons"):
        if table is not None:
            raise InputError("Typed cycles take no file. Leave one out.", "source")
        return _typed(inputs)
    if inputs.example:
        if table is not None:
            raise InputError("Give a file or the example, not both.", "example")
        table = example_table(inputs)
    if table is None:
        raise InputError("Give a file with the mission, or use the example.", "example")
    record = (from_power if inputs.source == "power" else from_temperature)(inputs, table)
    return Mission(
        table.name,
        cycles_in(record.time_s, record.temperature_c, record.period_s),
        record.period_s,
        float(record.temperature_c.min()),
        float(record.temperature_c.max()),
        (*["The example is synthetic."] * inputs.example, *record.notes),
        record.series,
        record.traces,
    )


def _typed(inputs: MissionInputs) -> Mission:
    notes: list[str] = []
    name, rows = "One cycle", [(1.0, inputs.delta_t_k, inputs.t_max_c, inputs.cycles_per_day)]
    if inputs.source == "seasons":
        name = "Seasons"
        rows = [(s.share, s.delta_t_k, s.t_max_c, s.cycles_per_day) for s in inputs.seasons]
        if inputs.seasons == _DEFAULTS.seasons:
            notes.append(Caution("These seasons are illustrative. Enter your own."))
        if (rest := 1 - sum(row[0] for row in rows)) > 0.005:
            notes.append(Caution(f"The seasons leave {share(rest)} of the year without cycles."))
        notes.append("The one swing a year from the coldest season to the hottest is not counted.")
    part, swing_k, top_c, per_day = np.array(rows, dtype=np.float64).T
    if rise_k := inputs.self_heating_k:
        swing_k, top_c = swing_k + rise_k, top_c + rise_k
        notes.append(f"Self-heating adds {rise_k:g} K to the swing and to the top.")
    count = part * per_day * SECONDS_PER_YEAR / DAY_S
    cycles = SolderCycles(swing_k, top_c, per_day, count, np.full(len(rows), np.nan))
    lived = part > 0 if part.any() else part == 0
    bottom, top = float((top_c - swing_k)[lived].min()), float(top_c[lived].max())
    return Mission(name, cycles, SECONDS_PER_YEAR, bottom, top, tuple(notes))


def guesses(inputs: MissionInputs, mission: Mission) -> dict[str, str]:
    """Return what the reader settled on, by the name of the input that would override it."""
    if (series := mission.series) is None:
        return {}
    columns, units = ("column", "running_column"), ["temperature_unit"]
    if inputs.source == "power":
        columns, units = ("column", "coolant_column"), ["power_unit", "coolant_unit"]
    return {
        "time_column": " + ".join(series.time_columns),
        "step_s": number(median_step_s(series.time_s)),
        **dict(zip(columns, series.columns, strict=False)),
        **dict(zip(units, series.units, strict=False)),
    }
