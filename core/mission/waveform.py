"""The levels of a switching waveform, and how long it stays at each voltage."""

from typing import NamedTuple

import numpy as np

from ..quantities import Floats

_OFF_BELOW = 0.2  # of the peak
_STEADY_WITHIN = 0.05  # of the level
_SUSTAINED = 0.1  # of the time
_MOST_LEVELS = 4096


class Levels(NamedTuple):
    """Medians over time, which ringing and uneven steps do not move."""

    high_v: float
    low_v: float | None  # None if the signal never leaves its high level downwards
    peak_v: float

    @property
    def steady(self) -> bool:
        return self.low_v is None and self.peak_v <= self.high_v + _STEADY_WITHIN * abs(self.high_v)


def _evenly_spaced(time_s: Floats) -> bool:
    steps = np.diff(time_s)
    return bool(np.ptp(steps) <= 0.05 * steps.mean())


def _cell_bounds(time_s: Floats) -> Floats:
    """Return the times between which each sample holds: halfway to its neighbours.

    That is the trapezoidal rule on the damage rate. It is exact for steps, whether they are sampled
    or written with a repeated time, and errs on the safe side along a coarse ramp.
    """
    half_step = (time_s[1] - time_s[0]) / 2 if _evenly_spaced(time_s) else 0.0
    middles = (time_s[1:] + time_s[:-1]) / 2
    return np.concatenate([[time_s[0] - half_step], middles, [time_s[-1] + half_step]])


def _by_level(volts: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Return the distinct voltages in rising order, and the sum of the weights at each."""
    levels = np.unique(volts)
    if len(levels) <= 1 << 16:  # A converter has few, and finding each is quicker than sorting.
        index = np.searchsorted(levels, volts)
    else:
        index = np.unique(volts, return_inverse=True)[1]
    return levels, np.bincount(index, weights).astype(np.float64)


def _quantile(volts: Floats, weights: Floats, share: float) -> float:
    levels, sums = _by_level(volts, weights)
    return float(np.quantile(levels, share, weights=sums, method="inverted_cdf"))


def _median(volts: Floats, weights: Floats) -> float:
    return _quantile(volts, weights, 0.5)


def levels_of(time_s: Floats, volts: Floats, *, mostly_high: bool = False) -> Levels:
    """Find the high level, the low level and the peak of a switching waveform.

    If it is `mostly_high`, as a drain is, its ringing may be many times as high as the level.
    """
    weights = np.diff(_cell_bounds(time_s))
    held = weights > 0
    top_v = volts[held].max()
    if mostly_high:
        sustained_v = _quantile(volts, weights, 1 - _SUSTAINED)
        top_v = sustained_v if sustained_v > top_v / 20 else top_v
    high = held & (volts > _OFF_BELOW * top_v)
    if not high.any():  # It is never positive.
        level_v = _median(volts, weights)
        return Levels(level_v, level_v, float(volts.max()))
    low = held & ~high
    low_v = _median(volts[low], weights[low]) if low.any() else None
    return Levels(_median(volts[high], weights[high]), low_v, float(volts.max()))


def plateau_above(time_s: Floats, volts: Floats, level_v: float) -> float | None:
    """Return a higher voltage at which the signal also rests, for a tenth of the time or more.

    It must lie more than 10 % above the level.
    """
    weights = np.diff(_cell_bounds(time_s))
    middle_v = _quantile(volts, weights, 1 - _SUSTAINED / 2)
    near = np.abs(volts - middle_v) <= _STEADY_WITHIN / 2 * abs(middle_v)
    if middle_v > 1.1 * level_v > 0 and weights[near].sum() >= _SUSTAINED * weights.sum():
        return _median(volts[near], weights[near])
    return None


def whole_periods(time_s: Floats, volts: Floats, edges: Floats) -> tuple[float, float]:
    """Return a span of as many periods as lie between the edges, with the peak in it.

    The span moves by up to a period to take in the peak. If that is not enough it is widened.
    """
    start, end = float(edges[0]), float(edges[-1])
    inside = volts[(time_s >= start) & (time_s <= end)]
    if inside.max(initial=-np.inf) >= volts.max():
        return start, end
    period_s, peak_s = (end - start) / (len(edges) - 1), float(time_s[volts.argmax()])
    shift = -min(start, period_s) if peak_s < start else min(float(time_s[-1]) - end, period_s)
    margin_s = period_s / 2  # A peak that is still outside widens the span, ringing and all.
    if peak_s < start + shift:
        return max(peak_s - margin_s, 0.0), end
    if peak_s > end + shift:
        return start, min(peak_s + margin_s, float(time_s[-1]))
    return start + shift, end + shift


def one_period(time_s: Floats, volts: Floats, period_s: float) -> tuple[float, float]:
    """Return the period of a single shot that holds its peak. It may outlast the record."""
    first, last = _cell_bounds(time_s)[[0, -1]]
    if last - first > period_s * (1 + 1e-9):
        first = np.clip(time_s[volts.argmax()] - period_s / 4, 0, max(time_s[-1] - period_s, 0))
    return float(first), float(first + period_s)


def dwell(time_s: Floats, volts: Floats, span: tuple[float, float]) -> tuple[Floats, Floats]:
    """Return the voltages within a span, and how long each one lasts.

    The durations are fractions of the span. More than 4096 distinct voltages are rounded to five
    digits of the largest.
    """
    start, end = span
    shares = np.diff(np.clip(_cell_bounds(time_s), start, end)) / (end - start)
    used = (shares > 0) | ((time_s >= start) & (time_s <= end))
    levels, sums = _by_level(volts[used], shares[used])
    if len(levels) > _MOST_LEVELS:  # Five digits keep searches quick, and are finer than any probe.
        digits = 4 - int(np.log10(np.abs(levels).max()))
        return _by_level(levels.round(digits), sums)
    return levels, sums
