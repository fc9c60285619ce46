"""Ranking the listed modules on a drive cycle against one run of it, as whole processes."""

import os
from collections.abc import Iterator
from pathlib import Path

from .measure import Figure, best_in_turns

_BESIDE = Path(__file__).parents[2] / "shared" / "data"


def run() -> Iterator[Figure]:
    """The cycle is the WLTC among the reference data, if that is at hand, and else the example."""
    wltc = Path(os.environ.get("WEAROUT_REFERENCE_DATA") or _BESIDE) / "drive" / "wltc_3b.csv"
    mission = str(wltc) if wltc.is_file() else "--example"
    command = "-m", "core.cli", "inverter", mission, "--application", "drive", "--json"
    (all_s, _), (one_s, _) = best_in_turns(
        (*command, "--choose"), (*command, "--device", "CM200DY-24T")
    )
    yield Figure.ratio("--choose over one part", all_s, one_s, most=5)
