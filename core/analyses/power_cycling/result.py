"""The result of the power-cycling analysis, and its answer in words and as JSON."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...judge import Lever, Rating
from ...judge.ratings import junction_rating
from ...lazy import cached_property
from ...messages import Caution, Note
from ...mission.load import Load
from ...mission.wear import CycleWear
from ...models import Life
from ...models.power_cycling import MODELS, Model
from ...models.power_cycling.settings import ModelSettings
from ...models.provenance import Method
from ...quantities import (
    HOURS_PER_YEAR,
    duration,
    finite,
    number,
    reciprocal,
    share,
    span_of_years,
    years,
)
from ..analysis import Case
from ..answer import Answer, KeyFigure, lasts, life_figures
from .inputs import Inputs
from .remedies import levers_of

_COLDEST_RATED_C = -55
_MOST_OF_THE_DAMAGE = 0.75
_MINER = Method(
    "Counting and summing",
    (r"D = \sum_i \frac{n_i}{N_{f,i}}, \quad \text{life} = \frac{\text{duration}}{D}",),
    "Rainflow after ASTM E1049, and Miner's rule",
    (
        "Cycles are not binned, and their order does not matter.",
        "A cycle's on-time runs from the start of its rise to the start of its fall.",
    ),
)


class Rival(NamedTuple):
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
    def rivals(self) -> list[Rival]:
        """The chosen model, among all published ones if those were asked for."""
        inputs, found = self.inputs, []
        for name, model in MODELS.items():
            if name == inputs.model or (inputs.all_models and model.published):
                wear = _wear(self.load, inputs, name, self.life.failure_probability)
                found.append(Rival(name, wear.life, wear.untested_share, wear.curve.setup))
        return found

    def ratings(self) -> list[Rating]:
        coldest = "junction-cold", "The lowest junction temperature", self.load.min_c
        return [
            junction_rating(self.load.max_c, self.inputs.tj_rating_c),
            Rating(*coldest, _COLDEST_RATED_C, "°C", is_minimum=True, source="the usual rating"),
        ]

    def levers(self) -> Iterator[Lever]:
        return levers_of(self)

    def guesses(self) -> dict[str, str]:
        return self.load.record.guesses() if self.load.record else {}

    def remarks(self) -> Iterator[Note]:
        wear, record = self.wear, self.load.record
        yield from self.load.remarks(wear)
        yield from wear.extrapolation()
        if record and self.inputs.hours_per_year < HOURS_PER_YEAR:
            yield Note(
                "no-cool-down", "Cooling down between uses counts only if the record has it."
            )
        if record and self.inputs.source == "temperature" and not record.is_too_coarse:
            part = wear.share_of(lambda cycles: cycles.t_on_s < 2.01 * record.step_s)
            if part > 0.5:
                yield Caution(
                    "peaks-missed",
                    f"{share(part)} of the damage is from cycles that heat up within two samples "
                    f"of {duration(record.step_s)}. Sampling this coarse misses peaks, so the true "
                    "life may be shorter.",
                    share=part,
                )

    def finding(self) -> str:
        """Return the life, and the swings that decide it."""
        if not self.wear.wears:
            return f"Nothing cycles: {self.load.why_no_wear()}, so power cycling sets no limit."
        bins = self.wear.swing_bins
        from_here_up = np.cumsum(bins.damage[::-1])[::-1] / self.wear.damage.total
        if first := int(np.flatnonzero(from_here_up >= _MOST_OF_THE_DAMAGE)[-1]):
            swings, part = f"of {bins.edges_k[first]:g} K and more", from_here_up[first]
        else:
            swings, part = f"below {bins.edges_k[2]:g} K", 1 - from_here_up[2]
        life = lasts("The module", self.life)
        return f"{life}. Swings {swings} cause {share(part)} of the damage."

    def subject(self) -> str:
        return f"{self.load.summary()} Model: {self.model.title}."

    def key_figures(self) -> list[KeyFigure]:
        wear = self.wear
        if not wear.wears:
            return []
        figures = life_figures(wear, self.inputs.target_years)
        if self.load.record:
            runs = number(reciprocal(wear.damage.total))
            figures.insert(
                1,
                KeyFigure(
                    "Runs of the profile", runs, "How often the whole profile runs in that life."
                ),
            )
        if len(self.rivals) > 1:
            spread = span_of_years([rival.life.years for rival in self.rivals])
            explanation = "All are at the same failure probability, but describe different parts."
            figures.append(KeyFigure("Life by all models", spread, explanation))
        return figures

    def more_lines(self) -> list[str]:
        compared = self.rivals if self.wear.wears and len(self.rivals) > 1 else ()
        return [f"    {rival.model:<20}{years(rival.life.years)}" for rival in compared]

    def methods(self) -> list[Method]:
        return [self.model.method(self.wear.curve), _MINER]

    def figures(self) -> dict[str, Any]:
        wear, load = self.wear, self.load
        least = {remedy.lever: remedy.least for remedy in self.verdict.remedies or ()}
        cut = "power" if self.inputs.source == "power" else "swing"
        to_reach = {
            f"{cut}_reduction": least[cut] / 100 if cut in least else None,
            "cooling_k": least.get("cooling"),
        }
        return {
            "model": self.inputs.model,
            "life_years": finite(self.life.years),
            "life_missions": finite(reciprocal(wear.damage.total)),
            "failure_probability": self.life.failure_probability,
            "weibull_shape": self.life.weibull_shape,
            "target_years": self.inputs.target_years,
            "margin": finite(self.standing.margin),
            "to_reach_target": None if self.meets_target else to_reach,
            **load.figures(wear),
            "tj_min_c": load.min_c,
            "tj_max_c": load.max_c,
            "models": [
                {
                    "model": rival.model,
                    "life_years": finite(rival.life.years),
                    "untested_damage_share": rival.untested_share,
                }
                for rival in self.rivals
            ],
        }
