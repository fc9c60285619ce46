"""A life, with all that is needed to read it rightly."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from ..messages import InputError
from ..quantities import LONGEST_STATED_YEARS, probability, years
from .provenance import Mark


def weibull_ratio(from_probability: float, to_probability: float, shape: float) -> float:
    """Return the life at one failure probability over the life at another.

    Parameters
    ----------
    from_probability, to_probability
        The failure probabilities of the known life and of the wanted one, between 0 and 1.
    shape
        The Weibull shape.

    Returns
    -------
    float
        The factor on the known life.
    """
    if not (0 < from_probability < 1 and 0 < to_probability < 1):
        raise InputError("A failure probability lies between 0 and 1: write 0.01 for 1 %.")
    return math.pow(math.log1p(-to_probability) / math.log1p(-from_probability), 1 / shape)


def probability_at_mean(shape: float) -> float:
    """Return the share of a Weibull population that has failed by its mean life.

    Parameters
    ----------
    shape
        The Weibull shape.

    Returns
    -------
    float
        The failure probability as a fraction: 0.632 for a shape of 1.
    """
    return -math.expm1(-math.pow(math.gamma(1 + 1 / shape), shape))


@dataclass(frozen=True)
class Life:
    """The calendar time by which a share of the parts has failed. Infinite if nothing wears."""

    years: float
    failure_probability: float
    weibull_shape: float
    source: str
    lower_bound: bool = False
    notes: tuple[str, ...] = ()  # those of its model
    shape_mark: Mark = "assumed"  # where the Weibull shape comes from
    upper_bound: bool = False

    @property
    def is_stated_bound(self) -> bool:
        """Whether it is a lower bound, and short enough to be written as a figure."""
        return self.lower_bound and self.years <= LONGEST_STATED_YEARS

    def sentence(self) -> str:
        """Return the life in words, as an answer starts."""
        failures = f"{probability(self.failure_probability)} failures"
        if self.years > LONGEST_STATED_YEARS:
            if self.upper_bound:
                return f"What the record shows would allow {years(self.years)} to {failures}"
            return f"{years(self.years)}: not the limit (at {failures})"
        opening = {"lower": "At least ", "upper": "At most ", None: ""}[self.bound]
        return f"{opening}{years(self.years)} to {failures}"

    @property
    def bound(self) -> Literal["lower", "upper"] | None:
        """Which bound it is. One that is both, for different reasons, is an estimate again."""
        if self.lower_bound == self.upper_bound:
            return None
        return "lower" if self.lower_bound else "upper"

    def at(self, failure_probability: float) -> "Life":
        """Return the life of the same parts at another failure probability.

        Parameters
        ----------
        failure_probability
            The share of parts that has failed, between 0 and 1.

        Returns
        -------
        Life
            With its years scaled by the Weibull shape.
        """
        ratio = weibull_ratio(self.failure_probability, failure_probability, self.weibull_shape)
        return replace(self, years=self.years * ratio, failure_probability=failure_probability)
