"""Lidar: the transistor's count of pulses, and the life of a driver IC."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ....messages import Caution
from ....models import Life
from ....models.gan import current, gate
from ....models.provenance import Method
from ....quantities import counted, number, rounded_down, share
from ...analysis import KeyFigure, finite
from ..search import highest
from ..wear import driver_life, gate_outside
from .finding import Finding, LifeFinding
from .gate import life_words, rival_figure, rival_notes, set_figures
from .voltage import percent


@dataclass(frozen=True, eq=False)
class Lidar(Finding):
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

    def subject(self) -> str:
        return f"Lidar: {self.rate_khz:g} kHz for {counted(self.inputs.target_years, 'year')}"

    def method(self) -> Method:
        return current.LIDAR_METHOD

    def sentence(self) -> str:
        return f"{number(self.pulses)} pulses, of 1.3e13 tested"

    def verdict(self) -> str:
        covered = counted(rounded_down(self.margin * self.inputs.target_years), "year")
        if self.meets_target:
            return f"The mission takes {share(1 / self.margin)} of the pulses that were survived."
        return f"The mission goes beyond the pulse test, which covers {covered} of it."

    def key_figures(self) -> list[KeyFigure]:
        return [KeyFigure("Pulses", number(self.pulses), "Within the target life.")]

    def notes(self) -> list[str]:
        return ["The pulse count is compared with a test that eight parts survived. It is no life."]

    def figures(self) -> dict[str, Any]:
        return {"pulses": self.pulses, "tested_pulses": current.LIDAR_PULSES}


@dataclass(frozen=True, eq=False)
class Driver(LifeFinding):
    key, title = "driver", "Driver IC"
    vdd_v: float

    @property
    def constants(self) -> gate.GateSet:
        return gate.GATE_SETS[self.inputs.gate_set]

    @property
    def outside(self) -> str:
        return gate_outside(self.vdd_v, self.vdd_v)

    def _life(self) -> Life:
        return driver_life(self.inputs, self.vdd_v, self.constants)

    @cached_property
    def rival(self) -> Life:
        return driver_life(self.inputs, self.vdd_v, gate.other_set(self.constants))

    @cached_property
    def highest_vdd_v(self) -> float | None:
        def lasts(vdd_v: float) -> bool:
            return driver_life(self.inputs, vdd_v, self.constants).years >= self.inputs.target_years

        return highest(lasts, 1.0, gate.TESTED_V[1])

    def subject(self) -> str:
        inputs = self.inputs
        return (
            f"Driver IC: {self.vdd_v:g} V, bursts of {percent(inputs.burst_duty or 0)}, "
            f"{inputs.temperature_c:g} °C, {inputs.gate_set} set"
        )

    def method(self) -> Method:
        return gate.driver_method(self.constants)

    def sentence(self) -> str:
        return life_words(self.life)

    def verdict(self) -> str:
        limit = f"a VDD of {number(rounded_down(self.highest_vdd_v or 0))} V"
        if self.meets_target:
            return f"The driver IC lasts {self.target}, up to {limit}. Its rating is 5.5 V."
        return f"The driver IC misses {self.target}. It needs at most {limit}."

    def key_figures(self) -> list[KeyFigure]:
        return [
            self.life_figure(f"By the {self.inputs.gate_set} set."),
            rival_figure(self.title, self.inputs, self.rival),
        ]

    def notes(self) -> list[str]:
        notes = [
            *rival_notes("driver IC", self.inputs, self.life, self.rival),
            "The driver IC's own test lasted 117 hours at 9.5 V. The test-anchored set gives 1.8 "
            "times that, and the published set 1,300 times.",
        ]
        if self.vdd_v > gate.DRIVER_RATING_V:
            notes.append(Caution(f"A VDD of {self.vdd_v:g} V is above the rating of 5.5 V."))
        low_c, high_c = gate.DRIVER_TESTED_C
        if not low_c <= (self.inputs.temperature_c or 0) <= high_c:
            notes.append(Caution("The driver IC is outside the tested 25 to 125 °C."))
        return notes

    def figures(self) -> dict[str, Any]:
        own = {"life_years": finite(self.life.years), "highest_vdd_v": self.highest_vdd_v}
        return own | set_figures(self.inputs, self.life, self.rival)
