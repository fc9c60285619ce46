"""What an engineer could change about a converter."""

from collections.abc import Iterator

from ...judge import Lever
from ...judge.remedies import SMALLEST_SHARE
from ..levers import input_lever, step_lever
from .result import Result
from .shortlist import fitting, run_part

_LOWEST_DRIVE_V = 4.0  # assumed


def levers(result: Result) -> Iterator[Lever]:
    """Those that change the losses simulate the mission again, so a very long one has none."""
    inputs, broken = result.inputs, {rating.kind for rating in result.assessment.broken}
    if result.solder.inputs.untested_package and "untested-package" not in inputs.accept:
        yield from _another_part(result)  # Nothing else could settle that doubt.
        return
    if not inputs.underfill:
        yield step_lever(result, "underfill", "add underfill such as UF 1173", {"underfill": True})
    for terminal, own in result.ringing.items():
        is_rated_out = any(kind.startswith(terminal) for kind in broken)
        if not own.is_assumed and (is_rated_out or result.limiting == terminal):
            name = f"{terminal}_overshoot_v"
            yield input_lever(result, name, SMALLEST_SHARE * own.volts, start=own.volts)
    if result.is_slow:
        return
    if (drive_v := inputs.value("vgs_v")) > _LOWEST_DRIVE_V and (
        result.limiting == "gate" or any(kind.startswith("gate") for kind in broken)
    ):
        yield input_lever(result, "vgs_v", _LOWEST_DRIVE_V, start=drive_v)
    least = SMALLEST_SHARE * inputs.value("rth_k_per_w")
    yield input_lever(result, "rth_k_per_w", least, label="resistance from board to ambient")
    yield input_lever(result, "frequency_khz", max(inputs.value("frequency_khz") / 2, 1))
    yield from _another_part(result)


def _another_part(result: Result) -> Iterator[Lever]:
    """Offer the listed part that lasts longest. A BGA's life is only a guess."""
    if result.shortlist or result.is_slow:
        return
    case, profile = result.case, result.simulation.profile
    parts = fitting(case, profile)
    others = (p for p in parts if p.package != "BGA" and p.name != result.inputs.device)
    tried = [own for part in others if (own := run_part(case, profile, part, [])).result]
    if tried:
        name = max(tried, key=lambda own: own.result.assessment.score).name
        yield step_lever(result, "device", f"use the {name}", {"device": name})
