"""One analysis for each page and subcommand: from its Inputs to its Result."""

from . import power_cycling
from .analysis import Analysis

ANALYSES: dict[str, Analysis] = {
    "power-cycling": power_cycling.ANALYSIS,
}

__all__ = ["ANALYSES", "Analysis"]
