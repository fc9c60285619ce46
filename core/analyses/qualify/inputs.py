"""The inputs of the qualification: a mission, the conditions of each test, and what to show."""

from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import Field, create_model, field_validator, model_validator

from ...fields import Ask, Form
from ...judge import HoursPerYear, Judged
from ...mission.counts import PERIODS
from ...models.power_cycling import MODELS
from ...models.qualification import IOL_SWINGS_K
from ...readers.units import choices_of
from .. import analysis_named

MISSION_GROUP, SOURCE_GROUP, COLUMN_GROUP = "Typed mission", "Record or study", "Columns"
HOT, CYCLED, HUMID, MODULE = "HTRB and HTGB", "TC and IOL", "H3TRB and HAST", "PCsec and PCmin"
PLAN_GROUP = "Plan"
# The analyses that have a mission, by the input that holds each one's inputs
SOURCES = {
    f"on_{analysis.page}": analysis
    for analysis in map(analysis_named, ("power-cycling", "inverter", "solder", "gan", "converter"))
}
_THEIRS = "that of its page"

_Celsius = Annotated[float, Field(ge=-100, le=400, description="The temperature of the test.")]
_Length = Annotated[float, Field(ge=1, le=1e9, description="The standard's, or your supplier's.")]
_Ea = Annotated[
    float,
    Field(
        ge=-1, le=3, description="It depends on the mechanism. The default is AEC-Q101's example."
    ),
]
_Humidity = Annotated[float, Field(ge=10, le=100, description="The test's relative humidity.")]
_Swing = Annotated[float, Field(ge=10, le=250, description="The junction's swing in the test.")]
_Off = Annotated[float, Field(gt=0, le=1e5, description="It only sets the days on the bench.")]
_Minutes = Annotated[float, Field(ge=2, le=1e4, description="AEC-Q101 asks for at least 2.")]
_EXPONENT = Field(
    ge=0.1, le=20, description="The Coffin–Manson exponent. The default is AEC-Q101's example."
)


class Phase(Form):
    """A part of the whole life at one temperature."""

    hours: Annotated[float, Ask("Time", "h", ge=0, le=1e7)]
    temperature_c: Annotated[float, Ask("Junction", "°C", ge=-100, le=300)]
    humidity_percent: Annotated[float | None, Ask("Humidity", "% RH", ge=0, le=100)] = None


class Swing(Form):
    """A swing, and how often it comes in the whole life."""

    count: Annotated[float, Ask("Count", ge=0, le=1e15)]
    swing_k: Annotated[float, Ask("Swing", "K", ge=0, le=400)]


if TYPE_CHECKING:
    _Sources = Form
else:
    _WHOLE = {name: (Annotated[a.inputs | None, Ask(a.title)], None) for name, a in SOURCES.items()}
    _Sources = create_model("Sources", __base__=Form, **_WHOLE)


