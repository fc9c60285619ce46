"""What an engineer could change about each mechanism that misses the target."""

from collections.abc import Iterator

from ...judge import Lever
from ...judge.remedies import SMALLEST_SHARE
from ...quantities import (
    number,
)
from ..levers import input_lever, step_lever
from .mechanisms import (
    Driver,
    Electromigration,
    Lidar,
    Mechanism,
    Pulse,
    ShortCircuit,
    VoltageStress,
)
from .result import Result

_LOWEST_SUPPLY_V = 3.0  # of a driver IC; assumed
_QUICKEST_US = 0.1  # of any protection; assumed


def levers(result: Result) -> Iterator[Lever]:
    if result.unmodelled or result.clipped:  # No change could be shown to meet the target.
        return
    failing = [mechanism for mechanism in result.judged if not mechanism.assessment.passes]
    for mechanism in failing or result.judged:  # Where none fails, a doubt stands in the way.
        yield from _levers_of(result, mechanism)
    if (result.inputs.temperature_c or 0) > result.inputs.tj_rating_c:
        yield input_lever(result, "temperature_c", result.inputs.tj_rating_c)


def _levers_of(result: Result, mechanism: Mechanism) -> Iterator[Lever]:
    match mechanism:
        case VoltageStress():
            yield from _of_a_voltage(result, mechanism)
        case Electromigration() if result.inputs.current_a:
            yield input_lever(result, "current_a", SMALLEST_SHARE * result.inputs.current_a)
        case ShortCircuit(safe_us=safe_us) if safe_us >= _QUICKEST_US:
            words = f"make the protection act within {number(safe_us)} µs"
            yield step_lever(result, "reaction_time_us", words, {"reaction_time_us": safe_us})
        case Pulse(heating=heating):
            yield input_lever(result, "pulse_current_a", SMALLEST_SHARE * heating.amperes)
            yield input_lever(result, "pulse_width_us", SMALLEST_SHARE**2 * heating.microseconds)
        case Lidar():
            yield input_lever(result, "lidar_rate_khz", SMALLEST_SHARE * mechanism.rate_khz)
        case Driver():
            yield input_lever(result, "vdd_v", min(_LOWEST_SUPPLY_V, mechanism.vdd_v))


def _of_a_voltage(result: Result, stress: VoltageStress) -> Iterator[Lever]:
    """Typed values are changed as inputs, and a waveform or states as a whole."""
    name, rings = stress.key, any(load.overshoots for load in stress.loads)
    lowest_peak_v = stress.level_v + SMALLEST_SHARE * (stress.peak_v - stress.level_v)
    lowest_v = min(stress.lowest_practical_v, stress.level_v)
    level, peak = f"{stress.prefix}_v", f"{stress.prefix}_peak_v"
    if stress.is_typed:
        if rings:
            yield input_lever(result, peak, lowest_peak_v)
            for length, now in stress.inputs.given(
                f"{name}_overshoot_duty", f"{name}_overshoot_ns"
            ).items():
                yield input_lever(result, length, SMALLEST_SHARE * now)
        # A peak that was typed equal to the level has no duration, so it must move along.
        flat = [] if rings else list(stress.inputs.given(peak))
        yield input_lever(
            result, level, lowest_v, changes=lambda v: dict.fromkeys([level, *flat], v)
        )
        return

    def lever(key: str, now: float, end: float, words: str) -> Lever:
        def said(volts: float) -> str:
            return words.format(number(now), number(volts))

        return Lever(key, now, end, said, lambda volts: {f"altered_{key}": volts})

    if rings:
        words = f"damp the {name}'s ringing, from a peak of {{}} V to {{}} V"
        yield lever(peak, stress.peak_v, lowest_peak_v, words)
    along = "all states" if len(stress.loads) > 1 else "the ringing"
    words = f"lower the {stress.level_name} from {{}} V to {{}} V, and {along} with it"
    yield lever(level, stress.level_v, lowest_v, words)
