"""Synthetic records, and templates for real ones. They describe no real place or product."""

import numpy as np

from ...mission.thermal import foster_response
from ...quantities import HOURS_PER_YEAR
from ...readers import Table, table_from_columns
from .mission_inputs import MissionInputs

TEMPLATES = {
    "temperature": "time_h,temperature_c\n0,18\n4,14\n8,22\n12,35\n16,38\n20,26\n24,18\n",
    "power": "time_s,loss_w,coolant_c\n0,0,40\n60,350,40\n120,0,40\n180,200,41\n240,0,40\n",
    "counts": "swing_k,peak_c,on_time_s,cycles_per_year\n60,85,14400,365\n25,70,600,3650\n",
}
# NumPy keeps the streams of RandomState fixed for good, so an example never changes under a link.
_SEED = 1


def example_table(inputs: MissionInputs) -> Table:
    """Return the example that suits the joint and the source, as if read from a file."""
    random = np.random.RandomState(_SEED)
    outdoors = inputs.joint == "board" and inputs.source == "temperature"
    return _desert_year(random) if outdoors else _hoist(random)


def _desert_year(random: np.random.RandomState) -> Table:
    hours = np.arange(HOURS_PER_YEAR, dtype=np.float64)
    summer = -np.cos(2 * np.pi * (hours / 24 - 15) / 365)
    afternoon = np.cos(2 * np.pi * (hours - 15) / 24)
    weather_k = np.interp(hours, np.arange(0, HOURS_PER_YEAR + 1, 120), random.normal(0, 2.5, 74))
    columns = {
        "time_h": hours,
        "temperature_c": 23 + 11 * summer + (8 + 1.5 * summer) * afternoon + weather_k,
        "irradiance [W/m2]": np.maximum(900 * np.cos(2 * np.pi * (hours - 12) / 24), 0),
    }
    return table_from_columns(columns, "Desert year (synthetic)")


def _hoist(random: np.random.RandomState) -> Table:
    """Twelve lifts of uneven weight, with a rest after each."""
    loss_w = np.concatenate(
        [
            np.full(random.randint(*length_s), level_w)
            for weight_w in random.uniform(120, 330, 12)
            for level_w, length_s in ((0.0, (90, 200)), (weight_w, (30, 90)))
        ]
    )
    time_s, coolant_c = np.arange(len(loss_w), dtype=np.float64), np.full(len(loss_w), 50.0)
    r, tau = zip(*((t.r_k_per_w, t.tau_s) for t in MissionInputs().zth_case), strict=True)
    response = foster_response(time_s, loss_w, r, tau)
    case_c = coolant_c + np.interp(time_s, response.time_s, response.rise_k)
    columns = {"time_s": time_s, "case_c": case_c, "loss_w": loss_w, "coolant_c": coolant_c}
    return table_from_columns(columns, "Hoist (synthetic)")
