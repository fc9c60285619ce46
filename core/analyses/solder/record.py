"""From a file to the temperature of the joint over time."""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...messages import Caution, InputError, quoted
from ...mission.sampling import even_step_s, last_hold_s, median_step_s
from ...mission.thermal import foster_response
from ...mission.thinning import envelope
from ...quantities import Floats, duration, number, share
from ...readers import Role, Series, Table, Wanted, series_from
from ...readers.guess import Fit, best_fit
from ...readers.units import words
from ..power_cycling.inputs import POSSIBLE_C, FosterTerm
from ..power_cycling.mission import COOLANT, JUNCTION, LOSS
from .cycles import DAY_S
from .mission_inputs import MissionInputs
from .self_heating import daily_stretches, heated, stretches_of

_WEATHER = r"dry bulb(?! source| uncert)|\bt ?2m\b|temp air"
_PLAIN = r"^temp(erature)?( [ckf]| \d+)?$"
_OUTDOORS = rf"{_WEATHER}|amb|\bair\b|outside|outdoor"
AMBIENT = Role("ambient temperature", "temperature", f"{_OUTDOORS}|{_PLAIN}", "dew", POSSIBLE_C)
JOINT = Role(
    "joint or case temperature",
    "temperature",
    r"solder|board|pcb|case|base ?plate|^t ?c\b",
    r"amb|\bair\b|cool|water|dew|room|outside|\bt ?v?j|junction",
    POSSIBLE_C,
)
SUN = Role(
    "irradiance", "irradiance", r"^ghi( w m 2| w m2)?$|^g h$|^(poa )?irradiance", only_exact=True
)
_DEFAULTS = MissionInputs()


class Trace(NamedTuple):
    """A temperature over time, thinned for drawing."""

    time_s: Floats
    temperature_c: Floats

    @classmethod
    def of(cls, time_s: Floats, temperature_c: Floats) -> "Trace":
        shown = envelope(temperature_c)
        return cls(time_s[shown], temperature_c[shown])


@dataclass(frozen=True, eq=False)
class Record:
    """The temperature that wears the joint, and those that are drawn with it."""

    series: Series
    time_s: Floats
    temperature_c: Floats
    period_s: float
    traces: dict[str, Trace]
    notes: list[str]


def place_of(inputs: MissionInputs) -> str:
    """Return what the temperature that sets the life is called."""
    return "Joint" if inputs.joint == "board" else "Case"


def likely_source(table: Table, chosen: str) -> str:
    """Return what a new file holds: what the user chose, unless it plainly holds the other."""
    named = {
        "power": best_fit(table, LOSS) == Fit.NAMED,
        "temperature": Fit.NAMED in (best_fit(table, JOINT), best_fit(table, AMBIENT)),
    }
    return chosen if named[chosen] else next((s for s in named if named[s]), chosen)


def _role(inputs: MissionInputs, table: Table) -> Role:
    if inputs.self_heating_k and best_fit(table, AMBIENT) == Fit.NAMED:
        if not inputs.column and best_fit(table, JOINT) == Fit.NAMED:
            raise InputError(
                "The file has both an ambient temperature and that of the board, which holds the "
                "self-heating already. Choose the column to add it to, or leave it out.",
                "column",
                "self_heating_k",
            )
        return AMBIENT
    if best_fit(table, JOINT) == Fit.NAMED:
        return JOINT
    return replace(JOINT, exact=f"{_WEATHER}|{_PLAIN}")


def from_temperature(inputs: MissionInputs, table: Table) -> Record:
    """Return a file's temperature, with the self-heating on top while the unit runs."""
    role = _role(inputs, table)
    wanted = [Wanted(role, inputs.column, inputs.temperature_unit, "column", "temperature_unit")]
    if inputs.self_heating_k and inputs.running == "column":  # Any unit will do for it.
        wanted.append(Wanted(SUN, inputs.running_column, "W/m2", "running_column"))
    series = series_from(table, inputs, *wanted)
    time_s, temperature_c = series.time_s, series.values[0]
    period_s, traces = _period_s(time_s), {}
    notes = [*series.notes, *_about_the_column(inputs, table, series), *_about_the_rows(series)]
    if inputs.self_heating_k:
        traces["Ambient"] = Trace.of(time_s, temperature_c)
        time_s, temperature_c = _with_self_heating(inputs, series, period_s, notes)
    traces = {place_of(inputs): Trace.of(time_s, temperature_c)} | traces
    return Record(series, time_s, temperature_c, period_s, traces, notes)


def _period_s(time_s: Floats) -> float:
    """A pass ends at the last row, or a step later if that completes a whole number of days."""
    last_s, step_s = float(time_s[-1]), median_step_s(time_s)
    whole_s = np.ceil(last_s / DAY_S - 1e-9) * DAY_S
    return float(whole_s) if 0 < whole_s - last_s <= 1.01 * step_s else last_s


