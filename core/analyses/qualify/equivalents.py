"""Each test: its conditions, and the length at which it equals the mission."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from ...lazy import cached_property
from ...mission.exposure import Tally
from ...models import qualification as laws
from ...quantities import Floats
from .inputs import HAST_HOURS, Inputs
from .mission import Mission

TITLES = "HTRB", "HTGB", "TC", "IOL", "H3TRB", "HAST", "PCsec", "PCmin"
HOT_TESTS = "htrb", "htgb"
_TC_EXPONENT = 4.0  # AEC-Q101's example
_AEC_PARTS, _AQG_PARTS = 3 * 77, 6


class Constant(NamedTuple):
    """The constant of a test's acceleration law, and the length that each value of it asks for."""

    name: str
    unit: str
    value: float
    span: tuple[float, float]
    length: Callable[[float], float]

    def text(self, value: float) -> str:
        return f"{self.name} = {value:.3g} {self.unit}".strip()


@dataclass(frozen=True, eq=False)
class Equivalent:
    """A test that equals the mission. One of AEC-Q101 has a `standard` and a `constant`."""

    title: str
    unit: str
    required: float
    conditions: Mapping[str, float]  # with units in their names
    words: str  # the same, for people
    unit_s: float  # how long an hour or a cycle takes on the bench
    standard: float | None = None
    constant: Constant | None = None
    is_milder: bool = False  # than some of the mission
    usual_parts: int = _AEC_PARTS
    usual_shape: float = 1.0
    by_chip: Mapping[str, float] = field(default_factory=dict)

    @property
    def length_input(self) -> str:
        """The name of the input that holds the length of a test of the standard."""
        return f"{self.title.lower()}_{'hours' if self.unit == 'h' else 'cycles'}"

    @property
    def margin(self) -> float:
        return (self.standard or 0) / self.required if self.required else np.inf

    @cached_property
    def sweep(self) -> tuple[Floats, Floats]:
        """Values of the constant over the standard's span, and the length that each asks for."""
        assert self.constant
        values = np.union1d(np.linspace(*self.constant.span, 161), self.constant.value)
        return values, np.array([self.constant.length(value) for value in values])

    @property
    def break_even(self) -> float | None:
        """The nearest value of the constant at which the standard's test equals the mission."""
        if not (self.constant and self.standard and self.required):
            return None
        values, lengths = self.sweep
        excess = np.log(np.maximum(lengths, 1e-300) / self.standard)
        at = np.flatnonzero((excess[:-1] > 0) != (excess[1:] > 0))
        found = values[at] - excess[at] * np.diff(values)[at] / np.diff(excess)[at]
        return float(found[np.abs(found - self.constant.value).argmin()]) if at.size else None


def equivalents(inputs: Inputs, mission: Mission) -> dict[str, Equivalent]:
    """Return the tests whose stress the mission gives, by their names in lower case."""
    kinds = _hot, _cycled, _humid, _power_cycled
    return {test.title.lower(): test for kind in kinds for test in kind(inputs, mission)}


def _hottest_chip(chips: list[Tally], test_c: float, ea_ev: float) -> float:
    return max(laws.equal_hours(*hours, test_c, ea_ev) for hours in chips)


def _highest(*tallies: Tally) -> float:
    return max(float(level[amount > 0].max()) for amount, level in tallies)


def _hot(inputs: Inputs, mission: Mission) -> Iterator[Equivalent]:
    for title, bias, test_c, hours, ea_ev in (
        ("HTRB", "blocking", inputs.htrb_c, inputs.htrb_hours, inputs.htrb_ea_ev),
        ("HTGB", "gate biased", inputs.htgb_c, inputs.htgb_hours, inputs.htgb_ea_ev),
    ):
        if mission.hours:
            length = partial(_hottest_chip, mission.hours, test_c)
            yield Equivalent(
                title,
                "h",
                length(ea_ev),
                {"temperature_c": test_c, "ea_ev": ea_ev},
                f"{test_c:g} °C, {bias}",
                3600,
                hours,
                Constant("Ea", "eV", ea_ev, laws.EA_RANGE_EV, length),
                is_milder=test_c < _highest(*mission.hours),
            )


