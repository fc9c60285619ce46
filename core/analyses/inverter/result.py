"""The result of the inverter analysis, and its answer in words and as JSON."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ...models import Life
from ...models.power_cycling import MODELS, ModelSettings
from ...models.provenance import HUNGER, Method
from ...quantities import LONGEST_STATED_YEARS, duration, number, rounded_up, share, years
from ..analysis import KeyFigure, finite
from ..power_cycling import Mission
from ..power_cycling.remedies import find_remedies
from .inputs import Inputs
from .methods import APPLICATION_METHODS, LOSSES, TEMPERATURES
from .simulation import Simulation
from .wear import PARTS, Wear

_CAUSES = {
    "slow": "load cycles",
    "cold_start": "cold starts",
    "ripple": "cycles at the output frequency",
}


@dataclass(frozen=True, eq=False)
class Result:
    """All lives are at one failure probability."""

    inputs: Inputs
    simulation: Simulation
    parts: dict[str, Wear]  # "switch", "diode" and, with a baseplate, "substrate_solder"
    settings: dict[str, ModelSettings]  # of the model, for the switch and for the diode
    years_per_pass: float
    notes: tuple[str, ...]

    @property
    def lives(self) -> dict[str, Life]:
        """Each part's life, with the notes of its own model."""
        return {name: part.life for name, part in self.parts.items()}

    @property
    def weakest(self) -> str:
        return min(self.parts, key=lambda name: self.parts[name].life.years)

    @property
    def life(self) -> Life:
        """The weakest part's life, with all notes."""
        return replace(self.parts[self.weakest].life, notes=self.notes)

    @property
    def meets_target(self) -> bool:
        return self.life.years >= self.inputs.target_years

    @cached_property
    def swing_reduction(self) -> float | None:
        """The least cut of all swings that brings every part to the target; None if none does."""
        allowed, cuts = self.years_per_pass / self.inputs.target_years, [0.0]
        for name, part in self.parts.items():
            if part.damage > allowed:
                mission, damage = self.mission_of(name), part.cycle_damage
                cut, _ = find_remedies(mission, part.cycles, part.curve, 0.0, damage, allowed)
                if cut.amount is None:
                    return None
                cuts.append(cut.amount)
        return max(cuts)

    def mission_of(self, name: str) -> Mission:
        """Return a part's cycles as the power-cycling analysis holds them."""
        part, simulation = self.parts[name], self.simulation
        low_c = float(part.cycles.tj_min_c.min(initial=part.max_c))
        return Mission(simulation.name, part.cycles, simulation.duration_s, low_c, part.max_c, ())

    def title_of(self, name: str) -> str:
        illustrative = name == "substrate_solder" and self.inputs.solder_is_illustrative
        return PARTS[name] + " (illustrative)" * illustrative

    def headline(self) -> str:
        """Return the life, the part that sets it, and what wears that part."""
        if math.isinf(self.life.years):
            return "Nothing cycles: the temperatures stay as they are, so wear sets no limit."
        part = self.parts[self.weakest]
        kind = max(part.shares, key=part.share_of)
        weakest = f"{self.life.sentence()}. The {self.title_of(self.weakest).lower()} is weakest"
        if len(part.shares) == 1:
            return f"{weakest}."
        return f"{weakest}; {_CAUSES[kind]} cause {share(part.share_of(kind))} of its damage."

    def subject(self) -> str:
        simulation = self.simulation
        return (
            f"{simulation.name}: {duration(simulation.duration_s)}. Device: "
            f"{simulation.device.name}, at {number(simulation.inverter.switching_hz / 1e3)} kHz. "
            f"Model: {MODELS[self.inputs.model].title}."
        )

    def key_figures(self) -> list[KeyFigure]:
        lives = [
            KeyFigure(self.title_of(name), years(life.years), "Calendar time, at the use given.")
            for name, life in self.lives.items()
        ]
        rating_c = self.simulation.device.values["tj_rating_c"]
        return [
            *lives,
            KeyFigure(
                "Hottest junction",
                f"{number(self.simulation.tj_max_c)} °C",
                f"With the ripple at the output frequency. The rating is {rating_c:g} °C.",
            ),
        ]

    def verdict(self) -> str:
        """Return whether the target is met, and if not, what would meet it."""
        if math.isinf(self.life.years):
            return ""
        target = f"The target of {self.inputs.target_years:g} years"
        if self.meets_target:
            factor = f", by a factor of {number(self.life.years / self.inputs.target_years)}"
            return f"{target} is met{factor * (self.life.years <= LONGEST_STATED_YEARS)}."
        if self.swing_reduction is None:
            return f"{target} is missed, and smaller swings alone cannot reach it."
        return (
            f"{target} is missed. To reach it, every swing must be "
            f"{number(rounded_up(100 * self.swing_reduction))} % smaller: try more modules in "
            "parallel, a lower switching frequency or a better heat sink."
        )

    def more_lines(self) -> list[str]:
        return [
            f"  {PARTS[name]}'s damage: {share(1 - part.share_of('ripple'))} from slow cycles, "
            f"{share(part.share_of('ripple'))} at the output frequency"
            for name, part in self.parts.items()
            if "ripple" in part.shares and part.damage
        ]

    def methods(self) -> list[Method]:
        model, application = MODELS[self.inputs.model], self.inputs.application
        switch, diode = self.parts["switch"].curve, self.parts["diode"].curve
        own = [
            p._replace(name=f"{p.name}, diode")
            for p in diode.parameters
            if p not in switch.parameters
        ]
        limits = (f"Tested range: {switch.tested}.", *model.limits)
        methods = [
            *([APPLICATION_METHODS[application]] if application in APPLICATION_METHODS else []),
            LOSSES._replace(parameters=self.simulation.device.parameters()),
            TEMPERATURES,
            Method(model.title, (model.latex,), model.source, limits, (*switch.parameters, *own)),
        ]
        if solder := self.parts.get("substrate_solder"):
            limits = (
                f"Tested range: {solder.curve.tested}. The paper prints neither constant.",
                "ΔTc is the swing of the case under the switch or the diode, whichever wears more.",
            )
            latex = (r"N = C_1\, \Delta T_c^{\,C_2}",)
            methods.append(
                Method("Substrate solder", latex, HUNGER, limits, solder.curve.parameters)
            )
        return methods

    def to_json(self) -> dict[str, Any]:
        """Return the answer as strict JSON data. docs/inverter.md explains the keys."""
        simulation, wears = self.simulation, math.isfinite(self.life.years)
        return {
            "answer": f"{self.headline()} {self.verdict()}".strip(),
            "application": self.inputs.application,
            "model": self.inputs.model,
            "life_years": finite(self.life.years),
            "weakest": self.weakest if wears else None,
            "failure_probability": self.life.failure_probability,
            "target_years": self.inputs.target_years,
            "meets_target": self.meets_target,
            "margin": finite(self.life.years / self.inputs.target_years),
            "to_reach_target": None
            if self.meets_target
            else {"swing_reduction": self.swing_reduction},
            "tj_max_c": simulation.tj_max_c,
            "mean_loss_w": simulation.mean_loss_w,
            "duration_s": simulation.duration_s,
            "column": simulation.guesses["column"],
            "parts": {name: self._part_json(name) for name in self.parts},
            "device": {"name": simulation.device.name, **simulation.device.values},
            "notes": [*([] if wears else [self.headline()]), *map(str, self.notes)],
        }

    def _part_json(self, name: str) -> dict[str, Any]:
        part, chip = self.parts[name], self.simulation.chips.get(name)
        own = (
            {"tj_max_c": part.max_c, "mean_loss_w": chip.mean_loss_w}
            if chip
            else {"case_max_c": part.max_c, "illustrative": self.inputs.solder_is_illustrative}
        )
        return {
            "life_years": finite(part.life.years),
            "weibull_shape": part.life.weibull_shape,
            "damage": part.damage,
            "slow_damage_share": part.share_of("slow") + part.share_of("cold_start"),
            "ripple_damage_share": part.share_of("ripple"),
            "cold_start_damage_share": part.share_of("cold_start"),
            "untested_damage_share": part.untested_share,
            **own,
        }
