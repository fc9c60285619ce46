"""Dates and times that are given as numbers: split over columns, or run together as in 20240131."""

import re

import numpy as np

from ..arrays import extremes_of
from ..quantities import Floats
from .stamps import NO_YEAR, Stamps
from .table import Column, Table
from .units import words

# Each part's names, and the range of its values. MM is the month, and after the hour the minute.
_PARTS = {
    "year": (r"years?|yr|yy|yyyy|jahr|ano|año|année|anno|年", 0, 2200),
    "month": (r"months?|mon?|mm|mn|monat|mes|mois|月", 1, 12),
    "day of year": (r"doy|day of (the )?year|dayofyear|julian( day)?|j ?day|yday", 0, 367),
    "day": (r"days?|dy|dd|da|day of month|tag|dia|día|jour|日", 0, 367),
    "hour": (r"hours?( of day| ending)?|hr|hh|h|stunde|hora|heure|時|时", 0, 24),
    "minute": (r"minutes?|min|mi|mm|mn|minuto|分", 0, 60),
    "second": (r"seconds?|sec|ss|秒", 0, 61),
}
_ZONE = r"utc|gmt|lst|[cemp][sd]t|hst|akst|ces?t|mez|local"
_HHMM = rf"(hhmm(ss)?|hr ?mn|hour ?min(ute)?|time|hour|hr|hora|zeit|{_ZONE})( ({_ZONE}|hhmm))?"
_LENGTHS_S = {"hour": 3600, "minute": 60, "second": 1}


def split_time(table: Table, dates: Column | None = None) -> list[Column]:
    """Return the columns that give the time together, the largest part first, or else none.

    With a column of `dates`, only its time of day is looked for.
    """
    parts = _parts(table.columns, dates)
    is_dated = "date" in parts or "day" in parts or "day of year" in parts
    has_clock = "hour" in parts or "hhmm" in parts or "clock" in parts
    enough = (
        (is_dated and has_clock)
        or parts.keys() >= {"month", "day"}
        or parts.keys() >= {"year", "day of year"}
        or parts.keys() >= {"hour", "minute"}
    )
    return list(parts.values()) if enough else []


def _parts(columns: tuple[Column, ...], dates: Column | None) -> dict[str, Column]:
    parts = {"date": dates} if dates else {}

    def find(part: str, pattern: str, low: float, high: float) -> None:
        for column in columns:
            name = words(re.sub(r"[(\[].*", "", column.name))
            if column.numeric and column not in parts.values() and re.fullmatch(pattern, name):
                values = column.values[:100_000]
                inside = (values >= low) & (values <= high)
                if inside.sum() >= max(1, 0.99 * np.count_nonzero(~np.isnan(values))):
                    parts.setdefault(part, column)

    for part, (pattern, low, high) in _PARTS.items():
        if part in _LENGTHS_S:
            larger = {"minute": "hour", "second": "minute"}.get(part)
            if larger is None or larger in parts:
                find(part, rf"({pattern})( ({_ZONE}))?", low, high)
        elif not dates and not (part == "day" and "day of year" in parts):
            find(part, pattern, low, high)
    if "day of year" in parts or "day" not in parts:
        parts.pop("month", None)
    if "hour" not in parts and parts:
        find("hhmm", _HHMM, 0, 240_000)
        if "hhmm" in parts and not _is_hhmm(np.asarray(parts["hhmm"].data)):
            del parts["hhmm"]
        for column in columns:
            if isinstance(column.data, Stamps) and not column.data.has_dates and not dates:
                parts.pop("hhmm", None)
                parts.setdefault("clock", column)
    return parts


def _is_hhmm(values: Floats) -> bool:
    values = values[~np.isnan(values)]
    return bool((values % 1 == 0).all() and (values % 100 < 60).all())


def stamps_from_parts(columns: list[Column]) -> Stamps:
    """Join the columns that `split_time` found."""
    first = columns[0]
    whole = first.data if isinstance(first.data, Stamps) else run_together(first)
    parts = _parts(tuple(columns), first if whole else None)
    number = {p: c.numbers().clip(-1e9, 1e9) for p, c in parts.items() if c.numeric and p != "date"}
    clock_s = np.zeros(len(first.data)) if whole is None else np.array(whole.clock_s)
    for part, length_s in _LENGTHS_S.items():
        clock_s += number.get(part, 0) * length_s
    if "hour" in number and "minute" in number and np.nanmax(number["hour"] % 1) > 0:
        clock_s -= number["hour"] % 1 * 3600  # A decimal hour holds the minutes already.
    if "hhmm" in number:
        clock_s += _clock_s(number["hhmm"])
    if "clock" in parts and isinstance(clock := parts["clock"].data, Stamps):
        clock_s += clock.clock_s
    if whole:
        return Stamps(whole.date, clock_s, whole.zoned)

    day = number.get("day of year", number.get("day"))
    if day is None:
        return Stamps(np.zeros(len(clock_s), np.int32), clock_s)
    year, month = number.get("year", np.zeros(len(day))), number.get("month")
    valid = (year >= 0) & (year < 10000) & (day >= 0) & (day < 400)
    if month is not None:
        valid &= (month >= 1) & (month < 100) & (day >= 1) & (day < 100)
        date = number.get("year", NO_YEAR) * 10000 + month * 100 + day
        return Stamps(np.where(valid, date, 0).astype(np.int32), np.where(valid, clock_s, np.nan))
    day = np.floor(np.where(valid, day, 1)).astype(np.int64)
    if "year" in number:
        year = np.where(
            valid, year + 2000 * (year < 70) + 1900 * ((year >= 70) & (year < 100)), 1970
        )
    else:  # Each turn of the year starts the next.
        year = 2001 - (day.max() == 366) + np.cumsum(np.diff(day, prepend=day[0]) < -300)
    days = (year.astype(np.int64) - 1970).astype("datetime64[Y]").astype("datetime64[D]") + (
        day - 1
    )
    return Stamps.of_days(days, np.where(valid, clock_s, np.nan), zoned="year" not in number)


def _clock_s(values: Floats) -> Floats:
    """Return the seconds of times such as 930 or 93000 for 09:30, or of plain hours."""
    highest = extremes_of(values)[1]
    if highest <= 24:
        return values * 3600
    hhmmss = values if highest > 2400 else values * 100
    clock_s: Floats = hhmmss // 10000 * 3600 + hhmmss // 100 % 100 * 60 + hhmmss % 100
    return clock_s


def run_together(column: Column) -> Stamps | None:
    """Read numbers such as 20240131, 2024013123 or 202401312359, if all are dates of that form."""
    if not column.numeric or column.unit:
        return None
    lowest, highest = extremes_of(column.values[:1000])
    digits = next(
        (n for n in (0, 2, 4, 6) if 1.9e7 <= lowest / 10**n <= highest / 10**n < 2.1e7), None
    )
    if digits is None:
        return None
    present = ~np.isnan(values := column.values)
    date, clock = np.divmod(np.where(present, values.clip(0, 1e15), lowest), 10**digits)
    hhmmss = clock * 10 ** (6 - digits)
    month, day, hour = date // 100 % 100, date % 100, hhmmss // 10000
    valid = (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31) & (hour <= 24) & (date < 2.1e7)
    if not (valid & (hhmmss // 100 % 100 < 60) & (hhmmss % 100 < 60) & (clock % 1 == 0)).all():
        return None
    clock_s = hour * 3600 + hhmmss // 100 % 100 * 60 + hhmmss % 100
    return Stamps(date.astype(np.int32), np.where(present, clock_s, np.nan))
