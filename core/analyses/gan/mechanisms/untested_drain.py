"""The drain of a part outside the model's families. It has ratings, and no life."""

import math
from dataclasses import dataclass

import numpy as np

from ....judge import Rating
from ....lazy import cached_property
from ....mission.gan import DrainModel, VoltageLoad
from ....mission.wear import Wear
from ....models.gan import drain
from ....quantities import Floats
from .drain import Drain


class _NoModel(DrainModel):
    def _damage(self, load: VoltageLoad) -> tuple[Floats, Floats]:
        return load.volts, np.zeros(len(load.volts))


@dataclass(frozen=True, eq=False)
class UntestedDrain(Drain):
    def __post_init__(self) -> None:
        _ = self.rating_v  # Refuse a missing rating now, and not when the result is first read.

    @cached_property
    def model(self) -> DrainModel:
        return _NoModel(self.inputs.hours_per_year, drain.GEN5_100V, self.inputs.drift_threshold)

    @property
    def rating_v(self) -> float:
        return self.inputs.drain_rating_v

    @property
    def tested_up_to_v(self) -> float:
        return drain.UNTESTED_SHARE * self.rating_v

    @property
    def is_beyond_the_tests(self) -> bool:
        return self.peak_v > self.tested_up_to_v * drain.ROUNDING

    @property
    def unmodelled(self) -> str:
        return self.trace.outside if self.trace else ""

    @property
    def wears(self) -> dict[str, Wear]:
        return {}

    @property
    def margin(self) -> float:
        return math.inf

    @property
    def meets_target(self) -> bool | None:
        passes = super().meets_target
        return None if passes and self.is_beyond_the_tests else passes

    def ratings(self) -> list[Rating]:
        rule = super().ratings()
        level = Rating("drain-level", "The bus voltage", self.level_v, self.rating_v, "V")
        return [level, *rule] if rule else []
