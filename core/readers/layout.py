"""Where the table lies among a file's first rows: its header, its units, its first data row."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from ..messages import InputError, Note, quoted
from .cells import Kind, kind_of, split_number, tidy
from .numbers import evident_mark, point_may_group
from .options import FileOptions
from .table import NO_ROWS
from .units import known_unit, stated_unit, unit_in_name

Row = list[str]
# The last of these starts each run of a stepped LTspice simulation.
COMMENT = re.compile(
    r"\s*(#(?!(?i:n/a|nv|div/0|value|wert|num|ref|name|null)\b)|//|%|```|Step Info)"
)
# A comment, or a marker such as [start] that opens the data
_ASIDE = re.compile(rf"{COMMENT.pattern}|\s*([\[<(]|(?i:(begin|start|end)\b|data\W*$))")


@dataclass(frozen=True)
class ColumnLayout:
    """How to read one column."""

    name: str
    kind: Kind
    unit: str | None = None
    decimal_mark: str | None = None  # None until the cells show one
    unit_suffix: str = ""  # typed beside each number
    point_may_group: bool = False


@dataclass(frozen=True)
class Layout:
    """How to read the rows from `start` on."""

    start: int
    columns: tuple[ColumnLayout, ...]
    notes: tuple[Note, ...] = ()


def find_layout(rows: list[Row], options: FileOptions) -> Layout:
    """Find the table in a sample of rows: its first row of data, its header, and its columns."""
    kinds = [[] if row and COMMENT.match(row[0]) else [kind_of(c) for c in row] for row in rows]
    if options.header_row and options.header_row >= len(rows):
        raise InputError(f"There is no data below row {options.header_row}.", "header_row")
    earliest = options.header_row or 0
    body = _body_kinds(kinds[earliest:], rows)
    start = _first_data_row(rows, kinds, body, earliest)
    start += _is_heights(rows, start, body)

    header, below = _header_rows(rows[:start], body, options.header_row)
    names = _names(rows[header], body, header) if header is not None else []
    names, units = _with_the_rows_below(_padded(names, max(len(body), len(names))), below)

    data = [row for row, kind in zip(rows[start:], kinds[start:], strict=True) if kind]
    columns = _columns(names, units, body, data, options)
    above = rows[: start if header is None else header]
    return Layout(start, columns, tuple(_notes(above, columns, has_header=header is not None)))


def _with_the_rows_below(names: Row, below: list[Row]) -> tuple[Row, list[str | None]]:
    """Return the names and the units, with what the rows between header and data add to them."""
    units = [unit_in_name(name) for name in names]
    for row in (_padded(row, max(len(row), len(names))) for row in below):
        if _is_units(row):
            for i, cell in enumerate(row[: len(names)]):
                if kind_of(cell) == "text" and (spelled := cell.strip(" []()")).strip("-"):
                    units[i] = stated_unit(spelled) or units[i] or spelled
        else:  # Such a row tells columns of one name apart, as heights do for wind speeds.
            names = [
                f"{name} {cell.strip()}" if names.count(name) > 1 else name
                for name, cell in zip(names, row, strict=False)
            ]
    return names, units


def _columns(
    names: Row, units: list[str | None], body: list[Kind], data: list[Row], options: FileOptions
) -> tuple[ColumnLayout, ...]:
    """Return how to read each column. One without a decimal mark takes the others'."""
    cells = list(zip(*(_padded(row, len(names)) for row in data), strict=True))
    chosen = {"point": ".", "comma": ",", None: None}[options.decimal]
    marks = [chosen or evident_mark(column[:200] + column[-50:]) for column in cells]
    shared_mark = next(iter(proven)) if len(proven := set(filter(None, marks))) == 1 else None
    columns = []
    for i, name in enumerate(unique_names(names)):
        kind = body[i] if i < len(body) and body[i] != "blank" else "number"
        suffixes = Counter(p[1] for cell in cells[i][:50] if (p := split_number(tidy(cell))))
        suffix = suffixes.most_common(1)[0][0] if suffixes else ""
        unit = None if kind != "number" else known_unit(suffix) or units[i]
        mark = marks[i] or shared_mark
        is_open = mark is None and point_may_group(cells[i])
        columns.append(ColumnLayout(name, kind, unit, mark, suffix, is_open))
    return tuple(columns)


def _notes(
    above: list[Row], columns: tuple[ColumnLayout, ...], *, has_header: bool
) -> Iterator[Note]:
    if not has_header:
        yield Note("no-header", "The file has no header, so its columns are numbered.")
    if titles := sum(any(map(str.strip, row)) for row in above):
        text = f"Rows of titles or settings skipped above the table: {titles}."
        yield Note("title-rows", text, rows=titles)
    if any(column.decimal_mark == "," for column in columns):
        yield Note("decimal-comma", "The comma is read as the decimal mark.")


