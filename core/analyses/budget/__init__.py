"""Mission budget: all mechanisms of a part on one mission, and which of them fails first."""

from ..analysis import Analysis
from .evaluate import analyse
from .inputs import Inputs
from .parts import SLOTS
from .result import Result

ANALYSIS = Analysis(
    name="budget",
    title="Mission budget",
    summary="What fails first on a mission, and what to change.",
    inputs=Inputs,
    analyse=analyse,
    files=SLOTS,
)

__all__ = ["Inputs", "Result", "analyse"]
