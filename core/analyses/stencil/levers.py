"""What an engineer could change about a stencil."""

from collections.abc import Iterator

from ...judge import Lever
from ..levers import step_lever
from .result import Result

_THINNEST_FOIL_UM = 50  # that a stencil is cut from; assumed


def levers(result: Result) -> Iterator[Lever]:
    if result.failing and result.thickest_whole_um >= _THINNEST_FOIL_UM:
        words = f"use a stencil of {result.thickest_whole_um:,} µm or less"
        yield step_lever(result, "thickness_um", words, {"thickness_um": result.thickest_whole_um})
