"""Text exports of oscilloscopes and simulators: their over-range samples and their stepped runs."""

import re
import tempfile
from dataclasses import replace
from typing import BinaryIO, cast

import numpy as np

from ...messages import Caution
from ..limits import Limits
from ..nodes import with_thermal_nodes
from ..options import FileOptions
from ..table import Table
from ..units import UNITS
from .delimited import read_delimited
from .encoding import detect_encoding, line_blocks
from .runs import as_sheets, run_starts, split

_SLOWEST_STEP_S = 1e-3  # No logger of a mission is faster, and no capture of switching slower.
_SAMPLE_BYTES = 1 << 18
_INFINITY = re.compile(r"(?i)(?<![^\s,;|\"+-])(?:inf(?:inity)?|∞)(?![^\s,;|\"])".encode())
_STEP = re.compile(rb"Step Information:[ \t]*([^\n]*?)[ \t]*(?:\((?:Run|Step)[^\n]*)?[\t,;\"]*\n")
_PROBE = r"(?i)(v|i[a-z]?)\(.+\)"


def read_text(stream: BinaryIO, options: FileOptions, limits: Limits) -> Table:
    """Read a text table. One that is no capture is returned as it is, at no further cost."""
    table = with_thermal_nodes(read_delimited(stream, options, limits))
    if len(table.columns) < 2 or not all(column.numeric for column in table.columns):
        return table
    time = int(table.names[0].lower() == "index")  # as ngspice and Xyce print it
    first, *others = table.columns
    if first.name.lower() == "time" and first.unit in ("mV", "V", "kV", "mA", "A"):
        # That is a channel's unit, from the same line of the header.
        table = replace(table, columns=(replace(first, unit=None), *others))
    simulated = table.names[time].lower() == "time" and any(
        re.fullmatch(_PROBE, name) for name in table.names
    )
    if not simulated and not _is_fast(table, time):
        return table

    stream.seek(0)
    encoding = options.encoding or detect_encoding(stream.read(_SAMPLE_BYTES))
    if any(np.isnan(column.values).any() for column in table.columns):
        table = _with_over_range(stream, encoding, options, limits) or table
    if simulated and not _has_own_unit(table, time):
        columns = list(table.columns)
        columns[time] = replace(columns[time], unit="s")
        table = replace(table, columns=tuple(columns))
    times = np.asarray(table.columns[time].data)
    if not (back := np.flatnonzero(times[1:] < times[:-1]) + 1).size:
        return table
    stream.seek(0)
    heading = re.compile(rb'(?m)^"?' + re.escape(table.names[0].encode()) + rb"\b.*")
    labels, headings = [], set()
    for block in line_blocks(stream, encoding):
        labels += [label.decode() for label in _STEP.findall(block)]
        headings.update(heading.findall(block))
    end = int(back[0])
    if len(headings) > 1 and table.row_in_file(end) > table.row_in_file(end - 1) + 1:
        text = f"Another table, such as a spectrum, follows row {table.row_in_file(end - 1):,}."
        note = Caution("table-left-out", f"{text} It is left out.")
        return replace(split(table, [0, end])[0], notes=(*table.notes, note))
    starts = run_starts(times)
    return as_sheets(split(table, starts), labels, options, limits) if len(starts) > 1 else table


def _has_own_unit(table: Table, time: int) -> bool:
    """A simulator's time is in seconds. The node in ``time V(d)`` does not make it days."""
    unit = table.columns[time].unit
    return unit in ("ns", "µs", "ms") and f"({unit})" not in "".join(table.names).lower()


def _is_fast(table: Table, time: int) -> bool:
    column = table.columns[time]
    unit_s = UNITS[column.unit].factor if column.unit in UNITS else 1.0
    steps = np.diff(column.values[:1000].clip(-1e30, 1e30))
    steps = steps[steps > 0]
    return len(steps) > 2 and float(np.median(steps)) * unit_s < _SLOWEST_STEP_S


def _with_over_range(
    stream: BinaryIO, encoding: str, options: FileOptions, limits: Limits
) -> Table | None:
    """Read it again with SCPI's number for infinity, because a table takes `inf` for missing."""
    stream.seek(0)
    found = 0
    with tempfile.TemporaryFile() as rewritten:
        for block in line_blocks(stream, encoding):
            block, count = _INFINITY.subn(b"99e36", block)  # It needs no decimal mark.
            rewritten.write(block)
            found += count
        if not found:
            return None
        rewritten.seek(0)
        as_utf8 = options.model_copy(update={"encoding": "utf-8"})
        return with_thermal_nodes(read_delimited(cast(BinaryIO, rewritten), as_utf8, limits))
