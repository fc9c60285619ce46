"""What every mechanism tells about itself."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from ....models import Life
from ....models.provenance import Method
from ....quantities import counted, years
from ...analysis import KeyFigure, finite
from ..inputs import Inputs


@dataclass(frozen=True, eq=False)
class Finding(ABC):
    """One mechanism's part of the answer."""

    key: ClassVar[str]  # in the JSON
    title: ClassVar[str]
    inputs: Inputs

    @property
    def outside(self) -> str:
        """Why the model does not apply. If so, `sentence` and all below it are not asked for."""
        return ""

    @abstractmethod
    def subject(self) -> str:
        """Return what was analysed, with every default that it rests on."""

    @abstractmethod
    def method(self) -> Method: ...

    @abstractmethod
    def sentence(self) -> str:
        """Return the answer, to follow the title and a colon."""

    @property
    @abstractmethod
    def margin(self) -> float:
        """What the part can take over what it must."""

    @property
    def meets_target(self) -> bool | None:
        return self.margin >= 1

    @abstractmethod
    def verdict(self) -> str: ...

    @abstractmethod
    def key_figures(self) -> list[KeyFigure]: ...

    @abstractmethod
    def notes(self) -> list[str]: ...

    @abstractmethod
    def figures(self) -> dict[str, Any]:
        """Return the mechanism's own keys of the JSON."""

    def to_json(self) -> dict[str, Any]:
        if self.outside:
            return {"outside_model": self.outside, "life_years": None, "meets_target": None}
        judged = {"meets_target": self.meets_target, "margin": finite(self.margin)}
        return {"outside_model": None, **self.figures(), **judged}


@dataclass(frozen=True, eq=False)
class LifeFinding(Finding):
    """A mechanism that wears, and so has a life."""

    @abstractmethod
    def _life(self) -> Life: ...

    @cached_property
    def life(self) -> Life:
        return self._life()

    @property
    def margin(self) -> float:
        return self.life.years / self.inputs.target_years

    @property
    def target(self) -> str:
        return f"the target of {counted(self.inputs.target_years, 'year')}"

    def life_figure(self, explanation: str) -> KeyFigure:
        return KeyFigure(f"{self.title} life", years(self.life.years), explanation)


def shares_of(rates: Sequence[float]) -> list[float]:
    """Return each rate's share of their sum, or zeros if nothing wears."""
    total = sum(rates)
    return [rate / total if total else 0.0 for rate in rates]


def state_rows(names: Sequence[str], rates: Sequence[float]) -> list[dict[str, Any]] | None:
    """Return the states' shares of the damage for the JSON. Only states have names."""
    rows = zip(names, shares_of(rates), strict=True)
    return [{"name": name, "damage_share": part} for name, part in rows if name] or None
