"""The transistor, by its number or from its datasheet."""

from typing import Annotated, Any, Literal

from ...fields import Ask, Values
from ...parts import transistor_named
from ...parts.transistors import Package
from ..listed import ListedPart

FET_GROUP = "Datasheet values"

# Near the medians of the listed parts. Stored studies hold blanks that stand for these.
USUAL = {
    "rds_factor_100c": 1.48,
    "rds_factor_125c": 1.66,
    "rds_factor_150c": 1.87,
    "qoss_exponent": 0.64,
    "plateau_v": 2.3,
    "vsd_v": 2.3,
    "rg_ohm": 0.4,
    "gate_rating_v": 6.0,
    "rth_jb_k_per_w": 4.7,  # the geometric mean of the least and the most that are listed
}
NEEDED = "rated_v", "package", "length_mm", "width_mm", "rds_mohm", "qgs_nc", "qgd_nc", "qoss_nc"
_FACTORS = "rds_factor_100c", "rds_factor_125c", "rds_factor_150c"


def _ask(label: str, unit: str, low: float, high: float, usual: str = "", blank: str = "") -> Ask:
    blank = f"{USUAL[usual]:g} (assumed)" if usual else blank or "the listed part's"
    return Ask(label, unit, FET_GROUP, blank=blank, step=0.1, ge=low, le=high)


Figure = float | None


class FetInputs(ListedPart):
    """Both transistors of the half bridge are this part."""

    rated_v: Annotated[Figure, _ask("Rated voltage", "V", 10, 350)] = None
    """The highest continuous VDS."""
    gate_rating_v: Annotated[Figure, _ask("Highest VGS", "V", 1, 30, "gate_rating_v")] = None
    rated_a: Annotated[Figure, _ask("Rated current", "A", 0.01, 2000)] = None
    """The continuous drain current. Each FET's RMS current is held against it."""
    pulsed_a: Annotated[Figure, _ask("Pulsed current", "A", 0.01, 5000)] = None
    """The inductor's peak current is held against it."""
    family: Annotated[
        Literal["100", "200", "other"] | None,
        Ask(
            "Drain family",
            group=FET_GROUP,
            blank="another",
            choices={
                "100": "100 V, generation 5",
                "200": "200 V, generation 5",
                "other": "Another",
            },
        ),
    ] = None
    """EPC's drain model describes these two families. Another part gets no drain life."""
    package: Annotated[
        Package | None,
        Ask(
            "Package",
            group=FET_GROUP,
            blank="the listed part's",
            choices={name: name for name in ("LGA", "BGA", "QFN")},
        ),
    ] = None
    """With the size, it chooses the solder test that the life is scaled from."""
    length_mm: Annotated[Figure, _ask("Length", "mm", 0.2, 30)] = None
    width_mm: Annotated[Figure, _ask("Width", "mm", 0.2, 30)] = None
    rds_mohm: Annotated[Figure, _ask("RDS(on) at 25 °C", "mΩ", 0.05, 1e4)] = None
    """A listed part has its typical value."""
    rds_factor_100c: Annotated[Figure, _ask("Factor at 100 °C", "", 1, 3, _FACTORS[0])] = None
    """RDS(on) at this temperature over that at 25 °C."""
    rds_factor_125c: Annotated[Figure, _ask("Factor at 125 °C", "", 1, 4, _FACTORS[1])] = None
    rds_factor_150c: Annotated[Figure, _ask("Factor at 150 °C", "", 1, 5, _FACTORS[2])] = None
    qgs_nc: Annotated[Figure, _ask("QGS", "nC", 0.001, 100)] = None
    qgd_nc: Annotated[Figure, _ask("QGD", "nC", 0.001, 100)] = None
    qoss_nc: Annotated[Figure, _ask("QOSS", "nC", 0.01, 2000)] = None
    qoss_at_v: Annotated[Figure, _ask("QOSS is at", "V", 1, 350, blank="half the rating")] = None
    qoss_exponent: Annotated[Figure, _ask("QOSS exponent", "", 0.1, 1, "qoss_exponent")] = None
    """The output charge goes with this power of the voltage."""
    plateau_v: Annotated[Figure, _ask("Gate plateau", "V", 0.5, 6, "plateau_v")] = None
    vsd_v: Annotated[Figure, _ask("VSD", "V", 0.1, 15, "vsd_v")] = None
    """The reverse voltage with the gate off, at about half the rated current."""
    rg_ohm: Annotated[Figure, _ask("Internal RG", "Ω", 0.01, 50, "rg_ohm")] = None
    rth_jb_k_per_w: Annotated[Figure, _ask("RθJB", "K/W", 0.01, 200, "rth_jb_k_per_w")] = None
    """From one junction to the board. The list has it for few parts."""

    @classmethod
    def figures_of(cls, name: str, typed: Values) -> dict[str, Any]:
        part = transistor_named(name)
        own = {key: value for key, value in part._asdict().items() if key in FetInputs.model_fields}
        own |= dict(zip(_FACTORS, part.rds_factors, strict=True))
        return own | {"device": part.name, "device_source": part.source, "family": part.family}
