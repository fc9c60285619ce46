"""The inputs of the inverter analysis. Widgets and flags are made from them."""

from typing import Annotated, Any, Literal

from pydantic import Field

from ...fields import Ask, When, specs
from ...judge import HoursPerYear
from ...mission.use import Alteration, runs_per_day_ask
from ...models.power_cycling import MODELS
from ...models.power_cycling.settings import CHIPS, MODEL_GROUP
from ..listed import Ranking
from ..module import TARGET_GROUP, ModelAndTarget
from .application_inputs import ApplicationInputs, only, usually
from .device_inputs import DeviceInputs

SOLDER_GROUP = "Substrate solder"

_BASEPLATE = (When("model", tuple(name for name, model in MODELS.items() if model.has_baseplate)),)
_ILLUSTRATIVE_C1 = 5e12
_SWITCHED_OFF = only("drive", "points")


class SimulationInputs(Ranking, DeviceInputs, ApplicationInputs):
    """What decides the temperatures. While these stay the same, nothing is simulated again."""


class Inputs(Alteration, ModelAndTarget, SimulationInputs):
    """All inputs of the analysis."""

    chip: Annotated[
        Literal["igbt", "igbt-1700", "sic"] | None,
        Field(description="It sets the switch's chip factor. The diode always has its own."),
        Ask(
            "Switch",
            group=MODEL_GROUP,
            choices={name: CHIPS[name] for name in ("igbt", "igbt-1700", "sic")},
            blank="by its type and rated voltage",
        ),
    ] = None  # type: ignore[assignment]

    solder_c1: Annotated[
        float, Ask("Factor C1", group=SOLDER_GROUP, when=_BASEPLATE, ge=1, le=1e40)
    ] = _ILLUSTRATIVE_C1
    """C1 in N = C1 · ΔTc^C2. While it has its illustrative default, the solder's life is shown
    apart and not judged."""
    solder_c2: Annotated[
        float, Ask("Exponent C2", group=SOLDER_GROUP, when=_BASEPLATE, step=0.1, ge=-20, le=-0.5)
    ] = -4.5
    """C2, which is negative. The default is illustrative."""
    solder_probability: Annotated[
        float,
        Ask(
            "Failure probability of the curve",
            "%",
            SOLDER_GROUP,
            _BASEPLATE,
            step=1,
            ge=1e-9,
            le=0.99,
        ),
    ] = 0.5
    """The share of parts that has failed on that curve."""
    solder_weibull_shape: Annotated[
        float,
        Ask(
            "Weibull shape of the solder",
            group=SOLDER_GROUP,
            when=_BASEPLATE,
            step=0.5,
            ge=0.5,
            le=50,
        ),
    ] = 5.0
    """It converts between failure probabilities, and is assumed."""

    hours_per_year: Annotated[
        float | None,
        HoursPerYear,
        Ask(
            "Hours of use a year",
            "h",
            TARGET_GROUP,
            _SWITCHED_OFF,
            blank=usually("hours_per_year", "drive", "points"),
            step=100,
        ),
    ] = None
    runs_per_day: Annotated[
        float | None,
        runs_per_day_ask(TARGET_GROUP, *_SWITCHED_OFF, When("hours_per_year", (None,))),
    ] = None
    """How often the whole profile runs in a day, in place of the hours of use."""
    cold_starts_per_year: Annotated[
        float | None,
        Ask(
            "Cold starts a year",
            "",
            TARGET_GROUP,
            _SWITCHED_OFF,
            blank=usually("cold_starts_per_year", "drive", "points"),
            step=50,
            ge=0,
            le=1e5,
        ),
    ] = None
    """Each is a cycle from cold to the mission's hottest."""
    cold_start_c: Annotated[
        float, Ask("Cold start from", "°C", TARGET_GROUP, _SWITCHED_OFF, step=5, ge=-60, le=100)
    ] = 15.0
    """What the module has cooled down to by then."""

    @property
    def solder_is_illustrative(self) -> bool:
        return self.solder_c1 == _ILLUSTRATIVE_C1

    def settings(self) -> dict[str, Any]:
        """Return the levers that apply, each with the value that a blank stands for."""
        described, names = (
            specs(Inputs),
            ("switching_khz", "cold_starts_per_year", "hours_per_year"),
        )
        usual = {
            name: self.or_usual(name) for name in names if not described[name].unmet(vars(self))
        }
        if self.switching_column and not self.switching_khz:
            del usual["switching_khz"]  # The file sets it.
        return self.given("coolant_c", "parallel_modules") | usual
