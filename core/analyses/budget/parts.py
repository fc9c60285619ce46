"""The other analyses, as a budget uses them: lives from inputs, many times over."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import Any, ClassVar

from ...fields import Form, specs
from ...messages import InputError
from ...models import Life
from ...models.gan.gate import RATING_V
from ...models.power_cycling import MODELS
from ...readers import File, Table
from .. import gan, inverter, power_cycling, solder
from ..analysis import Analysis, Answer, Slot
from ..gan.capture import capture_of
from ..gan.findings import Drain, Gate, LifeFinding
from ..solder.board import rival_model
from ..solder.wear import wear_of
from .levers import Setting

Changes = dict[str, Any]
MECHANISMS = {
    "gate": "Gate",
    "drain": "Drain",
    "drift": "Measured drain drift",
    "electromigration": "Electromigration",
    "driver": "Driver IC",
    "solder": "Solder",
    "power_cycling": "Power cycling",
    "switch": "Switch",
    "diode": "Diode",
    "substrate_solder": "Substrate solder",
}


class Part(ABC):
    """One page's inputs and data."""

    analysis: ClassVar[Analysis]
    title: ClassVar[str]  # of its page
    slow_inputs: ClassVar[type[Form]]  # While these stay the same, `prepare` need not run again.
    levers: ClassVar[tuple[str, ...]]

    def __init__(self, inputs: Any, data: Mapping[str, Any]) -> None:
        self.inputs, self.data = inputs, data
        self._specs = specs(self.analysis.inputs)

    @abstractmethod
    def prepare(self, inputs: Any) -> Any: ...

    @abstractmethod
    def evaluate(self, inputs: Any, prepared: Any) -> Answer: ...

    @abstractmethod
    def lives_from(self, inputs: Any, prepared: Any) -> dict[str, Life]: ...

    @abstractmethod
    def rivals(self) -> dict[str, Changes]:
        """Return the other parameter sets by title, each as a change of the inputs."""

    def limits(self) -> list[tuple[str, bool | None]]:
        """Return the checks that give no life, each in words and with whether it passes."""
        return []

    @classmethod
    def field(cls) -> str:
        return f"on_{cls.analysis.name.replace('-', '_')}"

    @cached_property
    def prepared(self) -> Any:
        return self.prepare(self.inputs)

    @cached_property
    def answer(self) -> Answer:
        """What its own page says."""
        return self.evaluate(self.inputs, self.prepared)

    def applies(self, name: str) -> bool:
        return name in self._specs and not self._specs[name].unmet(vars(self.inputs))

    def settings(self) -> dict[str, Setting]:
        """Return the values of the levers that it has."""
        values = {name: getattr(self.inputs, name) for name in self.levers if self.applies(name)}
        return {name: value for name, value in values.items() if value is not None}

    def changes_for(self, settings: Mapping[str, Setting]) -> Changes:
        own = self.settings()
        return {name: settings[name] for name in own if settings.get(name, own[name]) != own[name]}

    def changed(self, changes: Changes) -> Any:
        return type(self.inputs).checked(dict(self.inputs) | changes) if changes else self.inputs

    def lives(self, changes: Changes) -> dict[str, Life]:
        inputs = self.changed(changes)
        same = changes.keys().isdisjoint(self.slow_inputs.model_fields)
        return self.lives_from(inputs, self.prepared if same else self.prepare(inputs))

    def rows(self) -> int:
        """Return how many rows each evaluation has to work through."""
        return sum(len(data) for data in self.data.values() if isinstance(data, Table))

    def notes(self) -> tuple[str, ...]:
        return self.answer.notes


class Gan(Part):
    title = "GaN"
    analysis, slow_inputs = gan.ANALYSIS, gan.CaptureInputs
    levers = (
        "vgs_v",
        "vds_v",
        "current_a",
        "vdd_v",
        "temperature_c",
        "hours_per_year",
        "gate_overshoot_v",
        "drain_overshoot_v",
    )
    _PEAKS = (
        ("vgs_v", "vgs_peak_v", "gate_overshoot_v"),
        ("vds_v", "vds_peak_v", "drain_overshoot_v"),
    )
    UNKNOWN_SCATTER = "drain", "drift", "electromigration"

    def prepare(self, inputs: gan.Inputs) -> Any:
        return capture_of(inputs, self.data.get("table"))

    def evaluate(self, inputs: gan.Inputs, prepared: Any) -> gan.Result:
        return gan.evaluate(inputs, prepared, self.data.get("drift"), self.data.get("states"))

    def lives_from(self, inputs: gan.Inputs, prepared: Any) -> dict[str, Life]:
        result = self.evaluate(inputs, prepared)
        if reasons := [finding.outside for finding in result.findings if finding.outside]:
            raise InputError(reasons[0])
        return result.lives

    def rivals(self) -> dict[str, Changes]:
        if {"gate", "driver"}.isdisjoint(self.lives({})):
            return {}
        other = "test-anchored" if self.inputs.gate_set == "published" else "published"
        return {f"the {other} gate constants": {"gate_set": other}}

    def limits(self) -> list[tuple[str, bool | None]]:
        findings = self.evaluate(self.inputs, self.prepared).findings
        rules = [finding.rule for finding in findings if isinstance(finding, Drain)]
        drives_v = [finding.level_v for finding in findings if isinstance(finding, Gate)]
        too_high = f"The gate's drive level is above its rating of {RATING_V:g} V."
        found: list[tuple[str, bool | None]] = [(too_high, False) for v in drives_v if v > RATING_V]
        found += [(rule.sentence(), rule.passes) for rule in rules]
        return found + [
            (f"{finding.title}: {finding.sentence()}.", finding.meets_target)
            for finding in findings
            if not isinstance(finding, LifeFinding)
        ]

    def notes(self) -> tuple[str, ...]:
        """Its page leaves lives without scatter at their own probability, and a budget does not."""
        return tuple(note for note in super().notes() if "gives no scatter" not in note)

    def settings(self) -> dict[str, Setting]:
        own = super().settings()
        for level, peak, overshoot in self._PEAKS:
            if level in own and getattr(self.inputs, peak) is not None:
                own[overshoot] = round(getattr(self.inputs, peak) - own[level], 9)
        return own

    def changes_for(self, settings: Mapping[str, Setting]) -> Changes:
        changes, now = super().changes_for(settings), self.settings()
        for level, peak, overshoot in self._PEAKS:
            if overshoot in now and (level in changes or overshoot in changes):
                above = changes.pop(overshoot, now[overshoot])
                changes[peak] = changes.get(level, now[level]) + above
        return changes


