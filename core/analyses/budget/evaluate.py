"""From a preset or other pages' inputs to a budget."""

import math
from collections.abc import Iterable
from typing import Any

from ...fields import specs
from ...messages import InputError
from ...mission.budget import part_probability
from ..analysis import Case, Settings
from .inputs import Inputs
from .parts import KINDS, Part, shared_settings
from .presets import PRESETS
from .result import Result
from .settings import LEVERS
from .unit import Unit


def filled_in(inputs: Inputs) -> Inputs:
    """Return the inputs with the preset's values in their blanks."""
    preset = PRESETS[inputs.preset].values
    if inputs.given(*KINDS):
        preset = {n: v for n, v in preset.items() if specs(Inputs)[n].kind in ("number", "integer")}
    filled = inputs.changed({n: v for n, v in preset.items() if not getattr(inputs, n)})
    if inputs.parts is None and inputs.parallel_modules and (own := filled.given("on_inverter")):
        added = inputs.parallel_modules / own["on_inverter"].parallel_modules
        return filled.changed({"parts": math.ceil(preset["parts"] * added)})
    return filled


def prepare(inputs: Inputs, **data: Any) -> tuple[Part, ...]:
    """Return the parts as they came. Each keeps its slow step for as long as they stay the same."""
    if not (given := inputs.given(*KINDS)):
        raise InputError(
            "There are no inputs from other pages yet. Describe your part on the Power cycling, "
            "Inverter, Converter, GaN or Solder/TC page and take it from there, or choose a "
            "preset.",
            "preset",
        )
    return tuple(Part.of(field, own, data) for field, own in given.items())


def evaluate(case: Case[Inputs, tuple[Part, ...]]) -> Result:
    """Apply the user's changes to the parts, and combine them."""
    inputs, own = case.inputs, shared_settings(case.prepared)
    chosen = inputs.given(*LEVERS)
    for name in (*chosen, *(tolerance.input for tolerance in inputs.tolerances)):
        if name not in own:
            setting = name if name in chosen else "tolerances"
            raise InputError(
                f"{LEVERS[name].title} has no part in this mission. Remove it.", setting
            )
    if len({tolerance.input for tolerance in inputs.tolerances}) < len(inputs.tolerances):
        raise InputError("An input stands twice among the tolerances. Remove one.", "tolerances")

    count, target_years, allowed = inputs.parts, inputs.target_years, inputs.failure_probability
    assert count and target_years and allowed
    # Each page is asked for the budget's own target, so that it shows the same life.
    each = max(part_probability(allowed, count), 1e-9)
    target = {"target_years": target_years, "failure_probability": each}

    def asked(part: Part) -> Part:
        described, values = specs(type(part.case.inputs)), vars(part.case.inputs)
        return part.changed({n: v for n, v in target.items() if not described[n].unmet(values)})

    parts = tuple(asked(part.at(chosen)) for part in case.prepared)
    unit = Unit(parts, count, target_years, allowed, inputs.unknown_shape)
    if not unit.wears:
        raise InputError("Those inputs describe no mechanism with a life. Add one on its page.")
    return Result(case, inputs.model_copy(update=own | chosen), unit, own | chosen != own)


def with_levers_in_parts(inputs: Inputs, slots: Iterable[str]) -> Inputs:
    """Return the same design, with the levers blank and their values written into the parts."""
    parts = prepare(inputs, **dict.fromkeys(slots))
    changed = {part.field: part.at(inputs.given(*LEVERS)).case.inputs for part in parts}
    return inputs.model_copy(update=changed | dict.fromkeys(LEVERS))


def levers_of(inputs: Inputs, slots: Iterable[str]) -> Settings:
    """Return the levers that a mission has, without computing it."""
    return shared_settings(prepare(inputs, **dict.fromkeys(slots)))
