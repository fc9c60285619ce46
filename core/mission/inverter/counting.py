"""The slow cycles of a chip or its case, and those at the output frequency.

A slow cycle runs from the ripple's minimum in its valley to the ripple's maximum at its peak. So
the trace that rainflow counts follows the maxima, and dips to the minimum in each valley. The
periods are counted beside it, less the one that holds the peak of each slow cycle.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...quantities import Floats
from ..compiled import compiled
from ..cycles import SMALLEST_SWING_K, Cycles, count_cycles
from .blocks import Heap, closed_and_open
from .circuit import OperatingPoints

_SAME_SWING = 0.05  # A cycle within this share of its row's ripple is that ripple.
_LONGEST_ON_S = 1e6  # of a ripple at standstill, which has no count
_ON_FOR_PERIODS = (0.4, 1.5)  # Rows shorter than a period stretch the half that it should be.
_NEARLY_WHOLE, _ROUNDING = 0.002, 1e-9  # shares of the periods counted, and of one period
_MOST_REPEATED_ROWS = 100_000
_LEAST_BEGUN = 0.01  # Less of a period than this, in so many rows, is a standstill.


class ChipCycles(NamedTuple):
    slow: Cycles
    ripple: Cycles


class Counter:
    """Counts a temperature with its ripple, over one run of a mission that repeats.

    The run may come in blocks, in any order. Each gives its closed cycles at once, and leaves only
    the outline of those that are still open, which are closed across the blocks at the end.
    """

    def __init__(self, period_s: float, gate_k: float = 0.0) -> None:
        self._period_s, self._gate_k = period_s, gate_k
        self._slow, self._ripple = Heap(), Heap()
        self._open: list[tuple[Floats, Floats]] = []

    def add(self, points: OperatingPoints, max_c: NDArray[Any], min_c: NDArray[Any]) -> None:
        """Take the peak and the minimum of the ripple in °C, at the end of each row of a block."""
        is_whole = points.time_s[-1] - points.time_s[0] >= self._period_s
        edges_s, frequency_hz = points.time_s, np.ascontiguousarray(points.frequency_hz)
        runs = _runs_for_whole_periods(points, max_c > min_c) if is_whole else 1
        if runs > 1:
            starts_s = edges_s[:-1] + self._period_s * np.arange(runs)[:, None]
            edges_s = np.append(starts_s, edges_s[0] + runs * self._period_s)
            frequency_hz, max_c, min_c = (np.tile(x, runs) for x in (frequency_hz, max_c, min_c))
        room = 2 * len(max_c) + 1
        time_s, tj_c = np.empty(room), np.empty(room)
        count, t_on_s = np.empty_like(max_c), np.empty_like(max_c)
        n = _trace(edges_s, frequency_hz, max_c, min_c, time_s, tj_c, count, t_on_s)
        if is_whole:
            length_s = max(runs * self._period_s, time_s[n - 1] - time_s[0])
            cycles = count_cycles(time_s[:n], tj_c[:n], period_s=length_s)
        else:
            cycles, outline = closed_and_open(time_s[1:n], tj_c[1:n])
            self._open.append(outline)
        del time_s, tj_c

        counted = cycles.tj_min_c, cycles.tj_max_c, cycles.t_on_s, cycles.peak_time_s
        slow = _take_back(*counted, edges_s, max_c, min_c, t_on_s, count)
        low_c, high_c, on_s, peak_s = (values[:slow] for values in counted)
        if runs > 1:
            rows = len(points)
            peak_s, count = peak_s % self._period_s, count.reshape(runs, rows).mean(axis=0)
            max_c, min_c, t_on_s = max_c[:rows], min_c[:rows], t_on_s[:rows]
        slow_cycles = Cycles(low_c, high_c, on_s, np.broadcast_to(1 / runs, len(on_s)), peak_s)
        self._slow.add(slow_cycles.gated(self._gate_k), merge=not is_whole)
        ripple = Cycles(min_c, max_c, t_on_s, count, points.time_s[1:])
        self._ripple.add(ripple, merge=not is_whole)

    def add_second(self, points: OperatingPoints, max_c: NDArray[Any], low_c: NDArray[Any]) -> None:
        """Take the further swing that lies within each period of a block."""
        if (rows := np.flatnonzero((max_c > low_c) & (points.frequency_hz > 0))).size:
            hz, ends_s = points.frequency_hz[rows], points.time_s[rows + 1]
            count = hz * (ends_s - points.time_s[rows])
            cycles = Cycles(low_c[rows], max_c[rows], 0.5 / hz, count, ends_s)
            is_whole = points.time_s[-1] - points.time_s[0] >= self._period_s
            self._ripple.add(cycles, merge=not is_whole)

    def cycles(self) -> ChipCycles:
        """Return those of the whole run, in °C and s."""
        if self._open:
            outlines = sorted(self._open, key=lambda outline: outline[0][0])
            time_s, tj_c = map(np.concatenate, zip(*outlines, strict=True))
            across = count_cycles(time_s, tj_c, period_s=self._period_s)
            self._slow.add(across.gated(self._gate_k))
            self._open.clear()
        return ChipCycles(self._slow.cycles(), self._ripple.cycles())


def _runs_for_whole_periods(points: OperatingPoints, ripples: NDArray[np.bool_]) -> int:
    """Return how many runs to count together, so that they hold nearly a whole number of periods.

    That matters where every period spans rows: ten seconds at 0.05 Hz are half a cycle, not none.
    """
    periods = points.frequency_hz * np.diff(points.time_s) * (points.current_a > 0)
    if periods.max() >= 1 or not periods[ripples].any():
        return 1
    each = periods[ripples].sum() * np.arange(1, max(_MOST_REPEATED_ROWS // len(periods), 1) + 1)
    excess = np.ceil(each - _ROUNDING) / each - 1
    return 1 + int(np.maximum(np.abs(excess), _NEARLY_WHOLE).argmin())


def chip_cycles(points: OperatingPoints, max_c: NDArray[Any], min_c: NDArray[Any]) -> ChipCycles:
    """Count the cycles in one run of a mission that repeats, and that is a single block."""
    counter = Counter(float(points.time_s[-1] - points.time_s[0]))
    counter.add(points, max_c, min_c)
    return counter.cycles()


@compiled
def _trace(
    edges_s: Floats,
    frequency_hz: Floats,
    max_c: NDArray[Any],
    min_c: NDArray[Any],
    time_s: Floats,
    tj_c: Floats,
    count: NDArray[Any],
    t_on_s: NDArray[Any],
) -> int:
    """Follow the maxima, with a dip to the minimum in each valley. Return the length."""
    time_s[0], tj_c[0] = edges_s[0], max_c[-1]
    filled, begun, n = 1, 0.0, len(max_c)
    # Periods that span rows are counted from the last row that held a whole one. That row may lie
    # before the seam, so that it does not matter where the record starts.
    for i in range(n - 1, -1, -1):
        periods = frequency_hz[i] * (edges_s[i + 1] - edges_s[i]) * (max_c[i] > min_c[i])
        if periods >= 1:
            break
        begun += periods
    if periods < 1:  # There is no such row, and a period that the run only begins counts in full.
        begun = math.ceil(begun - _ROUNDING) - begun if begun > _LEAST_BEGUN else 0.0
    else:
        begun %= 1
    for i in range(n):
        step_s, half_s = edges_s[i + 1] - edges_s[i], min(0.5 / frequency_hz[i], _LONGEST_ON_S)
        periods = frequency_hz[i] * step_s if max_c[i] > min_c[i] else 0.0
        if periods >= 1:
            before, after = (i or n) - 1, i + 1 if i + 1 < n else 0
            # The trace may never reach the minimum of a neighbour that holds no whole period.
            dips = (
                (frequency_hz[before] * (edges_s[before + 1] - edges_s[before]) < 1)
                | (frequency_hz[after] * (edges_s[after + 1] - edges_s[after]) < 1)
                | ((min_c[before] >= min_c[i]) & (min_c[i] < min_c[after]))
                | ((max_c[before] >= max_c[i]) & (max_c[i] < max_c[after]))
            )
            count[i], begun = periods, 0.0
        else:  # The trace holds every period, in the row that completes it.
            begun += periods
            dips = begun >= 1 - _ROUNDING
            begun -= dips
            count[i] = 0
        t_on_s[i] = half_s
        time_s[filled], tj_c[filled] = edges_s[i + 1] - min(half_s, step_s / 2), min_c[i]
        filled += dips
        time_s[filled], tj_c[filled] = edges_s[i + 1], max_c[i]
        filled += 1
    return filled


@compiled
def _take_back(
    low_c: Floats,
    high_c: Floats,
    on_s: Floats,
    peak_s: Floats,
    edges_s: Floats,
    max_c: NDArray[Any],
    min_c: NDArray[Any],
    t_on_s: NDArray[Any],
    count: NDArray[Any],
) -> int:
    """Leave each cycle that is just its row's ripple to `count`. Close up and count the rest."""
    row, slow = 0, 0
    for k in range(len(low_c)):
        if peak_s[k] == edges_s[0]:  # The trace starts on the peak of its last row.
            peak_s[k] = edges_s[-1]
        # Cycles close nearly in order, so the row is seldom far from the last.
        if not edges_s[max(row - 16, 0)] < peak_s[k] <= edges_s[min(row + 16, len(max_c))]:
            row = max(int(np.searchsorted(edges_s, peak_s[k])) - 1, 0)
        while row > 0 and peak_s[k] <= edges_s[row]:
            row -= 1
        while peak_s[k] > edges_s[row + 1]:
            row += 1
        swing_k, ripple_k = high_c[k] - low_c[k], np.float64(max_c[row] - min_c[row])
        is_ripple = abs(swing_k - ripple_k) < _SAME_SWING * ripple_k
        if count[row] >= 1:  # The row has its periods already, this one among them.
            count[row] -= not is_ripple
        else:
            is_ripple &= _ON_FOR_PERIODS[0] <= on_s[k] / (2 * t_on_s[row]) <= _ON_FOR_PERIODS[1]
            count[row] += is_ripple
        low_c[slow], high_c[slow] = low_c[k], high_c[k]
        on_s[slow], peak_s[slow] = on_s[k], peak_s[k]
        slow += not is_ripple and swing_k > SMALLEST_SWING_K
    return slow
