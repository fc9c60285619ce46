"""Mission budget: all mechanisms of a part on one mission, and which of them fails first."""

from typing import Any

from ..analysis import Analysis
from .evaluate import evaluate, filled_in, prepare
from .inputs import Inputs, Parts
from .json_keys import json_keys
from .levers import levers
from .parts import SLOTS
from .result import Result
from .trust import other_models
from .wording import BudgetWording

ANALYSIS = Analysis(
    name="budget",
    title="Mission budget",
    summary="What fails first on a mission, and what to change.",
    inputs=Inputs,
    files=SLOTS,
    settle=lambda inputs, _: filled_in(inputs),
    prepare=prepare,
    slow_inputs=Parts,
    evaluate=evaluate,
    wording=BudgetWording,
    json_keys=json_keys,
    levers=levers,
    alternatives=lambda result: other_models(result.unit),
)


def analyse(inputs: Inputs, **data: Any) -> Result:
    """Return what fails first.

    Parameters
    ----------
    inputs
        A preset or the inputs of other analyses, the target, and any changes to the design.
    data
        The files of those analyses as they read them, such as ``on_solder_table``.
    """
    result: Result = ANALYSIS.analyse(inputs, **data)
    return result


__all__ = ["ANALYSIS", "Inputs", "Result", "analyse"]
