"""Spreadsheets: xlsx and xls, and whatever else calamine reads."""

from dataclasses import replace
from typing import BinaryIO

from ..limits import Limits
from ..options import FileOptions
from ..table import Table
from .apart import parsed_apart
from .delimited import read_delimited
from .sheets import MOST_SHEETS, read_sheets

XLS = b"\xd0\xcf\x11\xe0"
_DAMAGED = (
    "The workbook is damaged, has a password, or spreads over too many cells. Save it again with "
    "only the table on the sheet, or export as CSV."
)


def read_workbook(stream: BinaryIO, options: FileOptions, limits: Limits) -> Table:
    """Read each sheet as text, so that titles, units and typed numbers are handled as in a CSV."""
    as_text = options.model_copy(update={"encoding": "utf-8", "delimiter": "tab"})
    with parsed_apart(
        "sheet_process.py", stream, limits, _DAMAGED, wanted=options.sheet, most=MOST_SHEETS
    ) as (found, folder):

        def read(name: str) -> Table:
            with (folder / str(found["sheets"].index(name))).open("rb") as text:
                return replace(read_delimited(text, as_text, limits), format="a spreadsheet")

        return read_sheets(options.sheet, found["sheets"], found["filled"], read, limits)
