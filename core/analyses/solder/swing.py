"""The largest swing that meets the target, when all swings of the mission scale alike."""

import math
from typing import NamedTuple

import numpy as np

from ...mission.cycles import Cycles
from ...mission.wear import CycleWear
from ...quantities import POSSIBLE_C
from ...search import boundary

_WIDEST = 30  # in the logarithm of the scale


class SwingLimit(NamedTuple):
    """What the mission's largest swing may be. Infinite where no real swing misses the target."""

    now_k: float
    same_peak_k: float  # as the report's charts are read
    same_minimum_k: float  # as more or less self-heating would move it
    single: bool


def held(cycles: Cycles, peak_c: float | None) -> Cycles:
    """Return the cycles with their swings, but each as hot as `peak_c` at the least."""
    if peak_c is None:
        return cycles
    raised_c = np.maximum(cycles.tj_max_c, peak_c)
    return cycles.between(raised_c - cycles.swing_k, raised_c)


def swing_limit(
    wear: CycleWear,
    cycles: Cycles,
    held_c: float | None,
    ceiling_c: float,
    exponent: float,
    target_years: float,
) -> SwingLimit:
    """Solve for the swing of `cycles`, which are those of the wear before any peak was held.

    Under the same peak the curve is a power law with `exponent`, so that is closed form. From the
    same minimum, no peak may rise to `ceiling_c`.
    """
    if not wear.wears:
        return SwingLimit(0.0, math.inf, math.inf, single=True)
    cycles = cycles[wear.damage.per_cycle > 0]
    largest = cycles.swing_k.argmax()
    now_k = float(cycles.swing_k[largest])
    log_scale = float(
        np.clip(math.log(wear.life.years / target_years) / exponent, -_WIDEST, _WIDEST)
    )
    same_peak_k = now_k * math.exp(log_scale)
    if cycles.tj_max_c[largest] - same_peak_k < POSSIBLE_C[0]:
        same_peak_k = math.inf

    def margin(log_scale: float) -> float:
        peak_c = cycles.tj_min_c + cycles.swing_k * math.exp(log_scale)
        changed = held(cycles.between(cycles.tj_min_c, peak_c), held_c)
        return wear.life_under(changed).years / target_years

    log_most = math.log(((ceiling_c - cycles.tj_min_c) / cycles.swing_k).min()) - 1e-6
    # The moving peak only adds to the effect, so the answer lies between no change and the above.
    end = min(log_scale, log_most)
    found = boundary(margin, 0.0, end)
    return SwingLimit(
        now_k, same_peak_k, now_k * math.exp(end if found is None else found), len(cycles) == 1
    )
