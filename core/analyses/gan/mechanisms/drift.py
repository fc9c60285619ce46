"""The life that a user's own readings of RDS(on) project."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from ....lazy import cached_property
from ....models import Life
from ....models.gan.drift import METHOD, Line, fit_drift
from ....models.gan.rates import UNKNOWN_SHAPE
from ....models.life import probability_at_mean
from ....quantities import Floats
from ....readers.drift import Readings
from ....search import highest
from .mechanism import WearingMechanism

_ENDLESS_LOG_S = 600.0


@dataclass(frozen=True, eq=False)
class Drift(WearingMechanism):
    """`life` is that by the 90 % bound."""

    key, title = "drift", "Measured drift"
    readings: Readings

    @cached_property
    def line(self) -> Line:
        return fit_drift(self.readings.time_s, self.readings.rise)

    @property
    def target_s(self) -> float:
        """The time under stress within the target life."""
        return self.inputs.target_years * self.inputs.hours_per_year * 3600

    def _years(self, curve: Callable[[float], Floats]) -> float:
        first = math.log(self.readings.time_s[0])
        allowed = self.inputs.drift_threshold
        log_s = highest(lambda x: 1 + allowed - float(curve(x)), first, _ENDLESS_LOG_S)
        if log_s == _ENDLESS_LOG_S:
            return math.inf
        return math.exp(first if log_s is None else log_s) / 3600 / self.inputs.hours_per_year

    def _life(self) -> Life:
        mean = probability_at_mean(UNKNOWN_SHAPE)
        bounded = self._years(self.line.bound_at)
        if (self.readings.rise[-2:] >= self.inputs.drift_threshold).all():  # Readings beat a fit.
            bounded = min(bounded, self.readings.time_s[-1] / 3600 / self.inputs.hours_per_year)
        return Life(float(bounded), mean, UNKNOWN_SHAPE, METHOD.source, shape_mark="assumed")

    @property
    def fitted_years(self) -> float:
        return self._years(self.line.at)

    @property
    def drift_at_target(self) -> float:
        return max(float(self.line.bound_at(math.log(self.target_s))), 0.0)

    @property
    def meets_target(self) -> bool | None:
        return None if self.margin >= 1 and self.line.bends_upwards else self.margin >= 1
