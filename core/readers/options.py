"""The user's overrides of what the reader would guess."""

from typing import Annotated, Literal

from pydantic import Field

from ..fields import Ask, Form
from .units import choices_of

FILE_GROUP = "File"
TIME_GROUP = "Time and rows"

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Windows-1252",
    "shift-jis": "Shift-JIS",
    "gbk": "GBK",
}
DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " "}
DATE_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


class FileOptions(Form):
    """How to get from bytes to a table. What is left out is detected."""

    sheet: Annotated[
        str | None,
        Field(max_length=500),
        Ask("Sheet", group=FILE_GROUP, blank="detect"),
    ] = None
    """A workbook's sheet, or a recording's group of channels."""
    encoding: Annotated[
        Literal["utf-8", "utf-16", "cp1252", "shift-jis", "gbk"] | None,
        Ask("Encoding", group=FILE_GROUP, choices=ENCODINGS, blank="detect"),
    ] = None
    """Set it if column names look garbled."""
    delimiter: Annotated[
        Literal["comma", "semicolon", "tab", "bar", "space"] | None,
        Ask("Separator", group=FILE_GROUP, choices={d: d for d in DELIMITERS}, blank="detect"),
    ] = None
    """What stands between the cells of a row."""
    decimal: Annotated[
        Literal["point", "comma"] | None,
        Ask(
            "Decimal mark",
            group=FILE_GROUP,
            blank="detect",
            choices={"point": "point: 1,234.5", "comma": "comma: 1.234,5"},
        ),
    ] = None
    """The other mark then groups thousands."""
    header_row: Annotated[
        int | None, Ask("Header row", group=FILE_GROUP, blank="detect", ge=0, le=1000)
    ] = None
    """The row with the column names, or 0 if there is none."""


class TimeOptions(Form):
    """How to get from a table to its time axis. What is left out is detected."""

    time_column: Annotated[
        str | None, Ask("Time column", group=TIME_GROUP, blank="detect", names_column=True)
    ] = None
    """The column with the time or date of each row."""
    time_unit: Annotated[
        Literal["ns", "us", "ms", "s", "min", "h", "d"] | None,
        Ask("Time unit", group=TIME_GROUP, choices=choices_of("time"), blank="detect"),
    ] = None
    """For time given as numbers. Spreadsheet date serials are days."""
    date_order: Annotated[
        Literal["dmy", "mdy", "ymd"] | None,
        Ask("Date order", group=TIME_GROUP, choices=DATE_ORDERS, blank="detect"),
    ] = None
    """For dates such as 01/02/2024."""
    step_s: Annotated[
        float | None, Ask("Time step", "s", TIME_GROUP, blank="from the time column", gt=0, le=1e9)
    ] = None
    """Time between rows. It replaces any time column."""
    gaps: Annotated[
        Literal["idle", "close"],
        Ask(
            "Gaps",
            group=TIME_GROUP,
            choices={"idle": "count as idle time", "close": "close them up"},
        ),
    ] = "idle"
    """For stretches of over five steps without a row, in an even record."""


class SeriesOptions(TimeOptions):
    """How to get from a table to clean values over time."""

    drop_spikes: Annotated[bool, Ask("Drop one-sample spikes", group=TIME_GROUP)] = False
    """Replaces each rare sample that jumps out alone by its neighbours' mean."""
    drop_zeros: Annotated[bool, Ask("Drop temperatures of exactly 0", group=TIME_GROUP)] = False
    """For a logger that writes 0 while it is off."""
