"""What the values of a column look like. Their range and course speak for a role, or against it.

The limits here are assumed. They only choose among columns, and never change a value.
"""

import numpy as np

from ..arrays import extremes_of
from ..quantities import Floats
from .dirt import without_codes, without_sentinels
from .table import Column
from .units import UNITS, Quantity, choices_of, looks_like_kelvin, unit_of

_SAMPLE_ROWS = 20_000
_FEWEST = 20  # Fewer rows are typed set points, whose course says nothing.


def sample(column: Column) -> Floats:
    """Return values from all over a column, without those that are missing."""
    if not column.numeric:
        return np.empty(0)
    values = column.values[:: 1 + len(column.data) // _SAMPLE_ROWS]
    values = without_sentinels(values, extremes_of(values))[0]
    return values[~np.isnan(values)]


def reach(column: Column) -> tuple[bool, float]:
    """Of columns that suit a role equally well, the likeliest moves and reaches the highest."""
    if not column.numeric:
        return False, 0.0
    values = without_sentinels(column.values, extremes_of(column.values))[0]
    lowest, highest = extremes_of(values)
    if lowest < -90 or highest > 990:
        lowest, highest = extremes_of(without_codes(values, (-90, 990))[0])
    if np.isnan(highest):
        return False, -np.inf
    unit = unit_of(column.unit)
    return highest > lowest, highest * unit.factor + unit.offset if unit else highest


def may_be_within(column: Column, possible: tuple[float, float], quantity: Quantity | None) -> bool:
    """Whether a column has values, and most of them are possible in a unit that it may be in."""
    values = sample(column)
    if not values.size or quantity is None:
        return bool(values.size)
    usual, stated = np.percentile(values, (25, 75)), unit_of(column.unit)
    units = [stated] if stated else [UNITS[symbol] for symbol in choices_of(quantity).values()]
    if stated and stated.per_step:
        return True
    return any(
        possible[0] <= u.to_base(usual)[0] and u.to_base(usual)[1] <= possible[1] for u in units
    )


def like_flag(column: Column) -> bool:
    values = sample(column)
    return len(values) > 2 and bool(np.isin(values, (0, 1)).all() and values.any())


def like_count(values: Floats) -> bool:
    """Whether values rise in equal steps, as row numbers and times do."""
    steps = np.diff(values)
    return len(values) >= _FEWEST and bool(steps[0] > 0 and np.allclose(steps, steps[0]))


def is_smooth(column: Column) -> bool:
    """Whether neighbouring rows are more alike than any two rows are."""
    values = column.values[:_SAMPLE_ROWS].clip(-1e30, 1e30)
    values = values[~np.isnan(values)]
    if len(values) < _FEWEST:
        return True
    return bool(np.median(np.abs(np.diff(values))) <= 0.7 * values.std())


def like_temperature(column: Column) -> bool:
    values = sample(column)
    if not values.size:
        return True
    low, high = np.percentile(values, (10, 90))
    in_range = (low > -200 and high < 400) or looks_like_kelvin(low, high)
    return bool(in_range and np.abs(values).max() > 2) and not like_count(values)


def like_sunshine(column: Column) -> bool:
    """Whether values rest at zero for about half the time, and rise in a regular rhythm."""
    values = sample(column)
    if not values.size or not 200 < values.max() < 1600 or values.min() < -20:
        return False
    bright = values > 0.01 * values.max()
    days = np.diff(np.flatnonzero(bright[1:] & ~bright[:-1]))
    regular = not days.size or np.mean(np.abs(days / np.median(days) - 1) < 0.2) > 0.7
    return bool(0.25 < bright.mean() < 0.8 and regular) and is_smooth(column)


def like_wind(column: Column) -> bool:
    values = sample(column)
    in_range = values.size and values.min() >= 0 and 0.5 < values.mean() < 15
    return bool(in_range) and not like_count(values) and not like_flag(column)


def like_driving(column: Column) -> bool:
    values = sample(column)
    in_range = values.size and values.min() > -20 and values.max() < 300
    return bool(in_range) and is_smooth(column) and not like_count(values)
