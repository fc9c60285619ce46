"""From a vehicle's speed to the operating points of its traction inverter."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...messages import InputError
from ...quantities import Floats, duration, number
from .circuit import OperatingPoints

GRAVITY_M_PER_S2 = 9.81
AIR_KG_PER_M3 = 1.2
_MOST_M_PER_S2 = 12.0  # beyond the grip of any road tyre
_LAUNCH_PARTS = 8


class Vehicle(NamedTuple):
    """A road vehicle with one gear and a non-salient permanent-magnet motor."""

    mass_kg: float
    drag_area_m2: float
    rolling_resistance: float
    wheel_radius_m: float
    gear_ratio: float
    drivetrain_efficiency: float
    regeneration: float  # the motor's share of the braking
    pole_pairs: int
    torque_nm_per_a: float
    inductance_mh: float


def drive_points(
    vehicle: Vehicle,
    time_s: Floats,
    speed_m_per_s: Floats,
    grade: ArrayLike,
    dc_voltage_v: float,
    coolant_c: ArrayLike,
    period_s: float | None = None,
) -> OperatingPoints:
    """Return the operating points of a traction inverter over a drive cycle.

    Parameters
    ----------
    vehicle
        The vehicle and its motor.
    time_s
        Sample times in s from 0.
    speed_m_per_s
        Speed in m/s, whose sign is ignored. It runs straight from each row to the next.
    grade
        The road's rise over its run, as a fraction: one value, or one for each row.
    dc_voltage_v
        DC voltage in V.
    coolant_c
        Coolant temperature in °C: one value, or one for each row.
    period_s
        The length of one run in s. By default the run ends at the last row.

    Returns
    -------
    OperatingPoints
        One for each step, or eight where the speed changes by more than half, as in a launch.

    Raises
    ------
    InputError
        If no tyre allows the acceleration, or the motor cannot give the torque from that voltage.
    """
    speed_m_per_s = np.abs(speed_m_per_s)
    grade, coolant_c = (np.broadcast_to(values, len(time_s)) for values in (grade, coolant_c))
    if period_s and period_s > time_s[-1]:
        # The last row leads back to the first, unless that takes more than the record ever does.
        first, last = speed_m_per_s[[0, -1]]
        joins = abs(first - last) <= 1.5 * np.abs(np.diff(speed_m_per_s)).max()
        speed_m_per_s = np.append(speed_m_per_s, first if joins else last)
        time_s = np.append(time_s, period_s)
    step_s, change = np.diff(time_s), np.diff(speed_m_per_s)
    acceleration = np.divide(change, step_s, out=np.zeros(len(change)), where=step_s > 0)
    if abs(acceleration[worst := np.abs(acceleration).argmax()]) > _MOST_M_PER_S2:
        raise InputError(
            f"The speed changes by {number(acceleration[worst])} m/s² at "
            f"{duration(time_s[worst])}, which no tyre allows. Check its unit, or smooth it.",
            "speed_unit",
        )

    # The mean speed of a row would hide the slow first turns of a launch, which heat the most.
    launches = 2 * np.abs(change) > np.maximum(speed_m_per_s[:-1], speed_m_per_s[1:])
    parts = np.where(launches, _LAUNCH_PARTS, 1)
    row = np.repeat(np.arange(len(parts)), parts)
    part = np.arange(len(row)) - (np.cumsum(parts) - parts)[row]
    edges_s = np.append(time_s[row] + step_s[row] * part / parts[row], time_s[-1])
    speed = speed_m_per_s[row] + change[row] * (part + 0.5) / parts[row]
    grade, coolant_c = grade[row], coolant_c[row]

    torque_nm = _motor_torque_nm(vehicle, speed, acceleration[row], np.arctan(grade))
    shaft_rad_per_s = speed / vehicle.wheel_radius_m * vehicle.gear_ratio
    electrical = motor_points(vehicle, edges_s, torque_nm, shaft_rad_per_s, dc_voltage_v)
    return OperatingPoints.of(edges_s, *electrical, dc_voltage_v, coolant_c)


def _motor_torque_nm(v: Vehicle, speed: Floats, acceleration: Floats, slope: Floats) -> Floats:
    road = GRAVITY_M_PER_S2 * (v.rolling_resistance * np.cos(slope) + np.sin(slope))
    force_n = v.mass_kg * (acceleration + road) + AIR_KG_PER_M3 * v.drag_area_m2 * speed**2 / 2
    force_n *= speed > 0  # At rest the brakes hold the vehicle.
    through = np.where(
        force_n > 0, 1 / v.drivetrain_efficiency, v.regeneration * v.drivetrain_efficiency
    )
    return force_n * through * v.wheel_radius_m / v.gear_ratio


def motor_points(
    v: Vehicle, time_s: Floats, torque_nm: Floats, shaft_rad_per_s: Floats, dc_voltage_v: ArrayLike
) -> tuple[Floats, Floats, Floats, Floats]:
    """Return current, frequency, modulation and power factor, from RMS phasors on the d-q axes."""
    dc_v = np.broadcast_to(dc_voltage_v, torque_nm.shape)
    most_v = dc_v / (2 * math.sqrt(2))
    omega = v.pole_pairs * shaft_rad_per_s
    reactance_ohm = omega * v.inductance_mh / 1e3
    back_emf_v = v.torque_nm_per_a * shaft_rad_per_s / 3
    i_q = torque_nm / v.torque_nm_per_a
    v_d = -reactance_ohm * i_q
    if (beyond := np.abs(v_d) > most_v).any():
        raise InputError(
            f"At {duration(time_s[beyond.argmax()])} the motor cannot give "
            f"{number(abs(torque_nm[beyond.argmax()]))} N·m from {dc_v[beyond.argmax()]:g} V. "
            "Raise the DC voltage, lower the inductance, or check the unit of the speed.",
            "dc_voltage_v",
            "inductance_mh",
            "speed_unit",
        )
    v_q = np.minimum(back_emf_v, np.sqrt(most_v**2 - v_d**2))  # Above base speed the field weakens.
    i_d = np.divide(v_q - back_emf_v, reactance_ohm, out=np.zeros_like(v_q), where=omega > 0)
    current_a, voltage_v = np.hypot(i_d, i_q), np.hypot(v_d, v_q)
    apparent = current_a * voltage_v
    power_factor = np.divide(back_emf_v * i_q, apparent, out=np.ones_like(v_q), where=apparent > 0)
    modulation = np.minimum(voltage_v / most_v, 1)
    return current_a, omega / (2 * math.pi), modulation, power_factor.clip(-1, 1)
