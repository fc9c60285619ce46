"""Test planning: the chamber cycles that equal the mission."""

from typing import NamedTuple

from ..models.board_solder.norris_landzberg import Condition
from ..models.board_solder.references import TC1, TC2
from ..models.qualification import lifetimes_to_test
from .wear import CycleWear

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
    cycles_to_prove: float  # that all parts must survive

    @property
    def title(self) -> str:
        swing_k, peak_c, per_day = self.condition
        return f"{peak_c - swing_k:g} to {peak_c:g} °C, {per_day:g} a day".replace("-", "−")


def plan_for(condition: Condition, wear: CycleWear, target_years: float, parts: int) -> Plan:
    """Plan a chamber test that stands for the target life.

    If n parts all survive x times the cycles, the failure probability F is shown with confidence C
    once ``(1 − F)^(n·x^shape) = 1 − C``. It gives the cycles of equal damage, and those that all
    parts must survive for 90 % confidence.
    """
    cycles = wear.equivalent_cycles(condition.on_curve(), target_years)
    life = wear.life
    longer = lifetimes_to_test(parts, life.failure_probability, CONFIDENCE, life.weibull_shape)
    return Plan(condition, cycles, cycles * longer)
