"""What the wording of all mechanisms has in common."""

import math
from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar, TypeVar

from ....models import Life
from ....quantities import (
    LONGEST_STATED_YEARS,
    years,
)
from ...wording import KeyFigure, Wording
from ..mechanisms import (
    Mechanism,
)

AnyMechanism = TypeVar("AnyMechanism", bound=Mechanism)


@dataclass(frozen=True)
class MechanismWording(Wording[AnyMechanism]):
    """One mechanism's part of the answer. Its `explanation` is a clause on the room left."""

    wearing_part: ClassVar[str] = ""  # what has the life, if anything has
    other_life: Life | None = None  # by the other set of gate constants

    @abstractmethod
    def summary(self) -> str:
        """Return what was found, to follow "The gate lasts", or else the title and a colon."""

    def cause(self) -> str:
        """Return a clause on where the damage comes from, if there is a choice."""
        return ""

    @property
    def title(self) -> str:
        return self.result.title

    @property
    def run(self) -> str:
        """What names the run of a stepped simulation, after the title."""
        return ""

    def finding(self, *, with_cause: bool = False) -> str:
        result, part = self.result, f"The {self.wearing_part}{self.run}"
        if result.unmodelled:
            return f"{self.title}{self.run}: the stress is outside the model."
        if result.life and result.life.years > LONGEST_STATED_YEARS and result.meets_target:
            return f"{part} lasts {years(math.inf)}, and is not the limit."
        cause = f"; {self.cause()}" if with_cause and self.cause() else ""
        opening = f"{part} lasts" if self.wearing_part else f"{self.title}:"
        return f"{opening} {self.summary()}{cause}."

    def life_figure(self, life: Life, explanation: str) -> KeyFigure:
        return KeyFigure(f"{self.title} life", short_life(life), explanation)


def short_life(life: Life) -> str:
    """Return a life for a table. An upper bound beyond any target tells nothing."""
    if not life.upper_bound:
        return years(life.years)
    return "unknown" if life.years > LONGEST_STATED_YEARS else f"≤ {years(life.years)}"
