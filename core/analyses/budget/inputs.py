"""The inputs of the mission budget: those of other analyses, whole, and a target for them all."""

from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field, create_model, field_validator

from ...fields import Ask, Form
from ...judge import Judged
from .parts import KINDS
from .settings import LEVERS, Levers

TARGET_GROUP = "Target"
TRUST_GROUP = "Scatter"
OWN = "pages"
PRESET_TITLES = {
    "solar": "Solar power optimizer (GaN)",
    "dc-dc": "DC-DC converter (GaN)",
    "dc-dc-120v": "DC-DC converter, ringing to 120 V (GaN)",
    "lidar": "Lidar (GaN)",
    "motor-drive": "Motor drive (GaN)",
    "traction": "Traction inverter (IGBT)",
    OWN: "My inputs on the other pages",
}
_TOLERANCED = {name: spec.title for name, spec in LEVERS.items() if spec.kind == "number"}
_PRESETS_OWN = "the preset's"


class Tolerance(Form):
    """How far an input may be from its value."""

    input: Annotated[str, Ask("Input", choices=_TOLERANCED)]
    plus_minus: Annotated[float, Ask("±", ge=0, le=1e6)]

    @field_validator("input")
    @classmethod
    def _known(cls, name: str) -> str:
        if name not in _TOLERANCED:
            raise ValueError(f"should be one of {', '.join(_TOLERANCED)}")
        return name


class PinnedRisk(Form):
    """One mechanism of a pinned design."""

    mechanism: Annotated[str, Field(max_length=60), Ask("Mechanism")]
    scale_years: Annotated[float, Ask("Weibull scale", "years", gt=0, le=1e100)]
    shape: Annotated[float, Ask("Weibull shape", ge=0.05, le=1000)]
    lower_bound: Annotated[bool, Ask("Lower bound")] = False


class Pinned(Levers):
    """A design as it was when it was pinned: its settings, and the lives that they gave."""

    parts: Annotated[int, Ask("Parts in a unit", ge=1, le=10**6)] = 1
    risks: Annotated[tuple[PinnedRisk, ...], Field(min_length=1, max_length=30), Ask("Lives")]


if TYPE_CHECKING:
    Parts = Form
else:  # One input for each analysis in `KINDS`, which holds that one's inputs whole
    _WHOLE = {name: (Annotated[a.inputs | None, Ask(a.title)], None) for name, a in KINDS.items()}
    Parts = create_model("Parts", __base__=Form, **_WHOLE)


class Inputs(Judged, Levers, Parts):
    """A preset only fills in what is left blank. A study holds all of it, filled in."""

    preset: Annotated[
        Literal["solar", "dc-dc", "dc-dc-120v", "lidar", "motor-drive", "traction", "pages"],
        Ask("Mission", choices=PRESET_TITLES, leads=True),
    ] = "solar"
    """The GaN cases follow EPC's report. All are starting points."""

    target_years: Annotated[
        float | None,
        Ask("Target life", "years", TARGET_GROUP, blank=_PRESETS_OWN, step=1, ge=0.001, le=1000),
    ] = None
    """The calendar life that a unit must reach."""
    failure_probability: Annotated[
        float | None,
        Ask("Allowed failures", "%", TARGET_GROUP, blank=_PRESETS_OWN, step=0.01, ge=1e-9, le=0.99),
    ] = None
    """The share of units that may have failed by then: 0.01 % is 100 ppm."""
    parts: Annotated[
        int | None, Ask("Parts in a unit", "", TARGET_GROUP, blank=_PRESETS_OWN, ge=1, le=10**6)
    ] = None
    """Parts with this mission. A unit fails with its first."""

    tolerances: Annotated[
        tuple[Tolerance, ...],
        Field(max_length=20),
        Ask("Tolerances", group=TRUST_GROUP, flag="tolerance"),
    ] = ()
    """Monte Carlo samples spread each input evenly over its tolerance."""
    unknown_shape: Annotated[
        float | None,
        Ask(
            "Weibull shape where none is known",
            group=TRUST_GROUP,
            blank="no scatter",
            step=0.5,
            ge=0.2,
            le=50,
        ),
    ] = None
    """For drain drift and electromigration, whose source gives no scatter. Left blank, they count
    with the life that their own page gives."""
    seed: Annotated[int, Ask("Monte Carlo seed", group=TRUST_GROUP, ge=0, le=2**32 - 1)] = 1
    """The same seed gives the same Monte Carlo samples."""

    pinned: Annotated[Pinned | None, Ask("Pinned design")] = None
