"""What all mechanisms of a GaN part have in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from ....lazy import cached_property
from ....mission.wear import Wear
from ....models import Life
from ...evaluation import Evaluation
from ..inputs import Inputs


@dataclass(frozen=True, eq=False)
class Mechanism(Evaluation, ABC):
    """One mechanism, evaluated by itself. One that is `unmodelled` has only its ratings."""

    key: ClassVar[str]  # in the JSON
    title: ClassVar[str]
    inputs: Inputs

    @property
    @abstractmethod
    def margin(self) -> float:
        """What the part can take over what it must."""

    def margins(self) -> dict[str, float]:
        return {self.key: self.margin}

    @property
    def clipped(self) -> bool:
        """Whether its load was cut off by the range of the instrument."""
        return False

    @property
    def meets_target(self) -> bool | None:
        """None where the tests behind the model show neither that nor the opposite."""
        return self.assessment.passes and not self.clipped


@dataclass(frozen=True, eq=False)
class WearingMechanism(Mechanism):
    """A mechanism that wears, and so has a life."""

    has_scatter: ClassVar[bool] = False  # whether its source gives any

    @abstractmethod
    def _life(self) -> Life: ...

    @cached_property
    def life(self) -> Life:
        return self._life()

    @property
    def margin(self) -> float:
        return self.life.years / self.inputs.target_years

    @property
    def untested_share(self) -> float:
        return 0.0

    @property
    def wears(self) -> dict[str, Wear]:
        return {self.key: Wear(self.life, self.untested_share, self.has_scatter)}


def shares_of(rates: Sequence[float]) -> list[float]:
    """Return each rate's share of their sum, or zeros if nothing wears."""
    total = sum(rates)
    return [rate / total if total else 0.0 for rate in rates]
