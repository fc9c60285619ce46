"""Real parts by their numbers: power modules, and EPC's GaN transistors."""

from .modules import Module, holds_devices, is_listed, modules, read_devices
from .names import edition, module_named, transistor_named
from .transistors import Transistor, transistors

__all__ = [
    "Module",
    "Transistor",
    "edition",
    "holds_devices",
    "is_listed",
    "module_named",
    "modules",
    "read_devices",
    "transistor_named",
    "transistors",
]
