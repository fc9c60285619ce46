"""The search behind every reverse question."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

_SCAN, _HALVINGS = 24, 45


def highest(passes: Callable[[float], bool], low: float, high: float) -> float | None:
    """Return how far up from `low` everything passes, at most `high`. None if `low` fails.

    It scans and then bisects, as the drain's life jumps where one equation hands over to the other.
    """
    if low > high or not passes(low):
        return None
    steps = pairwise(np.linspace(low, high, _SCAN).tolist())
    low, high = next((step for step in steps if not passes(step[1])), (high, high))
    for _ in range(_HALVINGS if low < high else 0):
        middle = (low + high) / 2
        low, high = (middle, high) if passes(middle) else (low, middle)
    return low
