"""From dates and clock times to seconds: day against month, typical years, daylight saving."""

import datetime as dt
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from ..arrays import steps_where
from ..messages import Doubt, InputError, Note
from ..quantities import Floats
from .options import DATE_ORDERS, TimeOptions
from .stamps import NO_YEAR, Stamps

Ints = NDArray[np.int64]

_DAY_S = 86400
EPOCH = dt.datetime(1970, 1, 1)
# Between them, these change their clocks on the dates of Europe, North America and Australasia.
_ZONES = (
    "Europe/London",
    "Europe/Berlin",
    "Europe/Helsinki",
    "America/New_York",
    "Australia/Sydney",
    "Pacific/Auckland",
)


def seconds_of(
    stamps: Stamps, options: TimeOptions, notes: list[Note]
) -> tuple[Floats, dt.datetime | None]:
    """Return the seconds since a midnight, NaN where a stamp is missing, and that midnight."""
    if (absent := np.isnan(stamps.clock_s)).any():
        time_s, midnight = seconds_of(stamps[~absent], options, notes)
        with_missing = np.full(len(stamps), np.nan)
        with_missing[~absent] = time_s
        return with_missing, midnight
    if not stamps.has_dates:
        return _without_dates(stamps.clock_s, stamps.has_seconds, options, notes), None

    # Rows of one day share their date, so the calendar work is done once for each run of them.
    date, clock_s = stamps.date, stamps.clock_s
    starts = np.insert(steps_where(date, lambda steps: steps != 0), 0, 0)
    clock_steps_s = clock_s[starts[1:]] - clock_s[starts[1:] - 1]
    usual_s = None if len(starts) > len(date) / 2 else float(np.median(np.diff(clock_s[:1000])))
    days = _days(date[starts].astype(np.int64), clock_steps_s, usual_s, options, notes)
    time_s = shifted(clock_s, starts, (days - days[0]) * float(_DAY_S))
    has_year = abs(int(date[0])) // 10000 != NO_YEAR
    if has_year and not stamps.zoned:
        time_s = _without_clock_changes(time_s, int(days[0]), notes)
    is_dated = has_year and abs(days[0]) < 200 * 365
    return time_s, EPOCH + dt.timedelta(int(days[0])) if is_dated else None


def shifted(time_s: Floats, starts: NDArray[np.intp], shifts_s: Floats) -> Floats:
    """Return the times, plus each shift from its start up to the next. The first start is 0."""
    moved_s = np.repeat(shifts_s, np.diff(starts, append=len(time_s)))
    moved_s += time_s
    return moved_s


def _without_dates(
    clock_s: Floats, has_seconds: bool, options: TimeOptions, notes: list[Note]
) -> Floats:
    if not has_seconds:
        if options.time_unit == "s":
            return clock_s / 60
        notes.append(
            Doubt(
                "clock-guess",
                "Times such as 12:30 are read as hours and minutes.",
                "For minutes and seconds, set the time unit to s.",
                tries={"Read as minutes and seconds": {"time_unit": "s"}},
            )
        )
    steps_s = np.diff(clock_s, prepend=clock_s[:1])
    if (steps_s < 0).sum() > (steps_s > 0).sum():
        midnights = -np.cumsum(steps_s > _DAY_S / 2, dtype=np.int64)
    else:
        # Excel's mm:ss.0 format starts again on the hour, which must not pass for a night.
        midnights = np.cumsum(steps_s < -_DAY_S / 2, dtype=np.int64)
    if midnights.any():
        notes.append(
            Note(
                "midnights", "The times have no date: each pass through midnight starts a new day."
            )
        )
    return clock_s + _DAY_S * midnights.astype(np.float64)


def _day_numbers(year: Ints, month: Ints, day: Ints) -> Ints | None:
    """Return the days since 1970, or None if one of the dates does not exist."""
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1).astype("timedelta64[D]")
    exists = (month >= 1) & (month <= 12) & (days.astype("datetime64[M]") == months)
    return days.astype(np.int64) if exists.all() else None


def _reading(date: Ints, order: str) -> tuple[Ints, bool] | None:
    """Return the days in one order of day and month, and whether they form a typical year."""
    open_order = date < 0
    year, month, day = np.abs(date) // 10000, np.abs(date) // 100 % 100, np.abs(date) % 100
    if order == "dmy":
        month, day = np.where(open_order, (day, month), (month, day))
    elif order == "ymd":
        year, month, day = np.where(open_order, (month, day, year), (year, month, day))
    if (year == NO_YEAR).all():  # Each turn of the year starts the next.
        turns = np.cumsum(np.diff(month, prepend=month[0]) < -6)
        leap_day = (month == 2) & (day == 29)
        year = turns + (2000 - turns[leap_day][0] if leap_day.any() else 2001)
    year = np.where(year < 70, year + 2000, np.where(year < 100, year + 1900, year))
    days = _day_numbers(year, month, day)
    if days is None:
        return None

    # A typical year takes each month from another year. Its last stamp may be the next New Year.
    if len(np.unique(year)) > 1 and len(days) >= 365 and (np.diff(days) != 1).any():
        leap = ((month == 2) & (day == 29)).any()
        one_year = np.full_like(year, 2000 if leap else 2001)
        one_year[-1] += (month[-1], day[-1]) == (1, 1)
        typical = _day_numbers(one_year, month, day)
        if typical is not None and np.isin(np.diff(typical), (0, 1)).all():
            return typical, True
    return days, False


