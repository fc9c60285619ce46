"""Temperature cycles, and counting them in a record."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..messages import InputError
from ..parallel import in_order, over_spans
from ..quantities import Floats
from .closing import Loops, close_loops
from .heating import lend_to_falling_halves, measure_heating
from .sampling import checked_series, run_length_s

# Smaller swings are rounding errors of the arithmetic, not cycles.
SMALLEST_SWING_K = 1e-9
_BLOCK = 4096  # samples. It bears on the speed alone.

Timer = Callable[[Floats, Floats, float | None, Loops, Floats], None]


@dataclass(frozen=True, eq=False)
class Cycles:
    """Cycles as parallel arrays, unbinned."""

    tj_min_c: Floats
    tj_max_c: Floats
    t_on_s: Floats
    count: Floats
    peak_time_s: Floats  # NaN for cycles that come from no record

    @classmethod
    def typed(
        cls, swing_k: ArrayLike, tj_max_c: ArrayLike, t_on_s: ArrayLike, count: ArrayLike
    ) -> "Cycles":
        """Return cycles that come from no record."""
        columns = np.broadcast_arrays(swing_k, tj_max_c, t_on_s, count, [np.nan])
        swing, peak, *others = np.array(columns, dtype=np.float64)
        return cls(peak - swing, peak, *others)

    @classmethod
    def joined(cls, parts: Sequence["Cycles"]) -> "Cycles":
        columns = ([getattr(part, field.name) for part in parts] for field in fields(cls))
        return cls(*(np.concatenate(column, dtype=np.float64) for column in columns))

    def __len__(self) -> int:
        return len(self.count)

    def __getitem__(self, which: slice | NDArray[Any]) -> "Cycles":
        return Cycles(*(getattr(self, field.name)[which] for field in fields(self)))

    @property
    def swing_k(self) -> Floats:
        return self.tj_max_c - self.tj_min_c

    @property
    def total(self) -> float:
        """How many cycles there are, with a half cycle as 0.5."""
        return float(self.count.sum())

    def gated(self, gate_k: float) -> "Cycles":
        """Drop the cycles that swing less than the gate. The others stay as they are.

        Even at 0, swings that are rounding errors go.
        """
        return self.where(lambda cycles: cycles.swing_k >= _least_k(gate_k))

    def where(self, test: "Callable[[Cycles], NDArray[np.bool_]]") -> "Cycles":
        """Return the cycles that pass a test. It is given a part of them at a time."""
        masks = over_spans(lambda span: test(self[span]), len(self))
        return self if all(mask.all() for mask in masks) else self.only(np.concatenate(masks))

    def only(self, which: NDArray[Any]) -> "Cycles":
        """Return some of the cycles, in as little memory as these take."""
        return self[which]

    def shrunk(self, percent: float, toward_c: Floats | float) -> "Cycles":
        """Return the cycles with their distance from a temperature cut by so many per cent."""
        kept = 1 - percent / 100
        return self.between(
            *(toward_c + kept * (c - toward_c) for c in (self.tj_min_c, self.tj_max_c))
        )

    def between(self, tj_min_c: Floats, tj_max_c: Floats) -> "Cycles":
        """Return the same cycles at other temperatures."""
        return Cycles(tj_min_c, tj_max_c, self.t_on_s, self.count, self.peak_time_s)


class RecordedCycles(Cycles):
    """Cycles that point to their samples in a record, which takes 16 bytes each in place of 40.

    A part of them is plain `Cycles`. The temperatures of all are looked up anew each time.
    """

    _record: tuple[Floats, Floats]
    _loops: Loops

    def __init__(self, time_s: Floats, tj_c: Floats, loops: Loops, t_on_s: Floats) -> None:
        vars(self).update(_record=(time_s, tj_c), _loops=loops, t_on_s=t_on_s)

    def __len__(self) -> int:
        return len(self.t_on_s)

    def __getitem__(self, which: slice | NDArray[Any]) -> Cycles:
        part = self.only(which)
        return Cycles(part.tj_min_c, part.tj_max_c, part.t_on_s, part.count, part.peak_time_s)

    def samples(self, which: NDArray[Any]) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        """Return the rows of the record that hold some cycles' valleys, and their peaks."""
        return self._loops.valley[which], self._loops.peak[which]

    def copied(self) -> Cycles:
        """Return all of them as plain `Cycles`, which no longer depend on the record."""
        return Cycles(*in_order(partial(getattr, self), (field.name for field in fields(Cycles))))

    def only(self, which: slice | NDArray[Any]) -> Cycles:
        return RecordedCycles(*self._record, self._loops.part(which), self.t_on_s[which])

    @property
    def tj_min_c(self) -> Floats:
        return self._record[1].take(self._loops.valley)

    @property
    def tj_max_c(self) -> Floats:
        return self._record[1].take(self._loops.peak)

    @property
    def count(self) -> Floats:
        return np.where(self._loops.half, 0.5, 1.0)

    @property
    def total(self) -> float:
        return len(self) - 0.5 * int(np.count_nonzero(self._loops.half))

    @property
    def peak_time_s(self) -> Floats:
        return self._record[0].take(self._loops.peak)


