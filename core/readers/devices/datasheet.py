"""What a device file says."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from ...messages import InputError, Note, quoted
from ...models.networks import Terms
from ...quantities import Floats

MOST_TERMS = 20

SwitchType = Literal["igbt", "sic", "mosfet"]


class Setting(NamedTuple):
    """What a file's curves depend on, beside the operating point. A blank leaves the file's own."""

    gate_on_ohm: float | None = None
    gate_off_ohm: float | None = None
    variables: Mapping[str, float] = {}
    voltage_exponent: float = 1.0  # of the energy, beyond the voltages of a datasheet's curves
    energy_per_k: float = 0.0  # where those have one temperature only


# Takes the setting, and then what a `Characteristic` takes.
Curve = Callable[[Setting, Floats, Floats, Floats], Floats]


class Reach(NamedTuple):
    """How far some curves go."""

    current_a: float = math.inf
    voltage_v: float = math.inf
    lowest_c: float = -math.inf
    highest_c: float = math.inf


class Curves(NamedTuple):
    """A switch or a diode, as far as a file has it."""

    drop_v: Curve | None = None
    energy_j: Curve | None = None
    reverse_drop_v: Curve | None = None
    drop_reach: Reach = Reach()
    energy_reach: Reach = Reach()
    scaled_by: tuple[str, ...] = ()  # which of the setting's two coefficients the energy takes


class Variable(NamedTuple):
    """A value that a file leaves to its user."""

    name: str
    inputs: tuple[str, ...]  # the gate resistances that set it, if it is one
    default: float | None = None
    lowest: float | None = None
    highest: float | None = None

    def nearest(self, value: float) -> float:
        """Return the value, or the end of the range beyond which it lies."""
        value = value if self.lowest is None else max(value, self.lowest)
        return value if self.highest is None else min(value, self.highest)

    def covers(self, value: float) -> bool:
        is_low = self.lowest is not None and value < self.lowest
        return not is_low and (self.highest is None or value <= self.highest)

    def range_text(self) -> str:
        """Return the range as a clause to follow the name, or nothing if the file gives none."""
        unit = " Ω" if self.inputs else ""
        if self.lowest is not None and self.highest is not None:
            return f", from {self.lowest:g} to {self.highest:g}{unit}"
        if self.lowest is not None:
            return f", from {self.lowest:g}{unit}"
        return "" if self.highest is None else f", up to {self.highest:g}{unit}"


class RthMismatch(NamedTuple):
    """A chip whose Foster terms do not add up to the resistance that its file states."""

    chip: str
    total_k_per_w: float
    stated_k_per_w: float


@dataclass(frozen=True, eq=False)
class Datasheet:
    """A file's curves, and its other values under the names of the inputs that can replace them."""

    name: str
    values: dict[str, Any]
    notes: tuple[Note, ...]
    switch_type: SwitchType | None = None  # None for a diode alone
    curves: Mapping[str, Curves] = field(default_factory=dict)  # of the "switch" and the "diode"
    variables: tuple[Variable, ...] = ()
    is_discrete: bool = False
    has_sic_diode: bool = False
    is_one_die: bool = False  # Its switch and its diode are one element, with one network.
    sic_is_assumed: bool = False  # The file does not say what its MOSFET is made of.
    rth_mismatches: tuple[RthMismatch, ...] = ()
    rated_a: float | None = None


def positive_pairs(first: list[Any], second: list[Any], what: str, file_name: str) -> Terms:
    """Return the elements of a thermal network as numbers, or refuse them."""
    try:
        pairs = tuple((float(a), float(b)) for a, b in zip(first, second, strict=True))
    except (TypeError, ValueError, OverflowError):
        pairs = ()
    values = [value for pair in pairs for value in pair]
    if not 0 < len(pairs) <= MOST_TERMS or not all(
        math.isfinite(value) and 1e-12 <= value <= 1e12 for value in values
    ):
        raise InputError(
            f"In {quoted(file_name)}, {what} must be 1 to {MOST_TERMS} pairs of numbers above "
            "zero. Correct the file, or type the network."
        )
    return pairs


def foster_rows(terms: Terms) -> list[dict[str, float]]:
    return [{"r_k_per_w": r, "tau_s": tau} for r, tau in terms]


def gan_refusal(file_name: str) -> InputError:
    return InputError(
        f"{quoted(file_name)} describes a GaN transistor, to which the models of power modules do "
        "not apply. Use the GaN page, or `wearout gan`."
    )
