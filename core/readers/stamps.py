"""From cells of text to dates and clock times.

Cells are grouped by their shape, which is their text with every digit made 0. A file has few
shapes, so each is matched once, and its digits are then read for all its cells at a time.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from ..quantities import Floats

Where = slice | NDArray[Any]

NO_YEAR = 9996  # stands in a date that has none; a leap year

_MONTHS = (
    "jan", "feb", "mar|mär|mrz", "apr", "may|mai", "jun", "jul", "aug", "sep", "oct|okt", "nov",
    "dec|dez",
)  # fmt: skip
_NAME = rf"(?P<name>(?:{'|'.join(_MONTHS)})[a-z]*)\.?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?"
_ZONE = r" ?(?P<zone>z|utc|gmt|(?:utc|gmt)?(?P<sign>[+-])(?P<zh>0{1,2})(?::?(?P<zm>00))?)?"
_ZONE += r"(?: (?:[cemp][sd]t|[cew]es?t|[bijk]st|mes?z|utc))?"  # A name only says "local time".
_SECONDS = r"(?:: ?(?P<s>0{1,2})(?:[.,:](?P<f>0+))?)?"
_CLOCK = rf"(?P<h>0{{1,2}}): ?(?P<mi>0{{1,2}}){_SECONDS} ?(?P<half>[ap]\.?m\.?)?{_ZONE}"
_DATES = (
    r"(?P<y>0000)[-/.年](?P<m>0{1,2})[-/.月](?P<d>0{1,2})日?",
    rf"{_WEEKDAY}(?P<p>0{{1,2}})[-/.] ?(?P<q>0{{1,2}})[-/.] ?(?P<y>0000|00)",
    rf"(?P<y>0000)[- /]{_NAME}[- /](?P<d>0{{1,2}})",
    rf"{_WEEKDAY}(?P<d>0{{1,2}})\.?[- /]?{_NAME}[- /,]*(?P<y>0000|00)",
    rf"{_WEEKDAY}{_NAME}[- /](?P<d>0{{1,2}}),?[- /](?P<y>0000)",
)
_PATTERNS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        *(rf"{date}(?:(?:[T_:-]|,? +| - | at ){_CLOCK})?" for date in _DATES),
        *(rf"{_CLOCK},? +{date}" for date in _DATES),
        *(rf"{date}[T_ -](?P<h>00)[-._](?P<mi>00)(?:[-._](?P<s>00))?" for date in _DATES[:2]),
        rf"{_DATES[0]}[T ](?P<h>00)",
        # With blanks within it, or without a year, a date is known only by the time that follows.
        rf"(?P<p>0{{1,2}}) (?P<q>0{{1,2}}) (?P<y>0000),? +{_CLOCK}",
        rf"(?P<y>0000) (?P<m>0{{1,2}}) (?P<d>0{{1,2}}),? +{_CLOCK}",
        rf"(?P<p>0{{1,2}})[-/.](?P<q>0{{1,2}})\.? +{_CLOCK}",
        rf"{_WEEKDAY}{_NAME} +(?P<d>0{{1,2}}),? +{_CLOCK}",
        rf"{_WEEKDAY}(?P<d>0{{1,2}})\.?[- ]{_NAME},? +{_CLOCK}",
        r"(?P<y>0000)(?P<m>00)(?P<d>00)(?P<h>00):(?P<mi>00)",
        rf"{_WEEKDAY}{_NAME} +(?P<d>0{{1,2}}) {_CLOCK} (?P<y>0000)",
        r"(?P<y>0000)(?P<m>00)(?P<d>00)[T_: ](?P<h>00):?(?P<mi>00):?(?P<s>00)?" + _ZONE,
        _CLOCK.replace("0{1,2}", "0{1,5}", 1),
        r"(?P<mi>0{1,4}):(?P<s>00)[.,](?P<f>0+)",
    )
]


@dataclass(frozen=True, eq=False)
class Stamps:
    """Dates and clock times, with the order of day and month still open."""

    # year·10000 + month·100 + day, or 0 for no date. Negative where the file writes day and month
    # as two numbers before the year: they then stand in the file's order.
    date: NDArray[np.int32]
    clock_s: Floats  # since midnight, less any UTC offset; NaN where the cell is missing
    zoned: bool = False
    has_seconds: bool = True

    def __len__(self) -> int:
        return len(self.date)

    def __getitem__(self, rows: Where) -> "Stamps":
        return replace(self, date=self.date[rows], clock_s=self.clock_s[rows])

    @property
    def has_dates(self) -> bool:
        return bool(self.date[:1].any() or self.date.any())

    @classmethod
    def of_days(
        cls, days: NDArray[np.datetime64], clock_s: Floats, zoned: bool = False
    ) -> "Stamps":
        """Make stamps of calendar days and the seconds since their midnights."""
        months = days.astype("datetime64[M]")
        year, month = np.divmod(months.astype(np.int64), 12)
        date = (year + 1970) * 10000 + (month + 1) * 100 + (days - months).astype(np.int64) + 1
        return cls(date.astype(np.int32), clock_s, zoned)

    @classmethod
    def of_timestamps(cls, cells: pa.TimestampArray) -> "Stamps":
        """Make stamps of typed cells. Where they have a zone, days end at its midnight."""
        moments = cells.to_numpy(zero_copy_only=False)
        if cells.type.tz and cells.null_count < len(cells):
            first = cells.drop_null()[:1]
            local = pc.local_timestamp(first).to_numpy()[0]
            zone_s = (local - first.to_numpy()[0]) / np.timedelta64(1, "s")
        else:
            zone_s = 0.0
        days = (moments + np.timedelta64(int(zone_s), "s")).astype("datetime64[D]")
        clock_s = (moments - days) / np.timedelta64(1, "s")
        return cls.of_days(
            np.where(np.isnat(days), np.datetime64(0, "D"), days), clock_s, bool(cells.type.tz)
        )


def stamp_pattern(shape: str) -> re.Match[str] | None:
    """Match the shape of a cell against the known ways to write a date or a time."""
    return next(filter(None, (pattern.fullmatch(shape) for pattern in _PATTERNS)), None)


def parse_stamps(cells: pa.StringArray) -> Stamps:
    """Read a column. Cells that are no date or time get a clock of NaN."""
    _, offsets, buffer = cells.buffers()
    bounds = np.frombuffer(offsets, np.int32, len(cells) + 1, 4 * cells.offset)
    text = np.frombuffer(buffer, np.uint8)[: bounds[-1]]
    digits = text - np.uint8(ord("0"))
    zeroed = (digits < 10).view(np.uint8)  # Filled in place: fresh memory is the larger cost.
    zeroed *= digits
    np.subtract(text, zeroed, out=zeroed)

    date, clock_s = np.zeros(len(cells), np.int32), np.full(len(cells), np.nan)
    zoned = has_seconds = False
    for shape, rows, starts in _by_shape(zeroed, bounds):
        if len(shape) < 200 and (match := stamp_pattern(shape.strip())):
            padding = len(shape.encode()) - len(shape.lstrip().encode())
            date[rows], clock_s[rows] = _read(match, digits[padding:], starts)
            zoned |= bool(match.groupdict().get("zone"))
            has_seconds |= bool(match.groupdict().get("s"))
    return Stamps(date, clock_s, zoned, has_seconds)


def _by_shape(
    zeroed: NDArray[np.uint8], bounds: NDArray[np.int32]
) -> Iterator[tuple[str, Where, Where]]:
    """Yield each shape, the rows that have it, and where those start in the text."""
    rows = len(bounds) - 1
    first, width = int(bounds[0]), int(bounds[-1] - bounds[0]) // max(rows, 1)
    even = width and (np.diff(bounds) == width).all()
    if even and np.array_equal(zeroed[first + width :], zeroed[first:-width]):
        shape = zeroed[first : first + width].tobytes()
        yield shape.decode(), slice(None), slice(first, None, width)  # the usual case, and quick
        return
    buffers = [None, pa.py_buffer(bounds), pa.py_buffer(zeroed)]
    shapes = pa.Array.from_buffers(pa.string(), rows, buffers).dictionary_encode()
    numbers = np.frombuffer(shapes.indices.buffers()[1], np.int32, rows)
    order = np.argsort(numbers, kind="stable")
    groups = np.split(order, np.cumsum(np.bincount(numbers))[:-1])
    for text, group in zip(shapes.dictionary.to_pylist(), groups, strict=False):
        yield text, group, bounds[group]


def _read(
    match: re.Match[str], digits: NDArray[np.uint8], starts: Where
) -> tuple[NDArray[np.int32], Floats]:
    found = {name: text for name, text in match.groupdict().items() if text}
    nothing = np.zeros(len(digits[starts]), np.int32)

    def part(name: str) -> NDArray[np.int32]:
        value = nothing.copy()
        if name in found:
            first = len(match.string[: match.start(name)].encode())
            for place in range(first, first + min(len(found[name]), 9)):
                value *= 10
                value += digits[place:][starts]
        return value

    year, month, day = part("y"), part("m"), part("d")
    if "name" in found:
        month += next(i for i, m in enumerate(_MONTHS, 1) if re.match(m, found["name"].lower()))
        year += 2000 * (len(found.get("y", "")) == 2)
    if "y" not in found and found.keys() & {"p", "d"}:
        year += NO_YEAR
    date = year * 10000 + month * 100 + day
    if "p" in found:
        date = -(date + part("p") * 100 + part("q"))

    hour, minute, second = part("h"), part("mi"), part("s")
    valid = (second <= 60) & ((minute < 60) | ("h" not in found))
    if "y" in found:
        valid &= (hour <= 24) & (date != 0)
    if "half" in found:
        hour = hour % 12 + 12 * (found["half"][0] in "pP")
    if "sign" in found:
        minute -= (part("zh") * 60 + part("zm")) * (1 if found["sign"] == "+" else -1)
    clock_s = (hour * 3600 + minute * 60 + second).astype(np.float64)
    if "f" in found:
        per_s = 10 ** min(len(found["f"]), 9)
        clock_s = (clock_s * per_s + part("f")) / per_s
    return date, np.where(valid, clock_s, np.nan)
