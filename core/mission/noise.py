"""Sensor noise in a temperature record: how much there is, and the record without it.

Noise adds small cycles, and it stretches every real one, because the highest of many noisy samples
lies above the true peak. A gate removes only the former. So the record is filtered first, at each
time scale and only where it holds no more than noise there. All settings are assumed.
"""

import math
import threading
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..parallel import over_spans
from ..quantities import Floats
from .compiled import compiled, inlined

FEWEST_SAMPLES = 64
LEAST_K = 0.01  # Less noise than this changes no life.
MOST_K = 0.75  # More is no sensor's noise. The filter fades out up to twice this.
_GATE_SIGMAS, _GATE_STEPS = 2.0, 1.5
_SAMPLED_STRETCHES, _STRETCH = 32, 1024
_LONGEST_LAG = 32
_THINNINGS = (1, 2, 4, 8, 16)
_SETTLED = 1.15  # The estimate holds once thinning the rows again raises it by less than this.
_FAINT, _RIPPLE_SCALES = 1.3, 4  # the least power of a ripple over the noise's, and its scales

# Each smoothing passes a cubic unchanged. Taps twice as far apart make the next scale.
_SMOOTHING = np.array([-1, 0, 9, 16, 9, 0, -1]) / 32
_NEIGHBOURHOOD = np.array([1, 2, 3, 4, 3, 2, 1]) / 16
_SCALES = 7
_DECIMALS = 6  # of the filtered record, so that a level stretch stays level
_SPAN = 1 << 15  # samples that are filtered at a time
_REACH = 8 << _SCALES  # samples on either side that bear on a filtered one
# A scale is kept where its local power is this many times that of the noise: by itself, and
# beneath a slower scale that is kept, as at a sharp peak.
_KEPT_ALONE, _KEPT_BENEATH = 7.0, 1.0
_MORE_IF_ALL_NOISE = 6.0  # Where a whole scale is only noise, its chance peaks must not pass.
_STEP_SIGMAS, _STEP_OVER_NEIGHBOURS = 8.0, 4.0  # what makes a sudden step, which passes untouched


class Noise(NamedTuple):
    """The noise of a sensor."""

    sigma_k: float  # its standard deviation
    resolution_k: float  # the step to which its values are rounded, or 0
    samples: int = 1  # over which it stays alike, as behind a sensor's own averaging

    @property
    def white_sigma_k(self) -> float:
        """That of white noise which is as strong at slow time scales."""
        return self.sigma_k * math.sqrt(self.samples)

    @property
    def gate_k(self) -> float:
        """The swing below which a cycle of the filtered record is noise or flicker."""
        return max(_GATE_SIGMAS * self.sigma_k, _GATE_STEPS * self.resolution_k)


def estimate_noise(values_c: Floats) -> Noise:
    """Estimate the white noise and the resolution of an evenly sampled temperature.

    High differences of white noise have the same median size at every order and lag. Those of a
    real signal do not: edges are too rare to move a median, a smooth ripple fades with the order,
    and a fast one vanishes at the lag of its period. So the least estimate counts. Noise that a
    sensor has averaged or held turns white once the rows are thinned. Both are 0 for a record that
    is clean, too short to tell, or too rough for a sensor.
    """
    if len(values_c) < FEWEST_SAMPLES:
        return Noise(0.0, 0.0)
    stretches = _stretches(values_c)
    thinned = [
        _white_sigma_k(stretches[:, ::n])
        for n in _THINNINGS
        if stretches.shape[1] >= n * FEWEST_SAMPLES
    ]
    at = next((i for i, (a, b) in enumerate(pairwise(thinned)) if b < _SETTLED * a), 0)
    if np.median(np.abs(np.diff(stretches))) > 1.1 * thinned[at]:  # Thinning has aliased a ripple.
        at = 0
    sigma_k = max(min(thinned[at], 2 * MOST_K - thinned[at]), 0.0)

    levels = np.unique(stretches.round(6))
    resolution_k = float(np.median(np.diff(levels))) if len(levels) > 8 else 0.0
    steps = (levels - levels[0]) / (resolution_k or 1)
    if resolution_k > 1.01 or np.abs(steps - steps.round()).max() > 0.05:
        resolution_k = 0.0
    sigma_k, resolution_k = (k if k >= LEAST_K else 0.0 for k in (sigma_k, resolution_k))
    return Noise(sigma_k, resolution_k, _THINNINGS[at])


