"""A column at a glance: its course, its range, and the columns that could take its place."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..arrays import extremes_of
from ..quantities import number
from . import looks, roles
from .dirt import without_sentinels
from .guess import is_measurement
from .table import Column, Table
from .time_axis import time_columns
from .units import Quantity, quantity_of

_BUCKETS = 120
_ROLES = roles.SUN, roles.WIND_SPEED, roles.JUNCTION, roles.JOINT, roles.AMBIENT


class Sketch(NamedTuple):
    """The values in file order, thinned to each stretch's lowest and highest."""

    extent: str  # such as "35 to 65 °C"
    points: list[tuple[float, float]]  # from 0 to 1 in both directions


def sketch_of(column: Column) -> Sketch | None:
    """Return the sketch of a column, or None if it holds no numbers."""
    if not column.numeric:
        return None
    values = without_sentinels(column.values, extremes_of(column.values))[0]
    lowest, highest = extremes_of(values)
    if np.isnan(lowest):
        return None
    if len(values) > 2 * _BUCKETS:
        edges = np.linspace(0, len(values), _BUCKETS + 1).astype(np.intp)
        values = np.ravel([extremes_of(values[start:stop]) for start, stop in pairwise(edges)])
    across, shown = np.linspace(0, 1, len(values)), values
    up = (shown - lowest) / (highest - lowest) if highest > lowest else shown * 0 + 0.5
    extent = number(lowest) if lowest == highest else f"{number(lowest)} to {number(highest)}"
    return Sketch(
        f"{extent} {column.unit or ''}".strip(),
        [(float(x), float(y)) for x, y in zip(across, up, strict=True) if not np.isnan(y)],
    )


def _quantity(column: Column) -> Quantity | None:
    by_role = (role.quantity for role in _ROLES if role.names(column))
    return quantity_of(column.label, column.unit) or next(by_role, None)


def stand_ins(table: Table, taken: Column | None, in_use: set[str], most: int) -> list[Column]:
    """Return other columns that could play a column's role: those of its quantity, likeliest first.

    With no column taken, any column of numbers could.
    """
    quantity = _quantity(taken) if taken else None
    times = time_columns(table) if quantity != "time" else []
    found = [
        column
        for column in table.columns
        if column.numeric
        and column.name not in in_use
        and column not in times
        and (not taken or _quantity(column) == quantity)
    ]

    def likelihood(column: Column) -> tuple[bool, bool, float]:
        values = looks.sample(column)
        return (
            not quantity or is_measurement(column, quantity),
            bool(values.size and np.ptp(values)),
            float(values.max(initial=-np.inf)) if quantity else 0.0,
        )

    return sorted(found, key=likelihood, reverse=True)[:most]
