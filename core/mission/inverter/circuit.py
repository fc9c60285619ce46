"""An inverter, and what it is asked to do."""

from dataclasses import dataclass, fields
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...models.losses import ChipLosses
from ...models.networks import Terms
from ...quantities import Floats


class Chip(NamedTuple):
    losses: ChipLosses
    foster: Terms  # from the junction to the case
    case: tuple[float, float]  # R and τ from the case under this chip to the heat sink


class Inverter(NamedTuple):
    """Six switches and six diodes, each `parallel` times, on one heat sink."""

    switch: Chip
    diode: Chip
    switching_hz: float
    sink_r_k_per_w: float
    sink_tau_s: float
    parallel: int = 1


@dataclass(frozen=True, eq=False)
class OperatingPoints:
    """Operating points, each of which holds from its time to the next."""

    time_s: Floats  # one more than the others: the last is the end
    current_a: Floats  # RMS, of a phase
    frequency_hz: Floats
    modulation: Floats  # peak phase voltage over half the DC voltage
    power_factor: Floats  # negative when power flows into the DC link
    dc_voltage_v: Floats
    coolant_c: Floats

    @classmethod
    def of(cls, time_s: ArrayLike, *values: ArrayLike) -> "OperatingPoints":
        """Take the fields in their order. A constant takes no memory."""
        time_s = np.asarray(time_s, dtype=np.float64)
        arrays = (np.asarray(value, dtype=np.float64) for value in values)
        return cls(time_s, *(np.broadcast_to(array, len(time_s) - 1) for array in arrays))

    def __len__(self) -> int:
        return len(self.current_a)

    def values(self, rows: slice | NDArray[Any]) -> list[Floats]:
        """Return all but the time, for some rows."""
        return [np.array(getattr(self, field.name)[rows]) for field in fields(self)[1:]]

    def split(self, after_s: float) -> "OperatingPoints":
        """Return the same points, with a further row that long after the start of each long one."""
        long = np.flatnonzero(np.diff(self.time_s) > 2 * after_s)
        if not len(long):
            return self
        time_s = np.insert(self.time_s, long + 1, self.time_s[long] + after_s)
        return OperatingPoints(time_s, *self.values(np.insert(np.arange(len(self)), long, long)))
