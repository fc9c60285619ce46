"""The questions that can be asked about a GaN part. Each input names those that it belongs to."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Question(NamedTuple):
    title: str
    needs: str  # what it needs at the least, to follow "Give"
    leading_inputs: tuple[str, ...]  # Any of them gives that.
    example: Mapping[str, Any] = {}  # the illustrative values on which the page opens it
    slot: str = ""  # of the file that takes the place of the leading inputs


_STATES = (
    {"name": "Light load", "time_fraction": 0.7, "temperature_c": 45, "vgs_v": 5, "vds_v": 48},
    {
        "name": "Full load",
        "time_fraction": 0.28,
        "temperature_c": 95,
        "vgs_v": 5,
        "vgs_peak_v": 6.4,
        "gate_overshoot_duty": 0.005,
        "vds_v": 80,
        "vds_peak_v": 115,
        "drain_overshoot_duty": 0.005,
    },
    {
        "name": "Cold start",
        "time_fraction": 0.02,
        "temperature_c": 25,
        "vgs_v": 5.5,
        "vgs_peak_v": 6.9,
        "gate_overshoot_duty": 0.005,
        "vds_v": 80,
        "vds_peak_v": 115,
        "drain_overshoot_duty": 0.005,
    },
)

QUESTIONS = {
    "levels": Question(
        "Gate and drain: typed levels",
        "a gate drive level or a bus voltage",
        ("vgs_v", "vds_v"),
        {
            "vgs_v": 5.0,
            "vgs_peak_v": 6.5,
            "gate_overshoot_duty": 0.01,
            "gate_overshoot_ns": None,
            "vds_v": 80.0,
            "vds_peak_v": 112.0,
            "drain_overshoot_duty": 0.005,
            "drain_overshoot_ns": None,
        },
    ),
    "waveform": Question(
        "Gate and drain: a waveform",
        "a waveform, or choose an example",
        ("example",),
        {"example": "both"},
        slot="table",
    ),
    "states": Question(
        "Several operating states",
        "a state with a share of the time and a voltage or current",
        ("operating_states",),
        {"operating_states": _STATES},
        slot="states",
    ),
    "drift": Question(
        "Your own RDS(on) drift",
        "a file of RDS(on) over time, or choose the example",
        ("drift_example",),
        {"drift_example": True},
        slot="drift",
    ),
    "current": Question(
        "Continuous current", "a current", ("current_a",), {"current_a": 40.0, "pillar_count": 80}
    ),
    "short-circuit": Question(
        "Short circuit",
        "a fault current",
        ("fault_current_a",),
        {
            "fault_current_a": 45.0,
            "fault_voltage_v": 48.0,
            "reaction_time_us": 3.0,
            "die_area_mm2": 1.1,
        },
    ),
    "pulse": Question(
        "Safe operating area",
        "a pulse current",
        ("pulse_current_a",),
        {
            "pulse_current_a": 2.0,
            "pulse_voltage_v": 48.0,
            "pulse_width_us": 100.0,
            "die_area_mm2": 1.1,
        },
    ),
    "lidar": Question(
        "Lidar and its driver IC",
        "a pulse rate or a driver's supply",
        ("lidar_rate_khz", "vdd_v"),
        {"lidar_rate_khz": 10.0, "vdd_v": 5.0, "burst_duty": 0.0002},
    ),
    "all": Question(
        "All that is filled in",
        "a voltage, a current or a waveform",
        ("vgs_v", "vds_v", "current_a", "example"),
    ),
}
