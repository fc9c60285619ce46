"""Which column of a table holds a wanted quantity."""

import re
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..messages import Caution, InputError, listed, quoted
from .dirt import extremes_of
from .table import Column, Table
from .units import Quantity, quantity_of, words

_NO_MEASUREMENT = r"\b(limit|set ?point|threshold|rating|alarm|flow|pressure|status|flag)\b"


@dataclass(frozen=True)
class Role:
    """What an analysis wants of a column. The patterns are searched in the words of its name."""

    title: str
    quantity: Quantity | None  # None takes the numbers as they are.
    exact: str  # names that say just this
    unlikely: str = "$^"  # names of the same quantity elsewhere
    possible: tuple[float, float] = (-np.inf, np.inf)  # in the quantity's base unit
    only_exact: bool = False


class Fit(IntEnum):
    """How well a column suits a role."""

    NONE = 0
    UNKNOWN = 1  # numbers of no stated quantity
    ELSEWHERE = 2  # the quantity, but named as that of something else
    SAME_QUANTITY = 3
    NAMED_TEXT = 4  # named for the role, but not numbers: better refused than passed over
    NAMED = 5


def _fit(column: Column, role: Role) -> Fit:
    name, quantity = words(column.name), quantity_of(column.name, column.unit)
    if quantity not in (None, role.quantity):
        return Fit.NONE
    if quantity is None and column.unit and role.quantity:  # in l/min, say
        return Fit.NONE
    if re.search(_NO_MEASUREMENT, name):
        return Fit.ELSEWHERE if column.numeric and not role.only_exact else Fit.NONE
    if re.search(role.exact, name):
        return Fit.NAMED if column.numeric else Fit.NAMED_TEXT
    if role.only_exact or not column.numeric:
        return Fit.NONE
    if quantity is None:
        return Fit.UNKNOWN
    return Fit.ELSEWHERE if re.search(role.unlikely, name) else Fit.SAME_QUANTITY


def best_fit(table: Table, role: Role) -> Fit:
    """Return how well the best column of a table suits a role."""
    return max(_fit(column, role) for column in table.columns)


def _rank(column: Column) -> tuple[bool, float]:
    if not isinstance(column.data, np.ndarray):
        return False, 0.0
    lowest, highest = extremes_of(column.data)
    return highest > lowest, -np.inf if np.isnan(highest) else highest


def _candidates(table: Table, role: Role, taken: tuple[str, ...]) -> list[Column]:
    """Return the columns that could fill a role, the likeliest first.

    Of those that suit it equally well, that is the one that moves and reaches the highest.
    """
    fits = {column: _fit(column, role) for column in table.columns if column.name not in taken}
    top = max(fits.values(), default=Fit.NONE)
    best = [column for column, fit in fits.items() if fit == top]
    if top == Fit.NONE or (top == Fit.UNKNOWN and len(best) > 1):  # Any choice would be blind.
        return []
    rivals = [column for column, fit in fits.items() if fit == Fit.SAME_QUANTITY < top]
    return (sorted(best, key=_rank, reverse=True) if len(best) > 1 else best) + rivals


def guess_column(
    table: Table, role: Role, taken: tuple[str, ...], setting: str, notes: list[str]
) -> Column:
    """Return the likeliest column, with a caution unless it is the only one named for the role."""
    found = _candidates(table, role, taken)
    if not found:
        raise InputError(
            f"No column of {role.title} was found among {listed(table.names)}. Choose one.", setting
        )
    column, *others = found
    if others or _fit(column, role) < Fit.NAMED_TEXT:
        rivals = (
            f" It could also be {listed([other.name for other in others], 4)}." if others else ""
        )
        notes.append(Caution(f"Column {quoted(column.name)} is taken as the {role.title}.{rivals}"))
    return column
