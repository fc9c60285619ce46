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

    def _lives_at(self, settings: Mapping[str, Setting]) -> list[Life]:
        return [*self.lives({part: part.changes_for(settings) for part in self.parts}).values()]

    def risks(self, **settings: Setting) -> Risks:
        return Risks.of(self._lives_at(settings), self.count)

    def life(self, **settings: Setting) -> Life:
        """Return the unit's life. Its shape and source are those of the limiting mechanism."""
        lives = self._lives_at(settings)
        risks, stated = Risks.of(lives, self.count), self.failure_probability
        together, alone = risks.life_years(stated), risks.lives_years(stated)
        # A bound that is ten times as long as the life is too far off to loosen it.
        bounds = [own for life, own in zip(lives, alone, strict=True) if life.lower_bound]
        return replace(
            lives[alone.argmin()],
            years=together,
            failure_probability=stated,
            lower_bound=any(bound < 10 * together for bound in bounds),
            notes=(),
        )


def shared_settings(parts: tuple[Part, ...]) -> dict[str, Setting]:
    """Return the levers of all parts, less any on whose value two of them differ."""
    own = [part.settings() for part in parts]
    every = {name: value for settings in own for name, value in settings.items()}
    return {n: v for n, v in every.items() if all(settings.get(n, v) == v for settings in own)}
