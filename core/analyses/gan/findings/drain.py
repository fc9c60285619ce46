"""The drain's life until RDS(on) has drifted too far, and the overshoot rule."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from ....messages import Caution
from ....models.gan import drain
from ....models.provenance import Method
from ....quantities import number, probability, share, years
from ...analysis import KeyFigure, finite
from ..inputs import Inputs
from ..loads import Load
from ..search import highest
from ..wear import DrainWear, drain_wear
from .voltage import Limits, VoltageFinding, percent

_NEAR_THE_STEP = 0.98


class Rule(NamedTuple):
    """Eq. 3-8: at most 120 % of the rating, for at most 1 % of the period."""

    peak_v: float
    allowed_v: float
    duty: float  # above the rating

    @property
    def passes(self) -> bool:
        limit = drain.ROUNDING
        return self.peak_v <= self.allowed_v * limit and self.duty <= drain.RULE_DUTY * limit

    def sentence(self) -> str:
        return (
            f"The overshoot rule is {'kept' if self.passes else 'broken'}: the peak is "
            f"{number(self.peak_v, 4)} V (limit {self.allowed_v:g} V), with {percent(self.duty)} "
            "of the period above the rating (limit 1 %)."
        )

    def outcome(self) -> str:
        """Return pass or fail, with the margin that decides."""
        room_v = self.allowed_v - self.peak_v
        if self.passes or self.peak_v > self.allowed_v * drain.ROUNDING:
            return f"{'pass' if self.passes else 'fail'} by {number(round(abs(room_v), 1))} V"
        return f"fail, {number(self.duty / drain.RULE_DUTY)} × too long"

    def to_json(self) -> dict[str, Any]:
        return {
            "passes": self.passes,
            "peak_margin_v": self.allowed_v - self.peak_v,
            "duty_margin": drain.RULE_DUTY - self.duty,
        }


@dataclass(frozen=True, eq=False)
class Drain(VoltageFinding):
    key, title, level_name = "drain", "Drain", "bus"

    @cached_property
    def wear(self) -> DrainWear:
        return drain_wear(self.inputs)

    @property
    def rating_v(self) -> float:
        return self.wear.family.rating_v

    @property
    def tested_up_to_v(self) -> float:
        return self.wear.family.tested_up_to_v

    @property
    def rule(self) -> Rule:
        return Rule(self.peak_v, drain.RULE_PEAK * self.rating_v, self.duty_above_rating)

    @property
    def meets_target(self) -> bool:
        """A long life does not excuse a broken rule."""
        return self.margin >= 1 and self.rule.passes

    @property
    def equations(self) -> list[str]:
        volts = min(load.level_v for load in self.loads), self.peak_v
        return sorted({self.wear.family.equation(v) for v in volts})

    @cached_property
    def saturating_years(self) -> float:
        """The life if eq. 3-7 held at every voltage."""
        return replace(self.wear, family=self.wear.family.saturating()).mean_years(self.loads)

    def years_to(self, rise: float) -> float:
        """Return the calendar time until RDS(on) has risen by that fraction."""
        return replace(self.wear, threshold=rise).mean_years(self.loads)

    @cached_property
    def drift_at_target(self) -> float:
        """ΔR/R at the target life. Infinite beyond a doubling, where the channel runs empty."""
        rise = highest(lambda r: self.years_to(r) <= self.inputs.target_years, 1e-9, 1.0)
        return math.inf if rise == 1 else rise or 0.0

    def switching(self, load: Load) -> str:
        current = "" if load.current_ratio == 1 else f", {load.current_ratio:g} × the current"
        return f"{number(load.frequency_khz)} kHz{current}"

    def setting(self) -> str:
        return f"{self.rating_v:g} V family, eq. {' and '.join(self.equations)}"

    def method(self) -> Method:
        return drain.drain_method(self.wear.family)

    def sentence(self) -> str:
        life = f"{years(self.life.years)} to {percent(self.wear.threshold)} more RDS(on)"
        return life if self.rule.passes else f"{life}, and the overshoot rule is broken"

    def reservations(self) -> Limits:
        return Limits(self.rating_v, self.rule.allowed_v, drain.RULE_DUTY)

    def verdict(self) -> str:
        if self.rule.passes:
            return super().verdict()
        return f"{self.rule.sentence()} {super().verdict()}"

    def key_figures(self) -> list[KeyFigure]:
        rise = self.drift_at_target
        return [
            self.life_figure("Of a typical part: the source gives no scatter."),
            KeyFigure(
                "RDS(on) rise",
                "> 100 %" if rise > 1 else "< 0.1 %" if rise < 1e-3 else percent(rise),
                "At the target life.",
            ),
            KeyFigure("Overshoot rule", self.rule.outcome(), self.rule.sentence()),
        ]

    def notes(self) -> list[str]:
        stated = self.inputs.failure_probability
        scatter = (
            "The drain's life is that of a typical part, under hard switching. The source gives no "
            f"scatter, so it is not a life to {probability(stated)} failures."
        )
        tuned = stated != Inputs.model_fields["failure_probability"].default
        notes = [Caution(scatter) if tuned else scatter, *self._equation_notes()]
        if self.untested_share:
            text = f"{share(self.untested_share)} of the drain's damage is above the tested"
            notes.append(Caution(f"{text} {self.tested_up_to_v:g} V."))
        low_c, high_c = drain.TESTED_C
        if part := self.damage_share(
            lambda load, volts: (volts > -math.inf) & (not low_c <= load.temperature_c <= high_c)
        ):
            text = f"{share(part)} of the drain's damage is outside the tested 25 to 125 °C."
            notes.append(Caution(text) if part > 0.2 else text)
        if all(load.current_ratio == 1 for load in self.loads):
            notes.append(
                "The switched current is taken as that of the report's tests, several amperes. Ten "
                "times the current leaves a tenth of the drain's life."
            )
        return notes

    def _equation_notes(self) -> list[str]:
        step_v = self.wear.family.logarithmic_up_to_v
        if step_v < 0:
            return [
                "For 200 V parts eq. 3-7 is in use, which no printed number checks. The overshoot "
                "rule was verified on 100 V parts only."
            ]
        if "3-7" in self.equations:
            return [
                Caution(
                    f"Above {step_v:g} V eq. 3-7 is in use, which no printed number checks. It "
                    "does not meet eq. 3-4, so the drain's life steps down there."
                )
            ]
        text = (
            f"Eq. 3-4 is in use. Just above {step_v:g} V eq. 3-7 takes over and the life steps "
            f"down: by that equation this drain would last {years(self.saturating_years)}."
        )
        return [Caution(text) if self.peak_v >= _NEAR_THE_STEP * step_v else text]

    def figures(self) -> dict[str, Any]:
        return super().figures() | {
            "threshold": self.wear.threshold,
            "drift_at_target": finite(self.drift_at_target),
            "equations": self.equations,
            "life_by_eq_3_7_years": finite(self.saturating_years),
            "overshoot_rule": self.rule.to_json(),
        }
