"""Stencil design: whether the paste releases, and how high and how level the part stands."""

from ...readers.footprints import Footprint, read_footprint
from ...readers.footprints.source import MOST_MB
from ..analysis import Analysis, Slot
from .evaluate import evaluate
from .inputs import Inputs
from .json_keys import json_keys
from .levers import levers
from .result import Result
from .wording import StencilWording

ANALYSIS = Analysis(
    name="stencil",
    title="Stencil",
    summary="Paste release, stand-off height and tilt of a solder stencil.",
    inputs=Inputs,
    files={
        "footprint": Slot(
            "A KiCad footprint or board, a Gerber paste layer, or a fabrication zip.",
            lambda file, _: read_footprint(file),
            most_mb=MOST_MB,
        )
    },
    evaluate=evaluate,
    wording=StencilWording,
    json_keys=json_keys,
    levers=levers,
)


def analyse(inputs: Inputs, footprint: Footprint | None = None) -> Result:
    """Check a stencil, given as a table of pads or as a footprint."""
    result: Result = ANALYSIS.analyse(inputs, footprint=footprint)
    return result


__all__ = ["ANALYSIS", "Inputs", "Result", "analyse"]
