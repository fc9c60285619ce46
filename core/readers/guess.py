"""Which column of a table plays a role. This is the one mechanism; `roles` lists the roles."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from ..messages import Caution, Doubt, InputError, Note, listed, quoted
from . import looks
from .table import Column, Table
from .units import Quantity, quantity_of, unit_of, words

Test = Callable[[Column], bool]
# A difference, a rate, a limit, a set point, a flag or a measure of scatter is not the quantity.
_NO_MEASUREMENT = (
    r"\b(delta\w*|diff|differen\w+|distance|margin|headroom|rise|swing|range|change|offset|error"
    r"|rate|gradient|slope|ramp|accel\w*|coeff?\w*|ratio|factor|index|accum\w*|cumul\w*"
    r"|limit\w*|lim|threshold|rating|rated|crit|critical|set ?points?|setp|sp|set|soll\w*"
    r"|alarm|warn\w*|fault|throttling|status|flags?|q[cn]|quality|valid|source$"
    r"|id|std(?! (temp|time))|sd|st ?dev|stddev|deviation|sigma|variance|uncert\w*)\b"
    r"|[δ∆]|^d ?t(v?j|c)?\b"
)
_DEMAND = r"\b(target|command\w*|cmd|demand|desired|request\w*)\b"
# Without a unit, these words tell another quantity: "air pressure" is no air temperature.
_OTHER_QUANTITY = (
    r"\b(flow|press\w*|rh|hum|density|mass|dir|direction|angle|azimuth|zenith|level|load|usage"
    r"|clock|freq\w*|duty|fan|rain|precip\w*|lat|latitude|lon|long|longitude|altitude|count"
    r"|energy|yield|util\w*)\b|humid|feuchte|druck|richtung"
)
_ANONYMOUS = r"^(column|col|channel|sensor|probe|signal|value|data|reading|\w{1,3})( ?\d+)?$"
_MOST_TRIED = 3  # Each second guess is a further run of the analysis.


class Fit(IntEnum):
    """How well a column suits a role."""

    NONE = 0
    UNKNOWN = 1  # nothing speaks against it
    ELSEWHERE = 2  # the quantity, but named as that of something else
    SAME_QUANTITY = 3
    NAMED_TEXT = 4  # named for the role, but not numbers: better refused than passed over
    NAMED = 5
    PREFERRED = 6  # the best of those that are named, for a reason that leaves no doubt


class Sign(NamedTuple):
    """Something about a column that speaks for a role."""

    test: Test
    fit: Fit = Fit.NAMED
    alone: bool = False  # It counts only if no other column shows it: a choice would be blind.
    rank: Callable[[Column], Any] = lambda _: 0  # Of several, the highest is taken.


@dataclass(frozen=True)
class Role:
    """What is wanted of a column, and the signs by which it is known, the surest first."""

    title: str
    signs: tuple[Sign, ...]
    quantity: Quantity | None = None  # None for one whose units the reader does not know
    possible: tuple[float, float] = (-np.inf, np.inf)  # in the quantity's base unit
    scales: tuple[tuple[str, float], ...] = ()  # without a quantity: units, with their factors
    # For a column that states no unit: the units it may be in, the likeliest first.
    units_if_none: Callable[[Table, Column], tuple[str, ...]] | None = None
    ruled_out_by: Test | None = None  # a column that shows the file to be about something else
    moves: bool = False  # A steady column is then passed over for one that varies.

    def preferring(self, test: Test, **how: Any) -> "Role":
        """Return the role with a choice among the columns that are named for it."""
        sign = Sign(lambda column: self.names(column) and test(column), Fit.PREFERRED, **how)
        return replace(self, signs=(sign, *self.signs))

    def fit(self, column: Column) -> Fit:
        return next((sign.fit for sign in self.signs if sign.test(column)), Fit.NONE)

    def names(self, column: Column) -> bool:
        """Whether a column of numbers is named for this role."""
        return self.fit(column) >= Fit.NAMED

    def best_fit(self, columns: Table | Iterable[Column]) -> Fit:
        each = columns.all_columns if isinstance(columns, Table) else columns
        return max(map(self.fit, each), default=Fit.NONE)

    def is_in(self, table: Table) -> bool:
        """Whether a table has a column that is named for this role, and whose values suit it."""
        if self.ruled_out_by and any(map(self.ruled_out_by, table.columns)):
            return False
        return any(
            self.names(c) and looks.may_be_within(c, self.possible, self.quantity)
            for c in table.all_columns
        )


def named(pattern: str) -> Test:
    """Return a test for a pattern in the words of a column's name."""
    return lambda column: bool(re.search(pattern, words(column.label)))


