"""One leg of an inverter, pulse by pulse. It shares no code with the analysis."""

from typing import NamedTuple

import numpy as np
from scipy.signal import lfilter


class Pulsed(NamedTuple):
    mean_loss_w: float
    tj_c: np.ndarray  # over one output period, as the mean of each switching period


def periodic_rise(power_w, step_s, terms):
    rise = np.zeros(len(power_w))
    for r, tau in terms:
        kept = np.exp(-step_s / tau)
        from_rest = lfilter([r * (1 - kept)], [1, -kept], power_w)
        fading = np.exp(-step_s * np.arange(1, len(power_w) + 1) / tau)
        rise += from_rest + fading * from_rest[-1] / (1 - fading[-1])
    return rise


def pulse_by_pulse(v, current_a, frequency_hz, m, cos_phi, dc_v, switching_hz, sink_r, coolant_c):
    """Return the upper switch and the lower diode, for the datasheet values `v`.

    A triangle is compared with the sine. The chips conduct in turn while the current is positive,
    each edge costs its energy, and every loss follows the junction temperature of that instant.
    """
    pulses = round(switching_hz / frequency_hz)
    per_pulse = max(40, 40_000 // pulses)
    step_s = 1 / switching_hz / per_pulse
    turns = (np.arange(pulses * per_pulse) + 0.5) / (pulses * per_pulse)
    carrier = 4 * np.abs(turns * pulses % 1 - 0.5) - 1
    gate = m * np.sin(2 * np.pi * turns + np.arccos(cos_phi)) > carrier
    i = np.maximum(np.sqrt(2) * current_a * np.sin(2 * np.pi * turns), 0)
    turns_on, turns_off = gate & ~np.roll(gate, 1), ~gate & np.roll(gate, 1)
    conducts = {"switch": gate, "diode": ~gate}
    edges = {"switch": (turns_on | turns_off) / 2, "diode": turns_on}

    def loss_w(chip, tj_c):
        def warm(name):
            cold, hot = (v[f"{chip}_{name.format(end)}"] for end in ("cold", "hot"))
            return cold + (hot - cold) * (tj_c - 25) / (v["hot_c"] - 25)

        volts = warm("threshold_{}_v") + warm("resistance_{}_mohm") / 1e3 * i
        joules = (
            v[f"{chip}_energy_mj"]
            / 1e3
            * (i / v["test_current_a"]) ** v[f"{chip}_current_exponent"]
            * (dc_v / v["test_voltage_v"]) ** v[f"{chip}_voltage_exponent"]
            * (1 + v[f"{chip}_energy_per_k"] * (tj_c - v["hot_c"]))
        )
        return conducts[chip] * volts * i + edges[chip] * joules / step_s

    tj_c = dict.fromkeys(conducts, coolant_c + 40.0)
    for _ in range(5):
        power_w = {chip: loss_w(chip, tj_c[chip]) for chip in conducts}
        sink_c = coolant_c + 6 * sink_r * sum(power.mean() for power in power_w.values())
        for chip in conducts:
            terms = [(term["r_k_per_w"], term["tau_s"]) for term in v[f"{chip}_foster"]]
            terms.append((v[f"{chip}_case_r_k_per_w"], v["case_tau_s"]))
            tj_c[chip] = sink_c + periodic_rise(power_w[chip], step_s, terms)
    return [
        Pulsed(power_w[chip].mean(), tj_c[chip].reshape(pulses, -1).mean(axis=1))
        for chip in conducts
    ]
