"""The verdict: met, missed or undecided."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any, Literal

from ..messages import Caution, Doubt, Note
from .assumptions import ASSUMPTIONS, STAND_INS
from .doubts import Candidate, Trial, trials_of, tried, tried_together
from .ratings import Assessment
from .remedies import Remedy, least_change

Outcome = Literal["met", "missed", "undecided"]
MOST_CAUTIONS = 3


@dataclass(frozen=True, eq=False)
class Verdict:
    """What can be signed about a design."""

    outcome: Outcome | None  # None where there is no target
    assessment: Assessment
    remedies: tuple[Remedy, ...] | None  # each meets the target alone; None if none was sought
    doubts: tuple[Doubt, ...]  # those that leave it undecided
    accepted: tuple[Doubt, ...]  # those that would, had the user not accepted them
    cautions: tuple[Caution, ...]  # at most three, the most decisive first
    folded: tuple[Note, ...]
    other_margin: float  # the least by another published model, unless that doubt is accepted

    @property
    def notes(self) -> tuple[Note, ...]:
        return (*self.doubts, *self.cautions, *self.folded)

    @property
    def other_needs_more(self) -> bool:
        """Whether the first remedy would not do by another model, whose life grows alike."""
        now, after = self.assessment.life, self.remedies[0].life if self.remedies else None
        if not (now and after and 0 < now.years < math.inf):
            return False
        return self.other_margin * after.years / now.years < 1

    def assumptions(self) -> list[str]:
        """Return what the user has accepted, as far as the verdict rests on it."""
        return [ASSUMPTIONS[kind] for kind in dict.fromkeys(d.kind for d in self.accepted)]

    def to_json(self) -> dict[str, Any]:
        def described(doubt: Doubt) -> dict[str, Any]:
            return {"kind": doubt.kind, "text": str(doubt), "settled_by": doubt.settled_by}

        return {
            "verdict": self.outcome,
            "doubts": [described(doubt) for doubt in self.doubts],
            "accepted": [described(doubt) for doubt in self.accepted],
            "broken_ratings": [rating.to_json() for rating in self.assessment.broken],
            "remedies": [remedy.to_json() for remedy in self.remedies or ()],
        }


def judge(design: Candidate, remarks: Iterable[Note], accept: Collection[str] = ()) -> Verdict:
    """Try every doubt about a design, and give the verdict.

    Parameters
    ----------
    design
        A result, which can be run again with other inputs.
    remarks
        Its notes, with the doubts among them as yet untried.
    accept
        The kinds of doubt whose assumption the user has accepted.
    """
    doubts, accepted, notes = [], [], []
    for note in _all_tried(dict.fromkeys(remarks), design, trials_of(design)):
        if not isinstance(note, Doubt):
            notes.append(note)
        elif note.kind in accept:
            accepted.append(note)
            notes.append(note.folded(f"You have accepted: {ASSUMPTIONS[note.kind]}"))
        else:
            doubts.append(note)

    outcome: Outcome | None = None
    assessment, remedies = design.assessment, None
    if design.has_target:
        outcome = "undecided" if doubts else "met" if assessment.passes else "missed"
        if not assessment.passes and (levers := list(design.levers())):
            found = filter(None, map(least_change, levers))
            remedies = tuple(sorted(found, key=lambda remedy: remedy.steps))
    others = () if "other-model" in accept or not outcome else design.other_models.values()
    cautions = _weightiest(notes)
    rest = sorted((n for n in notes if n not in cautions), key=lambda n: not isinstance(n, Caution))
    folded = tuple(note.folded() for note in rest)
    return Verdict(
        outcome,
        assessment,
        remedies,
        tuple(doubts),
        tuple(accepted),
        cautions,
        folded,
        min((other.assessment.margin for other in others), default=math.inf),
    )


def _all_tried(remarks: Iterable[Note], design: Candidate, trial: Trial) -> list[Note]:
    """Try each doubt. Those of one kind that change nothing alone are then tried together."""
    found: dict[Note, Note] = {}
    harmless: defaultdict[str, list[Doubt]] = defaultdict(list)
    for note in remarks:
        if not isinstance(note, Doubt):
            found[note] = note
        elif not design.has_target or (design.is_example and note.kind in STAND_INS):
            found[note] = note.as_caution()
        else:
            found[note] = tried(note, design, trial)
            if note.tries and not isinstance(found[note], Doubt):
                harmless[note.kind].append(note)
    open_kinds = {note.kind for note in found.values() if isinstance(note, Doubt)}
    for kind, doubts in harmless.items():
        if kind not in open_kinds and (joint := tried_together(doubts, design, trial)):
            found = {own: note for own, note in found.items() if own not in doubts} | {joint: joint}
    return list(found.values())


def _weightiest(notes: Iterable[Note]) -> tuple[Caution, ...]:
    """Return the cautions that stand beside the answer. No two say the same."""
    by_content: dict[tuple[str, str], Caution] = {}
    for note in sorted(notes, key=lambda note: -note.weight):
        if isinstance(note, Caution):
            by_content.setdefault((note.kind, repr(note.values)), note)
    return tuple(by_content.values())[:MOST_CAUTIONS]