def _irregularity(steps_s: Floats, usual_s: float | None) -> tuple[int, int]:
    """Count the steps against the direction of the series, then those unlike its usual step."""
    if not steps_s.size:
        return 0, 0
    if usual_s is None:
        usual_s = float(np.median(steps_s))
    against = min((steps_s < 0).sum(), (steps_s > 0).sum())
    # Months differ in length by a tenth, and a night without records is no irregularity.
    unlike = np.abs(steps_s - usual_s) > max(0.11 * abs(usual_s), 0.99 * _DAY_S)
    return int(against), int(unlike.sum())


def _days(
    date: Ints,
    clock_steps_s: Floats,
    usual_s: float | None,
    options: TimeOptions,
    notes: list[Note],
) -> Ints:
    """Return the day of each run of rows, in the order of day and month that is most regular.

    `clock_steps_s` is the step of the clock from each run to the next, and `usual_s` the step
    within runs, if most rows have one.
    """
    open_order = bool((date < 0).any())
    orders = [options.date_order] if options.date_order else ["dmy", "mdy"][: 1 + open_order]
    if not options.date_order and open_order and (-date).max() < 100 * 10000:  # two-digit years
        orders.append("ymd")
    readings = {name: read for name in orders if (read := _reading(date, name))}
    if not readings:
        tried = " or ".join(DATE_ORDERS[name] for name in orders)
        raise InputError(
            f"The time column has dates that do not exist{f' when read {tried}' * open_order}. "
            "Correct them, or set the date order.",
            "date_order",
        )
    scores = {
        name: _irregularity(np.diff(days) * _DAY_S + clock_steps_s, usual_s)
        for name, (days, _) in readings.items()
    }
    best = [name for name, score in scores.items() if score == min(scores.values())]
    if len({np.diff(readings[name][0]).tobytes() for name in best}) > 1:
        raise InputError(
            f"The dates make an equally regular series {' and '.join(DATE_ORDERS[n] for n in best)}"
            ", with different lengths. Set the date order.",
            "date_order",
        )
    days, typical = readings[best[0]]
    if open_order and len(days) > 1:
        notes.append(Note("date-order", f"Dates are read {DATE_ORDERS[best[0]]}.", order=best[0]))
    if typical:
        notes.append(
            Note(
                "typical-year",
                "This is a typical year: its months are joined into one year, in file order.",
            )
        )
    return days


def _without_clock_changes(time_s: Floats, first_day: int, notes: list[Note]) -> Floats:
    """Take out each jump of an hour that falls on a change of daylight-saving time."""
    if len(time_s) < 3:
        return time_s
    steps_s = np.diff(time_s[:1000])
    usual_s = float(np.median(steps_s[steps_s != 0])) if steps_s.any() else 1.0
    slack_s = min(abs(usual_s) / 2, 60)
    jumps = steps_where(time_s, lambda steps_s: abs(abs(steps_s - usual_s) - 3600) <= slack_s)
    changes = {}
    for row in jumps[:10_000]:
        before_s, after_s = time_s[row - 1 : row + 1]
        shift_s = 3600 if after_s - before_s > usual_s else -3600
        seconds = (before_s, after_s) if usual_s > 0 else (after_s, before_s)
        if _clocks_change(first_day, *seconds, shift_s * int(np.sign(usual_s))):
            changes[row] = shift_s
    if not changes:
        return time_s
    text = f"Daylight-saving changes of the clock are undone: {len(changes)}."
    notes.append(Note("daylight-saving", text, changes=len(changes)))
    return shifted(time_s, np.array([0, *changes]), -np.cumsum([0.0, *changes.values()]))


def _clocks_change(first_day: int, earlier_s: float, later_s: float, by_s: int) -> bool:
    if not 0 < first_day + earlier_s / _DAY_S < 200 * 365:
        return False
    earlier, later = (EPOCH + dt.timedelta(first_day, s) for s in (earlier_s, later_s))
    return any(
        zone.utcoffset(later.replace(fold=1)) - zone.utcoffset(earlier) == dt.timedelta(0, by_s)  # type: ignore[operator]
        for zone in map(ZoneInfo, _ZONES)
    )
