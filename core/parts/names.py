"""From what a user types to a part."""

import hashlib
from collections.abc import Collection, Mapping
from difflib import get_close_matches
from typing import TypeVar

from ..messages import InputError, quoted
from .modules import Module, modules
from .transistors import Transistor, transistors

Part = TypeVar("Part")
_MOST_SUGGESTED = 4


def edition() -> str:
    """Return a checksum of the figures of all parts that have a name here."""
    files = (file.sha256 for module in modules().values() for file in module.files)
    return hashlib.sha256(repr((*files, *transistors().values())).encode()).hexdigest()[:12]


def module_named(text: str) -> Module:
    """Return the module of that part number, in any letter case."""
    if text.strip().upper() in transistors():
        raise InputError(
            f"{quoted(text)} is a GaN transistor, and no power module. Use it on the Converter, "
            "GaN or Solder/TC page, or with their commands."
        )
    return _named(text, modules(), "module")


def transistor_named(text: str) -> Transistor:
    """Return the GaN transistor of that part number, in any letter case."""
    if (name := text.strip().upper()) not in transistors() and name in map(str.upper, modules()):
        raise InputError(
            f"{quoted(text)} is a power module, and no GaN transistor. Use it on the Inverter or "
            "Power cycling page, or with their commands."
        )
    return _named(text, transistors(), "GaN transistor")


def suggestion(text: str, names: Collection[str]) -> str:
    """Return a sentence with the names that a near miss could be, or else where to look."""
    wanted, known = text.strip().upper()[:100], {name.upper(): name for name in names}
    holding = [name for name in known if wanted and (wanted in name or name in wanted)]
    near = list(dict.fromkeys([*holding, *get_close_matches(wanted, known, _MOST_SUGGESTED, 0.7)]))
    if not near:
        return "`wearout parts` lists all of them."
    *others, last = (known[name] for name in near[:_MOST_SUGGESTED])
    return f"Did you mean {', '.join(others)} or {last}?" if others else f"Did you mean {last}?"


def _named(text: str, parts: Mapping[str, Part], kind: str) -> Part:
    for name, part in parts.items():
        if name.upper() == text.strip().upper():
            return part
    raise InputError(f"{quoted(text)} is no listed {kind}. {suggestion(text, parts)}")
