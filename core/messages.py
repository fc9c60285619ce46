"""What the core says to people: errors and notes."""

from collections.abc import Iterable


class InputError(ValueError):
    """The input cannot be used. The message is one line that names the cause and the fix.

    `settings` names the inputs that would settle it, so that the command line can add their flags.
    """

    def __init__(self, message: str, *settings: str) -> None:
        super().__init__(message)
        self.settings = tuple(filter(None, settings))


class Caution(str):
    """A note that may change the decision, so it is shown beside the answer and never folded."""

    __slots__ = ()


def cautions_first(notes: Iterable[str]) -> tuple[str, ...]:
    """Return the cautions and then the other notes, each in the order in which they came."""
    return tuple(sorted(notes, key=lambda note: not isinstance(note, Caution)))


def quoted(text: object, limit: int = 60) -> str:
    """Return a user's text on one line, in quotes, short enough to sit in a message."""
    line = "".join(char if char.isprintable() else " " for char in str(text))
    return f"'{line if len(line) <= limit else line[: limit - 1] + '…'}'"


def listed(names: list[str], limit: int = 12) -> str:
    """Return the first few of a user's names, quoted and separated by commas."""
    more = f" and {len(names) - limit} more" if len(names) > limit else ""
    return ", ".join(map(quoted, names[:limit])) + more
