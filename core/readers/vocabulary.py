"""What terse column names stand for: by the file's own legend, or in the usual vocabularies."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import extremes_of
from ..messages import Caution, Note, listed, quoted
from .dirt import without_sentinels
from .guess import named
from .table import Column, Table
from .units import quantity_in_name, stated_unit, unit_in_name, unit_of


class Vocabulary(NamedTuple):
    """Names with their meaning and unit. They hold in a file that has all names of the `mark`."""

    mark: tuple[str, ...]
    terms: dict[str, tuple[str, str | None]]  # by a pattern for the whole name, in lower case


_AIR, _WIND, _SUN = "air temperature", "wind speed", "global irradiance"
_DIFFUSE, _DIRECT = "diffuse horizontal irradiance", "direct horizontal irradiance"
# Secondary: from the legends that these services put into their files, and from their manuals.
_VOCABULARIES = {
    "NASA POWER": Vocabulary(
        (),
        {
            "allsky_sfc_sw_dwn": (_SUN, None),  # Its unit depends on the request.
            "clrsky_sfc_sw_dwn": ("clear sky irradiance", None),
            "t2mdew": ("dew point temperature", "°C"),
            "t2mwet": ("wet bulb temperature", "°C"),
            r"ws(\d+)m": (rf"{_WIND} \1 m", "m/s"),
        },
    ),
    "PVGIS": Vocabulary(
        (),
        {
            r"g\(h\)": (_SUN, "W/m²"),
            r"g\(i\)": ("plane of array irradiance", "W/m²"),
            r"gb\(i\)|poa_direct": ("direct irradiance in plane", "W/m²"),
            r"gd\(i\)|poa_sky_diffuse": ("diffuse irradiance in plane", "W/m²"),
            r"gr\(i\)|poa_ground_diffuse": ("reflected irradiance in plane", "W/m²"),
        },
    ),
    "SAM": Vocabulary(
        ("tdry",),
        {"tdry": (_AIR, "°C"), "wspd": (_WIND, "m/s"), "gh|ghi": (_SUN, "W/m²")},
    ),
    "ERA5": Vocabulary((), {"ssrd": (_SUN, None)}),
    "DWD stations": Vocabulary(
        ("mess_datum",),
        {
            "tt_tu|tt_10|tt|tmk": (f"{_AIR} 2 m", "°C"),
            "tm5_10": ("ground temperature", "°C"),
            "td_10|td": ("dew point temperature", "°C"),
            "f|ff|ff_10|fm": (f"{_WIND} 10 m", "m/s"),
            "fg_lberg|gs_10|fg_strahl": (_SUN, "J/cm²"),
            "fd_lberg|ds_10|fd_strahl": (_DIFFUSE, "J/cm²"),
        },
    ),
    "DWD test reference years": Vocabulary(
        ("mm", "dd", "hh", "t", "wg"),
        {
            "t": (f"{_AIR} 2 m", "°C"),
            "wg": (f"{_WIND} 10 m", "m/s"),
            "b": (_DIRECT, "W/m²"),
            "d": (_DIFFUSE, "W/m²"),
        },
    ),
    "KNMI": Vocabulary(
        ("stn", "yyyymmdd"),
        {
            "t|tg": (_AIR, "0.1 °C"),
            "fh|fg": (f"{_WIND} 10 m", "0.1 m/s"),
            "q": (_SUN, "J/cm²"),
        },
    ),
    "NDBC": Vocabulary(
        ("wdir", "atmp"),
        {"atmp": (_AIR, "°C"), "wtmp": ("sea temperature", "°C"), "gst": ("wind gust", "m/s")},
    ),
    "Meteostat": Vocabulary(("dwpt", "wspd"), {"temp": (_AIR, "°C"), "wspd": (_WIND, "km/h")}),
    "ASOS": Vocabulary((), {"tmpf": (_AIR, "°F"), "tmpc": (_AIR, "°C"), "sknt": (_WIND, "kn")}),
    "Open-Meteo": Vocabulary(
        (),
        {r"direct_radiation\b.*": (_DIRECT, None), r"diffuse_radiation\b.*": (_DIFFUSE, None)},
    ),
}
# The sun may be given only in parts. The first of each list must be there, and so must the second.
_PARTS = {
    "plane of array irradiance": (
        "^direct irradiance in plane$",
        "^diffuse irradiance in plane$",
        "^reflected irradiance in plane$",
    ),
    _SUN: (r"^dire[ck]t ?(hor|sonnen)|^(bhi|dirhi)\b", r"^diffuse? ?(hor|sonnen)|^dhi\b"),
}
_MOST_KW_PER_M2 = 20
_WHOLE = {
    "plane of array irradiance": r"plane of array|^poa( global)?$",
    _SUN: r"\bghi\b|glob|shortwave",
}


def explained(table: Table, legend: Iterable[str] = ()) -> Table:
    """Add to each column what its name stands for. `legend` holds the lines above the table."""
    names = {name.lower() for name in table.names}
    terms = {
        pattern: term
        for vocabulary in _VOCABULARIES.values()
        if names.issuperset(vocabulary.mark)
        for pattern, term in vocabulary.terms.items()
    }
    # The header, with tabs between its names, would look like an entry for its first column.
    above = (line for line in legend if sum(name in line for name in table.names[:2]) < 2)
    entries = dict(filter(None, map(_entry, above)))
    columns = tuple(_without_title(_explained(c, terms, entries)) for c in table.columns)
    return _with_sums(_pvwatts_mended(replace(table, columns=columns)))


def _without_title(column: Column) -> Column:
    """Leave out a station's title, as in ``Mast (GHI), Temp1``, if it names another quantity."""
    title, _, rest = column.name.rpartition(", ")
    own = quantity_in_name(rest)
    is_other = column.numeric and own and quantity_in_name(title) not in (None, own)
    return replace(column, meaning=column.meaning or rest) if is_other and own != "time" else column


