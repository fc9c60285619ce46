"""The charts of the power-cycling analysis. Each needs a result with some damage, but the trace."""

from .curves import low_swing_gain, nf_by_mean_temperature, nf_by_on_time, nf_by_swing
from .mission import damage_by_swing, damage_over_time, lives_by_model, rainflow_matrix, trace

__all__ = [
    "damage_by_swing",
    "damage_over_time",
    "lives_by_model",
    "low_swing_gain",
    "nf_by_mean_temperature",
    "nf_by_on_time",
    "nf_by_swing",
    "rainflow_matrix",
    "trace",
]