def _least_k(gate_k: float) -> float:
    """A swing of exactly the gate stays, whichever way its subtraction was rounded."""
    return max(gate_k - SMALLEST_SWING_K, SMALLEST_SWING_K)


def count_cycles(
    time_s: ArrayLike,
    tj_c: ArrayLike,
    *,
    repeating: bool = True,
    period_s: float | None = None,
    timer: Timer = measure_heating,
) -> Cycles:
    """Count the rainflow cycles of a temperature record, each with its heating time.

    Parameters
    ----------
    time_s
        Sample times in s, or as dates or durations of NumPy or pandas. They are in order, and
        evenly spaced or not.
    tj_c
        Junction temperature in °C.
    repeating
        Whether the record repeats, so that every cycle closes. If not, half cycles remain.
    period_s
        Time from a sample to its repetition in s. By default it is `run_length_s`: the record
        starts again one step after its end, or at once if its steps are uneven or its last row
        closes a round length.
    timer
        What measures `t_on_s`: the heating time, or for solder `measure_hot_time`.

    Returns
    -------
    Cycles
        Unbinned, with temperatures in °C and times in s.

    References
    ----------
    ASTM E1049-85 (2017), clauses 5.4.4 and 5.4.5.
    """
    time_s, tj_c = checked_series(time_s, tj_c, "temperature")
    if not repeating:
        period_s = None
    elif period_s is None:
        period_s = run_length_s(time_s, tj_c)
    elif not time_s[-1] - time_s[0] <= period_s < np.inf:
        raise InputError("The period must be at least as long as the record.")
    return _counted(time_s, tj_c, period_s, timer, 0.0).copied()


def recorded_cycles(
    time_s: Floats, tj_c: Floats, period_s: float | None, timer: Timer, gate_k: float
) -> Cycles:
    """Count the cycles of a record that is clean and will not change, in little memory.

    Cycles below `gate_k` are left out, and a period of None makes the record one-off.
    """
    cycles = _counted(time_s, tj_c, period_s, timer, _least_k(gate_k))
    return cycles if period_s else cycles.gated(gate_k)  # Small halves lent their times first.


def _counted(
    time_s: Floats, tj_c: Floats, period_s: float | None, timer: Timer, least_k: float
) -> RecordedCycles:
    repeating = period_s is not None
    time_s, tj_c = (np.require(array, np.float64, ("C", "W")) for array in (time_s, tj_c))
    period_s = period_s and float(period_s)
    loops = Loops.room_for(len(tj_c), repeating=repeating)
    t_on_s = np.empty(len(loops.peak))

    block_min_c = np.minimum.reduceat(tj_c, np.arange(0, len(tj_c), _BLOCK))

    def is_inside(part: Loops) -> bool:
        """Whether the record is as cold as these cycles get, both before and after them all."""
        if not len(part.peak):
            return False
        before_c = block_min_c[: part.peak.min() // _BLOCK].min(initial=np.inf)
        after_c = block_min_c[part.peak.max() // _BLOCK + 1 :].min(initial=np.inf)
        return bool(max(before_c, after_c) <= tj_c.take(part.valley).min())

    def measure(span: slice) -> int:
        part = loops.part(span)
        # Heating times are found far faster where they need not look across the record's ends.
        timer(time_s, tj_c, None if is_inside(part) else period_s, part, t_on_s[span])
        return int(span.stop)

    # Closing is sequential, but other threads can time the closed loops meanwhile.
    *_, found = in_order(measure, close_loops(tj_c, loops, repeating=repeating, least=least_k))
    loops, t_on_s = loops.part(slice(found)), t_on_s[:found]
    if not repeating:
        lend_to_falling_halves(tj_c, loops, t_on_s, float(time_s[-1] - time_s[0]))
    return RecordedCycles(time_s, tj_c, loops, t_on_s)


def warm_up(timer: Timer = measure_heating) -> None:
    """Load the compiled loops, which takes long enough to be worth doing while a file is read."""
    for repeating in True, False:
        count_cycles([0, 1, 2], [0, 1, 0], repeating=repeating, timer=timer)
