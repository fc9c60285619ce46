"""The life that a user's own readings of RDS(on) project."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ....messages import Caution
from ....models import Life
from ....models.gan.rates import UNKNOWN_SHAPE
from ....models.life import probability_at_mean
from ....models.provenance import EPC, Method
from ....quantities import Floats, counted, duration, number, years
from ...analysis import KeyFigure, finite
from ..readings import Readings
from ..search import highest
from .finding import LifeFinding
from .voltage import percent

_ENDLESS_LOG_S = 600.0
_METHOD = Method(
    "Your own drift",
    (
        r"\frac{\Delta R}{R} = a + s \ln t, \quad \text{bound} = a + s \ln t + t_{0.9,\,n-2}\, "
        r"\sigma \sqrt{\frac{1}{n} + \frac{(\ln t - \overline{\ln t})^2}{S_{xx}}}",
    ),
    f"{EPC}, sections 3.2.6 and 4.2.4",
    (
        "Least squares, with the one-sided 90 % confidence bound of the line.",
        "It holds for the part that was measured, at the voltage, temperature, frequency and "
        "current of its test. The bound covers neither other parts nor an error in R0.",
    ),
)


@dataclass(frozen=True, eq=False)
class Drift(LifeFinding):
    """`life` is that by the 90 % bound."""

    key, title = "drift", "Measured drift"
    readings: Readings

    @property
    def target_s(self) -> float:
        """The time under stress within the target life."""
        return self.inputs.target_years * self.inputs.hours_per_year * 3600

    def _years(self, curve: Callable[[float], Floats]) -> float:
        first = math.log(self.readings.time_s[0])
        log_s = highest(
            lambda x: bool(curve(x) < self.inputs.drift_threshold), first, _ENDLESS_LOG_S
        )
        if log_s == _ENDLESS_LOG_S:
            return math.inf
        return math.exp(first if log_s is None else log_s) / 3600 / self.inputs.hours_per_year

    def _life(self) -> Life:
        mean = probability_at_mean(UNKNOWN_SHAPE)
        bounded = self._years(self.readings.line.bound_at)
        return Life(bounded, mean, UNKNOWN_SHAPE, _METHOD.source, shape_mark="assumed")

    @property
    def fitted_years(self) -> float:
        return self._years(self.readings.line.at)

    @property
    def drift_at_target(self) -> float:
        return max(float(self.readings.line.bound_at(math.log(self.target_s))), 0.0)

    @property
    def _contradicted(self) -> bool:
        """Whether the last readings are past the threshold already, within the target."""
        readings = self.readings
        passed = (readings.rise[-2:] >= self.inputs.drift_threshold).all()
        return bool(passed and readings.time_s[-1] < self.target_s)

    @property
    def meets_target(self) -> bool | None:
        if self.margin < 1 or self._contradicted:
            return False
        return None if self.readings.bends_upwards else True

    def subject(self) -> str:
        time_s = self.readings.time_s
        return f"{self.readings.name}: {counted(len(time_s), 'reading')} in {duration(time_s[-1])}"

    def method(self) -> Method:
        return _METHOD

    def sentence(self) -> str:
        rise = percent(self.inputs.drift_threshold)
        doubt = (
            ", but the readings outrun the fit"
            if self.margin >= 1 and not self.meets_target
            else ""
        )
        return f"{years(self.life.years)} to {rise} more RDS(on), by the 90 % bound{doubt}"

    def verdict(self) -> str:
        if self._contradicted:
            return f"The last readings are past the allowed rise already, within {self.target}."
        outcome = {True: "lasts", False: "misses", None: "may still miss"}[self.meets_target]
        return f"At the conditions of its test, the measured part {outcome} {self.target}."

    def key_figures(self) -> list[KeyFigure]:
        return [
            KeyFigure("By the 90 % bound", years(self.life.years), "For the measured part."),
            KeyFigure("By the best fit", years(self.fitted_years)),
            KeyFigure("Rise at the target", percent(self.drift_at_target), "By the 90 % bound."),
            KeyFigure("Rise a decade", percent(self.readings.line.slope * math.log(10))),
        ]

    def notes(self) -> list[str]:
        readings = self.readings
        notes = [*readings.notes, "The bound is that of one part's trend, not of a population."]
        covered = math.log10(readings.time_s[-1] / readings.time_s[0])
        if (beyond := math.log10(self.target_s / readings.time_s[-1])) > 0:
            text = f"The readings span {number(covered, 2)} decades of time, and the target lies "
            text += f"{number(beyond, 2)} beyond the last."
            notes.append(Caution(text) if beyond > 2 * covered else text)
        if readings.bends_upwards:
            text = "The readings bend upwards against ln t, so a straight line overstates the life."
            notes.append(Caution(text))
        if readings.line.slope <= 0:
            notes.append(Caution("RDS(on) does not rise. Check that the temperature was steady."))
        return notes

    def figures(self) -> dict[str, Any]:
        return {
            "life_years": finite(self.life.years),
            "best_fit_life_years": finite(self.fitted_years),
            "threshold": self.inputs.drift_threshold,
            "drift_at_target": self.drift_at_target,
            "slope_per_ln_t": self.readings.line.slope,
            "drift_at_1_min": float(self.readings.line.at(math.log(60))),
            "readings": len(self.readings.time_s),
            "column": self.readings.column,
        }
