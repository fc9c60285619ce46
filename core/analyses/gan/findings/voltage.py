"""What gate and drain share: a level with ringing on it, and the reverse questions."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np

from ....models import Life
from ....models.gan.rates import fit
from ....quantities import HOURS_PER_YEAR, counted, number, rounded_down, share
from ...analysis import finite
from ..capture import Trace
from ..loads import Load
from ..search import highest
from ..wear import Wear
from .finding import LifeFinding, shares_of, state_rows


class Limits(NamedTuple):
    """How far each may go, with the others as they are. None if it cannot meet the target alone."""

    level_v: float | None  # The overshoot rides on it, and all states move alike.
    peak_v: float | None
    overshoot_duty: float | None


def percent(fraction: float) -> str:
    return f"{number(100 * fraction)} %"


def _volts(value: float) -> str:
    return f"{number(value)} V"


class _Option(NamedTuple):
    limit: float  # by the life
    allowed: float | None

    def words(self, write: Callable[[float], str], by: str) -> str:
        tighter = self.allowed and self.allowed < self.limit
        return write(self.limit) + (f" ({by} allows {write(self.allowed or 0)})" if tighter else "")


@dataclass(frozen=True, eq=False)
class VoltageFinding(LifeFinding):
    level_name: ClassVar[str]
    loads: tuple[Load, ...]
    trace: Trace | None = None

    @property
    @abstractmethod
    def wear(self) -> Wear: ...

    @property
    @abstractmethod
    def rating_v(self) -> float: ...

    @property
    @abstractmethod
    def tested_up_to_v(self) -> float: ...

    @property
    def outside(self) -> str:
        return (self.trace.outside if self.trace else "") or self.wear.outside(self.loads)

    def _life(self) -> Life:
        return self.wear.life(self.loads)

    @property
    def level_v(self) -> float:
        return max(load.level_v for load in self.loads)

    @property
    def peak_v(self) -> float:
        return max(load.peak_v for load in self.loads)

    @property
    def duty_above_rating(self) -> float:
        """The share of the period above the rating, in the worst state."""
        return max(load.duty_above(self.rating_v) for load in self.loads)

    @cached_property
    def rates(self) -> list[float]:
        return self.wear.rates(self.loads)

    @property
    def worst(self) -> Load:
        """The state that does the most damage."""
        return self.loads[int(np.argmax(self.rates))]

    def damage_share(self, where: Callable[[Load, Any], Any]) -> float:
        """Return the share of the damage that arises at the voltages that `where` picks."""
        picked = 0.0
        for load in self.loads:
            volts, rates = self.wear.damage(load)
            picked += load.fraction * float(rates[where(load, volts)].sum())
        return min(picked / sum(self.rates), 1.0) if picked else 0.0

    @cached_property
    def overshoot_share(self) -> float:
        return self.damage_share(lambda load, volts: volts > load.overshoot_above_v)

    @property
    def untested_share(self) -> float:
        return self.damage_share(lambda _, volts: volts > self.tested_up_to_v)

    def damaging_from_v(self, part: float) -> float:
        """Return the voltage from which upwards that part of the worst state's damage arises."""
        volts, rates = self.wear.damage(self.worst)
        downwards = np.argsort(-volts)
        reached = np.cumsum(rates[downwards]) >= part * rates.sum()
        return float(volts[downwards][reached.argmax()])

    def cause(self) -> str:
        """Return a clause on where the damage comes from, if there is a choice."""
        if not sum(self.rates):
            return ""
        if len(self.loads) > 1:
            return f"{self.worst.name} causes {share(max(shares_of(self.rates)))} of the damage"
        if self.worst.overshoots:
            return f"the overshoot causes {share(self.overshoot_share)} of the damage"
        return ""

    def subject(self) -> str:
        load = self.loads[0]
        if self.outside:
            return f"{self.title}: up to {number(self.peak_v)} V"
        if load.name:
            return f"{self.title}: {counted(len(self.loads), 'state')}, {self.setting()}"
        text = f"{self.title}: {number(load.level_v)} V"
        if load.overshoots:
            text += f", peak {number(load.peak_v)} V"
            text += "" if load.measured else f" for {percent(load.duty[1])}"
        return f"{text}, {load.temperature_c:g} °C, {self.switching(load)}, {self.setting()}"

    @abstractmethod
    def switching(self, load: Load) -> str:
        """Return what else of a load bears on the life."""

    @abstractmethod
    def setting(self) -> str:
        """Return which constants are in use."""

    @cached_property
    def limits(self) -> Limits:
        """The reverse questions. They search no higher than the source has tested."""

        def lasts(*loads: Load) -> bool:
            return self.wear.life(loads).years >= self.inputs.target_years

        load, top_v = self.loads[0], self.tested_up_to_v
        level_v = highest(
            lambda v: lasts(*(x.shifted(v - self.level_v) for x in self.loads)),
            1.0,
            top_v - (self.peak_v - self.level_v),
        )
        if len(self.loads) > 1 or not load.overshoots:
            return Limits(level_v, None, None)
        peak_v = highest(lambda v: lasts(load.with_peak(v)), load.level_v, top_v)
        if load.measured:
            return Limits(level_v, peak_v, None)
        duty = highest(lambda d: lasts(load.with_overshoot_duty(d)), 0, float(load.duty.sum()))
        return Limits(level_v, peak_v, duty or None)

    def _nanoseconds(self, duty: float | None) -> float | None:
        known = self.inputs.frequency_khz or self.trace
        return duty / self.loads[0].frequency_khz * 1e6 if known and duty is not None else None

    def reservations(self) -> Limits:
        """Return what the rating and the overshoot rule allow, whatever the life."""
        return Limits(self.rating_v, None, None)

    def _options(self, *, with_level: bool) -> list[str]:
        """Return the limits in words, each with the rating or the rule where that is tighter."""
        level, peak, duty = (
            _Option(rounded_down(limit or 0), allowed)
            for limit, allowed in zip(self.limits, self.reservations(), strict=True)
        )
        options = []
        if peak.limit:
            options.append(f"a peak of {peak.words(_volts, 'the rule')}")
        if duty.limit:
            nanoseconds = self._nanoseconds(self.limits.overshoot_duty)
            time = f"{number(rounded_down(nanoseconds))} ns or " if nanoseconds else ""
            options.append(f"an overshoot of {time}{duty.words(percent, 'the rule')}")
        if self.limits.level_v and len(self.loads) > 1:
            room_v = rounded_down(min(self.limits.level_v, self.rating_v) - self.level_v)
            if room_v > 0:
                options.append(f"{_volts(room_v)} more in every state")
            elif room_v < 0 and with_level:  # Where the life suffices, only the rating asks for it.
                options.append(f"{_volts(-room_v)} less in every state")
        elif level.limit and (with_level or not options):
            options.append(f"a {self.level_name} of {level.words(_volts, 'the rating')}")
        return options

    def verdict(self) -> str:
        subject = f"The {self.title.lower()}"
        options = self._options(with_level=self.margin < 1)
        choice = ", or ".join(options)
        if self.margin >= 1:
            return f"{subject} lasts {self.target}" + (f", up to {choice}." if choice else ".")
        return f"{subject} misses {self.target}." + (
            f" It would last with {choice}." * bool(choice)
        )

    def figures(self) -> dict[str, Any]:
        mean_h = self.wear.mean_years(self.loads) * HOURS_PER_YEAR
        return {
            "life_years": finite(self.life.years),
            "mttf_years": finite(mean_h / HOURS_PER_YEAR),
            "average_fit": fit(mean_h),
            "level_v": self.level_v,
            "peak_v": self.peak_v,
            "duty_above_rating": self.duty_above_rating,
            "overshoot_damage_share": self.overshoot_share,
            "highest_level_v": self.limits.level_v,
            "highest_peak_v": self.limits.peak_v,
            "longest_overshoot_duty": self.limits.overshoot_duty,
            "longest_overshoot_ns": self._nanoseconds(self.limits.overshoot_duty),
            "states": state_rows([load.name for load in self.loads], self.rates),
            "waveform": self.trace.to_json() if self.trace else None,
        }
