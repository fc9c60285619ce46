"""Synthetic data to try the analysis on, and the templates of its files."""

import numpy as np

from ...quantities import Floats
from ...readers import Table, table_from_columns

_PERIOD_S, _ON_S, _DEAD_S = 2e-6, 0.9e-6, 20e-9


def _pulses(time_s: Floats, width_s: float, ring_hz: float, overshoot: float) -> Floats:
    """Return the response of a damped LC loop to a train of unit pulses."""
    omega = 2 * np.pi * ring_hz
    decay = -np.log(overshoot) / np.pi

    def step(since_s: Floats) -> Floats:
        angle = omega * np.maximum(since_s, 0)
        response: Floats = 1 - np.exp(-decay * angle) * (np.cos(angle) + decay * np.sin(angle))
        return response

    phase_s = time_s % _PERIOD_S
    return step(phase_s) - step(phase_s - width_s)


def ringing(signals: str = "both") -> dict[str, Floats]:
    """Return three pulses at 500 kHz, in fine steps only where they ring, as a simulator would."""
    fine = np.arange(0, 120e-9, 0.5e-9)
    one = np.concatenate([fine, _ON_S + fine, np.arange(0, _PERIOD_S, 40e-9)])
    time_s = np.unique((one + _PERIOD_S * np.arange(4)[:, None]).round(13))
    time_s = time_s[(time_s > 1.5e-6) & (time_s < 7.9e-6)]
    off_s = _PERIOD_S - _ON_S
    # The drain cannot ring far below zero: the channel then conducts in reverse.
    vds = np.maximum(80 * _pulses(time_s - _ON_S - _DEAD_S, off_s, 70e6, 0.45), -2)
    return {
        "time_s": time_s - time_s[0],
        **({} if signals == "drain" else {"vgs_v": 5 * _pulses(time_s, _ON_S, 50e6, 0.36)}),
        **({} if signals == "gate" else {"vds_v": vds}),
    }


def drift_readings() -> dict[str, Floats]:
    """Return a week of readings that rise with ln t, with 0.3 % of noise."""
    minutes = np.geomspace(1, 1e4, 40)
    noise = np.random.default_rng(16).normal(0, 0.003, len(minutes))
    milliohms = 6 * (1 + 0.011 * np.log(minutes) + noise)
    return {"time_min": np.r_[0, minutes], "rds_on_mohm": np.r_[6, milliohms]}


def example_capture(signals: str) -> Table:
    return table_from_columns(ringing(signals), "Ringing example (synthetic)")


def example_drift() -> Table:
    return table_from_columns(drift_readings(), "Drift example (synthetic)")


def _csv(columns: dict[str, Floats]) -> str:
    rows = (",".join(f"{x:.6g}" for x in row) for row in zip(*columns.values(), strict=True))
    return "\n".join([",".join(columns), *rows, ""])


TEMPLATES = {
    "table": _csv(ringing()),
    "drift": _csv(drift_readings()),
    "states": "name,time_percent,temperature_c,vgs_v,vgs_peak_v,gate_overshoot_duty_percent,vds_v,"
    "vds_peak_v,drain_overshoot_duty_percent,frequency_khz\n"
    "Light load,70,45,5,,,48,,,500\n"
    "Full load,30,95,5,6.4,0.5,80,115,0.5,500\n",
}
