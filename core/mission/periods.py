"""How often a waveform switches. Ringing and bounce cross its levels too, but are no switching.

The period is the shift after which the whole waveform repeats, by the normalised square difference
of McLeod and Wyvill, "A smarter way to find pitch" (2005). The thresholds are assumed.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..quantities import Floats
from .waveform import Levels

_HYSTERESIS = 0.25  # of the swing, from either level
_EVEN_WITHIN = 1.1  # the longest period over the shortest
_REPEATS_FROM = 0.7  # the likeness of the waveform to its shifted self, which is at most 1
_AS_ALIKE = 0.9  # of the best likeness
_LONGEST_SHIFT = 0.6  # of the record, which admits two periods
_FEWEST_BINS, _MOST_BINS = 1 << 12, 1 << 20
_RESTS = 4  # times as long as its edges. A sine stays twice as long.
_BOUNCE = 0.05  # of the usual stay at a level
_CARRIER = 4  # pulses in a period


class Switching(NamedTuple):
    """The times in s at which periods start, and at which pulses do. A period may hold several."""

    starts_s: Floats
    pulses_s: Floats


class _Crossings(NamedTuple):
    """Each passage from one level to the other."""

    leaves_s: Floats
    arrives_s: Floats
    rises: NDArray[np.bool_]


def switching_of(time_s: Floats, volts: Floats, levels: Levels) -> Switching:
    """Find the periods and the pulses of a waveform.

    They start on the rising edges, or on the falling ones if those are more.
    """
    low_v, high_v = levels.low_v, levels.high_v
    if low_v is None:  # Spikes on a steady level
        low_v, high_v = high_v, levels.peak_v
    crossings = _crossings(time_s, volts, low_v, high_v)
    record_s = float(time_s[-1])
    leading = crossings.rises == (2 * crossings.rises.sum() >= len(crossings.rises))
    edges_s, first_of = np.unique(crossings.arrives_s[leading], return_index=True)
    stays_s = crossings.leaves_s[1:] - crossings.arrives_s[:-1]
    alike = _are_even(np.diff(edges_s), _EVEN_WITHIN) and all(
        _are_even(stays_s[state::2], 2) for state in (0, 1)
    )
    if len(edges_s) < 2 or (alike and fills(edges_s, record_s)):
        return Switching(edges_s, edges_s)

    pulses_s = _pulses(crossings, record_s)
    period_s = _repetition_s(time_s, volts.clip(low_v, high_v), len(edges_s))
    if period_s is None:  # A modulated waveform, a burst, or less than two periods
        return Switching(pulses_s if len(pulses_s) else edges_s, pulses_s)
    if len(pulses_s) > _CARRIER * record_s / period_s and _are_even(np.diff(pulses_s), 2):
        return Switching(pulses_s, pulses_s)  # What repeats is the modulation of a carrier.
    rests_s = (crossings.leaves_s - np.r_[0, crossings.arrives_s[:-1]])[leading][first_of]
    return Switching(_one_a_period(edges_s, rests_s, period_s), pulses_s)


def _are_even(lengths_s: Floats, within: float) -> bool:
    return len(lengths_s) > 1 and bool(lengths_s.max() < within * lengths_s.min())


def fills(starts_s: Floats, record_s: float) -> bool:
    """Return whether periods go on through the record, as those of a burst or of ringing do not."""
    count = len(starts_s)
    return count > 1 and (count + 1) * float(np.diff(starts_s).mean()) >= 0.8 * record_s


def _crossings(time_s: Floats, volts: Floats, low_v: float, high_v: float) -> _Crossings:
    band_v = _HYSTERESIS * (high_v - low_v)
    lower_v, upper_v = low_v + band_v, high_v - band_v
    decided = np.flatnonzero((volts > upper_v) | (volts < lower_v))
    is_high = volts[decided] > upper_v
    turns = np.flatnonzero(is_high[1:] != is_high[:-1])
    rises = is_high[turns + 1]

    def passing(before: NDArray[np.intp], threshold_v: Floats) -> Floats:
        part = (threshold_v - volts[before]) / (volts[before + 1] - volts[before])
        at_s: Floats = time_s[before] + part * (time_s[before + 1] - time_s[before])
        return at_s

    return _Crossings(
        passing(decided[turns], np.where(rises, lower_v, upper_v)),
        passing(decided[turns + 1] - 1, np.where(rises, upper_v, lower_v)),
        rises,
    )


def _pulses(crossings: _Crossings, record_s: float) -> Floats:
    """Return the edges between rests at one level and at the other."""
    leaves_s, arrives_s, rises = crossings
    starts_s, edges_s = np.r_[0, arrives_s], arrives_s - leaves_s
    stays_s = np.r_[leaves_s, record_s] - starts_s
    quicker_s = np.minimum(np.r_[np.inf, edges_s], np.r_[edges_s, np.inf])
    usual_s = min(
        np.quantile(own_s, 0.5, weights=own_s + 1e-30, method="inverted_cdf")
        for own_s in (stays_s[::2].clip(0), stays_s[1::2].clip(0))
    )
    rests = np.flatnonzero(stays_s > np.maximum(_RESTS * quicker_s, _BOUNCE * usual_s))
    is_high = np.r_[~rises[0], rises][rests]
    turns = np.flatnonzero(is_high[1:] != is_high[:-1])
    leading = is_high[turns + 1] == (2 * is_high[turns + 1].sum() >= len(turns))
    found_s: Floats = arrives_s[rests[turns[leading]]]
    return found_s


def _repetition_s(time_s: Floats, volts: Floats, edges: int) -> float | None:
    """Return the least shift at which the waveform is about as like itself as at any."""
    bins = int(np.clip(256 * edges, _FEWEST_BINS, _MOST_BINS))
    area = np.r_[0, np.cumsum(np.diff(time_s) * (volts[1:] + volts[:-1]) / 2)]
    # Means over even bins lose no narrow pulse, however uneven the steps are.
    means = np.diff(np.interp(np.linspace(0, time_s[-1], bins + 1), time_s, area))
    means -= means.mean()
    if not (largest := np.abs(means).max()):
        return None
    means /= largest
    shifts = int(_LONGEST_SHIFT * bins)
    products = np.fft.irfft(np.abs(np.fft.rfft(means, 2 * bins)) ** 2)[:shifts]
    squares = np.cumsum(means**2)[::-1] + np.cumsum(means[::-1] ** 2)[::-1]
    likeness = 2 * products / (squares[:shifts] + 1e-9)
    likeness[: int((likeness < 0).argmax()) or shifts] = 0  # Any waveform is like itself at first.
    if (best := likeness.max()) < _REPEATS_FROM:
        return None
    first = int((likeness >= _AS_ALIKE * best).argmax())
    shift = first + int(likeness[first : first + first // 3 + 2].argmax())
    return shift * float(time_s[-1]) / bins if shift < shifts - 1 else None


def _one_a_period(edges_s: Floats, rests_s: Floats, period_s: float) -> Floats:
    """Keep the edge in each period that ends the longest rest, which ringing never does."""

    def onwards(times_s: Floats, rests_s: Floats, at: int) -> list[float]:
        kept: list[float] = []
        while True:
            first, end = times_s.searchsorted(times_s[at] + period_s * np.array([0.8, 1.2]))
            if (first := max(first, at + 1)) >= len(times_s):
                return kept
            at = first + int(rests_s[first : max(end, first + 1)].argmax())
            kept.append(float(times_s[at]))

    anchor = int(rests_s.argmax())
    earlier = onwards(-edges_s[::-1], rests_s[::-1], len(edges_s) - 1 - anchor)
    starts_s: Floats = np.r_[
        -np.array(earlier[::-1]), edges_s[anchor], onwards(edges_s, rests_s, anchor)
    ]
    if len(starts_s) > 2:  # At either end, the record may hold only the ringing of an edge.
        off = np.abs(np.diff(starts_s) / period_s - 1) > 0.02
        starts_s = starts_s[int(off[0]) : len(starts_s) - int(off[-1] and not off.all())]
    return starts_s
