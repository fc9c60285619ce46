"""Life data: from the failures and survivors of a test to a Weibull life."""

from ..analysis import Analysis, Slot
from .evaluate import analyse
from .inputs import Inputs
from .result import Result

ANALYSIS = Analysis(
    name="life-data",
    title="Life data",
    summary="Weibull and accelerated fits to the failures and survivors of a test.",
    inputs=Inputs,
    analyse=analyse,
    files={
        "table": Slot(
            "A row for each part or group: its time and status, or the start and end of the "
            "interval in which it failed. Count, leg, stress and temperature are optional.",
        )
    },
)

__all__ = ["ANALYSIS", "Inputs", "Result", "analyse"]
