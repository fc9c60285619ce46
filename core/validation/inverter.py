"""The inverter's losses and temperatures against other programs and closed forms."""

import math
from functools import partial

from ..mission.inverter.circuit import Chip, Inverter, OperatingPoints
from ..mission.inverter.stepping import Temperatures, temperatures
from ..models.losses import Losses, conduction_line, energy_law
from ..models.networks import foster_from_cauer, impedance
from ..models.topologies import TOPOLOGIES
from .check import Check
from .inverter_cases import CASES

_check = partial(Check, "Inverter", basis="closed form", tolerance=1e-3)

_PWM = "Mean loss under sinusoidal PWM"
_PEAK_A, _M, _COS_PHI = 200.0, 0.8, 0.9
_R, _TAU = 0.1, 0.05


def _steady(
    frequency_hz: float, modulation: float, ohm: float, joule: float, per_k: float = 0.0
) -> Temperatures:
    """200 A peak at 5 kHz, on a sink at 0 °C. With `ohm`, the threshold is 1 V."""
    volt = 1.0 if ohm else 0.0
    losses = Losses(
        conduction_line((volt, volt), (ohm, ohm), 125),
        energy_law(joule, (_PEAK_A, 600, 125), 1, 1, per_k),
    )
    bridge = TOPOLOGIES["two-level"]
    chips = tuple(
        Chip(bridge.positions[0], switch, diode, ((_R, _TAU),), (1e-9, 1.0))
        for switch, diode in ((losses, None), (None, losses))
    )
    current_a = _PEAK_A / math.sqrt(2)
    points = OperatingPoints.of([0, 100], current_a, frequency_hz, modulation, _COS_PHI, 600, 0)
    return temperatures(Inverter(bridge, chips, 5e3, 0, 1), points)


def _conduction_w(sign: int) -> float:
    drive = sign * _M * _COS_PHI
    threshold = 1 / (2 * math.pi) + drive / 8
    return _PEAK_A * threshold + 0.004 * _PEAK_A**2 * (1 / 8 + drive / (3 * math.pi))


def _half_wave_top_k(peak_w: float, frequency_hz: float) -> float:
    """The peak of one term's periodic response to half a sine, from its solution in time."""
    x = 2 * math.pi * frequency_hz * _TAU
    start = x / -math.expm1(-math.pi / x)
    phases = (math.pi * k / 2000 for k in range(2001))
    top = max(math.sin(p) - x * math.cos(p) + start * math.exp(-p / x) for p in phases)
    return _R * peak_w * top / (1 + x**2)


CHECKS = (
    *CASES,
    *(
        _check(
            f"Conduction loss of the {name}, 200 A peak, m 0.8, cos φ 0.9",
            _PWM,
            _conduction_w(sign),
            partial(lambda chip: _steady(50, _M, 0.004, 0).loss_w[chip, 0], chip),
            unit="W",
        )
        for chip, (name, sign) in enumerate((("switch", 1), ("diode", -1)))
    ),
    _check(
        "Switching loss, 40 mJ at the peak, 5 kHz",
        _PWM,
        5e3 * 0.04 / math.pi,
        lambda: _steady(50, _M, 0, 0.04).loss_w[0, 0],
        unit="W",
    ),
    _check(
        "Peak of the ripple, half sines of 200 W at 5 Hz",
        "Periodic response of one Foster term",
        _half_wave_top_k(200, 5),
        lambda: _steady(5, _M, 0, 0.04).tj_max_c[0, 0],
        tolerance=3e-3,
        unit="K",
        why="The peak is the highest of phases that lie 8° apart.",
    ),
    _check(
        "Standstill at 200 A DC, with the loss fed back",
        "Steady state of T = R·P(T)",
        _R * 200 * (1 - 0.004 * 125) / (1 - _R * 200 * 0.004),
        lambda: _steady(0, 0, 0, 0.04, per_k=0.004).tj_max_c[0, 0],
        unit="K",
    ),
    _check(
        "Cauer ladder of 1 K/W and 1 J/K twice, Zth at 1 s",
        "Step response, with rates of (3 ± √5)/2",
        sum(
            (1 + sign * 2 / math.sqrt(5)) * -math.expm1(-(3 - sign * math.sqrt(5)) / 2)
            for sign in (1, -1)
        ),
        lambda: impedance(foster_from_cauer([1, 1], [1, 1]), 1.0),
        unit="K/W",
    ),
)
