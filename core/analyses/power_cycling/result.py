"""The result of the power-cycling analysis, and its answer in words and as JSON."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...mission.cycles import Cycles
from ...mission.damage import Damage, SwingBins, by_swing
from ...models import Life
from ...models.power_cycling import MODELS, Curve, Model
from ...models.provenance import Method
from ...quantities import (
    LONGEST_STATED_YEARS,
    counted,
    duration,
    margin,
    number,
    share,
    span_of_years,
    years,
)
from ..analysis import KeyFigure, finite
from .inputs import Inputs
from .mission import Mission
from .remedies import Remedy

_MOST_OF_THE_DAMAGE = 0.75
_MINER = Method(
    "Counting and summing",
    (r"D = \sum_i \frac{n_i}{N_{f,i}}, \quad \text{life} = \frac{\text{duration}}{D}",),
    "Rainflow after ASTM E1049, and Miner's rule",
    (
        "Cycles are not binned, and their order does not matter.",
        "A cycle's on-time runs from leaving its bottom to leaving its top.",
    ),
)


class Rival(NamedTuple):
    """One model's life, at the result's failure probability."""

    model: str
    life: Life
    untested_share: float
    setup: str


class Typical(NamedTuple):
    """The cycles' conditions, averaged with their damage as the weight."""

    swing_k: float
    tj_mean_c: float
    t_on_s: float


