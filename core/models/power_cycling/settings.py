"""What the power-cycling models need to know about the part."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from ...fields import Ask, Form, When

Chip = Literal["igbt", "igbt-1700", "diode", "rectifier", "sic"]
CHIPS: dict[str, str] = {
    "igbt": "IGBT up to 1200 V",
    "igbt-1700": "IGBT, 1700 V",
    "diode": "Freewheeling (CAL) diode",
    "rectifier": "Rectifier or thyristor",
    "sic": "SiC up to 1200 V",
}

MODEL_GROUP = "Lifetime model"
WIRE_GROUP = "Bond wires and voltage class"
SCATTER_GROUP = "Scatter"

_OWN = (When("model", ("custom",)),)
_OWN_EQUATION = (*_OWN, When("custom_form", ("equation",)))
_OWN_TABLE = (*_OWN, When("custom_form", ("table",)))


class CurvePoint(Form):
    """A point on a vendor's power-cycling curve."""

    swing_k: Annotated[float, Ask("Swing", "K", ge=0.1, le=400)]
    cycles: Annotated[float, Ask("Cycles", ge=1, le=1e20)]


class ModelSettings(Form):
    """Each model takes what it needs of these. The custom curve's defaults are illustrative."""

    chip: Annotated[Chip, Ask("Chip", group=MODEL_GROUP, choices=CHIPS)] = "igbt"
    """Thick or stiff chips fail sooner. Sets Semikron's factor k."""

    custom_form: Annotated[
        Literal["equation", "table"],
        Ask(
            "Curve given as",
            group=MODEL_GROUP,
            when=_OWN,
            choices={"equation": "Equation", "table": "Table"},
        ),
    ] = "equation"
    """Give constants, or points read off a vendor's curve."""
    custom_a: Annotated[
        float, Ask("Factor A", group=MODEL_GROUP, when=_OWN_EQUATION, gt=0, le=1e40)
    ] = 1e13
    """A in Nf = A · ΔT^−n · exp(Ea / (kB · Tjm)) · ton^−m."""
    custom_n: Annotated[
        float, Ask("Swing exponent n", group=MODEL_GROUP, when=_OWN_EQUATION, step=0.1, gt=0, le=20)
    ] = 5.0
    """Nf falls as ΔT^−n, so n is positive."""
    custom_ea_ev: Annotated[
        float, Ask("Activation energy Ea", "eV", MODEL_GROUP, _OWN_EQUATION, step=0.01, ge=0, le=2)
    ] = 0.1
    """Acts on the cycle's mean temperature. 0 turns it off."""
    custom_m: Annotated[
        float,
        Ask("On-time exponent m", group=MODEL_GROUP, when=_OWN_EQUATION, step=0.1, ge=0, le=3),
    ] = 0.0
    """Nf falls as ton^−m, with ton in s. 0 turns it off."""
    custom_swing_min_k: Annotated[
        float, Ask("Smallest tested swing", "K", MODEL_GROUP, _OWN_EQUATION, step=5, ge=0, le=400)
    ] = 40.0
    """Damage from smaller swings counts as extrapolated."""
    custom_swing_max_k: Annotated[
        float, Ask("Largest tested swing", "K", MODEL_GROUP, _OWN_EQUATION, step=5, gt=0, le=400)
    ] = 120.0
    """Damage from larger swings counts as extrapolated."""
    custom_points: Annotated[
        tuple[CurvePoint, ...],
        Field(min_length=2, max_length=200),
        Ask("Points of the curve", group=MODEL_GROUP, when=_OWN_TABLE, flag="custom-point"),
    ] = (
        CurvePoint(swing_k=40, cycles=1e7),
        CurvePoint(swing_k=60, cycles=8e5),
        CurvePoint(swing_k=100, cycles=5e4),
    )
    """Joined by straight lines, log-log."""
    custom_delay_correction: Annotated[
        bool, Ask("Swings read 200 µs after turn-off", group=MODEL_GROUP, when=_OWN_TABLE)
    ] = False
    """Adds 11.4 % to the table's swings, for raw test data (Schwabe eq. 3)."""
    custom_probability: Annotated[
        float,
        Ask("Failure probability of the curve", "%", MODEL_GROUP, _OWN, step=1, ge=1e-9, le=0.99),
    ] = 0.5
    """The share of parts that has failed on your curve."""

    module_current_a: Annotated[
        float, Ask("Module current", "A", WIRE_GROUP, step=10, ge=0.1, le=1e4)
    ] = 150.0
    """CIPS 08: the current through all stitches together."""
    stitches: Annotated[int, Ask("Bond stitches", group=WIRE_GROUP, ge=1, le=2000)] = 15
    """CIPS 08: bond feet that share it, about one per 10 A."""
    wire_diameter_um: Annotated[
        float, Ask("Wire diameter", "µm", WIRE_GROUP, step=25, ge=25, le=1000)
    ] = 400.0
    """CIPS 08: diameter of the aluminium wires."""
    voltage_class_v: Annotated[
        float | None,
        Ask(
            "Voltage class",
            "V",
            WIRE_GROUP,
            blank="as the chip: 1200 or 1700",
            step=100,
            ge=100,
            le=1e4,
        ),
    ] = None
    """CIPS 08: blocking voltage, standing for chip thickness."""
    wire_aspect_ratio: Annotated[
        float, Ask("Wire aspect ratio", group=WIRE_GROUP, step=0.01, ge=0.1, le=0.6)
    ] = 0.31
    """SKiM63: a wire's loop height over its span."""
    gain_when_hot: Annotated[
        bool,
        Ask(
            "Apply the gain above 115 °C too",
            group=MODEL_GROUP,
            when=(When("model", ("cips08-solder-fit",)),),
        ),
    ] = False
    """As in the paper's examples. Its tests found no gain at 150 °C."""

    weibull_shape: Annotated[
        float, Ask("Weibull shape", group=SCATTER_GROUP, step=0.5, ge=0.5, le=50)
    ] = 5.0
    """Converts between failure probabilities. Assumed: many modules scatter about a model with
    about 4, and one lot in one test with 13 or more."""

    @field_validator("custom_points")
    @classmethod
    def _falls_with_swing(cls, points: tuple[CurvePoint, ...]) -> tuple[CurvePoint, ...]:
        ordered = tuple(sorted(points, key=lambda point: point.swing_k))
        for low, high in pairwise(ordered):
            if low.swing_k == high.swing_k:
                raise ValueError(f"the swing {low.swing_k:g} K stands twice")
            if high.cycles >= low.cycles:
                raise ValueError(
                    f"cycles must fall as the swing grows, but {high.swing_k:g} K has "
                    f"{high.cycles:g} and {low.swing_k:g} K has {low.cycles:g}"
                )
        return ordered

    @model_validator(mode="after")
    def _range_in_order(self) -> Self:
        if self.custom_swing_min_k >= self.custom_swing_max_k:
            raise ValueError("The smallest tested swing must lie below the largest")
        return self
