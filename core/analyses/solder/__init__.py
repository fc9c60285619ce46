"""Temperature cycling: the life of board-level joints, or of a module's substrate solder."""

from ..analysis import Analysis, Slot
from .evaluate import analyse, evaluate
from .inputs import Inputs
from .mission import Mission, prepare
from .mission_inputs import MissionInputs, Season
from .result import Result
from .substrate_inputs import Point

ANALYSIS = Analysis(
    name="solder",
    title="Solder and temperature cycling",
    summary="Life of board-level or module substrate solder under temperature cycling.",
    inputs=Inputs,
    analyse=analyse,
    files={"table": Slot("Temperature, weather or power loss over time.")},
)

__all__ = [
    "ANALYSIS",
    "Inputs",
    "Mission",
    "MissionInputs",
    "Point",
    "Result",
    "Season",
    "analyse",
    "evaluate",
    "prepare",
]
