"""Counting a long record block by block, in memory that does not grow with it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...quantities import Floats
from ..compiled import compiled
from ..cycles import Cycles, count_cycles


class Heap:
    """Cycles from many blocks. Those that are nearly alike can be merged into their mean."""

    def __init__(self) -> None:
        self._whole: list[Cycles] = []
        self._merged: list[Cycles] = []

    def add(self, cycles: Cycles, *, merge: bool = False) -> None:
        if not merge:
            self._whole.append(cycles)
            return
        self._merged = [merged(Cycles.joined([*self._merged, merged(cycles)]))]

    def cycles(self) -> Cycles:
        parts = [*self._whole, *self._merged]
        return parts[0] if len(parts) == 1 else Cycles.joined(parts)


def merged(cycles: Cycles) -> Cycles:
    """Merge cycles that lie within 3 % in swing, 4 K in their peak and 25 % in heating time.

    Each class stands at the mean of its members, which keeps their damage to within about 0.2 %.
    """
    import pandas as pd  # noqa: PLC0415 (it is slow to import)

    def leading_bits(values: NDArray[Any], fraction_bits: int) -> NDArray[np.int64]:
        bits = np.maximum(values, 1e-3, dtype=np.float32).view(np.int32)
        return np.asarray(bits >> 23 - fraction_bits, dtype=np.int64)

    cycles = cycles[(cycles.count > 0) & (cycles.tj_max_c > cycles.tj_min_c)]
    peak = ((cycles.tj_max_c + 400) / 4).astype(np.int64)
    key = leading_bits(cycles.swing_k, 5) << 32 | leading_bits(cycles.t_on_s, 2) << 16 | peak
    member_of, classes = pd.factorize(key)
    count = np.bincount(member_of, cycles.count, len(classes))
    low_c, high_c, t_on_s = (
        np.bincount(member_of, values * cycles.count.astype(np.float64), len(classes)) / count
        for values in (cycles.tj_min_c, cycles.tj_max_c, cycles.t_on_s)
    )
    peak_time_s = np.empty(len(classes))
    peak_time_s[member_of] = cycles.peak_time_s
    return Cycles(low_c, high_c, t_on_s, count.astype(np.float64), peak_time_s)


def closed_and_open(time_s: Floats, values: Floats) -> tuple[Cycles, tuple[Floats, Floats]]:
    """Count the cycles that close within a part of a record, and outline what remains.

    The outline is the part without those: its residue, with the shape of each edge.
    """
    cycles = count_cycles(time_s, values, repeating=False)
    is_closed = cycles.count == 1
    peaks = np.searchsorted(time_s, cycles.peak_time_s[~is_closed])
    turns = np.unique(np.r_[0, peaks, len(values) - 1])
    flattened = _without_inner_cycles(values, turns)
    moves = np.diff(flattened) != 0
    kept = np.r_[True, moves[1:] | moves[:-1], True]
    return cycles[is_closed], (time_s[kept], flattened[kept])


@compiled
def _without_inner_cycles(values: Floats, turns: NDArray[np.int64]) -> Floats:
    """Between two turns, follow the peaks down to the lowest point and up again."""
    flattened = values.copy()
    for k in range(len(turns) - 1):
        valley = turns[k] + values[turns[k] : turns[k + 1] + 1].argmin()
        for i in range(valley + 1, turns[k + 1]):
            flattened[i] = min(max(flattened[i], flattened[i - 1]), values[turns[k + 1]])
        for i in range(valley - 1, turns[k], -1):
            flattened[i] = min(max(flattened[i], flattened[i + 1]), values[turns[k]])
    return flattened