def numbers_named(pattern: str) -> Test:
    return lambda column: column.numeric and named(pattern)(column)


def measured(
    title: str,
    quantity: Quantity,
    exact: str | tuple[str, ...],
    unlikely: str = "$^",
    possible: tuple[float, float] = (-np.inf, np.inf),
    *,
    only_exact: bool = False,
    near: str = "$^",
    never: str = "$^",
    shape: Test | None = None,
) -> Role:
    """Return the role of a physical quantity, which is told by name, unit and values together.

    Parameters
    ----------
    exact, unlikely
        Patterns for names that say just this, and for those of the same quantity elsewhere. Of
        several exact patterns, the first is that of the sensor nearest to what wears.
    only_exact
        Whether no other column of the quantity may stand in.
    near, never
        Patterns for the best of those stand-ins, and for names that rule a column out.
    shape
        What the values must look like, where neither name nor unit speaks for a column.
    """
    tiers = [named(pattern) for pattern in ((exact,) if isinstance(exact, str) else exact)]

    def fit(column: Column) -> Fit:
        own, known = quantity_of(column.label, column.unit), unit_of(column.unit)
        if own not in (None, quantity) or (own is None and column.unit):  # in l/min, say
            return Fit.NONE
        if named(never)(column) or not is_measurement(column, quantity):
            return Fit.NONE
        is_named = any(test(column) for test in tiers)
        if not column.numeric:
            return Fit.NAMED_TEXT if is_named and own else Fit.NONE
        if column.unit and not known:  # If nothing else is found, it is refused for its unit.
            return Fit.ELSEWHERE if is_named or not only_exact else Fit.NONE
        if own is None and quantity == "temperature" and not looks.like_temperature(column):
            return Fit.NONE
        if is_named:
            return Fit.NAMED
        if only_exact:
            return Fit.NONE
        if own is None and not named(near)(column):
            return Fit.UNKNOWN if shape is None or shape(column) else Fit.NONE
        return Fit.ELSEWHERE if named(unlikely)(column) else Fit.SAME_QUANTITY

    def sign(level: Fit, test: Test = lambda _: True) -> Sign:
        return Sign(lambda c: test(c) and fit(c) == level, level, level == Fit.UNKNOWN, looks.reach)

    def is_sure(column: Column) -> bool:
        """A name that gives only a place, such as "cpu", may as well head a load in per cent."""
        if quantity != "temperature" or only_exact or named(r"^t\b")(column):
            return True
        return bool(quantity_of(column.label, column.unit))

    def surely(test: Test) -> Test:
        return lambda column: test(column) and is_sure(column)

    signs = (
        *(sign(Fit.NAMED, surely(test)) for test in tiers),
        sign(Fit.NAMED_TEXT),
        sign(Fit.SAME_QUANTITY, surely(named(near))),
        sign(Fit.SAME_QUANTITY, is_sure),
        *(sign(Fit.NAMED, test) for test in tiers),
        *map(sign, (Fit.SAME_QUANTITY, Fit.ELSEWHERE, Fit.UNKNOWN)),
    )
    return Role(
        title, signs, quantity, possible, moves=quantity == "temperature" and not only_exact
    )


