"""Tables from which a row's losses and ripple over one output period are quickly put together.

Each half period is sampled at `PHASES` angles. A path's loss there is a table over peak current,
voltage and temperature, times its duty, a table over φ. The periodic response of a network to those
samples is a circular convolution, whose kernel is a table over the output frequency. So a row costs
the same however many periods it holds, and whatever the curves of the device are.

With three levels a chip starts or stops switching where the reference changes its sign. That step
in its loss gives the temperature a sharp peak between two samples, which has a table of its own.
"""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...models.networks import Terms
from ...quantities import Floats
from .circuit import Inverter, OperatingPoints, Points
from .paths import Path, Timing, paths_of, reference_slope, weights

Singles = NDArray[np.float32]

PHASES = 23  # An odd number has one at the peak of the current, which is all of a standstill.
SAMPLES = 2 * PHASES
LANES = 24  # The tables are padded to this, for the processor's vector instructions.
PER_OCTAVE = 8  # of the current and the voltage
_PER_PHASE = 8
ANGLES = _PER_PHASE * PHASES  # steps of φ from 0 to π
JUNCTION, CASE = 0, 1
CUSP_STRIDE = 4  # The table of the sharp peaks has only every fourth frequency.

_OCTAVES_A, _OCTAVES_V = 12, 4  # below the highest. Further down, losses are in proportion.
_LOWEST_HZ, _DECADES, _PER_DECADE = 1e-4, 9, 20  # The lowest stands for standstill.
_FREQUENCIES_HZ = _LOWEST_HZ * np.logspace(0, _DECADES, _DECADES * _PER_DECADE + 1)
_NODES_C = np.arange(-50.0, 201, 25)
_STRAIGHT_WITHIN = 0.002  # A node at which no loss bends by more than this share is left out.
_USUAL_C = 100.0
_BEND = math.log(2) / PER_OCTAVE / 2  # turns a step in the logarithm into one in the value
_THETA = (np.arange(PHASES) + 0.5) * math.pi / PHASES


class Tables(NamedTuple):
    """All that the stepping needs to know of the chips."""

    loss: Singles  # by path, current, voltage and span of Tj: the phases' values, then their slopes
    duty: Singles  # by path, φ and term of `weights`: the phases' values twice, to match `loss`
    kernel: Singles  # by chip, frequency and `JUNCTION` or `CASE`: over two periods
    lags: Floats  # by chip and frequency: see `_response`
    cusps: Singles  # by path, frequency and φ: see `_cusps`. With two levels it is empty.
    half: NDArray[np.int64]  # by path: 0 if it carries the positive half of the current, else 1
    switches: NDArray[np.bool_]  # by path: whether its loss is a switching energy
    loses_short_pulses: NDArray[np.bool_]  # by path
    first_path: NDArray[np.int64]  # of each chip, and then one past the last path
    edges_c: Floats  # of the spans of Tj, within each of which the losses are linear
    middle_c: Floats  # where in each span the values hold


class Rows(NamedTuple):
    """What the stepping reads of each row. An `at_` is a place in the tables, with its fraction."""

    step_s: Floats
    coolant_c: Floats
    peak_a: Floats  # of one chip
    switched: Floats  # the switching frequency times the DC voltage
    modulation: Floats
    dead: Floats  # the dead time over the switching period
    at_a: Floats
    way_a: Floats  # how far it is to the next current, as a share of the amperes between the two
    at_v: Floats
    way_v: Floats
    at_hz: Floats
    at_phi: Floats
    at_phi_short: Floats  # for a path that loses its shortest pulses


class Grid(NamedTuple):
    """The currents and voltages of the tables."""

    peak_a: Floats
    dc_voltage_v: Floats

    @classmethod
    def around(cls, inverter: Inverter, points: Points) -> "Grid":
        highest_a = max(math.sqrt(2) * points.extremes.current_a / inverter.parallel, 1e-3)
        last = math.floor(PER_OCTAVE * math.log2(highest_a)) + 1
        high_v = max(points.extremes.highest_v, 1.0)
        low_v = max(points.extremes.lowest_v, high_v / 2**_OCTAVES_V)
        steps_v = max(math.ceil(PER_OCTAVE * math.log2(high_v / low_v)), 0)
        return cls(
            2 ** (np.arange(last - _OCTAVES_A * PER_OCTAVE, last + 1) / PER_OCTAVE),
            high_v * 2 ** (np.arange(-steps_v, 1) / PER_OCTAVE),
        )

    def rows(self, inverter: Inverter, points: OperatingPoints) -> Rows:
        """Return what the stepping reads of each row, with its places in the tables."""

        def place(values: Floats, first: float, per_e: float, last: int) -> NDArray[Any]:
            # Logarithms are several times as fast in single precision, which is ample for them.
            steps = per_e * np.log(np.maximum(values / first, 1), dtype=np.float32)
            return np.minimum(steps, max(last - 1e-4, 0))

        def between(values: Floats, nodes: Floats) -> tuple[NDArray[Any], NDArray[Any]]:
            at = place(values, nodes[0], PER_OCTAVE / math.log(2), len(nodes) - 1)
            way = at - np.floor(at)
            return at, way - _BEND * way * (1 - way)

        peak_a = math.sqrt(2) / inverter.parallel * points.current_a
        hz = inverter.switching_hz if points.switching_hz is None else points.switching_hz
        at_phi = np.arccos(points.power_factor.clip(-1, 1), dtype=np.float32) * (ANGLES / math.pi)
        # Near a zero of the reference the pulses are shorter than the dead time, and are lost. Over
        # more than a sample no controller could let that happen and still hold the current.
        slope = reference_slope(inverter.pwm) * np.maximum(points.modulation, 1e-9)
        lost = np.minimum(hz * inverter.dead_time_s * (ANGLES / math.pi) / slope, _PER_PHASE)
        per_e = _PER_DECADE / math.log(10)
        columns = (
            np.diff(points.time_s),
            points.coolant_c,
            peak_a,
            hz * points.dc_voltage_v,
            points.modulation,
            hz * inverter.dead_time_s,
            *between(peak_a, self.peak_a),
            *between(points.dc_voltage_v, self.dc_voltage_v),
            place(points.frequency_hz, _LOWEST_HZ, per_e, len(_FREQUENCIES_HZ) - 1),
            np.minimum(at_phi, ANGLES - 1e-4),
            np.minimum(at_phi + lost, ANGLES - 1e-4),
        )
        return Rows(*np.array(np.broadcast_arrays(*columns), dtype=np.float64))


