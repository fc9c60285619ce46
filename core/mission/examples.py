"""Synthetic missions. They show what the analysis does, and describe no real product."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from ..quantities import Floats
from .thermal import foster_response

# Illustrative: junction to coolant of a liquid-cooled 1200 V module.
FOSTER_R_K_PER_W = (0.01, 0.04, 0.05, 0.06)
FOSTER_TAU_S = (0.003, 0.04, 0.4, 8.0)

# NumPy keeps the streams of RandomState fixed for good, so an example never changes under a link.
_SEED = 1


def _traction(random: np.random.RandomState) -> tuple[Floats, Floats, float]:
    """Half an hour of a tram: pull away, cruise, brake, wait."""
    step_s, power_w = 0.1, []
    for _ in range(24):
        pull_w = random.uniform(170, 330)
        phases = (
            (0.0, random.uniform(12, 25)),
            (pull_w, random.uniform(6, 12)),
            (random.uniform(40, 90), random.uniform(25, 50)),
            (pull_w * random.uniform(0.4, 0.7), random.uniform(5, 10)),
        )
        power_w += [np.full(round(length_s / step_s), loss_w) for loss_w, length_s in phases]
    loss_w = np.concatenate(power_w)
    loss_w *= 1 + 0.03 * random.standard_normal(len(loss_w))
    return np.arange(len(loss_w), dtype=np.float64) * step_s, loss_w, 65.0


def _wind(random: np.random.RandomState) -> tuple[Floats, Floats, float]:
    """Ten minutes on the generator side of a turbine: half-waves at a few hertz, in gusty wind."""
    step_s, period_s = 0.01, 600
    time_s = np.arange(round(period_s / step_s), dtype=np.float64) * step_s
    gusts = sum(
        np.sin(2 * np.pi * (k * time_s / period_s + random.uniform())) / k for k in range(3, 30)
    )
    load = np.clip(0.85 + 0.12 * gusts, 0.2, 1.0)
    phase = 2 * np.pi * np.cumsum(3.0 * load ** (1 / 3)) * step_s
    return time_s, 520 * load * np.maximum(np.sin(phase), 0), 55.0


class Example(NamedTuple):
    title: str
    make: Callable[[np.random.RandomState], tuple[Floats, Floats, float]]


EXAMPLES = {
    "traction": Example("Traction inverter (synthetic)", _traction),
    "wind": Example("Wind inverter (synthetic)", _wind),
}


@cache
def example_columns(name: str) -> dict[str, Floats]:
    """Return an example's loss and coolant, and the junction temperature that follows from them.

    The arrays are cached, so do not change them.
    """
    time_s, loss_w, coolant_c = EXAMPLES[name].make(np.random.RandomState(_SEED))
    response = foster_response(time_s, loss_w, FOSTER_R_K_PER_W, FOSTER_TAU_S)
    return {
        "time_s": time_s,
        "tj_c": coolant_c + np.interp(time_s, response.time_s, response.rise_k),
        "loss_w": loss_w,
        "coolant_c": np.full(len(time_s), coolant_c),
    }
