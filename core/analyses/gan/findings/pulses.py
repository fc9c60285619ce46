"""Whether a short circuit, or one pulse of power, overheats the junction."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from ....messages import Caution
from ....models.gan import current
from ....models.provenance import Method
from ....quantities import number, rounded_down
from ...analysis import KeyFigure
from ..inputs import Inputs
from ..loads import needed
from .finding import Finding

# In table 3-1 the first of eight parts failed up to 15 % before their mean. This leaves a bit more.
_WEAKEST_PART = 0.8


class Heating(NamedTuple):
    """A rectangular pulse of power."""

    amperes: float
    volts: float
    microseconds: float
    area_mm2: float
    start_c: float

    @classmethod
    def of(cls, inputs: Inputs, purpose: str, *names: str) -> "Heating":
        """`names` are the inputs of the current, the voltage and the time."""
        return cls(*(needed(inputs, n, purpose) for n in (*names, "die_area_mm2", "temperature_c")))

    @property
    def w_per_mm2(self) -> float:
        return self.amperes * self.volts / self.area_mm2

    @property
    def peak_c(self) -> float:
        return self.start_c + current.pulse_rise_k(self.w_per_mm2, self.microseconds * 1e-6)

    def __str__(self) -> str:
        return (
            f"{self.amperes:g} A at {self.volts:g} V for {self.microseconds:g} µs, "
            f"{self.area_mm2:g} mm², from {self.start_c:g} °C"
        )


@dataclass(frozen=True, eq=False)
class ShortCircuit(Finding):
    key, title = "short_circuit", "Short circuit"
    heating: Heating

    @property
    def withstand_us(self) -> float:
        """It is cut off at 1 ms, beyond which the law says nothing."""
        heating = self.heating
        seconds = current.withstand_s(heating.w_per_mm2, self.inputs.generation, heating.start_c)
        return 1e6 * min(seconds, current.LONGEST_PULSE_S)

    @property
    def _withstand(self) -> str:
        beyond = self.withstand_us >= 1e6 * current.LONGEST_PULSE_S
        return "> 1 ms" if beyond else f"{number(self.withstand_us)} µs"

    @property
    def margin(self) -> float:
        return self.withstand_us / self.heating.microseconds

    @property
    def meets_target(self) -> bool | None:
        return None if 1 <= self.margin < 1 / _WEAKEST_PART else self.margin >= 1

    def subject(self) -> str:
        return f"Short circuit: {self.heating}, Gen {self.inputs.generation}"

    def method(self) -> Method:
        return current.PULSE_METHOD

    def sentence(self) -> str:
        return f"a typical part withstands {self._withstand}"

    def verdict(self) -> str:
        outcome = {True: "in time", False: "too slow", None: "within the parts' scatter"}
        return (
            f"The protection's {self.heating.microseconds:g} µs are {outcome[self.meets_target]}. "
            "To spare the weakest parts too, it should act within "
            f"{number(rounded_down(_WEAKEST_PART * self.withstand_us))} µs."
        )

    def key_figures(self) -> list[KeyFigure]:
        return [
            KeyFigure("Withstand time", self._withstand, "The mean time to thermal failure."),
            KeyFigure("Over the reaction time", f"{number(self.margin)} ×"),
            KeyFigure("Power density", f"{number(self.heating.w_per_mm2 / 1e3)} kW/mm²"),
        ]

    def notes(self) -> list[str]:
        notes = [
            "The withstand time is for one event. The verdict keeps 20 % of it in hand (assumed), "
            "as the weakest tested part failed 15 % before the mean."
        ]
        tested = [test.power_w / test.area_mm2 for test in current.SHORT_CIRCUIT_TESTS]
        if not min(tested) <= self.heating.w_per_mm2 <= max(tested):
            notes.append("The power density is outside the tested 1.55 to 2.74 kW/mm².")
        if self.heating.volts > current.TESTED_FAULT_V:
            text = "Short circuits were tested at 60 V. Above, a part may fail before it overheats."
            notes.append(Caution(text))
        return notes

    def figures(self) -> dict[str, Any]:
        return {
            "withstand_us": self.withstand_us,
            "reaction_time_us": self.heating.microseconds,
            "power_density_w_per_mm2": self.heating.w_per_mm2,
            "tj_at_turn_off_c": self.heating.peak_c,
        }


@dataclass(frozen=True, eq=False)
class Pulse(Finding):
    key, title = "pulse", "Pulse"
    heating: Heating

    def safe_w(self, microseconds: float) -> float:
        heating = self.heating
        return heating.area_mm2 * current.safe_w_per_mm2(microseconds * 1e-6, heating.start_c)

    @property
    def highest_current_a(self) -> float:
        return self.safe_w(self.heating.microseconds) / self.heating.volts

    @property
    def margin(self) -> float:
        return self.highest_current_a / self.heating.amperes

    def subject(self) -> str:
        return f"Pulse: {self.heating}"

    def method(self) -> Method:
        return current.PULSE_METHOD

    def sentence(self) -> str:
        return f"the junction reaches {number(self.heating.peak_c)} °C"

    def verdict(self) -> str:
        if not self.margin:
            return "The junction starts at 150 °C or more, which leaves no safe operating area."
        longest_us = min(self.heating.microseconds * self.margin**2, 1000)
        return (
            f"The pulse is {'inside' if self.meets_target else 'outside'} the thermal limit of "
            f"150 °C, which allows {number(rounded_down(self.highest_current_a))} A, or "
            f"{number(rounded_down(longest_us))} µs."
        )

    def key_figures(self) -> list[KeyFigure]:
        return [
            KeyFigure("Junction at its end", f"{number(self.heating.peak_c)} °C"),
            KeyFigure("Safe power", f"{number(self.safe_w(self.heating.microseconds))} W"),
        ]

    def notes(self) -> list[str]:
        return [
            "This is the thermal limit of a single pulse. The datasheet's limits of voltage, "
            "pulsed current and RDS(on) apply as well."
        ]

    def figures(self) -> dict[str, Any]:
        return {"tj_peak_c": self.heating.peak_c, "highest_current_a": self.highest_current_a}
