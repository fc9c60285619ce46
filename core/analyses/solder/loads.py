"""Backside pressure and bending against their limits."""

from typing import NamedTuple

from ...judge import Rating
from ...models.board_solder.mechanical import BACKSIDE_PRESSURE, BENDING, Limit
from .board import Assembly
from .board_inputs import BoardInputs


class LoadCheck(NamedTuple):
    """A load beside its limit. It breaks a part at once or not at all, so no life depends on it."""

    key: str
    value: float | None
    limit: Limit

    @property
    def passes(self) -> bool | None:
        return None if self.value is None else not self.rating.broken

    @property
    def finding(self) -> str:
        if self.value is None:
            return "not given"
        if self.passes:
            return "within the limit"
        beyond = self.value > self.limit.survived
        return f"over the limit, {'and beyond' if beyond else 'but within'} what all parts survived"

    @property
    def rating(self) -> Rating:
        title, unit, allowed, *_ = self.limit
        value = self.value or 0.0
        return Rating(self.key, f"The {title.lower()}", value, allowed, unit, source="the limit")


def load_checks(inputs: BoardInputs, design: Assembly) -> tuple[LoadCheck, LoadCheck]:
    return (
        LoadCheck("backside_pressure_psi", inputs.backside_pressure_psi, BACKSIDE_PRESSURE),
        LoadCheck("bending_mm", inputs.bending_mm, BENDING[design.test.package]),
    )
