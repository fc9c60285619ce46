"""Synthetic missions of the applications. They describe no real vehicle, site or machine."""

import numpy as np

from ...quantities import HOURS_PER_YEAR, Floats

# NumPy keeps the streams of RandomState fixed for good, so an example never changes under a link.
_SEED = 1


def commute() -> dict[str, Floats]:
    """Return about half an hour by car: town, country road, motorway and town."""
    random = np.random.RandomState(_SEED)
    legs = [(30, 25), (50, 50), (45, 35), (50, 60), (80, 150), (120, 420), (70, 110)]
    legs += [(50, 45), (35, 30), (50, 55), (30, 25)]
    speed_km_h = [0.0]
    for cruise_km_h, cruise_s in legs:
        speed_km_h += [0.0] * random.randint(8, 35)
        pull = random.uniform(5, 7)  # km/h a second, which fades with speed
        while speed_km_h[-1] < cruise_km_h:
            speed_km_h.append(speed_km_h[-1] + pull * min(1, 35 / max(speed_km_h[-1], 1)))
        traffic = np.sin(np.arange(cruise_s) * 2 * np.pi / random.uniform(30, 70))
        speed_km_h += list(speed_km_h[-1] - 4 * traffic)
        speed_km_h += [*np.arange(speed_km_h[-1], 0, -random.uniform(3.5, 5.5)), 0.0]
    return {"time_s": np.arange(float(len(speed_km_h))), "speed [km/h]": np.array(speed_km_h)}


def windy_year() -> dict[str, Floats]:
    """Return a year of hourly mean wind at the hub, in a temperate climate.

    The wind is Rayleigh distributed about 7.5 m/s.
    """
    random = np.random.RandomState(_SEED)
    hour = np.arange(float(HOURS_PER_YEAR))
    memory = np.exp(-np.arange(200) / 30)

    def weather() -> Floats:
        noise = random.standard_normal(len(hour) + len(memory) - 1)
        return np.convolve(noise, memory / np.linalg.norm(memory), mode="valid")

    seasons = -9 * np.cos(2 * np.pi * (hour - 480) / HOURS_PER_YEAR)
    days = -3 * np.cos(2 * np.pi * (hour - 3) / 24)
    return {
        "time_s": 3600 * hour,
        "hub wind speed [m/s]": 7.5 * np.sqrt(2 / np.pi) * np.hypot(weather(), weather()),
        "ambient_c": 10 + seasons + days + 3 * weather(),
    }


def hoist() -> dict[str, Floats]:
    """Return two minutes of a crane: hold the load, lift it, hold it, lower it, and rest."""
    names = "time_s", "current_a", "frequency_hz", "modulation", "power_factor", "dc_voltage_v"
    rows = [
        (0, 130, 0, 0.03, 1.0, 650),
        (1, 170, 5, 0.12, 0.85, 650),
        (2, 170, 25, 0.5, 0.85, 640),
        (4, 130, 50, 0.95, 0.85, 640),
        (30, 130, 0, 0.03, 1.0, 650),
        (32, 0, 0, 0, 1.0, 650),
        (60, 120, 40, 0.75, -0.8, 700),
        (88, 160, 5, 0.08, -0.7, 700),
        (90, 0, 0, 0, 1.0, 650),
        (120, 0, 0, 0, 1.0, 650),
    ]
    columns = dict(zip(names, np.array(rows).T, strict=True))
    return columns | {"coolant_c": np.full(len(rows), 40.0)}
