"""What the analysis finds, one class for each mechanism. All is computed when first asked for."""

from .drain import Drain
from .drift import Drift
from .electromigration import Electromigration
from .finding import Finding, LifeFinding
from .gate import Gate
from .lidar import Driver, Lidar
from .pulses import Pulse, ShortCircuit
from .voltage import VoltageFinding

__all__ = [
    "Drain",
    "Drift",
    "Driver",
    "Electromigration",
    "Finding",
    "Gate",
    "Lidar",
    "LifeFinding",
    "Pulse",
    "ShortCircuit",
    "VoltageFinding",
]
