"""Temperature cycling: the life of board-level joints, or of a module's substrate solder."""

from ...readers import Table
from ..analysis import Analysis, Slot
from .board import other_models
from .inputs import Inputs
from .json_keys import json_keys
from .levers import levers
from .mission import prepare
from .mission_inputs import MissionInputs, Season
from .result import Result, evaluate
from .substrate_inputs import Point
from .wording import SolderWording

ANALYSIS = Analysis(
    name="solder",
    title="Solder and temperature cycling",
    summary="Life of board-level or module substrate solder under temperature cycling.",
    inputs=Inputs,
    files={"table": Slot("Temperature, weather or power loss over time, or counts against swing.")},
    settle=lambda inputs, slots: inputs.settled(has_file="table" in slots),
    prepare=prepare,
    slow_inputs=MissionInputs,
    evaluate=evaluate,
    wording=SolderWording,
    json_keys=json_keys,
    levers=levers,
    settings=lambda inputs: inputs.given(
        "delta_t_k", "t_max_c", "self_heating_k", "cycles_per_day", "underfill"
    ),
    alternatives=lambda result: other_models(result.inputs),
)


def analyse(inputs: Inputs, table: Table | None = None) -> Result:
    """Return the life of a solder joint on a mission.

    Parameters
    ----------
    inputs
        The joint, the mission and the target, and how to read `table`.
    table
        Temperature, weather or power loss over time. None for typed cycles or the example.
    """
    result: Result = ANALYSIS.analyse(inputs, table=table)
    return result


__all__ = ["ANALYSIS", "Inputs", "Point", "Result", "Season", "analyse"]