class Solder(Part):
    title = "Solder/TC"
    analysis, slow_inputs = solder.ANALYSIS, solder.MissionInputs
    levers = "delta_t_k", "t_max_c", "self_heating_k", "cycles_per_day", "underfill"

    def __init__(self, inputs: solder.Inputs, data: Mapping[str, Any]) -> None:
        super().__init__(inputs.settled(has_file="table" in data), data)

    def prepare(self, inputs: solder.Inputs) -> solder.Mission:
        return solder.prepare(inputs, self.data.get("table"))

    def evaluate(self, inputs: solder.Inputs, prepared: solder.Mission) -> solder.Result:
        return solder.evaluate(inputs, prepared)

    def lives_from(self, inputs: solder.Inputs, prepared: solder.Mission) -> dict[str, Life]:
        return {"solder": wear_of(inputs, prepared).life()}

    def rivals(self) -> dict[str, Changes]:
        other = rival_model(self.inputs) if self.inputs.joint == "board" else self.inputs.model
        return {} if other == self.inputs.model else {f"the {other} solder model": {"model": other}}


class Module(Part):
    """An IGBT or SiC module."""

    def rivals(self) -> dict[str, Changes]:
        """Only a model of the same kind of module is a rival."""
        own = self.inputs.model
        other = {"semikron-sintered": "skim63", "skim63": "semikron-sintered", "custom": own}.get(
            own, "cips08" if own.startswith("semikron") else "semikron-baseplate"
        )
        return {} if other == own else {f"the model {MODELS[other].title}": {"model": other}}


class PowerCycling(Module):
    title = "Power cycling"
    analysis, slow_inputs = power_cycling.ANALYSIS, power_cycling.MissionInputs
    levers = "coolant_c", "hours_per_year"

    def prepare(self, inputs: power_cycling.Inputs) -> power_cycling.Mission:
        return power_cycling.prepare(inputs, self.data.get("table"))

    def evaluate(
        self, inputs: power_cycling.Inputs, prepared: power_cycling.Mission
    ) -> power_cycling.Result:
        return power_cycling.evaluate(inputs, prepared)

    def lives_from(
        self, inputs: power_cycling.Inputs, prepared: power_cycling.Mission
    ) -> dict[str, Life]:
        # A target that is surely met spares the search for remedies.
        alone = inputs.model_copy(update={"all_models": False, "target_years": 1e-100})
        return {"power_cycling": self.evaluate(alone, prepared).life}


class Inverter(Module):
    title = "Power cycling (application)"
    analysis, slow_inputs = inverter.ANALYSIS, inverter.SimulationInputs
    levers = (
        "coolant_c",
        "switching_khz",
        "parallel_modules",
        "cold_starts_per_year",
        "hours_per_year",
    )

    def prepare(self, inputs: inverter.Inputs) -> inverter.Simulation:
        return inverter.simulate(inputs, self.data.get("table"), self.data.get("device"))

    def evaluate(self, inputs: inverter.Inputs, prepared: inverter.Simulation) -> inverter.Result:
        return inverter.evaluate(inputs, prepared)

    def lives_from(self, inputs: inverter.Inputs, prepared: inverter.Simulation) -> dict[str, Life]:
        return self.evaluate(inputs, prepared).lives

    def rows(self) -> int:
        """A simulated row takes as long as some tens of counted ones. So does the example's."""
        return 25 * (super().rows() or 2000)

    def settings(self) -> dict[str, Setting]:
        usual = "switching_khz", "cold_starts_per_year", "hours_per_year"
        return super().settings() | {n: self.inputs.or_usual(n) for n in usual if self.applies(n)}


KINDS: tuple[type[Part], ...] = (Gan, Solder, PowerCycling, Inverter)


def _read(
    kind: type[Part], read: Callable[[File, Any], object], file: File, inputs: Form
) -> object:
    return read(file, getattr(inputs, kind.field()) or kind.analysis.inputs())


# Files come with the inputs of another page, so they have no help and no flag.
SLOTS = {
    f"{kind.field()}_{name}": Slot("", partial(_read, kind, slot.read))
    for kind in KINDS
    for name, slot in kind.analysis.files.items()
}
