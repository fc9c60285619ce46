"""Power cycling: from a mission profile to the life of a module's chip joints."""

from ...mission.cycles import warm_up
from ..analysis import Analysis
from .evaluate import analyse, evaluate
from .inputs import Inputs, MissionInputs
from .mission import Mission, prepare
from .result import Result

ANALYSIS = Analysis(
    summary="Life of an IGBT or SiC module under a mission profile.",
    file_help="Junction temperature or power loss over time.",
    inputs=Inputs,
    analyse=analyse,
    warm_up=warm_up,
)

__all__ = ["Inputs", "Mission", "MissionInputs", "Result", "analyse", "evaluate", "prepare"]
