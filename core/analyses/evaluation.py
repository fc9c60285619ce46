"""The numbers that any result has: what wears, which ratings apply, and the margins of both."""

import math
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from ..judge import Assessment, Rating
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

    def margin_with(self, factor: float, mechanisms: Collection[str]) -> float:
        margins = self.margins() or {"nothing": math.inf}
        return min(
            scaled(own, factor) if name in (mechanisms or margins) else own
            for name, own in margins.items()
        )

    @cached_property
    def assessment(self) -> Assessment:
        return Assessment.of(self.margin_with(1, ()), self.ratings(), self.life)

    @property
    def meets_target(self) -> bool | None:
        """Whether the life as computed reaches the target, with no rating broken."""
        return self.assessment.passes


def scaled(life: float, factor: float) -> float:
    """Multiply a life. A factor of 0 or infinity overrules even a life of infinity or 0."""
    return life * factor if 0 < factor < math.inf else factor