def _stretches(values: Floats) -> Floats:
    """Return some stretches of a record as rows, spread evenly over it."""
    length = min(len(values), _STRETCH)
    count = min(-(-len(values) // length), _SAMPLED_STRETCHES)
    starts = np.linspace(0, len(values) - length, count).astype(np.intp)
    return np.array([values[start : start + length] for start in starts])


def _white_sigma_k(stretches: Floats) -> float:
    def sigma_at(order: int, lag: int) -> float:
        differences = stretches
        for _ in range(order):
            differences = differences[:, lag:] - differences[:, :-lag]
        size = float(np.median(np.abs(differences))) / 0.6745
        return size / math.sqrt(math.comb(2 * order, order))

    lags = range(1, min(_LONGEST_LAG, stretches.shape[1] // 2) + 1)
    return min(
        sigma_at(8, 1), *(sigma_at(4, lag) for lag in lags[:5]), *(sigma_at(1, lag) for lag in lags)
    )


def has_faint_ripple(values_c: Floats, sigma_k: float) -> bool:
    """Return whether ripple or corners lie so near a record's noise that filtering blurs them."""
    sample = _stretches(values_c).ravel()
    margin = 1 + 8 / math.sqrt(sample.size)  # for the chance scatter of a short record
    details, noise_powers = _details(sample), _noise_powers(sigma_k)
    for scale in range(_RIPPLE_SCALES):
        power = float(np.median(details[scale] ** 2)) / 0.6745**2 / noise_powers[scale]
        if _FAINT * margin ** (1 + scale) < power < 2 * _KEPT_ALONE:
            return True
    return False


def _noise_powers(sigma_k: float) -> list[float]:
    """Return the power of white noise at each time scale."""
    impulse = np.zeros(2 * _REACH + 1)
    impulse[_REACH] = sigma_k
    return [float((detail**2).sum()) for detail in _details(impulse)]


def without_noise(values_c: Floats, sigma_k: float, *, repeating: bool = True) -> Floats:
    """Filter white noise out of a record, and keep its edges, peaks and ripple.

    A record that is not `repeating` is mirrored at its ends. This is shrinkage of an undecimated
    wavelet transform by the local power of its coefficients.
    """
    noise_powers = _noise_powers(sigma_k)
    n, filtered = len(values_c), np.empty(len(values_c))
    own = threading.local()  # Fresh memory for each span would take as long as the filter does.

    def work(span: slice) -> None:
        start, stop = span.start - _REACH, min(span.stop, n) + _REACH
        if not hasattr(own, "room"):
            own.room = np.empty((_SCALES + 4, min(n, _SPAN) + 2 * _REACH))
        values, beneath, squares, power, *details = own.room[:, : stop - start]
        if start >= 0 and stop <= n:
            values[:] = values_c[start:stop]
        else:
            at = np.arange(start, stop)
            at = at % n if repeating else n - 1 - np.abs(at % (2 * n - 2) - (n - 1))
            values[:] = values_c[at]
        _split(_without_steps(values, sigma_k), details, (squares, power))
        beneath[:] = 0
        for scale in reversed(range(_SCALES)):
            _local_power(details[scale], noise_powers[scale], 1 << scale, squares, power)
            alone = _KEPT_ALONE + _MORE_IF_ALL_NOISE / max(float(power.mean()), 1.0) ** 4
            _shrink(values, details[scale], power, beneath, alone)
        values[_REACH:-_REACH].round(_DECIMALS, out=filtered[span])

    over_spans(work, n, _SPAN, "Filtering the noise")
    return filtered


def _without_steps(values: Floats, sigma_k: float) -> Floats:
    """Return a record less the part of it that is made of sudden steps."""
    size = np.zeros(len(values))
    np.abs(np.subtract(values[1:], values[:-1], out=size[1:]), out=size[1:])
    at = np.flatnonzero(size > _STEP_SIGMAS * sigma_k)
    around = np.maximum(size[at - 1], size.take(at + 1, mode="wrap"))
    if not (at := at[size[at] > _STEP_OVER_NEIGHBOURS * around]).size:
        return values
    steps = np.zeros(len(values))
    steps[at] = values[at] - values[at - 1]
    return values - np.cumsum(steps)


def _details(values: Floats) -> Floats:
    """Return what a record holds at each time scale as rows, the fastest first."""
    details = np.empty((_SCALES, len(values)))
    _split(values, list(details), (np.empty_like(values), np.empty_like(values)))
    return details


def _split(values: Floats, details: Sequence[Floats], spare: tuple[Floats, Floats]) -> None:
    for scale, detail in enumerate(details):
        _split_off(values, 1 << scale, detail, spare[scale % 2])
        values = spare[scale % 2]


@inlined
def _spread(values: Floats, taps: Floats, gap: int, out: Floats) -> None:
    """Filter with seven taps that lie `gap` samples apart. The ends stay as they are."""
    n = len(values)
    for i in range(min(3 * gap, n)):
        out[i], out[n - 1 - i] = values[i], values[n - 1 - i]
    # With a view for each tap, all share one index, and the compiler uses vector instructions.
    a, b, c, d = values, values[gap:], values[2 * gap :], values[3 * gap :]
    e, f, g, middle = values[4 * gap :], values[5 * gap :], values[6 * gap :], out[3 * gap :]
    ta, tb, tc, td, te, tf, tg = taps
    for i in range(len(g)):
        middle[i] = (
            ta * a[i] + tb * b[i] + tc * c[i] + td * d[i] + te * e[i] + tf * f[i] + tg * g[i]
        )


@compiled
def _split_off(values: Floats, gap: int, detail: Floats, smooth: Floats) -> None:
    """Split `values` into their detail at one scale and the smooth rest."""
    _spread(values, _SMOOTHING, gap, smooth)
    for i in range(len(values)):
        detail[i] = values[i] - smooth[i]


@compiled
def _local_power(detail: Floats, of_noise: float, gap: int, squares: Floats, power: Floats) -> None:
    """Fill `power` with that of a scale around each sample, as a multiple of the noise's."""
    for i in range(len(detail)):
        squares[i] = detail[i] * detail[i] / of_noise
    _spread(squares, _NEIGHBOURHOOD, gap, power)


@compiled
def _shrink(values: Floats, detail: Floats, power: Floats, beneath: Floats, alone: float) -> None:
    """Take a scale out of `values` where it is noise. Note in `beneath` where it is strong."""
    for i in range(len(values)):
        own = power[i]
        excess = own / (alone + (_KEPT_BENEATH - alone) * beneath[i])
        values[i] -= detail[i] / (1 + (excess * excess) * (excess * excess))
        beneath[i] = own * own / (own * own + alone * alone)
