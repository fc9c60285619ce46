"""Whether a short circuit, or one pulse of power, overheats the junction."""

from dataclasses import dataclass
from typing import NamedTuple

from ....judge import Rating
from ....models.gan import current
from ....quantities import rounded_down
from ..inputs import Inputs
from ..loads import needed
from .mechanism import Mechanism

# In table 3-1 the first of eight parts failed up to 15 % before their mean. This leaves a bit more.
WEAKEST_PART = 0.8


class Heating(NamedTuple):
    """A rectangular pulse of power."""

    amperes: float
    volts: float
    microseconds: float
    area_mm2: float
    start_c: float

    @classmethod
    def of(cls, inputs: Inputs, purpose: str, *names: str) -> "Heating":
        """`names` are the inputs of the current, the voltage and the time."""
        return cls(*(needed(inputs, n, purpose) for n in (*names, "die_area_mm2", "temperature_c")))

    @property
    def w_per_mm2(self) -> float:
        return self.amperes * self.volts / self.area_mm2

    @property
    def peak_c(self) -> float:
        return self.start_c + current.pulse_rise_k(self.w_per_mm2, self.microseconds * 1e-6)

    def rating(self, inputs: Inputs) -> Rating:
        rating_v = inputs.drain_rating_v
        return Rating("drain", "The drain's voltage during the pulse", self.volts, rating_v, "V")


@dataclass(frozen=True, eq=False)
class ShortCircuit(Mechanism):
    key, title = "short_circuit", "Short circuit"
    heating: Heating

    @property
    def withstand_us(self) -> float:
        """It is cut off at 1 ms, beyond which the law says nothing."""
        heating = self.heating
        seconds = current.withstand_s(heating.w_per_mm2, self.inputs.generation, heating.start_c)
        return 1e6 * min(seconds, current.LONGEST_PULSE_S)

    @property
    def margin(self) -> float:
        return self.withstand_us / self.heating.microseconds

    @property
    def meets_target(self) -> bool | None:
        return None if 1 <= self.assessment.score < 1 / WEAKEST_PART else self.assessment.score >= 1

    def ratings(self) -> list[Rating]:
        return [self.heating.rating(self.inputs)]

    @property
    def safe_us(self) -> float:
        return rounded_down(WEAKEST_PART * self.withstand_us)


@dataclass(frozen=True, eq=False)
class Pulse(Mechanism):
    key, title = "pulse", "Pulse"
    heating: Heating

    def safe_w(self, microseconds: float) -> float:
        heating = self.heating
        return heating.area_mm2 * current.safe_w_per_mm2(microseconds * 1e-6, heating.start_c)

    @property
    def highest_current_a(self) -> float:
        return self.safe_w(self.heating.microseconds) / self.heating.volts

    @property
    def margin(self) -> float:
        return self.highest_current_a / self.heating.amperes

    def ratings(self) -> list[Rating]:
        return [self.heating.rating(self.inputs)]
