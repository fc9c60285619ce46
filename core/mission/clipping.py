"""Where a capture ran beyond the range of the oscilloscope. All thresholds here are assumed."""

import numpy as np
from numpy.typing import NDArray

from ..quantities import Floats
from .waveform import Levels

Mask = NDArray[np.bool_]
Places = NDArray[np.intp]

_OVERSHOOT = 0.03  # of the swing, above the level
_TOO_FLAT = 2  # times the fall that rounding alone could explain beside a flat top
_TOO_FLAT_PAIR = 100  # steps of the converter: two samples are often equal by chance
_LEAST_FALL = 0.02  # of the range
_FEWEST_CODES = 8
_PILE, _FEWEST_IN_A_PILE = 4, 8
_NOISY, _SELDOM = 0.25, 0.03  # of its steps, and of its samples, at which noise turns round


def _stretches(mask: Mask) -> tuple[Places, Places]:
    """Return the first and the last place of each stretch of marked samples."""
    changes = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return changes[::2], changes[1::2] - 1


def flat_tops(volts: Floats, levels: Levels) -> Mask:
    """Find the samples at the upper limit of the converter.

    A rounded peak and a quiet level also repeat their highest value. A cut shows in one of two
    ways: the signal falls away from a flat top faster than any peak could, or a noisy signal piles
    up at its highest value, where noise would thin out.
    """
    top: Mask = volts == volts.max()
    if top.sum() < 2 or top.all():
        return np.zeros_like(top)
    values, counts = np.unique(volts, return_counts=True)
    first, last = _stretches(top)
    piled = counts[-1] >= max(_FEWEST_IN_A_PILE, _PILE * counts[-4:-1].max())
    if (longest := int((last - first).max()) + 1) >= _FEWEST_IN_A_PILE and not piled:
        starts, ends = _stretches((volts[1:] == volts[:-1]) & ~top[1:])
        piled = longest > _PILE * ((ends - starts).max(initial=0) + 2)
    if piled and _is_noisy(volts[~top], float(values[-1] - values[0])):
        return top
    has_floor = bool(_PILE * counts[0] > counts[-1])
    return top & _is_cut(volts, top, levels, _step_v(volts, values), has_floor=has_floor)


def _step_v(volts: Floats, values: Floats) -> float:
    """Return the converter's step. A scope that interpolates between codes holds only those."""
    held = np.unique(volts[1:][volts[1:] == volts[:-1]])
    return float(np.median(np.diff(held)) if len(held) > _FEWEST_CODES else np.diff(values).min())


def _is_noisy(volts: Floats, range_v: float) -> bool:
    """Whether it turns round by small steps all the time, as only a measurement does."""
    steps = np.diff(volts[:200_000])
    signs = np.sign(steps[(steps != 0) & (np.abs(steps) < range_v / 4)])
    turns = int((signs[1:] != signs[:-1]).sum())
    return turns > max(_NOISY * len(signs), _SELDOM * len(steps), _FEWEST_IN_A_PILE)


def _is_cut(volts: Floats, top: Mask, levels: Levels, step_v: float, *, has_floor: bool) -> bool:
    first, last = _stretches(top)
    top_v, low_v = float(volts[first[0]]), levels.low_v or 0.0
    swing_v = levels.high_v - low_v
    candidate = last > first
    if top_v <= levels.high_v + _OVERSHOOT * swing_v:
        # The level itself may well be flat. It is cut if ringing dips out of it and returns.
        dips = np.minimum.reduceat(volts, first) > low_v + swing_v / 2
        dips[-1] = False
        # It is cut too if it is the only flat part of a smooth wave.
        beside_v = np.minimum(*(volts.take(at, mode="clip") for at in (first - 1, last + 1)))
        candidate &= dips | ((beside_v > top_v - swing_v / 4) & (not has_floor))
    first, last = first[candidate], last[candidate]
    spans = last - first
    # Far out, the fall stands clear of noise. Near by, it shows before the ringing turns again.
    reaches = spans // 2 + 1, np.where(spans > 4, spans // 4 + 1, spans // 2 + 1)
    return any(_falls_away(volts, first, last, reach, step_v).any() for reach in reaches)


def _falls_away(volts: Floats, first: Places, last: Places, reach: Places, step_v: float) -> Mask:
    """Return for each flat top whether the signal is too low, this many samples beside it."""
    half = (last - first) / 2
    before, after = (volts.take(at, mode="clip") for at in (first - reach, last + reach))
    fall_v = volts[first] - np.maximum(before, after)
    # A parabola that stays within one step of the converter over the top falls by this much.
    explained_v = step_v * ((half + reach) / half) ** 2
    lopsided = np.abs(before - after) > _TOO_FLAT * explained_v
    pair_cut = lopsided & (fall_v > _TOO_FLAT_PAIR * step_v)
    cut = np.where(half < 1, pair_cut, fall_v > _TOO_FLAT * explained_v)
    # An ideal step lands on another flat stretch at once, which no probe's signal does.
    moves_on: Mask = volts.take(last + 1, mode="clip") != volts.take(last + reach + 1, mode="clip")
    return cut & moves_on & (fall_v > _LEAST_FALL * np.ptp(volts))


def hidden_peaks(volts: Floats) -> Mask:
    """Find the empty samples that hide a peak, as some instruments and formats leave them.

    These follow or precede an overshoot, or cover an edge.
    """
    empty = np.isnan(volts)
    hidden = np.zeros_like(empty)
    first, last = _stretches(empty)
    inner = (first > 0) & (last < len(volts) - 1)
    first, last, seen = first[inner], last[inner], volts[~empty]
    if not len(first) or len(first) > len(seen) / 4:  # So many: the channels take turns.
        return hidden
    low_v, peak_v = seen.min(), seen.max()
    level_v = np.median(seen[seen >= (low_v + peak_v) / 2])
    before, after = volts[first - 1], volts[last + 1]
    overshoots = peak_v - level_v > _OVERSHOOT * (peak_v - low_v)
    at_peak = overshoots & (np.maximum(before, after) > (level_v + peak_v) / 2)
    suspect = at_peak | (after - before > (peak_v - low_v) / 2)
    for start, end in zip(first[suspect], last[suspect], strict=True):
        hidden[start : end + 1] = True
    return hidden
