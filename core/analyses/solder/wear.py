"""Miner's sum of a mission against one curve."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...messages import InputError
from ...mission.cycles import SMALLEST_SWING_K
from ...models import Life
from ...models.board_solder.norris_landzberg import Condition
from ...quantities import HOURS_PER_YEAR, SECONDS_PER_YEAR, Floats, number
from .board import board_curve, design_of, rival_model
from .curve import Curve
from .cycles import SolderCycles
from .inputs import Inputs
from .mission import Mission
from .substrate import fit_of, substrate_curve


@dataclass(frozen=True, eq=False)
class Wear:
    """The damage of one pass, at the wanted failure probability."""

    model: str
    curve: Curve
    cycles: SolderCycles  # past the noise gate
    held_top_c: float  # No cycle counts as cooler than this.
    per_cycle: Floats
    passes_per_year: float
    failure_probability: float

    @property
    def top_c(self) -> Floats:
        """The tops as the curve takes them."""
        return np.maximum(self.cycles.top_c, self.held_top_c)

    @cached_property
    def damage(self) -> float:
        return float(self.per_cycle.sum())

    @property
    def years(self) -> float:
        return 1 / (self.damage * self.passes_per_year) if self.damage else math.inf

    @property
    def cycles_to_failure(self) -> float:
        """The life in cycles of the mission's own mix (eq. 4-2)."""
        return float(self.cycles.count.sum()) / self.damage if self.damage else math.inf

    def life(self, notes: tuple[str, ...] = ()) -> Life:
        curve = self.curve
        return Life(
            self.years,
            self.failure_probability,
            curve.weibull_shape,
            curve.source,
            curve.lower_bound,
            notes,
            curve.shape_mark,
        )

    def share_of(self, which: NDArray[np.bool_]) -> float:
        """Return the share of the damage that these cycles do."""
        return float(self.per_cycle[which].sum()) / self.damage if self.damage else 0.0

    @cached_property
    def untested_share(self) -> float:
        return self.share_of(~self.curve.tested(self.cycles.swing_k, self.top_c))

    @cached_property
    def typical(self) -> Condition:
        """The conditions averaged by damage. Lengths span decades, so their mean is geometric."""
        swing_k, top_c, log_per_day = (
            float(np.average(values, weights=self.per_cycle))
            for values in (self.cycles.swing_k, self.top_c, np.log(self.cycles.per_day))
        )
        return Condition(round(swing_k, 9), round(top_c, 9), math.exp(log_per_day))

    def equivalent_cycles(self, condition: Condition, years: float) -> float:
        """Return how many cycles of one condition do the damage of so many years."""
        return float(self.curve.nf(*condition)) * years / self.years

    def worst(self, most: int) -> NDArray[np.intp]:
        """Return the indices of the most damaging cycles, the worst first."""
        order = np.argsort(-self.per_cycle, kind="stable")[:most]
        return order[self.per_cycle[order] > 0]


def wear_of(inputs: Inputs, mission: Mission, *, rival: bool = False) -> Wear:
    """Sum the damage by the chosen model, or by its rival."""
    cycles, probability = mission.cycles, inputs.failure_probability
    held_c = -math.inf
    passes_per_year = SECONDS_PER_YEAR / mission.duration_s
    if mission.series:
        cycles = cycles[cycles.swing_k >= inputs.noise_gate_k - SMALLEST_SWING_K]
        passes_per_year *= inputs.hours_per_year / HOURS_PER_YEAR
    if inputs.joint == "board":
        model = rival_model(inputs) if rival else inputs.model
        curve = board_curve(inputs, design_of(inputs, mission.top_c), model, probability)
        held_c = held_c if inputs.held_t_max_c is None else inputs.held_t_max_c
    else:
        model, curve = "coffin-manson", substrate_curve(inputs, fit_of(inputs), probability)
    if mission.top_c >= curve.melts_c:
        raise InputError(
            f"The solder would reach {number(mission.top_c)} °C, and it melts at "
            f"{curve.melts_c:g} °C. Check the temperatures, their unit and what heats the joint."
        )
    per_cycle = cycles.count / curve.nf(
        cycles.swing_k, np.maximum(cycles.top_c, held_c), cycles.per_day
    )
    return Wear(model, curve, cycles, held_c, per_cycle, passes_per_year, probability)
