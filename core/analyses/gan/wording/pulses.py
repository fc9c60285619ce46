"""What is said about a short circuit, and about one pulse of power."""

from collections.abc import Iterator

from ....messages import Caution, Doubt, Note
from ....models.gan import current
from ....models.provenance import Method
from ....quantities import (
    number,
    rounded_down,
)
from ...wording import KeyFigure
from ..mechanisms import (
    Pulse,
    ShortCircuit,
)
from ..mechanisms.pulses import WEAKEST_PART, Heating
from .mechanism import MechanismWording


class ShortCircuitWording(MechanismWording[ShortCircuit]):
    @property
    def _withstand(self) -> str:
        result = self.result
        beyond = result.withstand_us >= 1e6 * current.LONGEST_PULSE_S
        return "> 1 ms" if beyond else f"{number(result.withstand_us)} µs"

    def subject(self) -> str:
        result = self.result
        return f"Short circuit: {_described(result.heating)}, Gen {result.inputs.generation}"

    def methods(self) -> list[Method]:
        return [current.PULSE_METHOD]

    def summary(self) -> str:
        return f"a typical part withstands {self._withstand}"

    def explanation(self) -> str:
        return f"the protection may take up to {number(self.result.safe_us)} µs"

    def key_figures(self) -> list[KeyFigure]:
        result = self.result
        return [
            KeyFigure("Withstand time", self._withstand, "The mean time to thermal failure."),
            KeyFigure("Over the reaction time", f"{number(result.margin)} ×"),
            KeyFigure("Power density", f"{number(result.heating.w_per_mm2 / 1e3)} kW/mm²"),
        ]

    def remarks(self) -> Iterator[Note]:
        result = self.result
        yield Doubt(
            "scatter",
            "The withstand time is a mean, for one event. The weakest tested part failed 15 % "
            "sooner, so a margin of 20 % is kept (assumed).",
            f"Make the protection act within {number(result.safe_us)} µs.",
            factors=(WEAKEST_PART,),
            mechanisms=(result.key,),
        )
        tested = [test.power_w / test.area_mm2 for test in current.SHORT_CIRCUIT_TESTS]
        if not min(tested) <= result.heating.w_per_mm2 <= max(tested):
            yield Note(
                "extrapolated", "The power density is outside the tested 1.55 to 2.74 kW/mm²."
            )
        if result.heating.volts > current.TESTED_FAULT_V:
            text = "Short circuits were tested at 60 V. Above, a part may fail before it overheats."
            yield Caution("harsher-than-tested", text)


class PulseWording(MechanismWording[Pulse]):
    def subject(self) -> str:
        return f"Pulse: {_described(self.result.heating)}"

    def methods(self) -> list[Method]:
        return [current.PULSE_METHOD]

    def summary(self) -> str:
        return f"the junction reaches {number(self.result.heating.peak_c)} °C"

    def explanation(self) -> str:
        result = self.result
        longest_us = min(result.heating.microseconds * result.margin**2, 1000)
        return (
            f"the limit of 150 °C allows a pulse of "
            f"{number(rounded_down(result.highest_current_a))} A, "
            f"or one of {number(rounded_down(longest_us))} µs"
        )

    def key_figures(self) -> list[KeyFigure]:
        result = self.result
        return [
            KeyFigure("Tj at the end of the pulse", f"{number(result.heating.peak_c)} °C"),
            KeyFigure("Safe power", f"{number(result.safe_w(result.heating.microseconds))} W"),
        ]

    def remarks(self) -> Iterator[Note]:
        yield Note(
            "thermal-limit-only",
            "This is the thermal limit of a single pulse, 150 °C. The datasheet's limits of "
            "pulsed current and RDS(on) apply as well.",
        )


def _described(heating: Heating) -> str:
    return (
        f"{heating.amperes:g} A at {heating.volts:g} V for {heating.microseconds:g} µs, "
        f"{heating.area_mm2:g} mm², from {heating.start_c:g} °C"
    )
