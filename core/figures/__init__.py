"""From a Result to Plotly figures, in one theme, and to the tables beside them."""

import importlib
from typing import Any, Protocol

from .panels import Downloads, Tabs


class Presentation(Protocol):
    """What the module of each analysis here provides."""

    def tabs(self, result: Any) -> Tabs: ...

    def downloads(self, result: Any) -> Downloads:
        """Return the result's own tables in full, with units in their column names."""


def presentation_of(analysis: str) -> Presentation:
    module: Presentation = importlib.import_module(f".{analysis.replace('-', '_')}", __name__)
    return module
