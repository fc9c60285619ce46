"""A user's own readings of RDS(on) over time, and their fit against ln t."""

import math
import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...messages import Caution, InputError, listed, quoted
from ...quantities import Floats, duration, number, rows
from ...readers import Column, Table, TimeOptions
from ...readers.time_axis import time_axis
from ...readers.units import quantity_of, words
from .inputs import Inputs

CONFIDENCE = 0.9
_FEWEST = 4
_LARGEST_RISE = 20.0
_NAMED = r"rds|\br ?(ds|on)?\b|resist|ohm|ω|drift|shift|delta|δ|\bdr\b"
_A_RISE = r"drift|shift|delta|δ|\bdr\b|rise|change|increase"
_A_RATIO = r"norm|ratio|\br(ds)?( ?on)? r(ds)?( ?on)? ?0"
_READ_AS = {
    "resistance": "a resistance, against its first reading",
    "ratio": "R/R0",
    "fraction": "ΔR/R as a fraction",
    "percent": "ΔR/R in per cent",
}


class Line(NamedTuple):
    """ΔR/R = centre + slope·(ln t − log_centre) by least squares, with t in seconds."""

    centre: float
    slope: float
    log_centre: float
    centre_error: float  # both errors are times Student's t
    slope_error: float

    def at(self, log_s: ArrayLike) -> Floats:
        return self.centre + self.slope * (np.asarray(log_s, dtype=np.float64) - self.log_centre)

    def bound_at(self, log_s: ArrayLike) -> Floats:
        """Return the one-sided upper confidence bound of the line."""
        away = np.asarray(log_s, dtype=np.float64) - self.log_centre
        return self.at(log_s) + np.hypot(self.centre_error, self.slope_error * away)


@dataclass(frozen=True, eq=False)
class Readings:
    name: str
    column: str
    values: str  # how the column was read: one of the choices of `drift_values`
    time_s: Floats  # under stress, all positive and in order
    rise: Floats
    notes: tuple[str, ...]

    @cached_property
    def line(self) -> Line:
        from scipy.special import stdtrit  # noqa: PLC0415  SciPy is slow to load.

        x, n = np.log(self.time_s), len(self.time_s)
        away, centre = x - x.mean(), float(self.rise.mean())
        spread = float(away @ away)
        slope = float(away @ self.rise) / spread
        left = self.rise - centre - slope * away
        error = float(stdtrit(n - 2, CONFIDENCE)) * math.sqrt(left @ left / (n - 2))
        return Line(centre, slope, float(x.mean()), error / n**0.5, error / spread**0.5)

    @property
    def bends_upwards(self) -> bool:
        """Whether a square term in ln t is positive by three standard errors, and matters."""
        if len(np.unique(self.time_s)) < 6:
            return False
        away = np.log(self.time_s) - self.line.log_centre
        (square, *_), covariance = np.polyfit(away, self.rise, 2, cov=True)
        return bool(square > 3 * math.sqrt(covariance[0, 0]) and square * np.ptp(away) ** 2 > 4e-3)


def readings_from(table: Table, inputs: Inputs) -> Readings:
    """Take the readings from a table. Unlike a profile's, their time keeps its own zero."""
    axis = time_axis(table, TimeOptions(time_unit=inputs.drift_time_unit))
    if axis is None:
        raise InputError(
            f"No time column was found among {listed(table.names)}. Name it as in the template."
        )
    notes = [*table.notes, *axis.notes]
    column = _column(table, axis.columns, inputs.drift_column, notes)
    time_s, values = axis.seconds, column.numbers("drift_column")
    complete = np.isfinite(time_s) & np.isfinite(values)
    if missing := int((~complete).sum()):
        notes.append(f"{rows(missing)} of the drift file lack a value, and are left out.")
    order = np.argsort(time_s[complete], kind="stable")
    time_s, values = time_s[complete][order], values[complete][order]
    if len(time_s) and (len(axis.columns) > 1 or not table.column(axis.columns[0]).numeric):
        time_s = time_s - time_s[0]
        notes.append("The stress is taken to start at the first reading.")
    stressed = time_s > 0
    if len(np.unique(time_s[stressed])) < _FEWEST or time_s[-1] < 2 * time_s[stressed][0]:
        raise InputError(
            f"A fit against ln t needs readings at {_FEWEST} or more times after zero, the last at "
            "least twice the first. Add some, and count the time from the start of the stress."
        )
    kind = inputs.drift_values or _kind(column, values)
    if not inputs.drift_values:
        text = f"Column {quoted(column.name)} is read as {_READ_AS[kind]}."
        notes.append(Caution(text) if kind == "fraction" else text)
    if kind == "resistance" and stressed[0]:
        notes.append(
            Caution(
                f"The first reading is {duration(float(time_s[0]))} into the stress. Drift before "
                "it is not counted, so the life may be far too long. Add a row at time 0."
            )
        )
    rise = _rise(column, values, kind)
    return Readings(table.name, column.name, kind, time_s[stressed], rise[stressed], tuple(notes))


def _column(table: Table, taken: tuple[str, ...], chosen: str | None, notes: list[str]) -> Column:
    if chosen in taken:
        raise InputError(f"Column {quoted(chosen)} is the time. Choose another.", "drift_column")
    if chosen:
        return table.column(chosen, "drift_column")
    others = [c for c in table.columns if c.name not in taken and not quantity_of(c.name, c.unit)]
    named = [column for column in others if re.search(_NAMED, words(column.name))]
    if len(found := named or others) != 1:
        raise InputError(
            f"No single column of RDS(on) was found among {listed(table.names)}. Choose one.",
            "drift_column",
        )
    if not named:
        notes.append(Caution(f"Column {quoted(found[0].name)} is taken as RDS(on)."))
    return found[0]


def _kind(column: Column, values: Floats) -> str:
    name = words(column.name)
    percent = re.search("%|percent|pct", f"{column.name}{column.unit}".lower())
    if re.search(_A_RISE, name) or (percent and values[0] < 50):
        if re.search("ohm|ω", name) or (not percent and np.abs(values).max() > 0.5):
            raise InputError(
                f"Column {quoted(column.name)} is a rise, but not plainly a fraction or in per "
                "cent. Say what its values are, or give RDS(on) itself.",
                "drift_values",
            )
        return "percent" if percent else "fraction"
    return "ratio" if re.search(_A_RATIO, name) and 0.5 < values[0] < 2 else "resistance"


def _rise(column: Column, values: Floats, kind: str) -> Floats:
    scale = {"resistance": float(values[0]), "percent": 100.0}.get(kind, 1.0)
    offset = 1 if kind in ("resistance", "ratio") else 0
    possible = (values > (offset - 1) * scale) & (values <= (offset + _LARGEST_RISE) * scale)
    if not possible.all():
        raise InputError(
            f"Column {quoted(column.name)} has {number(float(values[~possible][0]))}, which is "
            f"impossible for {_READ_AS[kind]}. Correct it, or say what the values are.",
            "drift_values",
        )
    return values / scale - offset
