"""The parts of a budget together, and what they give when settings change."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...judge import Rating, Scaling
from ...lazy import cached_property
from ...messages import Changes, InputError
from ...mission.budget import Risks, at_once, part_probability, unit_life
from ...mission.wear import Wear
from ...models import Life
from ..analysis import Settings
from ..evaluation import Evaluation, scaled
from .parts import Part, shared_settings


@dataclass(frozen=True, eq=False)
class Unit(Evaluation):
    """A unit of `count` like parts, with its target."""

    parts: tuple[Part, ...]
    count: int
    target_years: float
    failure_probability: float
    unknown_shape: float | None

    @cached_property
    def settings(self) -> Settings:
        return shared_settings(self.parts)

    def at(self, settings: Settings) -> "Unit":
        """Return the unit with other settings."""
        parts = tuple(part.at(settings) for part in self.parts)
        return replace(self, parts=parts, count=self.count_at(settings))

    def count_at(self, settings: Settings) -> int:
        """More modules in parallel are more parts."""
        if modules := settings.get("parallel_modules"):
            return math.ceil(self.count * modules / self.settings["parallel_modules"])
        return self.count

    def changed(self, changes: Changes) -> "Unit":
        """Return the unit with other inputs of its parts, which come by each part's field."""
        return replace(self, parts=tuple(p.changed(changes.get(p.field, {})) for p in self.parts))

    @cached_property
    def wears(self) -> dict[str, Wear]:
        """One part's wear by each mechanism, with the user's shape where the source has none."""
        found: dict[str, Wear] = {}
        for part in self.parts:
            result = part.case.result.of_one_part()
            if result.unmodelled:
                raise InputError(result.unmodelled)
            if twice := sorted(found.keys() & result.wears.keys()):
                text = f"{part.title} and another page both describe the {twice[0]}."
                raise InputError(f"{text} Leave one of them out.")
            found |= result.wears
        return {
            name: wear
            if wear.has_scatter or self.unknown_shape is None
            else replace(wear, life=replace(wear.life, weibull_shape=self.unknown_shape))
            for name, wear in found.items()
        }

    @cached_property
    def lives(self) -> dict[str, Life]:
        """The lives as they are combined. One with no scatter at all counts as on its own page."""
        each = part_probability(self.failure_probability, self.count)
        return {
            name: wear.life if wear.has_scatter or self.unknown_shape else at_once(wear.life, each)
            for name, wear in self.wears.items()
        }

    @cached_property
    def risks(self) -> Risks:
        return Risks.of(self.lives.values(), self.count)

    @cached_property
    def limiting(self) -> str:
        return list(self.lives)[self.risks.lives_years(self.failure_probability).argmin()]

    @cached_property
    def life(self) -> Life:
        """The unit's life. Its shape and source are those of the limiting mechanism."""
        lives, limiting = list(self.lives.values()), self.wears[self.limiting].life
        return unit_life(lives, self.count, self.failure_probability, limiting)

    def margin_with(self, scalings: Sequence[Scaling]) -> float:
        """Return the least margin: that of the unit's life, or of a check that gives no life."""
        lives = [
            replace(x, years=scaled(name, x.years, scalings)) for name, x in self.lives.items()
        ]
        together = Risks.of(lives, self.count).life_years(self.failure_probability)
        margins = (item for part in self.parts for item in part.case.result.margins().items())
        checks = [scaled(name, own, scalings) for name, own in margins if name not in self.lives]
        return min([together / self.target_years, *checks])

    def ratings(self) -> Iterator[Rating]:
        for part in self.parts:
            result = part.case.result
            own = next(iter(result.margins()))
            yield from (rating._replace(mechanism=own) for rating in result.ratings())
