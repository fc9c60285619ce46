"""Test planning: the chamber cycles that equal the mission."""

import math
from typing import NamedTuple

from ...models.board_solder.norris_landzberg import Condition
from ...models.board_solder.references import TC1, TC2
from .inputs import Inputs
from .wear import Wear

CONFIDENCE = 0.9
# EPC's two tests and a milder one; for modules, the swings of Hunger and Bayerer's passive tests.
USUAL = {
    "board": (TC1, TC2, Condition(100, 100, 36)),
    "substrate": tuple(Condition(swing_k, 25 + swing_k, 288) for swing_k in (100, 80, 60)),
}


class Plan(NamedTuple):
    """A chamber test that stands for the target life."""

    condition: Condition
    cycles: float  # that do the same damage
    rival_cycles: float | None
    cycles_to_prove: float  # that all parts must survive

    @property
    def title(self) -> str:
        swing_k, top_c, per_day = self.condition
        return f"{top_c - swing_k:g} to {top_c:g} °C, {per_day:g} a day".replace("-", "−")


def chamber_of(inputs: Inputs) -> Condition:
    swing_k = inputs.chamber_t_max_c - inputs.chamber_t_min_c
    return Condition(swing_k, inputs.chamber_t_max_c, inputs.chamber_cycles_per_day)


def plan_for(condition: Condition, inputs: Inputs, wear: Wear, rival: Wear | None) -> Plan:
    """Return the cycles of equal damage, and those of a test with no failure that proves the life.

    If n parts all survive x times the cycles, the failure probability F is shown with confidence C
    once ``(1 − F)^(n·x^shape) = 1 − C``.
    """
    cycles = wear.equivalent_cycles(condition, inputs.target_years)
    parts_needed = math.log1p(-CONFIDENCE) / math.log1p(-inputs.failure_probability)
    longer = math.pow(parts_needed / inputs.chamber_parts, 1 / wear.curve.weibull_shape)
    by_rival = rival.equivalent_cycles(condition, inputs.target_years) if rival else None
    return Plan(condition, cycles, by_rival, cycles * longer)