def _with_self_heating(
    inputs: MissionInputs, series: Series, period_s: float, notes: list[str]
) -> tuple[Floats, Floats]:
    time_s, ambient_c = series.time_s, series.values[0]
    rise_k, hours = inputs.self_heating_k, inputs.running_hours_per_day
    never_stops = "The unit never stops, so self-heating raises the tops and not the swings."
    if inputs.running == "column":
        stretches = stretches_of(time_s, series.values[1], period_s)
        name = quoted(series.columns[1])
        if not len(stretches[0]):
            message = f"Column {name} is never above 0, so the unit never runs. Choose another."
            raise InputError(message, "running_column")
        running = min(float((stretches[1] - stretches[0]).sum()) / period_s, 1)
        when = f"while column {name} is above 2 % of its peak: {share(running)} of the time"
        notes += [Caution(never_stops)] * (running == 1)
    elif hours == 24:
        notes.append(never_stops)
        return time_s, ambient_c + rise_k
    else:
        warmest = inputs.running == "warmest"
        stretches = daily_stretches(time_s, ambient_c, period_s, hours, warmest=warmest)
        when = f"for {hours:g} h about the {inputs.running} time of each day"
    notes.append(f"The unit runs {when}. It is then {rise_k:g} K above the file's temperature.")
    return heated(time_s, ambient_c, period_s, stretches, rise_k)


def _about_the_column(inputs: MissionInputs, table: Table, series: Series) -> list[str]:
    name = words(series.columns[0])
    if re.search(JUNCTION.exact, name):
        return [
            Caution(
                f"Column {quoted(series.columns[0])} seems to be a junction temperature. The "
                "solder swings less, so its life may be far longer."
            )
        ]
    weather = re.search(_PLAIN, name) and best_fit(table, SUN) == Fit.NAMED
    if not inputs.self_heating_k and (weather or re.search(_OUTDOORS, name)):
        return [Caution("This is an ambient temperature. Add the unit's self-heating to it.")]
    return []


def _about_the_rows(series: Series) -> list[str]:
    time_s, values = series.time_s, series.values[0]
    notes: list[str] = []
    step_s = median_step_s(time_s)
    if step_s >= 60:
        text = f"Rows are {duration(step_s)} apart. Faster cycles are not in the file."
        notes.append(
            Caution(text + " Daily ones may be cut short.") if step_s > DAY_S / 6 else text
        )
    jump_k, steepest_k = abs(values[-1] - values[0]), np.abs(np.diff(values[:100_000])).max()
    if jump_k > max(0.25 * np.ptp(values), 2 * steepest_k):
        text = f"The record ends {number(jump_k)} K from where it starts, and repeats by a jump."
        notes.append(Caution(text + " Record a whole period."))
    return notes


def networks(inputs: MissionInputs) -> dict[str, tuple[FosterTerm, ...]]:
    """Return the thermal impedances that are given, from the hottest place to the coolest."""
    own = {place_of(inputs): inputs.zth_case}
    if inputs.joint == "board":
        return own
    every = {"Junction": inputs.zth_junction, **own, "Solder corner": inputs.zth_corner}
    # The illustrative junction and corner belong to the illustrative case, not to the user's.
    foreign = (
        ()
        if inputs.zth_case == _DEFAULTS.zth_case
        else (_DEFAULTS.zth_junction, _DEFAULTS.zth_corner)
    )
    return {
        name: terms
        for name, terms in every.items()
        if name in own or (terms and terms not in foreign)
    }


def from_power(inputs: MissionInputs, table: Table) -> Record:
    """Return the temperatures that a power loss causes (Hunger and Bayerer, eq. 1 and 2)."""
    wanted = [Wanted(LOSS, inputs.column, inputs.power_unit, "column", "power_unit")]
    if inputs.coolant_c is None:
        if not inputs.coolant_column and best_fit(table, COOLANT) == Fit.NONE:
            message = "No column of coolant temperature was found. Choose one, or give a constant."
            raise InputError(message, "coolant_column", "coolant_c")
        settings = "coolant_column", "coolant_unit"
        wanted.append(Wanted(COOLANT, inputs.coolant_column, inputs.coolant_unit, *settings))
    series = series_from(table, inputs, *wanted)

    def warmed(terms: tuple[FosterTerm, ...]) -> tuple[Floats, Floats]:
        r, tau = zip(*((term.r_k_per_w, term.tau_s) for term in terms), strict=True)
        time_s, rise_k, _ = foster_response(series.time_s, series.values[0], r, tau)
        if inputs.coolant_c is None:
            return time_s, rise_k + np.interp(time_s, series.time_s, series.values[1])
        return time_s, rise_k + inputs.coolant_c

    time_s, case_c = warmed(inputs.zth_case)
    traces = {
        name: Trace.of(*((time_s, case_c) if terms == inputs.zth_case else warmed(terms)))
        for name, terms in networks(inputs).items()
    }
    notes = [*series.notes, "Each power holds until the next row, in the periodic steady state."]
    if inputs.zth_case == _DEFAULTS.zth_case and not inputs.example:
        notes.append(Caution("The thermal impedance is illustrative. Enter that of your part."))
    if inputs.joint == "substrate" and len(traces) < 3:
        notes.append("Junction and solder corner are drawn once you enter their own impedances.")
    spans_k = [float(np.ptp(trace.temperature_c)) for trace in traces.values()]
    if spans_k != sorted(spans_k, reverse=True):
        text = "The junction should swing most and the solder corner least, and here they do not."
        notes.append(Caution(text + " Check that each impedance runs all the way to the coolant."))
    step_s, power_w = even_step_s(series.time_s), series.values[0]
    if not step_s and power_w[-1] not in (power_w[0], power_w[-2]):
        notes.append(
            Caution("With uneven steps the last row only marks the end. Add one after it.")
        )
    period_s = float(series.time_s[-1]) + last_hold_s(series.time_s, power_w)
    return Record(series, time_s, case_c, period_s, traces, notes)
