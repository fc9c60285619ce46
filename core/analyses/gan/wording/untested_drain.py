"""What is said about the drain of a part that the model does not describe."""

from collections.abc import Iterator

from ....messages import UPPER_BOUND, Doubt, Note
from ....mission.gan import VoltageLoad
from ....models.gan.drain import UNTESTED_SHARE
from ....models.provenance import Method
from ....quantities import number, share
from ...wording import KeyFigure
from ..mechanisms import UntestedDrain
from .voltage import VoltageWording


class UntestedDrainWording(VoltageWording[UntestedDrain]):
    def switching(self, load: VoltageLoad) -> str:
        return f"{number(load.frequency_khz)} kHz"

    def setting(self) -> str:
        return f"rated for {self.result.rating_v:g} V"

    def methods(self) -> list[Method]:
        return []

    def summary(self) -> str:
        result = self.result
        return (
            f"it peaks at {share(result.peak_v / result.rating_v)} of its rating, and has no model"
        )

    def finding(self, *, with_cause: bool = False) -> str:
        result = self.result
        if result.unmodelled:
            return super().finding()
        peak = (
            f"{'at least ' if result.peak_hidden else ''}{share(result.peak_v / result.rating_v)}"
        )
        return f"The drain{self.run} peaks at {peak} of its rating, and no model gives its life."

    def explanation(self) -> str:
        return ""

    def key_figures(self) -> list[KeyFigure]:
        text = f"It passes up to {number(self.result.tested_up_to_v)} V (assumed)."
        return [KeyFigure("Drain peak", f"{number(self.result.peak_v)} V", text)]

    def remarks(self) -> Iterator[Note]:
        result = self.result
        limit = f"{share(UNTESTED_SHARE)} of the rating, {number(result.tested_up_to_v)} V"
        text = "EPC's drain model describes only its fifth generation at 100 V and 200 V."
        if not result.is_beyond_the_tests:
            passes = f"This drain passes up to {limit}, as is assumed from EPC's tests."
            yield Note("no-drain-model", f"{text} {passes}")
            return
        yield Doubt(
            "untested-drain",
            f"{text} This drain peaks at {number(result.peak_v)} V, and its tests of other parts "
            f"cover {limit}.",
            "Lower the peak, or choose a part with a higher rating.",
            factors=UPPER_BOUND,
            mechanisms=(result.key,),
        )
