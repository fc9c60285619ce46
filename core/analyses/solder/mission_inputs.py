"""The inputs that decide the cycles. While these stay the same, nothing is counted again."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...fields import Ask, Form, When
from ...mission.counts import CountOptions
from ...mission.history import COLUMN_GROUP, POWER, RECORD, TEMPERATURE, FosterTerm, HistoryOptions
from ...quantities import POSSIBLE_C
from ...readers import FileOptions

MISSION_GROUP = "Mission"
HEATING_GROUP = "Self-heating"
THERMAL_GROUP = "Thermal impedance"

BOARD = (When("joint", ("board",)),)
SUBSTRATE = (When("joint", ("substrate",)),)
# With no source named, a file decides it. So what suits a cycle or a file is open until then.
_CYCLE = (When("source", (None, "cycle")),)
_SOURCES = {
    "cycle": "One cycle",
    "seasons": "Table of seasons",
    "temperature": "Temperature or weather file",
    "power": "Power loss file",
    "counts": "File of counts against swing",
}
_RUNNING = {
    "warmest": "In the warmest hours of the day",
    "coldest": "In the coldest hours of the day",
    "column": "With the sun, or another column",
}

Temperature = Annotated[float, Field(ge=-100, le=300)]
CyclesPerDay = Annotated[float, Field(ge=1e-4, le=1e7)]


def check_bottom(peak_c: float, swing_k: float) -> None:
    """Refuse a cycle that reaches below any real temperature."""
    if peak_c - swing_k < POSSIBLE_C[0]:
        raise ValueError(
            f"A swing of {swing_k:g} K up to {peak_c:g} °C starts at an impossible "
            f"{peak_c - swing_k:g} °C. Lower the swing or raise the peak"
        )


def _network(*terms: tuple[float, float]) -> tuple[FosterTerm, ...]:
    return tuple(FosterTerm(r_k_per_w=r, tau_s=tau) for r, tau in terms)


class Season(Form):
    """A part of the year with its own cycle."""

    share: Annotated[float, Ask("Share of the year", "%", ge=0, le=1)]
    delta_t_k: Annotated[float, Ask("Swing", "K", ge=0, le=400)]
    t_max_c: Annotated[Temperature, Ask("Peak", "°C")]
    cycles_per_day: Annotated[CyclesPerDay, Ask("Cycles a day")] = 1.0
    name: Annotated[str, Field(max_length=60), Ask("Name")] = ""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        check_bottom(self.t_max_c, self.delta_t_k)
        return self


class MissionInputs(CountOptions, HistoryOptions, FileOptions):
    """What the joint goes through. The defaults of the tables are illustrative."""

    joint: Annotated[
        Literal["board", "substrate"],
        Ask(
            "Solder joint",
            group=MISSION_GROUP,
            choices={"board": "Part on a board", "substrate": "Module substrate"},
        ),
    ] = "board"
    """A GaN part on its board, or a module's substrate on its baseplate."""
    source: Annotated[
        Literal["cycle", "seasons", "temperature", "power", "counts"] | None,
        Ask("Mission given as", group=MISSION_GROUP, choices=_SOURCES),
    ] = None
    """Unless you say, a file holds temperatures, and no file means one cycle."""
    example: Annotated[bool, Ask("Example", group=MISSION_GROUP, when=RECORD)] = False
    """Use a synthetic record in place of a file."""
    delta_t_k: Annotated[
        float, Ask("Swing ΔT", "K", MISSION_GROUP, _CYCLE, step=5, flag="delta-t", ge=0, le=400)
    ] = 60.0
    """The peak less the minimum temperature of the joint, or a module's case."""
    t_max_c: Annotated[
        Temperature, Ask("Peak temperature", "°C", MISSION_GROUP, _CYCLE, step=5, flag="t-max")
    ] = 100.0
    """The hottest point of the cycle."""
    cycles_per_day: Annotated[CyclesPerDay, Ask("Cycles a day", "", MISSION_GROUP, _CYCLE)] = 1.0
    """They are taken to fill the day, which sets the length of each."""
    seasons: Annotated[
        tuple[Season, ...],
        Field(min_length=1, max_length=366),
        Ask("Seasons", group=MISSION_GROUP, when=(When("source", ("seasons",)),), flag="season"),
    ] = (
        Season(name="Winter", share=0.25, delta_t_k=45, t_max_c=50),
        Season(name="Spring", share=0.25, delta_t_k=55, t_max_c=75),
        Season(name="Summer", share=0.25, delta_t_k=65, t_max_c=95),
        Season(name="Autumn", share=0.25, delta_t_k=50, t_max_c=70),
    )
    """One row for each part of the year."""

    self_heating_k: Annotated[
        float,
        Ask(
            "Self-heating",
            "K",
            HEATING_GROUP,
            (When("source", (None, "cycle", "seasons", "temperature", "counts")),),
            step=5,
            flag="self-heating",
            ge=0,
            le=200,
        ),
    ] = 0.0
    """How far the joint rises above the given temperatures while the unit runs. It adds to the
    swing and to the peak. Leave it at 0 if they are the joint's own."""
    running: Annotated[
        Literal["warmest", "coldest", "column"],
        Ask("The unit runs", group=HEATING_GROUP, when=TEMPERATURE, choices=_RUNNING),
    ] = "warmest"
    """When the self-heating is on. The warmest hours are the worst case."""
    running_hours_per_day: Annotated[
        float,
        Ask(
            "Running time a day",
            "h",
            HEATING_GROUP,
            (*TEMPERATURE, When("running", ("warmest", "coldest"))),
            ge=0.1,
            le=24,
        ),
    ] = 12.0
    """It runs in one stretch. At 24 the unit never cools down."""
    running_column: Annotated[
        str | None,
        Ask(
            "Column that shows it running",
            group=COLUMN_GROUP,
            when=(*TEMPERATURE, When("running", ("column",))),
            blank="detect",
            names_column=True,
            leads=True,
        ),
    ] = None
    """Irradiance, power or a flag. Above 2 % of its peak, the unit runs."""

    zth_case: Annotated[
        tuple[FosterTerm, ...],
        Field(min_length=1, max_length=20),
        Ask("Case to coolant", group=THERMAL_GROUP, when=POWER),
    ] = _network((0.03, 2), (0.07, 20))
    """Foster terms of the case under the hottest chip; on a board, of the joint. This one sets the
    life."""
    zth_junction: Annotated[
        tuple[FosterTerm, ...],
        Field(max_length=20),
        Ask("Junction to coolant", group=THERMAL_GROUP, when=(*POWER, *SUBSTRATE)),
    ] = _network((0.03, 0.02), (0.06, 0.2), (0.03, 2), (0.07, 20))
    """Foster terms. It is only drawn, and may be empty."""
    zth_corner: Annotated[
        tuple[FosterTerm, ...],
        Field(max_length=20),
        Ask("Solder corner to coolant", group=THERMAL_GROUP, when=(*POWER, *SUBSTRATE)),
    ] = _network((0.01, 4), (0.06, 22))
    """Foster terms. It is only drawn, and may be empty."""

    @model_validator(mode="after")
    def _possible_mission(self) -> Self:
        if self.source in (None, "cycle"):
            check_bottom(self.t_max_c, self.delta_t_k)
        if self.source == "seasons" and (total := sum(s.share for s in self.seasons)) > 1.005:
            raise ValueError(
                f"The seasons fill {100 * total:.4g} % of the year. Lower their shares"
            )
        return self
