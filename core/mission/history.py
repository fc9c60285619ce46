"""The temperature of the joint that wears, over one run: as recorded, or from a power loss."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import extremes_of
from ..fields import Ask, Form, When
from ..quantities import Floats
from ..readers import Wanted
from ..readers.roles import COOLANT, LOSS
from ..readers.units import choices_of
from .cycles import Cycles, Timer, recorded_cycles
from .heating import measure_heating
from .record import NOISE_GATE, Record, RecordOptions, noise_gate_ask
from .thermal import foster_response
from .thinning import envelope

COLUMN_GROUP = "Columns"
COOLING_GROUP = "Cooling"
# An analysis's `source` says what its file holds. While it is None, a file holds temperatures.
RECORD = (When("source", (None, "temperature", "power")),)
TEMPERATURE = (When("source", (None, "temperature")),)
POWER = (When("source", ("power",)),)
_COOLANT_COLUMN = (*POWER, When("coolant_c", (None,)))


class FosterTerm(Form):
    """One term of a Foster network."""

    r_k_per_w: Annotated[float, Ask("R", "K/W", gt=0, le=1000)]
    tau_s: Annotated[float, Ask("τ", "s", ge=1e-9, le=1e6)]


class HistoryOptions(RecordOptions):
    """How to read a file of temperature or of power loss."""

    column: Annotated[
        str | None,
        Ask(
            "Profile column",
            "",
            COLUMN_GROUP,
            RECORD,
            blank="detect",
            names_column=True,
            leads=True,
        ),
    ] = None
    """The column of temperature, or of one chip's power loss."""
    temperature_unit: Annotated[
        Literal["C", "K", "F"] | None,
        Ask("Temperature unit", "", COLUMN_GROUP, TEMPERATURE, choices_of("temperature"), "detect"),
    ] = None
    """The unit of the temperature in the file."""
    power_unit: Annotated[
        Literal["mW", "W", "kW", "MW"] | None,
        Ask("Power unit", "", COLUMN_GROUP, POWER, choices_of("power"), "detect"),
    ] = None
    """The unit of the power loss in the file."""
    coolant_c: Annotated[
        float | None,
        Ask(
            "Coolant temperature",
            "°C",
            COOLING_GROUP,
            POWER,
            blank="from the file",
            step=5,
            ge=-60,
            le=200,
        ),
    ] = None
    """A constant. Leave it out to use a column of the file."""
    coolant_column: Annotated[
        str | None,
        Ask("Coolant column", "", COLUMN_GROUP, _COOLANT_COLUMN, blank="detect", names_column=True),
    ] = None
    """The column of coolant or ambient temperature."""
    coolant_unit: Annotated[
        Literal["C", "K", "F"] | None,
        Ask("Coolant unit", "", COLUMN_GROUP, _COOLANT_COLUMN, choices_of("temperature"), "detect"),
    ] = None
    """The unit of the coolant temperature in the file."""
    noise_gate_k: Annotated[float | None, NOISE_GATE, noise_gate_ask(*RECORD)] = None

    def loss_columns(self) -> list[Wanted]:
        """Return what to read of a file of power loss: that, and the coolant unless it is given."""
        loss = Wanted.by(LOSS, self, "column", "power_unit")
        coolant = Wanted.by(COOLANT, self, "coolant_column", "coolant_unit", "coolant_c")
        return [loss, coolant] if self.coolant_c is None else [loss]


class Trace(NamedTuple):
    """Values over time, thinned for drawing."""

    time_s: Floats
    values: Floats

    @classmethod
    def of(cls, time_s: Floats, values: NDArray[np.floating]) -> "Trace":
        shown = envelope(values)
        return cls(time_s[shown], values[shown].astype(np.float64))


@dataclass(frozen=True, eq=False)
class History:
    """A temperature over one run. One that comes from a power loss can be scaled with it."""

    time_s: Floats
    temperature_c: Floats
    period_s: float | None  # None for a one-off record
    coolant_c: float | None = None  # the lowest, or None for a recorded temperature
    rise_k: Floats | None = None  # above the coolant, if that moves

    @classmethod
    def from_loss(
        cls,
        record: Record,
        network: tuple[FosterTerm, ...],
        coolant_c: float | None,
        *,
        repeating: bool = True,
    ) -> "History":
        """Return the temperature that a record of power loss causes in a Foster network.

        A coolant of None is taken from the record. A `repeating` one starts in its periodic steady
        state, and any other at the coolant's temperature.
        """
        loss_w, *coolant = record.series.values
        r, tau = zip(*((term.r_k_per_w, term.tau_s) for term in network), strict=True)
        time_s, rise_k, period_s = foster_response(
            record.series.time_s, loss_w, r, tau, repeating=repeating
        )
        if coolant_c is None:
            coolant_c, warmest_c = extremes_of(coolant[0])
            if warmest_c > coolant_c:
                temperature_c = np.interp(time_s, record.series.time_s, coolant[0])
                temperature_c += rise_k
                return cls(time_s, temperature_c, period_s, coolant_c, rise_k)
        rise_k += coolant_c
        return cls(time_s, rise_k, period_s, coolant_c)

    def coolant_at(self, time_s: Floats) -> Floats:
        """Return the coolant's temperature. Each time is moved to the next of the history's own."""
        within_s = time_s % self.period_s if self.period_s else time_s
        rows = np.searchsorted(self.time_s, within_s).clip(max=len(self.time_s) - 1)
        coolant_c: Floats = self.temperature_c[rows] - self._rise_k(rows)
        return coolant_c

    def _rise_k(self, rows: slice | NDArray[np.intp]) -> Floats:
        assert self.coolant_c is not None
        if self.rise_k is None:
            return self.temperature_c[rows] - self.coolant_c
        return self.rise_k[rows]

    def trace(self) -> Trace:
        return Trace.of(self.time_s, self.temperature_c)

    def count(self, gate_k: float, timer: Timer = measure_heating) -> Cycles:
        """Count the rainflow cycles of one run."""
        return recorded_cycles(self.time_s, self.temperature_c, self.period_s, timer, gate_k)
