"""The share of failed parts over time, with no distribution assumed: the dots of a plot."""

import numpy as np

from ..quantities import Floats
from .sample import Sample

_MOST_ROUNDS = 2000
_MOST_WORK = 40_000_000  # rows times rounds; late rounds move the dots of many rows invisibly


def plotting_positions(sample: Sample) -> tuple[Floats, Floats]:
    """Return times, and the share that had failed by each. The fit does not use them."""
    if (sample.exact == sample.failed).all():
        return _median_ranks(sample)
    return _turnbull(sample)


def _median_ranks(sample: Sample) -> tuple[Floats, Floats]:
    """Johnson's ranks, which allow for survivors, with Benard's approximation of the median."""
    times, row = np.unique(sample.time, return_inverse=True)
    failures = np.bincount(row, sample.count * sample.failed)
    at_risk = np.cumsum(np.bincount(row, sample.count)[::-1])[::-1]
    rank = (sample.parts + 1) * (1 - np.cumprod(1 - failures / (at_risk + 1)))
    median = np.asarray((rank - 0.3) / (sample.parts + 0.4), np.float64)
    return times[failures > 0], median[failures > 0]


def _turnbull(sample: Sample) -> tuple[Floats, Floats]:
    """Turnbull's estimate: share each row out among the spans it covers, until nothing moves."""
    after = np.where(sample.exact, sample.start, np.nextafter(sample.start, np.inf))
    # Only an end that directly follows a start can close a span that holds failures.
    ends = np.unique(sample.end)
    ends = ends[np.unique(np.searchsorted(ends, after))]
    first, past = np.searchsorted(ends, after), np.searchsorted(ends, sample.end, side="right")
    failed = np.linspace(0, 1, len(ends) + 1)
    for _ in range(min(_MOST_ROUNDS, _MOST_WORK // len(sample))):
        weight = sample.count / sample.parts / (failed[past] - failed[first])
        steps = np.bincount(first, weight, len(failed)) - np.bincount(past, weight, len(failed))
        before, failed = failed, np.r_[0, np.cumsum(np.diff(failed) * np.cumsum(steps)[:-1])]
        if np.abs(failed - before).max() < 1e-4 / sample.parts:
            break
    shown = np.diff(failed)[:-1] > 0.01 / sample.parts  # The last, at 100 %, is off the paper.
    return ends[:-1][shown], failed[1:-1][shown]