class SourceInputs(_Sources):
    """The inputs of at most one other analysis, whole. Its mission is computed only once."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if sum(getattr(self, name) is not None for name in SOURCES) > 1:
            raise ValueError("The mission comes from one other analysis, not from several")
        return self


class Inputs(Judged, SourceInputs):
    """The defaults of the first six tests are AEC-Q101's. Those of PCsec and PCmin are assumed."""

    phases: Annotated[
        tuple[Phase, ...],
        Field(max_length=1000),
        Ask("Time at temperature", group=MISSION_GROUP, flag="phase"),
    ] = ()
    """Give all hours of the life. Humidity is in %."""
    swings: Annotated[
        tuple[Swing, ...],
        Field(max_length=1000),
        Ask("Temperature swings", group=MISSION_GROUP, flag="swing"),
    ] = ()
    """Give the counts of the whole life."""

    # Each of these replaces the input of that name in the other analysis.
    target_years: Annotated[
        float | None,
        Ask("Target life", "years", SOURCE_GROUP, blank=_THEIRS, step=1, ge=0.001, le=1000),
    ] = None
    """The calendar life for which the record repeats."""
    hours_per_year: Annotated[
        float | None,
        HoursPerYear,
        Ask("Hours of use a year", "h", SOURCE_GROUP, blank=_THEIRS, step=500),
    ] = None
    counts_per: Annotated[
        Literal["day", "year", "life"] | None,
        Ask("Period of the table", "", SOURCE_GROUP, (), PERIODS, "from the file"),
    ] = None
    """For a table of counts, or of one year's hours, that does not say."""
    model: Annotated[
        str | None,
        Ask("Model", "", SOURCE_GROUP, (), {n: m.title for n, m in MODELS.items()}, _THEIRS),
    ] = None
    """The power-cycling model behind PCsec and PCmin."""
    column: Annotated[
        str | None, Ask("Profile column", "", COLUMN_GROUP, blank="detect", names_column=True)
    ] = None
    """The record's column of junction temperature."""
    temperature_unit: Annotated[
        Literal["C", "K", "F"] | None,
        Ask("Temperature unit", "", COLUMN_GROUP, (), choices_of("temperature"), "detect"),
    ] = None
    """The unit of the temperature in the record."""

    tj_rating_c: Annotated[
        float, Ask("Rated junction temperature", "°C", HOT, step=5, ge=50, le=400)
    ] = 175.0
    """No typed phase may be hotter. The default is usual; a record or a study has its own."""
    htrb_c: Annotated[_Celsius, Ask("HTRB temperature", "°C", HOT, step=5)] = 150.0
    htrb_hours: Annotated[_Length, Ask("HTRB length", "h", HOT, step=100)] = 1000.0
    htrb_ea_ev: Annotated[_Ea, Ask("HTRB activation energy", "eV", HOT, step=0.05)] = 0.7
    htgb_c: Annotated[_Celsius, Ask("HTGB temperature", "°C", HOT, step=5)] = 150.0
    htgb_hours: Annotated[_Length, Ask("HTGB length", "h", HOT, step=100)] = 1000.0
    htgb_ea_ev: Annotated[_Ea, Ask("HTGB activation energy", "eV", HOT, step=0.05)] = 0.7

    tc_min_c: Annotated[_Celsius, Ask("TC minimum", "°C", CYCLED, step=5)] = -55.0
    tc_max_c: Annotated[_Celsius, Ask("TC peak", "°C", CYCLED, step=5)] = 150.0
    tc_cycles: Annotated[_Length, Ask("TC length", "cycles", CYCLED, step=100)] = 1000.0
    tc_exponent: Annotated[
        float | None,
        _EXPONENT,
        Ask("TC exponent m", "", CYCLED, blank="4, or the solder model's", step=0.5),
    ] = None
    tc_cycle_min: Annotated[_Off, Ask("One TC cycle", "min", CYCLED, step=5)] = 40.0
    iol_swing_k: Annotated[_Swing, Ask("IOL swing", "K", CYCLED, step=5)] = 100.0
    iol_on_min: Annotated[_Minutes, Ask("IOL on-time", "min", CYCLED)] = 2.0
    iol_off_min: Annotated[_Minutes, Ask("IOL off-time", "min", CYCLED)] = 2.0
    iol_cycles: Annotated[
        float | None,
        Ask("IOL length", "cycles", CYCLED, blank="the standard's", step=1000, ge=1, le=1e9),
    ] = None
    """The standard's follows from the swing and the times."""
    iol_exponent: Annotated[float, _EXPONENT, Ask("IOL exponent m", "", CYCLED, step=0.5)] = 2.5

    h3trb_c: Annotated[_Celsius, Ask("H3TRB temperature", "°C", HUMID, step=5)] = 85.0
    h3trb_rh: Annotated[_Humidity, Ask("H3TRB humidity", "% RH", HUMID, step=5)] = 85.0
    h3trb_hours: Annotated[_Length, Ask("H3TRB length", "h", HUMID, step=100)] = 1000.0
    hast_c: Annotated[_Celsius, Ask("HAST temperature", "°C", HUMID, step=5)] = 130.0
    hast_rh: Annotated[_Humidity, Ask("HAST humidity", "% RH", HUMID, step=5)] = 85.0
    hast_hours: Annotated[
        float | None, Ask("HAST length", "h", HUMID, blank="the standard's", step=24, ge=1, le=1e9)
    ] = None
    """The standard's is 96 h at 130 °C, or 264 h at 110 °C."""
    humidity_ea_ev: Annotated[_Ea, Ask("Activation energy", "eV", HUMID, step=0.05)] = 0.9
    humidity_exponent: Annotated[
        float, Ask("Humidity exponent p", "", HUMID, step=0.5, ge=0.1, le=20)
    ] = 3.0
    """Hallberg–Peck's. The default is AEC-Q101's example."""

    pcsec_swing_k: Annotated[_Swing, Ask("PCsec swing", "K", MODULE, step=5)] = 100.0
    pcsec_tj_max_c: Annotated[_Celsius, Ask("PCsec Tj,max", "°C", MODULE, step=5)] = 150.0
    pcsec_on_s: Annotated[float, Ask("PCsec on-time", "s", MODULE, ge=0.01, lt=5)] = 2.0
    """It must be below 5 s."""
    pcsec_off_s: Annotated[_Off, Ask("PCsec off-time", "s", MODULE)] = 4.0
    pcmin_swing_k: Annotated[_Swing, Ask("PCmin swing", "K", MODULE, step=5)] = 100.0
    pcmin_tj_max_c: Annotated[_Celsius, Ask("PCmin Tj,max", "°C", MODULE, step=5)] = 150.0
    pcmin_on_s: Annotated[float, Ask("PCmin on-time", "s", MODULE, gt=15, le=1e5)] = 30.0
    """It must be above 15 s."""
    pcmin_off_s: Annotated[_Off, Ask("PCmin off-time", "s", MODULE)] = 60.0

    reliability: Annotated[
        float, Ask("Reliability to show", "%", PLAN_GROUP, step=0.5, ge=0.5, le=1 - 1e-9)
    ] = 0.99
    """The share of parts that must outlast the mission."""
    confidence: Annotated[float, Ask("Confidence", "%", PLAN_GROUP, step=5, ge=0.5, le=0.999)] = 0.9
    """One-sided."""
    parts: Annotated[
        int | None,
        Ask(
            "Parts in each test",
            "",
            PLAN_GROUP,
            blank="231, or 6 for PCsec and PCmin",
            ge=1,
            le=10**6,
        ),
    ] = None
    """AEC-Q101 takes 3 lots of 77, and AQG 324 6 switches."""
    failures: Annotated[int, Ask("Failures allowed", "", PLAN_GROUP, ge=0, le=1000)] = 0
    """A test that may have failures must run longer."""
    weibull_shape: Annotated[
        float | None,
        Ask(
            "Weibull shape",
            "",
            PLAN_GROUP,
            blank="1, or the model's for PCsec and PCmin",
            ge=0.2,
            le=50,
        ),
    ] = None
    """A steeper one shortens the plan. 1 claims no wear-out."""

    @field_validator("model")
    @classmethod
    def _known_model(cls, name: str | None) -> str | None:
        if name is not None and name not in MODELS:
            raise ValueError(f"should be one of {', '.join(MODELS)}")
        return name

    @model_validator(mode="after")
    def _tests_are_defined(self) -> Self:
        if self.tc_max_c < self.tc_min_c + 1:
            raise ValueError("The peak of TC must lie at least 1 K above its minimum")
        if self.iol_swing_k < IOL_SWINGS_K[0] and self.iol_cycles is None:
            raise ValueError("The standard has no IOL below 100 K, so give the IOL length too")
        if self.hast_c not in HAST_HOURS and self.hast_hours is None:
            raise ValueError("The standard's HAST is at 110 or 130 °C, so give its length too")
        return self


HAST_HOURS = {110.0: 264.0, 130.0: 96.0}
# The mission of AEC-Q101's worked examples: 15 years in a car
EXAMPLE = Inputs(
    phases=(
        Phase(hours=12_000, temperature_c=100, humidity_percent=20),
        Phase(hours=3_000, temperature_c=55, humidity_percent=60),
        Phase(hours=116_400, temperature_c=30, humidity_percent=75),
    ),
    swings=(Swing(count=54_750, swing_k=55),),
)