def is_measurement(column: Column, quantity: Quantity) -> bool:
    """Whether a column may hold the quantity itself, and not something that is said about it."""
    if named(_NO_MEASUREMENT)(column) and quantity != "voltage":  # A probe may be differential.
        return False
    if named(r"\b(limit|set ?point|threshold|rating|alarm|status|flag)\b")(column):
        return False
    if quantity == "temperature" and (named(_DEMAND)(column) or looks.like_flag(column)):
        return False
    spoken = quantity == "temperature" and quantity_of(column.label, None) == quantity
    return bool(unit_of(column.unit)) or spoken or not named(_OTHER_QUANTITY)(column)


def _may_be_anything(column: Column, columns: Sequence[Column]) -> bool:
    """Whether a column can be taken for want of another. One that is merely left over cannot."""
    return named(_ANONYMOUS)(column) or sum(other.numeric for other in columns) == 1


def _in_play(columns: Sequence[Column], role: Role) -> Sequence[Column]:
    """Leave out the columns that are empty, or stand still, if one that suits the role does not."""
    suited = [c for c in columns if c.numeric and role.fit(c) >= Fit.SAME_QUANTITY]
    if len(suited) < 2 or not role.quantity:
        return columns
    idle = [c for c in suited if not (looks.reach(c)[0] if role.moves else looks.sample(c).size)]
    return columns if idle == suited else [column for column in columns if column not in idle]


def guess(columns: Sequence[Column], role: Role, setting: str, notes: list[Note]) -> Column | None:
    """Return the likeliest of the columns for a role, and note any doubt about it.

    `setting` is the input by which the user chooses the column instead.
    """
    columns = _in_play(columns, role)
    for sign in role.signs:
        found = [column for column in columns if sign.test(column)]
        if len(found) == 1 or (found and not sign.alone):
            break
    else:
        return None
    if len(found) > 1:  # Of equally named columns, one with impossible values is something else.
        found = [c for c in found if looks.may_be_within(c, role.possible, role.quantity)] or found
    best, *equals = sorted(found, key=sign.rank, reverse=True) if len(found) > 1 else found
    if best.stray and equals and not equals[0].stray:  # It would be refused for a damaged cell.
        best, equals[0] = equals[0], best
    if sign.fit == Fit.PREFERRED:
        return best
    if sign.fit == Fit.UNKNOWN and role.quantity and not _may_be_anything(best, columns):
        return None
    lesser = [
        c
        for c in columns
        if c not in found
        and role.fit(c) in (Fit.NAMED, Fit.SAME_QUANTITY)
        and looks.may_be_within(c, role.possible, role.quantity)
    ]
    # A column with a vaguer name is a close second only if it would be the harsher load.
    close = [
        *equals,
        *(
            column
            for column in sorted(lesser, key=looks.reach, reverse=True)
            if (role.names(column) and not role.quantity) or looks.reach(column) > looks.reach(best)
        ),
    ]
    text = f"Column {quoted(best.name)} is taken as the {role.title}."
    if close:
        notes.append(second_guess(role.title, setting, best.name, [c.name for c in close]))
    elif sign.fit < Fit.NAMED_TEXT or lesser:
        kind = Caution if sign.fit < Fit.NAMED_TEXT else Note
        notes.append(kind("column-guess", text, setting=setting, column=best.name, others=[]))
    return best


def second_guess(title: str, setting: str, taken: str, others: list[str]) -> Doubt:
    """Return the doubt about a column for which others are close seconds."""
    return Doubt(
        "column-guess",
        f"Column {quoted(taken)} is taken as the {title}. It could also be {listed(others, 4)}.",
        "Choose the column.",
        tries={f"With {quoted(other)}": {setting: other} for other in others[:_MOST_TRIED]},
        setting=setting,
        column=taken,
        others=others,
    )


def not_found(table: Table, role: Role, setting: str, constant: str = "") -> InputError:
    """Return the refusal for a role without a column. `constant` is an input to give instead."""
    if len(several := [column.name for column in table.columns if role.names(column)]) > 1:
        problem = f"The {role.title} could be {listed(several)}"
    else:
        problem = f"No column of {role.title} was found among {listed(table.names)}"
    fix = "Choose one, or give a constant." if constant else "Choose one."
    return InputError(f"{problem}. {fix}", setting, constant)
