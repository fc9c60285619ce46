"""Junction temperatures with their losses fed back, row by row and in blocks of rows.

Each chip is followed at the peak of its ripple. At standstill that is the chip which carries the
peak of the current as DC, so low frequencies pass into standstill without a case of their own.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...progress import report
from ...quantities import Floats
from .circuit import Inverter, OperatingPoints, Points
from .loop import FINE, RUNAWAY, Network, Results, step
from .paths import LOSS_KINDS, paths_of
from .periodic import Grid, Singles, tabulate

_BLOCK_ROWS = 1_200_000  # A year of gusts is still one block.

_SPAN = 1 << 14  # rows whose inputs stay in the processor's cache
_FORGOTTEN_AFTER = 20  # time constants
_SETTLED_K = 1e-4
_MOST_RUNS = 500


class Temperatures(NamedTuple):
    """A block of rows, with the fields of `loop.Results`."""

    tj_max_c: Singles
    tj_min_c: Singles
    second_max_c: Singles
    second_min_c: Singles
    case_max_c: Singles
    case_min_c: Singles
    loss_w: Singles
    sink_c: Singles
    energy_j: Floats  # lost in the whole block, by chip and by each of `LOSS_KINDS`
    points: OperatingPoints


class OverheatedError(Exception):
    """The temperatures leave all bounds in a row."""

    def __init__(self, row: int) -> None:
        self.row = row


class _Stepper:
    """The thermal state of an inverter, and what moves it on."""

    def __init__(self, inverter: Inverter, points: Points) -> None:
        self.inverter, self.grid = inverter, Grid.around(inverter, points)
        self.tables = tabulate(inverter, self.grid)
        self.paths = [
            (k, LOSS_KINDS.index(path.kind))
            for k, chip in enumerate(inverter.chips)
            for path in paths_of(inverter, chip)
        ]
        # The case's term stands twice: at the case's own peak, and at that of the junction.
        networks = [(chip.case, chip.case, *chip.foster) for chip in inverter.chips]
        most = max(map(len, networks))
        terms = np.array([[*own, *[(0.0, own[0][1])] * (most - len(own))] for own in networks])
        r, tau = terms[..., 0].copy(), terms[..., 1].copy()
        sink = float(inverter.copies * inverter.sink_r_k_per_w), float(inverter.sink_tau_s)
        state = np.append(np.zeros(r.size), points.at(len(points) - 1).coolant_c)
        self.network = Network(r, tau, r[:, 2:].sum(axis=1), *sink, state)

    def advance(self, points: OperatingPoints) -> tuple[Temperatures, int, int]:
        """Step through some rows. Return them, and where and why the stepping ended."""
        chips = len(self.inverter.chips)
        by_chip = (np.empty((chips, len(points)), np.float32) for _ in Results._fields[:-2])
        sink_c, by_path_j = np.empty(len(points), np.float32), np.zeros(len(self.paths))
        results = Results._make((*by_chip, sink_c, by_path_j))
        for start in range(0, len(points), _SPAN):
            report()
            rows = self.grid.rows(self.inverter, points.part(start, start + _SPAN))
            row, outcome = step(self.tables, self.network, rows, results, start)
            if outcome != FINE:
                break
        energy_j = np.zeros((chips, len(LOSS_KINDS)))
        for (chip, kind), own_j in zip(self.paths, by_path_j, strict=True):
            energy_j[chip, kind] += own_j
        return Temperatures(*results[:-1], energy_j, points), row, outcome

    def blocks(self, points: Points, first: int, size: int) -> Iterator[Temperatures]:
        count = -(-(len(points) - first) // size)
        edges = np.linspace(first, len(points), count + 1).round().astype(int).tolist()
        for start, stop in pairwise(edges):
            report("Following the temperatures", (start - first) / (len(points) - first))
            found, row, outcome = self.advance(points.part(start, stop))
            if outcome != FINE:
                raise OverheatedError(start + row)
            yield found


def usual_block_rows(points: Points) -> int:
    """Return how many rows to have in hand at a time: fewer beside a log that fills the memory."""
    return _BLOCK_ROWS if len(points) <= 20 * _BLOCK_ROWS else _BLOCK_ROWS // 4


def temperature_blocks(
    inverter: Inverter, points: Points, block_rows: int
) -> Iterator[Temperatures]:
    """Follow a mission that repeats through one run, in its periodic steady state.

    The thermal state is carried from each block to the next. It raises `OverheatedError` if a
    junction runs away or reaches 400 °C, or the temperatures do not settle.
    """
    stepper = _Stepper(inverter, points)
    state, end_s = stepper.network.state, points.start_s(len(points))
    tau = np.append(stepper.network.tau, inverter.sink_tau_s)

    # The end of the mission sets the state at its start. But for the feedback, one run over it maps
    # a state x to x·exp(−length/τ) + b, whose fixed point is the next guess.
    tail = points.row_until(end_s - _FORGOTTEN_AFTER * tau.max())
    closed = -np.expm1(-(end_s - points.start_s(tail)) / tau)
    for _ in range(_MOST_RUNS):
        before = state.copy()
        tj_max_c = [
            found.tj_max_c.max(axis=0) for found in stepper.blocks(points, tail, block_rows)
        ]
        state[:] = before + (state - before) / closed
        if np.abs(state - before).max() < _SETTLED_K:
            return stepper.blocks(points, 0, block_rows)
    raise OverheatedError(tail + int(np.concatenate(tj_max_c).argmax()))


def temperatures(inverter: Inverter, points: Points) -> Temperatures:
    """Return the periodic steady state of a mission that repeats, as a single block."""
    return next(temperature_blocks(inverter, points, len(points)))


def runs_away(inverter: Inverter, points: Points, row: int) -> bool:
    """Return whether an operating point would end in thermal runaway if it lasted."""
    point = (value for value in points.at(row) if value is not None)
    for_ever = OperatingPoints.of([0, 1e12], *point)
    return _Stepper(inverter, for_ever).advance(for_ever)[2] == RUNAWAY
