"""What pages, commands and reports need of every analysis."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from ..fields import Form
from ..models.provenance import Method
from ..readers import File, FileOptions, Table, read_table


class KeyFigure(NamedTuple):
    """One of the few figures below a headline."""

    label: str
    text: str
    help: str = ""


class Answer(Protocol):
    """The part of a Result that is the same everywhere. All text is plain, never markup."""

    @property
    def inputs(self) -> Form: ...

    @property
    def notes(self) -> tuple[str, ...]: ...

    @property
    def meets_target(self) -> bool | None:
        """None where there is nothing to meet, or no telling."""

    def headline(self) -> str:
        """Return the answer in one sentence."""

    def subject(self) -> str:
        """Return one line on what was analysed, and by which model."""

    def key_figures(self) -> list[KeyFigure]: ...

    def verdict(self) -> str:
        """Return whether the target is met and what would meet it, or nothing."""

    def more_lines(self) -> list[str]:
        """Return what a terminal, which has no tabs, shows below the key figures."""

    def methods(self) -> list[Method]:
        """Return the equations in use, with their sources and limits."""

    def to_json(self) -> dict[str, Any]:
        """Return the answer as strict JSON data, with units in the keys and a list of notes."""


def table_as_told(file: File, inputs: Form) -> Table:
    """Read a table, with the overrides among the inputs."""
    options = inputs if isinstance(inputs, FileOptions) else None
    return read_table(file.source, options, name=file.name)


def table_as_detected(file: File, _: Form) -> Table:
    """Read a further table, to which the overrides for the main file do not apply."""
    return read_table(file.source, name=file.name)


class Slot(NamedTuple):
    """A file that an analysis can take. One without help comes only with a study."""

    help: str
    read: Callable[[File, Any], object] = table_as_told
    most_mb: int | None = None  # where its reader takes less than the host allows


@dataclass(frozen=True)
class Analysis:
    """An analysis as the registry lists it.

    `files` holds the keyword arguments of `analyse` that come from files. On the command line the
    first is FILE, and each other is a flag.
    """

    name: str
    title: str
    summary: str
    inputs: type[Form]
    analyse: Callable[..., Answer]
    files: Mapping[str, Slot] = field(default_factory=dict)
    warm_up: Callable[[], None] = lambda: None  # Runs while the file is read.
    shown_on: str = ""  # the page, if it is another analysis's

    @property
    def page(self) -> str:
        return self.shown_on or self.name.replace("-", "_")

    @property
    def main_slot(self) -> str:
        return next((name for name, slot in self.files.items() if slot.help), "")

    def is_compared(self, slot: str) -> bool:
        """Whether a slot, such as ``table-2``, holds a file that is compared with the main one."""
        return bool(self.main_slot and re.fullmatch(rf"{self.main_slot}-\d{{1,3}}", slot))

    def read(self, inputs: Form, files: Mapping[str, File]) -> dict[str, object]:
        return {
            name: slot.read(files[name], inputs)
            for name, slot in self.files.items()
            if name in files
        }

    def run(self, inputs: Form, files: Mapping[str, File]) -> Answer:
        return self.analyse(inputs, **self.read(inputs, files))


def finite(value: float) -> float | None:
    """Return a number for JSON, in which an unbounded one is null."""
    return float(value) if math.isfinite(value) else None
