"""The life of a module's chip joints on a mission."""

from dataclasses import dataclass
from typing import NamedTuple

from ...judge import Rating
from ...judge.ratings import junction_rating
from ...lazy import cached_property
from ...mission.exposure import Exposure, hours_at_temperature, swings_of
from ...mission.load import Load
from ...mission.wear import CycleWear
from ...models import Life
from ...models.power_cycling import MODELS, Model
from ...models.power_cycling.settings import ModelSettings
from ..analysis import Case
from ..answer import Answer
from .inputs import Inputs

_COLDEST_RATED_C = -55


class ModelLife(NamedTuple):
    """One model's life, at the result's failure probability."""

    model: str
    life: Life
    untested_share: float
    setup: str


def evaluate(case: Case[Inputs, Load]) -> "Result":
    """Apply the model to a mission that is already counted."""
    inputs, load = case.inputs, case.prepared
    return Result(case, inputs, load, _wear(load, inputs, inputs.model, inputs.failure_probability))


def _wear(load: Load, inputs: Inputs, model: str, failure_probability: float | None) -> CycleWear:
    curve = MODELS[model].curve_at(inputs, failure_probability)
    identity = model, *(getattr(inputs, name) for name in ModelSettings.model_fields)
    return load.wear(load.damage(curve, identity), inputs.hours_per_year)


@dataclass(frozen=True, eq=False)
class Result(Answer):
    """Damage and Nf are at the failure probability of `life` throughout."""

    inputs: Inputs
    load: Load
    wear: CycleWear

    @property
    def wears(self) -> dict[str, CycleWear]:
        return {"power_cycling": self.wear}

    @property
    def life(self) -> Life:
        return self.wear.life

    @property
    def model(self) -> Model:
        return MODELS[self.inputs.model]

    @property
    def rows(self) -> int:
        return len(self.load.record.series.time_s) if self.load.record else 0

    @cached_property
    def by_model(self) -> list[ModelLife]:
        """The chosen model, among all published ones if those were asked for."""
        inputs, found = self.inputs, []
        for name, model in MODELS.items():
            if name == inputs.model or (inputs.all_models and model.published):
                wear = _wear(self.load, inputs, name, self.life.failure_probability)
                found.append(ModelLife(name, wear.life, wear.untested_share, wear.curve.setup))
        return found

    @property
    def rivals(self) -> list[ModelLife]:
        """The name under which `by_model` was released."""
        return self.by_model

    @property
    def exposure(self) -> Exposure:
        hours = []
        if history := self.load.history:
            of_a_run = hours_at_temperature(history.time_s, history.temperature_c, history.period_s)
            hours.append(of_a_run.times(self.wear.runs_per_year))
        return Exposure(tuple(hours), swings_of(self.wear), self.wears)

    def ratings(self) -> list[Rating]:
        coldest = "junction-cold", "The lowest junction temperature", self.load.min_c
        return [
            junction_rating(self.load.max_c, self.inputs.tj_rating_c),
            Rating(*coldest, _COLDEST_RATED_C, "°C", is_minimum=True, source="the usual rating"),
        ]

    def guesses(self) -> dict[str, str]:
        return self.load.record.guesses() if self.load.record else {}
