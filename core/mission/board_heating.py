"""Two transistors on one board, whose losses follow their junction temperatures."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..messages import InputError
from ..models.half_bridge import RDS_AT_C
from ..quantities import SECONDS_PER_YEAR, Floats
from .compiled import compiled

HOTTEST_C = 300.0  # No temperature is followed beyond this.
_SETTLED_K = 1e-5
_MOST_ITERATIONS, _MOST_RUNS = 2000, 30
_AMBIENT_LEVELS = 5  # The rise is all but linear in the ambient, so few are enough.
_LEAST_SWING_K = 0.05
_MOST_SAMPLES = 8_000_000

Rows = NDArray[np.intp]


class Board(NamedTuple):
    """From each junction to the board, and from the board under both to the ambient."""

    rds_ohm: Floats  # at `RDS_AT_C`
    junction_k_per_w: float
    board_k_per_w: float
    tau_s: float


class Dissipation(NamedTuple):
    """One run of a load. Each row holds until its end. A first axis of two is the FETs."""

    end_s: Floats
    switching_w: Floats
    mean_square_a2: Floats

    @property
    def steps_s(self) -> Floats:
        return np.diff(self.end_s, prepend=0.0)


class Temperatures(NamedTuple):
    """One run of the mission, in its periodic steady state."""

    time_s: Floats
    period_s: float
    rows: Rows  # of the load, at each time
    ambient_c: Floats
    board_c: Floats
    tj_c: Floats  # of each FET
    mean_loss_w: Floats

    @property
    def weights_s(self) -> Floats:
        """The time that each sample stands for: half of the step on either side."""
        steps_s = np.diff(self.time_s, append=self.time_s[0] + self.period_s)
        return (steps_s + np.roll(steps_s, 1)) / 2


class TooHotError(Exception):
    """A junction passes `HOTTEST_C` in this row of the load."""

    def __init__(self, row: int, *, runs_away: bool) -> None:
        self.row, self.runs_away = row, runs_away


def split_rows(end_s: Floats, tau_s: float) -> tuple[Floats, Rows]:
    """Return the ends of finer rows and the row that each is from, so that settling is seen."""
    steps_s = np.diff(end_s, prepend=0.0)
    long = np.flatnonzero(steps_s > 8 * tau_s)
    start_s = end_s[long] - steps_s[long]
    ends_s = np.r_[end_s, start_s + tau_s, start_s + 4 * tau_s]
    order = np.argsort(ends_s, kind="stable")
    return ends_s[order], np.r_[np.arange(len(end_s)), long, long][order]


def heated(load: Dissipation, board: Board, ambient_c: Floats) -> Temperatures:
    """Return the temperatures at the end of each row, for an ambient temperature in each."""
    steps_s, rows = load.steps_s, np.arange(len(load.end_s))
    kept = np.exp(-steps_s / board.tau_s)
    rise_k, loss_w = np.empty(len(rows)), np.empty((2, len(rows)))

    air_c, switching_w, squares = map(np.ascontiguousarray, (ambient_c, *load[1:]))
    at_c = np.array(RDS_AT_C)

    def run(start_k: float) -> float:
        row = _follow(start_k, kept, air_c, switching_w, squares, at_c, *board[:3], rise_k, loss_w)
        if row >= 0:
            raise TooHotError(row, runs_away=_runs_away(load.mean_square_a2[:, row], board))
        return float(rise_k[-1])

    # The end of a run is convex in its start, so the secant comes up from below.
    before_k, before_end_k = 0.0, run(0.0)
    start_k = before_end_k
    for _ in range(_MOST_RUNS):
        end_k = run(start_k)
        slope = (end_k - before_end_k) / (start_k - before_k) if start_k != before_k else 0.0
        step_k = (end_k - start_k) / (1 - slope) if slope < 1 else HOTTEST_C
        if abs(step_k) < 100 * _SETTLED_K:
            break
        before_k, before_end_k, start_k = start_k, end_k, start_k + step_k
    period_s, board_c = float(load.end_s[-1]), ambient_c + rise_k
    tj_c = board_c + board.junction_k_per_w * loss_w
    mean_w = loss_w @ steps_s / period_s
    return Temperatures(
        load.end_s - load.end_s[0], period_s, rows, ambient_c, board_c, tj_c, mean_w
    )


def _runs_away(mean_square_a2: Floats, board: Board) -> bool:
    """Whether a kelvin more on a hot junction comes back as more than a kelvin."""
    per_k = mean_square_a2 * np.diff(board.rds_ohm)[-1] / np.diff(RDS_AT_C)[-1]
    own = 1 - board.junction_k_per_w * per_k
    return bool((own <= 0).any() or board.board_k_per_w * (per_k / own).sum() >= 1)


@compiled
def _follow(
    start_k: float,
    kept: Floats,
    ambient_c: Floats,
    switching_w: Floats,
    mean_square_a2: Floats,
    at_c: Floats,
    rds_ohm: Floats,
    junction_k_per_w: float,
    board_k_per_w: float,
    rise_k: Floats,
    loss_w: Floats,
) -> int:
    """Fill in the board's rise and the losses. Return the first row that is too hot, or -1."""
    tj_c = np.empty(2)
    for row in range(len(kept)):
        before_k = rise_k[row - 1] if row else start_k
        tj_c[:] = ambient_c[row] + kept[row] * before_k
        for _ in range(_MOST_ITERATIONS):
            for fet in range(2):
                k = 0
                while k < len(at_c) - 2 and tj_c[fet] > at_c[k + 1]:
                    k += 1
                way = (tj_c[fet] - at_c[k]) / (at_c[k + 1] - at_c[k])
                ohm = max(rds_ohm[k] + way * (rds_ohm[k + 1] - rds_ohm[k]), 0.0)
                loss_w[fet, row] = switching_w[fet, row] + ohm * mean_square_a2[fet, row]
            steady_k = board_k_per_w * (loss_w[0, row] + loss_w[1, row])
            rise_k[row] = steady_k + kept[row] * (before_k - steady_k)
            moved_k = 0.0
            for fet in range(2):
                now_c = ambient_c[row] + rise_k[row] + junction_k_per_w * loss_w[fet, row]
                moved_k += abs(now_c - tj_c[fet])
                tj_c[fet] = now_c
                if not now_c < HOTTEST_C:
                    return row
            if moved_k < _SETTLED_K:
                break
    return -1


