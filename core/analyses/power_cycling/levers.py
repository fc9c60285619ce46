"""What an engineer could change about a module's load: its swings or its loss, and its cooling."""

from collections.abc import Callable, Iterator

import numpy as np

from ...judge import Lever, Rating
from ...judge.ratings import junction_rating
from ...judge.remedies import COLDEST_COOLANT_C, DEEPEST_CUT_PERCENT
from ...mission.cycles import Cycles
from ...mission.history import History
from ..levers import cycle_lever
from ..module import SMALLER_SWINGS
from .result import Result


def levers(result: Result) -> Iterator[Lever]:
    """Yield a cut of the swings or of the loss, and then cooler coolant."""
    load, history, inputs = result.load, result.load.history, result.inputs
    too_hot = load.cycles[:0]
    if load.max_c > inputs.tj_rating_c:
        too_hot = load.cycles.where(lambda cycles: cycles.tj_max_c > inputs.tj_rating_c)[:]

    def rated(tj_c: float) -> list[Rating]:
        return [junction_rating(tj_c, inputs.tj_rating_c)]

    def smaller(cycles: Cycles, percent: float) -> Cycles:
        return cycles.shrunk(percent, cycles.tj_min_c)

    def hottest_c(percent: float) -> float:
        return float(smaller(too_hot, percent).tj_max_c.max()) if len(too_hot) else load.max_c

    if history is None or history.coolant_c is None:
        coolant_c = load.min_c  # It is no warmer than the coldest junction.
        yield cycle_lever(
            result,
            "swing",
            DEEPEST_CUT_PERCENT,
            SMALLER_SWINGS,
            smaller,
            lambda p: rated(hottest_c(p)),
        )
    else:
        coolant_c = history.coolant_c
        yield _less_loss(result, history, rated)
    cooling = cycle_lever(
        result,
        "cooling",
        coolant_c - COLDEST_COOLANT_C,
        "run the coolant {} K cooler",
        lambda cycles, k: cycles.between(cycles.tj_min_c - k, cycles.tj_max_c - k),
        lambda k: rated(load.max_c - k),
    )
    if inputs.given("coolant_c"):
        cooling = cooling._replace(changes=lambda k: {"coolant_c": round(coolant_c - k, 9)})
    yield cooling


def _less_loss(result: Result, history: History, rated: Callable[[float], list[Rating]]) -> Lever:
    """Under a constant coolant every cycle just shrinks towards it.

    Under one that moves, peaks and valleys pair up anew. Shrinking is then an estimate, and the
    remedy is proved by counting again.
    """
    record, sample = result.load.record, result.wear.sample
    assert record
    at_valley_c = history.coolant_at(sample.peak_time_s - sample.t_on_s)
    at_peak_c = history.coolant_at(sample.peak_time_s)

    def shrunk(cycles: Cycles, percent: float) -> Cycles:
        ends_c = (
            cycles.tj_min_c - percent / 100 * (cycles.tj_min_c - at_valley_c),
            cycles.tj_max_c - percent / 100 * (cycles.tj_max_c - at_peak_c),
        )
        return cycles.between(np.minimum(*ends_c), np.maximum(*ends_c))

    def ratings(percent: float) -> list[Rating]:
        is_too_hot = result.load.max_c > result.inputs.tj_rating_c  # Less loss is never hotter.
        return rated(history.hottest_c(percent)) if is_too_hot else []

    def lever(change: Callable[[Cycles, float], Cycles]) -> Lever:
        words = "cut the power loss by {} %"
        return cycle_lever(result, "power", DEEPEST_CUT_PERCENT, words, change, ratings)

    shrinking = lever(shrunk)
    if history.rise_k is None:
        return shrinking
    counting = lever(lambda _, percent: history.with_less_loss(percent).count(record.gate_k))
    return counting._replace(estimate=shrinking.trial)
