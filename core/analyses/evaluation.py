"""The numbers that any result has: what wears, which ratings apply, and the margins of both."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..judge import Assessment, Rating, Scaling
from ..lazy import cached_property
from ..mission.wear import Wear
from ..models import Life


class Evaluation:
    """A design on its mission, or one mechanism of it. It holds no sentence of its own."""

    inputs: Any

    @property
    def wears(self) -> Mapping[str, Wear]:
        """The mechanisms that are judged against the target, by name."""
        return {}

    def ratings(self) -> Iterable[Rating]:
        return ()

    @property
    def unmodelled(self) -> str:
        """Why some of the design is outside the models, if it is."""
        return ""

    @property
    def lives(self) -> dict[str, Life]:
        return {name: wear.life for name, wear in self.wears.items()}

    @property
    def life(self) -> Life | None:
        """That of the mechanism which wears out first."""
        return min(self.lives.values(), key=lambda life: life.years, default=None)

    def margins(self) -> dict[str, float]:
        """Return for each mechanism what the part can take over what it must."""
        return {name: life.years / self.inputs.target_years for name, life in self.lives.items()}

    def margin_with(self, scalings: Sequence[Scaling]) -> float:
        margins = self.margins() or {"nothing": math.inf}
        return min(scaled(name, own, scalings) for name, own in margins.items())

    @cached_property
    def assessment(self) -> Assessment:
        return Assessment.of(self.margin_with(()), self.ratings(), self.life)

    @property
    def meets_target(self) -> bool | None:
        """Whether the life as computed reaches the target, with no rating broken."""
        return self.assessment.passes


def scaled(mechanism: str, life: float, scalings: Sequence[Scaling]) -> float:
    """Multiply a life by the factors that concern it. One of 0 or infinity overrules any life."""
    for factor, mechanisms in scalings:
        if not mechanisms or mechanism in mechanisms:
            life = life * factor if 0 < factor < math.inf else factor
    return life
