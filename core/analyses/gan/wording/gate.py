"""What is said about a gate and a driver IC, which follow the same model."""

from collections.abc import Iterator
from typing import Any

from ....messages import Caution, Note
from ....mission.gan import (
    VoltageLoad,
)
from ....models import Life
from ....models.gan import gate
from ....models.provenance import Method
from ....quantities import (
    number,
    percent,
    probability,
    rounded_down,
    share,
    years,
)
from ...wording import KeyFigure
from ..mechanisms import (
    Driver,
    Gate,
)
from ..mechanisms.gate import gate_model
from .mechanism import MechanismWording, short_life
from .voltage import VoltageWording

TWO_SETS = Note("two-gate-sets", gate.WHY_TWO_SETS)


class GateWording(VoltageWording[Gate]):
    wearing_part = "gate"

    def switching(self, load: VoltageLoad) -> str:
        return f"on {share(load.duty_above(abs(load.level_v) / 2))} of the time"

    def setting(self) -> str:
        return f"{self.result.inputs.gate_set} constants"

    def methods(self) -> list[Method]:
        return [gate.gate_method(self.result.model.constants)]

    def summary(self) -> str:
        return life_words(self.result.life)

    def key_figures(self) -> list[KeyFigure]:
        result = self.result
        failures = probability(result.life.failure_probability)
        return [
            self.life_figure(
                result.life, f"To {failures} failures, by the {result.inputs.gate_set} constants."
            ),
            *_by_the_other_set(self),
        ]

    def remarks(self) -> Iterator[Note]:
        result = self.result
        yield TWO_SETS
        if result.level_v <= result.rating_v and (duty := result.duty_above_rating):
            yield Note(
                "gate-above-rating",
                f"The gate is above its {result.rating_v:g} V rating for {percent(duty)} of the "
                "period. The report's examples go as far as 1 V above it, for 1 %.",
                duty=duty,
            )
        if part := result.untested_share:
            text = f"{share(part)} of the gate's damage is above the tested 9.5 V."
            yield Caution("harsher-than-tested", text, share=part)
        if below := result.damage_share(lambda _, volts: volts < gate.TESTED_V[0]):
            yield Note(
                "extrapolated",
                f"{share(below)} of the gate's damage is extrapolated from tests at 8 to 9.5 V. "
                f"The Weibull shape of {result.life.weibull_shape:g} is {result.life.shape_mark}.",
                share=below,
            )
        if any(load.temperature_c > gate.SHOWN_C[1] for load in result.loads):
            text = "Above 125 °C the gate's life is held, and does not grow with the heat."
            yield Note("temperature-held", text)
        if result.trace and result.inputs.gate_on_duty < 1 and result.trace.unseen < 1e-9:
            yield Note("duty-measured", "The on-duty is that of the waveform, not the one given.")


class DriverWording(MechanismWording[Driver]):
    wearing_part = "driver IC"

    def explanation(self) -> str:
        result = self.result
        volts = rounded_down((result.highest_vdd_v or result.vdd_v) * (1 + 1e-8))
        return f"the driver IC may take up to {number(volts)} V"

    def subject(self) -> str:
        result = self.result
        return (
            f"Driver IC: {result.vdd_v:g} V, bursts of {percent(result.burst_duty)}, "
            f"{result.temperature_c:g} °C, {result.inputs.gate_set} constants"
        )

    def methods(self) -> list[Method]:
        return [gate.driver_method(gate_model(self.result.inputs).constants)]

    def summary(self) -> str:
        return life_words(self.result.life)

    def key_figures(self) -> list[KeyFigure]:
        result = self.result
        return [
            self.life_figure(result.life, f"By the {result.inputs.gate_set} constants."),
            *_by_the_other_set(self),
        ]

    def remarks(self) -> Iterator[Note]:
        yield TWO_SETS
        yield Note(
            "driver-test",
            "The driver IC's own test lasted 117 hours at 9.5 V. The test-anchored set gives 1.8 "
            "times that, and the published set 1,300 times.",
        )
        if not gate.DRIVER_TESTED_C[0] <= self.result.temperature_c <= gate.DRIVER_TESTED_C[1]:
            yield Caution(
                "temperature-untested", "The driver IC is outside the tested 25 to 125 °C."
            )


def life_words(life: Life) -> str:
    return f"{years(life.years)} to {probability(life.failure_probability)} failures"


def _by_the_other_set(words: MechanismWording[Any]) -> Iterator[KeyFigure]:
    is_published = words.result.inputs.gate_set == "published"
    how = "calibrated to EPC's test" if is_published else "by the published constants"
    if words.other_life:
        yield KeyFigure(
            f"{words.title} life, {how}", short_life(words.other_life), gate.WHY_TWO_SETS
        )
