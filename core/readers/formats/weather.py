"""Weather years: TMY3, NSRDB, EPW, PVGIS, NOAA's hourly data and SAM's wind resource files."""

import io
import re
import warnings
from dataclasses import replace
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv as arrow_csv

from ...messages import InputError, Note
from ..limits import MB, Limits
from ..options import FileOptions
from ..table import Column, Table
from .delimited import read_delimited
from .typed import foreign, table_from_batches

_SIGNATURES = {
    "EPW": rb'"?LOCATION"?,.*\n"?DESIGN CONDITIONS',
    "TMY3": rb".*\nDate \(MM/DD/YYYY\),Time \(HH:MM\),",
    "NSRDB": rb"Source,Location ID,.*\n.*\nYear,Month,Day,",
    "PVGIS": rb"Latitude \(decimal degrees\):",
    "PVGIS JSON": rb'\{\s*"inputs":\s*\{\s*"location"',
    "NOAA": rb'"?STATION"?,"?DATE"?,.*\bWND\b.*\bTMP\b',
    "SRW": rb"(?i).*\n.*\n(?:(?:temp|pres|dir|speed|velocity)\w*,){3}.*\n.*m/s.*\n\d",
}
# These formats state their units in a legend or a manual, and not beside the names.
_UNITS = {
    "°C": ("temp_air", "temp_dew", "Temperature", "Dew Point", "T2m"),
    "W/m²": ("ghi", "dni", "dhi", "GHI", "DNI", "DHI", "G(h)", "G(i)", "Gb(n)", "Gd(h)", "IR(h)"),
    "m/s": ("wind_speed", "Wind Speed", "WS10m"),
}
_EPW_MISSING = {"°C": 99.9, "W/m²": 9999, "m/s": 999}
_WIND_HEIGHT_M = {"EPW": 10, "TMY3": 10, "NSRDB": 2}  # secondary: as the formats are described
_SRW_HEIGHTS_ROW = 5
_NOAA = {  # secondary: the codes 3 and 7 mark an erroneous value
    "TMP": (r"^\+?(?P<tenths>-?\d{4}),[^37]$", "air temperature"),
    "WND": (r",(?P<tenths>\d{4}),[^37]$", "wind speed 10 m"),
}
_LARGEST_FOR_PVLIB_MB = 100  # It holds the file in memory several times over.


def weather_format(head: bytes) -> str | None:
    head = head.removeprefix(b"\xef\xbb\xbf")
    return next((name for name, start in _SIGNATURES.items() if re.match(start, head)), None)


def read_weather(kind: str, stream: BinaryIO, options: FileOptions, limits: Limits) -> Table:
    """Read through pvlib. A file that it refuses, such as an edited one, is read as plain text."""
    if kind == "SRW":
        return _wind_resource(stream, options, limits)
    if kind == "NOAA":
        return _surface_data(stream, limits)
    data = stream.read(_LARGEST_FOR_PVLIB_MB * MB)
    needs_pvlib = kind in ("EPW", "PVGIS JSON")  # They have no row of names.
    overridden = options.delimiter or options.decimal or options.header_row is not None
    table = None
    if not stream.read(1) and (needs_pvlib or not overridden):
        try:
            with foreign(kind):
                table = _through_pvlib(kind, data.decode("utf-8-sig", "replace"), limits)
        except InputError:
            if needs_pvlib:
                raise
    if table is None:
        stream.seek(0)
        table = read_delimited(stream, options, limits)
    columns = tuple(_with_unit(column, kind) for column in table.columns)
    return replace(table, columns=columns, format=f"{kind} weather")


def _wind_resource(stream: BinaryIO, options: FileOptions, limits: Limits) -> Table:
    """Read SAM's wind format: rows of names, units and heights, and then a year without a time."""
    heights = stream.read(4096).decode("latin-1").splitlines()[_SRW_HEIGHTS_ROW - 1].split(",")
    stream.seek(0)
    table = read_delimited(stream, options, limits)
    if table.first_row == _SRW_HEIGHTS_ROW:  # They passed for data.
        rest = (replace(column, data=column.numbers()[1:]) for column in table.columns)
        table = replace(table, columns=tuple(rest), first_row=_SRW_HEIGHTS_ROW + 1)
    columns = []
    for column, height in zip(table.columns, heights + [""] * len(table.columns), strict=False):
        what = {"s": "wind speed", "v": "wind speed", "t": "air temperature", "d": "wind direction"}
        meaning = what.get(column.name[0].lower())
        columns.append(replace(column, meaning=f"{meaning} {height} m") if meaning else column)
    an_hour = len(table) // 8760 if len(table) % 8760 == 0 else 1
    time = Column("time", np.arange(len(table)) / an_hour, "h")
    note = Note(
        "time-computed", f"The format has no time. Its rows are {60 / an_hour:g} min apart."
    )
    return replace(
        table, columns=(time, *columns), format="SRW weather", notes=(*table.notes, note)
    )


