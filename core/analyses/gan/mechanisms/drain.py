"""The drain's life until RDS(on) has drifted too far, and the overshoot rule."""

import math
from dataclasses import dataclass, replace

from ....judge import Rating
from ....lazy import cached_property
from ....mission.gan import DrainModel
from ....models.gan import drain
from ....search import highest
from .voltage import VoltageStress


@dataclass(frozen=True, eq=False)
class Drain(VoltageStress):
    key, title, level_name, prefix = "drain", "Drain", "bus voltage", "vds"

    @cached_property
    def model(self) -> DrainModel:
        inputs = self.inputs
        return DrainModel(
            inputs.hours_per_year, drain.FAMILIES[inputs.family], inputs.drift_threshold
        )

    @property
    def rating_v(self) -> float:
        return self.model.family.rating_v

    @property
    def tested_up_to_v(self) -> float:
        return self.model.family.tested_up_to_v

    @property
    def lowest_practical_v(self) -> float:
        return self.level_v / 2

    def ratings(self) -> list[Rating]:
        """The overshoot rule, eq. 3-8: at most 120 % of the rating, for 1 % of the period."""
        if self.trace and self.trace.outside:  # It is no drain.
            return []
        rule, most_v = "the overshoot rule's limit", drain.RULE_PEAK * self.rating_v
        time = f"The drain's time above its {self.rating_v:g} V rating"
        duty, most = 100 * self.duty_above_rating, 100 * drain.RULE_DUTY
        return [
            Rating("drain-peak", "The drain's peak", self.peak_v, most_v, "V", source=rule),
            Rating("drain-duty", time, duty, most, "%", source=rule),
        ]

    @property
    def equations(self) -> list[str]:
        volts = min(load.level_v for load in self.loads), self.peak_v
        return sorted({self.model.family.equation(v) for v in volts})

    @cached_property
    def saturating_years(self) -> float:
        """The life if eq. 3-7 held at every voltage."""
        return replace(self.model, family=self.model.family.saturating()).mean_years(self.loads)

    def years_to(self, rise: float) -> float:
        """Return the calendar time until RDS(on) has risen by that fraction."""
        return replace(self.model, threshold=rise).mean_years(self.loads)

    @cached_property
    def drift_at_target(self) -> float:
        """ΔR/R at the target life. Infinite beyond a doubling, where the channel runs empty."""
        rise = highest(lambda r: self.inputs.target_years / self.years_to(r), 1e-9, 1.0)
        return math.inf if rise == 1 else rise or 0.0
