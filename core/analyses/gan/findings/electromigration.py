"""A lower bound on the life of the copper pillars."""

import math
from dataclasses import dataclass
from typing import Any

from ....messages import Caution
from ....models import Life
from ....models.gan import current
from ....models.provenance import Method
from ....quantities import LONGEST_STATED_YEARS, counted, number, rounded_down, years
from ...analysis import KeyFigure, finite
from ..loads import Conduction
from ..wear import electromigration_life, electromigration_rates
from .finding import LifeFinding, state_rows


@dataclass(frozen=True, eq=False)
class Electromigration(LifeFinding):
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
        return self._amperes(density)

    def _amperes(self, a_per_cm2: float) -> float:
        return a_per_cm2 * (self.inputs.pillar_count or 0) * self.inputs.pillar_area_um2 * 1e-8

    @property
    def meets_target(self) -> bool | None:
        """A lower bound that falls short proves nothing."""
        return self.margin >= 1 or None

    def subject(self) -> str:
        first, inputs = self.conductions[0], self.inputs
        load = counted(len(self.conductions), "state") if first.name else f"{inputs.current_a:g} A"
        pillars = (
            f"{counted(inputs.pillar_count or 0, 'pillar')} of {inputs.pillar_area_um2:,g} µm²"
        )
        return f"Current: {load}, {pillars}" + (
            "" if first.name else f", {first.temperature_c:g} °C"
        )

    def method(self) -> Method:
        return current.BLACK_METHOD

    def sentence(self) -> str:
        least = "at least " * (self.life.years <= LONGEST_STATED_YEARS)
        return f"{least}{years(self.life.years)} to 0.1 % failures"

    def verdict(self) -> str:
        amperes = self.highest_current_a
        limit = f"up to {number(rounded_down(amperes))} A at the same temperature"
        if (rated_a := self._amperes(current.RATED_A_PER_CM2)) < amperes:
            limit += f" (EPC's 10 kA/cm² allow {number(rounded_down(rated_a))} A)"
        if self.meets_target:
            return f"The pillars last {self.target}" + (f", {limit}." if amperes else ".")
        return f"The tests do not show that the pillars last {self.target}. They do {limit}."

    def key_figures(self) -> list[KeyFigure]:
        return [
            KeyFigure("Pillar life, at least", years(self.life.years), "To 0.1 % failures."),
            KeyFigure(
                "Current density",
                f"{number(self.a_per_cm2 / 1e3)} kA/cm²",
                "EPC bases its ratings on 10 kA/cm².",
            ),
        ]

    def notes(self) -> list[str]:
        notes = [
            "The pillars' life is a lower bound, as none failed in the tests. It holds at 0.1 % "
            "failures only: the source gives no scatter."
        ]
        density = f"The current density of {number(self.a_per_cm2 / 1e3)} kA/cm²"
        if self.a_per_cm2 > current.TESTED_A_PER_CM2:
            notes.append(Caution(f"{density} is beyond the tested 55 kA/cm²."))
        elif self.a_per_cm2 > current.RATED_A_PER_CM2:
            notes.append(Caution(f"{density} is above the 10 kA/cm² behind EPC's ratings."))
        if any(x.temperature_c > current.TESTED_C for x in self.conductions):
            notes.append(Caution("The pillars are hotter than the tested 150 °C."))
        return notes

    def figures(self) -> dict[str, Any]:
        return {
            "life_years": finite(self.life.years),
            "failure_probability": self.life.failure_probability,
            "lower_bound": True,
            "current_density_a_per_cm2": self.a_per_cm2,
            "highest_current_a": self.highest_current_a or None,
            "states": state_rows([x.name for x in self.conductions], self.rates),
        }
