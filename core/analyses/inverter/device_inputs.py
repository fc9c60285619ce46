"""The datasheet values of the module. Each one is typed, or else from its files."""

from typing import Annotated, Any, Literal

from pydantic import Field

from ...fields import Ask, Form, When
from ...mission.history import FosterTerm
from ...readers.devices.datasheet import MOST_TERMS, foster_rows

PART_GROUP = "Kind of part"
GATE_GROUP = "Gate drive"
FURTHER_GROUP = "Further devices and variables"
RATING_GROUP = "Ratings and test conditions"
SWITCH_GROUP = "Switch"
DIODE_GROUP = "Diode"
NETWORK_GROUP = "Junction to case"

RATINGS = ("rated_voltage_v", "tj_rating_c")
CONDITIONS = ("hot_c", "test_current_a", "test_voltage_v")
SWITCH_TYPES = {"igbt": "IGBT", "sic": "SiC MOSFET", "mosfet": "Silicon MOSFET"}

# Made up, in the manner of a 1200 V, 300 A silicon half bridge. It is no real part.
ILLUSTRATIVE: dict[str, Any] = {
    "rated_voltage_v": 1200.0,
    "tj_rating_c": 175.0,
    "hot_c": 125.0,
    "test_current_a": 300.0,
    "test_voltage_v": 600.0,
    "switch_threshold_cold_v": 0.9,
    "switch_threshold_hot_v": 0.8,
    "switch_resistance_cold_mohm": 3.0,
    "switch_resistance_hot_mohm": 4.2,
    "switch_energy_mj": 62.0,
    "switch_current_exponent": 1.0,
    "switch_case_r_k_per_w": 0.035,
    "switch_foster": foster_rows(((0.006, 0.001), (0.024, 0.015), (0.045, 0.05), (0.015, 0.15))),
    "diode_threshold_cold_v": 1.1,
    "diode_threshold_hot_v": 0.85,
    "diode_resistance_cold_mohm": 2.2,
    "diode_resistance_hot_mohm": 2.8,
    "diode_energy_mj": 22.0,
    "diode_current_exponent": 0.6,
    "diode_case_r_k_per_w": 0.06,
    "diode_foster": foster_rows(((0.01, 0.001), (0.04, 0.015), (0.08, 0.05), (0.03, 0.15))),
}
# The same for a 1200 V, 300 A SiC half bridge, whose diode is the MOSFET's body diode.
ILLUSTRATIVE_SIC: dict[str, Any] = {
    **{name: ILLUSTRATIVE[name] for name in (*RATINGS, *CONDITIONS)},
    "switch_threshold_cold_v": 0.0,
    "switch_threshold_hot_v": 0.0,
    "switch_resistance_cold_mohm": 4.5,
    "switch_resistance_hot_mohm": 6.5,
    "switch_energy_mj": 11.0,
    "switch_current_exponent": 1.1,
    "switch_case_r_k_per_w": 0.04,
    "switch_foster": foster_rows(((0.01, 0.001), (0.035, 0.012), (0.06, 0.05), (0.015, 0.15))),
    "diode_threshold_cold_v": 3.4,
    "diode_threshold_hot_v": 3.0,
    "diode_resistance_cold_mohm": 7.0,
    "diode_resistance_hot_mohm": 7.5,
    "diode_energy_mj": 0.8,
    "diode_current_exponent": 0.6,
}
# Datasheets seldom give these. They are usual for silicon IGBTs and their diodes.
ASSUMED: dict[str, float] = {
    "switch_voltage_exponent": 1.3,
    "switch_energy_per_k": 0.003,
    "diode_voltage_exponent": 0.6,
    "diode_energy_per_k": 0.005,
    "case_tau_s": 1.0,
}
ASSUMED_FOR_MOSFETS = ASSUMED | {"switch_energy_per_k": 0.001}

_OF_A_CHIP = {
    "threshold_cold_v": ("Threshold at 25 °C", "V", 0.05),
    "threshold_hot_v": ("Threshold when hot", "V", 0.05),
    "resistance_cold_mohm": ("Slope resistance at 25 °C", "mΩ", 0.1),
    "resistance_hot_mohm": ("Slope resistance when hot", "mΩ", 0.1),
    "energy_mj": ("Switching energy", "mJ", 1),
    "current_exponent": ("Energy's current exponent", "", 0.05),
    "voltage_exponent": ("Energy's voltage exponent", "", 0.05),
    "energy_per_k": ("Energy's temperature coefficient", "1/K", 0.001),
    "case_r_k_per_w": ("Case to heat sink", "K/W", 0.005),
}


