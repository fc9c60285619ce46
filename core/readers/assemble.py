"""From blocks of text cells to a table."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from ..messages import InputError, Note, quoted
from ..parallel import in_order
from .cells import Kind, kind_of
from .layout import COMMENT, ColumnLayout, Layout, Row, is_value
from .limits import Limits
from .numbers import as_floats, is_missing, parse_numbers
from .stamps import Stamps, parse_stamps
from .table import NO_ROWS, Column, StrayText, Table

Mask = NDArray[np.bool_]
# Splits a block into columns of text, or of numbers where that is all they hold.
Block = Callable[[], list[pa.Array]]

_SUMMARY = r"(?i)^\s*(total|totals|sum|summe|mean|average|avg|mittelwert|min|max|合計|合计|平均)\b"


class MisshapenRowError(Exception):
    """A row's values cannot be assigned to the columns. Its arguments: index in block, text."""


def columns_of(rows: list[Row], width: int) -> list[pa.StringArray]:
    """Turn rows of any length into columns. A remark past the last column is ignored."""
    for index, row in enumerate(rows):
        if row and COMMENT.match(row[0]):
            rows[index] = ["#", *[""] * (width - 1)]
        elif len(row) != width:
            is_data = any(is_value(kind_of(cell)) for cell in row[:1]) or not "".join(row[:1])
            if is_data and any(kind_of(cell) == "number" for cell in row[width:]):
                raise MisshapenRowError(index, " | ".join(row))
            rows[index] = row[:width] + [""] * (width - len(row))
    return [pa.array([row[i] for row in rows], pa.string()) for i in range(width)]


class _Parsed(NamedTuple):
    """One column of one block."""

    data: Any
    present: Mask
    text: Mask  # cells that hold text where a value belongs


def _parse(cells: pa.StringArray, column: ColumnLayout) -> _Parsed:
    none = np.zeros(len(cells), np.bool_)
    data: Any
    if column.kind == "text":
        return _Parsed(cells.dictionary_encode(), none, none)
    if cells.type == pa.float64():  # The splitter could read them all as numbers.
        data, text = as_floats(cells), None
        present = ~np.isnan(data)
    elif pa.types.is_timestamp(cells.type):
        data, text = Stamps.of_timestamps(cells), None
        present = ~np.isnan(data.clock_s)
    elif column.kind == "number":
        data, text = parse_numbers(cells, column.decimal_mark, column.unit_suffix)
        present = ~np.isnan(data)
    else:
        data, text = parse_stamps(cells), None
        present = ~np.isnan(data.clock_s)
        if not present.all():
            text = ~present & ~is_missing(cells)
    return _Parsed(data, present, none if text is None else text)


@dataclass
class _Piece:
    """The rows of a block that hold values."""

    size: int  # all its rows
    kept: Mask
    columns: list[Any]
    remarks: int  # rows of text alone
    last_data: int  # the last row that cannot belong to a footer, or -1
    strays: list[tuple[NDArray[np.intp], str]]  # for each column: rows with text, the first's text


def _read_block(layout: Layout, block: Block) -> _Piece:
    cells = block()
    parsed = [_parse(*pair) for pair in zip(cells, layout.columns, strict=True)]
    kept = np.logical_or.reduce([column.present for column in parsed])
    with_text = np.logical_or.reduce([column.text for column in parsed])
    kinds = [column.kind for column in layout.columns]
    if "text" in kinds and not kept.all():
        kept |= _lacks_only_values(cells, kinds) & ~with_text
    key = kinds.index("stamp" if "stamp" in kinds else "number")
    footer_like = parsed[key].text.copy()
    if footer_like.any():  # 30+ is a bad value, while "30 rows" is a footer.
        footer_like &= ~pc.match_substring_regex(cells[key], r"^\s*\d\S*\s*$").to_numpy(
            zero_copy_only=False
        )
    if with_text.any():
        comments = pc.match_substring_regex(cells[0].cast(pa.string()), r"^\s*(#(\s|$)|//)")
        kept &= ~comments.to_numpy(zero_copy_only=False)
        for column, texts in zip(parsed, cells, strict=True):
            if column.text.any():
                summary = pc.match_substring_regex(texts, _SUMMARY)
                footer_like |= summary.to_numpy(zero_copy_only=False)
        if sum(map(is_value, kinds)) == 1:  # With one column, a bad cell is no mere remark.
            kept |= with_text & ~comments.to_numpy(zero_copy_only=False)
    if kinds[0] == "text":  # A total below a table of parts has its label where their names are.
        footer_like |= pc.match_substring_regex(cells[0], _SUMMARY + r"\W*$").to_numpy(
            zero_copy_only=False
        )
    is_data = kept & ~footer_like

    strays = []
    for column, texts in zip(parsed, cells, strict=True):
        rows = np.flatnonzero(column.text & kept)
        strays.append((rows, texts[rows[0]].as_py() if rows.size else ""))
    return _Piece(
        size=len(kept),
        kept=kept,
        columns=[column.data if kept.all() else _only(column.data, kept) for column in parsed],
        remarks=int((with_text & ~kept).sum()),
        last_data=len(kept) - 1 - int(is_data[::-1].argmax()) if is_data.any() else -1,
        strays=strays,
    )


