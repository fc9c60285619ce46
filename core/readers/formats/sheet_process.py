"""Write one sheet of a workbook as tab-separated text. This runs as a process of its own.

A small damaged or sparse workbook can make the parser ask for more memory than there is, and that
ends a process at once. Here it ends only this one.

The workbook comes on stdin, and a JSON object as the argument. The first line written is JSON too.
"""

import contextlib
import csv
import datetime as dt
import io
import json
import sys
from itertools import islice

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_SAMPLED_ROWS = 2000


def _text(cell: object) -> str:
    if isinstance(cell, float):
        text = repr(cell).removesuffix(".0")
        return text + "0" * (text[-4:-3] == ".")  # Or 1.234 could be read as a thousand.
    if isinstance(cell, dt.date) and cell.year == 1900:  # A clock time that has run past 24 h
        cell = dt.datetime.fromisoformat(cell.isoformat()) - dt.datetime(1899, 12, 31)
    if isinstance(cell, dt.timedelta):
        minutes, seconds = divmod(cell.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    return " ".join(str(cell)[:300].splitlines()).replace("\t", " ")


def _cells_with_digits(sheet: CalamineSheet) -> int:
    """Tell data from a cover sheet. Numbers typed as text count, and so do dates."""
    rows = islice(sheet.iter_rows(), _SAMPLED_ROWS) if sheet.end else ()
    return sum(_text(cell).lstrip(" +-")[:1].isdigit() for row in rows for cell in row)


def main(wanted: str | None, most_bytes: int) -> None:
    with contextlib.suppress(ImportError, ValueError, OSError):  # Not every system has such a cap.
        import resource  # noqa: PLC0415

        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = [s for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    if wanted is None:
        visible = [s.name for s in sheets if s.visible == SheetVisibleEnum.Visible] or names
        sizes = {
            n: len(visible) == 1 or _cells_with_digits(book.get_sheet_by_name(n)) for n in visible
        }
        filled = [name for name, size in sizes.items() if size >= max(sizes.values()) / 10]
    else:
        filled = [name for name in names if name.casefold() == wanted.casefold()]
    print(json.dumps({"sheets": names, "filled": filled}), flush=True)
    if filled and (sheet := book.get_sheet_by_name(filled[0])).end:
        with open(
            sys.stdout.fileno(), "w", encoding="utf-8", errors="replace", newline="", closefd=False
        ) as out:
            rows = (map(_text, row) for row in sheet.iter_rows())
            csv.writer(out, delimiter="\t", lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    main(**json.loads(sys.argv[1]))
