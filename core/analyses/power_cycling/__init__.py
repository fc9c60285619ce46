"""Power cycling: from a mission profile to the life of a module's chip joints."""

from ...mission.cycles import warm_up
from ..analysis import Analysis, Slot
from .evaluate import analyse, evaluate
from .inputs import Inputs, MissionInputs
from .mission import Mission, prepare
from .result import Result

ANALYSIS = Analysis(
    name="power-cycling",
    title="Power cycling",
    summary="Life of an IGBT or SiC module under a mission profile.",
    inputs=Inputs,
    analyse=analyse,
    files={"table": Slot("Junction temperature or power loss over time.")},
    warm_up=warm_up,
)

__all__ = ["Inputs", "Mission", "MissionInputs", "Result", "analyse", "evaluate", "prepare"]
