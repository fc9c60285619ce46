"""The stresses of a whole life: typed, or taken from another analysis through its declaration."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from ...fields import specs
from ...lazy import cached_property
from ...messages import DECISIVE, UPPER_BOUND, Caution, Changes, Doubt, InputError, Note
from ...mission.exposure import Tally, hours_at_temperature
from ...mission.load import Load
from ...mission.wear import CycleWear
from ...models.curve import SolderCurve
from ...models.power_cycling.measured import ModuleCurve
from ...quantities import HOURS_PER_YEAR, counted, number
from ...readers import File
from ..analysis import Case, Slot
from ..answer import Answer
from .inputs import COLUMN_GROUP, EXAMPLE, SOURCE_GROUP, SOURCES, Inputs, SourceInputs

_RECORD = "on_power_cycling"  # A record that comes alone is read as that analysis reads it.
_HANDED_ON = [n for n, s in specs(Inputs).items() if s.ask.group in (SOURCE_GROUP, COLUMN_GROUP)]


def _source(inputs: SourceInputs) -> tuple[str, Any]:
    """Return the name of the input that holds the other analysis's inputs, and those."""
    return next(iter(inputs.given(*SOURCES).items()), (_RECORD, SOURCES[_RECORD].inputs()))


def _read(slot: str, file: File, inputs: SourceInputs) -> object:
    field, own = _source(inputs)
    if slot not in SOURCES[field].files:
        raise InputError(f"A mission from {SOURCES[field].title} takes no {slot} file.")
    return SOURCES[field].files[slot].read(file, own)


_MAIN_HELP = "A record of junction temperature over time, or a saved study."
SLOTS = {
    slot: Slot(_MAIN_HELP if slot == "table" else "", partial(_read, slot))
    for analysis in SOURCES.values()
    for slot in analysis.files
}


def prepare(inputs: SourceInputs, **data: Any) -> Case[Any, Any] | None:
    """Return the other analysis, if there is one. It keeps its own slow step."""
    if not data and not inputs.given(*SOURCES):
        return None
    field, own = _source(inputs)
    return SOURCES[field].case(own, **data)