def _cycled(inputs: Inputs, mission: Mission) -> Iterator[Equivalent]:
    tc_k, iol_min = inputs.tc_max_c - inputs.tc_min_c, inputs.iol_on_min + inputs.iol_off_min
    tc_words = f"{inputs.tc_min_c:g} to {inputs.tc_max_c:g} °C".replace("-", "−")
    iol_words = (
        f"{inputs.iol_swing_k:g} K, {inputs.iol_on_min:g} min on and {inputs.iol_off_min:g} off"
    )
    tc_m = inputs.tc_exponent or mission.exposure.solder_exponent or _TC_EXPONENT
    iol_cycles = inputs.iol_cycles or laws.iol_cycles(inputs.iol_swing_k, iol_min)
    for title, words, test_k, minutes, cycles, m in (
        ("TC", tc_words, tc_k, inputs.tc_cycle_min, inputs.tc_cycles, tc_m),
        ("IOL", iol_words, inputs.iol_swing_k, iol_min, iol_cycles, inputs.iol_exponent),
    ):
        if (swings := mission.swings(of_junction=title == "IOL")).amount.any():
            length = partial(laws.equal_cycles, *swings, test_k)
            yield Equivalent(
                title,
                "cycles",
                length(m),
                {"swing_k": test_k, "exponent": m},
                words,
                60 * minutes,
                cycles,
                Constant("m", "", m, laws.EXPONENT_RANGE, length),
                is_milder=test_k < _highest(swings),
            )


def _humid(inputs: Inputs, mission: Mission) -> Iterator[Equivalent]:
    ea_ev, p = inputs.humidity_ea_ev, inputs.humidity_exponent
    for title, test_c, test_rh, standard in (
        ("H3TRB", inputs.h3trb_c, inputs.h3trb_rh, inputs.h3trb_hours),
        ("HAST", inputs.hast_c, inputs.hast_rh, inputs.hast_hours or HAST_HOURS[inputs.hast_c]),
    ):
        if mission.humid:
            hours, use_c, use_rh = np.array(mission.humid).T
            law = partial(laws.equal_humid_hours, hours, use_c, use_rh, test_c, test_rh)
            length = partial(law, exponent=p)
            yield Equivalent(
                title,
                "h",
                length(ea_ev),
                {
                    "temperature_c": test_c,
                    "humidity_percent": test_rh,
                    "ea_ev": ea_ev,
                    "exponent": p,
                },
                f"{test_c:g} °C, {test_rh:g} % RH, blocking",
                3600,
                standard,
                Constant("Ea", "eV", ea_ev, laws.EA_RANGE_EV, length),
            )


def _power_cycled(inputs: Inputs, mission: Mission) -> Iterator[Equivalent]:
    """Each chip would be cycled at the test's conditions, so the one that needs most decides."""
    for title in ("PCsec", "PCmin") if mission.exposure.chips else ():
        swing_k, tj_max_c, on_s, off_s = (
            getattr(inputs, f"{title.lower()}_{name}")
            for name in ("swing_k", "tj_max_c", "on_s", "off_s")
        )
        by_chip = {
            name: wear.equivalent_cycles((swing_k, tj_max_c, on_s), mission.years)
            for name, wear in mission.exposure.chips.items()
        }
        chip = max(by_chip, key=by_chip.__getitem__)
        yield Equivalent(
            title,
            "cycles",
            max(by_chip[chip], 1.0),  # A lab cannot run less than one cycle.
            {"swing_k": swing_k, "tj_max_c": tj_max_c, "t_on_s": on_s},
            f"{swing_k:g} K up to {tj_max_c:g} °C, {on_s:g} s on and {off_s:g} off",
            on_s + off_s,
            usual_parts=_AQG_PARTS,
            usual_shape=mission.exposure.chips[chip].life.weibull_shape,
            by_chip=by_chip,
        )
