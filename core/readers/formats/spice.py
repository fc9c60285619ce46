"""SPICE raw files, binary and text, as LTspice, ngspice, QSPICE and Xyce write them.

A file is a series of plots. Each has a header of `Key: value` lines, a list of variables, and its
values point by point. Only transient plots are read.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import BinaryIO

import numpy as np

from ...messages import Caution, InputError, listed
from ...quantities import Floats
from ..layout import unique_names
from ..limits import Limits
from ..nodes import with_thermal_nodes
from ..options import FileOptions
from ..table import Column, Table
from .runs import as_sheets, check_runs, run_starts, split

_LONGEST_HEADER = 1 << 23
_TEXT_BLOCK = 1 << 22
_UNITS = {"time": "s", "voltage": "V", "current": "A", "power": "W"}  # by a type's last word
_DAMAGED = "The SPICE raw file is damaged: {}. Run the simulation again."


@dataclass(frozen=True)
class _Plot:
    header: dict[str, str]
    variables: list[tuple[str, str]]  # name and type
    points: int  # as declared; 0 if the simulator never came back to write it
    is_binary: bool

    def has(self, flag: str) -> bool:
        return flag in self.header.get("flags", "").lower().split()

    @property
    def is_transient(self) -> bool:
        return not self.has("complex") and "time" in map(str.lower, self.variables[0])

    @property
    def is_ltspice(self) -> bool:
        return "ltspice" in self.header.get("command", "").lower() or "offset" in self.header


def is_raw(head: bytes) -> bool:
    text = head.replace(b"\0", b"").lstrip(b"\xff\xfe\xef\xbb\xbf")
    return text.startswith((b"Title:", b"Plotname:")) and b"Plotname:" in text


def read_raw(stream: BinaryIO, options: FileOptions, limits: Limits) -> Table:
    """Read the transient runs of a raw file. Several become sheets."""
    runs, labels, others, rows = [], [], [], 0
    for plot, values in _plots(stream.read(), limits):
        if values is None:
            others.append(plot.header.get("plotname", "unnamed"))
            continue
        rows += len(values[0])
        limits.check_shape(rows, len(values))
        if len(values[0]):
            table = _table(plot, values)
            for run in split(table, run_starts(np.asarray(table.columns[0].data))):
                runs.append(run)
                labels.append(_label(plot, run))
        check_runs(len(runs))
    if others and not runs:
        raise InputError(
            f"The SPICE raw file holds {listed(list(dict.fromkeys(others)), 4)}, and no waveform "
            "over time. Give the result of a transient analysis."
        )
    return as_sheets(runs, labels, options, limits)


def _plots(data: bytes, limits: Limits) -> Iterator[tuple[_Plot, list[Floats] | None]]:
    """Yield each plot with its values by variable, or with None if it is no transient."""
    codec = "utf-16-le" if b"\0" in data[:8] else "utf-8"
    position, count = 0, 0
    while position < len(data):
        plot, start = _header(data, position, codec)
        limits.check_shape(plot.points, len(plot.variables))
        # Values that spell out this key by chance are too unlikely to matter.
        following = data.find("Plotname:".encode(codec), start)
        if following < 0:
            end = position = len(data)
        else:
            title = data.rfind("Title:".encode(codec), start, following)
            end = position = following if title < 0 else title
        body = memoryview(data)[start:end]
        if not plot.is_transient:
            yield plot, None
        else:
            yield (
                plot,
                _binary(plot, body, limits) if plot.is_binary else _text(plot, body, codec, limits),
            )
        check_runs(count := count + 1)


def _header(data: bytes, position: int, codec: str) -> tuple[_Plot, int]:
    """Return the plot that is described from `position` on, and where its values start."""
    pattern = rb"\n(Binary|Values):[ \r]*\n"
    if codec != "utf-8":
        pattern = rb"\n\0(B\0i\0n\0a\0r\0y|V\0a\0l\0u\0e\0s)\0:\0(?:\r\0)?\n\0"
    mark = re.compile(pattern).search(data, position, position + _LONGEST_HEADER)
    if mark is None:
        raise InputError(_DAMAGED.format("no values follow its header"))
    text = data[position : mark.start()].decode(codec, "replace")
    if "\ufffd" in text and codec == "utf-8":
        text = data[position : mark.start()].decode("cp1252", "replace")
    above, _, below = text.partition("\nVariables:")
    pairs = (line.partition(":") for line in above.splitlines())
    header = {key.strip().lower(): value.strip() for key, _, value in pairs}
    variables = []
    for line in below.splitlines():  # Only tabs part the fields where a name has blanks.
        cells = re.split(r"\t+" if line.strip().count("\t") > 1 else r"\s+", line.strip())
        if len(cells) > 2 and cells[0].strip().isdecimal():
            variables.append((cells[1].strip(), cells[2].strip().split(" ")[0].lower()))
    points = header.get("no. points", "")
    if not variables or header.get("no. variables") != str(len(variables)):
        raise InputError(_DAMAGED.format("it does not list as many variables as it declares"))
    if not re.fullmatch(r"[0-9]{0,18}", points):
        raise InputError(_DAMAGED.format("its number of points is no number"))
    return _Plot(header, variables, int(points or 0), mark[1].startswith(b"B")), mark.end()


def _binary(plot: _Plot, body: memoryview, limits: Limits) -> list[Floats]:
    """Time is a double. So is the rest, but for LTspice's single precision."""
    width = len(plot.variables)
    single = plot.is_ltspice and not plot.has("double")
    declared = plot.points * (4 * (width + 1) if single else 8 * width)
    if declared and re.fullmatch(rb"[\s -~]+", body[declared : declared + 64]):
        body = body[:declared]  # Text follows the values, such as Xyce's sensitivities.
    if plot.points and len(body) in (plot.points * 8 * width, plot.points * 4 * (width + 1)):
        single = len(body) < plot.points * 8 * width  # The size is surer than the header.
    point = np.dtype([("time", "<f8"), ("rest", "<f4" if single else "<f8", (width - 1,))])
    points = len(body) // point.itemsize
    limits.check_shape(points, width)
    if plot.has("fastaccess"):  # Variable by variable
        if points < plot.points:
            raise InputError(_DAMAGED.format("it is cut short"))
        points = plot.points
        time = np.frombuffer(body, "<f8", points)
        rest = np.frombuffer(body, point["rest"].base, points * (width - 1), 8 * points)
        rest = rest.reshape(width - 1, points)
    else:
        # A run that was stopped holds more points than its header, which is written less often.
        records = np.frombuffer(body, point, points)
        time, rest = records["time"], records["rest"].T
    with np.errstate(invalid="ignore"):
        return [np.array(values, np.float64) for values in (time, *rest)]


