"""The modules that are known by name: ours, the host's, and those in a vendor's zip."""

import json
import os
import tomllib
import zipfile
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from ..messages import InputError, Note, quoted
from ..readers import File
from ..readers.devices import Datasheet, read_device
from ..readers.formats.packed import DAMAGE, ZIP, is_workbook, zip_members

_LISTED = b'{"listed":'  # how the device file of a listed module starts
_SUFFIXES = ".xml", ".json"
_MOST_FILES, _MOST_ZIP_MB = 1000, 100
_ORIGINS = {
    "datasheet": "{maker}'s datasheet{of}, as digitised by Paderborn University",
    "model": "{maker}'s PLECS model{of}",
}


class Module(NamedTuple):
    """A switch with its diode: its files and what they say, the switch's first."""

    files: tuple[File, ...]
    sheets: tuple[Datasheet, ...]
    source: str

    @property
    def name(self) -> str:
        return self.sheets[0].name


class Library(NamedTuple):
    """The devices among many files, and the names of the files that give none."""

    modules: tuple[Module, ...]
    left_out: tuple[str, ...]


def modules() -> dict[str, Module]:
    """Return every module that has a name here. The host's file comes before our figures."""
    found = {module.name.upper(): module for module in (*_listed(), *hosts_library().modules)}
    return {module.name: module for module in found.values()}


def is_listed(file: File) -> bool:
    """Whether a file holds the figures of a listed module, which a study keeps within itself."""
    return isinstance(file.source, bytes) and file.source.startswith(_LISTED)


def holds_devices(file: File) -> bool:
    """Whether a zip is one of device files, and no workbook or packed table."""
    with file.open() as stream:
        names = zip_members(stream, file.limits)
    return not is_workbook(names) and any(name.lower().endswith(_SUFFIXES) for name in names)


def read_devices(file: File) -> Datasheet | Library:
    """Read a device file, or a zip of them."""
    with file.open() as stream:
        is_zip = stream.read(len(ZIP)) == ZIP
    return _zipped(file) if is_zip else _sheet(file)


def _sheet(file: File) -> Datasheet:
    sheet = read_device(file)
    if not is_listed(file):
        return sheet
    text = (
        f"The figures of {quoted(sheet.name)} are from {json.loads(file.content())['listed']}. "
        "Check its ratings in the current datasheet. The lifetime models are not the maker's own "
        "for this module."
    )
    return replace(sheet, notes=(Note("listed-part", text, part=sheet.name), *sheet.notes))


@cache
def _listed() -> tuple[Module, ...]:
    document = tomllib.loads(Path(__file__).with_name("modules.toml").read_text("utf-8"))
    found = []
    for name, part in document["parts"].items():
        dated = f" of {part['dated']}" if part["dated"] else ""
        source = _ORIGINS[part["origin"]].format(maker=part["maker"], of=dated)
        gates = f"{part['gate_on_ohm']:g} Ω on and {part['gate_off_ohm']:g} Ω off"
        record = {"listed": f"{source}, at gate resistors of {gates}", "name": name}
        record |= _device(part, [part["rated_a"] * share for share in document["current_shares"]])
        file = File(name, json.dumps(record, separators=(",", ":")).encode())
        found.append(Module((file,), (_sheet(file),), source))
    return tuple(found)


def _device(part: dict[str, Any], current_a: list[float]) -> dict[str, Any]:
    """Return a listed module in the terms of a transistordatabase file."""
    current_a = [round(value, 6) for value in current_a]

    def energies(rows: list[list[float]], scale: float) -> list[dict[str, Any]]:
        return [
            {
                "dataset_type": "graph_i_e",
                "t_j": tj_c,
                "v_supply": volts,
                "graph_i_e": [[0, *current_a], [0, *(round(scale * e, 9) for e in energy_mj)]],
            }
            for tj_c, volts, *energy_mj in rows
        ]

    def chip(own: dict[str, Any], **scales: float) -> dict[str, Any]:
        terms = own.get("foster", [])
        return {
            "t_j_max": part["tj_rating_c"],
            "thermal_foster": {
                "r_th_vector": [r for r, _ in terms],
                "tau_vector": [tau for _, tau in terms],
            },
            "channel": [{"t_j": t, "graph_v_i": [drop, current_a]} for t, *drop in own["drop_v"]],
            **{edge: energies(own.get("energy_mj", []), scale) for edge, scale in scales.items()},
        }

    return {
        "type": {"igbt": "IGBT", "sic": "SiC-MOSFET"}[part["switch_type"]],
        "v_abs_max": part["rated_v"],
        "i_cont": part["rated_a"],
        "r_th_switch_cs": part["switch"].get("case_r_k_per_w"),
        "r_th_diode_cs": part["diode"].get("case_r_k_per_w"),
        "switch": chip(part["switch"], e_on=1e-3, e_off=0),  # The list has only their sum.
        "diode": chip(part["diode"], e_rr=1e-3),
    }


def hosts_library() -> Library:
    """Return the devices in the folder ``WEAROUT_PARTS_DIR``. They are read again if it changes."""
    if not (folder := os.environ.get("WEAROUT_PARTS_DIR")):
        return Library((), ())
    if not os.path.isdir(folder):  # noqa: PTH112 (never raises)
        raise InputError(f"WEAROUT_PARTS_DIR is {quoted(folder, 200)}, which is no folder.")
    paths = (path for path in Path(folder).rglob("*") if path.suffix.lower() in _SUFFIXES)
    return _in_folder(tuple((p, p.stat().st_mtime_ns) for p in sorted(paths) if p.is_file()))


@lru_cache(maxsize=1)
def _in_folder(paths: tuple[tuple[Path, int], ...]) -> Library:
    return _library((File.at(path) for path, _ in paths), "This host's own file")


def _zipped(file: File) -> Library:
    with file.open() as stream:
        names = [n for n in zip_members(stream, file.limits) if n.lower().endswith(_SUFFIXES)]
        try:
            archive = zipfile.ZipFile(stream)
            sizes = {name: archive.getinfo(name).file_size for name in names}
            is_large = len(names) > _MOST_FILES or sum(sizes.values()) > _MOST_ZIP_MB * 1e6
            files = [
                File(name.rpartition("/")[2], archive.open(name).read(size))
                for name, size in ({} if is_large else sizes).items()
            ]
        except DAMAGE:
            raise InputError(
                f"{quoted(file.name)} is damaged or encrypted. Pack it again."
            ) from None
    if is_large:
        raise InputError(
            f"{quoted(file.name)} holds over {_MOST_FILES:,} device files or {_MOST_ZIP_MB} MB of "
            "them. Pack fewer."
        )
    if not (library := _library(files, quoted(file.name))).modules:
        raise InputError(
            f"{quoted(file.name)} holds no switch. Give a zip of PLECS XML or transistordatabase "
            "JSON files."
        )
    return library


def _library(files: Iterable[File], source: str) -> Library:
    """Join each switch with the diode of the same part number. A mere likeness is not enough."""
    files, read = list(files), {}
    for file in files:
        with suppress(InputError):
            read[file] = read_device(file)
    diodes = {sheet.name.upper(): file for file, sheet in read.items() if not sheet.switch_type}
    found: dict[str, Module] = {}
    for file, sheet in read.items():
        if sheet.switch_type:
            own = (file, *filter(None, [diodes.get(sheet.name.upper())]))
            found.setdefault(
                sheet.name.upper(), Module(own, tuple(map(read.__getitem__, own)), source)
            )
    used = {file for module in found.values() for file in module.files}
    return Library(tuple(found.values()), tuple(file.name for file in files if file not in used))
