"""Published lifetime equations: array functions and named parameter sets."""

from .life import Life
from .power_cycling.cips08 import CIPS08_BOND_WIRE, CIPS08_SOLDER, cips08, delay_corrected_swing
from .power_cycling.lesit import lesit
from .power_cycling.semikron import (
    SEMIKRON_BASELESS,
    SEMIKRON_BASEPLATE,
    SEMIKRON_SINTERED,
    semikron,
)
from .power_cycling.skim63 import skim63

__all__ = [
    "CIPS08_BOND_WIRE",
    "CIPS08_SOLDER",
    "SEMIKRON_BASELESS",
    "SEMIKRON_BASEPLATE",
    "SEMIKRON_SINTERED",
    "Life",
    "cips08",
    "delay_corrected_swing",
    "lesit",
    "semikron",
    "skim63",
]
