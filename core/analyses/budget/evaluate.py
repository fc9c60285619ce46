"""From a preset or other pages' inputs to a budget."""

from collections.abc import Iterable
from typing import Any

from ...fields import specs
from ...messages import InputError
from ...mission.budget import part_probability
from .design import Design, shared_settings
from .inputs import Inputs
from .levers import LEVERS, Setting
from .parts import KINDS, Part
from .presets import PRESETS
from .result import Result


def analyse(inputs: Inputs, **data: Any) -> Result:
    """Return what fails first.

    Parameters
    ----------
    inputs
        A preset or the inputs of other analyses, the target, and any changes to the design.
    data
        The files of those analyses as they read them, such as ``on_solder_table``.
    """
    inputs = filled_in(inputs)
    given = _parts(inputs, data)
    own = shared_settings(given)
    chosen = {name: value for name in LEVERS if (value := getattr(inputs, name)) is not None}
    for name in (*chosen, *(tolerance.input for tolerance in inputs.tolerances)):
        if name not in own:
            setting = name if name in chosen else "tolerances"
            raise InputError(
                f"{LEVERS[name].title} has no part in this mission. Remove it.", setting
            )
    if len({tolerance.input for tolerance in inputs.tolerances}) < len(inputs.tolerances):
        raise InputError("An input stands twice among the tolerances. Remove one.", "tolerances")

    assert inputs.parts and inputs.target_years and inputs.failure_probability
    # Each page is asked for the budget's own target, so that it shows the same life.
    target = {
        "target_years": inputs.target_years,
        "failure_probability": max(
            part_probability(inputs.failure_probability, inputs.parts), 1e-9
        ),
    }
    parts = tuple(
        type(part)(
            part.changed(
                part.changes_for(chosen) | {n: v for n, v in target.items() if part.applies(n)}
            ),
            part.data,
        )
        for part in given
    )
    design = Design(
        parts, inputs.parts, inputs.target_years, inputs.failure_probability, inputs.unknown_shape
    )
    if not design.lives({}):
        raise InputError("Those inputs describe no mechanism with a life. Add one on its page.")
    return Result(inputs.model_copy(update=own | chosen), design, own | chosen != own)


def filled_in(inputs: Inputs) -> Inputs:
    """Return the inputs with the preset's values in their blanks."""
    preset = PRESETS[inputs.preset].values
    if any(getattr(inputs, kind.field()) for kind in KINDS):
        preset = {
            name: value
            for name, value in preset.items()
            if specs(Inputs)[name].kind in ("number", "integer")
        }
    return Inputs.checked(
        dict(inputs) | {n: v for n, v in preset.items() if not getattr(inputs, n)}
    )


def _parts(inputs: Inputs, data: dict[str, Any]) -> tuple[Part, ...]:
    parts = tuple(
        kind(
            own,
            {
                slot: data[key]
                for slot in kind.analysis.files
                if (key := f"{kind.field()}_{slot}") in data
            },
        )
        for kind in KINDS
        if (own := getattr(inputs, kind.field()))
    )
    if not parts:
        raise InputError(
            "There are no inputs from other pages yet. Describe your part on the Power cycling, "
            "GaN or Solder/TC page and take it from there, or choose a preset.",
            "preset",
        )
    return parts


def with_levers_in_parts(inputs: Inputs, slots: Iterable[str]) -> Inputs:
    """Return the same design, with the levers blank and their values written into the parts."""
    chosen = {name: value for name in LEVERS if (value := getattr(inputs, name)) is not None}
    parts = _parts(inputs, dict.fromkeys(slots))
    changed = {part.field(): part.changed(part.changes_for(chosen)) for part in parts}
    return inputs.model_copy(update=changed | dict.fromkeys(LEVERS))


def levers_of(inputs: Inputs, slots: Iterable[str]) -> dict[str, Setting]:
    """Return the levers that a mission has, without computing it."""
    return shared_settings(_parts(inputs, dict.fromkeys(slots)))
