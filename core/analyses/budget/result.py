"""The result of the mission budget, and its answer in words and as JSON."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...messages import Caution, cautions_first
from ...mission.budget import Risks, part_probability, scale_years
from ...models import Life
from ...models.provenance import EPC, Method
from ...quantities import (
    HOURS_PER_YEAR,
    LONGEST_STATED_YEARS,
    counted,
    number,
    probability,
    share,
    span_of_years,
    years,
)
from ..analysis import KeyFigure, finite
from . import changes, trust
from .design import Design
from .inputs import OWN, PRESET_TITLES, Inputs, Pinned
from .levers import LEVERS, setting_text
from .parts import MECHANISMS, Gan, Part
from .presets import PRESETS

_COMBINING = Method(
    "Combining the mechanisms",
    (
        r"F(t) = 1 - \exp\!\left(-N \sum_i \left(t/\eta_i\right)^{\beta_i}\right)",
        r"\frac{1}{MTTF} = N \sum_i \frac{1}{MTTF_i}, \quad FIT = \frac{10^9\,\text{h}}{MTTF}",
    ),
    f"Competing Weibull risks. The sum of rates: {EPC}, eq. 2-2 and 4-1",
    (
        "Mechanisms and parts are taken to fail independently, and a unit with its first part.",
        "For wear-out, FIT is an average over the life and no constant rate.",
        "Random and early failures are not covered.",
    ),
)


class Mechanism(NamedTuple):
    """One mechanism, in a whole unit."""

    name: str
    part: Part
    own: Life  # of one part, at the probability at which its model gives it
    life_years: float  # at the budget's probability
    mean_years: float  # of one part
    share: float  # of the failures at the target

    @property
    def title(self) -> str:
        return MECHANISMS[self.name]

    @property
    def in_a_sentence(self) -> str:
        is_process = self.name.endswith(("solder", "migration", "cycling", "drift"))
        return "the " * (not is_process) + self.title[0].lower() + self.title[1:]

    @property
    def has_scatter(self) -> bool:
        return self.own.shape_mark != "assumed"

    def scatter_note(self) -> str:
        text = (
            f"{self.title} has no published scatter. Its life at this probability rests on an "
            f"assumed Weibull shape of {self.own.weibull_shape:g}."
        )
        if self.name not in Gan.UNKNOWN_SCATTER:
            return text
        whose = f"to {probability(self.own.failure_probability)} failures"
        whose = whose if self.own.lower_bound else "for a typical part"
        return f"{text} Its page assumes none, and gives {years(self.own.years)} {whose}."


def failures_text(fraction: float) -> str:
    """Write a share of failures, without claiming to know one below a part in a billion."""
    if fraction < 1e-9:
        return "< 0.001 ppm"
    return f"{number(fraction * 1e6)} ppm" if fraction < 0.01 else probability(fraction)


def pinned_risks(pinned: Pinned) -> Risks:
    rows = np.array([(risk.scale_years, risk.shape) for risk in pinned.risks])
    return Risks(rows[:, 0], rows[:, 1], pinned.parts)


@dataclass(frozen=True, eq=False)
class Result:
    """Lives are those of a whole unit, at the allowed failures."""

    inputs: Inputs
    design: Design
    is_changed: bool  # whether a lever differs from what the mission came with

    @cached_property
    def risks(self) -> Risks:
        return self.design.risks()

    @cached_property
    def mechanisms(self) -> list[Mechanism]:
        """The shortest-lived first."""
        design, risks = self.design, self.risks
        named = [
            (n, part, life) for part, own in design.lives_by_part.items() for n, life in own.items()
        ]
        hazards = risks.hazards(design.target_years)
        figures = zip(
            risks.lives_years(design.failure_probability).tolist(),
            risks.mean_years().tolist(),
            (hazards / (hazards.sum() or 1)).tolist(),
            strict=True,
        )
        found = [Mechanism(*name, *row) for name, row in zip(named, figures, strict=True)]
        return sorted(found, key=lambda mechanism: mechanism.life_years)

    @cached_property
    def life(self) -> Life:
        return self.design.life()

    @cached_property
    def limits(self) -> list[tuple[str, bool | None]]:
        return [limit for part in self.design.parts for limit in part.limits()]

    @property
    def lasts(self) -> bool:
        return self.life.years >= self.design.target_years

    @property
    def meets_target(self) -> bool:
        return self.lasts and all(passes for _, passes in self.limits)

    @cached_property
    def swings(self) -> list[changes.Swing]:
        return changes.swings(self.design)

    @cached_property
    def remedies(self) -> list[changes.Change]:
        return [] if self.lasts else changes.remedies(self.design, self.swings)

    @cached_property
    def spread(self) -> trust.Spread | None:
        return trust.spread(self.design, self.inputs.tolerances, self.inputs.seed)

    @cached_property
    def rivals(self) -> list[trust.Rival]:
        return trust.rivals(self.design)

    @property
    def flipping(self) -> list[trust.Rival]:
        return [r for r in self.rivals if (r.life_years >= self.design.target_years) != self.lasts]

    @property
    def failed_at_target(self) -> float:
        return float(self.risks.failed(self.design.target_years))

    @property
    def mttf_years(self) -> float:
        return 1e9 / HOURS_PER_YEAR / fit if (fit := self.risks.fit()) else math.inf

    def as_pinned(self) -> Pinned:
        risks = [
            {
                "mechanism": mechanism.name,
                "scale_years": min(max(scale_years(mechanism.own), 1e-100), 1e100),
                "shape": mechanism.own.weibull_shape,
                "lower_bound": mechanism.own.lower_bound,
            }
            for mechanism in self.mechanisms
        ]
        return Pinned.checked({**self.design.settings, "parts": self.design.count, "risks": risks})

    def headline(self) -> str:
        life, limiting = self.life, self.mechanisms[0]
        if not self.lasts:
            known = [m.own for m in self.mechanisms if not m.own.lower_bound]
            surely = (
                known
                and Risks.of(known, self.design.count).failed(self.design.target_years)
                > life.failure_probability
            )
            outcome = "is missed" if surely or not life.lower_bound else "is not shown to be met"
        else:
            outcome = "is met" if self.meets_target else "is met for wear, but a limit is not"
        if flipping := self.flipping:
            outcome += f", though {'not' if self.lasts else 'met'} by {flipping[0].title}"
        text = f"The target of {counted(self.design.target_years, 'year')} {outcome}"
        at = f"{probability(life.failure_probability)} failures"
        if life.years > LONGEST_STATED_YEARS:
            return f"{text}: no mechanism here reaches {at} within {LONGEST_STATED_YEARS:,} years."
        lasting = f"{'at least ' * life.lower_bound}{years(life.years)}"
        return f"{text}: {lasting} to {at}, limited by {limiting.in_a_sentence}."

    def subject(self) -> str:
        preset, parts = self.inputs.preset, counted(self.design.count, "part")
        changed = "Changed from the preset. " * (self.is_changed and preset != OWN)
        return f"{PRESET_TITLES[preset]}, {parts}. {changed}{PRESETS[preset].origin}".strip()

    def key_figures(self) -> list[KeyFigure]:
        life, bound = self.life, self.life.lower_bound
        failed = failures_text(self.failed_at_target)
        at_least = "≥ " * (bound and life.years < LONGEST_STATED_YEARS)
        figures = [
            KeyFigure("Life", years(life.years, bound), "Of a unit, by all mechanisms together."),
            KeyFigure(
                "Failed at the target",
                "≤ " * (bound and not failed.startswith("<")) + failed,
                f"{probability(life.failure_probability)} are allowed.",
            ),
        ]
        if self.spread:
            text = at_least + span_of_years([*self.spread.band_years()])
            figures.append(
                KeyFigure("Within the tolerances", text, "Nine of ten draws lie in this range.")
            )
        if self.rivals:
            text = at_least + span_of_years(
                [life.years, *(rival.life_years for rival in self.rivals)]
            )
            figures.append(
                KeyFigure("Rival parameter sets", text, "The sources allow each of them.")
            )
        fit = self.risks.fit()
        explanation = (
            "EPC's way. It is an average over the life, and says nothing of when parts fail."
        )
        rates = "≤ " * bound + f"{number(fit)} FIT" if fit >= 1e-3 else "< 0.001 FIT"
        return [
            *figures,
            KeyFigure(
                "Sum of rates", rates, f"MTTF {years(self.mttf_years, bound)}. {explanation}"
            ),
        ]

    def verdict(self) -> str:
        if self.lasts:
            broken = [text for text, passes in self.limits if not passes]
            return " ".join(broken) or f"Nothing needs to change{self._unless()}."
        if self.remedies:
            best = self.remedies[0]
            gives = "at least " * best.life.lower_bound + years(best.life.years)
            return f"The smallest single change that meets it: {best}. That gives {gives}."
        if self.mechanisms[0].name in Gan.UNKNOWN_SCATTER:
            return "No single change here meets it. If you know the scatter, enter its shape."
        part = self.mechanisms[0].part
        return f"No single change here meets it. {part.title} says: {part.answer.verdict()}"

    def _unless(self) -> str:
        doubts = ["you trust the chosen parameter sets"] * bool(self.flipping)
        if self.spread and (meeting := self.spread.meeting(self.design.target_years)) < 1:
            doubts.append(
                f"it is enough that {share(meeting)} of the draws within the tolerances meet it"
            )
        return f", if {' and '.join(doubts)}" if doubts else ""

    @cached_property
    def notes(self) -> tuple[str, ...]:
        notes: list[str] = []
        for mechanism in self.mechanisms:
            if not mechanism.has_scatter:
                text = mechanism.scatter_note()
                notes.append(Caution(text) if mechanism is self.mechanisms[0] else text)
        own = {part.title: part.settings() for part in self.design.parts}
        for name in (name for name in LEVERS if name not in self.design.settings):
            if values := [
                f"{setting_text(name, s[name])} on {t}" for t, s in own.items() if name in s
            ]:
                text = f"{LEVERS[name].ask.label} differs between the pages: {', '.join(values)}."
                notes.append(Caution(f"{text} Each keeps its own."))
        if self.spread and self.spread.refused:
            text = f"{self.spread.refused} draws within the tolerances are left out of the band."
            notes.append(Caution(f"{text} {self.spread.reason}"))
        if self.design.count > 1:
            each = probability(part_probability(self.design.failure_probability, self.design.count))
            notes.append(f"Each part may fail with {each}, which is what its own page is asked.")
        notes += [text for text, passes in self.limits if passes]
        for part in self.design.parts:
            notes += [type(note)(f"{part.title}: {note}") for note in part.notes()]
        return cautions_first(notes)

    def more_lines(self) -> list[str]:
        return [
            f"    {m.title:<22}{years(m.life_years, m.own.lower_bound)}"
            + ("" if m.has_scatter else " (no published scatter)")
            for m in self.mechanisms
        ]

    def methods(self) -> list[Method]:
        own = (method for part in self.design.parts for method in part.answer.methods())
        return [_COMBINING, *dict.fromkeys(own)]

    def to_json(self) -> dict[str, Any]:
        """Return the answer as strict JSON data. docs/budget.md explains the keys."""
        design, spread = self.design, self.spread
        return {
            "answer": f"{self.headline()} {self.verdict()}",
            "life_years": finite(self.life.years),
            "lower_bound": self.life.lower_bound,
            "limiting": self.mechanisms[0].name,
            "meets_target": self.meets_target,
            "target_years": design.target_years,
            "failure_probability": design.failure_probability,
            "parts": design.count,
            "failures_at_target_ppm": 1e6 * self.failed_at_target,
            "mttf_years": finite(self.mttf_years),
            "fit": self.risks.fit(),
            "mechanisms": [
                {
                    "name": mechanism.name,
                    "life_years": finite(mechanism.life_years),
                    "lower_bound": mechanism.own.lower_bound,
                    "weibull_shape": mechanism.own.weibull_shape,
                    "published_scatter": mechanism.has_scatter,
                }
                for mechanism in self.mechanisms
            ],
            "changes": [
                {
                    "input": c.lever,
                    "from": c.before,
                    "to": c.after,
                    "life_years": finite(c.life.years),
                }
                for c in self.remedies
            ],
            "tolerance_band_years": [*map(finite, spread.band_years())] if spread else None,
            "rivals": [
                {
                    "set": rival.title,
                    "life_years": finite(rival.life_years),
                    "limiting": rival.limiting,
                    "meets_target": rival.life_years >= design.target_years,
                }
                for rival in self.rivals
            ],
            "notes": [str(note) for note in self.notes],
        }
