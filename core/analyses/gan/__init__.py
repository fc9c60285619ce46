"""GaN: gate, drain and current wear-out, from typed values or a measured waveform."""

from ..analysis import Analysis, Slot, table_as_detected
from .evaluate import analyse, evaluate
from .inputs import CaptureInputs, Inputs
from .result import Result
from .states import State

ANALYSIS = Analysis(
    name="gan",
    title="GaN",
    summary="Life of a GaN transistor under ringing, current and pulses.",
    inputs=Inputs,
    analyse=analyse,
    files={
        "table": Slot("An oscilloscope's or a simulator's export of VGS, VDS or both."),
        "drift": Slot("Readings of RDS(on) over the time under stress.", table_as_detected),
        "states": Slot("Operating states, one a row.", table_as_detected),
    },
)

__all__ = ["CaptureInputs", "Inputs", "Result", "State", "analyse", "evaluate"]
