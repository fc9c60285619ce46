"""Several mechanisms in several parts: independent Weibull risks. The first ends the unit."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..models import Life
from ..quantities import HOURS_PER_YEAR, Floats

_STEP_SHAPE = 1000.0


def part_probability(unit_probability: float, parts: int) -> float:
    """Return the failure probability of each part in a unit that fails with its first part."""
    return -math.expm1(math.log1p(-unit_probability) / parts)


def at_once(life: Life, failure_probability: float) -> Life:
    """Return a life without scatter as a risk that ends all parts at that age.

    Its Weibull shape is so steep that it is a step.
    """
    return replace(life, failure_probability=failure_probability, weibull_shape=_STEP_SHAPE)


def scale_years(life: Life) -> float:
    """Return a life's Weibull scale. That is the time to 63.2 % failures."""
    return life.at(-math.expm1(-1)).years


@dataclass(frozen=True, eq=False)
class Risks:
    """``F(t) = 1 − exp(−N·Σ (t/η)^β)``, with one η and β for each mechanism of one part."""

    scales_years: Floats
    shapes: Floats
    parts: int = 1

    @classmethod
    def of(cls, lives: Iterable[Life], parts: int = 1) -> "Risks":
        """Return the risks of a unit of like parts."""
        rows = np.array([(scale_years(life), life.weibull_shape) for life in lives])
        return cls(rows[:, 0].clip(1e-100), rows[:, 1], parts)

    def hazards(self, years: ArrayLike) -> Floats:
        """Return the unit's cumulative hazard by each mechanism.

        It is ``N·(t/η)^β``, with the mechanisms along the last axis.
        """
        ages = np.maximum(np.asarray(years, dtype=np.float64), 1e-100)[..., None]
        logs = self.shapes * (np.log(ages) - np.log(self.scales_years))
        hazards: Floats = self.parts * np.exp(logs.clip(max=500))
        return hazards

    def failed(self, years: ArrayLike) -> Floats:
        """Return the share of units that have failed."""
        share: Floats = -np.expm1(-self.hazards(years).sum(axis=-1))
        return share

    def lives_years(self, failure_probability: float) -> Floats:
        """Return the unit's life by each mechanism alone."""
        hazard = -math.log1p(-failure_probability) / self.parts
        lives: Floats = self.scales_years * hazard ** (1 / self.shapes)
        return lives

    def life_years(self, failure_probability: float) -> float:
        """Return the unit's life by all mechanisms together."""
        allowed, years = (
            -math.log1p(-failure_probability),
            float(self.lives_years(failure_probability).min()),
        )
        # ln H is convex in ln t, so Newton's steps fall steadily from the weakest's life.
        for _ in range(100 if 1e-100 < years < math.inf else 0):
            hazards = self.hazards(years)
            step = math.log(hazards.sum() / allowed) * hazards.sum() / (self.shapes @ hazards)
            if step < 1e-13:
                break
            years *= math.exp(-step)
        return years

    def mean_years(self) -> Floats:
        """Return the mean life of one part by each mechanism alone."""
        means: Floats = self.scales_years.clip(max=1e200) * [
            math.gamma(1 + 1 / s) for s in self.shapes
        ]
        return np.where(np.isinf(self.scales_years), np.inf, means)

    def fit(self) -> float:
        """Return the unit's failures in 1e9 calendar hours, by adding 1/MTTF as EPC does."""
        return float(self.parts * (1e9 / HOURS_PER_YEAR / self.mean_years()).sum())


def unit_life(lives: Sequence[Life], parts: int, probability: float, limiting: Life) -> Life:
    """Return the life of a unit by all mechanisms, with the shape and source of `limiting`."""
    risks = Risks.of(lives, parts)
    together, alone = risks.life_years(probability), risks.lives_years(probability)
    # A bound that is ten times as long as the life is too far off to loosen it.
    near = [life for life, own in zip(lives, alone, strict=True) if own < 10 * together]
    return replace(
        limiting,
        years=together,
        failure_probability=probability,
        lower_bound=any(life.lower_bound for life in near),
        upper_bound=any(life.upper_bound for life in lives),
        notes=(),
    )
