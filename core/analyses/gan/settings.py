"""What a budget may change about a GaN design, and the other model that it may try."""

from ...messages import Changes
from ...models.gan.gate import GATE_SETS, other_set
from ..analysis import Settings
from .inputs import Inputs
from .result import Result

# An overshoot is a lever, and rides on its level. The inputs hold the peak instead.
_PEAKS = (("vgs_v", "vgs_peak_v", "gate_overshoot_v"), ("vds_v", "vds_peak_v", "drain_overshoot_v"))


def settings(inputs: Inputs) -> Settings:
    own = inputs.given("vgs_v", "vds_v", "current_a", "vdd_v", "temperature_c", "hours_per_year")
    for level, peak, overshoot in _PEAKS:
        if level in own and getattr(inputs, peak) is not None:
            own[overshoot] = round(getattr(inputs, peak) - own[level], 9)
    return own


def changes_for(inputs: Inputs, wanted: Settings) -> Changes:
    changes, now = dict(wanted), settings(inputs)
    for level, peak, overshoot in _PEAKS:
        if overshoot in now and (level in changes or overshoot in changes):
            changes[peak] = changes.get(level, now[level]) + changes.pop(overshoot, now[overshoot])
    return changes


def other_models(result: Result) -> dict[str, Changes]:
    """Return the report's other set of gate constants, if a gate or a driver IC is analysed."""
    if {"gate", "driver"}.isdisjoint(result.wears):
        return {}
    other = other_set(GATE_SETS[result.inputs.gate_set]).title
    return {f"the {other} gate constants": {"gate_set": other}}
