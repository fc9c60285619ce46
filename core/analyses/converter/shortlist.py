"""Which transistor? The mission is run on every listed one whose ratings fit."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from ...fields import specs
from ...messages import InputError, Note, OverloadError
from ...parts import Transistor, transistors
from ...progress import report
from ...quantities import counted, number
from ...readers import Table
from ..analysis import Case
from ..comparison import Compared, ranked
from .fet_inputs import FetInputs
from .inputs import EXAMPLE, EXAMPLE_PART, HeatingInputs, Inputs
from .profile import Profile, profile_from
from .result import Result
from .result import evaluate as evaluate_one
from .ringing import overshoot_of
from .simulation import CIRCUIT, Simulation, operation_of, require, simulate


class Shortlist(NamedTuple):
    """The mission, and where the simulation of each part is kept."""

    profile: Profile
    kept: dict[str, list[Any]]


def settle(inputs: Inputs, slots: Collection[str]) -> Inputs:
    """Fill the blanks of the example's design, and note which list a ranking is of."""
    inputs = inputs.with_edition()
    if not inputs.example:
        return inputs
    has_part = inputs.choose or inputs.device or inputs.rated_v
    blank = {name: value for name, value in EXAMPLE.items() if getattr(inputs, name) is None}
    return inputs.changed(blank | ({} if has_part else {"device": EXAMPLE_PART}))


def prepare(
    inputs: HeatingInputs, table: Table | None = None, weather: Table | None = None, **_: Any
) -> Simulation | Shortlist:
    require(inputs, CIRCUIT, "Give these values of your design")
    profile = profile_from(inputs, table, weather)
    return Shortlist(profile, {}) if inputs.choose else simulate(inputs, profile)


def fitting(case: Case[Inputs, Any], profile: Profile) -> Iterator[Transistor]:
    """Yield the parts for new designs that stand the drain's peak and the mean current."""
    operation = operation_of(case.inputs, profile)
    bus_v = float(operation.bus_v.max())
    peak_v = bus_v + overshoot_of("drain", case.inputs, bus_v, case.data.get("capture")).volts
    longer = abs(operation.duty - 0.5) + 0.5
    rms_a = float((abs(operation.inductor_a) * longer**0.5).max())
    for part in transistors().values():
        if part.is_for_new_designs and peak_v <= part.rated_v and rms_a <= part.rated_a:
            yield part


def run_part(
    case: Case[Inputs, Any], profile: Profile, part: Transistor, kept: list[Any]
) -> Compared:
    """Run the mission on a listed part. An overload with an assumed RθJB decides nothing."""
    inputs = case.inputs.changed(FetInputs.figures_of(part.name, {}) | {"choose": False})
    area_mm2 = part.length_mm * part.width_mm
    try:
        kept[:] = kept or [simulate(inputs, profile)]
        result = case.beside(inputs, case.data, kept).result
    except InputError as error:
        is_missed = isinstance(error, OverloadError) and part.rth_jb_k_per_w is not None
        return Compared(part.name, None, error, area_mm2, is_overloaded=is_missed)
    return Compared(part.name, result, None, area_mm2, result.simulation.mean_loss_w)


def evaluate(case: Case[Inputs, Any]) -> Result:
    """Return the one part's result, or that of the best part with all others beside it."""
    inputs = case.inputs
    if not inputs.choose:
        return evaluate_one(case)
    if typed := [name for name in FetInputs.model_fields if getattr(inputs, name) is not None]:
        label = specs(Inputs)[typed[0]].ask.label
        text = f"{label} describes one part, and here all are ranked. Leave out one of the two."
        raise InputError(text, typed[0], "choose")
    profile, kept = case.prepared
    parts, found = list(fitting(case, profile)), []
    if not parts:
        bus_v = number(float(operation_of(inputs, profile).bus_v.max()))
        raise InputError(
            f"No listed part has the ratings for {bus_v} V with its overshoot, and "
            f"{number(float(abs(profile.output_a).max()))} A. Check the load and its unit.",
            "load_unit",
        )
    for place, part in enumerate(parts, start=1):
        report(f"Comparing part {place} of {len(parts)}")
        found.append(own := run_part(case, profile, part, kept.setdefault(part.name, [])))
        _ = own.verdict
    best, *_ = order = ranked(found)
    if best.refusal:
        text = f"No part gives a life. With {best.name}: {best.refusal}"
        raise type(best.refusal)(text, *best.refusal.settings)
    text = (
        f"{counted(len(parts), 'part')} that EPC offers for new designs stand the drain's peak and "
        "the current. The smallest has the least area."
    )
    notes = (Note("ratings-fit", text, parts=len(parts)), *inputs.edition_notes())
    result: Result = best.result
    return replace(result, inputs=inputs, shortlist=tuple(order), notes_on_list=notes)
