"""The heating time of each counted cycle.

Every cycle owns one peak. Its heating time runs from the moment the temperature leaves the cycle's
bottom on the way to that peak, until it leaves the cycle's top for the last time before it is back
at the bottom. So rest at the bottom does not count, while dwell at the top does, and so do smaller
cycles on the way. docs/power-cycling.md has the cases.
"""

import numpy as np

from ..quantities import Floats
from .closing import Indices, Loops
from .compiled import compiled, inlined

# Within this share of the swing from an extreme, noise and drift do not end a rest or a dwell.
BAND = 0.05
# An edge is traced back into the band for as long as it keeps this share of its rate.
RESTING_RATE = 0.02
# A dwell below an overshoot counts too, and less the lower it lies: (depth, weight). A weight is
# about the tenth power of the dwell's height, by which the models trade swing against on-time.
LOWER_DWELLS = ((0.1, 0.6), (0.2, 0.35), (0.3, 0.11), (0.4, 0.03), (0.5, 0.006))


def measure_heating(
    time_s: Floats, values: Floats, period_s: float | None, loops: Loops, t_on_s: Floats
) -> None:
    """Fill `t_on_s`. A one-off record has no period, and gets NaN where it lacks the rise."""
    _measure(time_s, values, period_s or 0.0, loops.low, loops.high, loops.peak, t_on_s)


def lend_to_falling_halves(loops: Loops, t_on_s: Floats, duration_s: float) -> None:
    """Give a heating time to half cycles that fall further than the record has risen so far.

    They take that of the rise before them or else after them, if it covers half their swing.
    With no such rise the record's length stands in, which errs towards more damage.
    """
    halves = np.flatnonzero(loops.half)
    swing = np.pad(loops.high[halves] - loops.low[halves], 1)
    own = np.pad(t_on_s[halves], 1, constant_values=np.nan)
    lent = np.full(len(halves), duration_s)
    for neighbour in (slice(2, None), slice(None, -2)):
        fits = (swing[neighbour] >= swing[1:-1] / 2) & ~np.isnan(own[neighbour])
        lent = np.where(fits, own[neighbour], lent)
    t_on_s[halves] = np.where(np.isnan(own[1:-1]), lent, own[1:-1])


# In the helpers, a period above zero lets indices run a period beyond either end of the record.
# Where it is the constant 0, the compiler drops that costly case.


@inlined
def _value(values: Floats, period_s: float, i: int) -> float:
    value: float = values[i % len(values)] if period_s else values[np.uint64(i)]
    return value


@inlined
def _time(time_s: Floats, period_s: float, i: int) -> float:
    time = _value(time_s, period_s, i)
    return time + period_s * (i // len(time_s)) if period_s else time


@inlined
def _edge_start(
    time_s: Floats, values: Floats, period_s: float, i: int, first: int, sign: float, level: float
) -> tuple[float, int]:
    """Trace the edge that leaves the band after sample `i` back to its start, or to `level`.

    Return that time, and the earliest sample that was looked at.
    """
    value, time = sign * _value(values, period_s, i), _time(time_s, period_s, i)
    change = sign * _value(values, period_s, i + 1) - value
    step = _time(time_s, period_s, i + 1) - time
    slowest, per = RESTING_RATE * change, step
    level *= sign
    while value > level and i > first:
        i -= 1
        value_before, time_before = sign * _value(values, period_s, i), _time(time_s, period_s, i)
        change, step = value - value_before, time - time_before
        if change <= 0 or change * per < slowest * step:
            return time, i
        value, time = value_before, time_before
    return time + step * max(level - value, 0.0) / change, i


@inlined
def _dwell_end(
    time_s: Floats, values: Floats, period_s: float, i: int, first: int, last: int, high: float
) -> float:
    """Return when the fall starts that leaves a dwell after sample `i`."""
    if i == last:
        return _time(time_s, period_s, last)
    return _edge_start(time_s, values, period_s, i, first, -1.0, high)[0]


@inlined
def _heating(
    time_s: Floats, values: Floats, period_s: float, low: float, high: float, peak: int
) -> tuple[float, bool]:
    """Return a cycle's heating time, and whether the search for it met an end of the record."""
    n, band = len(values), BAND * (high - low)
    first, last = (peak - n, peak + n) if period_s else (0, n - 1)

    rest = peak - 1
    while rest >= first and _value(values, period_s, rest) > low + band:
        rest -= 1
    if rest < first:
        return np.nan, True
    start_s, earliest = _edge_start(time_s, values, period_s, rest, first, 1.0, low)

    dwell, lower, i = peak, peak, peak + 1
    lowest = high - LOWER_DWELLS[-1][0] * (high - low)
    while i <= last:
        value = _value(values, period_s, i)
        if value <= low + band:
            break
        dwell = i if value >= high - band else dwell
        lower = i if value >= lowest else lower
        i += 1
    t_on_s = _dwell_end(time_s, values, period_s, dwell, first, last, high) - start_s
    if (
        lower > dwell + 1
        and LOWER_DWELLS[0][1] * (_time(time_s, period_s, lower) - start_s) > t_on_s
    ):
        on_top_s = t_on_s
        for depth, weight in LOWER_DWELLS[::-1]:
            while _value(values, period_s, lower) < high - depth * (high - low):
                lower -= 1
            if weight * (_time(time_s, period_s, lower) - start_s) <= t_on_s:
                continue
            end_s = _dwell_end(time_s, values, period_s, lower, first, last, high)
            if end_s - start_s <= on_top_s:  # It falls from the top in one go.
                break
            t_on_s = max(t_on_s, weight * (end_s - start_s))
    return t_on_s, earliest == first or i > last


@compiled
def _measure(
    time_s: Floats,
    values: Floats,
    period_s: float,
    low: Floats,
    high: Floats,
    peak: Indices,
    t_on_s: Floats,
) -> None:
    for k in range(len(peak)):
        t_on_s[k], at_an_end = _heating(time_s, values, 0.0, low[k], high[k], peak[k])
        if at_an_end and period_s:
            t_on_s[k], _ = _heating(time_s, values, period_s, low[k], high[k], peak[k])
