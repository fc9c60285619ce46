"""What to change: the effect of each lever, and the least move of each that meets the target."""

import math
from typing import NamedTuple

from ...messages import InputError
from ...models import Life
from ...quantities import rounded_down, rounded_up
from .design import Design
from .levers import LEVERS, Setting, setting_text, travel_of, within_bounds

_HALVINGS = 10


class Swing(NamedTuple):
    """The unit's life with one lever a step down and a step up. NaN where that is impossible."""

    lever: str
    settings: tuple[Setting, Setting]
    lives_years: tuple[float, float]


class Change(NamedTuple):
    """A single change that meets the target."""

    lever: str
    before: Setting
    after: Setting
    life: Life
    steps: float  # its size, in the lever's usual design steps

    def __str__(self) -> str:
        label = LEVERS[self.lever].ask.label
        label = label if label.startswith("GaN") else label[0].lower() + label[1:]
        if isinstance(self.after, bool):
            return f"{'add' if self.after else 'remove'} {label}"
        before, after = (setting_text(self.lever, value) for value in (self.before, self.after))
        verb = "raise" if self.after > self.before else "lower"
        return f"{verb} the {label} from {before} to {after}"


def _life_years(design: Design, lever: str, value: Setting) -> float:
    try:
        return design.life(**{lever: value}).years
    except InputError:  # Such as a junction above its rating
        return math.nan


def swings(design: Design) -> list[Swing]:
    """Return every lever's swing, the widest first."""
    found = []
    for lever, value in design.settings.items():
        ends: tuple[Setting, Setting] = False, True
        if travel := travel_of(LEVERS[lever]):
            step = travel.step_at(value)
            ends = within_bounds(lever, value - step), within_bounds(lever, value + step)
        lives = _life_years(design, lever, ends[0]), _life_years(design, lever, ends[1])
        found.append(Swing(lever, ends, lives))
    now = design.life().years

    def width(swing: Swing) -> float:
        known = [now, *(life for life in swing.lives_years if not math.isnan(life))]
        return min(max(known), 1e100) / min(*known, 1e100)

    return sorted(found, key=width, reverse=True)


def remedies(design: Design, found: list[Swing]) -> list[Change]:
    """Return the least change of each lever that meets the target by itself, the smallest first."""
    now, changes = design.life().years, []
    for swing in found:
        for side, life_years in enumerate(swing.lives_years):
            if life_years > now * (1 + 1e-9) and (change := _least(design, swing.lever, side)):
                changes.append(change)
    return sorted(changes, key=lambda change: (change.steps, -change.life.years))


def _least(design: Design, lever: str, side: int) -> Change | None:
    def meets(value: Setting) -> bool:
        return _life_years(design, lever, value) >= design.target_years

    before, travel = design.settings[lever], travel_of(LEVERS[lever])
    if travel is None:
        after = not before
        return (
            Change(lever, before, after, design.life(**{lever: after}), 1) if meets(after) else None
        )

    # Going all the way may overshoot into another mechanism, so the nearer stations come first.
    end, short = within_bounds(lever, travel.ends_at(before)[side]), float(before)
    for part in (1 / 8, 1 / 4, 1 / 2, 1):
        if meets(enough := within_bounds(lever, before + part * (end - before))):
            break
        short = enough
    else:
        return None
    for _ in range(_HALVINGS):
        if (middle := within_bounds(lever, (short + enough) / 2)) in (short, enough):
            break
        short, enough = (short, middle) if meets(middle) else (middle, enough)
    rounded = within_bounds(lever, float(f"{(rounded_up if side else rounded_down)(enough):.12g}"))
    rounded = rounded if meets(rounded) else enough
    steps = abs(rounded - before) / travel.step_at(before)
    return Change(lever, before, rounded, design.life(**{lever: rounded}), steps)