def unique_names(names: list[str]) -> list[str]:
    """Number the columns that have no name, or the name of an earlier one."""
    unique: dict[str, None] = {}
    copies: Counter[str] = Counter()
    for number, name in enumerate(names, start=1):
        base = candidate = re.sub(r"[^\S ]", " ", name.strip())[:200] or f"column {number}"
        while candidate in unique:
            copies[base] += 1
            candidate = f"{base} ({copies[base] + 1})"
        unique[candidate] = None
    return list(unique)


def is_value(kind: Kind) -> bool:
    return kind in ("number", "stamp")


def _padded(row: Row, width: int) -> Row:
    return row[:width] + [""] * (width - len(row))


def _body_kinds(kinds: list[list[Kind]], rows: list[Row]) -> list[Kind]:
    """Return the kind of each column in the rows of the width that holds the most values."""
    values_by_width: Counter[int] = Counter()
    for row in kinds:
        values_by_width[len(row)] += sum(map(is_value, row))
    if not values_by_width.total():
        filled = [row for row in rows if any(map(str.strip, row))]
        if len(filled) < 2:
            raise InputError(NO_ROWS)
        example = quoted(" ".join(filled[-1]))
        raise InputError(f"The file has text such as {example}, and no numbers. Give numbers.")
    width = values_by_width.most_common(1)[0][0]
    body = [row for row in kinds if len(row) == width and any(map(is_value, row))]
    body = body[len(body) // 4 :]  # Settings above the table may have its width too.
    return [column_kind(Counter(column)) for column in zip(*body, strict=True)]


def column_kind(counts: Counter[Kind]) -> Kind:
    kind: Kind = "number" if counts["number"] >= counts["stamp"] else "stamp"
    if counts[kind] and counts[kind] >= counts["text"]:
        return kind
    return "text" if counts["text"] else "blank"


def _first_data_row(rows: list[Row], kinds: list[list[Kind]], body: list[Kind], first: int) -> int:
    valued = [i for i, kind in enumerate(body) if is_value(kind)]
    if not valued:
        raise InputError(
            "No column of the file holds numbers throughout. Check the separator.", "delimiter"
        )

    def matching(row: list[Kind]) -> list[int]:
        return [i for i in valued if i < len(row) and row[i] == body[i]]

    def fits(row: list[Kind]) -> bool:
        return (
            len(row) > valued[-1]
            and bool(matching(row))
            and all(row[i] in (body[i], "blank") for i in valued)
            # Only a header has names above text or empty columns and no name for its first.
            and (row[valued[0]] != "blank" or len(matching(row)) == len(valued) - 1)
        )

    def damaged(index: int) -> bool:
        """Whether a row is data with a bad cell, which must not be skipped as part of a header."""
        row = kinds[index]
        if len(row) == len(body) and not matching(row):  # A header's words do not recur below it.
            later = (other for other in rows[index + 1 : index + 50] if len(other) == len(body))
            labels = [i for i, kind in enumerate(body) if kind == row[i] == "text"]
            return any(
                other[i] == rows[index][i] and kind_of(other[valued[0]]) == body[valued[0]]
                for other in later
                for i in labels
            )
        if len(row) > len(body) or not matching(row):
            return False
        key = rows[index][valued[0]]
        return valued[0] in matching(row) or bool(re.fullmatch(r"\W*[a-z.]*\W+\d[\d.,]*", key))

    def lacking(index: int) -> bool:
        """Whether a row is data in which values are missing."""
        row = kinds[index]
        if len(row) <= valued[-1] or not all(row[i] in (body[i], "blank") for i in valued):
            return False
        return bool(matching(row)) or any(cell.strip(" -=_*") for cell in rows[index])

    start = next((i for i in range(first, len(rows)) if fits(kinds[i])), None)
    if start is None:
        start = next(i for i in range(first, len(rows)) if matching(kinds[i]))
    above = start
    while above > first and (damaged(above - 1) or lacking(above - 1)):
        above -= 1
    header = next((row for row in rows[:above][::-1] if not _is_rule(row)), None)
    return above if header and _covers(header, body) else start


def _is_rule(row: Row) -> bool:
    return not any(cell.strip(" -=_#*") for cell in row)


def _is_heights(rows: list[Row], start: int, body: list[Kind]) -> bool:
    """Whether the first row of numbers gives the height of each sensor, as in wind resource files.

    Such a row has the same few whole numbers under different quantities, far from their values.
    """
    valued = [i for i, kind in enumerate(body) if kind == "number"]
    first, *following = (_padded(row, len(body)) for row in rows[start : start + 25])
    if not start or len(valued) < 3 or len(following) < 3:
        return False
    if any(first[i].strip() for i, kind in enumerate(body) if kind == "stamp"):
        return False
    if not all(re.fullmatch(r"\d{1,3}(\.0)?", first[i].strip()) for i in valued):
        return False
    heights = [float(first[i]) for i in valued]
    above = [cell.strip() for cell in rows[start - 1] if cell.strip()]
    repeats = len(set(above)) < len(above) and "stamp" in body
    if repeats or not (_is_units(rows[start - 1]) or len(set(above)) < len(above)):
        return repeats
    speeds = any(known_unit(cell) == "m/s" or "wind" in cell.lower() for cell in above)
    return speeds and min(heights) > 0 and len(set(heights)) <= len(heights) / 2


def _covers(row: Row, body: list[Kind]) -> bool:
    """Whether a row could name the columns: a title fills only its first cell."""
    valued = [i for i, kind in enumerate(body) if is_value(kind)]
    filled = [i for i, cell in enumerate(row) if cell.strip()]
    return bool(set(filled) & set(valued)) and (filled != [0] or valued == [0])


def _is_unit(text: str) -> bool:
    """Whether a cell is a unit. A lone letter that we do not convert is more likely a name."""
    return bool(known_unit(text) or (len(text) > 2 and text[0].islower() and stated_unit(text)))


def _is_units(row: Row) -> bool:
    texts = [cell.strip() for cell in row if kind_of(cell) == "text"]
    units = [text for text in texts if _is_unit(text) or re.fullmatch(r"\[.*\]|\(.*\)|%", text)]
    spelled_out = re.fullmatch(r"(?i)units?|einheit(en)?|単位|单位|ts", texts[0]) if texts else None
    # In "Year, Month, Day, Hour" and "hours, status" such words are names.
    wordy = all(
        re.fullmatch(r"(?i)(year|month|week|day|hour|minute|second)s?", text) for text in units
    )
    return bool(spelled_out) or (2 * len(units) >= len(texts) and not wordy)


def _header_rows(
    above: list[Row], body: list[Kind], chosen: int | None
) -> tuple[int | None, list[Row]]:
    """Return the index of the row of names, and the rows between it and the data."""
    if chosen is not None:
        return (chosen - 1, [row for row in above[chosen:] if any(row)]) if chosen else (None, [])
    filled = [i for i, row in enumerate(above) if not _is_rule(row)]
    while filled and _ASIDE.match(above[filled[-1]][0]) and not _covers(above[filled[-1]], body):
        filled.pop()
    if not filled or not _covers(above[filled[-1]], body):
        return None, []
    header = filled.pop()
    below: list[Row] = []
    while filled and len(below) < 3 and _covers(above[filled[-1]], body):
        row, higher = above[header], above[filled[-1]]
        numbered = sum(kind_of(cell) == "number" for cell in row) >= sum(map(is_value, body)) / 2
        named = not any(is_value(kind_of(cell)) for cell in higher) and filled[-1] == header - 1
        # Campbell loggers put a row of statistics below the units.
        statistics = _is_units(higher) and len(filled) > 1 and named
        numbered &= named or _is_units(higher)
        if not (_is_units(row) or numbered or statistics or COMMENT.match(row[0])):
            break
        if COMMENT.match(row[0]) and COMMENT.match(higher[0]) and not _is_units(row):
            break
        below += [] if COMMENT.match(row[0]) and not _is_units(row) else [row]
        header = filled.pop()
    return header, below


def _names(header: Row, body: list[Kind], index: int) -> list[str]:
    """Return the names, refusing a header that does not line up with the data."""
    header = [re.sub(r"^\s*(#|//|%)+\s*(?=\S)", "", header[0]), *header[1:]]
    names: list[str] = []
    for cell in header:
        # LTspice writes V(a,b) without quotes.
        if len(header) > len(body) and names and names[-1].count("(") > names[-1].count(")"):
            names[-1] += "," + cell
        else:
            names.append(cell.strip())
    needed = max(i for i, kind in enumerate(body) if is_value(kind)) + 1
    if len(names) < needed:
        problem = f"Row {index + 1} has {len(names)} names for {needed} columns of values."
        if any(map(unit_in_name, names)):  # Without this row, the units would be lost.
            raise InputError(
                f"{problem} Give each column a name, and export with a separator that stands in "
                "no name or number, such as a tab."
            )
        raise InputError(
            f"{problem} If commas both separate cells and stand in numbers, export with another "
            "separator; if that row is no header, set the header row.",
            "header_row",
        )
    return names
