"""Whether the first peak of a ringing fits its troughs and its decay. The limits are assumed."""

import math

import numpy as np

from ..quantities import Floats

_LEAST_TROUGH = 0.06  # of the level. Smaller ringing drowns in noise.
_DECAY = (0.1, 0.9)  # from one trough to the next
_LOWER_BY, _HIGHER_BY = 0.35, 0.4  # by which a peak differs from what is implied


def implied_peak_v(volts: Floats, level_v: float) -> float | None:
    """Return the first peak that a damped oscillation implies, if the highest is well below it.

    Peaks and troughs of such an oscillation fall off by one ratio, and troughs are seldom cut off.
    So the first peak is the first trough over the square root of the second trough's share of it.
    """
    over = volts - level_v
    lows = np.flatnonzero(over[: over.argmax()] < -level_v / 2)
    if level_v <= 0 or not lows.size:
        return None
    after = over[lows[-1] :][:100_000]
    after = after[np.abs(after) > 0.015 * level_v]
    starts = np.flatnonzero(np.diff(np.sign(after))) + 1
    if len(starts) < 5:
        return None
    lobes = np.maximum.reduceat(np.abs(after), starts[:5])[:4]
    _, trough, second_peak, second_trough = map(float, lobes)
    decay = second_trough / trough
    if not (_LEAST_TROUGH * level_v < trough < level_v and _DECAY[0] < decay < _DECAY[1]):
        return None
    implied = trough / math.sqrt(decay)
    is_one_oscillation = abs(second_peak / (trough * math.sqrt(decay)) - 1) < _HIGHER_BY
    return (
        level_v + implied if is_one_oscillation and over.max() < (1 - _LOWER_BY) * implied else None
    )