def _text(plot: _Plot, body: memoryview, codec: str, limits: Limits) -> list[Floats]:
    """Each point is its number, and then its values."""
    if codec == "utf-8" and (report := re.search(rb"\n\w+,[^\n]*/d_", body)):
        body = body[: report.start() + 1]  # Xyce's table of sensitivities follows.
    width, blocks, rest, count = len(plot.variables) + 1, [np.empty(0)], b"", 0
    for start in range(0, len(body), _TEXT_BLOCK):
        block = bytes(body[start : start + _TEXT_BLOCK])
        lines, _, rest = (rest + (block if codec == "utf-8" else block[::2])).rpartition(b"\n")
        if start + _TEXT_BLOCK >= len(body) and len(rest.split()) == 1:
            lines += b"\n" + rest if re.search(rb"[eE][-+]\d\d+\s*$", rest) else b""
        try:
            blocks.append(np.array([float(word) for word in lines.split()]))
        except ValueError:
            raise InputError(_DAMAGED.format("it has text among its values")) from None
        count += len(blocks[-1])
        limits.check_shape(count // width, width - 1)
    numbers, *values = np.concatenate(blocks)[: count - count % width].reshape(-1, width).T
    if not np.isfinite(numbers).all() or not ((np.diff(numbers) == 1) | (numbers[1:] == 0)).all():
        raise InputError(_DAMAGED.format("its points do not line up with its variables"))
    return [np.array(column) for column in values]


def _table(plot: _Plot, values: list[Floats]) -> Table:
    if not (np.abs(values[0]) < 1e12).all():
        raise InputError(_DAMAGED.format("its times are no numbers"))
    if plot.is_ltspice:  # It marks the points of its compression by the sign of their time.
        values[0] = np.abs(values[0])
    units = ["s", *(_UNITS.get(kind.rpartition("_")[2]) for _, kind in plot.variables[1:])]
    names = [  # Xyce and older ngspice give the bare node.
        f"V({name})" if unit == "V" and "(" not in name else name
        for (name, _), unit in zip(plot.variables, units, strict=True)
    ]
    notes = []
    if len(values[0]) < plot.points:
        text = f"The file ends after {len(values[0]):,} of its {plot.points:,} points."
        notes.append(Caution("cut-short", text))
    columns = tuple(map(Column, unique_names(names), values, units))
    kind = f"SPICE raw, {'binary' if plot.is_binary else 'text'}"
    return with_thermal_nodes(Table("", columns, kind, tuple(notes)))


def _label(plot: _Plot, run: Table) -> str:
    """QSPICE stores the stepped values as variables, and Xyce in the plot's name."""
    stated = re.findall(r"name = (\S+) value = (\S+)", plot.header.get("plotname", ""))
    stored = [
        (column.name, f"{column.values[0]:g}")
        for column, (_, kind) in zip(run.columns, plot.variables, strict=True)
        if kind == "parameter"
    ]
    return " ".join(f"{name}={value}" for name, value in stated or stored)
