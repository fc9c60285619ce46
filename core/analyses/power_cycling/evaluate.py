"""From counted cycles to a life."""

import math

from ...messages import cautions_first
from ...mission.damage import miner_sum
from ...models import Life
from ...models.power_cycling import MODELS
from ...quantities import HOURS_PER_YEAR, SECONDS_PER_YEAR, probability
from ...readers import Table
from .inputs import Inputs
from .mission import Mission, prepare
from .notes import notes_on
from .remedies import find_remedies
from .result import Result, Rival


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

    notes = (*mission.notes, *curve.notes, *notes_on(inputs, mission, cycles, damage, curve))
    if stated != own.failure_probability:
        notes += (
            f"The model's Nf holds at {probability(own.failure_probability)} failures. It is "
            f"converted with an assumed Weibull shape of {inputs.weibull_shape:g}.",
        )
    notes = cautions_first(notes)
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