def _ask(name: str, label: str, unit: str, step: float, group: str = RATING_GROUP) -> Ask:
    blank = f"the file's, else {ASSUMED[name]:g}" if name in ASSUMED else ""
    blank = blank or f"the file's; without a file {ILLUSTRATIVE[name]:g}"
    return Ask(label, unit, group, blank=blank, step=step)


def _chip(name: str) -> Ask:
    chip, _, value = name.partition("_")
    label, unit, step = _OF_A_CHIP[value]
    if value == "case_r_k_per_w":  # The page may show these two side by side, outside their groups.
        label = f"{chip.capitalize()}'s {label.lower()}"
    return _ask(name, label, unit, step, SWITCH_GROUP if chip == "switch" else DIODE_GROUP)


class ZthPoint(Form):
    """A point on a datasheet's curve of transient thermal impedance."""

    time_s: Annotated[float, Ask("Time", "s", ge=1e-7, le=1e4)]
    zth_k_per_w: Annotated[float, Ask("Zth", "K/W", ge=1e-6, le=1000)]


_LINE = "It describes the straight line V0 + r·I through the output curve."
Threshold = Annotated[float | None, Field(ge=0, le=10, description=_LINE)]
Resistance = Annotated[float | None, Field(ge=0, le=1e4, description=_LINE)]
Energy = Annotated[
    float | None,
    Field(ge=0, le=1e5, description="Eon + Eoff, or the diode's Err: hot, at the test values."),
]
Exponent = Annotated[
    float | None, Field(ge=0.1, le=3, description="The switching energy goes with this power.")
]
PerKelvin = Annotated[
    float | None,
    Field(ge=0, le=0.01, description="The share of the hot energy that each kelvin adds."),
]
Interface = Annotated[
    float | None, Field(ge=1e-5, le=100, description="Rth(c-s) of this one chip, not the module's.")
]
Terms = Annotated[
    tuple[FosterTerm, ...],
    Field(
        max_length=MOST_TERMS,
        description="If you leave it empty, the file's terms apply, or else illustrative ones.",
    ),
]
Points = Annotated[
    tuple[ZthPoint, ...],
    Field(
        max_length=200, description="Give at least four, up to where the curve has levelled off."
    ),
]
_TERMS = (When("network_form", ("foster",)),)
_POINTS = (When("network_form", ("zth",)),)


GateOhm = Annotated[
    float | None,
    Field(ge=0, le=1000, description="The external one, on which a file's energies depend."),
]


class PartValues(Form):
    """What the files of one device lack."""

    part: Annotated[str, Field(min_length=1, max_length=200), Ask("Part number")]
    rated_voltage_v: Annotated[float | None, Ask("Rated voltage", "V", ge=100, le=1e4)] = None
    tj_rating_c: Annotated[float | None, Ask("Highest Tj", "°C", ge=50, le=300)] = None
    switch_case_r_k_per_w: Annotated[Interface, Ask("Switch's case to sink", "K/W")] = None
    diode_case_r_k_per_w: Annotated[Interface, Ask("Diode's case to sink", "K/W")] = None
    gate_on_ohm: Annotated[GateOhm, Ask("Rg,on", "Ω")] = None
    gate_off_ohm: Annotated[GateOhm, Ask("Rg,off", "Ω")] = None


class VariableValue(Form):
    """The value of a variable in the formulas of a PLECS file."""

    name: Annotated[str, Field(min_length=1, max_length=200), Ask("Variable")]
    value: Annotated[float, Ask("Value", ge=-1e12, le=1e12)]


