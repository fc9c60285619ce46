"""MATLAB files. Arrays of one length make a sheet, and so does each structure with a time."""

import re
import struct
from dataclasses import replace
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...messages import Caution, InputError, Note, listed, quoted
from ..layout import unique_names
from ..limits import Limits
from ..options import FileOptions
from ..table import Table
from ..units import quantity_in_name
from .apart import parsed_apart
from .recordings import Channel, table_of_channels
from .sheets import read_sheets

_MOST_ARRAYS = 20_000
_DAMAGED = "The MATLAB file is damaged, cut short or too large. Save only the signals again."
_AS_VECTORS = (
    "Save plain vectors, as in t = ts.Time; Tj = ts.Data; save('log.mat', 't', 'Tj'). In Simulink, "
    "choose the format Structure With Time; write a table with writetable."
)
_STEP = r"(?i)(.*\.)?(tinterval|xinc|sampleinterval|sample_?time)"  # as oscilloscopes name it


class _Array(NamedTuple):
    """A vector, or a matrix with its longer side as the rows."""

    group: str
    name: str
    unit: str
    path: Path
    shape: tuple[int, ...]

    def columns(self) -> NDArray[Any]:
        values: NDArray[Any] = np.atleast_2d(np.load(self.path))
        return values.T if values.shape[0] >= values.shape[1] else values


def is_matlab(head: bytes) -> bool:
    """Version 4 has no mark, and starts with the five numbers that describe its first matrix."""
    if len(head) < 24 or head.startswith(b"MATLAB "):
        return head.startswith(b"MATLAB ") and head[126:128] in (b"IM", b"MI")
    kind, _, _, imaginary, letters = struct.unpack_from("<5I", head)
    return kind < 53 and imaginary < 2 and bool(re.fullmatch(rb"\w+\0", head[20 : 20 + letters]))


def read_matlab(stream: BinaryIO, options: FileOptions, limits: Limits) -> Table:
    with parsed_apart("mat_process.py", stream, limits, _DAMAGED, most=_MOST_ARRAYS) as parsed:
        found, folder = parsed
        if len(found["arrays"]) > _MOST_ARRAYS:
            raise InputError(f"The file has over {_MOST_ARRAYS:,} arrays. Save only the signals.")
        groups: dict[tuple[str, int], list[_Array]] = {}
        for number, about in enumerate(found["arrays"]):
            path = folder / f"{number}.npy"
            array = _Array(**about, path=path, shape=np.load(path, mmap_mode="r").shape)
            groups.setdefault((array.group, max(array.shape, default=1)), []).append(array)
        keys = sorted((k for k in groups if _has_signal(groups[k])), key=lambda key: -key[1])
        objects = listed([name for name in found["objects"] if name != "None"], 4)
        if not keys:
            holds = f"{objects or 'its data'} as an object that only MATLAB opens"
            raise InputError(
                f"The file holds {holds if found['objects'] else 'no vector of numbers'}. "
                f"{_AS_VECTORS}"
            )
        names = unique_names([key[0] or groups[key][0].name for key in keys])
        notes: tuple[Note, ...] = ()
        if found["objects"]:
            text = f"Objects that only MATLAB opens are left out: {objects or 'unnamed'}."
            notes = (Caution("columns-left-out", f"{text} {_AS_VECTORS}"),)

        def read(name: str) -> Table:
            group, rows = key = keys[names.index(name)]
            limits.check_shape(rows, sum(int(np.prod(a.shape)) // rows for a in groups[key]))
            table = _table(groups[key], groups.get((group, 1), []), limits)
            return replace(table, notes=(*table.notes, *notes))

        return read_sheets(options.sheet, names, names, read, limits)


def _is_time(name: str) -> bool:
    return name.rpartition(".")[2].lower() in ("t", "tout") or quantity_in_name(name) == "time"


def _has_signal(arrays: list[_Array]) -> bool:
    return any(len(a.shape) > 1 or (a.shape and not _is_time(a.name)) for a in arrays)


def _table(arrays: list[_Array], scalars: list[_Array], limits: Limits) -> Table:
    channels = []
    for array in arrays:
        columns = array.columns()
        for number, values in enumerate(columns, 1):
            name = f"{array.name} {number}" if len(columns) > 1 else array.name
            channels.append(Channel("time" if name == "tout" else name, array.unit, values))
    first, text = channels[0], ""
    if not any(_is_time(a.name) for a in arrays if len(a.shape) == 1):
        if step := next((a for a in scalars if re.fullmatch(_STEP, a.name)), None):
            time_s = np.arange(len(first.values)) * float(step.columns()[0, 0])
            channels.insert(0, Channel("time", "s", time_s))
            text = f"Time is computed from the step in {quoted(step.name)}."
        elif len(arrays[0].shape) > 1 and (first.values[1:] > first.values[:-1]).all():
            channels[0] = Channel("time", None, first.values)  # as a To File block writes it
            text = f"The first column of {quoted(arrays[0].name)} rises, and is taken as the time."
    table = table_of_channels(channels, "MATLAB", limits)
    return replace(table, notes=(*table.notes, Note("time-computed", text))) if text else table
