"""Which of the device files belong together, and where in the leg each device sits."""

from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import Any

from ...messages import InputError, quoted
from ...parts import module_named, read_devices
from ...parts.modules import Library
from ...readers.devices import Datasheet
from ..analysis import Slot, several

MOST_COMPARED = 5
Files = tuple[Datasheet, ...]  # of one device: the switch's first


def _slot(text: str) -> Slot:
    return Slot(text, lambda file, _: read_devices(file), named=lambda n: module_named(n).files)


_MAIN = (
    "A listed part's number, PLECS XML or transistordatabase JSON files, or a zip of those. The "
    f"files of a switch and its diode are joined. Up to {MOST_COMPARED} switches are compared, or "
    "all in a zip."
)
_INNER = "The files of the inner switch and its diode in a three-level leg, if they differ."
_CLAMP = "The file of an NPC leg's clamp diode, if it differs from the outer diode."
SLOTS = {
    **several("device", _slot(_MAIN), 2 * MOST_COMPARED),
    **several("inner_device", _slot(_INNER), 2),
    "clamp_device": _slot(_CLAMP),
}
# The slot for each place that a topology can give a device
SLOT_OF = {"outer": "device", "inner": "inner_device", "clamp": "clamp_device"}


def devices_in(data: Mapping[str, Any], slot: str) -> list[Files]:
    """Return the files of a slot, device by device."""
    sheets = [own for own in _contents(data, slot) if not isinstance(own, Library)]
    return joined(sheets) + [m.sheets for own in libraries_in(data, slot) for m in own.modules]


def libraries_in(data: Mapping[str, Any], slot: str) -> list[Library]:
    """Return what the zips in a slot hold."""
    return [own for own in _contents(data, slot) if isinstance(own, Library)]


def _contents(data: Mapping[str, Any], slot: str) -> list[Any]:
    return [data[name] for name in (slot, *SLOTS[slot].further) if name in data]


def with_device(data: Mapping[str, Any], files: Files) -> dict[str, Any]:
    """Return the data of a case, with one device in place of all that are compared."""
    places = "device", *SLOTS["device"].further
    others = {slot: content for slot, content in data.items() if slot not in places}
    return others | dict(zip(places, files, strict=False))


def joined(sheets: Sequence[Datasheet]) -> list[Files]:
    """Give each diode to the switch whose part number it shares, or else to the nearest."""
    devices = [[sheet] for sheet in sheets if sheet.switch_type]
    if len(devices) > MOST_COMPARED:
        raise InputError(f"Up to {MOST_COMPARED} devices are compared. Leave some out.")

    def likeness(switch: Datasheet, diode: Datasheet) -> tuple[Any, ...]:
        shared = sum(takewhile(bool, map(str.__eq__, switch.name.lower(), diode.name.lower())))
        apart = abs(sheets.index(diode) - sheets.index(switch) - 0.5)
        return shared if shared > 3 else 0, "diode" not in switch.curves, -apart

    diodes = [sheet for sheet in sheets if not sheet.switch_type]
    if len(diodes) > max(len(devices), 1):
        raise InputError(
            f"No switch is left for the diode {quoted(diodes[-1].name)}. Add its switch, or give "
            "it as the inner or the clamp device."
        )
    if not devices:
        return [(diode,) for diode in diodes]
    pairs = [(files, diode) for files in devices for diode in diodes]
    for files, diode in sorted(pairs, key=lambda pair: likeness(pair[0][0], pair[1]), reverse=True):
        if len(files) == 1 and diode in diodes:
            files.append(diode)
            diodes.remove(diode)
    return [tuple(files) for files in devices]