def tabulate(inverter: Inverter, grid: Grid) -> Tables:
    """Return the tables of an inverter.

    Conduction losses are in W for each ampere of the peak current. Switching energies are in J for
    each such ampere and each volt of the DC link.
    """
    every = [
        (k, path) for k, chip in enumerate(inverter.chips) for path in paths_of(inverter, chip)
    ]
    values = np.array([_sampled(path, grid, inverter.topology.switched_share) for _, path in every])
    means = values.mean(axis=-1)
    bends = np.abs(np.diff(means, 2)) > _STRAIGHT_WITHIN * np.abs(means).max(-1, keepdims=True)
    kept = np.r_[True, bends.any(axis=(0, 1, 2)), True]
    nodes_c, values = _NODES_C[kept], values[..., kept, :]
    slopes = np.diff(values, axis=-2) / np.diff(nodes_c)[:, None]
    middle_c = np.clip(_USUAL_C, nodes_c[:-1], nodes_c[1:])
    at_middle = values[..., :-1, :] + slopes * (middle_c - nodes_c[:-1])[:, None]

    signs = [{p.timing.sign for k, p in every if k == chip} for chip in range(len(inverter.chips))]
    kernels, lags = zip(
        *(
            _response(chip.foster, chip.case, len(own) > 1)
            for chip, own in zip(inverter.chips, signs, strict=True)
        ),
        strict=True,
    )
    levels, chips = inverter.topology.levels, inverter.chips
    cusps = [
        _cusps((chips[k].case, *chips[k].foster), path.timing, levels, inverter.pwm)
        for k, path in every
        if len(levels) > 2
    ]
    timings = [path.timing for _, path in every]
    return Tables(
        _padded(np.stack([at_middle, slopes], axis=-2)),
        np.array([_duty(timing, levels, inverter.pwm) for timing in timings]),
        np.array(kernels),
        np.array(lags),
        np.array(cusps, np.float32) if cusps else np.empty((0, 0, 0), np.float32),
        np.array([timing.sign < 0 for timing in timings], np.int64),
        np.array([timing.events > 0 for timing in timings]),
        np.array([timing.has_short_pulses for timing in timings]),
        np.searchsorted([k for k, _ in every], np.arange(len(chips) + 1)),
        np.r_[-np.inf, nodes_c[1:-1], np.inf],
        middle_c,
    )


def _padded(values: Floats) -> Singles:
    """Pad the phases, and join them with the axis before them."""
    padded = np.zeros((*values.shape[:-1], LANES), np.float32)
    padded[..., :PHASES] = values
    return padded.reshape(*values.shape[:-2], -1)


def _sampled(path: Path, grid: Grid, switched_share: float) -> Floats:
    """Return a path's loss by current, voltage, temperature and phase."""
    rising = PHASES // 2 + 1  # The falling side is its mirror image.
    sines = np.sin(np.r_[_THETA[:rising], (np.arange(4) + 0.5) / 4 * math.pi / PHASES])
    peak_a, dc_v = grid.peak_a[:, None, None, None], grid.dc_voltage_v[:, None, None]
    if path.timing.events:
        found = path.characteristic(peak_a * sines, switched_share * dc_v, _NODES_C[:, None])
        found = found / (peak_a * dc_v)
    else:
        found = path.characteristic(peak_a * sines, dc_v[:1], _NODES_C[:, None]) * sines
    found = np.broadcast_to(found, (len(peak_a), len(dc_v), len(_NODES_C), len(sines)))
    half = found[..., :rising].copy()
    # Euler and Maclaurin's correction of the first sample makes the mean of all the true mean.
    half[..., 0] = found[..., rising:].mean(axis=-1) - (half[..., 1] - half[..., 0]) / 24
    return np.concatenate([half, half[..., -2::-1]], axis=-1)