class DeviceInputs(Form):
    """One switch and its diode."""

    switch_type: Annotated[
        Literal["igbt", "sic", "mosfet"] | None,
        Ask("Switch type", group=PART_GROUP, choices=SWITCH_TYPES, blank="the file's, else IGBT"),
    ] = None
    """A MOSFET conducts in reverse. SiC also sets the lifetime model's factor."""
    package: Annotated[
        Literal["module", "discrete"] | None,
        Ask(
            "Package",
            group=PART_GROUP,
            choices={"module": "Module", "discrete": "Discrete"},
            blank="by the file, else a module",
        ),
    ] = None
    """The published lifetime models describe modules only."""
    gate_on_ohm: Annotated[
        GateOhm, Ask("Turn-on gate resistance", "Ω", GATE_GROUP, blank="the file's", step=0.5)
    ] = None
    gate_off_ohm: Annotated[
        GateOhm, Ask("Turn-off gate resistance", "Ω", GATE_GROUP, blank="the file's", step=0.5)
    ] = None
    part_values: Annotated[
        tuple[PartValues, ...],
        Field(max_length=20),
        Ask("Values by part number", group=FURTHER_GROUP),
    ] = ()
    """The other typed values describe the first device only. Give those of inner, clamp and
    compared devices here, by their part numbers."""
    device_variable: Annotated[
        tuple[VariableValue, ...], Field(max_length=20), Ask("Variables", group=FURTHER_GROUP)
    ] = ()
    """Variables of a PLECS file, other than gate resistors."""

    rated_voltage_v: Annotated[
        float | None, Field(ge=100, le=1e4), _ask("rated_voltage_v", "Rated voltage", "V", 100)
    ] = None
    """The blocking voltage."""
    tj_rating_c: Annotated[
        float | None,
        Field(ge=50, le=300),
        _ask("tj_rating_c", "Highest junction temperature", "°C", 5),
    ] = None
    """No life is given for a mission that goes above it."""
    hot_c: Annotated[
        float | None, Field(ge=50, le=250), _ask("hot_c", "Hot test temperature", "°C", 25)
    ] = None
    """The temperature of the datasheet's hot values."""
    test_current_a: Annotated[
        float | None, Field(ge=0.1, le=1e4), _ask("test_current_a", "Test current", "A", 25)
    ] = None
    """The datasheet gives the switching energies at this value."""
    test_voltage_v: Annotated[
        float | None, Field(ge=10, le=1e4), _ask("test_voltage_v", "Test voltage", "V", 50)
    ] = None
    """The datasheet gives the switching energies at this value."""
    case_tau_s: Annotated[
        float | None,
        Ask("Time constant of the case", "s", RATING_GROUP, blank="1", step=0.5, ge=1e-3, le=100),
    ] = None
    """How fast the case follows its chip. Assumed."""

    switch_threshold_cold_v: Annotated[Threshold, _chip("switch_threshold_cold_v")] = None
    switch_threshold_hot_v: Annotated[Threshold, _chip("switch_threshold_hot_v")] = None
    switch_resistance_cold_mohm: Annotated[Resistance, _chip("switch_resistance_cold_mohm")] = None
    switch_resistance_hot_mohm: Annotated[Resistance, _chip("switch_resistance_hot_mohm")] = None
    switch_energy_mj: Annotated[Energy, _chip("switch_energy_mj")] = None
    switch_current_exponent: Annotated[Exponent, _chip("switch_current_exponent")] = None
    switch_voltage_exponent: Annotated[Exponent, _chip("switch_voltage_exponent")] = None
    switch_energy_per_k: Annotated[PerKelvin, _chip("switch_energy_per_k")] = None
    switch_case_r_k_per_w: Annotated[Interface, _chip("switch_case_r_k_per_w")] = None

    diode_threshold_cold_v: Annotated[Threshold, _chip("diode_threshold_cold_v")] = None
    diode_threshold_hot_v: Annotated[Threshold, _chip("diode_threshold_hot_v")] = None
    diode_resistance_cold_mohm: Annotated[Resistance, _chip("diode_resistance_cold_mohm")] = None
    diode_resistance_hot_mohm: Annotated[Resistance, _chip("diode_resistance_hot_mohm")] = None
    diode_energy_mj: Annotated[Energy, _chip("diode_energy_mj")] = None
    diode_current_exponent: Annotated[Exponent, _chip("diode_current_exponent")] = None
    diode_voltage_exponent: Annotated[Exponent, _chip("diode_voltage_exponent")] = None
    diode_energy_per_k: Annotated[PerKelvin, _chip("diode_energy_per_k")] = None
    diode_case_r_k_per_w: Annotated[Interface, _chip("diode_case_r_k_per_w")] = None

    network_form: Annotated[
        Literal["foster", "zth"],
        Ask(
            "Network given as",
            group=NETWORK_GROUP,
            choices={"foster": "Foster terms", "zth": "Points off the Zth curve"},
        ),
    ] = "foster"
    """Type the datasheet's terms, or have them fitted to its curve."""
    switch_foster: Annotated[Terms, Ask("Switch's terms", group=NETWORK_GROUP, when=_TERMS)] = ()
    diode_foster: Annotated[Terms, Ask("Diode's terms", group=NETWORK_GROUP, when=_TERMS)] = ()
    switch_zth: Annotated[Points, Ask("Switch's points", group=NETWORK_GROUP, when=_POINTS)] = ()
    diode_zth: Annotated[Points, Ask("Diode's points", group=NETWORK_GROUP, when=_POINTS)] = ()
