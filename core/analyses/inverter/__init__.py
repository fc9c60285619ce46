"""Inverter: from a drive cycle, the weather or operating points to the life of its module."""

from ...mission.cycles import warm_up
from ...readers.devices import read_device
from ..analysis import Analysis, Slot
from .evaluate import analyse, evaluate
from .inputs import Inputs, SimulationInputs
from .result import Result
from .simulation import Simulation, simulate

ANALYSIS = Analysis(
    name="inverter",
    title="Inverter",
    summary="Life of an inverter's module, from a drive cycle, the weather or operating points.",
    inputs=Inputs,
    analyse=analyse,
    files={
        "table": Slot("Vehicle speed, weather, or operating points over time."),
        "device": Slot(
            "A transistordatabase JSON file, or a PLECS XML file for its thermal network.",
            lambda file, _: read_device(file),
        ),
    },
    warm_up=warm_up,
    shown_on="power_cycling",
)

__all__ = ["Inputs", "Result", "Simulation", "SimulationInputs", "analyse", "evaluate", "simulate"]
