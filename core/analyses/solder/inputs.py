"""All inputs of the solder analysis. Widgets and flags are made from them."""

from typing import Annotated, Self

from pydantic import model_validator

from ...fields import Ask, When, specs
from ...judge import FailureProbability, HoursPerYear, Judged, TargetYears
from ...messages import InputError
from ...mission.history import RECORD
from ...mission.use import Alteration, runs_per_day_ask
from ...quantities import HOURS_PER_YEAR
from .board_inputs import BoardInputs
from .mission_inputs import CyclesPerDay, MissionInputs, Temperature
from .substrate_inputs import SubstrateInputs

TARGET_GROUP = "Use and target"
CHAMBER_GROUP = "Chamber test"


class Inputs(Alteration, Judged, SubstrateInputs, BoardInputs, MissionInputs):
    """The mission, the joint, the target and a chamber test to plan."""

    target_years: Annotated[TargetYears, Ask("Target life", "years", TARGET_GROUP, step=1)] = 25.0
    failure_probability: Annotated[
        float, FailureProbability, Ask("Failure probability", "%", TARGET_GROUP, step=0.1)
    ] = 1e-3
    hours_per_year: Annotated[
        float,
        HoursPerYear,
        Ask(
            "Hours of use a year",
            "h",
            TARGET_GROUP,
            (*RECORD, When("runs_per_day", (None,))),
            step=500,
        ),
    ] = float(HOURS_PER_YEAR)
    runs_per_day: Annotated[float | None, runs_per_day_ask(TARGET_GROUP, *RECORD)] = None
    """How often the whole record runs in a day, in place of the hours of use."""

    chamber_t_min_c: Annotated[
        Temperature, Ask("Chamber minimum", "°C", CHAMBER_GROUP, step=5)
    ] = -40.0
    """The cold end of a test that is to equal the mission."""
    chamber_t_max_c: Annotated[
        float, Ask("Chamber peak", "°C", CHAMBER_GROUP, step=5, ge=-60, le=180)
    ] = 125.0
    """The hot end of that test."""
    chamber_cycles_per_day: Annotated[
        CyclesPerDay, Ask("Chamber cycles a day", "", CHAMBER_GROUP)
    ] = 36.0
    """36 is a cycle every 40 minutes."""
    chamber_parts: Annotated[
        int, Ask("Parts in the test", "", CHAMBER_GROUP, ge=1, le=1_000_000)
    ] = 77
    """Fewer parts must survive more cycles."""

    @model_validator(mode="after")
    def _chamber_swings(self) -> Self:
        if self.chamber_t_max_c < self.chamber_t_min_c + 1:
            raise ValueError("The chamber's peak must lie at least 1 K above its minimum")
        return self

    def settled(self, *, has_file: bool) -> Self:
        """Return the inputs with their source named, and refuse any that it would ignore."""
        if self.source:
            return self
        from_record = has_file or self.example
        source = "temperature" if from_record else "cycle"
        for spec in _OPEN_WITHOUT_SOURCE:
            value = getattr(self, spec.name)
            if value and value != spec.default and spec.unmet(dict(self) | {"source": source}):
                raise InputError(
                    f"{spec.ask.label} has no effect {'with' if from_record else 'without'} a "
                    "file. Change one of them.",
                    spec.name,
                )
        return self.model_copy(update={"source": source})


_OPEN_WITHOUT_SOURCE = [
    spec
    for spec in specs(Inputs).values()
    if any(when.name == "source" and None in when.values for when in spec.ask.when)
]
