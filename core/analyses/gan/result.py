"""The result of the GaN analysis: the findings of its mechanisms, told as one answer."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

from ...messages import Caution, cautions_first
from ...models import Life
from ...models.gan import rates
from ...models.provenance import Method
from ...quantities import HOURS_PER_YEAR, LONGEST_STATED_YEARS, share, years
from ..analysis import KeyFigure
from .capture import Capture
from .findings import Electromigration, Finding, LifeFinding, VoltageFinding
from .findings.finding import shares_of
from .findings.voltage import percent
from .inputs import Inputs
from .states import State

Kind = TypeVar("Kind")

KEYS = "gate", "drain", "drift", "electromigration", "short_circuit", "pulse", "lidar", "driver"
_IN_A_HEADLINE = 2


def _line(finding: Finding, *, with_cause: bool) -> str:
    if finding.outside:
        return f"{finding.title}: outside the model."
    endless = isinstance(finding, LifeFinding) and finding.life.years > LONGEST_STATED_YEARS
    if endless and finding.meets_target:
        return f"{finding.title} {years(math.inf)}: not the limit."
    cause = finding.cause() if with_cause and isinstance(finding, VoltageFinding) else ""
    return f"{finding.title}: {finding.sentence()}{f'; {cause}' if cause else ''}."


@dataclass(frozen=True, eq=False)
class Result:
    """`findings` holds only the mechanisms that the user described."""

    inputs: Inputs
    findings: tuple[Finding, ...]
    capture: Capture | None = None
    states: tuple[State, ...] = ()

    def finding(self, kind: type[Kind]) -> Kind | None:
        return next((finding for finding in self.findings if isinstance(finding, kind)), None)

    @cached_property
    def judged(self) -> list[Finding]:
        """The findings to which the model applies."""
        return [finding for finding in self.findings if not finding.outside]

    @property
    def lives(self) -> dict[str, Life]:
        """The lives by key. The drain's is a mean, and that of electromigration holds at 0.1 %."""
        return {x.key: x.life for x in self.judged if isinstance(x, LifeFinding)}

    @property
    def meets_target(self) -> bool | None:
        outcomes = [None if x.outside else x.meets_target for x in self.findings]
        return False if False in outcomes else None if None in outcomes else True

    def damage_by_state(self) -> dict[str, list[float]]:
        """Return each state's share of the damage, by the title of the mechanism."""
        found = {}
        for finding in self.judged:
            if isinstance(finding, VoltageFinding):
                names = [load.name for load in finding.loads]
            elif isinstance(finding, Electromigration):
                names = [conduction.name for conduction in finding.conductions]
            else:
                continue
            if all(names):
                shares = dict(zip(names, shares_of(finding.rates), strict=True))
                found[finding.title] = [shares.get(state.name, 0.0) for state in self.states]
        return found

    def headline(self) -> str:
        """Return the answer of one or two mechanisms. Of more, those that fare the worst."""

        def concern(finding: Finding) -> tuple[int, float]:
            if finding.outside:
                return 1, 0
            return {False: 0, None: 1, True: 2}[finding.meets_target], finding.margin

        told = sorted(self.findings, key=concern)[:_IN_A_HEADLINE]
        alone = len(self.findings) == 1
        return " ".join(_line(x, with_cause=alone) for x in self.findings if x in told)

    def subject(self) -> str:
        parts = [self.capture.name] if self.capture else []
        parts += [finding.subject() for finding in self.findings]
        if self.inputs.hours_per_year < HOURS_PER_YEAR:
            parts.append(f"In use {self.inputs.hours_per_year:g} h a year")
        return ". ".join(parts) + "."

    def key_figures(self) -> list[KeyFigure]:
        return [figure for finding in self.judged for figure in finding.key_figures()]

    def verdict(self) -> str:
        """Return what fails first, so that it stands beside the badge."""
        ordered = sorted(self.findings, key=lambda x: bool(not x.outside and x.meets_target))
        return " ".join(finding.outside or finding.verdict() for finding in ordered)

    def more_lines(self) -> list[str]:
        shares = self.damage_by_state()
        return [
            f"    {state.name}: {percent(state.time_fraction)} of the time; of the damage, "
            + ", ".join(f"{title.lower()} {share(parts[row])}" for title, parts in shares.items())
            for row, state in enumerate(self.states if shares else ())
        ]

    @cached_property
    def notes(self) -> tuple[str, ...]:
        notes = [*(self.capture.notes if self.capture else ()), *self._own_notes()]
        notes += [note for finding in self.judged for note in finding.notes()]
        return cautions_first(dict.fromkeys(notes))

    def _own_notes(self) -> Iterator[str]:
        idle = 1 - sum(state.time_fraction for state in self.states)
        if self.states and idle > 1e-3:
            yield Caution(
                f"The states leave out {percent(idle)} of the time, which does no damage."
            )
        switched = [x for x in self.judged if isinstance(x, VoltageFinding)]
        blank = [state.temperature_c is None for state in self.states] or [True]
        if switched and self.inputs.temperature_c is None and any(blank):
            yield "With no temperature given, it is 25 °C. Gate and drain wear faster when cold."
        for finding in switched:
            if len(self.findings) > 1 and finding.cause():
                yield f"{finding.title}: {finding.cause()}."
        if switched:
            yield "A FIT figure for wear-out is an average over the life, not a constant rate."

    def methods(self) -> list[Method]:
        methods = [finding.method() for finding in self.findings]
        return list(dict.fromkeys([*methods, *([rates.METHOD] if self.states else [])]))

    def to_json(self) -> dict[str, Any]:
        """Return the answer as strict JSON data. docs/gan.md explains the keys."""
        return {
            "answer": f"{self.headline()} {self.verdict()}",
            "target_years": self.inputs.target_years,
            "meets_target": self.meets_target,
            **dict.fromkeys(KEYS),
            **{finding.key: finding.to_json() for finding in self.findings},
            "notes": [*(x.outside for x in self.findings if x.outside), *map(str, self.notes)],
        }
