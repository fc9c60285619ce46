"""Which column of a table of test results holds what."""

import re
from collections.abc import Callable

import numpy as np

from ...messages import Caution, InputError, listed, quoted
from ...readers import Column, Table
from ...readers.units import quantity_of, words
from .inputs import NO_COLUMN, Inputs
from .status import looks_like_status

# By the input that overrides the guess, in the order of guessing.
ROLES = {
    "stress_column": "stress",
    "temperature_column": "temperature",
    "start_column": "start of the interval",
    "time_column": "time",
    "status_column": "status",
    "count_column": "count",
    "leg_column": "leg",
}
Chosen = dict[str, Column]

# These are searched in the words of a name.
CYCLES = r"cycles|^cycle( count)?$|zyklen|\bn ?f\b"
SWING = r"swing|\b(delta|d|δ|∆) ?t ?(v?j|c|case)?\b|\bdelta temp|temp\w* (range|delta)|hub\b"
_STRESS = r"stress|volt|current|\bload\b|\bfield\b|\b(kv|v ?(gs|ds|ce))\b"
_TEMPERATURE = r"^t ?(max|min|mean|avg|top|m)\b"
_START = r"\b(start|from|left|lower|begin|since|after|von)\b|last (good|ok|seen|pass|insp)"
_END = r"\b(end|right|upper|until|stop|bis)\b|^to\b(?! fail)|\bto$"
_LIFE = r"\b(life|lifetime|ttf|tbd|age|miles|km)\b|to fail|fail\w* (time|at)\b|lebensdauer"
_STATUS = r"status|state|cens|fail|event|susp|surviv|result|outcome|running|ausf"
_COUNT = r"\b(count|qty|quantity|freq|frequency|anzahl)\b"
_MAYBE_COUNT = (
    r"\b(n|weight|parts|units|samples|duts)\b|^(number|no)( of| in|$)"  # or a serial number
)
_LEG = r"\b(leg|group|lot|batch|type|variant|design|condition|vendor|stress|gruppe)\b"

Test = Callable[[Column], bool]


def named(pattern: str, column: Column) -> bool:
    return bool(re.search(pattern, words(column.name)))


def _number(pattern: str) -> Test:
    return lambda column: column.numeric and named(pattern, column)


def _measures(quantity: str) -> Test:
    return lambda column: column.numeric and quantity_of(column.name, column.unit) == quantity


def _other_stress(column: Column) -> bool:
    return _number(_STRESS)(column) and not _measures("temperature")(column)


def _no_life(test: Test) -> Test:
    """Keep "temperature cycles" and "stress time" from being taken as conditions."""
    return lambda c: test(c) and not (named(f"{CYCLES}|{_LIFE}", c) or _measures("time")(c))


def _could_end(start: Column) -> Test:
    return lambda c: (
        c is not start and (_number(f"{_END}|{CYCLES}|{_LIFE}")(c) or _measures("time")(c))
    )


def _tests(setting: str, table: Table, chosen: Chosen) -> list[Test]:
    """Return what marks a column as fit for a role, the surest sign first."""
    end = [_number(_END)] if "start_column" in chosen else []
    tests: dict[str, list[Test]] = {
        "stress_column": [
            _no_life(test) for test in (_number(SWING), _other_stress, _measures("voltage"))
        ],
        "temperature_column": [
            _no_life(test) for test in (_measures("temperature"), _number(_TEMPERATURE))
        ],
        # "Hours since start" is a time: a start needs an end beside it.
        "start_column": [lambda c: _number(_START)(c) and any(map(_could_end(c), table.columns))],
        "time_column": [*end, _number(CYCLES), _number(_LIFE), _measures("time")],
        "status_column": [
            lambda column: named(_STATUS, column) and looks_like_status(column),
            lambda column: named(_STATUS, column),
        ],
        "count_column": [_number(_COUNT)],
        "leg_column": [lambda column: named(_LEG, column)],
    }
    return tests[setting]


def choose_columns(table: Table, inputs: Inputs, notes: list[str]) -> Chosen:
    """Return the columns by role. A role may stay empty, and a doubtful guess is a caution."""
    told = {setting: name for setting in ROLES if (name := getattr(inputs, setting))}
    chosen = {
        setting: table.column(name, setting)
        for setting, name in told.items()
        if name != NO_COLUMN or name in table.names
    }
    for setting, column in chosen.items():
        if list(chosen.values()).count(column) > 1:
            message = f"Column {quoted(column.name)} is chosen twice. Give it one role."
            raise InputError(message, setting)

    if not told.keys() & {"status_column", "count_column"}:
        _refuse_two_counts(table)

    def guess(setting: str, tests: list[Test], *, sure: bool) -> None:
        if setting in told or setting in chosen:
            return
        free = [c for c in table.columns if c not in chosen.values() and not _is_empty(c, chosen)]
        found = list(dict.fromkeys(column for test in tests for column in free if test(column)))
        if not found or (len(found) > 1 and not sure):
            return
        chosen[setting], *others = found
        if others or not sure:
            rivals = f" It could also be {listed([c.name for c in others], 4)}." if others else ""
            name = quoted(found[0].name)
            notes.append(Caution(f"Column {name} is taken as the {ROLES[setting]}.{rivals}"))

    for setting in ROLES:
        guess(setting, _tests(setting, table, chosen), sure=True)
    guess("count_column", [_number(_MAYBE_COUNT)], sure=False)
    guess("time_column", [lambda c: c.numeric and not looks_like_status(c)], sure=False)
    if "start_column" not in chosen:
        guess("status_column", [looks_like_status], sure=False)
    elif "start_column" not in told and not any(named(_END, column) for column in chosen.values()):
        name = quoted(chosen["start_column"].name)
        notes.append(Caution(f"Column {name} is taken as the time when parts last worked."))
    return chosen


def _refuse_two_counts(table: Table) -> None:
    """Taking the failures for a status would drop the survivors beside them."""
    failed, survived = (
        [
            c
            for c in table.columns
            if _number(pattern)(c) and not named(f"{CYCLES}|{_LIFE}|time|hour", c)
        ]
        for pattern in (r"\bfail", r"surviv|susp")
    )
    if failed and survived and not (failed[0].numbers() + survived[0].numbers() == 1).all():
        raise InputError(
            f"Columns {listed([failed[0].name, survived[0].name])} seem to count both kinds of "
            "part in one row. Give failures and survivors separate rows, with a count each.",
            "status_column",
        )


def _is_empty(column: Column, chosen: Chosen) -> bool:
    """Whether a column says nothing. An empty end does: all parts have survived."""
    is_end = "start_column" in chosen and named(_END, column)
    return not is_end and isinstance(column.data, np.ndarray) and np.isnan(column.data).all().item()
