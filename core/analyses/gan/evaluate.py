"""From the inputs and the files to the mechanisms that they describe."""

from collections.abc import Iterator

from ...messages import InputError
from ...readers import Table
from .capture import Capture, capture_of
from .examples import example_drift
from .findings import (
    Drain,
    Drift,
    Driver,
    Electromigration,
    Finding,
    Gate,
    Lidar,
    Pulse,
    ShortCircuit,
)
from .findings.pulses import Heating
from .inputs import QUESTIONS, Inputs
from .loads import Terminal, conductions_of, loads_of, named, needed, only_one
from .readings import readings_from
from .result import Result
from .states import State, states_from

# For each question: what it needs at the least, and the inputs that give it.
LEADS = {
    "levels": ("a gate drive level or a bus voltage", ("vgs_v", "vds_v")),
    "waveform": ("a waveform, or choose an example", ("example",)),
    "states": ("a state with a share of the time and a voltage or current", ("operating_states",)),
    "drift": ("a file of RDS(on) over time, or choose the example", ("drift_example",)),
    "current": ("a current", ("current_a",)),
    "short-circuit": ("a fault current", ("fault_current_a",)),
    "pulse": ("a pulse current", ("pulse_current_a",)),
    "lidar": ("a pulse rate or a driver's supply", ("lidar_rate_khz", "vdd_v")),
    "all": ("a voltage, a current or a waveform", ("vgs_v", "vds_v", "current_a", "example")),
}


def analyse(
    inputs: Inputs,
    table: Table | None = None,
    drift: Table | None = None,
    states: Table | None = None,
) -> Result:
    """Return the lives and limits of a GaN transistor, for each mechanism that is described.

    Parameters
    ----------
    inputs
        Typed stresses, the target, and how to read the files.
    table
        A capture of VGS, VDS or both.
    drift
        Readings of RDS(on) over the time under stress.
    states
        Operating states, one a row.
    """
    for question, file in {"waveform": table, "drift": drift, "states": states}.items():
        if file is not None and not inputs.asks(question):
            asked = QUESTIONS[inputs.question]
            raise InputError(
                f"The {question} file has no part in '{asked}'. Remove it.", "question"
            )
    inputs = inputs.narrowed()
    return evaluate(inputs, capture_of(inputs, table), drift, states)


def evaluate(
    inputs: Inputs, capture: Capture | None, drift: Table | None = None, states: Table | None = None
) -> Result:
    """Apply the models, with a waveform that is already measured."""
    uploaded = [] if states is None else list(states_from(states))
    rows = named(only_one("use", {"typed states": [*inputs.operating_states], "a file": uploaded}))
    findings = (*_switched(inputs, rows, capture), *_others(inputs, rows, drift))
    if not findings:
        what, names = LEADS[inputs.question]
        raise InputError(f"There is nothing to analyse. Give {what}.", *names)
    return Result(inputs, findings, capture, tuple(rows))


def _switched(inputs: Inputs, states: list[State], capture: Capture | None) -> Iterator[Finding]:
    kinds: dict[Terminal, type[Gate | Drain]] = {"gate": Gate, "drain": Drain}
    if capture and inputs.frequency_khz and not (inputs.vgs_v or inputs.vds_v or states):
        raise InputError(
            "A waveform has its own frequency. For a single shot, give its repetition rate.",
            "frequency_khz",
            "repetition_khz",
        )
    for terminal, kind in kinds.items():
        trace = capture.traces.get(terminal) if capture else None
        if loads := loads_of(terminal, inputs, states, trace.load(inputs) if trace else None):
            yield kind(inputs, loads, trace)


def _others(inputs: Inputs, states: list[State], drift: Table | None) -> Iterator[Finding]:
    sources = {
        "a file": [] if drift is None else [drift],
        "the example": [example_drift()] if inputs.drift_example else [],
    }
    for table in only_one("drift", sources):
        yield Drift(inputs, readings_from(table, inputs))
    if conductions := conductions_of(inputs, states):
        yield Electromigration(inputs, conductions)
    if inputs.fault_current_a is not None:
        names = "fault_current_a", "fault_voltage_v", "reaction_time_us"
        yield ShortCircuit(inputs, Heating.of(inputs, "A short circuit", *names))
    if inputs.pulse_current_a is not None:
        names = "pulse_current_a", "pulse_voltage_v", "pulse_width_us"
        yield Pulse(inputs, Heating.of(inputs, "A pulse", *names))
    if inputs.lidar_rate_khz is not None:
        yield Lidar(inputs, inputs.lidar_rate_khz)
    if inputs.vdd_v is not None:
        for name in "burst_duty", "temperature_c":  # Refuse now, not when the life is asked for.
            needed(inputs, name, "A driver IC")
        yield Driver(inputs, inputs.vdd_v)