@dataclass(frozen=True, eq=False)
class Mission:
    """Typed phases and swings add to those of the `source`."""

    inputs: Inputs
    source: Answer | None

    @classmethod
    def of(cls, inputs: Inputs, other: Case[Any, Any] | None) -> "Mission":
        changes = inputs.given(*_HANDED_ON)
        for name in changes:
            spec = specs(type(other.inputs)).get(name) if other else None
            is_foreign = name == "model" and other and "chip" not in vars(other.inputs)
            if other is None or spec is None or spec.unmet(vars(other.inputs)) or is_foreign:
                label = specs(Inputs)[name].ask.label
                raise InputError(f"{label} has no effect on this mission. Leave it out.", name)
        return cls(inputs, other.changed(changes).result if other else None)

    @property
    def years(self) -> float:
        """For how long the source's mission runs."""
        return float(self.source.inputs.target_years) if self.source else 0.0

    def _wears(self, kind: type) -> dict[str, CycleWear]:
        wears = self.source.wears.items() if self.source else ()
        return {n: w for n, w in wears if isinstance(w, CycleWear) and isinstance(w.curve, kind)}

    @cached_property
    def chips(self) -> dict[str, CycleWear]:
        """The power-cycling wear of each chip of a module."""
        return self._wears(ModuleCurve)

    @cached_property
    def solder(self) -> CycleWear | None:
        return next(iter(self._wears(SolderCurve).values()), None)

    @property
    def _load(self) -> Load | None:
        load = self.source.case.prepared if self.source else None
        return load if isinstance(load, Load) else None

    @cached_property
    def _source_hours(self) -> list[Tally]:
        """One for each junction that the source follows. The solder's is none."""
        if self.source is None:
            return []
        if not self.chips:
            return [] if self.solder else [self._steady_hours(self.source)]
        runs = self.years * next(iter(self.chips.values())).runs_per_year
        if (load := self._load) and (history := load.history):
            celsius = history.temperature_c
            return [hours_at_temperature(history.time_s, celsius, history.period_s).times(runs)]
        traces = getattr(self.source.case.prepared, "traces", {})
        peaks = (trace for name, trace in traces.items() if name.endswith("_tj_max_c"))
        return [hours_at_temperature(t.time_s, t.values, None).times(runs) for t in peaks]

    def _steady_hours(self, source: Answer) -> Tally:
        """Return the time in each operating state that has a temperature."""
        usual_c, hours = source.inputs.temperature_c, self.years * source.inputs.hours_per_year
        states = [(s.time_fraction, s.temperature_c) for s in getattr(source, "states", ())]
        rows = [(hours * part, usual_c if c is None else c) for part, c in states or [(1, None)]]
        return Tally.of([] if any(celsius is None for _, celsius in rows) else rows)

    @cached_property
    def hours(self) -> list[Tally]:
        """Hours by junction temperature, for each chip."""
        typed = Tally.of([(phase.hours, phase.temperature_c) for phase in self.inputs.phases])
        every = [own.joined(typed) for own in self._source_hours] or [typed]
        return [tally for tally in every if tally.amount.any()]

    @property
    def _humidity_is_fraction(self) -> bool:
        """No real mission stays below 1 % throughout, and shares are fractions everywhere else."""
        return 0 < max((p.humidity_percent or 0 for p in self.inputs.phases), default=0) <= 1

    @property
    def humid(self) -> list[tuple[float, float, float]]:
        """The hours, temperature and humidity in per cent of each phase that gives one."""
        scale = 100 if self._humidity_is_fraction else 1
        return [
            (phase.hours, phase.temperature_c, scale * phase.humidity_percent)
            for phase in self.inputs.phases
            if phase.humidity_percent is not None and phase.hours
        ]

    def swings(self, *, of_junction: bool) -> Tally:
        """Return the counts by swing. Those of a solder joint say nothing about the junction's."""
        typed = Tally.of([(swing.count, swing.swing_k) for swing in self.inputs.swings])
        wear = next(iter(self.chips.values()), None if of_junction else self.solder)
        if self._load is None or wear is None:
            return typed
        own = Tally.binned(wear.cycles.count, wear.cycles.swing_k)
        return own.times(self.years * wear.runs_per_year).joined(typed)

    def summary(self) -> str:
        hours = sum(phase.hours for phase in self.inputs.phases)
        swings = sum(swing.count for swing in self.inputs.swings)
        typed = [f"{number(hours)} hours"] if hours else []
        typed += [counted(swings, "swing")] if swings else []
        parts = [f"{counted(self.years, 'year')} of {self.source.subject()}"] if self.source else []
        return " ".join([*parts, *([f"Typed: {' and '.join(typed)}."] if typed else [])])

    def remarks(self) -> Iterator[Note]:
        inputs = self.inputs
        if inputs.phases == EXAMPLE.phases and inputs.swings == EXAMPLE.swings:
            text = "This mission is the example of AEC-Q101. Enter your own."
            yield Caution("example", text, weight=DECISIVE)
        if self._humidity_is_fraction:
            text = "No humidity is above 1, so they are taken as fractions: 0.6 is 60 %."
            yield Caution("humidity-fraction", text)
        if self.humid and (dry := [p.hours for p in inputs.phases if p.humidity_percent is None]):
            text = f"{number(sum(dry))} hours have no humidity, and H3TRB and HAST leave them out."
            yield Caution("humidity-missing", text, hours=sum(dry))
        if self.source:
            yield from self._about_the_source(self.source)

    def _about_the_source(self, source: Answer) -> Iterator[Note]:
        for note in source.remarks():
            if isinstance(note, Doubt):
                tries = {words: self._own(changes) for words, changes in note.tries.items()}
                yield note.reworded(note, tries=tries, mechanisms=())
            elif self._load or self.chips:  # What else GaN notes concerns its voltages.
                yield note
        hours = max((float(own.amount.sum()) for own in self._source_hours), default=0)
        if 0 < hours < 0.99 * self.years * HOURS_PER_YEAR:
            text = f"The mission has {number(hours)} hours of use. Add the idle time as a phase."
            yield Note("idle-time", text, hours=hours)
        if self.chips and self.inputs.swings:
            text = "Typed swings have no peak and no on-time, so PCsec and PCmin leave them out."
            yield Caution("swings-left-out", text, weight=DECISIVE)
        if self.solder and not self.chips:
            text = "AEC-Q101 cycles the part alone, so its TC cannot show that your solder lasts."
            advice = "Test the assembly, as the Solder/TC page plans it."
            yield Doubt("outside-model", text, advice, factors=UPPER_BOUND)
        elif not self.chips:
            text = (
                "A GaN gate and drain wear by voltage, and faster when cold, so a test that is "
                "converted by temperature cannot show that they last."
            )
            advice = "Judge them on the GaN page. For heat alone, type the phases."
            yield Doubt("outside-model", text, advice, factors=UPPER_BOUND)

    def _own(self, changes: Changes) -> Changes:
        """Return a change of the source's inputs as one of ours."""
        field, theirs = _source(self.inputs)
        handed_on = {name: value for name, value in changes.items() if name in _HANDED_ON}
        return {field: theirs.changed(changes), **handed_on}
