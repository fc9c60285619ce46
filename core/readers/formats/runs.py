"""The runs of a stepped simulation. Each is a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from itertools import pairwise

import numpy as np

from ...messages import InputError
from ...quantities import Floats
from ..layout import unique_names
from ..limits import Limits
from ..options import FileOptions
from ..table import NO_ROWS, Table
from .sheets import read_sheets

MOST_RUNS = 1000


@dataclass(frozen=True, eq=False)
class Stepped(Table):
    """The first run of a file of which the user chose none. It holds all, to be compared."""

    @property
    def runs(self) -> tuple[Table, ...]:
        return tuple(self.each_sheet)


def check_runs(count: int) -> None:
    if count > MOST_RUNS:
        raise InputError(f"The file has more than {MOST_RUNS:,} runs. Step over fewer values.")


def run_starts(time: Floats) -> list[int]:
    """Return the first row of each run: time starts anew there, and not just a little earlier."""
    back = np.flatnonzero(time[1:] < time[:-1]) + 1
    anew = time[back] - time[0] <= 0.01 * (time[back - 1] - time[0])
    return [0, *back.tolist()] if anew.all() and 2 * len(back) < len(time) else [0]


def split(table: Table, starts: Sequence[int]) -> list[Table]:
    """Cut a table of numbers before each of these rows."""
    check_runs(len(starts))
    return [
        replace(
            table,
            columns=tuple(replace(c, data=np.asarray(c.data)[start:end]) for c in table.columns),
            first_row=table.row_in_file(start),
            skipped=table.skipped[:0],
        )
        for start, end in pairwise([*starts, len(table)])
    ]


def as_sheets(
    runs: Sequence[Table], labels: Sequence[str], options: FileOptions, limits: Limits
) -> Table:
    """Return the run that the user chose by its label or its number, or else all of them."""
    if not runs:
        raise InputError(NO_ROWS)
    if len(runs) == 1:
        return runs[0]
    numbers = [str(number) for number in range(1, len(runs) + 1)]
    given = labels if len(labels) == len(runs) else [""] * len(runs)
    names = unique_names([label or f"run {n}" for label, n in zip(given, numbers, strict=True)])
    wanted = dict(zip(numbers, names, strict=True)).get(options.sheet or "", options.sheet)
    table = read_sheets(wanted, names, names, lambda name: runs[names.index(name)], limits)
    if wanted is not None:
        return table
    return Stepped(**{field.name: getattr(table, field.name) for field in fields(Table)})