def _surface_data(stream: BinaryIO, limits: Limits) -> Table:
    """Read NOAA's Integrated Surface Data, whose cells hold tenths and a code of their quality."""
    types = dict.fromkeys(("DATE", *_NOAA), pa.string())
    with foreign("NOAA"):
        wanted = arrow_csv.ConvertOptions(column_types=types, include_columns=list(types))
        reader = arrow_csv.open_csv(stream, convert_options=wanted)

        def decoded(batch: pa.RecordBatch) -> pa.RecordBatch:
            found = (pc.extract_regex(batch[name], own) for name, (own, _) in _NOAA.items())
            tenths = (pc.struct_field(cells, "tenths").cast(pa.float64()) for cells in found)
            values = [pc.if_else(pc.equal(t, 9999), None, pc.divide(t, 10)) for t in tenths]
            return pa.record_batch([batch["DATE"], *values], names=list(types))

        units = None, "°C", "m/s"
        table = table_from_batches(map(decoded, reader), 0, "NOAA weather", limits, units, start=1)
    meanings = ["", *(meaning for _, meaning in _NOAA.values())]
    columns = (replace(c, meaning=m) for c, m in zip(table.columns, meanings, strict=True))
    return replace(table, columns=tuple(columns))


def _through_pvlib(kind: str, text: str, limits: Limits) -> Table:
    from pvlib import iotools  # noqa: PLC0415 (slow to import)

    lines = text.splitlines()
    source = io.StringIO("\n".join(lines))
    frame: Any
    with warnings.catch_warnings(action="ignore"):
        if kind == "EPW":
            frame, start = iotools.read_epw(source)[0], 8
        elif kind == "NSRDB":
            frame, start = iotools.read_nsrdb_psm4(source, map_variables=False)[0], 3
        elif kind == "TMY3":
            frame, start = iotools.read_tmy3(source, map_variables=False)[0].iloc[:, 2:], 2
        else:
            frame, start = _pvgis(kind, source, lines)
    limits.check_shape(*frame.shape)
    if kind not in ("EPW", "NSRDB"):  # Those two keep their columns of year, month and so on.
        frame.insert(0, "time", frame.index)
    batches = pa.Table.from_pandas(frame, preserve_index=False).combine_chunks().to_batches()
    return table_from_batches(batches, len(frame), kind, limits, start=start)


def _pvgis(kind: str, source: io.StringIO, lines: list[str]) -> tuple[Any, int]:
    from pvlib import iotools  # noqa: PLC0415

    text = source.getvalue()
    form = {"pvgis_format": "json" if "JSON" in kind else "csv", "map_variables": False}
    typical = "time(UTC)" in text
    read = iotools.read_pvgis_tmy if typical else iotools.read_pvgis_hourly
    frame = read(io.BytesIO(text.encode()) if typical else source, **form)[0]
    if len(frame) != len(re.findall(r"\b\d{8}:\d{4}\b", text)):  # It takes a fixed number of rows.
        raise ValueError("rows were left out")
    return frame, next((i for i, line in enumerate(lines) if re.match(r"\d{8}:", line)), 0)


def _with_unit(column: Column, kind: str) -> Column:
    if kind in _WIND_HEIGHT_M and column.name in ("wind_speed", "Wind Speed", "Wspd (m/s)"):
        column = replace(column, meaning=f"wind speed {_WIND_HEIGHT_M[kind]} m")
    unit = next((unit for unit, names in _UNITS.items() if column.name in names), None)
    if unit is None or not column.numeric:
        return column
    missing = column.values >= (_EPW_MISSING[unit] if kind == "EPW" else np.inf)
    return replace(column, unit=unit, data=np.where(missing, np.nan, column.values))
