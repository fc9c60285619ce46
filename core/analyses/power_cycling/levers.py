"""What an engineer could change about a module's load: its swings or its loss, and its cooling."""

from collections.abc import Iterator

import numpy as np

from ...judge import Assessment, Lever
from ...judge.remedies import COLDEST_COOLANT_C
from ...mission.history import History
from ...quantities import number
from ..levers import share_lever
from ..module import SMALLER_SWINGS
from .result import Result


def levers(result: Result) -> Iterator[Lever]:
    """Yield a cut of the swings or of the loss, and then cooler coolant."""
    history, inputs = result.load.history, result.inputs
    if history is None or history.coolant_c is None:
        coolant_c = result.load.min_c  # It is no warmer than the coldest junction.
        yield share_lever(result, "swing", "swing_reduction", SMALLER_SWINGS)
    else:
        coolant_c = history.coolant_c
        yield _less_loss(result, history)
    is_typed = bool(inputs.given("coolant_c"))
    start_k = 0 if is_typed else inputs.cooling_k
    yield Lever(
        "cooling",
        start_k,
        max(coolant_c - COLDEST_COOLANT_C, start_k),
        lambda k: f"run the coolant {number(k)} K cooler",
        lambda k: {"coolant_c": round(coolant_c - k, 9)} if is_typed else {"cooling_k": k},
    )


def _less_loss(result: Result, history: History) -> Lever:
    """Each trial counts the record again. Shrinking the cycles towards the coolant guides them."""
    lever = share_lever(result, "power", "loss_reduction", "cut the power loss by {} %")
    if not result.is_slow or result.assessment.broken:
        return lever
    sample = result.wear.sample
    at_valley_c = history.coolant_at(sample.peak_time_s - sample.t_on_s)
    at_peak_c = history.coolant_at(sample.peak_time_s)

    def estimate(percent: float) -> Assessment:
        cut = (percent - lever.start) / (100 - lever.start)
        ends_c = (
            sample.tj_min_c - cut * (sample.tj_min_c - at_valley_c),
            sample.tj_max_c - cut * (sample.tj_max_c - at_peak_c),
        )
        life = result.wear.life_under(sample.between(np.minimum(*ends_c), np.maximum(*ends_c)))
        return Assessment(life.years / result.inputs.target_years)

    return lever._replace(estimate=estimate)
