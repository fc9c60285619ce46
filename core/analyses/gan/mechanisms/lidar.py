"""Lidar: the transistor's count of pulses, and the life of a driver IC."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ....judge import Rating
from ....lazy import cached_property
from ....mission.gan import driver_life, gate_outside
from ....models import Life
from ....models.gan import current, gate
from ....search import highest
from .gate import gate_model
from .mechanism import Mechanism, WearingMechanism


@dataclass(frozen=True, eq=False)
class Lidar(Mechanism):
    key, title = "lidar", "Lidar"
    rate_khz: float

    @property
    def pulses(self) -> float:
        return self.inputs.target_years * self.inputs.hours_per_year * 3600 * self.rate_khz * 1e3

    @property
    def margin(self) -> float:
        return current.LIDAR_PULSES / self.pulses

    @property
    def meets_target(self) -> bool | None:
        """Nothing failed in the test, so going beyond it proves nothing."""
        return self.margin >= 1 or None


@dataclass(frozen=True, eq=False)
class Driver(WearingMechanism):
    key, title, has_scatter = "driver", "Driver IC", True

    vdd_v: float
    burst_duty: float
    temperature_c: float

    @property
    def unmodelled(self) -> str:
        return gate_outside(self.vdd_v, self.vdd_v)

    def _life(self) -> Life:
        model = gate_model(self.inputs)
        return driver_life(self.vdd_v, self.burst_duty, self.temperature_c, model)

    @cached_property
    def highest_vdd_v(self) -> float | None:
        return highest(
            lambda volts: replace(self, vdd_v=volts).assessment.score, 1.0, gate.TESTED_V[1]
        )

    def ratings(self) -> Iterator[Rating]:
        yield Rating("driver", "The driver IC's supply", self.vdd_v, self.inputs.vdd_rating_v, "V")
