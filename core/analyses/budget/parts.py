"""The other analyses, as a budget uses them: through their declarations alone."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from ...fields import Form
from ...lazy import cached_property
from ...messages import Changes
from ...models.topologies import CHIP_TITLES
from ...readers import File
from .. import analysis_named
from ..analysis import Analysis, Case, Settings, Slot

# By the input that holds each one's inputs
KINDS = {
    f"on_{analysis.page}": analysis
    for analysis in map(analysis_named, ("gan", "solder", "power-cycling", "inverter", "converter"))
}
PAGE_TITLES = {"on_gan": "GaN", "on_solder": "Solder/TC"} | {
    name: KINDS[name].title for name in ("on_power_cycling", "on_inverter", "on_converter")
}
MECHANISMS = {
    "gate": "Gate",
    "drain": "Drain",
    "drift": "Measured drain drift",
    "electromigration": "Electromigration",
    "driver": "Driver IC",
    "solder": "Solder",
    "power_cycling": "Power cycling",
    **CHIP_TITLES,
    "substrate_solder": "Substrate solder",
}


@dataclass(frozen=True, eq=False)
class Part:
    """One page's inputs and data."""

    field: str
    case: Case[Any, Any]

    @classmethod
    def of(cls, field: str, inputs: Form, data: Mapping[str, Any]) -> "Part":
        """`data` is that of the budget, in which each slot starts with its part's field."""
        analysis = KINDS[field]
        own = {slot: data[key] for slot in analysis.files if (key := f"{field}_{slot}") in data}
        return cls(field, Case(analysis, analysis.settle(inputs, own), own))

    @property
    def title(self) -> str:
        return PAGE_TITLES[self.field]

    @cached_property
    def settings(self) -> Settings:
        return self.case.analysis.settings(self.case.inputs)

    def changed(self, changes: Changes) -> "Part":
        return Part(self.field, self.case.changed(changes)) if changes else self

    def at(self, settings: Settings) -> "Part":
        """Return the part with those of the settings that it has."""
        moved = {n: v for n, v in settings.items() if self.settings.get(n, v) != v}
        return (
            self.changed(self.case.analysis.changes_for(self.case.inputs, moved)) if moved else self
        )


def shared_settings(parts: tuple[Part, ...]) -> dict[str, float | bool]:
    """Return the levers of all parts, less any on whose value two of them differ."""
    every = {name: value for part in parts for name, value in part.settings.items()}
    return {n: v for n, v in every.items() if all(part.settings.get(n, v) == v for part in parts)}


def _read(
    field: str, analysis: Analysis, read: Callable[[File, Any], object], file: File, inputs: Form
) -> object:
    return read(file, getattr(inputs, field) or analysis.inputs())


# Files come with the inputs of another page, so they have no help and no flag.
SLOTS = {
    f"{field}_{name}": Slot("", partial(_read, field, analysis, slot.read))
    for field, analysis in KINDS.items()
    for name, slot in analysis.files.items()
}
