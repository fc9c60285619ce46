"""Spreadsheets: xlsx and xls, and whatever else calamine reads."""

import json
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO, cast

from ...messages import InputError
from ..limits import MB, Limits
from ..options import FileOptions
from ..table import Table
from .delimited import read_delimited
from .sheets import chosen_sheet, on_sheet

XLS = b"\xd0\xcf\x11\xe0"
_PROCESS = Path(__file__).with_name("sheet_process.py")
_LONGEST_S = 300
_PYTHON_MB = 300


def read_workbook(stream: BinaryIO, options: FileOptions, limits: Limits) -> Table:
    """Read a sheet as text, so that titles, units and typed numbers are handled as in a CSV."""
    request = {"wanted": options.sheet, "most_bytes": (limits.unpacked_mb + _PYTHON_MB) * MB}
    command = [sys.executable, "-P", str(_PROCESS), json.dumps(request)]
    with tempfile.TemporaryFile() as text:
        try:
            subprocess.run(
                command,
                input=stream.read(),
                stdout=text,
                stderr=subprocess.DEVNULL,
                timeout=_LONGEST_S,
                check=True,
            )
        except subprocess.SubprocessError:
            raise InputError(
                "The workbook is damaged, has a password, or spreads over too many cells. Save it "
                "again with only the table on the sheet, or export as CSV."
            ) from None
        text.seek(0)
        found = json.loads(text.readline())
        sheet = chosen_sheet(options.sheet, found["sheets"], found["filled"])
        as_text = options.model_copy(update={"encoding": "utf-8", "delimiter": "tab"})
        with on_sheet(sheet):
            table = read_delimited(cast(BinaryIO, text), as_text, limits)
    return sheet.marking(replace(table, format="a spreadsheet"))
