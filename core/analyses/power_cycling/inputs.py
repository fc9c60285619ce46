"""The inputs of the power-cycling analysis. Widgets and flags are made from them."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from ...fields import Ask, Form, When
from ...mission.examples import EXAMPLES, FOSTER_R_K_PER_W, FOSTER_TAU_S
from ...models.power_cycling import MODELS, ModelSettings
from ...models.power_cycling.settings import MODEL_GROUP
from ...quantities import HOURS_PER_YEAR, SECONDS_PER_YEAR
from ...readers import FileOptions, TimeOptions
from ...readers.units import choices_of

POSSIBLE_C = (-200.0, 400.0)

MISSION_GROUP = "Mission"
COLUMN_GROUP = "Columns"
THERMAL_GROUP = "Cooling"
TARGET_GROUP = "Use and target"
COUNTING_GROUP = "Counting"

_PROFILE = (When("source", ("temperature", "power")),)
_TEMPERATURE = (When("source", ("temperature",)),)
_POWER = (When("source", ("power",)),)
_COOLANT_COLUMN = (*_POWER, When("coolant_c", (None,)))
_TABLE = (When("source", ("cycles",)),)
_SOURCES = {
    "temperature": "Junction temperature over time",
    "power": "Power loss over time",
    "cycles": "Table of load cycles",
}


class FosterTerm(Form):
    """One term of a Foster network."""

    r_k_per_w: Annotated[float, Field(gt=0, le=1000), Ask("R", "K/W")]
    tau_s: Annotated[float, Field(ge=1e-9, le=1e6), Ask("τ", "s")]


class LoadCycle(Form):
    """A kind of cycle, and how often it comes."""

    swing_k: Annotated[float, Field(ge=0, le=400), Ask("Swing", "K")]
    tj_max_c: Annotated[float, Field(ge=POSSIBLE_C[0], le=POSSIBLE_C[1]), Ask("Top", "°C")]
    t_on_s: Annotated[float, Field(gt=0, le=SECONDS_PER_YEAR), Ask("On-time", "s")]
    cycles_per_year: Annotated[float, Field(ge=0, le=1e13), Ask("Count a year")]

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if (bottom_c := self.tj_max_c - self.swing_k) < POSSIBLE_C[0]:
            raise ValueError(f"the swing reaches down to an impossible {bottom_c:g} °C")
        if self.t_on_s * self.cycles_per_year > SECONDS_PER_YEAR:
            raise ValueError("on-time times count is longer than a year; lower one of them")
        return self


class MissionInputs(TimeOptions, FileOptions):
    """What decides the cycles. While these stay the same, nothing is counted again."""

    source: Annotated[
        Literal["temperature", "power", "cycles"],
        Field(description="What you know of the mission."),
        Ask("Mission given as", group=MISSION_GROUP, choices=_SOURCES),
    ] = "temperature"
    example: Annotated[
        Literal["traction", "wind"] | None,
        Field(description="A synthetic profile to use in place of a file."),
        Ask(
            "Example",
            group=MISSION_GROUP,
            when=_PROFILE,
            choices={name: example.title for name, example in EXAMPLES.items()},
        ),
    ] = None
    load_cycles: Annotated[
        tuple[LoadCycle, ...],
        Field(min_length=1, max_length=10_000, description="One row for each kind of cycle."),
        Ask("Load cycles", group=MISSION_GROUP, when=_TABLE, flag="load-cycle"),
    ] = (
        LoadCycle(swing_k=80, tj_max_c=105, t_on_s=600, cycles_per_year=730),
        LoadCycle(swing_k=50, tj_max_c=115, t_on_s=10, cycles_per_year=20_000),
        LoadCycle(swing_k=35, tj_max_c=100, t_on_s=2, cycles_per_year=500_000),
    )

    column: Annotated[
        str | None,
        Field(description="The column of junction temperature, or of one chip's power loss."),
        Ask(
            "Profile column",
            group=COLUMN_GROUP,
            when=_PROFILE,
            blank="detect",
            names_column=True,
            leads=True,
        ),
    ] = None
    temperature_unit: Annotated[
        Literal["C", "K", "F"] | None,
        Field(description="The unit of the junction temperature in the file."),
        Ask(
            "Temperature unit",
            group=COLUMN_GROUP,
            when=_TEMPERATURE,
            choices=choices_of("temperature"),
            blank="detect",
        ),
    ] = None
    power_unit: Annotated[
        Literal["mW", "W", "kW", "MW"] | None,
        Field(description="The unit of the power loss in the file."),
        Ask(
            "Power unit",
            group=COLUMN_GROUP,
            when=_POWER,
            choices=choices_of("power"),
            blank="detect",
        ),
    ] = None

    coolant_c: Annotated[
        float | None,
        Field(ge=-60, le=200, description="A constant. Leave it out to use a column of the file."),
        Ask("Coolant temperature", "°C", THERMAL_GROUP, _POWER, blank="from the file", step=5),
    ] = None
    coolant_column: Annotated[
        str | None,
        Field(description="The column of coolant temperature."),
        Ask(
            "Coolant column",
            group=COLUMN_GROUP,
            when=_COOLANT_COLUMN,
            blank="detect",
            names_column=True,
        ),
    ] = None
    coolant_unit: Annotated[
        Literal["C", "K", "F"] | None,
        Field(description="The unit of the coolant temperature in the file."),
        Ask(
            "Coolant unit",
            group=COLUMN_GROUP,
            when=_COOLANT_COLUMN,
            choices=choices_of("temperature"),
            blank="detect",
        ),
    ] = None
    foster: Annotated[
        tuple[FosterTerm, ...],
        Field(
            min_length=1,
            max_length=20,
            description="From the junction all the way to the "
            "coolant: the datasheet's terms, and those of the interface and the heat sink.",
        ),
        Ask("Foster network", group=THERMAL_GROUP, when=_POWER),
    ] = tuple(
        FosterTerm(r_k_per_w=r, tau_s=tau)
        for r, tau in zip(FOSTER_R_K_PER_W, FOSTER_TAU_S, strict=True)
    )

    drop_spikes: Annotated[
        bool,
        Field(
            description="Replaces each rare sample that jumps out alone by its neighbours' mean."
        ),
        Ask("Drop one-sample spikes", group=COUNTING_GROUP, when=_PROFILE),
    ] = False
    one_off: Annotated[
        bool,
        Field(
            description="Count the record as it stands, with half cycles. Otherwise it repeats, "
            "and every cycle closes."
        ),
        Ask("One-off record", group=COUNTING_GROUP, when=_PROFILE),
    ] = False


class ModelAndTarget(ModelSettings):
    """What judges the cycles, wherever they come from."""

    model: Annotated[
        str,
        Field(description="The equation for the cycles to failure."),
        Ask(
            "Model",
            group=MODEL_GROUP,
            leads=True,
            choices={name: model.title for name, model in MODELS.items()},
        ),
    ] = "semikron-baseplate"
    target_years: Annotated[
        float,
        Field(ge=0.001, le=1000, description="The calendar life that the part must reach."),
        Ask("Target life", "years", TARGET_GROUP, step=1),
    ] = 20.0
    failure_probability: Annotated[
        float | None,
        Field(ge=1e-9, le=0.99, description="The share of parts that may have failed by then."),
        Ask("Failure probability", "%", TARGET_GROUP, blank="the model's own", step=1),
    ] = None

    @field_validator("model")
    @classmethod
    def _known_model(cls, name: str) -> str:
        if name not in MODELS:
            raise ValueError(f"should be one of {', '.join(MODELS)}")
        return name


class Inputs(ModelAndTarget, MissionInputs):
    """All inputs of the analysis. The defaults of the three tables are illustrative."""

    noise_gate_k: Annotated[
        float,
        Field(ge=0, le=100, description="Cycles that swing less are left out. 0 keeps them all."),
        Ask("Noise gate", "K", COUNTING_GROUP, _PROFILE, step=0.5),
    ] = 0.0
    all_models: Annotated[
        bool,
        Field(description="Also give the life by every other model, at the same probability."),
        Ask("All models side by side"),
    ] = False
    hours_per_year: Annotated[
        float,
        Field(
            ge=0.01,
            le=HOURS_PER_YEAR,
            description="How long the profile runs each year. 8760 is continuous use.",
        ),
        Ask("Hours of use a year", "h", TARGET_GROUP, _PROFILE, step=500, leads=True),
    ] = float(HOURS_PER_YEAR)
