"""The parts of a budget together, and what they give when settings change."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from ...mission.budget import Risks
from ...models import Life
from .levers import Setting
from .parts import Changes, Gan, Part


@dataclass(frozen=True, eq=False)
class Design:
    """A unit of `count` like parts, with its target."""

    parts: tuple[Part, ...]
    count: int
    target_years: float
    failure_probability: float
    unknown_shape: float

    @cached_property
    def settings(self) -> dict[str, Setting]:
        return shared_settings(self.parts)

    @cached_property
    def lives_by_part(self) -> dict[Part, dict[str, Life]]:
        return {part: self._lives_of(part, {}) for part in self.parts}

    def _lives_of(self, part: Part, changes: Changes) -> dict[str, Life]:
        return {
            name: replace(life, weibull_shape=self.unknown_shape)
            if name in Gan.UNKNOWN_SCATTER
            else life
            for name, life in part.lives(changes).items()
        }

    def lives(self, changes: Mapping[Part, Changes]) -> dict[str, Life]:
        """Return one part's life by each mechanism. Only what has changed is computed again."""
        found: dict[str, Life] = {}
        for part, own in self.lives_by_part.items():
            found |= self._lives_of(part, changes[part]) if changes.get(part) else own
        return found

    def risks(self, **settings: Setting) -> Risks:
        changes = {part: part.changes_for(settings) for part in self.parts}
        return Risks.of(self.lives(changes).values(), self.count)

    def life_years(self, **settings: Setting) -> float:
        return self.risks(**settings).life_years(self.failure_probability)


def shared_settings(parts: tuple[Part, ...]) -> dict[str, Setting]:
    """Return the levers of all parts, less any on whose value two of them differ."""
    own = [part.settings() for part in parts]
    every = {name: value for settings in own for name, value in settings.items()}
    return {n: v for n, v in every.items() if all(settings.get(n, v) == v for settings in own)}
