"""The inputs of the power-cycling analysis. Widgets and flags are made from them."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ...fields import Ask, Form, Values, When
from ...judge import HoursPerYear
from ...mission.counts import CountOptions
from ...mission.examples import EXAMPLES, FOSTER_R_K_PER_W, FOSTER_TAU_S
from ...mission.history import COOLING_GROUP, POWER, RECORD, FosterTerm, HistoryOptions
from ...mission.record import COUNTING_GROUP
from ...mission.use import CHANGE_GROUP, Alteration, runs_per_day_ask
from ...models.power_cycling.settings import MODEL_GROUP
from ...quantities import HOURS_PER_YEAR, POSSIBLE_C, SECONDS_PER_YEAR
from ...readers import FileOptions
from ..listed import ListedPart
from ..module import TARGET_GROUP, ModelAndTarget
from .listed import module_figures

MISSION_GROUP = "Mission"
_TABLE = (When("source", ("cycles",)),)
_BY_HOURS = (*RECORD, When("runs_per_day", (None,)))
_SOURCES = {
    "temperature": "Junction temperature over time",
    "power": "Power loss over time",
    "cycles": "Table of load cycles",
}


class LoadCycle(Form):
    """A kind of cycle, and how often it comes."""

    swing_k: Annotated[float, Ask("Swing", "K", ge=0, le=400)]
    tj_max_c: Annotated[float, Ask("Tj,max", "°C", ge=POSSIBLE_C[0], le=POSSIBLE_C[1])]
    t_on_s: Annotated[float, Ask("On-time", "s", gt=0, le=SECONDS_PER_YEAR)]
    cycles_per_year: Annotated[float, Ask("Count a year", ge=0, le=1e13)]

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if (bottom_c := self.tj_max_c - self.swing_k) < POSSIBLE_C[0]:
            raise ValueError(f"the swing reaches down to an impossible {bottom_c:g} °C")
        if self.t_on_s * self.cycles_per_year > SECONDS_PER_YEAR:
            raise ValueError("on-time times count is longer than a year; lower one of them")
        return self


class MissionInputs(CountOptions, HistoryOptions, FileOptions):
    """What decides the cycles. While these stay the same, nothing is counted again."""

    source: Annotated[
        Literal["temperature", "power", "cycles"],
        Ask("Mission given as", group=MISSION_GROUP, choices=_SOURCES),
    ] = "temperature"
    """What you know of the mission."""
    example: Annotated[
        Literal["traction", "wind"] | None,
        Ask(
            "Example",
            group=MISSION_GROUP,
            when=RECORD,
            choices={name: example.title for name, example in EXAMPLES.items()},
        ),
    ] = None
    """A synthetic profile to use in place of a file."""
    load_cycles: Annotated[
        tuple[LoadCycle, ...],
        Field(min_length=1, max_length=10_000),
        Ask("Load cycles", group=MISSION_GROUP, when=_TABLE, flag="load-cycle"),
    ] = (
        LoadCycle(swing_k=80, tj_max_c=105, t_on_s=600, cycles_per_year=730),
        LoadCycle(swing_k=50, tj_max_c=115, t_on_s=10, cycles_per_year=20_000),
        LoadCycle(swing_k=35, tj_max_c=100, t_on_s=2, cycles_per_year=500_000),
    )
    """One row for each kind of cycle."""

    foster: Annotated[
        tuple[FosterTerm, ...],
        Field(min_length=1, max_length=20),
        Ask("Foster network", group=COOLING_GROUP, when=POWER),
    ] = tuple(
        FosterTerm(r_k_per_w=r, tau_s=tau)
        for r, tau in zip(FOSTER_R_K_PER_W, FOSTER_TAU_S, strict=True)
    )
    """From the junction all the way to the coolant: the datasheet's terms, and those of the
    interface and the heat sink."""

    loss_reduction: Annotated[
        float, Ask("Loss smaller by", "%", CHANGE_GROUP, POWER, step=1, ge=0, le=0.95)
    ] = 0.0
    """Cuts the power loss in every row."""

    one_off: Annotated[bool, Ask("One-off record", group=COUNTING_GROUP, when=RECORD)] = False
    """Count the record as it stands, with half cycles. Otherwise it repeats, and every cycle
    closes."""


class Inputs(Alteration, ListedPart, ModelAndTarget, MissionInputs):
    """All inputs of the analysis. The defaults of the three tables are illustrative."""

    tj_rating_c: Annotated[
        float, Ask("Rated junction temperature", "°C", MODEL_GROUP, step=5, ge=50, le=400)
    ] = 175.0
    """Take it from the datasheet. The default is usual for modules."""
    all_models: Annotated[bool, Ask("All models side by side")] = False
    """Also give the life by every other model, at the same probability."""
    hours_per_year: Annotated[
        float,
        HoursPerYear,
        Ask("Hours of use a year", "h", TARGET_GROUP, _BY_HOURS, step=500, leads=True),
    ] = float(HOURS_PER_YEAR)
    runs_per_day: Annotated[float | None, runs_per_day_ask(TARGET_GROUP, *RECORD)] = None
    """How often the whole record runs in a day, in place of the hours of use."""
    cold_starts_per_year: Annotated[
        float | None,
        Ask(
            "Cold starts a year", "", TARGET_GROUP, RECORD, blank="not known", step=50, ge=0, le=1e5
        ),
    ] = None
    """Each is a cycle from cold to the hottest of the record. Give 0 if the record has them."""
    cold_start_c: Annotated[
        float, Ask("Cold start from", "°C", TARGET_GROUP, RECORD, step=5, ge=-60, le=100)
    ] = 15.0
    """What the module has cooled down to by then. The default is assumed."""
    device_r_k_per_w: Annotated[
        float | None,
        Ask("The part's own resistance", "K/W", when=(When.given("device"),), is_asked=False, gt=0),
    ] = None
    """The sum of its terms. A network that adds up to no more has no heat sink."""

    @classmethod
    def figures_of(cls, name: str, typed: Values) -> dict[str, Any]:
        return module_figures(name, is_diode=typed.get("chip") == "diode")
