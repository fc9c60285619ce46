"""Published figures beside ours. The command, the page and the tests all read this one list."""

from . import gan, inverter, life_data, power_cycling, solder, stencil
from .check import STATUSES, Check, Outcome, tally

CHECKS: tuple[Check, ...] = (
    *power_cycling.CHECKS,
    *solder.CHECKS,
    *stencil.CHECKS,
    *life_data.CHECKS,
    *inverter.CHECKS,
    *gan.CHECKS,
)


def validate() -> list[Outcome]:
    """Compute our value for every check, now."""
    return [check.run() for check in CHECKS]


__all__ = ["CHECKS", "STATUSES", "Check", "Outcome", "tally", "validate"]
