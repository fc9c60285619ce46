"""Which sheet, group or run of a file holds a role."""

from dataclasses import replace

from ..messages import Doubt, listed, quoted
from . import looks
from .guess import Fit, Role
from .table import Table
from .time_axis import time_columns

_MOST_TRIED = 10  # Each is a further run of the analysis.


def sheets_with(table: Table, role: Role, column: str | None = None) -> list[Table]:
    """Return the sheets that suit a role best, in the file's order; or those with the column."""
    sheets = table.each_sheet
    if len(sheets) == 1:
        return sheets
    if column:
        return [sheet for sheet in sheets if sheet.has(column)] or [table]

    def suitability(sheet: Table) -> tuple[bool, bool, Fit, int]:
        possible = [
            c for c in sheet.columns if looks.may_be_within(c, role.possible, role.quantity)
        ]
        signs = (n for n, sign in enumerate(role.signs) if any(map(sign.test, possible)))
        fit = role.best_fit(possible)
        # A sheet of ratings or results may name the junction too, but has no time.
        return fit > Fit.UNKNOWN, bool(time_columns(sheet)), fit, -next(signs, len(role.signs))

    scores = [suitability(sheet) for sheet in sheets]
    best = max(scores)
    return [sheet for sheet, score in zip(sheets, scores, strict=True) if score == best]


def sheet_with(table: Table, role: Role, column: str | None, chosen: str | None) -> Table:
    """Return the `chosen` sheet, or else the likeliest. Others that suit as well are a doubt."""
    if not table.other_sheets:
        return table
    if found := [sheet for sheet in table.each_sheet if sheet.sheet == chosen]:
        return found[0]
    best, *equals = sheets_with(table, role, column)
    if not equals:
        return best

    def reach(sheet: Table) -> tuple[bool, float]:
        fit = role.best_fit(sheet)
        return max(looks.reach(c) for c in sheet.columns if role.fit(c) == fit)

    others = [sheet.sheet for sheet in sorted(equals, key=reach, reverse=True)]
    doubt = Doubt(
        "column-guess",
        f"The {role.title} is taken from {quoted(best.sheet)}. It is also on {listed(others, 4)}.",
        "Choose the sheet.",
        tries={f"With {quoted(other)}": {"sheet": other} for other in others[:_MOST_TRIED]},
        setting="sheet",
        column=best.sheet,
        others=others,
    )
    return replace(best, notes=(*best.notes, doubt))
