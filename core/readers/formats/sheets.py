"""The sheets of a workbook, or the channel groups of a recording."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from ...messages import InputError, Note, listed, quoted
from ..limits import Limits, TooLargeError
from ..table import NO_ROWS, Table

MOST_SHEETS = 1000


def read_sheets(
    wanted: str | None,
    names: list[str],
    filled: list[str],
    read: Callable[[str], Table],
    limits: Limits,
) -> Table:
    """Return the wanted sheet; or else the first that holds a table, with all others in it."""
    if wanted is not None:
        found = [name for name in names if name.casefold() == wanted.casefold()]
        if not found:
            message = f"There is no sheet {quoted(wanted)}. Choose one of {listed(names)}."
            raise InputError(message, "sheet")
        filled = [wanted if wanted in found else found[0]]
    if len(filled) > MOST_SHEETS:
        raise InputError(f"The file has over {MOST_SHEETS:,} sheets. Choose one.", "sheet")
    tables, refused, cells, every = [], {}, 0, tuple(names)
    for name in filled:
        try:
            with on_sheet(name, every):
                table = read(name)
                limits.check("cells", cells := cells + len(table) * len(table.columns), "cells")
        except TooLargeError:
            raise
        except InputError as error:
            refused[name] = error
        else:
            tables.append(replace(table, sheet=name, sheets=every))
    if not tables:
        raise next(iter(refused.values()), InputError(NO_ROWS))
    first, *others = (_marked(table, filled, list(refused)) for table in tables)
    return replace(first, other_sheets=tuple(others))


def _marked(table: Table, filled: list[str], refused: list[str]) -> Table:
    if len(table.sheets) < 2:
        return table
    others = [name for name in filled if name != table.sheet and name not in refused]
    text = f"Sheet {quoted(table.sheet)} is read."
    if others:
        text += f" There is also data on {listed(others, 6)}."
    if refused:
        text += f" No table could be read from {listed(refused, 6)}."
    note = Note("sheet-guess", text, sheet=table.sheet, others=others)
    return replace(table, notes=(note, *table.notes))


@contextmanager
def on_sheet(name: str, sheets: Sequence[str]) -> Iterator[None]:
    """Let a refusal say which sheet it is about, where there are several."""
    try:
        yield
    except InputError as error:
        if len(sheets) < 2:
            raise
        message = f"Sheet {quoted(name)}: {error} The sheets are {listed(list(sheets))}."
        raise type(error)(message, *error.settings, "sheet") from None
