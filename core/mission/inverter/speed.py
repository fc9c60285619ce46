"""A vehicle's speed without the rounding and the noise of its log. All limits are assumed.

The load is the speed's slope, so a step of 1 km/h in 0.1 s would be a full launch. The log allows a
band around each reading. The straightest line within that band has only the accelerations that the
log proves, and keeps their corners, which a moving average would round off.
"""

import math
from typing import NamedTuple

import numpy as np

from ...quantities import Floats
from ..compiled import compiled

FALSE_M_PER_S2 = 0.06  # A log whose flaws make less acceleration than this stays as it is.

_FEWEST_ROWS = 50
_COARSEST_M_PER_S = 0.6  # Whole km/h, mph and knots lie below this.
_LONGEST_HOLD_S = 1.5
_AVERAGED_S, _BAND_SIGMAS = 0.5, 2.0
_RESTORED_S = 0.3
_NOISE_M_PER_S2 = 0.1  # Noise is averaged first, until it makes about this acceleration.
_SLOW_BANDS, _GENTLEST_M_PER_S2 = 2.5, 0.2


class Flaws(NamedTuple):
    """What a log of speed adds to the true one."""

    resolution_m_per_s: float
    noise_m_per_s: float  # its standard deviation
    held_rows: int  # for how many rows each reading stands

    def false_m_per_s2(self, step_s: float) -> float:
        """Return the acceleration that rounding and noise seem to make."""
        return max(self.resolution_m_per_s, 2 * self.noise_m_per_s) / step_s


def flaws_of(speed_m_per_s: Floats, step_s: float) -> Flaws | None:
    """Find the rounding, the noise and the repeated readings in a log of speed.

    It is None if they are too small to pass for acceleration.
    """
    moving = speed_m_per_s[np.abs(speed_m_per_s) > 1][:200_000]
    changes = np.flatnonzero(np.diff(moving))
    if len(changes) < _FEWEST_ROWS // 5 or len(moving) < _FEWEST_ROWS:
        return None
    gaps = np.diff(np.unique(moving.round(5)))
    resolution = float(np.median(gaps)) if len(gaps) > 4 else 0.0
    steps = gaps / (resolution or 1)
    if resolution > _COARSEST_M_PER_S or np.mean(np.abs(steps - steps.round()) > 0.1) > 0.05:
        resolution = 0.0

    # A slow sensor in a fast log jumps by more than its resolution, and then stands still.
    jumps = np.abs(np.diff(moving)[changes[1:]]) > 1.5 * resolution
    held = int(np.quantile(np.diff(changes)[jumps], 0.25)) if jumps.mean() > 0.1 else 1
    held = held if held * step_s <= _LONGEST_HOLD_S else 1

    # High differences of white noise keep their size, and those of a real speed fade.
    readings = moving[::held]
    noise = float(np.median(np.abs(np.diff(readings, 8)))) if len(readings) > 16 else 0.0
    noise /= 0.6745 * math.sqrt(math.comb(16, 8))
    noise = math.sqrt(max(noise**2 - resolution**2 / 12, 0))
    flaws = Flaws(resolution, noise, held)
    return flaws if held > 1 or flaws.false_m_per_s2(step_s) >= FALSE_M_PER_S2 else None


def smoothed(time_s: Floats, speed_m_per_s: Floats, step_s: float, flaws: Flaws) -> Floats:
    """Return the speed with the least change of acceleration that a log allows."""
    resolution, noise, held = flaws
    averaged = min((noise / step_s / _NOISE_M_PER_S2) ** (2 / 3), _AVERAGED_S / step_s)
    rows = max(int(averaged) | 1, held)
    padded = np.pad(speed_m_per_s, (rows // 2, (rows - 1) // 2), mode="edge")
    speed = np.abs(np.convolve(padded, np.full(rows, 1 / rows), mode="valid"))
    band = (resolution / 2 + _BAND_SIGMAS * noise) / math.sqrt(rows / held)
    lower, upper = np.maximum(speed - band, 0), speed + band
    lower[[0, -1]] = upper[[0, -1]] = speed[[0, -1]]
    line = _taut(time_s, lower, upper)
    # The line cuts across the band, which flattens every ramp. Its mean miss undoes that.
    width = _RESTORED_S / step_s
    bell = np.exp(-0.5 * (np.arange(-round(3 * width), round(3 * width) + 1) / width) ** 2)
    missed = np.pad(speed - line, len(bell) // 2, mode="edge")
    line = np.abs(line + np.convolve(missed, bell / bell.sum(), mode="valid"))

    # The line would creep along the band where the vehicle stands, and so skip the slow first turns
    # of a launch, which heat the most. Each launch and each stop is carried on to zero instead.
    is_slow = line <= _SLOW_BANDS * band + 0.5 * rows * step_s * (rows > 1)
    reach, last = max(round(_AVERAGED_S / step_s), 1), len(line) - 1
    slow, moving = np.flatnonzero(is_slow), np.flatnonzero(~is_slow)
    carried = np.zeros(len(slow))
    after = np.searchsorted(moving, slow)
    for way, place in (1, after), (-1, after - 1):
        exists = (place >= 0) & (place < len(moving))
        near = moving[place[exists]]
        far = np.clip(near + way * reach, 0, last)
        slope = (line[far] - line[near]) / np.maximum(np.abs(time_s[far] - time_s[near]), 1e-9)
        slope = np.maximum(slope, _GENTLEST_M_PER_S2)
        reached = line[near] - slope * np.abs(time_s[slow[exists]] - time_s[near])
        carried[exists] = np.maximum(carried[exists], reached)
    line[slow] = carried
    return np.asarray(line)


@compiled
def _taut(time_s: Floats, lower: Floats, upper: Floats) -> Floats:
    """Return the shortest line between two bounds, which meet at both ends."""
    line, start = lower.copy(), 0
    while start < len(line) - 1:
        least, most, least_at, most_at = -math.inf, math.inf, start + 1, start + 1
        end, value = len(line) - 1, lower[-1]
        for i in range(start + 1, len(line)):
            span_s = max(time_s[i] - time_s[start], 1e-9)
            low, high = (lower[i] - line[start]) / span_s, (upper[i] - line[start]) / span_s
            if low > most:
                end, value = most_at, upper[most_at]
                break
            if high < least:
                end, value = least_at, lower[least_at]
                break
            if low >= least:
                least, least_at = low, i
            if high <= most:
                most, most_at = high, i
        slope = (value - line[start]) / max(time_s[end] - time_s[start], 1e-9)
        for i in range(start + 1, end):
            line[i] = line[start] + slope * (time_s[i] - time_s[start])
        line[end], start = value, end
    return line
