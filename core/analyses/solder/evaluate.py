"""From cycles to a life."""

from ...messages import Caution, cautions_first
from ...models.board_solder.references import TC1
from ...quantities import HOURS_PER_YEAR, duration, share, years
from ...readers import Table
from ..power_cycling.notes import gate_note
from .board import design_notes, design_of, rival_model
from .inputs import Inputs
from .loads import load_checks
from .mission import Mission, prepare
from .result import Result
from .substrate import fit_notes, fit_of
from .wear import Wear, wear_of

_NOTABLE_SHARE = 0.2
_NOISE_K = 2.0
_MOST_OF_A_DAY_S, _MOST_OF_A_YEAR_S = 20 * 3600, 300 * 86400


def analyse(inputs: Inputs, table: Table | None = None) -> Result:
    """Return the life of a solder joint on a mission.

    Parameters
    ----------
    inputs
        The joint, the mission and the target, and how to read `table`.
    table
        Temperature, weather or power loss over time. None for typed cycles or the example.
    """
    inputs = inputs.settled(has_file=table is not None)
    return evaluate(inputs, prepare(inputs, table))


def evaluate(inputs: Inputs, mission: Mission) -> Result:
    """Apply the models to a mission that is already counted."""
    wear = wear_of(inputs, mission)
    rival = design = fit = None
    if inputs.joint == "board":
        design = design_of(inputs, mission.top_c)
        if rival_model(inputs) != inputs.model:
            rival = wear_of(inputs, mission, rival=True)
        notes = [
            *_rival_notes(inputs, wear, rival),
            *design_notes(inputs, design, mission.top_c),
            *(check.caution for check in load_checks(inputs, design) if check.passes is False),
            *_top_notes(inputs, mission),
        ]
    else:
        fit = fit_of(inputs)
        notes = fit_notes(inputs, fit, inputs.failure_probability)
    notes = [*mission.notes, *notes, *_range_notes(wear), *_counting_notes(inputs, mission, wear)]
    return Result(inputs, mission, wear, wear.life(cautions_first(notes)), rival, design, fit)


def _rival_notes(inputs: Inputs, wear: Wear, rival: Wear | None) -> list[str]:
    if rival is None or not wear.damage:
        return []
    reason = "EPC's report contradicts itself on whether slow cycles do more harm."
    if rival.years < inputs.target_years <= wear.years:
        return [Caution(f"By the {rival.model} model the target is not met. {reason}")]
    return [f"{reason} That is why two lives are given."]


def _top_notes(inputs: Inputs, mission: Mission) -> list[str]:
    if inputs.held_t_max_c is not None:
        return [f"As a worst case, every top counts as at least {inputs.held_t_max_c:g} °C."]
    if inputs.source == "cycle" or mission.top_c >= TC1.top_c:
        return []
    held = wear_of(inputs.model_copy(update={"held_t_max_c": TC1.top_c}), mission)
    return [
        f"Each cycle counts at its own top. With all held at {TC1.top_c:g} °C, as in the report's "
        f"solar example, the life would be {years(held.years)}."
    ]


def _range_notes(wear: Wear) -> list[str]:
    """Field cycles are nearly always milder than any test. Harsher ones are the worry."""
    curve, cycles = wear.curve, wear.cycles
    notes: list[str] = []
    if wear.untested_share:
        notes.append(
            f"{share(wear.untested_share)} of the damage comes from outside the tested range: "
            f"{curve.tested_text}."
        )
    if (fast := wear.share_of(cycles.per_day > 2 * curve.fastest_per_day)) > _NOTABLE_SHARE:
        text = f"{share(fast)} of the damage is from cycles over twice as fast as any test's."
        notes.append(Caution(text + " The model credits them a longer life, which is unproven."))
    harsher = (cycles.swing_k > curve.tested_swing_k[1]) | (wear.top_c > curve.tested_top_c[1])
    if part := wear.share_of(harsher):
        text = f"{share(part)} of the damage is from cycles larger or hotter than any test's."
        notes.append(Caution(text) if part > _NOTABLE_SHARE else text)
    return notes


def _counting_notes(inputs: Inputs, mission: Mission, wear: Wear) -> list[str]:
    if mission.series is None:
        return []
    notes: list[str] = []
    if gated := len(mission.cycles) - len(wear.cycles):
        ungated = wear_of(inputs.model_copy(update={"noise_gate_k": 0.0}), mission)
        lost = max(1 - wear.damage / ungated.damage, 0.0) if ungated.damage else 0.0
        notes.append(gate_note(inputs.noise_gate_k, gated, lost))
    if (noise := wear.share_of(wear.cycles.swing_k < _NOISE_K)) > _NOTABLE_SHARE:
        text = f"Swings below {_NOISE_K:g} K cause {share(noise)} of the damage."
        notes.append(Caution(text + " If they are sensor noise, set a noise gate."))
    if mission.duration_s >= _MOST_OF_A_DAY_S and inputs.hours_per_year < HOURS_PER_YEAR:
        text = f"Only {share(inputs.hours_per_year / HOURS_PER_YEAR)} of the year is counted."
        notes.append(Caution(text + " But weather cycles a unit at rest, too."))
    if mission.duration_s < _MOST_OF_A_DAY_S:
        text = "Cooling down between uses is a large swing, and counts only if recorded."
        notes.append(text if inputs.example else Caution(text))
    elif mission.duration_s < _MOST_OF_A_YEAR_S:
        text = f"The record of {duration(mission.duration_s)} stands for the whole year."
        notes.append(Caution(text + " Other seasons may be harsher."))
    return notes
