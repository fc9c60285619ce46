"""A lower bound on the life of the copper pillars."""

import math
from dataclasses import dataclass

from ....mission.gan import Conduction, electromigration_life, electromigration_rates
from ....models import Life
from ....models.gan import current
from .mechanism import WearingMechanism


@dataclass(frozen=True, eq=False)
class Electromigration(WearingMechanism):
    key, title = "electromigration", "Electromigration"
    conductions: tuple[Conduction, ...]

    def _life(self) -> Life:
        return electromigration_life(self.conductions, self.inputs.hours_per_year)

    @property
    def rates(self) -> list[float]:
        return electromigration_rates(self.conductions)

    @property
    def a_per_cm2(self) -> float:
        return max(x.a_per_cm2 for x in self.conductions)

    @property
    def highest_current_a(self) -> float:
        """The top current, with all states scaled alike, but no higher than was tested."""
        scale = math.pow(self.margin, 1 / current.BLACK_N)
        density = min(self.a_per_cm2 * scale if scale < math.inf else 0, current.TESTED_A_PER_CM2)
        return self.amperes(density)

    def amperes(self, a_per_cm2: float) -> float:
        return a_per_cm2 * (self.inputs.pillar_count or 0) * self.inputs.pillar_area_um2 * 1e-8

    @property
    def meets_target(self) -> bool | None:
        """A lower bound that falls short proves nothing."""
        return self.margin >= 1 or None
