"""Qualification: the tests that equal a mission, beside the standard's, and a plan to run them."""

from typing import Any

from ..analysis import Analysis
from .inputs import Inputs, Phase, SourceInputs, Swing
from .json_keys import json_keys
from .levers import levers
from .mission import SLOTS, prepare
from .result import Result, evaluate, other_models
from .wording import QualifyWording

ANALYSIS = Analysis(
    name="qualify",
    title="Qualification",
    summary="The tests that equal a mission, and whether the standard tests cover it.",
    inputs=Inputs,
    files=SLOTS,
    prepare=prepare,
    slow_inputs=SourceInputs,
    evaluate=evaluate,
    wording=QualifyWording,
    json_keys=json_keys,
    levers=levers,
    alternatives=other_models,
)


def analyse(inputs: Inputs, **data: Any) -> Result:
    """Return the tests that equal a mission.

    Parameters
    ----------
    inputs
        Typed phases and swings or the inputs of another analysis, the tests and the plan.
    data
        The files of that analysis as it reads them. Alone, ``table`` is a junction temperature.
    """
    result: Result = ANALYSIS.analyse(inputs, **data)
    return result


__all__ = ["ANALYSIS", "Inputs", "Phase", "Result", "Swing", "analyse"]
