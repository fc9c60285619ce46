"""The result of the solder analysis, and its answer in words and as JSON."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...models import Life
from ...models.provenance import Method
from ...quantities import (
    LONGEST_STATED_YEARS,
    counted,
    duration,
    margin,
    number,
    share,
    years,
)
from ..analysis import KeyFigure, finite
from .board import Design
from .chamber import Plan, chamber_of, plan_for
from .changes import Change, changes_of
from .inputs import Inputs
from .loads import load_checks
from .methods import board_methods, substrate_methods
from .mission import Mission
from .substrate import Fit
from .swing import SwingLimit, swing_limit
from .wear import Wear


@dataclass(frozen=True, eq=False)
class Result:
    """Damage and cycles are at the failure probability of `life`. Reverse questions are lazy."""

    inputs: Inputs
    mission: Mission
    wear: Wear
    life: Life
    rival: Wear | None  # on a board
    design: Design | None  # on a board
    fit: Fit | None  # in a module

    @property
    def notes(self) -> tuple[str, ...]:
        return self.life.notes

    @property
    def margin(self) -> float:
        """The life over the target."""
        return self.life.years / self.inputs.target_years

    @property
    def meets_target(self) -> bool:
        return self.margin >= 1

    @cached_property
    def swing_limit(self) -> SwingLimit:
        return swing_limit(self.wear, self.design, self.inputs.target_years)

    @cached_property
    def changes(self) -> list[Change]:
        if not self.wear.damage:
            return []
        return changes_of(self.wear, self.design, self.mission.top_c, 1 / self.margin)

    @cached_property
    def plan(self) -> Plan:
        return plan_for(chamber_of(self.inputs), self.inputs, self.wear, self.rival)

    def headline(self) -> str:
        if not self.wear.damage:
            gated = len(self.mission.cycles) > len(self.wear.cycles)
            reason = "no swing reaches the noise gate" if gated else "the mission has no swing"
            return f"Nothing cycles: {reason}, so the solder sets no limit."
        life = self.life.sentence()
        if self.rival and self.rival.years <= LONGEST_STATED_YEARS:
            other = "at least " * self.life.lower_bound + years(self.rival.years)
            return f"{life}; {other} by the {self.rival.model} model."
        return f"{life}."

    def subject(self) -> str:
        mission, cycles = self.mission, self.mission.cycles
        pace = f"{counted(cycles.count.sum() / 365, 'cycle')} a day"
        if mission.series:
            pace = f"{duration(mission.duration_s)}, {counted(len(cycles), 'cycle')}"
        part = "Module substrate solder"
        if self.design:
            fill = "with" if self.design.underfill else "without"
            part = f"From {self.design.test.title}, {fill} underfill"
        return (
            f"{mission.name}: {pace}, {number(mission.bottom_c)} to {number(mission.top_c)} °C. "
            f"{part}. Model: {self.wear.curve.title}."
        )

    def key_figures(self) -> list[KeyFigure]:
        wear, bound = self.wear, self.life.lower_bound
        if not wear.damage:
            return []
        at_least = "≥ " * (bound and wear.years <= LONGEST_STATED_YEARS)
        figures = [KeyFigure("Life", years(wear.years, bound), "Calendar time.")]
        if not self.mission.series:
            text = "≥ " * bound + number(wear.cycles_to_failure)
            figures.append(KeyFigure("Cycles", text, "The cycles in that life."))
        text = at_least + margin(wear.years, self.inputs.target_years)
        figures.append(KeyFigure("Margin", text, "The life over the target."))
        explanation = f"The share of damage from outside the tests: {wear.curve.tested_text}."
        return [*figures, KeyFigure("Extrapolated", share(wear.untested_share), explanation)]

    def verdict(self) -> str:
        """Return whether the target is met, and if not, what would meet it."""
        if not self.wear.damage:
            return ""
        target = f"The target of {counted(self.inputs.target_years, 'year')}"
        if self.life.years > LONGEST_STATED_YEARS:
            return f"{target} is met."
        if self.meets_target:
            at_least = "at least " * self.life.lower_bound
            met = f"{target} is met, by a factor of {at_least}{number(self.margin)}."
            return f"{met} {self.swing_limit.room()}".strip()
        # A die is chosen for other reasons, so it is left to the table of changes.
        helps = [
            change.text
            for change in self.changes
            if change.lever in ("underfill", "board", "copper") and change.gain * self.margin >= 1
        ]
        helps.append(self.swing_limit.advice())
        missed = "is missed by this lower bound" if self.life.lower_bound else "is missed"
        return f"{target} {missed}. To reach it, {', or '.join(helps)}."

    def life_after(self, change: Change) -> str:
        return years(self.life.years * change.gain, self.life.lower_bound or change.lower_bound)

    def more_lines(self) -> list[str]:
        if not self.wear.damage:
            return []
        plan = self.plan
        rival = f" ({number(plan.rival_cycles or 0)} by {self.rival.model})" if self.rival else ""
        return [
            "",
            "The life after one change:",
            *(f"  {self.life_after(change):<15}{change.text}" for change in self.changes),
            f"The target equals {number(plan.cycles)} chamber cycles{rival} of {plan.title}.",
        ]

    def methods(self) -> list[Method]:
        if self.design:
            return board_methods(self.inputs, self.design, self.wear.curve)
        assert self.fit is not None
        return substrate_methods(self.inputs, self.fit, self.wear.curve)

    def to_json(self) -> dict[str, Any]:
        """Return the answer as strict JSON data. docs/solder.md explains the keys."""
        wear, mission, design, plan = self.wear, self.mission, self.design, self.plan
        checks = load_checks(self.inputs, design) if design else ()
        return {
            "answer": f"{self.headline()} {self.verdict()}".strip(),
            "joint": self.inputs.joint,
            **_lives(wear),
            "lower_bound": self.life.lower_bound,
            "failure_probability": self.life.failure_probability,
            "weibull_shape": self.life.weibull_shape,
            "rival": _lives(self.rival) if self.rival else None,
            "target_years": self.inputs.target_years,
            "meets_target": self.meets_target,
            "margin": finite(self.margin),
            "allowed_delta_t_k": finite(self.swing_limit.same_top_k),
            "allowed_delta_t_same_bottom_k": finite(self.swing_limit.same_bottom_k),
            "changes": [
                {
                    "lever": change.lever,
                    "change": change.text,
                    "gain": change.gain,
                    "life_years": finite(wear.years * change.gain),
                }
                for change in self.changes
            ],
            "chamber": {
                "cycles": finite(plan.cycles),
                "rival_cycles": plan.rival_cycles and finite(plan.rival_cycles),
                "cycles_to_prove": finite(plan.cycles_to_prove),
            },
            "gains": design.gains if design else None,
            "underfill_faults": list(design.underfill_faults) if design else [],
            "within_limits": {check.key: check.passes for check in checks},
            "curve": {"c1": self.fit.c1, "c2": self.fit.c2} if self.fit else None,
            "cycles": float(wear.cycles.count.sum()),
            "damage": wear.damage,
            "untested_damage_share": wear.untested_share,
            "duration_s": float(mission.duration_s),
            "t_min_c": mission.bottom_c,
            "t_max_c": mission.top_c,
            "column": mission.series.columns[0] if mission.series else None,
            "notes": [*([] if wear.damage else [self.headline()]), *map(str, self.notes)],
        }


def _lives(wear: Wear) -> dict[str, Any]:
    return {
        "model": wear.model,
        "life_years": finite(wear.years),
        "cycles_to_failure": finite(wear.cycles_to_failure),
    }
