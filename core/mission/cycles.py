"""Temperature cycles, and counting them in a record."""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..messages import InputError
from ..parallel import in_order, over_spans
from ..quantities import Floats
from .closing import Loops, close_loops
from .heating import lend_to_falling_halves, measure_heating
from .sampling import checked_series, even_step_s, median_step_s

# Smaller swings are rounding errors of the arithmetic, not cycles.
SMALLEST_SWING_K = 1e-9


@dataclass(frozen=True, eq=False)
class Cycles:
    """Cycles as parallel arrays, unbinned."""

    tj_min_c: Floats
    tj_max_c: Floats
    t_on_s: Floats
    count: Floats
    peak_time_s: Floats  # NaN for cycles that come from no record

    def __len__(self) -> int:
        return len(self.count)

    def __getitem__(self, which: slice | NDArray[Any]) -> "Cycles":
        return Cycles(*(getattr(self, field.name)[which] for field in fields(self)))

    @property
    def swing_k(self) -> Floats:
        return self.tj_max_c - self.tj_min_c

    def gated(self, gate_k: float) -> "Cycles":
        """Drop the cycles that swing less than the gate. The others stay as they are."""
        # A swing of exactly the gate stays, whichever way its subtraction was rounded.
        least_k = max(gate_k - SMALLEST_SWING_K, SMALLEST_SWING_K)
        kept = over_spans(lambda span: self[span].swing_k >= least_k, len(self), 1 << 18)
        return self if all(map(np.all, kept)) else self[np.concatenate(kept)]

    def between(self, tj_min_c: Floats, tj_max_c: Floats) -> "Cycles":
        """Return the same cycles at other temperatures."""
        return replace(self, tj_min_c=tj_min_c, tj_max_c=tj_max_c)


def count_cycles(
    time_s: ArrayLike, tj_c: ArrayLike, *, repeating: bool = True, period_s: float | None = None
) -> Cycles:
    """Count the rainflow cycles of a temperature record, each with its heating time.

    Parameters
    ----------
    time_s
        Sample times in s, in order, evenly spaced or not.
    tj_c
        Junction temperature in °C.
    repeating
        Whether the record repeats, so that every cycle closes. If not, half cycles remain.
    period_s
        Time from a sample to its repetition. By default the record starts again one step after
        its end, or at once if its steps are uneven and it ends on its first value.

    References
    ----------
    ASTM E1049-85 (2017), clauses 5.4.4 and 5.4.5.
    """
    time_s, tj_c = checked_series(time_s, tj_c, "temperature")
    if not repeating:
        period_s = None
    elif period_s is None:
        seam_s = even_step_s(time_s) or (0.0 if tj_c[0] == tj_c[-1] else median_step_s(time_s))
        period_s = float(time_s[-1] - time_s[0]) + seam_s
    elif not time_s[-1] - time_s[0] <= period_s < np.inf:
        raise InputError("The period must be at least as long as the record.")
    loops = Loops.room_for(len(tj_c), repeating=repeating)
    t_on_s = np.empty_like(loops.low)
    peak_time_s = loops.peak.view(np.float64)  # Each time replaces its index, to save the memory.

    def measure(span: slice) -> int:
        measure_heating(time_s, tj_c, period_s, loops.part(span), t_on_s[span])
        peak_time_s[span] = time_s.take(loops.peak[span])
        return int(span.stop)

    # Closing is sequential, but other threads can time the closed loops meanwhile.
    *_, found = in_order(measure, close_loops(tj_c, loops, repeating=repeating))
    loops, t_on_s = loops.part(slice(found)), t_on_s[:found]
    if repeating:
        count = np.broadcast_to(1.0, found)
    else:
        count = np.where(loops.half, 0.5, 1.0)
        lend_to_falling_halves(loops, t_on_s, float(time_s[-1] - time_s[0]))
    return Cycles(loops.low, loops.high, t_on_s, count, peak_time_s[:found])


def warm_up() -> None:
    """Load the compiled loops, which takes long enough to be worth doing while a file is read."""
    count_cycles([0, 1], [0, 1])
