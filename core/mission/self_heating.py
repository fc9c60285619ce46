"""Adding a unit's own heat to the ambient temperature, for as long as it runs."""

import numpy as np

from ..messages import InputError
from ..quantities import DAY_S, SECONDS_PER_YEAR, Floats, duration

RUNS_ABOVE = 0.02  # of a column's peak, so that a sensor's offset at night is not running
_SLOTS_A_DAY = 96
_LONGEST_S = 200 * SECONDS_PER_YEAR


def daily_stretches(
    time_s: Floats, ambient_c: Floats, period_s: float, hours: float, *, warmest: bool
) -> tuple[Floats, Floats]:
    """Return when a unit starts and stops if it runs about the warmest or coldest time of day.

    That time comes from the record's mean day, so it needs no clock and no time zone. There is one
    pair of times a day, and they reach beyond both ends of the record.
    """
    if not DAY_S <= period_s <= _LONGEST_S:
        raise InputError(
            f"The record lasts {duration(period_s)}, and running once a day needs from one day to "
            "200 years. Check its time unit, or name a column that shows when the unit runs.",
            "time_unit",
            "running",
        )
    slots_s = np.arange(_SLOTS_A_DAY) * DAY_S / _SLOTS_A_DAY
    days_s = np.arange(period_s // DAY_S) * DAY_S
    mean_day_c = np.interp(days_s[:, None] + slots_s, time_s, ambient_c).mean(axis=0)
    middle_s = slots_s[mean_day_c.argmax() if warmest else mean_day_c.argmin()]
    starts_s = middle_s - hours * 1800 + np.arange(-1, len(days_s) + 2) * DAY_S
    return starts_s, starts_s + hours * 3600


def stretches_of(time_s: Floats, signal: Floats, period_s: float) -> tuple[Floats, Floats]:
    """Return when a unit starts and stops, by a column whose values hold until the next row.

    The unit runs while the signal is above 2 % of its peak.
    """
    runs = signal > RUNS_ABOVE * max(signal.max(), 0)
    changes = np.flatnonzero(np.diff(np.r_[False, runs, False]))
    edges_s = np.r_[time_s, period_s + 1][changes]
    return edges_s[::2], edges_s[1::2]


def heated(
    time_s: Floats,
    ambient_c: Floats,
    period_s: float,
    stretches: tuple[Floats, Floats],
    rise_k: float,
) -> tuple[Floats, Floats]:
    """Add a unit's own heat to the ambient temperature, as a step at every start and stop."""
    edges_s = np.column_stack(stretches).ravel()
    inside_s = edges_s[(edges_s > 0) & (edges_s < period_s)]
    # Each edge gets two samples, one from just before it, so that it is a step at any sampling.
    at_s = np.r_[np.nextafter(inside_s, 0), inside_s, time_s]
    order = np.argsort(at_s, kind="stable")
    around_c = np.interp(
        at_s[: -len(time_s)], np.r_[time_s, period_s], np.r_[ambient_c, ambient_c[0]]
    )
    runs = np.searchsorted(edges_s, at_s, side="right") % 2
    return at_s[order], (np.r_[around_c, ambient_c] + rise_k * runs)[order]
