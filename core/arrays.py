"""Questions about a long array that NumPy alone would answer slowly, or with a copy of it."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .parallel import over_spans
from .quantities import Floats

_LONG_SPAN = 1 << 19  # For so little work on each row, shorter spans would not pay for a thread.


def extremes_of(values: Floats) -> tuple[float, float]:
    """Return the lowest and the highest value, or NaN for both if there is none."""
    return float(np.fmin.reduce(values)), float(np.fmax.reduce(values))


def converted(values: Floats, factor: float = 1.0, addend: float = 0.0) -> Floats:
    """Return ``values * factor + addend``, which is the array itself where that changes nothing."""
    return values if (factor, addend) == (1, 0) else values * factor + addend


def steps_where(
    values: NDArray[Any], test: Callable[[NDArray[Any]], NDArray[np.bool_]]
) -> NDArray[np.intp]:
    """Return the rows whose step from the row before passes a test."""

    def search(span: slice) -> NDArray[np.intp]:
        passes = test(np.diff(values[span.start : span.stop + 1]))
        return np.flatnonzero(passes) + int(span.start + 1)

    return np.concatenate([np.empty(0, np.intp), *over_spans(search, len(values), _LONG_SPAN)])


def is_clean(time_s: Floats, *series: Floats) -> bool:
    """Whether time rises at every step and all values are finite."""

    def holds(span: slice) -> bool:
        times_s = time_s[span.start : span.stop + 1]
        rises = (times_s[1:] > times_s[:-1]).all()
        return bool(rises) and all(np.isfinite(values[span]).all() for values in series)

    has_finite_ends = math.isfinite(time_s[0]) and math.isfinite(time_s[-1])
    return has_finite_ends and all(over_spans(holds, len(time_s), _LONG_SPAN))
