"""One run of a mission, from its blocks of temperatures to cycles, means and traces."""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...quantities import Floats
from ..history import Trace
from ..thinning import MOST_POINTS, envelope
from .circuit import Inverter, Point, Points
from .counting import ChipCycles, Counter
from .paths import LOSS_KINDS
from .stepping import Temperatures, temperature_blocks, usual_block_rows

LEAST_CASE_RIPPLE_K = 1.0  # Assumed: the solder's tests start at 60 K, and say nothing of less.

_OF_THE_POINTS = ("current_a", "frequency_hz", "modulation", "power_factor", "coolant_c")
_OF_A_CHIP = ("tj_max_c", "tj_min_c", "case_max_c", "loss_w")


class Moment(NamedTuple):
    """The end of a row."""

    time_s: float
    point: Point
    tj_max_c: tuple[float, ...]  # of each chip
    sink_c: float


class Heated(NamedTuple):
    """A chip, and the case under it, on one run."""

    cycles: ChipCycles
    case_cycles: ChipCycles
    tj_max_c: float
    tj_mean_c: float  # over time
    case_max_c: float
    losses_w: dict[str, float]  # the means, for each of `LOSS_KINDS`
    hottest: Moment

    @property
    def mean_loss_w(self) -> float:
        return sum(self.losses_w.values())


class Run(NamedTuple):
    """What a mission does to an inverter."""

    chips: dict[str, Heated]
    traces: dict[str, Trace]
    ac_power_w: float  # the mean of its size, whichever way it flows


class _Digest(NamedTuple):
    """What is kept of a block, beside its cycles."""

    hottest: list[Moment]
    case_max_c: NDArray[Any]
    energy_j: Floats
    ac_energy_j: float
    coolant_cs: float  # its integral over time
    traces: dict[str, Trace]


def run_through(
    inverter: Inverter, points: Points, gate_k: float = 0.0, block_rows: int | None = None
) -> Run:
    """Simulate and count one run of a mission that repeats.

    Slow cycles below `gate_k` are left out. A mission of more than one block has its like cycles
    merged.
    """
    block_rows = block_rows or usual_block_rows(points)
    period_s = points.start_s(len(points)) - points.start_s(0)
    junctions, cases = ([Counter(period_s, gate_k) for _ in inverter.chips] for _ in range(2))

    # Of many blocks, each needs only a few points to draw.
    drawn = max(min(10 * MOST_POINTS * block_rows // len(points), MOST_POINTS), 100)

    def digest(block: Temperatures) -> _Digest:
        for k, (junction, case) in enumerate(zip(junctions, cases, strict=True)):
            junction.add(block.points, block.tj_max_c[k], block.tj_min_c[k])
            junction.add_second(block.points, block.second_max_c[k], block.second_min_c[k])
            max_c, min_c = block.case_max_c[k], block.case_min_c[k]
            case.add(
                block.points, max_c, np.where(max_c - min_c < LEAST_CASE_RIPPLE_K, max_c, min_c)
            )
        return _digest(inverter, block, drawn)

    each = _one_behind if len(points) > block_rows else map
    digests = list(each(digest, temperature_blocks(inverter, points, block_rows)))
    losses_w = np.sum([own.energy_j for own in digests], axis=0) / period_s
    sink_c = sum(own.coolant_cs for own in digests) / period_s
    sink_c += inverter.copies * inverter.sink_r_k_per_w * losses_w.sum()

    chips = {}
    for k, chip in enumerate(inverter.chips):
        moments = [own.hottest[k] for own in digests]
        hottest = moments[int(np.argmax([moment.tj_max_c[k] for moment in moments]))]
        chips[chip.name] = Heated(
            junctions[k].cycles(),
            cases[k].cycles(),
            hottest.tj_max_c[k],
            float(sink_c + sum(r for r, _ in (chip.case, *chip.foster)) * losses_w[k].sum()),
            max(float(own.case_max_c[k]) for own in digests),
            dict(zip(LOSS_KINDS, losses_w[k].tolist(), strict=True)),
            hottest,
        )
    traces = {name: _joined([own.traces[name] for own in digests]) for name in digests[0].traces}
    return Run(chips, traces, sum(own.ac_energy_j for own in digests) / period_s)


def _one_behind(
    digest: Callable[[Temperatures], _Digest], blocks: Iterator[Temperatures]
) -> Iterator[_Digest]:
    """Count each block while the next is stepped. No more than those two are in memory."""
    with ThreadPoolExecutor(1) as counting:
        last = counting.submit(digest, next(blocks))
        for block in blocks:
            yield last.result()
            last = counting.submit(digest, block)
        yield last.result()


def _digest(inverter: Inverter, block: Temperatures, drawn: int) -> _Digest:
    points, steps_s = block.points, np.diff(block.points.time_s)
    series = {name: getattr(points, name) for name in _OF_THE_POINTS} | {"sink_c": block.sink_c}
    for k, chip in enumerate(inverter.chips):
        series |= {f"{chip.name}_{name}": getattr(block, name)[k] for name in _OF_A_CHIP}
    if points.switching_hz is not None:
        series["switching_khz"] = points.switching_hz / 1e3

    def thinned(values: NDArray[Any]) -> Trace:
        constant = not values.strides[0]  # Thinning would first spell it out.
        shown = np.array([len(values) - 1]) if constant else envelope(values, drawn)
        return Trace(points.time_s[shown + 1], values[shown].astype(np.float64))

    factors = points.modulation, points.dc_voltage_v, points.current_a, abs(points.power_factor)
    return _Digest(
        [
            Moment(
                float(points.time_s[row + 1]),
                points.at(row),
                tuple(block.tj_max_c[:, row].tolist()),
                float(block.sink_c[row]),
            )
            for row in block.tj_max_c.argmax(axis=1)
        ],
        block.case_max_c.max(axis=1),
        block.energy_j,
        3 / math.sqrt(8) * float(np.einsum("i,i,i,i,i", *factors, steps_s)),
        float((points.coolant_c * steps_s).sum()),
        {name: thinned(values) for name, values in series.items()},
    )


def _joined(parts: list[Trace]) -> Trace:
    """The run starts as it ends."""
    time_s, values = map(np.concatenate, zip(*parts, strict=True))
    shown = envelope(values)
    return Trace(np.r_[0, time_s[shown]], np.r_[values[-1], values[shown]])
