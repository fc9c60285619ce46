"""Published figures beside ours. The command, the page and the tests all read this one list."""

from . import (
    budget,
    converter,
    gan,
    inverter,
    life_data,
    module_tests,
    power_cycling,
    qualify,
    solder,
    stencil,
)
from .check import EVIDENCE, STATUSES, Check, Outcome, kinds, score, tally

_TOPICS = (
    module_tests,
    power_cycling,
    inverter,
    converter,
    gan,
    solder,
    stencil,
    life_data,
    budget,
    qualify,
)
CHECKS: tuple[Check, ...] = tuple(check for topic in _TOPICS for check in topic.CHECKS)


def validate() -> list[Outcome]:
    """Compute our value for every check, now."""
    return [check.run() for check in CHECKS]


__all__ = [
    "CHECKS",
    "EVIDENCE",
    "STATUSES",
    "Check",
    "Outcome",
    "kinds",
    "score",
    "tally",
    "validate",
]
