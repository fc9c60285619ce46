"""An inverter, and what it is asked to do."""

import math
from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...lazy import cached_property
from ...models.losses import Losses
from ...models.networks import Terms
from ...models.topologies import Position, Topology
from ...parallel import over_spans
from ...quantities import Floats


class Chip(NamedTuple):
    """One die: a switch, a diode, or both, as a MOSFET with its body diode is."""

    position: Position
    switch: Losses | None
    diode: Losses | None
    foster: Terms  # from the junction to the case
    case: tuple[float, float]  # R and τ from the case under this chip to the heat sink

    @property
    def name(self) -> str:
        return self.position.chip_name("switch" if self.switch else "diode")


class Inverter(NamedTuple):
    """Three legs on one heat sink. Each chip stands `parallel` times in its position."""

    topology: Topology
    chips: tuple[Chip, ...]
    switching_hz: float  # unless the operating points have their own
    sink_r_k_per_w: float
    sink_tau_s: float
    parallel: int = 1
    dead_time_s: float = 0.0
    pwm: str = "sine"  # or "space-vector"

    @property
    def copies(self) -> int:
        """How many of each chip there are."""
        return self.topology.copies * self.parallel


class Point(NamedTuple):
    """One operating point."""

    current_a: float
    frequency_hz: float
    modulation: float
    power_factor: float
    dc_voltage_v: float
    coolant_c: float
    switching_hz: float | None = None


class Extremes(NamedTuple):
    """How far a mission goes. What concerns switching is infinite unless that has a column."""

    current_a: float
    frequency_hz: float
    modulation: float
    step_s: float
    stands_under_current: bool
    highest_v: float
    fastest_switching_hz: float
    lowest_v: float  # From here on they are the least.
    slowest_switching_hz: float
    fewest_pulses: float  # in an output period


class Points(ABC):
    """Operating points, each of which holds from its time to the next. They are read in parts."""

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def part(self, start: int, stop: int) -> "OperatingPoints":
        """Return the rows from `start` up to `stop`, or up to the last."""

    def at(self, row: int) -> Point:
        return Point(*(float(values[0]) for values in self.part(row, row + 1).columns))

    def start_s(self, row: int) -> float:
        """Return when a row starts, or for one past the last when that ends."""
        last = min(row, len(self) - 1)
        return float(self.part(last, last + 1).time_s[row - last])

    def row_until(self, time_s: float) -> int:
        """Return the first row that lasts until a time."""
        return bisect_left(range(1, len(self)), time_s, key=self.start_s)

    @cached_property
    def extremes(self) -> Extremes:
        each = np.array(over_spans(lambda s: _extremes(self.part(s.start, s.stop)), len(self)))
        return Extremes(*each[:, :-3].max(axis=0).tolist(), *each[:, -3:].min(axis=0).tolist())

    def switched_at(self, time_s: Floats, switching_hz: Floats) -> "Points":
        """Return the points with switching frequencies, each of which holds from its time on."""

        def part(start: int, stop: int) -> OperatingPoints:
            own = self.part(start, stop)
            first, last = (bisect_right(time_s, t) for t in own.time_s[[0, -2]])
            rows = np.searchsorted(time_s[first:last], own.time_s[:-1], "right")
            return replace(own, switching_hz=switching_hz[first - 1 : last][rows])

        return PointsOnDemand(len(self), part)

    def split(self, after_s: float) -> "Points":
        """Return the same points, with a further row that long after the start of each long one."""
        if self.extremes.step_s <= 2 * after_s:
            return self

        def long_rows(span: slice) -> NDArray[np.intp]:
            is_long = np.diff(self.part(span.start, span.stop).time_s) > 2 * after_s
            return np.flatnonzero(is_long) + int(span.start)

        long = np.concatenate(over_spans(long_rows, len(self)))
        added = long + np.arange(1, len(long) + 1)

        def part(start: int, stop: int) -> OperatingPoints:
            edges = np.arange(start, stop + 1)
            before = np.searchsorted(added, edges, "right")
            rows, is_added = edges - before, added[before - 1] == edges
            own = self.part(rows[0], rows[-2] + 1)
            rows -= rows[0]
            time_s = own.time_s[rows] + after_s * is_added
            return OperatingPoints(time_s, *(values[rows[:-1]] for values in own.columns))

        return PointsOnDemand(len(self) + len(long), part)


class PointsOnDemand(Points):
    """Operating points that are worked out a part at a time, and so take no memory."""

    def __init__(self, rows: int, part: "Callable[[int, int], OperatingPoints]") -> None:
        self._rows, self._part = rows, part

    def __len__(self) -> int:
        return self._rows

    def part(self, start: int, stop: int) -> "OperatingPoints":
        return self._part(start, min(stop, self._rows))


@dataclass(frozen=True, eq=False)
class OperatingPoints(Points):
    """Operating points as arrays."""

    time_s: Floats  # one more than the others: the last is the end
    current_a: Floats  # RMS, of a phase
    frequency_hz: Floats
    modulation: Floats  # peak phase voltage over half the DC voltage
    power_factor: Floats  # negative when power flows into the DC link
    dc_voltage_v: Floats
    coolant_c: Floats
    switching_hz: Floats | None = None  # if it is not the inverter's constant one

    @classmethod
    def of(cls, time_s: ArrayLike, *values: ArrayLike) -> "OperatingPoints":
        """Take the fields in their order. A constant takes no memory."""
        time_s = np.asarray(time_s, dtype=np.float64)
        arrays = (np.asarray(value, dtype=np.float64) for value in values)
        return cls(time_s, *(np.broadcast_to(array, len(time_s) - 1) for array in arrays))

    def __len__(self) -> int:
        return len(self.current_a)

    @property
    def columns(self) -> list[Floats]:
        """All that it has but the time."""
        found = (getattr(self, field.name) for field in fields(self)[1:])
        return [values for values in found if values is not None]

    def part(self, start: int, stop: int) -> "OperatingPoints":
        columns = (values[start:stop] for values in self.columns)
        return OperatingPoints(self.time_s[start : stop + 1], *columns)


def _extremes(points: OperatingPoints) -> Extremes:
    hz, is_on, turns = points.switching_hz, points.current_a > 0, points.frequency_hz > 0
    slowest_hz = fastest_hz = pulses = math.inf
    if hz is not None:
        slowest_hz, fastest_hz, runs = hz.min(), hz.max(), is_on & turns
        pulses = (hz[runs] / points.frequency_hz[runs]).min(initial=math.inf)
    return Extremes(
        points.current_a.max(),
        points.frequency_hz.max(),
        points.modulation.max(),
        np.diff(points.time_s).max(),
        bool((is_on & ~turns).any()),
        points.dc_voltage_v.max(),
        fastest_hz,
        points.dc_voltage_v.min(),
        slowest_hz,
        pulses,
    )
