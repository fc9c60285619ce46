"""From counted cycles to a life."""

import math

from ...messages import Caution
from ...mission.cycles import Cycles
from ...mission.damage import Damage, miner_sum, total_damage
from ...models import Life
from ...models.power_cycling import MODELS, Curve
from ...parallel import over_spans
from ...quantities import HOURS_PER_YEAR, SECONDS_PER_YEAR, duration, number, probability, share
from ...readers import Table
from .inputs import Inputs
from .mission import Mission, prepare
from .remedies import find_remedies
from .result import Result, Rival

_NOTABLE_SHARE = 0.2


def analyse(inputs: Inputs, table: Table | None = None) -> Result:
    """Return the life of a module on a mission.

    Parameters
    ----------
    inputs
        The model, the use and the target, and how to read `table`.
    table
        The profile. None for an example or a table of load cycles.
    """
    return evaluate(inputs, prepare(inputs, table))


def evaluate(inputs: Inputs, mission: Mission) -> Result:
    """Apply the models to a mission that is already counted."""
    gate_k = inputs.noise_gate_k if mission.profile else 0.0
    hours_per_year = inputs.hours_per_year if mission.profile else HOURS_PER_YEAR
    cycles = mission.cycles.gated(gate_k)
    years_per_pass = mission.duration_s / SECONDS_PER_YEAR * HOURS_PER_YEAR / hours_per_year

    own = MODELS[inputs.model].curve(inputs)
    stated = inputs.failure_probability or own.failure_probability
    curve = own.at(stated, inputs.weibull_shape)
    damage = miner_sum(cycles, curve)

    def life(name: str, total: float, notes: tuple[str, ...]) -> Life:
        years = years_per_pass / total if total else math.inf
        return Life(years, stated, inputs.weibull_shape, MODELS[name].source, notes=notes)

    def rival(name: str) -> Rival:
        other = MODELS[name].curve(inputs).at(stated, inputs.weibull_shape)
        its = damage if name == inputs.model else miner_sum(cycles, other)
        return Rival(name, life(name, its.total, other.notes), its.untested_share, other.setup)

    notes = (*mission.notes, *curve.notes, *_notes(inputs, mission, cycles, damage, curve))
    if stated != own.failure_probability:
        notes += (
            f"The model's Nf holds at {probability(own.failure_probability)} failures. It is "
            f"converted with an assumed Weibull shape of {inputs.weibull_shape:g}.",
        )
    notes = tuple(sorted(notes, key=lambda note: not isinstance(note, Caution)))
    allowed = years_per_pass / inputs.target_years
    compared = [
        n for n, m in MODELS.items() if n == inputs.model or (inputs.all_models and m.published)
    ]
    missed = damage.total > allowed
    return Result(
        inputs=inputs,
        mission=mission,
        cycles=cycles,
        cycle_damage=damage,
        life=life(inputs.model, damage.total, notes),
        rivals=tuple(rival(n) for n in compared),
        remedies=find_remedies(mission, cycles, curve, gate_k, damage, allowed) if missed else (),
    )


def _notes(
    inputs: Inputs, mission: Mission, cycles: Cycles, damage: Damage, curve: Curve
) -> list[str]:
    notes: list[str] = []
    if damage.untested_share > 0:
        worst = sorted(damage.by_bound.items(), key=lambda item: -item[1])[:3]
        causes = "; ".join(f"{bound}: {share(part / damage.total)}" for bound, part in worst)
        text = (
            f"{share(damage.untested_share)} of the damage comes from outside the model's tested "
            f"range ({causes})."
        )
        notes.append(Caution(text) if damage.untested_share > _NOTABLE_SHARE else text)
    if mission.profile is None:
        return notes

    if inputs.noise_gate_k and (gated := mission.cycles.count.sum() - cycles.count.sum()):
        ungated = total_damage(mission.cycles, curve)
        lost = max(1 - damage.total / ungated, 0.0)
        text = (
            f"The noise gate of {inputs.noise_gate_k:g} K leaves out {number(gated)} of the "
            f"cycles, with {share(lost)} of the damage."
        )
        notes.append(Caution(text) if lost > 0.05 else text)
    if inputs.hours_per_year < HOURS_PER_YEAR:
        notes.append("Cooling down between uses counts only if the profile holds it.")
    step_s = mission.profile.step_s
    if step_s >= 60:
        notes.append(
            Caution(
                f"Rows are {duration(step_s)} apart. Faster cycles, which often do the most "
                "damage, are not in the file, so the true life may be far shorter."
            )
        )
    elif damage.total and not mission.profile.heating:
        unresolved = sum(
            over_spans(
                lambda span: (damage.per_cycle[span] * (cycles.t_on_s[span] < 2.01 * step_s)).sum(),
                len(cycles),
            )
        )
        if unresolved > damage.total / 2:
            notes.append(
                Caution(
                    f"{share(unresolved / damage.total)} of the damage is from cycles that heat "
                    f"up within two samples of {duration(step_s)}. Sampling this coarse misses "
                    "peaks, so the true life may be shorter."
                )
            )
    return notes
