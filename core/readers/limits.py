"""How large a file may be. A host sets each limit through the environment."""

import os
from dataclasses import dataclass, fields

from ..host import memory_mb
from ..messages import InputError

MB = 1_000_000
# The memory from which the defaults hold in full. An upload stays in memory and shares it with
# other visitors. A file on disk is read in blocks, by a process that has no other work.
_FULL_FROM_MB, _ON_DISK_FULL_FROM_MB = 16_000, 2000
_LEAST_UNPACKED_MB = 500  # The process that parses a workbook needs some room of its own.


class TooLargeError(InputError):
    """A file is beyond a limit."""


@dataclass(frozen=True)
class Limits:
    """The defaults admit a leap year at 1 Hz with time stamps and six channels."""

    file_mb: int = 2000
    unpacked_mb: int = 3000
    rows: int = 40_000_000
    columns: int = 1000
    cells: int = 250_000_000  # Each takes up to 8 bytes, so this caps the memory of a table.

    @classmethod
    def from_environment(cls, *, on_disk: bool = False) -> "Limits":
        """Take each limit from ``WEAROUT_MAX_<NAME>``, or else from the host's memory."""
        usual = cls.for_memory(memory_mb(), on_disk=on_disk)
        return cls(
            *(from_environment(_variable(f.name), getattr(usual, f.name)) for f in fields(cls))
        )

    @classmethod
    def for_memory(cls, mb: int, *, on_disk: bool = False) -> "Limits":
        """Return the defaults, shrunk in proportion for a small host."""
        part = min(mb / (_ON_DISK_FULL_FROM_MB if on_disk else _FULL_FROM_MB), 1)
        return cls(
            file_mb=max(round(part * cls.file_mb), 1),
            unpacked_mb=max(round(part * cls.unpacked_mb), min(_LEAST_UNPACKED_MB, mb // 2)),
            rows=round(min(2 * part, 1) * cls.rows),
            cells=round(part * cls.cells),
        )

    def check(self, name: str, amount: float, what: str) -> None:
        """Refuse an amount above the limit of that name."""
        if amount > (limit := getattr(self, name)):
            raise TooLargeError(
                f"The file has more than {limit:,} {what}, which is the limit. Give a shorter "
                f"file or fewer columns, or raise {_variable(name)} where Wearout runs."
            )

    def check_shape(self, rows: int, columns: int) -> None:
        self.check("columns", columns, "columns")
        self.check("rows", rows, "rows")
        self.check("cells", rows * columns, "cells")


def _variable(name: str) -> str:
    return f"WEAROUT_MAX_{name.upper()}"


def from_environment(variable: str, default: int, least: int = 1) -> int:
    """Return a host's setting."""
    text = os.environ.get(variable) or str(default)
    if not text.isdecimal() or int(text) < least:
        raise InputError(f"{variable} must be a whole number, at least {least}.")
    return int(text)
