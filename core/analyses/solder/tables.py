"""A result as tables, for the page and for download."""

import calendar
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .cycles import DAY_S
from .result import Result

_MONTH_STARTS = np.cumsum([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30])  # days; a year has 365
_MONTHS_FROM_DAYS = 56


def cycles_table(result: Result, most: int | None = None) -> pd.DataFrame:
    """Return the cycles, the most damaging first."""
    wear = result.wear
    order = wear.worst(most or len(wear.cycles))
    cycles, damage = wear.cycles[order], wear.per_cycle[order]
    table = pd.DataFrame(
        {
            "peak_time_s": cycles.peak_time_s,
            "delta_t_k": cycles.swing_k,
            "t_max_c": wear.top_c[order],
            "length_s": DAY_S / cycles.per_day,
            "count": cycles.count,
            "cycles_to_failure": cycles.count / damage,
            "damage_share": damage / wear.damage,
        }
    )
    return table if result.mission.series else table.drop(columns="peak_time_s")


def period_of(result: Result) -> str | None:
    """Return the part of the mission by which its damage is told, if it has such parts."""
    if result.mission.series is None:
        return "season" if result.inputs.source == "seasons" else None
    days = result.mission.duration_s / DAY_S
    return "month" if days >= _MONTHS_FROM_DAYS else "day" if days >= 2 else None


def damage_by_period(result: Result) -> pd.DataFrame:
    """Return each season's, month's or day's share of the damage. A cycle counts at its peak."""
    wear, period = result.wear, period_of(result)
    shares: NDArray[Any] = wear.per_cycle / wear.damage
    day = wear.cycles.peak_time_s / DAY_S
    days = np.arange(np.ceil(result.mission.duration_s / DAY_S))
    if period == "season":
        names = [season.name or str(row) for row, season in enumerate(result.inputs.seasons, 1)]
    elif period == "day":
        names = [str(number + 1) for number in range(len(days))]
        shares = np.bincount(day.astype(np.intp), shares, len(days))
    else:
        start = result.mission.series and result.mission.series.start
        first = _MONTH_STARTS[start.month - 1] + start.day - 1 + start.hour / 24 if start else 0
        of_cycle, of_day = (
            np.searchsorted(_MONTH_STARTS, (first + days_in) % 365, side="right") - 1
            for days_in in (day, days)
        )
        months = list(dict.fromkeys([*of_day, *of_cycle]))
        names = [calendar.month_abbr[m + 1] if start else str(m + 1) for m in months]
        shares = np.bincount(of_cycle, shares, 12)[months]
    return pd.DataFrame({period: names, "damage_share": shares})
