"""Fewer points of a long trace, for drawing."""

import numpy as np
from numpy.typing import NDArray

MOST_POINTS = 4000


def envelope(values: NDArray[np.floating], most: int = MOST_POINTS) -> NDArray[np.intp]:
    """Return the rows of a trace to draw, in order: both ends, and each bucket's extremes."""
    n = len(values)
    if n <= most:
        return np.arange(n)
    size = -(-n // (most // 2 - 2))
    buckets = values[: n - n % size].reshape(-1, size)
    starts = size * np.arange(len(buckets))
    last = [n - size + values[-size:].argmin(), n - size + values[-size:].argmax(), n - 1]
    return np.unique(np.r_[0, starts + buckets.argmin(1), starts + buckets.argmax(1), last])
