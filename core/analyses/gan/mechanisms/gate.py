"""The gate's life and its ratings."""

from collections.abc import Iterator
from dataclasses import dataclass

from ....judge import Rating
from ....lazy import cached_property
from ....mission.gan import GateModel
from ....models.gan import gate
from ..inputs import Inputs
from .voltage import VoltageStress

_LOWEST_DRIVE_V = 4.0


def gate_model(inputs: Inputs) -> GateModel:
    constants = gate.GATE_SETS[inputs.gate_set]
    return GateModel(inputs.hours_per_year, constants, inputs.failure_probability)


@dataclass(frozen=True, eq=False)
class Gate(VoltageStress):
    key, title, level_name, prefix, has_scatter = "gate", "Gate", "drive level", "vgs", True

    @cached_property
    def model(self) -> GateModel:
        return gate_model(self.inputs)

    @property
    def rating_v(self) -> float:
        return self.inputs.gate_rating_v

    @property
    def tested_up_to_v(self) -> float:
        return gate.TESTED_V[1]

    @property
    def lowest_practical_v(self) -> float:
        return _LOWEST_DRIVE_V

    def ratings(self) -> Iterator[Rating]:
        """Ringing may pass the rating as far as in the report's examples, which the life covers."""
        if self.trace and self.trace.outside:  # It is no gate.
            return
        lowest_v = min(float(load.volts.min()) for load in self.loads)
        ringing = max(x.duty_above(max(self.rating_v, x.overshoot_above_v)) for x in self.loads)
        allowance = "the report's allowance for ringing"
        yield Rating("gate", "The gate's drive level", self.level_v, self.rating_v, "V")
        least_v = self.inputs.gate_negative_rating_v
        yield Rating("gate-negative", "The lowest gate voltage", lowest_v, least_v, "V", True)
        if any(load.overshoots for load in self.loads):
            most_v = self.rating_v + gate.OVERSHOOT_V
            yield Rating("gate-peak", "The gate's peak", self.peak_v, most_v, "V", source=allowance)
            time, most = "The gate's time above its rating", 100 * gate.OVERSHOOT_DUTY
            yield Rating("gate-duty", time, 100 * ringing, most, "%", source=allowance)
