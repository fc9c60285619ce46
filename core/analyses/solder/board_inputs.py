"""The inputs that describe a part on a board: the test behind its life, and how it differs."""

from typing import Annotated, Any

from pydantic import Field, ValidationInfo, field_validator

from ...fields import Ask, Values, When
from ...models.board_solder.norris_landzberg import LAWS
from ...models.board_solder.references import REFERENCES, Package
from ...models.board_solder.stiffness import Copper
from ...models.board_solder.underfill import MATERIALS, TESTED_MATERIAL
from ...parts import transistor_named
from ...parts.transistors import solder_test, tested_part
from ..listed import ListedPart
from .mission_inputs import BOARD, CyclesPerDay, Temperature

PART_GROUP = "Part"
OWN_GROUP = "Your test"
BOARD_GROUP = "Board"
DIE_GROUP = "Die and corner bump"
MODEL_GROUP = "Model"
MECHANICAL_GROUP = "Pressure and bending"

OWN = "own"
_EPC_PART = (*BOARD, When("reference", (OWN,), unless=True))
_OWN = (*BOARD, When("reference", (OWN,)))
_UNDERFILL = (*BOARD, When("underfill", (True,)))
_OWN_MATERIAL = (*_UNDERFILL, When("underfill_material", (OWN,)))
_DIE = (*BOARD, When("scale_die", (True,)))

_COPPER = {"1": "1 oz", "2": "2 oz"}
_NAMES = {
    "model": {name: law.title for name, law in LAWS.items()},
    "reference": {name: test.title for name, test in REFERENCES.items()} | {OWN: "Your own test"},
    "underfill_material": {name: m.title for name, m in MATERIALS.items()} | {OWN: "Another"},
}

BOARD_RANGE_MM = (0.4, 6.0)
Thickness = Annotated[float, Field(ge=BOARD_RANGE_MM[0], le=BOARD_RANGE_MM[1])]
Side = Annotated[
    float, Field(ge=0.2, le=30, description="Take it from the part's outline drawing.")
]
Bump = Annotated[float, Field(ge=0.01, le=30, description="The length of the bump at the corner.")]


