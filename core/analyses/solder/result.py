"""The result of the solder analysis, and its answer in words and as JSON."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ...judge import Lever, Rating
from ...judge.remedies import DEEPEST_CUT_PERCENT, SMALLEST_SHARE
from ...lazy import cached_property
from ...messages import InputError, Note
from ...mission.chamber import Plan, plan_for
from ...mission.damage import miner_sum
from ...mission.load import Load
from ...mission.wear import CycleWear
from ...models import Life
from ...models.board_solder.norris_landzberg import Condition
from ...models.board_solder.underfill import TESTED_MATERIAL
from ...models.curve import SolderCurve
from ...models.provenance import Method
from ...quantities import LONGEST_STATED_YEARS, finite, number, years
from ..analysis import Case
from ..answer import SLOW_ROWS, Answer, KeyFigure, by_the_chosen_model, lasts, life_figures
from .board import Design, board_curve, design_of, other_models
from .changes import USUAL_BOARDS_MM, Change, changes_of
from .inputs import Inputs
from .loads import LoadCheck, load_checks
from .methods import board_methods, substrate_methods
from .notes import notes_on
from .substrate import Fit, fit_of, fitted_curve
from .swing import SwingLimit, held, swing_limit


def evaluate(case: Case[Inputs, Load]) -> "Result":
    """Apply the model to a mission that is already counted."""
    inputs, load = case.inputs, case.prepared
    design = fit = held_c = None
    if inputs.joint == "board":
        design, held_c = design_of(inputs, load.max_c), inputs.held_t_max_c
        curve = board_curve(inputs, design, inputs.failure_probability)
    else:
        fit = fit_of(inputs)
        curve = fitted_curve(inputs, fit, inputs.failure_probability)
    if load.max_c >= curve.melts_c:
        raise InputError(
            f"The solder would reach {number(load.max_c)} °C, and it melts at "
            f"{curve.melts_c:g} °C. Check the temperatures, their unit and what heats the joint."
        )
    wear = load.wear(miner_sum(held(load.cycles, held_c), curve), inputs.hours_per_year)
    return Result(case, inputs, load, curve, wear, design, fit)


@dataclass(frozen=True, eq=False)
class Result(Answer):
    """Damage and cycles are at the failure probability of `life`."""

    inputs: Inputs
    load: Load
    curve: SolderCurve
    wear: CycleWear
    design: Design | None  # on a board
    fit: Fit | None  # in a module

    @property
    def wears(self) -> dict[str, CycleWear]:
        return {"solder": self.wear}

    @property
    def life(self) -> Life:
        return self.wear.life

    @property
    def model(self) -> str:
        return self.inputs.model if self.design else "coffin-manson"

    @property
    def rows(self) -> int:
        return len(self.load.record.series.time_s) if self.load.record else 0

    @cached_property
    def rival(self) -> "Result | None":
        """The result by the other published model of a part on a board."""
        others = other_models(self.inputs).values()
        return next((evaluate(self.case.changed(changes)) for changes in others), None)

    @property
    def checks(self) -> tuple[LoadCheck, ...]:
        return load_checks(self.inputs, self.design) if self.design else ()

    @cached_property
    def swing_limit(self) -> SwingLimit:
        # A rising peak stays below melting and the rating, and below Tg if underfill counts.
        design = self.design
        ceiling_c = min([self.curve.melts_c, *self.inputs.given("tj_rating_c").values()])
        if design and design.underfill and not design.underfill_faults:
            ceiling_c = min(ceiling_c, design.underfill.tg_c)
        ceiling_c = max(ceiling_c, self.load.max_c)
        held_c = self.inputs.held_t_max_c if design else None
        exponent, target = self.curve.swing_exponent, self.inputs.target_years
        return swing_limit(self.wear, self.load.cycles, held_c, ceiling_c, exponent, target)

    @cached_property
    def changes(self) -> list[Change]:
        if not self.wear.wears:
            return []
        needed = 1 / self.standing.margin
        return changes_of(self.curve.swing_exponent, self.design, self.load.max_c, needed)

    def plan(self, condition: Condition | None = None) -> Plan:
        """Return the test plan for a chamber's cycle, or else for the user's own."""
        inputs = self.inputs
        swing_k = inputs.chamber_t_max_c - inputs.chamber_t_min_c
        own = Condition(swing_k, inputs.chamber_t_max_c, inputs.chamber_cycles_per_day)
        return plan_for(condition or own, self.wear, inputs.target_years, inputs.chamber_parts)

    def ratings(self) -> list[Rating]:
        hottest = "junction", "The part's highest temperature", self.load.max_c
        rated = [Rating(*hottest, c, "°C") for c in self.inputs.given("tj_rating_c").values()]
        return [*(check.rating for check in self.checks), *rated]

    def remarks(self) -> Iterator[Note]:
        return notes_on(self)

    def guesses(self) -> dict[str, str]:
        return self.load.record.guesses() if self.load.record else {}

    def levers(self) -> Iterator[Lever]:
        """A die is chosen for other reasons, so it is left to the table of changes."""
        inputs, design = self.inputs, self.design
        for rating in self.standing.broken:
            if rating.kind != "junction":
                yield self.input_lever(rating.kind, rating.limit)
            elif inputs.source == "cycle":
                yield self.input_lever("t_max_c", inputs.t_max_c + rating.room)
        if design:
            underfill = {"underfill": True, "underfill_material": TESTED_MATERIAL}
            verb = "change the underfill to" if inputs.underfill else "add underfill such as"
            yield self.step_lever("underfill", f"{verb} UF 1173", underfill)
            board_mm = design.board.thickness_mm
            usual_mm = [board_mm, *(mm for mm in USUAL_BOARDS_MM if mm < 0.95 * board_mm)]
            yield Lever(
                "board_mm",
                0,
                len(usual_mm) - 1,
                lambda i: self.standing_with({"board_mm": usual_mm[int(i)]}),
                lambda i: f"use a {usual_mm[int(i)]:g} mm board",
                lambda i: {"board_mm": usual_mm[int(i)]},
                whole=True,
            )
            yield self.step_lever("copper_oz", "use 1 oz copper", {"copper_oz": "1"})
        if inputs.self_heating_k and self.rows <= SLOW_ROWS:
            yield self.input_lever("self_heating_k", SMALLEST_SHARE * inputs.self_heating_k)
        if inputs.source == "cycle":
            label = "swing, at the same peak temperature,"
            yield self.input_lever("delta_t_k", SMALLEST_SHARE * inputs.delta_t_k, label=label)
        else:
            yield self.cycle_lever(
                "swing",
                DEEPEST_CUT_PERCENT,
                "make every swing {} % smaller, at the same peak temperature",
                lambda cycles, percent: cycles.shrunk(percent, cycles.tj_max_c),
            )

    def finding(self) -> str:
        if not self.wear.wears:
            return f"Nothing cycles: {self.load.why_no_wear()}, so the solder sets no limit."
        life, rival = lasts("The solder", self.life), self.rival
        if rival and rival.life.years <= LONGEST_STATED_YEARS:
            at_least = "at least " if self.life.lower_bound else ""
            other = f"{at_least}{years(rival.life.years)} by {rival.curve.title}"
            return f"{life} by {self.curve.title}, or {other}."
        return f"{life}."

    def subject(self) -> str:
        part = "Module substrate solder"
        if self.design:
            fill = "with" if self.design.underfill else "without"
            part = f"The life is scaled from {self.design.test.title}, {fill} underfill"
        return f"{self.load.summary()} {part}. Model: {self.curve.title}."

    def key_figures(self) -> list[KeyFigure]:
        if not self.wear.wears:
            return []
        figures = life_figures(self.wear, self.inputs.target_years)
        if not self.load.record:
            text = ("≥ " if self.life.lower_bound else "") + number(self.wear.cycles_to_failure)
            figures.insert(1, KeyFigure("Cycles", text, "How many of your cycles that life holds."))
        return figures

    def explanation(self) -> str:
        has_room = self.verdict.outcome == "met" and self.life.years <= LONGEST_STATED_YEARS
        room = [self.swing_limit.room()] if has_room else []
        return by_the_chosen_model(room, has_other=self.rival is not None)

    def life_after(self, change: Change) -> str:
        return years(self.life.years * change.gain, self.life.lower_bound or change.lower_bound)

    def more_lines(self) -> list[str]:
        if not self.wear.wears:
            return []
        plan, rival = self.plan(), self.rival
        other = f" ({number(rival.plan().cycles)} by {rival.curve.title})" if rival else ""
        return [
            "",
            "The life after one change:",
            *(f"  {self.life_after(change):<15}{change.text}" for change in self.changes),
            f"The target equals {number(plan.cycles)} chamber cycles{other} of {plan.title}.",
        ]

    def methods(self) -> list[Method]:
        if self.design:
            return board_methods(self.inputs, self.design, self.curve)
        assert self.fit is not None
        return substrate_methods(self.inputs, self.fit, self.curve)

    def _lives(self) -> dict[str, Any]:
        return {
            "model": self.model,
            "life_years": finite(self.life.years),
            "cycles_to_failure": finite(self.wear.cycles_to_failure),
        }

    def figures(self) -> dict[str, Any]:
        design, plan, rival = self.design, self.plan(), self.rival
        return {
            "joint": self.inputs.joint,
            **self._lives(),
            "lower_bound": self.life.lower_bound,
            "failure_probability": self.life.failure_probability,
            "weibull_shape": self.life.weibull_shape,
            "rival": rival._lives() if rival else None,
            "target_years": self.inputs.target_years,
            "margin": finite(self.standing.margin),
            "allowed_delta_t_k": finite(self.swing_limit.same_top_k),
            "allowed_delta_t_same_bottom_k": finite(self.swing_limit.same_bottom_k),
            "changes": [
                {
                    "lever": change.lever,
                    "change": change.text,
                    "gain": change.gain,
                    "life_years": finite(self.life.years * change.gain),
                }
                for change in self.changes
            ],
            "chamber": {
                "cycles": finite(plan.cycles),
                "rival_cycles": finite(rival.plan().cycles) if rival else None,
                "cycles_to_prove": finite(plan.cycles_to_prove),
            },
            "gains": design.gains if design else None,
            "underfill_faults": list(design.underfill_faults) if design else [],
            "within_limits": {check.key: check.passes for check in self.checks},
            "curve": {"c1": self.fit.c1, "c2": self.fit.c2} if self.fit else None,
            **self.load.figures(self.wear),
            "t_min_c": self.load.min_c,
            "t_max_c": self.load.max_c,
        }
