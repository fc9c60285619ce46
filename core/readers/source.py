"""The one way in for every file."""

import os
from dataclasses import replace
from typing import BinaryIO

from ..messages import Caution, InputError, quoted
from .file import File
from .formats import matlab, packed, recordings, scope_files, spice, typed, weather, workbook
from .formats.captures import read_text
from .limits import Limits
from .options import FileOptions
from .table import Table

_HEAD_BYTES = 4096


def read_table(
    source: bytes | str | os.PathLike[str],
    options: FileOptions | None = None,
    *,
    name: str | None = None,
) -> Table:
    """Read a file, given as its bytes or its path. The content decides the format, not the name.

    Parameters
    ----------
    source
        The bytes of a file, or its path.
    options
        Overrides of what would be detected. The inputs of an analysis serve as they are.
    name
        What to call the file in results. By default, the last part of its path.
    """
    file = File("data", source) if isinstance(source, bytes) else File.at(source)
    options = options or FileOptions()
    with file.open() as stream:
        table = _read(stream, options, file.limits)
    if options.sheet is not None and not table.sheets:  # One study may run over mixed files.
        note = Caution(
            "sheet-unused",
            f"The file has no sheets, so the choice of {quoted(options.sheet)} is unused.",
        )
        table = replace(table, notes=(*table.notes, note))
    return replace(table, name=name or file.name)


def _read(stream: BinaryIO, options: FileOptions, limits: Limits, *, inside: bool = False) -> Table:
    head = stream.read(_HEAD_BYTES)
    stream.seek(0)
    members = packed.zip_members(stream, limits) if head.startswith(packed.ZIP) else None
    if head.startswith(workbook.XLS) or (members and packed.is_workbook(members)):
        return workbook.read_workbook(stream, options, limits)
    if head.startswith((packed.GZIP, packed.ZIP)):
        if inside:
            raise InputError("The file is packed twice. Unpack it once.")
        with packed.unpacked(stream, members, limits) as content:
            table = _read(content, options, limits, inside=True)
        return replace(table, format=f"{table.format}, packed")
    if head.startswith(typed.PARQUET):
        return typed.read_parquet(stream, options, limits)
    if head.startswith(recordings.TDMS):
        return recordings.read_tdms(stream, options, limits)
    if head.startswith(recordings.MDF):
        return recordings.read_mdf(stream, options, limits)
    if spice.is_raw(head):
        return spice.read_raw(stream, options, limits)
    if matlab.is_matlab(head):
        return matlab.read_matlab(stream, options, limits)
    if scope_files.is_binary(head):
        return scope_files.read_scope_file(stream, options, limits)
    if kind := weather.weather_format(head):
        return weather.read_weather(kind, stream, options, limits)
    return read_text(stream, options, limits)