def _lacks_only_values(cells: list[pa.Array], kinds: list[Kind]) -> Mask:
    """Return the rows that have all their labels. They are data, unlike a remark in one cell."""
    filled = np.array(
        [
            pc.match_substring_regex(
                column.cast(pa.string()).fill_null(""), r"[^\s=_*#-]"
            ).to_numpy(zero_copy_only=False)
            for column in cells
        ]
    )
    labelled: Mask = filled[np.array(kinds) == "text"].all(axis=0) & (filled.sum(axis=0) > 1)
    return labelled


def _only(data: Any, rows: Mask) -> Any:
    return data[rows] if isinstance(data, np.ndarray | Stamps) else data.filter(rows)


class _Numbers:
    """An array that is filled a block at a time. Joining the blocks would take its memory twice."""

    def __init__(self, expected_rows: int) -> None:
        self._expected_rows, self._rows = expected_rows, 0
        self._room: NDArray[Any] = np.empty(0)

    def add(self, block: NDArray[Any]) -> None:
        start, self._rows = self._rows, self._rows + len(block)
        if len(self._room) < self._rows:  # Memory backs an array only as far as it is filled.
            larger = np.empty(max(self._expected_rows, self._rows * 3 // 2), block.dtype)
            larger[:start] = self._room[:start]
            self._room = larger
        self._room[start : self._rows] = block

    def first(self, rows: int) -> NDArray[Any]:
        return self._room[:rows]


class _Growing:
    """A column of any kind, collected a block at a time."""

    def __init__(self, expected_rows: int) -> None:
        self.numbers, self.dates = _Numbers(expected_rows), _Numbers(expected_rows)
        self.texts: list[pa.Array] = []
        self.stamps: Stamps | None = None

    def add(self, data: Any) -> None:
        if isinstance(data, Stamps):
            seen = self.stamps or data
            zoned, seconds = seen.zoned or data.zoned, seen.has_seconds or data.has_seconds
            self.stamps = replace(data, zoned=zoned, has_seconds=seconds)
            self.dates.add(data.date)
            self.numbers.add(data.clock_s)
        elif isinstance(data, np.ndarray):
            self.numbers.add(data)
        else:
            self.texts.append(data)

    def first(self, rows: int) -> Any:
        """Return the column without the rows of a footer."""
        if self.texts:
            return pa.chunked_array(self.texts)[:rows]
        if self.stamps is None:
            return self.numbers.first(rows)
        return replace(self.stamps, date=self.dates.first(rows), clock_s=self.numbers.first(rows))


def assemble(
    kind: str,
    layout: Layout,
    blocks: Iterable[Block],
    limits: Limits,
    expected_rows: int,
) -> Table:
    """Parse the blocks that follow a layout's start. Rows without a value are left out."""
    limits.check_shape(0, len(layout.columns))
    first_row = layout.start + 1
    growing = [
        _Growing(min(expected_rows, limits.rows, limits.cells // len(layout.columns)))
        for _ in layout.columns
    ]
    strays: list[list[tuple[NDArray[np.intp], str]]] = [[] for _ in layout.columns]
    skipped_rows = []
    seen = remarks = end = 0
    try:
        for piece in in_order(partial(_read_block, layout), blocks):
            for i, (rows, text) in enumerate(piece.strays):
                growing[i].add(piece.columns[i])
                strays[i] += [(rows + seen, text)] if rows.size else []
            skipped_rows.append(np.flatnonzero(~piece.kept) + seen)
            remarks += piece.remarks
            end = seen + piece.last_data + 1 if piece.last_data >= 0 else end
            seen += piece.size
            limits.check_shape(seen, len(layout.columns))
    except MisshapenRowError as error:
        index, text = error.args
        raise InputError(
            f"Row {first_row + seen + index:,} does not line up with the {len(layout.columns)} "
            f"columns of the table: {quoted(text)}. Correct the row, or set the separator.",
            "delimiter",
        ) from None

    pa.default_memory_pool().release_unused()
    skipped = np.concatenate([np.empty(0, np.int64), *skipped_rows])
    rows_kept = end - int((skipped < end).sum())
    if not rows_kept:
        raise InputError(NO_ROWS)
    columns = []
    for spec, data, found in zip(layout.columns, growing, strays, strict=True):
        count = sum(int((rows < end).sum()) for rows, _ in found)
        stray = StrayText(count, first_row + int(found[0][0][0]), found[0][1]) if count else None
        values = data.first(rows_kept)
        column = Column(spec.name, values, spec.unit, stray, point_may_group=spec.point_may_group)
        if not _is_filler(column):
            columns.append(column)

    notes = list(layout.notes)
    if text_rows := remarks + (seen - len(skipped) - rows_kept):
        notes.append(
            Note(
                "rows-skipped",
                f"Rows of comments or footer text skipped: {text_rows:,}.",
                rows=text_rows,
            )
        )
    return Table("", tuple(columns), kind, tuple(notes), first_row, skipped[skipped < end])


def _is_filler(column: Column) -> bool:
    """Whether a column has neither name nor content, as trailing separators make them."""
    unnamed = re.fullmatch(r"column \d+", column.name) and not column.stray
    return bool(unnamed and column.numeric and np.isnan(column.values).all())
