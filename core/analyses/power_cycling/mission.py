"""From the inputs and a file to counted cycles. This is the slow step, and no model enters it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...messages import Caution, InputError
from ...mission.cycles import Cycles, count_cycles
from ...mission.examples import EXAMPLES, example_columns
from ...mission.sampling import even_step_s, last_hold_s, median_step_s
from ...mission.thermal import foster_response
from ...mission.thinning import envelope
from ...quantities import SECONDS_PER_YEAR, Floats, duration, number, share
from ...readers import Role, Series, Table, Wanted, series_from, table_from_columns
from ...readers.dirt import find_spikes
from ...readers.guess import Fit, best_fit
from .inputs import POSSIBLE_C, MissionInputs

_ELSEWHERE = r"amb|air|cool|water|case|sink|inlet|outlet|dew|room|outside"
JUNCTION = Role(
    "junction temperature",
    "temperature",
    r"\bt ?v?j|junction|sperrschicht|接合|结温",
    _ELSEWHERE,
    POSSIBLE_C,
)
# A measured loss may dip just below zero.
LOSS = Role(
    "power loss",
    "power",
    r"loss|dissipat|verlust|\bp ?(v|tot|total|diss)\b|損失|损耗",
    possible=(-1, 1e7),
)
COOLANT = Role(
    "coolant temperature",
    "temperature",
    r"cool|water|fluid|inlet|kühl|amb|sink|冷却",
    possible=POSSIBLE_C,
    only_exact=True,
)
_USUAL_RATING_C = (-55, 175)
_DEFAULTS = MissionInputs()


@dataclass(frozen=True, eq=False)
class Heating:
    """A junction temperature in its two parts, so that the power can be scaled."""

    time_s: Floats
    coolant_c: Floats | float
    rise_k: Floats
    period_s: float | None

    def tj_c(self, power_scale: float = 1.0) -> Floats:
        return self.coolant_c + power_scale * self.rise_k

    def count(self, power_scale: float = 1.0) -> Cycles:
        repeating = self.period_s is not None
        tj_c = self.tj_c(power_scale)
        return count_cycles(self.time_s, tj_c, repeating=repeating, period_s=self.period_s)


@dataclass(frozen=True, eq=False)
class Profile:
    """The record behind the cycles."""

    series: Series
    step_s: float  # the usual one
    trace_time_s: Floats  # thinned for drawing
    trace_tj_c: Floats
    heating: Heating | None

    @cached_property
    def spikes(self) -> NDArray[np.intp]:
        """The rows that jump out alone, between steps of the usual length."""
        time_s, values = self.series.time_s, self.series.values[0]
        at = find_spikes(values, float(np.ptp(values if self.heating else self.trace_tj_c)))
        across_s = time_s.take(at + 1, mode="clip") - time_s.take(at - 1, mode="clip")
        return np.extract(across_s < 4 * self.step_s, at)


@dataclass(frozen=True, eq=False)
class Mission:
    """The cycles of one pass."""

    name: str
    cycles: Cycles
    duration_s: float
    tj_min_c: float
    tj_max_c: float
    notes: tuple[str, ...]
    profile: Profile | None = None


def example_table(name: str) -> Table:
    """Return a synthetic example as if it had been read from a file."""
    return table_from_columns(example_columns(name), EXAMPLES[name].title)


def likely_source(table: Table, chosen: str) -> str:
    """Return what a new file holds: what the user chose, unless it plainly holds the other."""
    roles = {"temperature": JUNCTION, "power": LOSS}
    fit = {source: best_fit(table, role) for source, role in roles.items()}
    other = "power" if chosen == "temperature" else "temperature"
    return other if fit[other] >= Fit.SAME_QUANTITY and fit[chosen] <= Fit.ELSEWHERE else chosen


def guesses(mission: Mission) -> dict[str, str]:
    """Return what the reader settled on, by the name of the input that would override it."""
    if mission.profile is None:
        return {}
    series = mission.profile.series
    unit = "power_unit" if mission.profile.heating else "temperature_unit"
    return {
        "time_column": " + ".join(series.time_columns),
        "step_s": number(mission.profile.step_s),
        **dict(zip(("column", "coolant_column"), series.columns, strict=False)),
        **dict(zip((unit, "coolant_unit"), series.units, strict=False)),
    }


def prepare(inputs: MissionInputs, table: Table | None = None) -> Mission:
    """Count the cycles of a file, an example or a typed table."""
    if inputs.source == "cycles":
        if table is not None:
            raise InputError("A table of load cycles takes no file. Leave one out.", "source")
        return _from_load_cycles(inputs)
    if inputs.example:
        if table is not None:
            raise InputError("Give a file or an example, not both.", "example")
        table = example_table(inputs.example)
    if table is None:
        raise InputError("Give a file with the mission profile, or choose an example.", "example")
    return _from_profile(inputs, table)


def _from_load_cycles(inputs: MissionInputs) -> Mission:
    rows = [(c.swing_k, c.tj_max_c, c.t_on_s, c.cycles_per_year) for c in inputs.load_cycles]
    swing_k, top_c, t_on_s, count = np.array(rows).T
    cycles = Cycles(top_c - swing_k, top_c, t_on_s, count, np.full(len(rows), np.nan))
    low_c, high_c = float(cycles.tj_min_c.min()), float(top_c.max())
    notes = _beyond_rating(low_c, high_c)
    if inputs.load_cycles == _DEFAULTS.load_cycles:
        notes.append(Caution("These load cycles are illustrative. Enter your own."))
    return Mission("Load cycles", cycles[count > 0], SECONDS_PER_YEAR, low_c, high_c, tuple(notes))


def _from_profile(inputs: MissionInputs, table: Table) -> Mission:
    notes: list[str] = ["The example is synthetic."] if inputs.example else []
    heating = None
    if inputs.source == "power":
        series, heating = _heating(inputs, table, notes)
        time_s, tj_c = heating.time_s, heating.tj_c()
    else:
        wanted = Wanted(
            JUNCTION,
            inputs.column,
            inputs.temperature_unit,
            "column",
            "temperature_unit",
            inputs.drop_spikes,
        )
        series = series_from(table, inputs, wanted)
        time_s, tj_c = series.time_s, series.values[0]

    shown = envelope(tj_c)
    low_c, high_c = float(tj_c[shown].min()), float(tj_c[shown].max())
    if high_c > POSSIBLE_C[1]:
        raise InputError(
            f"The junction would reach {number(high_c)} °C. Check that the column is the loss of "
            "one chip, not the converter's output, and check its unit and the Foster network.",
            "column",
            "power_unit",
            "foster",
        )
    cycles = (
        heating.count() if heating else count_cycles(time_s, tj_c, repeating=not inputs.one_off)
    )
    profile = Profile(series, median_step_s(series.time_s), time_s[shown], tj_c[shown], heating)
    notes += [*series.notes, *_beyond_rating(low_c, high_c), *_about_the_ends(inputs, profile)]
    duration_s = float(series.time_s[-1])
    return Mission(table.name, cycles, duration_s, low_c, high_c, tuple(notes), profile)


def _heating(inputs: MissionInputs, table: Table, notes: list[str]) -> tuple[Series, Heating]:
    wanted = [
        Wanted(LOSS, inputs.column, inputs.power_unit, "column", "power_unit", inputs.drop_spikes)
    ]
    if inputs.coolant_c is None:
        settings = "coolant_column", "coolant_unit"
        wanted.append(Wanted(COOLANT, inputs.coolant_column, inputs.coolant_unit, *settings))
    try:
        series = series_from(table, inputs, *wanted)
    except InputError as error:
        if error.settings != ("coolant_column",):
            raise
        message = f"{error} Or give a constant coolant temperature."
        raise InputError(message, "coolant_column", "coolant_c") from None

    r, tau = zip(*((term.r_k_per_w, term.tau_s) for term in inputs.foster), strict=True)
    response = foster_response(
        series.time_s, series.values[0], r, tau, repeating=not inputs.one_off
    )
    coolant_c: Floats | float
    if inputs.coolant_c is not None:
        coolant_c = inputs.coolant_c
    elif np.ptp(series.values[1]) == 0:
        coolant_c = float(series.values[1][0])
    else:
        coolant_c = np.interp(response.time_s, series.time_s, series.values[1])
    if inputs.foster == _DEFAULTS.foster and not inputs.example:
        notes.append(Caution("The Foster network is illustrative. Enter that of your part."))
    notes.append(
        "Each power holds until the next row. The junction starts "
        + ("at the coolant's temperature." if inputs.one_off else "in its periodic steady state.")
    )
    return series, Heating(response.time_s, coolant_c, response.rise_k, response.period_s)


def _beyond_rating(low_c: float, high_c: float) -> list[str]:
    coldest_c, hottest_c = _USUAL_RATING_C
    return [
        Caution(
            f"The junction reaches {number(value_c)} °C, outside the usual rating of {coldest_c} "
            f"to {hottest_c} °C. Check the data: a part may fail there at once, whatever its wear."
        )
        for value_c in ([low_c] * (low_c < coldest_c) + [high_c] * (high_c > hottest_c))
    ]


def _about_the_ends(inputs: MissionInputs, profile: Profile) -> list[str]:
    """Say where the way in which a record is joined to itself matters."""
    time_s, values = profile.series.time_s, profile.series.values[0]
    if inputs.one_off:
        return ["The record is counted once, with half cycles. The life assumes more of its kind."]
    notes: list[str] = []
    step_s = even_step_s(time_s)
    if step_s and last_hold_s(time_s, values) > 0.01 * time_s[-1]:
        notes.append(
            f"A pass lasts from the first row to the last. If the last row stands for another "
            f"{duration(step_s)}, the life is {share(step_s / time_s[-1])} longer."
        )
    if profile.heating:
        if not step_s and values[-1] not in (values[0], values[-2]):
            text = (
                "The steps are uneven, so the last row only marks the end and its power is unused."
            )
            notes.append(Caution(text + " Add a row to say how long it lasts."))
        return notes
    jump_k, steepest_k = abs(values[-1] - values[0]), np.abs(np.diff(values[:100_000])).max()
    if jump_k > max(0.25 * np.ptp(profile.trace_tj_c), 2 * steepest_k):
        text = f"The record ends {number(jump_k)} K from where it starts, and repeats by a jump."
        notes.append(Caution(text + " Record a whole period, or count it as one-off."))
    return notes
