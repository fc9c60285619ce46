"""What a status column says. Its meaning is always told, since tools disagree on it."""

import re

import numpy as np
from numpy.typing import NDArray

from ..messages import Caution, Doubt, InputError, Note, listed, quoted
from ..quantities import Floats
from .stamps import Stamps
from .table import Column

Mask = NDArray[np.bool_]
_FAILED = {"f", "fail", "failed", "failure", "dead", "broken", "ng", "nok", "ausgefallen"}
_FAILED |= {"exact", "event", "died", "death", "fracture", "broke"}
_BEFORE = {"left", "left censored", "l"}  # failed before the time
_FAILED |= _BEFORE | {"interval", "interval censored", "i"}
_SURVIVED = {
    "s", "c", "p", "survived", "survivor", "suspended", "suspension", "censored", "right censored",
    "pass", "passed", "ok", "good", "running", "working", "alive", "removed", "runout", "intakt",
    "right", "r", "censor", "suspend", "run out", "unfailed", "not failed", "no failure",
    "in service", "survive",
}  # fmt: skip
_YES, _NO = {"1", "yes", "y", "true"}, {"0", "no", "n", "false"}
_EITHER_WAY = r"(?i)cens(or(ing)?)?(\b|_)|stat(us|e)"  # Under these, tools differ in what 1 means.
_NAMES_SURVIVORS = r"(?i)(?<!un)cens|susp|surviv|running|pass|alive|run.?out|^c$"
_FLAGS = {"-1", "0", "1", "2"}  # SurPyval's c: left censored, failed, survived, interval censored


def _plain(label: str) -> str:
    return re.sub(r"[\s_-]+(?=[a-z])", " ", label.lower())


def _is_flags(column: Column, found: set[str]) -> bool:
    return found <= _FLAGS and (
        column.name.lower() == "c" or ("-1" in found and "cens" in column.name.lower())
    )


def failed_before(column: Column) -> Mask:
    """Return the rows that are left censored: they had failed when they were first looked at."""
    cells = labels(column)
    found = {_plain(label) for label in np.unique(cells)} - {""}
    before = {"-1"} if _is_flags(column, found) else _BEFORE
    return np.isin(cells, [label for label in np.unique(cells) if _plain(label) in before])


def labels(column: Column) -> NDArray[np.str_]:
    """Return a column's cells as text, empty where there is none."""
    if isinstance(column.data, Stamps) or column.numeric:
        values, row = np.unique(column.numbers(), return_inverse=True)
        return np.array(["" if np.isnan(value) else f"{value + 0:.12g}" for value in values])[row]
    return np.array([(cell or "").strip()[:200] for cell in column.data.to_pylist()])  # type: ignore[union-attr]


def looks_like_status(column: Column) -> bool:
    if isinstance(column.data, Stamps) or column.stray:
        return False
    found = {_plain(label) for label in np.unique(labels(column))} - {""}
    known = found <= _FAILED | _SURVIVED or found <= _YES | _NO or _is_flags(column, found)
    return bool(found) and known and not found <= {"l", "r", "left", "right"} - _sides(column)


def _sides(column: Column) -> set[str]:
    """Left and right are kinds of censoring only in a column that is named for it."""
    is_named = re.search(r"(?i)cens|status|event|type|state", column.name)
    return {"l", "r", "left", "right"} if is_named else set()


def refuse_if_swapped(column: Column, failed: Mask, time: Floats) -> None:
    """Ask about a status of ones and zeros if its survivors would be the short-lived parts.

    Under a heading such as "status" or "censor", some tools write 1 for a failure and some 0.
    """
    if not column.numeric or not re.search(_EITHER_WAY, column.name):
        return
    known = ~np.isnan(time)
    lives, survived = time[failed & known], time[~failed & known]
    if not (lives.size and survived.size and set(labels(column)) == {"0", "1"}):
        return
    if lives.max() > survived.max() and np.median(lives) > np.median(survived):
        raise InputError(
            f"In column {quoted(column.name)}, either 0 or 1 may mark a failure: the usual reading "
            "would give the survivors the shorter times. Say which status means failed.",
            "failed_status",
        )


def failed_rows(
    column: Column, used: Mask, failed_status: str | None, flip: bool, notes: list[Note]
) -> Mask:
    """Return which rows are failures. Every row in use has a status."""
    cells = labels(column)
    present = [str(label) for label in np.unique(cells[used])]
    name, lower = quoted(column.name), {_plain(label) for label in present}
    doubtful = False
    if failed_status:
        failing = {_plain(label.strip()) for label in failed_status.split(",")}
        if unknown := failing - lower:
            raise InputError(
                f"Column {name} has no status {listed(sorted(unknown))}. It holds "
                f"{listed(present)}.",
                "failed_status",
            )
    elif lower <= _FAILED | _SURVIVED:
        failing = _FAILED
    elif _is_flags(column, lower):
        failing, doubtful = _FLAGS - {"1"}, True
    elif lower & _SURVIVED and re.search(r"(?i)mode|cause", column.name):
        failing, doubtful = lower - _SURVIVED, True  # Each mode of failure has its own name.
    elif lower <= _YES | _NO:
        failing, doubtful = _NO if re.search(_NAMES_SURVIVORS, column.name) else _YES, True
    else:
        raise InputError(
            f"Column {name} holds {listed(present, 6)}. Say which status means failed; or, if "
            "these are numbers of parts, make it the count and give survivors rows of their own.",
            "failed_status",
            "status_column",
            "count_column",
        )

    failed = [label for label in present if (_plain(label) in failing) != flip]
    meanings = {"failed": failed, "survived": [label for label in present if label not in failed]}
    text = f"In column {name}, " + " and ".join(
        f"{listed(found, 6)} means {meaning}" for meaning, found in meanings.items() if found
    )
    if doubtful and not flip and lower == {"0", "1"} and re.search(_EITHER_WAY, column.name):
        text, advice = f"{text}, but tools differ in that.", "Say which status means failed."
        tries = {"The other way round": {"flip_status": True}}
        notes.append(
            Doubt("status", text, advice, tries=tries, failed=failed, inputs=["failed_status"])
        )
        return np.isin(cells, failed)
    notes.append(
        Caution(
            "status",
            f"{text}. If it is the other way round, swap failed and survived.",
            failed=failed,
        )
        if doubtful or flip
        else Note("status", f"{text}.", failed=failed)
    )
    return np.isin(cells, failed)
