"""From loads to lives, and nothing more: quick enough to be called thousands of times."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...models import Life
from ...models.gan import current, drain, gate
from ...models.gan.rates import UNKNOWN_SHAPE, reciprocal
from ...models.life import probability_at_mean
from ...quantities import Floats, number
from .inputs import Inputs
from .loads import Conduction, Load, needed

# Beyond these a voltage is no overstress of the modelled part, but belongs to another kind.
_HIGHEST_DRIVE_V, _HIGHEST_GATE_PEAK_V = 9.75, 12.0
_HIGHEST_DRAIN_PEAK = 2.0  # of the rating


def calendar_years(rate_per_s: float, hours_per_year: float) -> float:
    return reciprocal(rate_per_s * hours_per_year * 3600)


@dataclass(frozen=True)
class Wear(ABC):
    """How a terminal wears under its voltage."""

    hours_per_year: float

    @abstractmethod
    def damage(self, load: Load) -> tuple[Floats, Floats]:
        """Return voltages, and what each adds to 1/MTTF in 1/s."""

    @abstractmethod
    def life(self, loads: Sequence[Load]) -> Life: ...

    @abstractmethod
    def outside(self, loads: Sequence[Load]) -> str:
        """Return why the model does not describe these loads, or nothing if it does."""

    def rates(self, loads: Sequence[Load]) -> list[float]:
        return [load.fraction * float(self.damage(load)[1].sum()) for load in loads]

    def mean_years(self, loads: Sequence[Load]) -> float:
        return calendar_years(sum(self.rates(loads)), self.hours_per_year)


@dataclass(frozen=True)
class GateWear(Wear):
    constants: gate.GateSet
    failure_probability: float

    def damage(self, load: Load) -> tuple[Floats, Floats]:
        rate = gate.gate_rate(load.volts, load.temperature_c, self.constants)
        return load.volts, load.duty * rate

    def life(self, loads: Sequence[Load]) -> Life:
        constants, stated = self.constants, self.failure_probability
        years = self.mean_years(loads) * constants.over_mean(stated)
        return Life(years, stated, constants.shape, gate.SOURCE, shape_mark=constants.shape_mark)

    def outside(self, loads: Sequence[Load]) -> str:
        return gate_outside(max(x.level_v for x in loads), max(x.peak_v for x in loads))


@dataclass(frozen=True)
class DrainWear(Wear):
    family: drain.Family
    threshold: float

    def damage(self, load: Load) -> tuple[Floats, Floats]:
        """The bus wears at each switching event, and the overshoot adds to that while it lasts.

        The overshoot's duty already grows with the frequency. Scaling it by eq. 3-6 as well would
        give a hundredth of the life at 1 MHz, where section 4.2.4 has a tenth.
        """
        volts = np.concatenate([[load.level_v], load.volts])
        rate = drain.drift_rate(volts, load.temperature_c, self.threshold, self.family)
        bus = rate[0] * load.frequency_khz / drain.REFERENCE_KHZ
        overshoot = load.duty * (load.volts > load.level_v) * np.maximum(rate[1:] - rate[0], 0)
        return volts, load.current_ratio * np.concatenate([[bus], overshoot])

    def life(self, loads: Sequence[Load]) -> Life:
        mean = probability_at_mean(UNKNOWN_SHAPE)
        return Life(self.mean_years(loads), mean, UNKNOWN_SHAPE, drain.SOURCE, shape_mark="assumed")

    def outside(self, loads: Sequence[Load]) -> str:
        bus_v, peak_v = max(x.level_v for x in loads), max(x.peak_v for x in loads)
        fitting = [
            family
            for family in drain.FAMILIES.values()
            if bus_v <= family.tested_up_to_v and peak_v <= _HIGHEST_DRAIN_PEAK * family.rating_v
        ]
        if self.family.rating_v in [family.rating_v for family in fitting]:
            return ""
        advice = "If it is a 200 V part, choose that family" if fitting else "No family covers it"
        return (
            f"The drain reaches {number(peak_v)} V, and {self.family.rating_v:g} V parts were "
            f"tested up to {self.family.tested_up_to_v:g} V. {advice}."
        )


def gate_outside(level_v: float, peak_v: float) -> str:
    if level_v <= _HIGHEST_DRIVE_V and peak_v <= _HIGHEST_GATE_PEAK_V:
        return ""
    return (
        f"The gate reaches {number(peak_v)} V. The model is for p-GaN gates driven at about 5 V "
        "and tested up to 9.5 V, not for silicon, SiC or cascode parts."
    )


def gate_wear(inputs: Inputs) -> GateWear:
    constants = gate.GATE_SETS[inputs.gate_set]
    return GateWear(inputs.hours_per_year, constants, inputs.failure_probability)


def drain_wear(inputs: Inputs) -> DrainWear:
    return DrainWear(inputs.hours_per_year, drain.FAMILIES[inputs.family], inputs.drift_threshold)


def electromigration_rates(conductions: Sequence[Conduction]) -> list[float]:
    return [
        x.fraction * float(current.electromigration_rate(x.a_per_cm2, x.temperature_c))
        for x in conductions
    ]


def electromigration_life(conductions: Sequence[Conduction], hours_per_year: float) -> Life:
    return Life(
        calendar_years(sum(electromigration_rates(conductions)), hours_per_year),
        current.BLACK_PROBABILITY,
        UNKNOWN_SHAPE,
        current.BLACK_SOURCE,
        lower_bound=True,
        shape_mark="assumed",
    )


def driver_life(inputs: Inputs, vdd_v: float, constants: gate.GateSet) -> Life:
    duty, celsius = (needed(inputs, n, "A driver IC") for n in ("burst_duty", "temperature_c"))
    rate = float(gate.driver_rate(vdd_v, duty, celsius, constants))
    stated = inputs.failure_probability
    years = calendar_years(rate, inputs.hours_per_year) * constants.over_mean(stated)
    return Life(years, stated, constants.shape, gate.DRIVER_SOURCE, shape_mark=constants.shape_mark)
