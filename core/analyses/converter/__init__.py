"""Converter: from the load of a GaN buck or boost to the life of its half bridge."""

from ...mission.board_heating import warm_up
from ...readers import Table
from ..analysis import Analysis, Slot, table_as_detected
from .inputs import HeatingInputs, Inputs, State
from .json_keys import json_keys
from .levers import levers
from .result import Result, other_models
from .ringing import read_capture
from .shortlist import evaluate, prepare, settle
from .wording import ConverterWording

ANALYSIS = Analysis(
    name="converter",
    title="Converter",
    summary="Life of a GaN half bridge in a buck or boost, from its load.",
    inputs=Inputs,
    files={
        "table": Slot("Output current or power over time, perhaps with voltages and ambient."),
        "weather": Slot(
            "The air's temperature, through which the load repeats.", table_as_detected
        ),
        "capture": Slot("A capture of VGS, VDS or both, for the ringing.", read_capture),
    },
    settle=settle,
    prepare=prepare,
    slow_inputs=HeatingInputs,
    evaluate=evaluate,
    wording=ConverterWording,
    json_keys=json_keys,
    levers=levers,
    settings=lambda inputs: inputs.given(
        "underfill", "vgs_v", "gate_overshoot_v", "drain_overshoot_v"
    ),
    alternatives=other_models,
    warm_up=warm_up,
)


def analyse(inputs: Inputs, table: Table | None = None, weather: Table | None = None) -> Result:
    """Return the life of a GaN half bridge on a mission.

    Parameters
    ----------
    inputs
        The part, the circuit, the cooling and the target.
    table
        Output current or power over time. None for typed states, a panel or the example.
    weather
        The air's temperature over time, and for a panel the sunshine.
    """
    result: Result = ANALYSIS.analyse(inputs, table=table, weather=weather)
    return result


__all__ = ["ANALYSIS", "Inputs", "Result", "State", "analyse"]
