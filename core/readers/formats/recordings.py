"""Recordings of data loggers: NI TDMS and ASAM MDF. Each group of channels is a sheet."""

import logging
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, BinaryIO, NamedTuple, cast

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ...messages import Note, listed
from ..layout import unique_names
from ..limits import Limits
from ..options import FileOptions
from ..table import Table
from .sheets import read_sheets
from .typed import foreign, table_from_batches

TDMS, MDF = b"TDSm", (b"MDF     ", b"UnFinMF ")


class Channel(NamedTuple):
    """A recorded signal."""

    name: str
    unit: str | None
    values: NDArray[Any]


def read_tdms(stream: BinaryIO, options: FileOptions, limits: Limits) -> Table:
    with foreign("TDMS", "tdms"):
        import nptdms  # noqa: PLC0415

        nptdms.log.log_manager.set_level(logging.CRITICAL)
        file = nptdms.TdmsFile.open(stream)
        groups = {}
        for group in file.groups():  # Only channels that share their samples' times make a table.
            by_timing: dict[object, list[Any]] = {}
            for channel in filter(len, group.channels()):
                timing = len(channel), channel.properties.get("wf_increment")
                by_timing.setdefault(timing, []).append(channel)
            for channels in by_timing.values():
                groups[
                    f"{group.name}: {channels[0].name}" if len(by_timing) > 1 else group.name
                ] = channels

        def read(name: str) -> Table:
            channels = groups[name]
            limits.check_shape(len(channels[0]), len(channels))
            found = [Channel(c.name, c.properties.get("unit_string"), c[:]) for c in channels]
            if step := channels[0].properties.get("wf_increment"):
                unit = channels[0].properties.get("wf_xunit_string", "s")
                found.insert(0, Channel("time", unit, np.arange(len(channels[0])) * step))
            table = table_of_channels(found, "TDMS", limits)
            if not file.file_status.incomplete_final_segment:
                return table
            note = Note("cut-short", "The recording's last segment is cut short.")
            return replace(table, notes=(*table.notes, note))

        filled = [name for name, channels in groups.items() if len(channels[0]) > 1]
        return read_sheets(options.sheet, list(groups), filled, read, limits)


@contextmanager
def _finalisable(stream: BinaryIO) -> Iterator[BinaryIO]:
    """The library completes a file that its logger did not close by writing to it: to a copy."""
    is_finalised = stream.read(8) == MDF[0]
    stream.seek(0)
    if is_finalised:
        yield stream
        return
    with tempfile.TemporaryFile() as copy:
        shutil.copyfileobj(stream, copy)
        copy.seek(0)
        yield cast(BinaryIO, copy)


def read_mdf(stream: BinaryIO, options: FileOptions, limits: Limits) -> Table:
    with foreign("MDF", "mdf"):
        import asammdf  # noqa: PLC0415

        logging.getLogger("asammdf").setLevel(logging.CRITICAL)
        with _finalisable(stream) as source, asammdf.MDF(source) as file:
            about = [group.channel_group for group in file.groups]
            names = unique_names(
                [getattr(g, "acq_name", "") or f"group {i}" for i, g in enumerate(about, 1)]
            )
            filled = [name for name, g in zip(names, about, strict=True) if g.cycles_nr > 1]
            return read_sheets(
                options.sheet, names, filled, lambda n: _group(file, names.index(n), limits), limits
            )


def _group(file: Any, index: int, limits: Limits) -> Table:
    group, master = file.groups[index], file.masters_db.get(index)
    channels = group.channels
    limits.check_shape(group.channel_group.cycles_nr, len(channels))
    wanted = [(None, index, i) for i in range(len(channels)) if i != master]
    signals = file.select(wanted, copy_master=False, ignore_value2text_conversions=True)
    found = [Channel(signal.name, signal.unit, _valid_samples(signal)) for signal in signals]
    if master is not None:
        is_time = getattr(channels[master], "sync_type", 1) == 1  # not angle or distance
        name, unit = ("time", "s") if is_time else (channels[master].name, channels[master].unit)
        found.insert(0, Channel(name, unit, file.get_master(index)))
    return table_of_channels(found, "MDF", limits)


def _valid_samples(signal: Any) -> NDArray[Any]:
    samples: NDArray[Any] = signal.samples
    if signal.invalidation_bits is None or not _is_plain(samples):
        return samples
    return np.where(signal.invalidation_bits, np.nan, samples)


def _is_plain(values: NDArray[Any]) -> bool:
    return values.ndim == 1 and values.dtype.kind in "biufM"


def table_of_channels(channels: list[Channel], kind: str, limits: Limits) -> Table:
    plain = [channel for channel in channels if _is_plain(channel.values)]
    arrays = [
        pa.array(c.values if c.values.dtype.kind == "M" else c.values.astype(float)) for c in plain
    ]
    batch = pa.record_batch(arrays, names=[channel.name for channel in plain])
    table = table_from_batches([batch], len(batch), kind, limits, [c.unit for c in plain])
    if others := [channel.name for channel in channels if not _is_plain(channel.values)]:
        note = Note(
            "columns-left-out", f"Channels of text or arrays are left out: {listed(others, 4)}."
        )
        table = replace(table, notes=(*table.notes, note))
    return table
