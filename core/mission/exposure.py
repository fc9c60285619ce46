"""What a part goes through: how much of its mission is spent at each level of a stress."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..quantities import Floats
from .wear import CycleWear

# Faster cycles wear only the joints near the chip, as PCsec does (AQG 324), and not as TC or IOL
# do.
SLOW_FROM_S = 5.0
_BINS = 4000  # Over 200 K that is 0.05 K, far finer than any acceleration factor is known.


class Tally(NamedTuple):
    """Hours by temperature in °C, or counts by swing in K."""

    amount: Floats
    level: Floats

    @classmethod
    def of(cls, rows: Sequence[tuple[float, float]]) -> "Tally":
        return cls(*np.array(rows, dtype=np.float64).reshape(-1, 2).T)

    @classmethod
    def binned(cls, amount: Floats, level: Floats) -> "Tally":
        """Return few enough rows to sum again and again. Each stands at the mean of its bin."""
        if len(level) <= _BINS:
            return cls(amount, level)
        bins = ((level - level.min()) * (_BINS / (np.ptp(level) or 1))).astype(np.intp)
        total, moment = np.bincount(bins, amount), np.bincount(bins, amount * level)
        filled = total[total > 0].astype(np.float64)
        return cls(filled, moment[total > 0] / filled)

    def times(self, runs: float) -> "Tally":
        return Tally(self.amount * runs, self.level)

    def joined(self, other: "Tally") -> "Tally":
        return Tally(np.r_[self.amount, other.amount], np.r_[self.level, other.level])


class Exposure(NamedTuple):
    """What a part goes through in one calendar year. This is all that a test plan knows of it."""

    hours: tuple[Tally, ...] = ()  # by junction temperature, for each junction that is followed
    swings: Tally | None = None  # the slow ones of the junction, or all of a solder joint
    chips: Mapping[str, CycleWear] = {}  # the power-cycling wear of each chip of a module
    solder_exponent: float | None = None  # Coffin and Manson's, if the part is a solder joint


def swings_of(wear: CycleWear, least_on_s: float = 0.0) -> Tally:
    """Return the cycles of a year by their swing, without those that heat for less than a time."""
    cycles = wear.cycles.where(lambda part: part.t_on_s >= least_on_s)
    return Tally.binned(cycles.count, cycles.swing_k).times(wear.runs_per_year)


def hours_at_temperature(time_s: Floats, celsius: Floats, period_s: float | None) -> Tally:
    """Return the time that one run spends at each temperature.

    Half of each step counts at either end of it. For a law that rises ever faster with the
    temperature, as Arrhenius's does, that errs to the safe side of a straight ramp.
    """
    steps_s = np.diff(time_s, append=time_s[0] + period_s if period_s else time_s[-1])
    return Tally.binned((steps_s + np.roll(steps_s, 1)) / 7200, celsius)