@lru_cache(maxsize=64)
def _duty(timing: Timing, levels: tuple[int, ...], pwm: str) -> Singles:
    """Return `weights` by φ and phase. A step in them counts with its share of a sample."""
    angle = np.linspace(0, math.pi, ANGLES + 1)[:, None] + _THETA + math.pi * (timing.sign < 0)
    across = ((np.arange(8) + 0.5) / 8 - 0.5)[:, None, None] * math.pi / PHASES
    found = weights(timing, levels, pwm, angle + across).mean(axis=1)
    found[1] = weights(timing, levels, pwm, angle)[1]
    return _padded(np.moveaxis(found, 0, 1)[:, :, None].repeat(2, axis=2))


@lru_cache(maxsize=64)
def _cusps(terms: Terms, timing: Timing, levels: tuple[int, ...], pwm: str) -> Singles:
    """Return what the samples miss of the rise at a step in loss, in K for each mean watt.

    It is that of a switching loss in proportion to the current, by frequency and φ. A falling step
    has its peak at the step, and a rising one within a sample after it. On a grid as fine as that
    of φ the loss steps at the edge of a sample, where each term's response is exact.
    """
    frequency_hz, at_phi = _FREQUENCIES_HZ[::CUSP_STRIDE, None], np.arange(ANGLES + 1)
    if not timing.events:
        return np.zeros((len(frequency_hz), len(at_phi)), np.float32)
    theta = (np.arange(ANGLES) + 0.5) * math.pi / ANGLES
    angle = (at_phi[:, None] / ANGLES + (timing.sign < 0)) * math.pi + theta
    fine = weights(timing, levels, pwm, angle)[0] * np.sin(theta)
    sampled = _duty(timing, levels, pwm)[:, 0, :PHASES] * np.sin(_THETA)

    def rise(power: NDArray[Any], impedance: NDArray[Any], places: NDArray[Any]) -> Floats:
        samples = 2 * power.shape[1]
        spectrum = np.fft.rfft(power, samples)
        spectrum *= samples / np.maximum(spectrum[:, :1].real, 1e-12)
        whole = (np.fft.irfft(spectrum * own) for own in impedance)
        return np.array([own[at_phi[:, None], places % samples] for own in whole])

    delay = np.exp(-1j * math.pi * at_phi / ANGLES)
    closed = [(r, -np.expm1(-1 / (2 * ANGLES * frequency_hz * tau))) for r, tau in terms]
    stepped = np.sum([r * c / (1 - delay + c * delay) for r, c in closed], axis=0)
    rising = not timing.has_short_pulses
    true = rise(fine, stepped, ANGLES - 1 - at_phi[:, None] + np.arange(1 + rising * _PER_PHASE))
    place, way = np.divmod(PHASES * (1 - at_phi[:, None] / ANGLES) - 0.5 + rising, 1)
    near = rise(sampled, _impedance(terms)[::CUSP_STRIDE], place.astype(int) + np.arange(2))
    missed: Floats = true.max(axis=-1) - (near * np.c_[1 - way, way]).sum(axis=-1)
    return missed.astype(np.float32)


def _impedance(terms: Terms) -> NDArray[Any]:
    """Return that of a network in K/W, by output frequency and harmonic."""
    j_omega = 2j * np.pi * np.outer(_FREQUENCIES_HZ, np.arange(PHASES + 1))
    return np.asarray(np.sum([r / (1 + j_omega * tau) for r, tau in terms], axis=0))


@lru_cache(maxsize=32)
def _response(
    foster: Terms, case: tuple[float, float], both_halves: bool
) -> tuple[Singles, Floats]:
    """Return the kernels, which take each harmonic through the network, and the lags."""
    of_case = _impedance((case,))
    total = of_case + _impedance(foster)

    # The loss depends on a temperature that moves within the period. The mean loss feels each phase
    # by its loss, and a peak feels each by its share in heating that peak. What they feel lies
    # below the junction's peak by a share of its height over the mean: these are the lags.
    shape = np.r_[np.sin(_THETA), 0.3 * both_halves * np.sin(_THETA)]
    ripple = np.fft.irfft(total * np.fft.rfft(shape - shape.mean()))

    def felt_by_the_peak(impedance: NDArray[Any]) -> Floats:
        rise, felt = (np.fft.irfft(impedance * np.fft.rfft(shape * own)) for own in (1, ripple))
        at_top = np.arange(len(rise)), rise.argmax(axis=1)
        return np.asarray(felt[at_top] / rise[at_top])

    # Where both halves heat the case, its swing is their difference, which the hottest phases make.
    by_case = felt_by_the_peak(total if both_halves else of_case)
    felt = ripple @ shape / shape.sum(), felt_by_the_peak(total), by_case
    lags = 1 - np.column_stack(felt) / ripple.max(axis=1, keepdims=True)

    unrolled = np.arange(4 * LANES) % SAMPLES
    kernels = np.stack([np.fft.irfft(own)[:, unrolled] for own in (total, of_case)], axis=1)
    return np.ascontiguousarray(kernels, np.float32), lags
