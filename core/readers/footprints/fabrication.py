"""Which files of a fabrication zip hold the paste."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from typing import BinaryIO, NamedTuple

from ...messages import InputError, listed, quoted
from ..formats import packed
from ..limits import MB, Limits

_MOST_MEMBERS = 5000
_HEAD_BYTES = 1 << 14
# By the conventions of KiCad, Altium, EAGLE, EasyEDA, OrCAD, Allegro, PADS and others
_PASTE = r"paste|cream|stencil|\.(g[tb]p|cr[cs]|[tb]sp|sp[tb])$"
_SIDES = {
    "front": r"\.(gtp|crc|tsp|spt)$|top|front|(?<![a-z])[ft][_. -]?(paste|cream)|paste_?t\b",
    "back": r"\.(gbp|crs|bsp|spb)$|bot|back|(?<![a-z])b[_. -]?(paste|cream)|paste_?b\b",
}
GERBER = r"[%*]\s*+FS[LTD]?[AI]"


class Member(NamedTuple):
    """A file in a zip."""

    name: str
    content: bytes


class _Found(NamedTuple):
    name: str
    side: str  # empty if it is not known
    sureness: int


def paste_files(data: bytes, most_mb: int) -> dict[str, Member]:
    """Return the paste layers by their side. Without any, a zip's one design stands in."""
    names = packed.zip_members(io.BytesIO(data), Limits.from_environment())
    if len(names) > _MOST_MEMBERS:
        raise InputError(f"The zip holds over {_MOST_MEMBERS:,} files. Give its paste layer alone.")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            found = list(_candidates(archive, names))
            surest = max((item.sureness for item in found), default=0)
            chosen = [item for item in found if item.sureness == surest]
            if not chosen:
                raise _no_paste(names)
            if sum(archive.getinfo(item.name).file_size for item in chosen) > most_mb * MB:
                raise InputError(f"The zip's paste has over {most_mb} MB. Give one board.")
            return _by_side(chosen, {item.name: archive.read(item.name) for item in chosen})
    except InputError:
        raise
    except packed.DAMAGE:
        raise InputError("The zip is damaged, cut short or encrypted. Pack it again.") from None


def is_of_a_board(stream: BinaryIO) -> bool:
    """Whether a zip holds a board's files, with or without its paste."""
    with suppress(*packed.DAMAGE), zipfile.ZipFile(stream) as archive:
        for name in archive.namelist()[:_MOST_MEMBERS]:
            with archive.open(name) as member:
                head = member.read(_HEAD_BYTES).decode("utf-8-sig", errors="replace")
            if re.search(rf"\A\s*\(\s*(kicad_pcb|module|footprint)\s|{GERBER}\w*X\d\dY", head):
                return True
    return False


def _candidates(archive: zipfile.ZipFile, names: list[str]) -> Iterator[_Found]:
    for name in names:
        with archive.open(name) as member:
            head = member.read(_HEAD_BYTES).decode("utf-8-sig", errors="replace")
        base = re.split(r"[/\\]", name)[-1].lower()
        if re.match(r"\s*\(\s*kicad_pcb\b", head):
            if base.endswith(".kicad_pcb") and not base.startswith("_autosave"):
                yield _Found(name, "", 2)
        elif re.match(r"\s*\(\s*(module|footprint)\s", head):
            yield _Found(name, "", 1)
        elif re.search(GERBER, head):
            function = re.search(r"TF\.FileFunction,([^*]*)", head)
            stated = function[1].lower() if function else ""
            is_other = stated and not stated.startswith("other")
            if "paste" in stated or (re.search(_PASTE, base) and not is_other):
                yield _Found(name, _side(stated) or _side(base), 3)
            elif len(names) == 1:
                yield _Found(name, "", 1)


def _side(text: str) -> str:
    """The last word decides, because a project may be called "laptop" or "robot"."""
    ends = {
        side: max((match.end() for match in re.finditer(pattern, text)), default=0)
        for side, pattern in _SIDES.items()
    }
    return max(ends, key=ends.__getitem__) if any(ends.values()) else ""


def _by_side(chosen: list[_Found], contents: dict[str, bytes]) -> dict[str, Member]:
    members: dict[str, Member] = {}
    for name, side, _ in chosen:
        first = members.setdefault(side, Member(name, contents[name]))
        if first.content != contents[name] or ("" in members and len(members) > 1):
            raise InputError(
                f"The zip holds several boards' paste: {listed([c.name for c in chosen], 6)}. "
                "Give the file that you mean."
            )
    return dict(sorted(members.items(), reverse=True))  # The front comes first.


def _no_paste(names: list[str]) -> InputError:
    if inner := [name for name in names if name.lower().endswith((".zip", ".gz", ".7z", ".rar"))]:
        return InputError(f"The zip is packed twice. Unpack it once, and give {quoted(inner[0])}.")
    return InputError(
        f"The zip has no paste layer among {listed(names, 6) or 'its files'}. Plot that layer "
        "too, or give it alone."
    )
