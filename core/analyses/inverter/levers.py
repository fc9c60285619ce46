"""What an engineer could change about an inverter."""

from collections.abc import Iterator

from ...judge import Lever
from ...judge.remedies import COLDEST_COOLANT_C
from ..answer import SLOW_ROWS
from ..levers import input_lever, share_lever
from ..module import SMALLER_SWINGS
from .application_inputs import VEHICLE_COOLANT_C
from .result import Result

_MOST_IN_PARALLEL = 4  # times as many as now


def levers(result: Result) -> Iterator[Lever]:
    """Each trial simulates the mission again, so a long one gets only the cut of its swings."""
    inputs = result.inputs
    if result.rows > SLOW_ROWS:
        yield smaller_swings(result)
        return
    most = min(_MOST_IN_PARALLEL * inputs.parallel_modules, 100)
    yield input_lever(result, "parallel_modules", most, label="number of modules in parallel")
    for name, label in ("switching_khz", ""), ("sink_r_k_per_w", "heat sink's resistance"):
        if name != "switching_khz" or "switching_column" not in result.guesses():
            now = inputs.or_usual(name)
            yield input_lever(result, name, now / 2, start=now, label=label)
    coolant_c = inputs.coolant_c
    if coolant_c is None and "temperature_column" not in result.guesses():
        coolant_c = VEHICLE_COOLANT_C
    if coolant_c is not None and coolant_c > COLDEST_COOLANT_C:
        yield input_lever(result, "coolant_c", COLDEST_COOLANT_C, start=coolant_c)


def smaller_swings(result: Result) -> Lever:
    return share_lever(result, "swing", "swing_reduction", SMALLER_SWINGS)
