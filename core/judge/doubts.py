"""Trying a doubt: would it turn a met target into a missed one, or the other way round?"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, Protocol

from ..messages import Changes, Doubt, InputError, Note, OverloadError
from ..progress import report
from ..quantities import years
from .assumptions import SET_TEMPERATURES
from .ratings import Assessment
from .remedies import Lever


class Candidate(Protocol):
    """What the judge needs of a result."""

    @property
    def has_target(self) -> bool: ...

    @property
    def is_example(self) -> bool:
        """Whether the mission is one of ours, and not the user's own data."""

    @property
    def assessment(self) -> Assessment: ...

    def assessment_with(self, changes: Changes) -> Assessment:
        """Run the analysis again with other inputs."""

    def margin_with(self, factor: float, mechanisms: Collection[str]) -> float:
        """Return the margin if these lives, or else all, were that many times as long."""

    def levers(self) -> Iterable[Lever]: ...

    @property
    def other_models(self) -> Mapping[str, "Candidate"]: ...


Trial = Callable[[Changes], Assessment]


def trials_of(design: Candidate) -> Trial:
    """Return the design's `standing_with`, which now runs each change only once."""
    known: list[tuple[Changes, Assessment]] = []

    def trial(changes: Changes) -> Assessment:
        if (
            found := next((assessment for seen, assessment in known if seen == changes), None)
        ) is None:
            report("Trying the doubts")
            known.append((changes, found := design.assessment_with(changes)))
        return found

    return trial


def tried(doubt: Doubt, design: Candidate, trial: Trial) -> Note:
    """Return the doubt if it can change the verdict, and otherwise a folded note."""
    now, found = design.assessment, []
    for words, changes in doubt.tries.items():
        try:
            other = trial(changes)
        except OverloadError:
            other = Assessment(0.0)
        except InputError:  # A reading that is refused was no close second.
            continue
        life = ""
        if other.life:
            at_least = "at least " if other.life.is_stated_bound else ""
            life = f"{words}, the life is {at_least}{years(other.life.years)}"
        if other.passes != now.passes:
            outcome = "meet the target" if other.passes else "miss the target"
            if other.broken or not life:
                return doubt.reworded(f"{doubt} {words}, the design would {outcome}.")
            if other.life and other.life.lower_bound and not other.passes:
                outcome = "leave the target unproven"
            return doubt.reworded(f"{doubt} {life}, which would {outcome}.")
        found += [f"{life}."] if life else []

    broken = now.broken
    if doubt.kind in SET_TEMPERATURES:
        broken = tuple(
            r for r in broken if doubt.mechanisms and r.mechanism not in doubt.mechanisms
        )
    for factor in doubt.factors:
        if Assessment(design.margin_with(factor, doubt.mechanisms), broken).passes != now.passes:
            return doubt
    return doubt.folded(" ".join([*found, "That does not change the verdict."]))


def tried_together(doubts: Sequence[Doubt], design: Candidate, trial: Trial) -> Doubt | None:
    """Return some doubts of one kind as a single one, if together they change the verdict.

    A file may be wrong about both of its chips, and the life is that of the weaker one.
    """
    towards, changes = min if design.assessment.passes else max, dict[str, Any]()
    for doubt in doubts:
        scores = {}
        for words, own in doubt.tries.items():
            with suppress(InputError):
                scores[words] = trial(own).score
        if scores:
            changes |= doubt.tries[towards(scores, key=scores.__getitem__)]
    if not changes or any(changes == own for doubt in doubts for own in doubt.tries.values()):
        return None
    advice = " ".join(dict.fromkeys(doubt.settled_by for doubt in doubts))
    joint = doubts[0].reworded(
        " ".join(doubts), settled_by=advice, tries={"Taken together": changes}, factors=()
    )
    found = tried(joint, design, trial)
    return found if isinstance(found, Doubt) else None
