"""The losses of a GaN half bridge, as a synchronous buck or boost in continuous conduction."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..quantities import Floats
from .losses import lookup

RDS_AT_C = (25.0, 100.0, 125.0, 150.0)
SOURCE = (
    "Derived from the circuit. Overlap and output charge follow EPC's AN030 and TI's SLVAEQ9 "
    "(secondary)"
)
EQUATIONS = (
    r"\Delta I = \frac{V D (1 - D)}{L f}, \quad "
    r"P_\text{cond} = R_{DS}(T_j) \left(I^2 + \frac{\Delta I^2}{12}\right) D, \quad "
    r"Q = Q_{OSS} \left(\frac{V}{V_{Q}}\right)^n",
    r"i > 0: \quad E_\text{off} = \left(\frac{i\,Q_{GS}}{2 I_\text{off}}\right)^2 \frac{V}{24 Q},"
    r" \quad E_\text{on} = V Q \max\left(0, 1 - \frac{i\,t_d}{2Q}\right)^2 "
    r"+ V_{SD} \max(0, i\,t_d - 2Q)",
    r"i \le 0: \quad E_\text{off} = V_{SD} |i| t_d, \quad "
    r"E_\text{on} = V Q + V |i| \frac{Q_{GD} + Q_{GS}/2}{2 I_\text{on}}",
)


class Fet(NamedTuple):
    """A transistor's datasheet figures, in SI units."""

    rds_ohm: tuple[float, ...]  # at `RDS_AT_C`
    qgs_c: float
    qgd_c: float
    qoss_c: float
    qoss_at_v: float
    qoss_exponent: float
    plateau_v: float
    vsd_v: float
    rg_ohm: float


class Circuit(NamedTuple):
    """What stands around the two transistors, in SI units."""

    frequency_hz: float
    inductance_h: float
    drive_v: float
    on_ohm: float
    off_ohm: float
    dead_time_s: float


class BridgeLosses(NamedTuple):
    """The first axis is the control FET and then the synchronous one."""

    switching_w: Floats
    mean_square_a2: Floats  # of the channel's current, over the whole period
    peak_a: Floats  # of the inductor

    def total_w(self, fet: Fet, tj_c: ArrayLike) -> Floats:
        """Return each FET's loss in W at a junction temperature in °C."""
        return self.switching_w + on_resistance(fet, tj_c) * self.mean_square_a2


def on_resistance(fet: Fet, tj_c: ArrayLike) -> Floats:
    """Return RDS(on), linear between the datasheet's temperatures and beyond them.

    Parameters
    ----------
    fet
        The transistor.
    tj_c
        Junction temperature in °C.

    Returns
    -------
    numpy.ndarray
        The resistance in Ω.
    """
    return lookup((np.array(RDS_AT_C),), np.array(fet.rds_ohm), tj_c)


def bridge_losses(
    fet: Fet, circuit: Circuit, bus_v: ArrayLike, duty: ArrayLike, current_a: ArrayLike
) -> BridgeLosses:
    """Return the losses of both transistors, as far as they do not depend on the temperature.

    The control FET is a buck's upper or a boost's lower one. The output capacitance acts as a
    snubber at turn-off. The charge from threshold to plateau is taken as QGS/2 (assumed).

    Parameters
    ----------
    fet, circuit
        The transistor, of which there are two, and what drives it.
    bus_v
        The higher of the input and output voltages, in V.
    duty
        The control FET's share of the period.
    current_a
        The inductor's mean current in A. It is negative where power flows backwards.

    Returns
    -------
    BridgeLosses
        Switching and dead-time loss in W, the channels' mean square current, and the peak current.

    References
    ----------
    EPC, application note AN030; Texas Instruments, SLVAEQ9 (both secondary).

    Examples
    --------
    >>> fet = Fet((2.4e-3, 3.6e-3, 4.1e-3, 4.5e-3), 3.2e-9, 1.5e-9, 46e-9, 50, 0.65, 2, 2, 0.4)
    >>> losses = bridge_losses(fet, Circuit(500e3, 2.2e-6, 5, 2, 0.6, 10e-9), 48, 0.25, 10)
    >>> losses.total_w(fet, 25).round(1)
    array([1.3, 0.3])
    """
    v, d, mean_a = np.broadcast_arrays(
        *(np.asarray(x, np.float64) for x in (bus_v, duty, current_a))
    )
    ripple_a = v * d * (1 - d) / (circuit.inductance_h * circuit.frequency_hz)
    charge = fet.qoss_c * (v / fet.qoss_at_v) ** fet.qoss_exponent
    on_a = (circuit.drive_v - fet.plateau_v) / (circuit.on_ohm + fet.rg_ohm)
    off_a = fet.plateau_v / (circuit.off_ohm + fet.rg_ohm)

    def edge(i: Floats) -> tuple[Floats, Floats]:
        """Return the energy in the FET that turns off its forward current i, and in the other."""
        moved = np.abs(i) * circuit.dead_time_s
        snubbed = (i * fet.qgs_c / (2 * off_a)) ** 2 * v / (24 * charge)
        soft = v * charge * np.maximum(0, 1 - moved / (2 * charge)) ** 2
        soft += fet.vsd_v * np.maximum(0, moved - 2 * charge)
        hard = v * charge + v * np.abs(i) * (fet.qgd_c + fet.qgs_c / 2) / (2 * on_a)
        return np.where(i > 0, snubbed, fet.vsd_v * moved), np.where(i > 0, soft, hard)

    control_off, synchronous_on = edge(ripple_a / 2 + mean_a)
    synchronous_off, control_on = edge(ripple_a / 2 - mean_a)
    energy_j = np.array([control_off + control_on, synchronous_off + synchronous_on])
    mean_square_a2 = (mean_a**2 + ripple_a**2 / 12) * np.array([d, 1 - d])
    peak_a = np.abs(mean_a) + ripple_a / 2
    return BridgeLosses(circuit.frequency_hz * energy_j, mean_square_a2, peak_a)
