"""The ways in which a chip loses power, averaged over a switching period.

The phase current is ``Î·sin θ``, and the reference of the phase voltage leads it by φ.
"""

import math
from typing import NamedTuple

import numpy as np

from ...models.losses import Characteristic
from ...models.topologies import Position
from ...quantities import Floats
from .circuit import Chip, Inverter, Point

LOSS_KINDS = ("conduction", "dead_time", "switching", "recovery")


class Timing(NamedTuple):
    """When a path is used."""

    sign: int  # of the phase current
    levels: tuple[int, ...] = ()  # It conducts at these levels of the output,
    commutates: tuple[int, ...] = ()  # and at these signs of the reference also
    dead_times: int = 0  # for so many dead times more,
    events: int = 0  # or it switches so often in each switching period.

    @property
    def has_short_pulses(self) -> bool:
        """Whether it switches on pulses that shrink to nothing at the zeros of the reference."""
        return bool(self.events) and self.commutates == (self.sign,)


class Path(NamedTuple):
    """One kind of loss of a chip, in the half period in which the current has one sign."""

    kind: str
    characteristic: Characteristic  # an energy if its timing has events, and else a voltage
    timing: Timing


def paths_of(inverter: Inverter, chip: Chip) -> list[Path]:
    """Return all that heats a chip.

    A MOSFET conducts in reverse through its channel, and leaves its diode the dead times.
    """
    at: Position = chip.position
    beside = [other for other in inverter.chips if other.position == at]
    is_synchronous = any(other.switch and other.switch.reverse_drop_v for other in beside)
    found = []
    if switch := chip.switch:
        found.append(Path("conduction", switch.drop_v, Timing(1, at.switch_conducts)))
        found.append(Path("switching", switch.energy_j, Timing(1, (), at.switches, events=1)))
        if switch.reverse_drop_v:
            left = -2 if any(other.diode for other in beside) else 0
            timing = Timing(-1, at.diode_conducts, at.recovers, dead_times=left)
            found.append(Path("conduction", switch.reverse_drop_v, timing))
    if diode := chip.diode:
        if not is_synchronous:
            found.append(Path("conduction", diode.drop_v, Timing(-1, at.diode_conducts)))
        elif inverter.dead_time_s:
            found.append(Path("dead_time", diode.drop_v, Timing(-1, (), at.recovers, 2)))
        found.append(Path("recovery", diode.energy_j, Timing(-1, (), at.recovers, events=1)))
    return [path for path in found if path.timing.levels or path.timing.commutates]


def reference_slope(pwm: str) -> float:
    """Return how fast the reference passes through zero. It is in modulations for each radian."""
    return 1.5 if pwm == "space-vector" else 1.0


def weights(timing: Timing, levels: tuple[int, ...], pwm: str, angle: Floats) -> Floats:
    """Return a path's duty, or its events in a switching period, as ``a + b·m + c·td·fs``.

    a, b and c lie along the first axis, and `angle` is θ + φ. Space-vector modulation centres the
    three references between the DC rails.
    """
    reference = np.sin(angle)
    if pwm == "space-vector":
        phases = np.array([np.sin(angle + k * 2 * math.pi / 3) for k in range(3)])
        reference = reference - (phases.max(axis=0) + phases.min(axis=0)) / 2
    step, zero = levels[1] - levels[0], np.zeros_like(reference)
    lower = np.where(reference > 0, levels[-2], levels[0])
    # In a dead time the current freewheels: a positive one at the lower of the two levels.
    upper_duty = np.array([-lower / step, reference / step, zero - timing.sign])
    lower_duty = np.array([zero + 1, zero, zero]) - upper_duty
    commutates = np.isin(np.where(reference > 0, 1, -1), timing.commutates)
    found: Floats = (
        upper_duty * np.isin(lower + step, timing.levels)
        + lower_duty * np.isin(lower, timing.levels)
        + np.array([zero + timing.events, zero, zero + timing.dead_times]) * commutates
    )
    return found


def period_losses(
    inverter: Inverter, chip: Chip, point: Point, tj_c: float, samples: int = 360
) -> dict[str, Floats]:
    """Return the losses of a chip over one output period, at a constant junction temperature.

    They are in W for each of `LOSS_KINDS`, at the middles of equal steps of θ.
    """
    theta = (np.arange(samples) + 0.5) * 2 * math.pi / samples
    current_a = math.sqrt(2) * point.current_a / inverter.parallel * np.sin(theta)
    hz = inverter.switching_hz if point.switching_hz is None else point.switching_hz
    voltage_v = np.array(point.dc_voltage_v * inverter.topology.switched_share)
    angle, size_a = theta + math.acos(point.power_factor), np.abs(current_a)
    found = {kind: np.zeros(samples) for kind in LOSS_KINDS}
    for kind, characteristic, timing in paths_of(inverter, chip):
        a, b, c = weights(timing, inverter.topology.levels, inverter.pwm, angle)
        weight = np.maximum(a + b * point.modulation + c * inverter.dead_time_s * hz, 0)
        value = characteristic(size_a, voltage_v, np.array(tj_c)) * (timing.sign * current_a > 0)
        found[kind] += weight * value * (hz if timing.events else size_a)
    return found
