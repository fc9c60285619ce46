"""The largest swing that meets the target, when all swings of the mission scale alike."""

import math
from typing import NamedTuple

import numpy as np

from ...quantities import number, rounded_down, rounded_up
from ..power_cycling.inputs import POSSIBLE_C
from .board import Design
from .wear import Wear


class SwingLimit(NamedTuple):
    """What the mission's largest swing may be. Infinite where no real swing misses the target."""

    now_k: float
    same_top_k: float  # as the report's charts are read
    same_bottom_k: float  # as more or less self-heating would move it
    single: bool

    def advice(self) -> str:
        """Return how to reach a target that is missed. The same top is then the stricter case."""
        if self.single:
            return f"keep the swing within {_kelvin(self.same_top_k)} at the same top"
        cut = number(rounded_up(100 * (1 - self.same_top_k / self.now_k)))
        return (
            f"make every swing {cut} % smaller, so that the largest is {_kelvin(self.same_top_k)}"
        )

    def room(self) -> str:
        """Return how far the swing may grow when the target is met."""
        if not self.single:
            more = number(rounded_down(100 * max(self.same_bottom_k / self.now_k - 1, 0)))
            return (
                f"Every swing may grow by {more} % from the same bottom, so that the largest is "
                f"{_kelvin(self.same_bottom_k)}."
            )
        grown = f"{_kelvin(self.same_bottom_k)} from the same bottom"
        if math.isfinite(self.same_top_k):
            grown = f"{_kelvin(self.same_top_k)} at the same top, or to {grown}"
        return f"The swing may grow to {grown}."


def _kelvin(swing_k: float) -> str:
    return f"{number(rounded_down(swing_k))} K"


def swing_limit(wear: Wear, design: Design | None, target_years: float) -> SwingLimit:
    """Solve for the swing. Under the same top the curve is a power law, so that is closed form."""
    if not wear.damage:
        return SwingLimit(0.0, math.inf, math.inf, single=True)
    cycles = wear.cycles[wear.per_cycle > 0]
    largest = cycles.swing_k.argmax()
    now_k = float(cycles.swing_k[largest])
    log_scale = math.log(wear.years / target_years) / wear.curve.swing_exponent
    log_scale = min(max(log_scale, -30), 30)
    same_top_k = now_k * math.exp(log_scale)
    if cycles.top_c[largest] - same_top_k < POSSIBLE_C[0]:
        same_top_k = math.inf

    bottom_c = cycles.top_c - cycles.swing_k

    def excess(log_scale: float) -> float:
        swing_k = cycles.swing_k * math.exp(log_scale)
        top_c = np.maximum(bottom_c + swing_k, wear.held_top_c)
        damage = (cycles.count / wear.curve.nf(swing_k, top_c, cycles.per_day)).sum()
        return math.log(max(damage * wear.passes_per_year * target_years, 1e-300))

    # A rising top must stay below the melting point, and below Tg if the life counts on underfill.
    ceiling_c = wear.curve.melts_c
    if design and design.underfill and not design.underfill_faults:
        ceiling_c = min(ceiling_c, design.underfill.tg_c)
    log_most = math.log(((ceiling_c - bottom_c) / cycles.swing_k).min()) - 1e-6
    # The moving top only adds to the effect, so the answer lies between no change and the above.
    low, high = sorted((0.0, min(log_scale, log_most)))
    if excess(high) <= 0:
        low = high
    elif excess(low) < 0:
        from scipy.optimize import brentq  # noqa: PLC0415 (slow to load)

        low = brentq(excess, low, high, xtol=1e-9)
    return SwingLimit(now_k, same_top_k, now_k * math.exp(low), len(cycles) == 1)
