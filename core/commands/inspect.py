"""``wearout inspect``: how a file is read."""

from collections.abc import Mapping

from ..messages import InputError
from ..readers import File, FileOptions, TimeOptions, read_table
from ..readers.inspection import Inspection, inspect_table
from .flags import command_for
from .output import Printing, print_answer, print_json, progress


class Options(TimeOptions, FileOptions):
    """All that can be said about a file."""


def _inspect(options: Options, files: Mapping[str, File], printing: Printing) -> None:
    if not files:
        raise InputError("Give the file to inspect.")
    with progress() as show:
        show("Reading the file")
        found = inspect_table(read_table(files["table"].source, options), options)
    if printing.json:
        print_json(found.to_json())
    else:
        print_answer(_lines(found), found.notes)


def _lines(found: Inspection) -> list[str]:
    lines = [found.sentence()]
    width = max(len(column.name) for column in found.columns)
    for column in found.columns:
        extent = column.kind if column.min is None else f"{column.min:.6g} to {column.max:.6g}"
        lines.append(f"  {column.name:<{width}}  {extent} {column.unit or ''}".rstrip())
    return lines


inspect = command_for(Options, {"table": "Any table, profile or waveform."}, Printing, _inspect)
