"""A file of counts against swing as a mission."""

from dataclasses import replace
from typing import Annotated, Literal

import numpy as np

from ..fields import Ask, Form, When, specs
from ..messages import InputError, Note, quoted
from ..quantities import DAY_S, POSSIBLE_C, SECONDS_PER_YEAR, Floats, number
from ..readers import Table
from ..readers.histograms import CycleCounts, Period, cycles_in, hours_in
from .cycles import Cycles
from .load import Load

COUNTS_GROUP = "Table of counts"
PERIODS = {"day": "One day", "year": "One year", "life": "The whole life"}
_NO_LOSS = (When("source", ("power", "cycle", "seasons"), unless=True),)
_IN_FILE = "from the file"
_WIDEST_SWING_K = 400


class CountOptions(Form):
    """What a file of counts may leave open."""

    counts_per: Annotated[
        Literal["day", "year", "life"] | None,
        Ask("Period of the counts", "", COUNTS_GROUP, _NO_LOSS, PERIODS, _IN_FILE),
    ] = None
    """The whole life is the target life."""
    cycle_peak_c: Annotated[
        float | None,
        Ask("Peak temperature", "°C", COUNTS_GROUP, _NO_LOSS, blank=_IN_FILE, ge=-100, le=400),
    ] = None
    """The hottest point of every cycle, for a table that has no column of it."""
    cycle_on_time_s: Annotated[
        float | None,
        Ask("On-time", "s", COUNTS_GROUP, _NO_LOSS, blank=_IN_FILE, gt=0, le=SECONDS_PER_YEAR),
    ] = None
    """How long every cycle heats, for a table that has no column of it."""


def period_of(counts: CycleCounts, given: Period | None) -> Period:
    """Return what the counts are for, or ask."""
    if (period := counts.period or given) is None:
        raise InputError(
            f"Column {quoted(counts.column)} does not say whether it counts a day, a year or the "
            "whole life. Say which.",
            "counts_per",
        )
    return period


def counts_load(table: Table, inputs: CountOptions, source: str) -> Load | None:
    """Return the load of a table of counts, or None for a record.

    `source` is the analysis's own name for such a mission.
    """
    values = dict(inputs)
    is_chosen = values["source"] == source
    if not is_chosen and any(values[name] for name in ("column", "time_column", "step_s")):
        return None
    if (counts := cycles_in(table)) is None:
        if hours := hours_in(table):
            raise InputError(
                f"The file holds the time at each {quoted(hours.temperature.name)}, which shows no "
                "cycles. Give it to the qualification, or give counts against swing. If it is a "
                "record over time after all, choose its time column.",
                "time_column",
            )
        if is_chosen:
            raise InputError(
                "The file has no columns of swing and count. Name them so, or give the mission "
                "as a record.",
                "source",
            )
        refuse_count_options(inputs)
        return None
    for name, spec in specs(type(inputs)).items():
        is_ignored = spec.unmet(values | {"source": source}) and not spec.unmet(values)
        if is_ignored and values[name] and values[name] != spec.default:
            message = f"{spec.ask.label} has no effect on a table of counts. Leave it out."
            raise InputError(message, name)
    return _load(counts, inputs)


def refuse_count_options(inputs: CountOptions) -> None:
    """Refuse what only a file of counts can use."""
    for name in inputs.given(*CountOptions.model_fields):
        label = specs(CountOptions)[name].ask.label
        raise InputError(f"{label} has no effect without a file of counts. Leave it out.", name)


def _load(counts: CycleCounts, inputs: CountOptions) -> Load:
    period = period_of(counts, inputs.counts_per)
    if inputs.counts_per not in (None, period):
        message = f"Column {quoted(counts.column)} says that it counts {PERIODS[period].lower()}."
        raise InputError(f"{message} Rename it, or leave your choice out.", "counts_per")
    peak_c = _filled(counts, counts.peak_c, inputs, "cycle_peak_c", "peak temperature")
    on_s = _filled(counts, counts.on_s, inputs, "cycle_on_time_s", "on-time")
    count = counts.count * (SECONDS_PER_YEAR / DAY_S if period == "day" else 1)
    swing_k, longest_s = counts.swing_k, np.inf if period == "life" else SECONDS_PER_YEAR
    faults = {
        "an impossible swing": (swing_k < 0) | (swing_k > _WIDEST_SWING_K),
        "an impossible temperature": (peak_c > POSSIBLE_C[1]) | (peak_c - swing_k < POSSIBLE_C[0]),
        "no on-time": on_s <= 0,
        "more heating than fits into its period": (on_s * count > longest_s) | (count > 1e15),
    }
    for fault, rows in faults.items():
        if rows.any():
            row = f"The row with a swing of {number(swing_k[rows.argmax()])} K"
            raise InputError(f"{row} has {fault}. Check its values and their units.")
    note = Note("counts-period", f"The counts are for {PERIODS[period].lower()}.", period=period)
    cycles = Cycles.typed(swing_k, peak_c, on_s, count)
    load = Load.typed(counts.name, cycles, [*counts.notes, note])
    return replace(load, is_whole_life=period == "life")


def _filled(
    counts: CycleCounts, own: Floats | None, inputs: CountOptions, name: str, what: str
) -> Floats:
    given = getattr(inputs, name)
    if own is not None and given is not None:
        raise InputError(f"The table has its own {what}. Leave yours out.", name)
    if own is None and given is None:
        raise InputError(f"The table has no {what}. Add a column of it, or give one for all.", name)
    return np.full(len(counts.count), given, np.float64) if own is None else own


def for_a_year(load: Load, life_years: float) -> Load:
    """Return the load, with counts of the whole life spread over its years."""
    if not load.is_whole_life:
        return load
    cycles = load.cycles[:]
    return replace(
        load, cycles=replace(cycles, count=cycles.count / life_years), is_whole_life=False
    )
