"""Bins for display. No life is computed from them."""

import math

import numpy as np
from numpy.typing import NDArray

from ..quantities import Floats


def round_edges(low: float, high: float, most: int = 24) -> Floats:
    """Return the edges of bins that are 1, 2 or 5 times a power of ten wide.

    The range is at most `most` bins wide, and round edges can add one.
    """
    least_width = max(high - low, 1e-9) / most
    decade = 10.0 ** math.floor(math.log10(least_width))
    width = next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= least_width)
    first, last = (math.floor(value / width + 1e-6) for value in (low, high))
    return np.arange(first, last + 2, dtype=np.float64) * width


def bin_of(values: Floats, edges: Floats) -> NDArray[np.intp]:
    """Return each value's bin. A value that misses an edge by a rounding error counts as on it.

    Values beyond the evenly spaced edges go into the first or the last bin.
    """
    bins: NDArray[np.intp] = ((values - edges[0]) / (edges[1] - edges[0]) + 1e-6).astype(np.intp)
    return bins.clip(0, len(edges) - 2)
