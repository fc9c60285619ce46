"""What stresses the part, in one form for typed levels, operating states and waveforms."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ...fields import specs
from ...messages import InputError, quoted
from ...mission.capture import Trace
from ...mission.gan import Conduction, VoltageLoad
from ...models.gan.drain import REFERENCE_KHZ, ROUNDING
from ...models.gan.gate import REFERENCE_C
from ...readers.channels import Terminal
from .inputs import Inputs
from .states import State

Value = TypeVar("Value")


def either(value: Value | None, fallback: Value) -> Value:
    return fallback if value is None else value


def needed(inputs: Inputs, name: str, purpose: str) -> float:
    """Return an input for which no default would be safe."""
    value: float | None = getattr(inputs, name)
    if value is None:
        raise InputError(f"{purpose} needs a value for {specs(Inputs)[name].title}. Give it.", name)
    return value


def named(states: Sequence[State]) -> list[State]:
    """Return the states each with a name of its own, or refuse their fractions."""
    total = sum(state.time_fraction for state in states)
    if total > ROUNDING:
        raise InputError(
            f"The states' times add up to {100 * total:.6g} %. Lower them to 100 % or less.",
            "operating_states",
        )
    names: list[str] = []
    for row, state in enumerate(states, 1):
        name = state.name or f"State {row}"
        while name in names:
            name += f" ({row})"
        names.append(name)
    return [x.model_copy(update={"name": name}) for x, name in zip(states, names, strict=True)]


def typed_load(
    terminal: Terminal, inputs: Inputs, state: State | None = None
) -> VoltageLoad | None:
    """Return the load that the inputs describe, or one of their states. None if it is blank."""
    point = state or inputs
    prefix = "vgs" if terminal == "gate" else "vds"
    level_v, peak_v = getattr(point, f"{prefix}_v"), getattr(point, f"{prefix}_peak_v")
    duty = getattr(point, f"{terminal}_overshoot_duty")
    nanoseconds = getattr(point, f"{terminal}_overshoot_ns", None)
    on_duty = either(point.gate_on_duty, inputs.gate_on_duty) if terminal == "gate" else 1.0

    def refusal(problem: str, *settings: str) -> InputError:
        if state:
            return InputError(f"In {quoted(state.name)}, the {terminal} {problem}")
        return InputError(f"The {terminal} {problem}", *settings)

    lengths = f"{terminal}_overshoot_duty", f"{terminal}_overshoot_ns"
    if nanoseconds is not None:
        if duty is not None:
            raise refusal("overshoot has both a duty and a duration. Give one.", *lengths)
        duty = nanoseconds * needed(inputs, "frequency_khz", "An overshoot in ns") * 1e-6
    if peak_v is None:
        if duty:
            raise refusal("overshoot has no peak. Give it.", f"{prefix}_peak_v")
        if level_v is None:
            return None
        peak_v, duty = level_v, 0.0
    if level_v is None:
        raise refusal("has a peak but no level. Give it.", f"{prefix}_v")
    if peak_v < level_v:
        problem = f"peak of {peak_v:g} V is below its level of {level_v:g} V. Raise or clear it."
        raise refusal(problem, f"{prefix}_peak_v")
    if duty is None and peak_v == level_v:  # There is no overshoot to last.
        duty = 0.0
    if duty is None:
        raise refusal("peak needs the time that it lasts. Give its duty or duration.", *lengths)
    if duty > on_duty * ROUNDING:
        limit = "the on-duty" if on_duty < 1 else "the period"
        problem = f"overshoot takes {100 * duty:.4g} % of the period, more than {limit}."
        raise refusal(f"{problem} Shorten it.", *lengths)
    return VoltageLoad(
        level_v,
        np.array([level_v, peak_v]),
        np.array([max(on_duty - duty, 0), duty]),
        either(point.temperature_c, either(inputs.temperature_c, REFERENCE_C)),
        point.frequency_khz or inputs.frequency_khz or REFERENCE_KHZ,
        point.current_ratio or inputs.current_ratio,
        state.time_fraction if state else 1.0,
        state.name if state else "",
        cold=None if state else _cold(inputs),
    )


def _cold(inputs: Inputs) -> tuple[float, float] | None:
    if inputs.coldest_c is None:
        return None
    if inputs.coldest_c > either(inputs.temperature_c, REFERENCE_C):
        text = "The coldest temperature in operation is above the junction temperature."
        raise InputError(f"{text} Lower it.", "coldest_c", "temperature_c")
    return inputs.coldest_c, inputs.cold_share


def measured_load(trace: Trace, inputs: Inputs) -> VoltageLoad:
    """What is unseen is spent at the level: by a gate, as far as its on-duty leaves room."""
    (volts, duty), level_v, rest = trace.dwell, trace.levels.high_v, trace.unseen
    if trace.terminal == "gate":
        rest = float(np.clip(inputs.gate_on_duty - duty[volts > level_v / 2].sum(), 0, rest))
    return VoltageLoad(
        level_v,
        np.append(volts, level_v),
        np.append(duty, rest),
        either(inputs.temperature_c, REFERENCE_C),
        trace.pulses * (trace.frequency_khz or REFERENCE_KHZ),
        inputs.current_ratio,
        measured=True,
        cold=_cold(inputs),
    )


def only_one(what: str, sources: dict[str, list[Value]]) -> tuple[Value, ...]:
    """Return the one source that describes a mechanism. Dropping another would hide its wear."""
    given = {source: items for source, items in sources.items() if items}
    if len(given) > 1:
        raise InputError(
            f"The {what} is described by {' and by '.join(given)}. Remove one, or choose what to "
            "check.",
            "question",
        )
    return tuple(next(iter(given.values()), ()))


def loads_of(
    terminal: Terminal, inputs: Inputs, states: Sequence[State], measured: VoltageLoad | None = None
) -> tuple[VoltageLoad, ...]:
    typed = typed_load(terminal, inputs)
    rows = [typed_load(terminal, inputs, state) for state in states if state.time_fraction]
    sources = {"typed levels": [typed], "the waveform": [measured], "the operating states": rows}
    loads = only_one(terminal, {name: [x for x in own if x] for name, own in sources.items()})
    if not (loads and (climate := _temperatures_alone(states))):
        return loads
    return tuple(
        replace(loads[0], temperature_c=celsius, fraction=fraction, name=name, cold=None)
        for celsius, fraction, name in climate
    )


def _temperatures_alone(states: Sequence[State]) -> list[tuple[float, float, str]]:
    """Return the states if they hold no stress, as in a histogram. Other loads then run in each."""
    if any(state.given("vgs_v", "vds_v", "current_a") for state in states):
        return []
    return [
        (state.temperature_c, state.time_fraction, state.name)
        for state in states
        if state.temperature_c is not None and state.time_fraction
    ]


def conductions_of(inputs: Inputs, states: Sequence[State]) -> tuple[Conduction, ...]:
    def conduction(amperes: float, own_c: float | None, fraction: float, name: str) -> Conduction:
        area_cm2 = needed(inputs, "pillar_count", "A current") * inputs.pillar_area_um2 * 1e-8
        celsius = needed(inputs, "temperature_c", "A current") if own_c is None else own_c
        return Conduction(amperes / area_cm2, celsius, fraction, name)

    climate: Sequence[tuple[float | None, float, str]] = _temperatures_alone(states)
    climate = climate or [(None, 1.0, "")]
    typed = [] if inputs.current_a is None else [conduction(inputs.current_a, *x) for x in climate]
    rows = [
        conduction(state.current_a, state.temperature_c, state.time_fraction, state.name)
        for state in states
        if state.current_a is not None and state.time_fraction
    ]
    return only_one("current", {"a typed value": typed, "the operating states": rows})
