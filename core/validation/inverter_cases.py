"""Inverters that others have computed: from vendors' tables, in IPOSIM and in SIMBA.

The curves here are the few values of each device that its case passes through.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache, partial

import numpy as np

from ..analyses.inverter.device_inputs import ASSUMED
from ..mission.inverter.circuit import Chip, Inverter, OperatingPoints
from ..mission.inverter.run import Heated, run_through
from ..models.losses import Characteristic, Losses, conduction_line, energy_law, lookup
from ..models.topologies import CHIP_TITLES, TOPOLOGIES
from .check import Check

Rows = Sequence[Sequence[float]]  # over current, at 125 °C and perhaps at 150 °C

_check = partial(Check, "Inverter")
_NO_CASE, _NO_NETWORK = (1e-9, 1.0), ((1e-9, 1.0),)
_BRIDGE = TOPOLOGIES["two-level"]


def _curve(current_a: Sequence[float], rows: Rows, mj_at_v: float = 0) -> Characteristic:
    """Return volts, or with `mj_at_v` an energy that is in proportion to the voltage."""
    axes, values = (np.array([125.0, 150][: len(rows)]), np.array(current_a)), np.array(rows)
    return lambda i, v, t: lookup(axes, values, t, i) * (v / mj_at_v / 1e3 if mj_at_v else 1)


def _heated(inverter: Inverter, *point: float) -> dict[str, Heated]:
    return run_through(inverter, OperatingPoints.of([0, 1000], *point)).chips


def _figure(chip: Heated, what: str) -> float:
    return chip.tj_max_c if what == "Tj,max" else chip.losses_w[what.replace(" ", "_")]


# The vendors' PLECS files at one temperature, voltage and gate resistance: A, V, mJ, V in reverse


def _slice(at_v: float, current_a: Sequence[float], *rows: Sequence[float]) -> Losses:
    drop_v, energy_mj, *reverse_v = rows
    reverse = _curve(current_a, reverse_v) if reverse_v else None
    return Losses(_curve(current_a, [drop_v]), _curve(current_a, [energy_mj], at_v), reverse)


_CAB016 = (
    _slice(
        600,
        (0, 20, 25, 40, 50, 60, 75),
        (0, 0.466, 0.585, 0.942, 1.184, 1.427, 1.806),
        (0, 0.3718, 0.4648, 0.7732, 0.9787, 1.204, 1.542),
        (0, 0.464, 0.5788, 0.923, 1.149, 1.375, 1.713),
    ),
    _slice(
        600, (0, 5, 10, 20, 40, 60, 75), (2.917, 3.171, 3.409, 3.818, 4.382, 4.809, 5.081), [0] * 7
    ),
)
_C3M_A = (0, 2.5, 5, 10, 15, 20, 30)
_C3M = (
    _slice(
        800,
        _C3M_A,
        (0, 0.1189, 0.2417, 0.46, 0.6733, 0.9028, 1.362),
        (0, 0.06575, 0.1315, 0.2584, 0.3708, 0.4669, 0.642),
        (0, 0.1, 0.2123, 0.4633, 0.67, 0.8789, 1.297),
    ),
    _slice(800, _C3M_A, (0, 3.067, 3.35, 3.802, 4.067, 4.27, 4.667), [0] * 7),
)
_IMW = (
    _slice(
        800,
        (0, 6.25, 12.5, 18, 25, 30),
        (0, 0.3233, 0.6412, 0.922, 1.289, 1.559),
        (0, 0.2276, 0.3252, 0.4289, 0.5609, 0.6935),
        (0, 0.2692, 0.5384, 0.7754, 1.077, 1.293),
    ),
    _slice(800, (0, 25), (0, 0), (0, 0.227)),
)
_IKW_A = (0, 4, 10, 20, 40, 45)
_IKW = (
    _slice(
        600,
        _IKW_A,
        (0.8199, 0.9461, 1.138, 1.463, 2.12, 2.287),
        (1.127, 1.629, 2.519, 4.325, 9.038, 10.71),
    ),
    _slice(
        600,
        _IKW_A,
        (0.522, 0.8217, 1.035, 1.292, 1.679, 1.752),
        (0.1268, 0.6519, 1.01, 1.437, 2.071, 2.189),
    ),
)
# The device; V, A, cos φ, kHz and ns; the watts of conduction, dead time, switching and recovery
_FROM_TABLES = {
    "Wolfspeed CAB016M12FM3": (_CAB016, (600, 50, 0.9, 40, 200), (29.17, 1.688, 17.91, 0)),
    "Wolfspeed CAB016M12FM3, braking": (
        _CAB016,
        (600, 50, -0.9, 40, 200),
        (28.34, 1.688, 17.91, 0),
    ),
    "Wolfspeed C3M0032120K": (_C3M, (800, 20, 0.9, 40, 200), (8.87, 0.625, 8.25, 0)),
    "Infineon IMW120R030M1H": (_IMW, (800, 20, 0.9, 40, 0), (10.06, 0, 8.62, 3.27)),
    "Infineon IKW40T120, IGBT": ((_IKW[0], None), (600, 30, 0.85, 4, 0), (20.91, 0, 12.42, 0)),
    "Infineon IKW40T120, diode": ((None, _IKW[1]), (600, 30, 0.85, 4, 0), (3.93, 0, 0, 3.20)),
}


@cache
def _from_tables(name: str) -> Heated:
    (switch, diode), (dc_v, current_a, cos_phi, khz, dead_ns), _ = _FROM_TABLES[name]
    chip = Chip(_BRIDGE.positions[0], switch, diode, _NO_NETWORK, _NO_CASE)
    inverter = Inverter(_BRIDGE, (chip,), 1e3 * khz, 0, 1, dead_time_s=dead_ns / 1e9)
    return _heated(inverter, current_a, 50, 0.9, cos_phi, dc_v, 125)[chip.name]


def _table_checks() -> Iterator[Check]:
    kinds = "conduction", "dead time", "switching", "recovery"
    for name, (_, (dc_v, current_a, _, khz, _), watts) in _FROM_TABLES.items():
        yield from (
            _check(
                f"{name}: {kind} loss at {dc_v} V, {current_a} A, {khz} kHz",
                "The vendor's PLECS tables, integrated over a period apart from this code",
                expected,
                partial(lambda name, kind: _figure(_from_tables(name), kind), name, kind),
                0.02,
                "W",
                "recomputed",
            )
            for kind, expected in zip(kinds, watts, strict=True)
            if expected
        )


_IPOSIM_SOURCE = "Infineon IPOSIM, reports of February 2026 in pwr-control/modelization-and-control"
_IPOSIM_MISSES = {(-0.8, "switch", "switching")}
_TOO_MUCH_SWITCHING = (
    "The IGBT's switching loss is about 6 % above IPOSIM's. Its energy is a power law read off the "
    "datasheet's chart here, and nothing is tuned."
)
_DEFAULTS = ASSUMED["switch_voltage_exponent"], ASSUMED["diode_voltage_exponent"]
_DEFAULT_MISSES = {(-0.8, "diode", "recovery")} | {
    (cos_phi, "switch", what) for cos_phi in (0.8, -0.8) for what in ("switching", "Tj,max")
}
_BY_DEFAULT = (
    "IPOSIM takes the energy as linear in the voltage. Where a device gives none, we assume "
    "exponents of 1.3 for the switch and 0.6 for the diode."
)
_IPOSIM = {
    0.8: {"switch": (242.1, 610.2, 138.7), "diode": (57.7, 195.7, 116.1)},
    -0.8: {"switch": (67.6, 583.5, 123.5), "diode": (206.3, 225.1, 141.1)},
}


@cache
def _ff650(cos_phi: float, exponents: tuple[float, float]) -> dict[str, Heated]:
    """Lines and exponents are read off the datasheet, rev. 3.3."""
    test, tau_s, at = (650, 900, 125), (0.0008, 0.013, 0.05, 0.6), _BRIDGE.positions[0]
    igbt = Losses(
        conduction_line((1.03, 0.92), (1.55e-3, 2.3e-3), 125),
        energy_law(0.505, test, 0.95, exponents[0], 0.0032),
    )
    diode = Losses(
        conduction_line((1.04, 0.87), (1.33e-3, 1.8e-3), 125),
        energy_law(0.135, test, 0.52, exponents[1], 0.0044),
    )
    igbt_zth, diode_zth = (
        tuple((r / 1e3, tau) for r, tau in zip(k_per_kw, tau_s, strict=True))
        for k_per_kw in ((1.2, 5.5, 25.5, 3.8), (4.5, 17, 45, 5))
    )
    chips = Chip(at, igbt, None, igbt_zth, (0.014, 1)), Chip(at, None, diode, diode_zth, (0.027, 1))
    inverter = Inverter(_BRIDGE, chips, 4e3, 0.006, 1, pwm="space-vector")
    return _heated(inverter, 370, 15.6, 0.85, cos_phi, 1070, 40)


def _three_figures(chip: str) -> tuple[tuple[str, str, str], ...]:
    return (
        ("conduction loss", "conduction", "W"),
        ("switching loss", "recovery" if chip.endswith("diode") else "switching", "W"),
        ("Tj,max", "Tj,max", "°C"),
    )


def _iposim_checks(
    variant: str, exponents: tuple[float, float], known: set[tuple[float, str, str]], why: str
) -> Iterator[Check]:
    for cos_phi, chips in _IPOSIM.items():
        for chip, figures in chips.items():
            for (title, what, unit), expected in zip(_three_figures(chip), figures, strict=True):
                misses = (cos_phi, chip, what) in known
                yield _check(
                    f"FF650R17IE4 at cos φ {cos_phi:g}, {chip}: {title}{variant}",
                    _IPOSIM_SOURCE,
                    expected,
                    partial(
                        lambda c, n, w: _figure(_ff650(c, exponents)[n], w), cos_phi, chip, what
                    ),
                    0.06 if unit == "W" else 3 / expected,
                    unit,
                    why=why if misses else "",
                    evidence="other-tool",
                    known_miss=misses,
                )


# Infineon's F3L100R07W2H3_B11 (NPC) and F3L200R12W2H3_B11 (T-type), as SIMBA's example has them:
# volts and millijoules at 125 and 150 °C, the voltage of those, and the network.
_SIMBA_A = (0, 5, 10, 20, 40, 60, 80, 105)
_NPC_IGBT = ((0.016, 0.000571), (0.048, 0.00726), (0.13, 0.0432), (0.588, 0.212))
# fmt: off
_SIMBA_CHIPS = {
    ("npc", "outer_switch"): (
        ((0, .7018, .8162, 1.003, 1.288, 1.506, 1.679, 1.896),
         (0, .7153, .834, 1.004, 1.291, 1.505, 1.694, 1.93)),
        ((.0166, .4914, .9663, 1.344, 2.091, 2.917, 3.858, 5.16),
         (0, .5283, 1.057, 1.476, 2.259, 3.12, 4.115, 5.491)),
        300, _NPC_IGBT),
    ("npc", "inner_switch"): (
        ((0, .6294, .7461, .8912, 1.112, 1.286, 1.455, 1.649),
         (0, .5658, .7079, .862, 1.118, 1.313, 1.504, 1.722)),
        ((.0166, .4633, .91, 1.277, 1.946, 2.595, 3.208, 3.927),
         (0, .4873, .9745, 1.385, 2.107, 2.798, 3.43, 4.213)),
        300, _NPC_IGBT),
    ("npc", "clamp_diode"): (
        ((0, .7055, .8284, .9447, 1.151, 1.3, 1.439, 1.583),
         (0, .6027, .7053, .8571, 1.061, 1.227, 1.375, 1.538)),
        ((0, .1755, .3509, .4713, .6754, .8189, .9232, 1.005),
         (0, .1951, .3903, .5394, .7773, .9438, 1.069, 1.172)),
        300, ((.04, .00118), (.11, .00897), (.198, .0472), (.654, .284))),
    ("t-type", "outer_switch"): (
        ((.5305, .6381, .7457, .8887, 1.127, 1.334, 1.523, 1.742),
         (.4963, .6085, .7206, .872, 1.126, 1.347, 1.55, 1.787)),
        ((0, .6055, 1.211, 1.986, 3.418, 4.787, 6.132, 7.803),
         (0, .6771, 1.354, 2.22, 3.821, 5.352, 6.856, 8.726)),
        400, ((.012, .0005), (.044, .005), (.032, .05), (.312, .2))),
    ("t-type", "inner_switch"): (
        ((.5389, .6289, .7189, .8459, 1.063, 1.255, 1.432, 1.64),
         (.5131, .6066, .7001, .8346, 1.066, 1.272, 1.463, 1.688)),
        ((0, .8181, 1.636, 2.171, 3.273, 4.426, 5.637, 7.244),
         (0, .9353, 1.871, 2.482, 3.741, 5.06, 6.448, 8.293)),
        400, ((.03, .0005), (.11, .005), (.08, .05), (.78, .2))),
    ("t-type", "inner_diode"): (
        ((.6471, .7591, .8712, .9822, 1.148, 1.281, 1.396, 1.524),
         (.6114, .7274, .8433, .9564, 1.124, 1.259, 1.374, 1.503)),
        ((0, .339, .678, .8704, 1.117, 1.291, 1.429, 1.572),
         (0, .3694, .7387, .9484, 1.217, 1.406, 1.557, 1.713)),
        400, ((.035, .0005), (.149, .005), (.311, .05), (.655, .2))),
}
# fmt: on
_SIMBA = {
    ("npc", "outer_switch"): (36.98, 31.22, 159.9),
    ("npc", "inner_switch"): (49.21, 0.10, 143.1),
    ("npc", "clamp_diode"): (16.59, 6.36, 126.2),
    ("t-type", "outer_switch"): (33.34, 36.41, 133.7),
    ("t-type", "inner_switch"): (16.24, 0.04, 119.1),
    ("t-type", "inner_diode"): (16.18, 7.86, 133.1),
}
_NO_RIPPLE = "At cos φ = 1 this chip switches only the current's ripple, which is left out here."
_NO_TOLERANCE = "It follows from the two losses, which have their own tolerances."


@cache
def _three_level(name: str, chip: str) -> Heated:
    """The case is held at 100 °C, so each chip stands alone."""
    topology, element = TOPOLOGIES[name], chip.rpartition("_")[2]
    volts, millijoules, at_v, foster = _SIMBA_CHIPS[name, chip]
    own = Losses(_curve(_SIMBA_A, volts), _curve(_SIMBA_A, millijoules, at_v))
    position = next(at for at in topology.positions if at.chip_name(element) == chip)
    switch, diode = (own, None) if element == "switch" else (None, own)
    inverter = Inverter(topology, (Chip(position, switch, diode, foster, _NO_CASE),), 15e3, 0, 1)
    return _heated(inverter, 103.7 / math.sqrt(2), 50, 0.8, 1, 700, 100)[chip]


def _simba_checks() -> Iterator[Check]:
    for (name, chip), figures in _SIMBA.items():
        for (title, what, unit), expected in zip(_three_figures(chip), figures, strict=True):
            why = _NO_TOLERANCE if unit == "°C" else _NO_RIPPLE if expected < 1 else ""
            yield _check(
                f"{TOPOLOGIES[name].title}, {CHIP_TITLES[chip].lower()}: {title}",
                "SIMBA, example 38 of aesim-tech/simba-python-examples",
                expected,
                partial(lambda t, n, w: _figure(_three_level(t, n), w), name, chip, what),
                "comparison" if why else 0.03 if what == "conduction" else 0.1,
                unit,
                why=why,
                evidence="other-tool",
            )


CASES = (
    *_table_checks(),
    *_iposim_checks("", (1, 1), _IPOSIM_MISSES, _TOO_MUCH_SWITCHING),
    *_iposim_checks(", default voltage exponents", _DEFAULTS, _DEFAULT_MISSES, _BY_DEFAULT),
    *_simba_checks(),
)
