"""What is said about a steady current, and about the count of lidar pulses."""

from collections.abc import Iterator

from ....messages import LOWER_BOUND, Caution, Doubt, Note
from ....models.gan import current
from ....models.provenance import Method
from ....quantities import (
    LONGEST_STATED_YEARS,
    counted,
    number,
    rounded_down,
    share,
    years,
)
from ...wording import KeyFigure
from ..mechanisms import (
    Electromigration,
    Lidar,
)
from .mechanism import MechanismWording


class ElectromigrationWording(MechanismWording[Electromigration]):
    wearing_part = "copper of the pillars"

    def subject(self) -> str:
        result = self.result
        first, inputs = result.conductions[0], result.inputs
        load = (
            counted(len(result.conductions), "state") if first.name else f"{inputs.current_a:g} A"
        )
        pillars = (
            f"{counted(inputs.pillar_count or 0, 'pillar')} of {inputs.pillar_area_um2:,g} µm²"
        )
        return f"Current: {load}, {pillars}" + (
            "" if first.name else f", {first.temperature_c:g} °C"
        )

    def methods(self) -> list[Method]:
        return [current.BLACK_METHOD]

    def summary(self) -> str:
        result = self.result
        least = "at least " if result.life.years <= LONGEST_STATED_YEARS else ""
        return f"{least}{years(result.life.years)} to 0.1 % failures"

    def explanation(self) -> str:
        result = self.result
        amperes, rated_a = result.highest_current_a, result.amperes(current.RATED_A_PER_CM2)
        text = f"the pillars may carry up to {number(rounded_down(amperes))} A at this temperature"
        if rated_a < amperes:
            text += f" (EPC's 10 kA/cm² allow {number(rounded_down(rated_a))} A)"
        return text if amperes else ""

    def key_figures(self) -> list[KeyFigure]:
        result = self.result
        return [
            KeyFigure("Pillar life, at least", years(result.life.years), "To 0.1 % failures."),
            KeyFigure(
                "Current density",
                f"{number(result.a_per_cm2 / 1e3)} kA/cm²",
                "EPC bases its ratings on 10 kA/cm².",
            ),
        ]

    def remarks(self) -> Iterator[Note]:
        result = self.result
        text = "The pillars' life holds at 0.1 % failures only: the source gives no scatter."
        yield Note("no-scatter", text)
        density = f"The current density of {number(result.a_per_cm2 / 1e3)} kA/cm²"
        if result.a_per_cm2 > current.TESTED_A_PER_CM2:
            yield Caution("density-untested", f"{density} is beyond the tested 55 kA/cm².")
        elif result.a_per_cm2 > current.RATED_A_PER_CM2:
            yield Caution("density-high", f"{density} is above the 10 kA/cm² behind EPC's ratings.")
        if any(x.temperature_c > current.TESTED_C for x in result.conductions):
            yield Caution("temperature-untested", "The pillars are hotter than the tested 150 °C.")


class LidarWording(MechanismWording[Lidar]):
    def subject(self) -> str:
        result = self.result
        return f"Lidar: {result.rate_khz:g} kHz for {counted(result.inputs.target_years, 'year')}"

    def methods(self) -> list[Method]:
        return [current.LIDAR_METHOD]

    def summary(self) -> str:
        return f"{number(self.result.pulses)} pulses, of 1.3e13 tested"

    def explanation(self) -> str:
        return f"the mission takes {share(1 / self.result.margin)} of the pulses that were survived"

    def key_figures(self) -> list[KeyFigure]:
        return [KeyFigure("Pulses", number(self.result.pulses), "Within the target life.")]

    def remarks(self) -> Iterator[Note]:
        result = self.result
        text = "This gives no life. It compares the pulses with a test that eight parts survived."
        yield Note("pulse-test", text)
        if result.margin < 1:
            covered = counted(rounded_down(result.margin * result.inputs.target_years), "year")
            text = f"The mission goes beyond the pulse test, which covers {covered} of it."
            advice = "Run a longer test, or design for the tested count."
            yield Doubt("lower-bound", text, advice, factors=LOWER_BOUND, mechanisms=(result.key,))
