"""The gate's life, by both sets of constants."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ....messages import Caution
from ....models import Life
from ....models.gan import gate
from ....models.provenance import Method
from ....quantities import number, probability, share, years
from ...analysis import KeyFigure, finite
from ..inputs import Inputs
from ..loads import Load
from ..wear import GateWear, gate_wear
from .voltage import VoltageFinding, percent

_NOTABLY_NEGATIVE_V = -0.5


def life_words(life: Life) -> str:
    return f"{years(life.years)} to {probability(life.failure_probability)} failures"


def rival_figure(title: str, inputs: Inputs, rival: Life) -> KeyFigure:
    other = gate.other_set(gate.GATE_SETS[inputs.gate_set])
    return KeyFigure(f"{title}, {other.title}", years(rival.years), gate.WHY_TWO_SETS)


def rival_notes(title: str, inputs: Inputs, life: Life, rival: Life) -> list[str]:
    """Say why there are two sets, and loudly if the verdict hangs on the choice."""
    if not rival.years < inputs.target_years <= life.years:
        return [gate.WHY_TWO_SETS]
    other = gate.other_set(gate.GATE_SETS[inputs.gate_set])
    missed = (
        f"By the {other.title} set the {title} lasts {years(rival.years)}: short of the target."
    )
    return [Caution(f"{missed} {gate.WHY_TWO_SETS}")]


def set_figures(inputs: Inputs, life: Life, rival: Life) -> dict[str, Any]:
    other = gate.other_set(gate.GATE_SETS[inputs.gate_set])
    return {
        "failure_probability": life.failure_probability,
        "weibull_shape": life.weibull_shape,
        "set": inputs.gate_set,
        "other_set": {"set": other.title, "life_years": finite(rival.years)},
    }


@dataclass(frozen=True, eq=False)
class Gate(VoltageFinding):
    key, title, level_name = "gate", "Gate", "drive level"

    @cached_property
    def wear(self) -> GateWear:
        return gate_wear(self.inputs)

    @property
    def rating_v(self) -> float:
        return gate.RATING_V

    @property
    def tested_up_to_v(self) -> float:
        return gate.TESTED_V[1]

    @property
    def rival_wear(self) -> GateWear:
        return replace(self.wear, constants=gate.other_set(self.wear.constants))

    @cached_property
    def rival(self) -> Life:
        """The life by the other set of constants."""
        return self.rival_wear.life(self.loads)

    def switching(self, load: Load) -> str:
        return f"on {share(load.duty_above(abs(load.level_v) / 2))} of the time"

    def setting(self) -> str:
        return f"{self.inputs.gate_set} set"

    def method(self) -> Method:
        return gate.gate_method(self.wear.constants)

    def sentence(self) -> str:
        return life_words(self.life)

    def key_figures(self) -> list[KeyFigure]:
        failures = probability(self.life.failure_probability)
        return [
            self.life_figure(f"To {failures} failures, by the {self.inputs.gate_set} set."),
            rival_figure(self.title, self.inputs, self.rival),
        ]

    def notes(self) -> list[str]:
        notes = rival_notes("gate", self.inputs, self.life, self.rival)
        if self.level_v > gate.RATING_V:
            text = f"The drive level of {number(self.level_v)} V is above the gate's 6 V rating."
            notes.append(Caution(text))
        elif self.duty_above_rating:
            text = f"The gate is above its 6 V rating for {percent(self.duty_above_rating)} of the "
            text += "period. The report's examples go as far as 7 V for 1 %."
            notes.append(Caution(text) if self.peak_v > 7 else text)
        if self.untested_share:
            text = f"{share(self.untested_share)} of the gate's damage is above the tested 9.5 V."
            notes.append(Caution(text))
        if below := self.damage_share(lambda _, volts: volts < gate.TESTED_V[0]):
            notes.append(
                f"{share(below)} of the gate's damage is extrapolated from tests at 8 to 9.5 V. "
                f"The Weibull shape of {self.life.weibull_shape:g} is {self.life.shape_mark}."
            )
        if any(load.temperature_c > gate.SHOWN_C[1] for load in self.loads):
            notes.append("Above 125 °C the gate's life is held, and does not grow with the heat.")
        if self.trace and self.inputs.gate_on_duty < 1 and self.trace.unseen < 1e-9:
            notes.append("The on-duty is that of the waveform, not the one given.")
        lowest_v = min(float(load.volts.min()) for load in self.loads)
        if lowest_v < _NOTABLY_NEGATIVE_V:
            notes.append(
                f"The gate goes down to {number(lowest_v)} V. Negative bias does no damage in this "
                "model: check it against the datasheet's limit."
            )
        return notes

    def figures(self) -> dict[str, Any]:
        return super().figures() | set_figures(self.inputs, self.life, self.rival)
