"""From the weather to the operating points of a solar inverter or a wind turbine's converter."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...quantities import Floats
from .circuit import OperatingPoints

# Assumed, and usual for crystalline silicon in an open rack.
CELL_K_PER_W_M2 = 25 / 800
POWER_PER_K = -0.0037

SHEAR_EXPONENT = 1 / 7  # Assumed: open, level land.
GUST_STEP_S = 30.0
GUST_TIME_S = 40.0  # Assumed: eddies of about 340 m pass at the usual wind speeds.
_GUST_SEED = 1
_SLOWEST_SHARE = 0.4  # of the rated rotor speed; assumed


class Rating(NamedTuple):
    """The AC side at full power."""

    power_w: float
    line_voltage_v: float
    frequency_hz: float
    power_factor: float
    dc_voltage_v: float

    @property
    def current_a(self) -> float:
        return self.power_w / (math.sqrt(3) * self.line_voltage_v * abs(self.power_factor))

    @property
    def modulation(self) -> float:
        return self.line_voltage_v * math.sqrt(2 / 3) / (self.dc_voltage_v / 2)


def panel_share(irradiance: Floats, ambient_c: ArrayLike) -> Floats:
    """Return a panel's power over its rated one, from the irradiance in W/m² and the air in °C."""
    irradiance = np.maximum(irradiance, 0)  # Sensors read a little below zero at night.
    cell_c = np.add(ambient_c, CELL_K_PER_W_M2 * irradiance)
    share: Floats = irradiance / 1000 * (1 + POWER_PER_K * (cell_c - 25))
    return share


def solar_points(
    rating: Rating,
    dc_ac_ratio: float,
    time_s: Floats,
    irradiance: Floats,
    ambient_c: ArrayLike,
    coolant_c: ArrayLike,
) -> OperatingPoints:
    """Return the operating points of a solar inverter.

    Power follows the irradiance, falls as the cells warm up, and is clipped at the rating.

    Parameters
    ----------
    rating
        The AC side at full power.
    dc_ac_ratio
        The array's power at 1000 W/m² and 25 °C over the inverter's rated power.
    time_s
        The start of each row and the end of the last, in s.
    irradiance
        Irradiance on the array in each row, in W/m². Negative values count as 0.
    ambient_c, coolant_c
        Temperatures of the air at the array and of the coolant, in °C: one, or one for each row.

    Returns
    -------
    OperatingPoints
        One for each row.
    """
    load = np.clip(dc_ac_ratio * panel_share(irradiance, ambient_c), 0, 1)
    return OperatingPoints.of(
        time_s,
        load * rating.current_a,
        rating.frequency_hz,
        rating.modulation,
        rating.power_factor,
        rating.dc_voltage_v,
        coolant_c,
    )


def shear_factor(measured_m: float, hub_m: float) -> float:
    """Return the wind at the hub over that at another height, by the power law.

    Parameters
    ----------
    measured_m, hub_m
        The heights of the measurement and of the hub, in m.

    Returns
    -------
    float
        The factor on the measured wind speed.
    """
    return math.pow(hub_m / measured_m, SHEAR_EXPONENT)


def wind_points(
    rating: Rating,
    speeds_m_per_s: tuple[float, float, float],
    time_s: Floats,
    wind_m_per_s: Floats,
    coolant_c: ArrayLike,
    turbulence: float = 0.0,
) -> OperatingPoints:
    """Return the operating points of the generator side of a wind turbine's converter.

    Power goes with the cube of the wind, from none at cut-in to the rating at the rated wind. Up to
    there, rotor speed, frequency and voltage go with the wind itself, but stay at 40 % of their
    rated values or more (assumed).

    Parameters
    ----------
    rating
        The AC side at full power.
    speeds_m_per_s
        The cut-in, rated and cut-out wind speeds in m/s.
    time_s
        The start of each row and the end of the last, in s.
    wind_m_per_s
        Mean wind speed at the hub in each row, in m/s.
    coolant_c
        Coolant temperature in °C: one value, or one for each row.
    turbulence
        The wind's standard deviation over its mean. Above the default of 0, the rows are cut into
        gusts about their means, each 30 s long.

    Returns
    -------
    OperatingPoints
        One for each row or gust. The power factor is negative, as power flows into the DC link.
    """
    cut_in, rated, cut_out = speeds_m_per_s
    running = (cut_in <= wind_m_per_s) & (wind_m_per_s <= cut_out)
    if turbulence:
        time_s, row, gusts = _gusts(time_s)
        coolant_c = np.broadcast_to(coolant_c, len(running))[row]
        running, wind_m_per_s = running[row], wind_m_per_s[row] * (1 + turbulence * gusts)
    load = running * np.clip((wind_m_per_s**3 - cut_in**3) / (rated**3 - cut_in**3), 0, 1)
    speed = np.clip(wind_m_per_s / rated, _SLOWEST_SHARE, 1)
    return OperatingPoints.of(
        time_s,
        load / speed * rating.current_a,
        running * speed * rating.frequency_hz,
        speed * rating.modulation,
        -abs(rating.power_factor),
        rating.dc_voltage_v,
        coolant_c,
    )


def _gusts(time_s: Floats) -> tuple[Floats, NDArray[np.intp], Floats]:
    """Return a finer time, the row that each step lies in, and seeded gusts of unit size."""
    fine_s = np.append(np.arange(time_s[0], time_s[-1], GUST_STEP_S), time_s[-1])
    row = np.searchsorted(time_s, fine_s[:-1], side="right") - 1
    memory = np.exp(-np.arange(16) * GUST_STEP_S / GUST_TIME_S)
    noise = np.random.RandomState(_GUST_SEED).standard_normal(len(row) + len(memory) - 1)
    return fine_s, row, np.convolve(noise, memory / np.linalg.norm(memory), mode="valid")
