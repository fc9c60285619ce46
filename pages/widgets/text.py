"""Plain text where Streamlit expects Markdown."""

import re
from collections.abc import Iterable

_WORD_JOINER = "\u2060"


def plain(text: str) -> str:
    """Make text show as it is.

    Backslashes stop the markup. Addresses and emoji codes are found after those are removed, so an
    invisible joiner breaks them up.
    """
    text = re.sub(r"(:(?=\S)|@|www(?=\.))", rf"\1{_WORD_JOINER}", " ".join(text.splitlines()))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {plain(line)}" for line in lines)
