"""What is said about the drain, by the model and by a user's own readings."""

import math
from collections.abc import Iterator

from ....messages import UPPER_BOUND, Caution, Doubt, Note
from ....mission.gan import (
    VoltageLoad,
)
from ....models.gan import drain
from ....models.gan.drift import METHOD
from ....models.provenance import Method
from ....quantities import (
    counted,
    duration,
    number,
    percent,
    probability,
    share,
    years,
)
from ...wording import KeyFigure
from ..inputs import Inputs
from ..mechanisms import (
    Drain,
    Drift,
)
from .mechanism import MechanismWording
from .voltage import VoltageWording

_NEAR_THE_STEP = 0.98


class DrainWording(VoltageWording[Drain]):
    wearing_part = "drain"

    def switching(self, load: VoltageLoad) -> str:
        current = "" if load.current_ratio == 1 else f", {load.current_ratio:g} × the current"
        return f"{number(load.frequency_khz)} kHz{current}"

    def setting(self) -> str:
        result = self.result
        return f"{result.rating_v:g} V family, eq. {' and '.join(result.equations)}"

    def methods(self) -> list[Method]:
        return [drain.drain_method(self.result.model.family)]

    def summary(self) -> str:
        result = self.result
        return f"{years(result.life.years)} to a {percent(result.model.threshold)} rise of RDS(on)"

    def _rule_figure(self) -> KeyFigure:
        result = self.result
        peak, duty = result.ratings()
        room = f"{number(round(abs(peak.room), 1))} V"
        outcome = f"broken by {room}" if peak.broken else f"{room} to spare"
        if duty.broken and not peak.broken:
            outcome = f"broken, {number(duty.value / duty.limit)} times too long"
        if result.clipped and not (peak.broken or duty.broken):
            return KeyFigure("Drain overshoot rule", "unknown", "The peak is clipped.")
        return KeyFigure("Drain overshoot rule", outcome, f"{peak.sentence()} {duty.sentence()}")

    def key_figures(self) -> list[KeyFigure]:
        result = self.result
        rise = result.drift_at_target
        text = "> 100 %" if rise > 1 else "< 0.1 %" if rise < 1e-3 else percent(rise)
        return [
            self.life_figure(
                result.life, "It is that of a typical part, as the source gives no scatter."
            ),
            KeyFigure(
                "RDS(on) rise at the target",
                "unknown" if result.clipped else text,
                "How far RDS(on) has risen by the target life.",
            ),
            self._rule_figure(),
        ]

    def remarks(self) -> Iterator[Note]:
        result = self.result
        stated = result.inputs.failure_probability
        text = (
            "The drain's life is that of a typical part, under hard switching. The source gives no "
            f"scatter, so it is not a life to {probability(stated)} failures."
        )
        tuned = stated != Inputs.model_fields["failure_probability"].default
        yield (Caution if tuned and result.life.years < 1e4 else Note)("no-scatter", text)
        yield self._equation_note()
        if part := result.untested_share:
            tested = f"the tested {result.tested_up_to_v:g} V"
            text = f"{share(part)} of the drain's damage is above {tested}."
            yield Caution("harsher-than-tested", text, share=part)
        low_c, high_c = drain.TESTED_C
        if part := result.damage_share(
            lambda load, volts: (volts > -math.inf) & (not low_c <= load.temperature_c <= high_c)
        ):
            text = f"{share(part)} of the drain's damage is outside the tested 25 to 125 °C."
            yield (Caution if part > 0.2 else Note)("temperature-untested", text, share=part)
        if all(load.current_ratio == 1 for load in result.loads):
            yield Note(
                "current-assumed",
                "The switched current is taken as that of the report's tests, several amperes. Ten "
                "times the current leaves a tenth of the drain's life.",
            )

    def _equation_note(self) -> Note:
        result = self.result
        step_v = result.model.family.logarithmic_up_to_v
        kind: type[Note] = Caution if result.peak_v >= _NEAR_THE_STEP * step_v > 0 else Note
        if step_v < 0:
            text = (
                "For 200 V parts eq. 3-7 is in use, which no printed number checks. The overshoot "
                "rule was verified on 100 V parts only."
            )
        elif "3-7" in result.equations:
            text = (
                f"Above {step_v:g} V eq. 3-7 is in use, which no printed number checks. It does "
                "not meet eq. 3-4, so the drain's life steps down there."
            )
        else:
            text = (
                f"Eq. 3-4 is in use. Just above {step_v:g} V eq. 3-7 takes over and the life steps "
                f"down: by that equation this drain would last {years(result.saturating_years)}."
            )
        return kind("drain-equation", text, equations=result.equations)


class DriftWording(MechanismWording[Drift]):
    wearing_part = "measured part"

    def subject(self) -> str:
        result = self.result
        time_s = result.readings.time_s
        return (
            f"{result.readings.name}: {counted(len(time_s), 'reading')} in {duration(time_s[-1])}"
        )

    def methods(self) -> list[Method]:
        return [METHOD]

    def summary(self) -> str:
        result = self.result
        rise = percent(result.inputs.drift_threshold)
        return (
            f"{years(result.life.years)} to a {rise} rise of RDS(on), by the 90 % confidence bound"
        )

    def key_figures(self) -> list[KeyFigure]:
        result = self.result
        return [
            KeyFigure("Life by the 90 % bound", years(result.life.years), "For the measured part."),
            KeyFigure("Life by the best fit", years(result.fitted_years)),
            KeyFigure("Rise at the target", percent(result.drift_at_target), "By the 90 % bound."),
            KeyFigure("Rise per decade of time", percent(result.line.slope * math.log(10))),
        ]

    def remarks(self) -> Iterator[Note]:
        result = self.result
        time_s = result.readings.time_s
        yield from result.readings.notes
        text = "The bound is that of one part's trend under its test, not of a population."
        yield Note("one-part", text)
        covered = math.log10(time_s[-1] / time_s[0])
        if (beyond := math.log10(result.target_s / time_s[-1])) > 0:
            text = f"The readings span {number(covered, 2)} decades of time, and the target lies "
            text += f"{number(beyond, 2)} beyond the last."
            yield (Caution if beyond > 2 * covered else Note)("time-extrapolated", text)
        if result.line.bends_upwards:
            text = "The readings bend upwards against ln t, so a straight line overstates the life."
            advice = "Measure for longer."
            yield Doubt("drift-bends", text, advice, factors=UPPER_BOUND, mechanisms=(result.key,))
        if result.line.slope <= 0:
            yield Caution(
                "no-drift", "RDS(on) does not rise. Check that the temperature was steady."
            )
