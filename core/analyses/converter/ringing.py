"""The overshoot of gate and drain: typed, from a capture, or assumed."""

from typing import NamedTuple

from ...fields import Form
from ...messages import InputError, Note
from ...mission.capture import Trace, measure_runs
from ...readers import File, SeriesOptions
from ...readers.channels import SETTINGS
from ..analysis import table_as_detected
from .inputs import DRAIN_OVERSHOOT, Inputs

_ANY_KHZ = 100.0  # A single shot needs a rate, on which its time at the peak does not depend.


class Overshoot(NamedTuple):
    """How far a voltage rings above its level, and for how long in each period."""

    volts: float
    nanoseconds: float
    is_assumed: bool = False


class Captured(NamedTuple):
    """A capture's worst overshoot at each terminal that it shows."""

    traces: dict[str, Trace]
    notes: tuple[Note, ...]


def read_capture(file: File, inputs: Form) -> Captured:
    table, chosen = table_as_detected(file, inputs), dict.fromkeys(SETTINGS)
    try:
        runs = measure_runs(table, SeriesOptions(), chosen)
    except InputError as error:
        if "repetition_khz" not in error.settings:
            raise
        runs = measure_runs(table, SeriesOptions(), chosen, None, _ANY_KHZ)
    traces = [trace for run in runs for trace in run.traces.values()]
    if outside := next((trace.outside for trace in traces if trace.outside), ""):
        raise InputError(outside)
    worst_last = sorted(traces, key=lambda trace: _measured(trace).volts)
    notes = dict.fromkeys(note for run in runs for note in run.notes)
    return Captured({trace.terminal: trace for trace in worst_last}, tuple(notes))


def _measured(trace: Trace) -> Overshoot:
    """All the time above half the overshoot counts as at the peak, which errs to the safe side."""
    (volts, duty), level_v = trace.dwell, trace.levels.high_v
    above_v = max(trace.levels.peak_v - level_v, 0.0)
    share = float(duty[volts > level_v + above_v / 2].sum()) / trace.pulses
    return Overshoot(above_v, 1e6 * share / (trace.frequency_khz or _ANY_KHZ))


def overshoot_of(
    terminal: str, inputs: Inputs, bus_v: float, capture: Captured | None
) -> Overshoot:
    """Return a terminal's overshoot. What is typed comes before the capture."""
    typed_v: float | None = getattr(inputs, f"{terminal}_overshoot_v")
    if typed_v is not None:
        return Overshoot(typed_v, inputs.value("ringing_ns"))
    if capture and terminal in capture.traces:
        found = _measured(capture.traces[terminal])
        return found if inputs.ringing_ns is None else Overshoot(found.volts, inputs.ringing_ns)
    usual_v = inputs.value("gate_overshoot_v") if terminal == "gate" else DRAIN_OVERSHOOT * bus_v
    return Overshoot(usual_v, inputs.value("ringing_ns"), is_assumed=True)
