"""Cycles as solder feels them: by swing, top temperature and length."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...mission.cycles import count_cycles
from ...quantities import Floats

DAY_S = 86400.0
_SHORTEST_S = 1e-6  # Repeated time stamps can leave a cycle no length at all.


@dataclass(frozen=True, eq=False)
class SolderCycles:
    """The cycles of one pass as parallel arrays, unbinned."""

    swing_k: Floats
    top_c: Floats
    per_day: Floats  # one day over the cycle's own length
    count: Floats
    peak_time_s: Floats  # NaN for cycles that come from no record

    def __len__(self) -> int:
        return len(self.count)

    def __getitem__(self, which: NDArray[Any]) -> "SolderCycles":
        return SolderCycles(*(getattr(self, field.name)[which] for field in fields(self)))


def cycles_in(time_s: Floats, temperature_c: Floats, period_s: float) -> SolderCycles:
    """Count the rainflow cycles of a repeating record, each with its length.

    Solder creeps while it is hot, so the length is twice the cycle's unbroken time above its
    middle. For a sine, a triangle or a chamber's trapezoid that is the period. The heating time
    would not do: it is zero for a unit that switches on at dusk and cools all night.
    """
    from scipy.signal import peak_widths  # noqa: PLC0415 (slow to load, and typed cycles need none)

    # Read from the coldest sample round to itself, no cycle straddles the ends.
    first = int(temperature_c.argmin())
    round_s = np.r_[time_s[first:], time_s[: first + 1] + period_s]
    round_c = np.r_[temperature_c[first:], temperature_c[: first + 1]]
    samples = np.arange(len(round_c), dtype=np.float64)
    cycles = count_cycles(samples, round_c).gated(0)
    peaks = cycles.peak_time_s.astype(np.intp)
    bases = np.zeros_like(peaks), np.full_like(peaks, len(round_c) - 1)
    *_, rise, fall = peak_widths(round_c, peaks, 0.5, (cycles.swing_k, *bases))
    hot_s = np.interp(fall, samples, round_s) - np.interp(rise, samples, round_s)
    per_day = DAY_S / np.maximum(2 * hot_s, _SHORTEST_S)
    return SolderCycles(
        cycles.swing_k, cycles.tj_max_c, per_day, cycles.count, round_s[peaks] % period_s
    )
