"""How large a file may be. A host sets each limit through the environment."""

import os
from dataclasses import dataclass, fields

from ..messages import InputError

MB = 1_000_000


@dataclass(frozen=True)
class Limits:
    """The defaults admit a leap year at 1 Hz with time stamps and six channels."""

    file_mb: int = 2000
    unpacked_mb: int = 3000
    rows: int = 40_000_000
    columns: int = 1000
    cells: int = 250_000_000  # Each takes 8 bytes, so this caps the memory of a table.

    @classmethod
    def from_environment(cls) -> "Limits":
        """Take each limit from ``WEAROUT_MAX_<NAME>``, where that is set."""
        return cls(
            *(from_environment(_variable(f.name), getattr(cls, f.name)) for f in fields(cls))
        )

    def check(self, name: str, amount: float, what: str) -> None:
        """Refuse an amount above the limit of that name."""
        if amount > (limit := getattr(self, name)):
            raise InputError(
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
