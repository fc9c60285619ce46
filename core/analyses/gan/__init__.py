"""GaN: gate, drain and current wear-out, from typed values or a measured waveform."""

from ...readers import Table
from ..analysis import Analysis, Slot, table_as_detected
from .evaluate import evaluate, prepare, settle
from .inputs import CaptureInputs, Inputs
from .json_keys import json_keys
from .levers import levers
from .result import Result
from .settings import changes_for, other_models, settings
from .states import State
from .wording import GanWording

ANALYSIS = Analysis(
    name="gan",
    title="GaN",
    summary="Life of a GaN transistor under ringing, current and pulses.",
    inputs=Inputs,
    files={
        "table": Slot("An oscilloscope's export or a SPICE raw file of VGS, VDS or both."),
        "drift": Slot("Readings of RDS(on) over the time under stress.", table_as_detected),
        "states": Slot("Operating states, one a row.", table_as_detected),
    },
    settle=settle,
    prepare=prepare,
    slow_inputs=CaptureInputs,
    evaluate=evaluate,
    wording=GanWording,
    json_keys=json_keys,
    levers=levers,
    settings=settings,
    changes_for=changes_for,
    alternatives=other_models,
)


def analyse(
    inputs: Inputs,
    table: Table | None = None,
    drift: Table | None = None,
    states: Table | None = None,
) -> Result:
    """Return the lives and limits of a GaN transistor, for each mechanism that is described.

    Parameters
    ----------
    inputs
        Typed stresses, the target, and how to read the files.
    table
        A capture of VGS, VDS or both.
    drift
        Readings of RDS(on) over the time under stress.
    states
        Operating states, one a row.
    """
    result: Result = ANALYSIS.analyse(inputs, table=table, drift=drift, states=states)
    return result


__all__ = ["ANALYSIS", "Inputs", "Result", "State", "analyse"]
