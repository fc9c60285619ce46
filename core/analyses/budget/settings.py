"""The inputs that an engineer controls. Each stands for one input of another analysis."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field

from ...fields import Ask, Form, Spec, specs
from ...judge.remedies import SMALLEST_SHARE
from ...quantities import HOURS_PER_YEAR, number

DESIGN_GROUP = "Design"
Setting = float | bool


@dataclass(frozen=True)
class Adjustment:
    """A usual design step, and how far the search for a remedy may go. All are assumed."""

    step: float
    least: float  # 0 for an amount that can be cut, but not done away with
    most: float
    relative: bool = False  # Then all three are factors on the present value.

    def step_at(self, value: float) -> float:
        return self.step * value if self.relative else self.step

    def ends_at(self, value: float) -> tuple[float, float]:
        if self.relative:
            return self.least * value, self.most * value
        return min(self.least or SMALLEST_SHARE * value, value), max(self.most, value)


def _ask(label: str, unit: str = "", step: float | None = None, flag: str = "") -> Ask:
    return Ask(label, unit, DESIGN_GROUP, blank="the mission's", step=step, flag=flag)


def _within(low: float, high: float, description: str) -> Any:
    return Field(ge=low, le=high, description=description)


_TENTH = Adjustment(0.1, SMALLEST_SHARE, 2, relative=True)


class Levers(Form):
    """Each replaces the value that the mission came with."""

    vgs_v: Annotated[
        float | None,
        _within(-30, 30, "The gate's on-voltage. Its overshoot rides on it."),
        _ask("Gate drive", "V", 0.1, "vgs"),
        Adjustment(0.1, 4, 6),
    ] = None
    gate_overshoot_v: Annotated[
        float | None,
        _within(0, 60, "The gate's peak less its drive level."),
        _ask("Gate overshoot", "V", 0.1),
        Adjustment(0.1, 0, 3),
    ] = None
    vds_v: Annotated[
        float | None,
        _within(0, 2000, "The drain's off-voltage. Its overshoot rides on it."),
        _ask("Bus voltage", "V", 5, "vds"),
        Adjustment(0.05, 0.5, 1.2, relative=True),
    ] = None
    drain_overshoot_v: Annotated[
        float | None,
        _within(0, 2000, "The drain's peak less the bus voltage."),
        _ask("Drain overshoot", "V", 5),
        Adjustment(5, 0, 100),
    ] = None
    current_a: Annotated[
        float | None,
        _within(0, 1e4, "The RMS current through one terminal."),
        _ask("Current", "A", 5),
        _TENTH,
    ] = None
    vdd_v: Annotated[
        float | None,
        _within(0, 30, "The logic supply of the laser driver."),
        _ask("Driver supply", "V", 0.1, "vdd"),
        Adjustment(0.1, 3, 5.5),
    ] = None
    temperature_c: Annotated[
        float | None,
        _within(
            -200, 400, "It acts on gate, drain and current. The solder has its own temperatures."
        ),
        _ask("GaN junction temperature", "°C", 5, "temperature"),
        Adjustment(5, 25, 150),
    ] = None
    delta_t_k: Annotated[
        float | None,
        _within(0, 400, "The solder's swing, before self-heating."),
        _ask("Solder swing", "K", 5, "delta-t"),
        Adjustment(5, 0, 200),
    ] = None
    t_max_c: Annotated[
        float | None,
        _within(-100, 300, "The solder's peak temperature, before self-heating."),
        _ask("Solder peak temperature", "°C", 5, "t-max"),
        Adjustment(5, 20, 150),
    ] = None
    self_heating_k: Annotated[
        float | None,
        _within(0, 400, "It adds to the solder's swing and peak."),
        _ask("Self-heating", "K", 5, "self-heating"),
        Adjustment(5, 0, 150),
    ] = None
    cycles_per_day: Annotated[
        float | None,
        _within(1e-4, 1e7, "How often the solder goes through its swing."),
        _ask("Solder cycles a day", "", 1),
        _TENTH,
    ] = None
    underfill: Annotated[bool | None, _ask("Underfill")] = None
    """It gave the EPC2218A at least 4.8 times the life."""
    coolant_c: Annotated[
        float | None,
        _within(-60, 200, "The temperature of the module's coolant."),
        _ask("Coolant temperature", "°C", 5),
        Adjustment(5, 20, 100),
    ] = None
    switching_khz: Annotated[
        float | None,
        _within(0, 1000, "The inverter's switching frequency."),
        _ask("Switching frequency", "kHz", 1),
        _TENTH,
    ] = None
    parallel_modules: Annotated[
        int | None,
        _within(1, 1000, "They share the current. The parts in a unit grow with them."),
        _ask("Modules in parallel"),
        Adjustment(1, 1, 4),
    ] = None
    cold_starts_per_year: Annotated[
        float | None,
        _within(0, 1e5, "Each is a cycle of the module from cold to its hottest."),
        _ask("Cold starts a year", "", 50),
        _TENTH,
    ] = None
    hours_per_year: Annotated[
        float | None,
        _within(
            0.01, HOURS_PER_YEAR, "They set the chip's wear. Board solder goes by the calendar."
        ),
        _ask("Hours of use a year", "h", 500),
        _TENTH,
    ] = None


LEVERS = specs(Levers)


def adjustment_of(spec: Spec) -> Adjustment | None:
    """Return how a lever moves. A switch does not."""
    return next((item for item in spec.info.metadata if isinstance(item, Adjustment)), None)


def within_bounds(name: str, value: float) -> float:
    low, high = LEVERS[name].bounds
    assert low is not None and high is not None
    held = min(max(value, low), high)
    return round(held) if LEVERS[name].kind == "integer" else held


def setting_text(name: str, value: Setting) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{number(value)} {LEVERS[name].ask.unit}".strip()
