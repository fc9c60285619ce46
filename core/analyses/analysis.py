"""What the command line needs of every analysis."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from ..fields import Form
from ..readers import Table


class Answer(Protocol):
    """The part of a Result that is the same everywhere."""

    @property
    def notes(self) -> tuple[str, ...]: ...

    def to_lines(self) -> list[str]:
        """Return the answer in words, without its notes."""

    def to_json(self) -> dict[str, Any]:
        """Return the answer as strict JSON data, with units in the keys."""


@dataclass(frozen=True)
class Analysis:
    """An analysis as the registry lists it."""

    summary: str
    file_help: str
    inputs: type[Form]
    analyse: Callable[[Any, Table | None], Answer]
    warm_up: Callable[[], None] = lambda: None  # Runs while the file is read.


def finite(value: float) -> float | None:
    """Return a number for JSON, in which an unbounded one is null."""
    return float(value) if math.isfinite(value) else None
