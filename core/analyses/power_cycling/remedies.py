"""The reverse question: the least change that reaches the target."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...mission.cycles import Cycles
from ...mission.damage import Damage, condensed, total_damage
from ...models.power_cycling import Curve
from ...quantities import number, rounded_up
from .mission import Mission

COLDEST_COOLANT_C = -40.0
_DEEPEST_CUT = 0.99


@dataclass(frozen=True)
class Remedy:
    """A change that reaches the target by itself. Its amount is None if no such change does."""

    lever: Literal["swing", "power", "cooling"]
    amount: float | None  # a fraction taken off, or kelvin of cooling

    @property
    def key(self) -> str:
        return "cooling_k" if self.lever == "cooling" else f"{self.lever}_reduction"

    def __str__(self) -> str:
        if self.amount is None:
            return {
                "swing": "smaller swings alone cannot reach it",
                "power": "less power alone cannot reach it",
                "cooling": f"cooling alone cannot reach it, even down to {COLDEST_COOLANT_C:g} °C",
            }[self.lever]
        if self.lever == "cooling":
            return f"run the coolant {number(rounded_up(self.amount))} K cooler"
        percent = number(rounded_up(100 * self.amount))
        if self.lever == "power":
            return f"cut the power loss by {percent} %"
        return f"make every swing {percent} % smaller, from the same bottom temperature"


def find_remedies(
    mission: Mission, cycles: Cycles, curve: Curve, gate_k: float, damage: Damage, allowed: float
) -> tuple[Remedy, Remedy]:
    """Return the cut in swing or power, and the cooling, that bring `damage` down to `allowed`."""
    heating = mission.profile.heating if mission.profile else None
    cycles = condensed(cycles, damage)
    low_c, high_c = cycles.tj_min_c, cycles.tj_max_c

    def least(changed: Callable[[float], Cycles], most: float) -> float | None:
        def excess(amount: float) -> float:
            total = total_damage(changed(amount), curve) if amount else damage.total
            return math.log(max(total, 1e-300) / allowed)

        return _least_sufficient(excess, most)

    def shrunk(e_folds: float) -> Cycles:
        scale = math.exp(-e_folds)  # The damage's logarithm is nearly straight in this measure.
        if heating is None:
            return cycles.between(low_c, low_c + scale * (high_c - low_c))
        base_c = heating.coolant_c
        if isinstance(base_c, float):
            return cycles.between(
                base_c + scale * (low_c - base_c), base_c + scale * (high_c - base_c)
            )
        return heating.count(scale).gated(gate_k)  # Against a moving coolant, peaks pair up anew.

    e_folds = least(shrunk, -math.log(1 - _DEEPEST_CUT))
    coldest_c = float(np.min(heating.coolant_c)) if heating else mission.tj_min_c
    cooling_k = least(
        lambda k: cycles.between(low_c - k, high_c - k), coldest_c - COLDEST_COOLANT_C
    )
    cut = None if e_folds is None else -math.expm1(-e_folds)
    return Remedy("power" if heating else "swing", cut), Remedy("cooling", cooling_k)


def _least_sufficient(excess: Callable[[float], float], most: float) -> float | None:
    """Return an amount, within 0.1 % of the least, at which `excess` is no longer positive.

    This is false position with the Illinois rule. SciPy's root finders do not say on which side
    they stop, which matters where the root lies on a step of the model.
    """
    low, at_low, kept = 0.0, excess(0.0), ""
    high = min(most, most * max(at_low, 1e-6) / 16)  # A close first bracket saves evaluations.
    while most > 0 and (at_high := excess(high)) > 0 and high < most:
        low, at_low, high = high, at_high, min(3 * high, most)
    if most <= 0 or at_high > 0:
        return None
    for _ in range(100):
        if high - low <= 1e-3 * high:
            break
        guess = low + (high - low) * at_low / (at_low - at_high)
        guess = min(max(guess, low * (1 + 9e-4)), high * (1 - 9e-4))
        if (at_guess := excess(guess)) > 0:
            low, at_low, at_high, kept = guess, at_guess, at_high / (1 + (kept == "high")), "high"
        else:
            high, at_high, at_low, kept = guess, at_guess, at_low / (1 + (kept == "low")), "low"
    return high