def _entry(line: str) -> tuple[str, tuple[str, str]] | None:
    """Read a line such as ``T2M   Temperature at 2 Meters (C)`` as a name, its meaning and unit."""
    found = re.match(r"[#\s]*([\w()]+)(?:\s*[:=]\s*|\s{2,}|\t| (?=[A-Z]))(.+)", line[:300])
    for unit in re.finditer(r"[(\[]([^()\[\]]+)[)\]]", found[2]) if found else ():
        if found and (stated := stated_unit(unit[1])):
            return found[1], (found[2][: unit.start()].strip(), stated)
    return None


def _explained(
    column: Column, terms: dict[str, tuple[str, str | None]], entries: dict[str, tuple[str, str]]
) -> Column:
    if not column.numeric or column.meaning:
        return column
    meaning, unit = "", None
    for pattern, (words, usual_unit) in terms.items():
        if found := re.fullmatch(pattern, column.name.lower()):
            meaning, unit = found.expand(words), usual_unit
    if column.name in entries:
        described, unit = entries[column.name]
        is_terse = not quantity_in_name(column.name) and unit_of(unit)
        meaning = meaning or (described if is_terse else "")
    # A unit that only the end of a bare name suggests, as in GS_10 or T_a, yields to the legend.
    own = column.unit if not unit or column.unit != unit_in_name(column.name) else None
    if unit and re.search(r"[(\[].{2,}[)\]]", column.name):
        own = column.unit
    return replace(column, meaning=meaning, unit=own or unit)


def _pvwatts_mended(table: Table) -> Table:
    """Some exports of PVWatts label the plane of the array kW/m², and fill it in W/m²."""
    if not any(map(named("^ac system output"), table.columns)):
        return table
    for column in filter(named("^plane of array"), table.columns):
        if column.unit == "kW/m²" and extremes_of(column.values)[1] > _MOST_KW_PER_M2:
            text = f"Column {quoted(column.name)} is read in W/m²: PVWatts has mislabelled it."
            note = Caution("unit-assumed", text, column=column.name, unit="W/m²")
            columns = tuple(replace(c, unit="W/m²") if c is column else c for c in table.columns)
            return replace(table, columns=columns, notes=(*table.notes, note))
    return table


def _with_sums(table: Table) -> Table:
    for meaning, patterns in _PARTS.items():
        found = [next((c for c in table.columns if named(p)(c)), None) for p in patterns]
        parts = [column for column in found if column and column.numeric and not column.stray]
        if parts[:2] != found[:2] or len({part.unit for part in parts}) > 1:
            continue
        if any(map(named(_WHOLE[meaning]), table.columns)):
            continue
        cleaned = [without_sentinels(p.values, extremes_of(p.values))[0] for p in parts]
        names = [part.name for part in parts]
        whole = Column(" + ".join(names), np.sum(cleaned, axis=0), parts[0].unit, meaning=meaning)
        note = Note("columns-added", f"The {meaning} is the sum of {listed(names)}.", columns=names)
        table = replace(table, columns=(*table.columns, whole), notes=(*table.notes, note))
    return table
