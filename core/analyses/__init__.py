"""One analysis for each page and subcommand: from its Inputs to its Result."""

import importlib

from .analysis import Analysis, Case
from .answer import Answer

# A name is the subcommand. With _ for -, it is also the analysis's module here and in `figures`.
NAMES = (
    "budget",
    "power-cycling",
    "solder",
    "stencil",
    "life-data",
    "inverter",
    "converter",
    "gan",
    "qualify",
)


def analysis_named(name: str) -> Analysis:
    """Load an analysis. Only the one in use is imported, which keeps the command quick to start."""
    if name not in NAMES:
        raise KeyError(name)
    analysis: Analysis = importlib.import_module(f".{name.replace('-', '_')}", __name__).ANALYSIS
    return analysis


__all__ = ["NAMES", "Analysis", "Answer", "Case", "analysis_named"]
