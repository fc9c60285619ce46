"""The numbers of each mechanism. All is computed when first asked for."""

from .drain import Drain
from .drift import Drift
from .electromigration import Electromigration
from .gate import Gate
from .lidar import Driver, Lidar
from .mechanism import Mechanism, WearingMechanism
from .pulses import Pulse, ShortCircuit
from .untested_drain import UntestedDrain
from .voltage import VoltageStress

MECHANISMS = Gate, Drain, Drift, Electromigration, ShortCircuit, Pulse, Lidar, Driver

__all__ = [
    "MECHANISMS",
    "Drain",
    "Drift",
    "Driver",
    "Electromigration",
    "Gate",
    "Lidar",
    "Mechanism",
    "Pulse",
    "ShortCircuit",
    "UntestedDrain",
    "VoltageStress",
    "WearingMechanism",
]