class BoardInputs(ListedPart):
    """The defaults of the own test, the own underfill and the dies are illustrative."""

    device: Annotated[
        str | None, Field(max_length=200), Ask("Part number", "", PART_GROUP, BOARD, blank="none")
    ] = None
    """A listed GaN part, in any letter case. It gives the size and the test to scale from."""
    reference: Annotated[str, Ask("Tested part", "", PART_GROUP, BOARD, _NAMES["reference"])] = (
        "epc2218a"
    )
    """The temperature-cycling test from which the life is scaled."""
    untested_package: Annotated[
        bool, Ask("No test covers my package", "", DIE_GROUP, _EPC_PART)
    ] = False
    """It is a BGA, or larger than any tested part of its kind. That is a doubt."""
    underfill: Annotated[bool, Ask("Underfill", "", PART_GROUP, BOARD)] = False
    """It gave the EPC2218A at least 4.8 times the life."""
    underfill_material: Annotated[
        str, Ask("Underfill material", "", PART_GROUP, _UNDERFILL, _NAMES["underfill_material"])
    ] = TESTED_MATERIAL
    """A material that breaks EPC's rules is credited with no gain."""
    underfill_tg_c: Annotated[
        Temperature, Ask("Glass transition Tg", "°C", PART_GROUP, _OWN_MATERIAL, step=5)
    ] = 140.0
    """It must lie above the mission's peak temperature."""
    underfill_cte_ppm_per_k: Annotated[
        float, Ask("Expansion CTE", "ppm/K", PART_GROUP, _OWN_MATERIAL, ge=0, le=500)
    ] = 25.0
    """Give the value below Tg. EPC asks for 16 to 32."""
    underfill_modulus_gpa: Annotated[
        float, Ask("Modulus", "GPa", PART_GROUP, _OWN_MATERIAL, ge=0, le=100)
    ] = 9.0
    """Storage modulus at 25 °C. EPC asks for 6 to 13."""

    own_delta_t_k: Annotated[
        float, Ask("Test swing", "K", OWN_GROUP, _OWN, step=5, ge=1, le=400)
    ] = 165.0
    """The swing at which the life is known."""
    own_t_max_c: Annotated[
        Temperature, Ask("Test peak temperature", "°C", OWN_GROUP, _OWN, step=5)
    ] = 125.0
    """The peak temperature at which the life is known."""
    own_cycles_per_day: Annotated[CyclesPerDay, Ask("Test cycles a day", "", OWN_GROUP, _OWN)] = (
        36.0
    )
    """How fast the test cycled."""
    own_life_cycles: Annotated[
        float, Ask("Test life", "cycles", OWN_GROUP, _OWN, step=100, ge=1, le=1e15)
    ] = 1000.0
    """The life at that condition."""
    own_failure_probability: Annotated[
        float | None,
        Ask("Failed by then", "%", OWN_GROUP, _OWN, blank="it is the mean life", ge=1e-9, le=0.99),
    ] = None
    """The Weibull scale is the life to 63.2 % failures."""
    own_weibull_shape: Annotated[
        float, Ask("Test Weibull shape", "", OWN_GROUP, _OWN, step=0.5, ge=0.2, le=100)
    ] = 4.0
    """The scatter of the test. EPC's lie from 4.1 to 7."""
    own_swing_exponent: Annotated[
        float | None,
        Ask("Swing exponent", "", OWN_GROUP, _OWN, blank="the model's", step=0.1, ge=0.1, le=20),
    ] = None
    """β in N ∝ ΔT^−β, if you have fitted it."""
    own_activation_ev: Annotated[
        float | None,
        Ask("Activation energy", "eV", OWN_GROUP, _OWN, blank="the model's", step=0.01, ge=0, le=3),
    ] = None
    """Ea in N ∝ exp(Ea/(k·Tmax)), if you have fitted it."""
    own_lower_bound: Annotated[bool, Ask("The test life is a lower bound", "", OWN_GROUP, _OWN)] = (
        False
    )
    """The test ended before parts failed."""
    own_underfilled: Annotated[
        bool, Ask("The tested parts were underfilled", "", OWN_GROUP, _OWN)
    ] = False
    """Then the test life holds the gain of underfill already."""
    own_package: Annotated[
        Package, Ask("Package", "", OWN_GROUP, _OWN, {"chip-scale": "Chip-scale", "qfn": "QFN"})
    ] = "chip-scale"
    """It decides which of EPC's other findings carry over."""

    board_mm: Annotated[
        float | None,
        Ask(
            "Board thickness",
            "mm",
            BOARD_GROUP,
            BOARD,
            blank="as tested",
            step=0.2,
            ge=BOARD_RANGE_MM[0],
            le=BOARD_RANGE_MM[1],
        ),
    ] = None
    """A thinner board is more compliant, which spares the joint."""
    copper_oz: Annotated[
        Copper | None, Ask("Copper", "", BOARD_GROUP, BOARD, _COPPER, "as tested")
    ] = None
    """The weight on each of two layers. The model does not cover more layers."""
    own_board_mm: Annotated[
        Thickness, Ask("Test board thickness", "mm", BOARD_GROUP, _OWN, step=0.2)
    ] = 1.6
    """The board of your own test."""
    own_copper_oz: Annotated[Copper, Ask("Test board copper", "", BOARD_GROUP, _OWN, _COPPER)] = "1"
    """The board of your own test."""

    scale_die: Annotated[bool, Ask("My part is not the tested one", "", DIE_GROUP, BOARD)] = False
    """Scale the life by die size and corner bump. Describe both parts."""
    die_length_mm: Annotated[Side, Ask("Your die length", "mm", DIE_GROUP, _DIE, step=0.1)] = 3.5
    die_width_mm: Annotated[Side, Ask("Your die width", "mm", DIE_GROUP, _DIE, step=0.1)] = 2.0
    bump_mm: Annotated[Bump, Ask("Your corner bump", "mm", DIE_GROUP, _DIE, step=0.1)] = 0.5
    tested_die_length_mm: Annotated[
        Side, Ask("Tested die length", "mm", DIE_GROUP, _DIE, step=0.1)
    ] = 3.5
    tested_die_width_mm: Annotated[
        Side, Ask("Tested die width", "mm", DIE_GROUP, _DIE, step=0.1)
    ] = 2.0
    tested_bump_mm: Annotated[Bump, Ask("Tested corner bump", "mm", DIE_GROUP, _DIE, step=0.1)] = (
        0.5
    )

    model: Annotated[str, Ask("Model", "", MODEL_GROUP, BOARD, _NAMES["model"])] = "epc-projection"
    """How the life is scaled from the test to the mission."""
    held_t_max_c: Annotated[
        float | None,
        Ask(
            "Worst-case peak temperature",
            "°C",
            MODEL_GROUP,
            BOARD,
            blank="each cycle's own",
            step=5,
            flag="hold-t-max",
            ge=-60,
            le=180,
        ),
    ] = None
    """A worst case: count every cycle as at least this hot. The report's figure 4-3 takes 125
    °C."""

    backside_pressure_psi: Annotated[
        float | None,
        Ask(
            "Backside pressure",
            "psi",
            MECHANICAL_GROUP,
            BOARD,
            blank="not checked",
            step=10,
            ge=0,
            le=1e5,
        ),
    ] = None
    """Force of a heat sink over die area. 1 N/mm² is 145 psi."""
    bending_mm: Annotated[
        float | None,
        Ask(
            "Board bending",
            "mm",
            MECHANICAL_GROUP,
            BOARD,
            blank="not checked",
            step=0.5,
            ge=0,
            le=100,
        ),
    ] = None
    """The board's deflection over a span of 90 to 100 mm."""
    tj_rating_c: Annotated[
        float,
        Ask("Rated junction temperature", "°C", MECHANICAL_GROUP, _EPC_PART, step=5, ge=50, le=400),
    ] = 150.0
    """Take it from the datasheet. The joint is no hotter than the chip."""

    @classmethod
    def figures_of(cls, name: str, typed: Values) -> dict[str, Any]:
        part = transistor_named(name)
        test, is_covered = solder_test(part.name, part.package, (part.length_mm, part.width_mm))
        tested = tested_part(test)
        return {
            "device": part.name,
            "device_source": part.source,
            "reference": test,
            "untested_package": not is_covered,
            "die_length_mm": part.length_mm,
            "die_width_mm": part.width_mm,
            "tested_die_length_mm": tested.length_mm,
            "tested_die_width_mm": tested.width_mm,
        }

    @field_validator(*_NAMES)
    @classmethod
    def _known(cls, name: str, info: ValidationInfo) -> str:
        if name not in (names := _NAMES[str(info.field_name)]):
            raise ValueError(f"should be one of {', '.join(names)}")
        return name
