"""Backside pressure and bending against their limits."""

from typing import NamedTuple

from ...messages import Caution
from ...models.board_solder.mechanical import BACKSIDE_PRESSURE, BENDING, Limit
from .board import Design
from .board_inputs import BoardInputs


class LoadCheck(NamedTuple):
    """A load beside its limit. It breaks a part at once or not at all, so no life depends on it."""

    key: str
    value: float | None
    limit: Limit

    @property
    def passes(self) -> bool | None:
        return None if self.value is None else self.value <= self.limit.allowed

    @property
    def finding(self) -> str:
        if self.value is None:
            return "not given"
        if self.passes:
            return "within the limit"
        beyond = self.value > self.limit.survived
        return f"over the limit, {'and beyond' if beyond else 'but within'} what all parts survived"

    @property
    def caution(self) -> Caution:
        title, unit, allowed, survived, _ = self.limit
        return Caution(
            f"{title} of {self.value:g} {unit} is over the limit of {allowed:g} {unit}. All tested "
            f"parts survived {survived:g} {unit}. The life does not allow for it."
        )


def load_checks(inputs: BoardInputs, design: Design) -> tuple[LoadCheck, LoadCheck]:
    return (
        LoadCheck("backside_pressure_psi", inputs.backside_pressure_psi, BACKSIDE_PRESSURE),
        LoadCheck("bending_mm", inputs.bending_mm, BENDING[design.test.package]),
    )
