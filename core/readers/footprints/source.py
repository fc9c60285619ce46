"""Telling the format from the bytes, and reading it."""

import re
from importlib.util import find_spec

from shapely.errors import ShapelyError

from ...messages import InputError, quoted
from ..file import File
from .kicad import read_kicad
from .layer import Footprint
from .shapes import UnreadableError

MOST_MB = 5
_OTHER_FORMATS = {
    r"\s*\(\s*kicad_pcb\b": "is a whole KiCad board. Plot its paste layer as Gerber, and give that",
    r"PK\x03\x04": "is an archive. Unpack it, and give the paste layer alone",
    r"PCBNEW-LibModule": "is a KiCad library of before 2013. Save the footprint as .kicad_mod",
}


def read_footprint(file: File) -> Footprint:
    """Read the paste of a KiCad footprint or of a Gerber layer."""
    text = file.content(MOST_MB).decode("utf-8-sig", errors="replace")
    name = quoted(file.name)
    for start, advice in _OTHER_FORMATS.items():
        if re.match(start, text):
            raise InputError(f"{name} {advice}.")
    try:
        footprint = _read(file.name, text)
    except UnreadableError as error:
        raise InputError(f"Cannot read {name}: {error}. Export it again.") from None
    except ShapelyError:
        raise InputError(f"Cannot read {name}: its outlines are tangled. Redraw them.") from None
    if not footprint.layers:
        raise InputError(f"{name} has no paste that we can measure. Check the file and its layers.")
    return footprint


def _read(name: str, text: str) -> Footprint:
    if re.match(r"(?:\s|#[^\n]*\n)*+\(\s*(module|footprint)\s", text):
        return read_kicad(name, text)
    if not re.search(r"[%*]\s*+FS[LTD]?[AI]", text):
        raise InputError(
            f"{quoted(name)} is neither a KiCad footprint nor an RS-274X Gerber file. "
            "Give a .kicad_mod file, or the paste layer of a Gerber set."
        )
    if find_spec("gerbonara") is None:
        raise InputError('Gerber files need an extra. Install it: pip install "wearout[gerber]".')
    from .gerber import read_gerber  # noqa: PLC0415

    return read_gerber(name, text)