def in_the_weather(
    load: Dissipation, board: Board, time_s: Floats, air_c: Floats, period_s: float
) -> Temperatures:
    """Repeat a load through the weather, whose times are on the load's clock.

    The weather is slow beside the board. So the load is followed once at each of a few ambient
    temperatures, and each moment of the year lies between two of those.
    """
    levels_c = np.linspace(air_c.min(), air_c.max() + 1e-6, _AMBIENT_LEVELS)
    runs = [heated(load, board, np.full(len(load.end_s), level_c)) for level_c in levels_c]
    run_s, hottest = float(load.end_s[-1]), runs[-1]
    span_s = max(run_s, period_s * math.ceil(0.99 * SECONDS_PER_YEAR / period_s))
    own = np.unique(np.r_[_turns(hottest.board_c), hottest.tj_c.argmax(axis=1)])
    if len(own) * span_s / run_s + len(time_s) * span_s / period_s > _MOST_SAMPLES:
        raise InputError(
            "The load changes too often to be repeated through a year of weather. Give the ambient "
            "temperature as a constant or as a column of the log.",
            "ambient_c",
        )
    loads_s = _repeated(load.end_s[own], run_s, span_s)
    weather_s = _repeated(time_s % period_s, period_s, span_s)
    rows = np.r_[np.resize(own, len(loads_s)), np.searchsorted(load.end_s, weather_s % run_s)]
    at_s = np.r_[loads_s, weather_s]
    order = np.argsort(at_s, kind="stable")
    order = order[at_s[order] <= span_s]
    at_s, rows = at_s[order], rows[order]
    ambient_c = np.asarray(np.interp(at_s, time_s, air_c, period=period_s))
    place = (ambient_c - levels_c[0]) / (levels_c[1] - levels_c[0])
    below = place.astype(np.intp).clip(0, _AMBIENT_LEVELS - 2)

    def blended(by_level: list[Floats]) -> Floats:
        table = np.array(by_level)
        low, high = table[below, rows], table[below + 1, rows]
        found: Floats = low + (place - below) * (high - low)
        return found

    board_c = blended([run.board_c for run in runs])
    tj_c = np.array([blended([run.tj_c[fet] for run in runs]) for fet in range(2)])
    found = Temperatures(at_s - at_s[0], span_s, rows, ambient_c, board_c, tj_c, np.zeros(2))
    # Only conduction depends on the ambient, so that counts where the current is large.
    weights = found.weights_s * (load.mean_square_a2[:, rows].sum(axis=0) + 1e-12)
    usual_c = np.average(ambient_c, weights=weights)
    means_w = [np.interp(usual_c, levels_c, [run.mean_loss_w[i] for run in runs]) for i in range(2)]
    return found._replace(mean_loss_w=np.array(means_w))


def _turns(values: Floats) -> Rows:
    """Return where each peak and valley starts and ends, less those of no account."""
    steps = np.diff(np.round(values / _LEAST_SWING_K))
    moves = np.flatnonzero(steps)
    turning = np.flatnonzero(np.diff(np.sign(steps[moves])))
    ends = [0, len(values) - 1, values.argmin(), values.argmax()]
    rows: Rows = np.r_[moves[turning] + 1, moves[turning + 1], moves[:1], moves[-1:] + 1, ends]
    return rows


def _repeated(time_s: Floats, period_s: float, span_s: float) -> Floats:
    starts_s = period_s * np.arange(math.ceil(span_s / period_s - 1e-9))
    return (starts_s[:, None] + time_s).ravel()


def warm_up() -> None:
    """Load the compiled loop."""
    load = Dissipation(np.array([1.0, 2.0]), np.ones((2, 2)), np.ones((2, 2)))
    heated(load, Board(np.full(len(RDS_AT_C), 0.01), 1.0, 1.0, 1.0), np.full(2, 25.0))
