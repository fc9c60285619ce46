"""Write the sheets of a workbook as tab-separated text. `apart` runs this as a process of its own.

Each sheet is saved under its number. The printed JSON names all sheets, and those with data.
"""

import csv
import datetime as dt
import io
import json
import sys
from itertools import islice
from pathlib import Path

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_SAMPLED_ROWS = 2000
_FEWEST_CELLS = 2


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


def main(folder: Path, wanted: str | None, most: int) -> None:
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = [s for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    if wanted is None:
        chosen = [s.name for s in sheets if s.visible == SheetVisibleEnum.Visible] or names
    else:
        chosen = [name for name in names if name.casefold() == wanted.casefold()]
    sizes = {}
    for name in chosen[: most + 1]:
        sheet = book.get_sheet_by_name(name)
        sizes[name] = _FEWEST_CELLS if len(chosen) == 1 else _cells_with_digits(sheet)
        path = folder / str(names.index(name))
        with path.open("w", encoding="utf-8", errors="replace", newline="") as out:
            rows = (map(_text, row) for row in (sheet.iter_rows() if sheet.end else ()))
            csv.writer(out, delimiter="\t", lineterminator="\n").writerows(rows)
    filled = [name for name, size in sizes.items() if size >= _FEWEST_CELLS] or chosen[:1]
    largest = max(sizes.values(), default=0)
    filled.sort(key=lambda name: sizes[name] < largest / 10)  # A cover sheet comes last.
    print(json.dumps({"sheets": names, "filled": filled}))


if __name__ == "__main__":
    main(Path(sys.argv[-2]), **json.loads(sys.argv[-1]))