@dataclass(frozen=True, eq=False)
class Result:
    """Damage and Nf are at the failure probability of `life` throughout."""

    inputs: Inputs
    mission: Mission
    cycles: Cycles  # past the noise gate
    cycle_damage: Damage
    life: Life
    rivals: tuple[Rival, ...]
    remedies: tuple[Remedy, ...]  # none if the target is met

    @property
    def notes(self) -> tuple[str, ...]:
        return self.life.notes

    @property
    def model(self) -> Model:
        return MODELS[self.inputs.model]

    @property
    def curve(self) -> Curve:
        own = self.model.curve(self.inputs)
        return own.at(self.life.failure_probability, self.life.weibull_shape)

    @property
    def damage(self) -> float:
        """Miner's sum of one pass."""
        return self.cycle_damage.total

    @property
    def life_missions(self) -> float:
        return 1 / self.damage if self.damage else math.inf

    @property
    def margin(self) -> float:
        """The life over the target."""
        return self.life.years / self.inputs.target_years

    @property
    def meets_target(self) -> bool:
        return not self.remedies

    @cached_property
    def swing_bins(self) -> SwingBins:
        return by_swing(self.cycles, self.cycle_damage)

    @cached_property
    def typical(self) -> Typical:
        """The typical damaging cycle. On-times span decades, so theirs is a geometric mean."""
        cycles = self.cycles
        logs = np.log(np.maximum(cycles.t_on_s, 1e-6))
        swing_k, top_c, log_t_on = (
            float(np.average(values, weights=self.cycle_damage.per_cycle))
            for values in (cycles.swing_k, cycles.tj_max_c, logs)
        )
        return Typical(swing_k, top_c - swing_k / 2, math.exp(log_t_on))

    def headline(self) -> str:
        """Return the life, and the swings that decide it."""
        if not self.damage:
            return self._why_no_damage()
        life = self.life.sentence()
        bins = self.swing_bins
        from_here_up = np.cumsum(bins.damage[::-1])[::-1] / self.damage
        if first := int(np.flatnonzero(from_here_up >= _MOST_OF_THE_DAMAGE)[-1]):
            swings, part = f"of {bins.edges_k[first]:g} K and more", from_here_up[first]
        else:
            swings, part = f"below {bins.edges_k[2]:g} K", 1 - from_here_up[2]
        return f"{life}; swings {swings} cause {share(part)} of the damage."

    def _why_no_damage(self) -> str:
        if self.mission.profile is None:
            reason = "no row of the table has both a swing and a count"
        elif len(self.mission.cycles.gated(0)):
            reason = f"no swing reaches the noise gate of {self.inputs.noise_gate_k:g} K"
        else:
            reason = f"the junction stays at {number(self.mission.tj_max_c)} °C"
        return f"Nothing cycles: {reason}, so power cycling sets no limit."

    def subject(self) -> str:
        mission = self.mission
        return (
            f"{mission.name}: {duration(mission.duration_s)}, "
            f"{counted(self.cycles.count.sum(), 'cycle')}, {number(mission.tj_min_c)} to "
            f"{number(mission.tj_max_c)} °C. Model: {self.model.title}."
        )

    def key_figures(self) -> list[KeyFigure]:
        if not self.damage:
            return []
        figures = [
            KeyFigure("Life", years(self.life.years), "Calendar time, at the hours of use given."),
            KeyFigure(
                "Margin",
                margin(self.life.years, self.inputs.target_years),
                "The life over the target.",
            ),
            KeyFigure(
                "Extrapolated",
                share(self.cycle_damage.untested_share),
                f"The share of damage from outside the tested range: {self.curve.tested}.",
            ),
        ]
        if self.mission.profile:
            explanation = "Passes of the whole profile in that life."
            figures.insert(1, KeyFigure("Missions", number(self.life_missions), explanation))
        if len(self.rivals) > 1:
            spread = span_of_years([rival.life.years for rival in self.rivals])
            explanation = "At the same failure probability. They describe different parts."
            figures.append(KeyFigure("All models", spread, explanation))
        return figures

    def verdict(self) -> str:
        """Return whether the target is met, and if not, what would meet it."""
        if not self.damage:
            return ""
        target = f"The target of {self.inputs.target_years:g} years"
        if self.meets_target:
            beyond = self.life.years > LONGEST_STATED_YEARS
            return f"{target} is met" + (
                "." if beyond else f", by a factor of {number(self.margin)}."
            )
        helps = [str(remedy) for remedy in self.remedies if remedy.amount is not None]
        fails = [str(remedy) for remedy in self.remedies if remedy.amount is None]
        sentences = [
            f"{target} is missed",
            *([f"To reach it, {', or '.join(helps)}"] if helps else []),
        ]
        return ". ".join(sentences + [text[0].upper() + text[1:] for text in fails]) + "."

    def more_lines(self) -> list[str]:
        compared = self.rivals if self.damage and len(self.rivals) > 1 else ()
        return [f"    {rival.model:<20}{years(rival.life.years)}" for rival in compared]

    def methods(self) -> list[Method]:
        model, curve = self.model, self.curve
        limits = (f"Tested range: {curve.tested}.", *model.limits)
        return [Method(model.title, (model.latex,), model.source, limits, curve.parameters), _MINER]

    def to_json(self) -> dict[str, Any]:
        """Return the answer as strict JSON data. docs/power-cycling.md explains the keys."""
        profile = self.mission.profile
        return {
            "answer": f"{self.headline()} {self.verdict()}".strip(),
            "model": self.inputs.model,
            "life_years": finite(self.life.years),
            "life_missions": finite(self.life_missions),
            "failure_probability": self.life.failure_probability,
            "weibull_shape": self.life.weibull_shape,
            "target_years": self.inputs.target_years,
            "meets_target": self.meets_target,
            "margin": finite(self.margin),
            "to_reach_target": {remedy.key: remedy.amount for remedy in self.remedies} or None,
            "cycles": float(self.cycles.count.sum()),
            "damage": self.damage,
            "untested_damage_share": self.cycle_damage.untested_share,
            "duration_s": float(self.mission.duration_s),
            "tj_min_c": self.mission.tj_min_c,
            "tj_max_c": self.mission.tj_max_c,
            "column": profile.series.columns[0] if profile else None,
            "models": [
                {
                    "model": rival.model,
                    "life_years": finite(rival.life.years),
                    "untested_damage_share": rival.untested_share,
                }
                for rival in self.rivals
            ],
            "notes": [*([] if self.damage else [self.headline()]), *map(str, self.notes)],
        }
