"""Power cycling: from a mission profile to the life of a module's chip joints."""

from ...mission.cycles import warm_up
from ...readers import Table
from ..analysis import Analysis, Slot
from ..module import other_models
from .inputs import Inputs, MissionInputs
from .json_keys import json_keys
from .levers import levers
from .mission import prepare
from .result import Result, evaluate
from .wording import PowerCyclingWording

ANALYSIS = Analysis(
    name="power-cycling",
    title="Power cycling",
    summary="Life of an IGBT or SiC module under a mission profile.",
    inputs=Inputs,
    files={"table": Slot("Junction temperature or power loss over time, or counts against swing.")},
    prepare=prepare,
    slow_inputs=MissionInputs,
    evaluate=evaluate,
    wording=PowerCyclingWording,
    json_keys=json_keys,
    levers=levers,
    settings=lambda inputs: inputs.given("coolant_c", "hours_per_year"),
    alternatives=other_models,
    warm_up=warm_up,
)


def analyse(inputs: Inputs, table: Table | None = None) -> Result:
    """Return the life of a module on a mission.

    Parameters
    ----------
    inputs
        The model, the use and the target, and how to read `table`.
    table
        The profile. None for an example or a table of load cycles.
    """
    result: Result = ANALYSIS.analyse(inputs, table=table)
    return result


__all__ = ["ANALYSIS", "Inputs", "Result", "analyse"]
