"""Which columns the applications take from a table."""

import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...messages import InputError, listed, quoted
from ...quantities import Floats
from ...readers import Role, Series, Table, TimeOptions, Wanted, series_from
from ...readers.guess import Fit, best_fit
from ...readers.units import words

_NO_STATISTIC = r"^(?!.*\b(source|uncert|std|dev|dir|direction|intensity|gust|clearsky)\b).*"

VEHICLE_SPEED = Role(
    "vehicle speed",
    "speed",
    r"^(?!.*(wind|motor|engine|rpm|fan)).*(speed|\bspd\b|veloc|geschw|\bcyc (mps|mph)\b)",
    r"wind|motor|engine|rpm|fan",
    (-150, 150),
)
WIND_SPEED = Role(
    "wind speed",
    "speed",
    _NO_STATISTIC + r"(wind ?(speed|geschw)|^wind\b|\bws ?(\d+ ?m)?\b|\bwspd\b)",
    possible=(0, 120),
)
IRRADIANCE = Role(
    "irradiance",
    "irradiance",
    _NO_STATISTIC + r"(\b(ghi|poa)\b|^g [hi]\b|^(solar )?irradiance|global horiz(?!.*illum))",
    r"\b(dni|dhi|etrn?)\b|direct|diffuse",
    (-100, 2000),
)
CURRENT = Role(
    "RMS phase current",
    "current",
    r"^(?!.*(\bi?dc\b|batt)).*(current|strom|\bi ?(rms|ph|phase|out|ac)\b)",
    r"\bi?dc\b|batt",
    (0, 1e5),
)
DC_VOLTAGE = Role(
    "DC voltage", "voltage", r"\b[uv]?(dc|bus)\b|batt", possible=(0, 1e4), only_exact=True
)
AIR = Role(
    "air or coolant temperature",
    "temperature",
    _NO_STATISTIC + r"(amb|cool|inlet|dry bulb|\bair\b|^t ?2m|^temp(erature)?( \d+ ?m?)?( [ck])?$)",
    possible=(-90, 200),
    only_exact=True,
)


class Plain(NamedTuple):
    """A quantity whose units the reader does not know."""

    title: str
    pattern: str
    possible: tuple[float, float]
    units: tuple[tuple[str, float], ...] = (("%", 0.01),)  # other than the base unit


FREQUENCY = Plain(
    "output frequency",
    r"^(?!.*(sw|pwm|carrier)).*(freq|\bhz\b|^f ?(out|el|e|o|1)?$)",
    (-1e4, 1e4),
    (("khz", 1e3), ("rad/s", 1 / (2 * np.pi))),
)
SWITCHING = r"\bf ?(sw|pwm)\b|(\bsw|switch\w*|pwm|carrier) freq|schaltfreq"
MODULATION = Plain("modulation", r"modulat|\bmod\b|^m( ?[ai])?$", (0, 1.16))
POWER_FACTOR = Plain("power factor", r"power ?factor|\bcos|\bpf\b", (-1, 1))
GRADE = Plain("road grade", r"\b(grade|gradient|slope)\b", (-0.6, 0.6))


@dataclass(frozen=True, eq=False)
class Columns:
    """The series of a table, each under the name of the input that would choose its column."""

    series: Series
    values: dict[str, Floats]
    names: dict[str, str]
    units: dict[str, str]


def named(table: Table, pattern: str) -> list[str]:
    return [c.name for c in table.columns if c.numeric and re.search(pattern, words(c.name))]


def height_m(name: str) -> float | None:
    """Return the height in a name such as ``wind_speed 80``, ``WS10m`` or ``Mast 96.0m Mean``."""
    found = re.search(r"(\d+(?:\.\d+)?) ?m(?![a-z/])|[a-z][ _](\d+(?:\.\d+)?)$", name.lower())
    height = float(found[1] or found[2]) if found else 0
    return height if 2 <= height <= 300 else None


def nearest_to(table: Table, role: Role, wanted_m: float) -> str | None:
    """Of the columns that are named for a role and a height, return the nearest to a height."""
    heights = {name: height for name in named(table, role.exact) if (height := height_m(name))}
    return min(heights, key=lambda name: abs(np.log(heights[name] / wanted_m)), default=None)


def likely_application(table: Table, chosen: str) -> str:
    """Return what a new file holds: what the user chose, unless it plainly holds something else."""
    roles = {"drive": VEHICLE_SPEED, "solar": IRRADIANCE, "wind": WIND_SPEED, "points": CURRENT}
    fitting = [name for name, role in roles.items() if best_fit(table, role) == Fit.NAMED]
    return chosen if chosen in fitting or not fitting else fitting[0]


def plain_column(table: Table, plain: Plain, chosen: str | None, *settings: str) -> str:
    """Return the column of a plain quantity. `settings` are its column's and its constant's."""
    found = [table.column(chosen, settings[0]).name] if chosen else named(table, plain.pattern)
    if len(found) == 1:
        return found[0]
    problem = (
        f"The {plain.title} could be {listed(found)}"
        if found
        else f"No column of {plain.title} was found among {listed(table.names)}"
    )
    raise InputError(
        f"{problem}. Choose one{', or give a constant' * (len(settings) > 1)}.", *settings
    )


def read_columns(
    table: Table, options: TimeOptions, wanted: list[Wanted], plain: dict[str, tuple[Plain, str]]
) -> Columns:
    """Read all columns together, so that they keep the same rows."""
    as_they_are = [
        Wanted(Role(quantity.title, None, ""), name, None, setting)
        for setting, (quantity, name) in plain.items()
    ]
    series = series_from(table, options, *wanted, *as_they_are)
    settings = [want.column_setting for want in (*wanted, *as_they_are)]
    values = dict(zip(settings, series.values, strict=True))
    for setting, (quantity, name) in plain.items():
        values[setting] = _converted(values[setting], quantity, name, setting)
    units = {want.unit_setting: unit for want, unit in zip(wanted, series.units, strict=False)}
    return Columns(series, values, dict(zip(settings, series.columns, strict=True)), units)


def _converted(values: Floats, quantity: Plain, name: str, setting: str) -> Floats:
    spelled = re.sub(r"percent|pct", "%", name.lower())
    for unit, factor in quantity.units:
        if re.search(rf"(?<![a-z]){re.escape(unit)}(?![a-z])", spelled):
            values = values * factor
    low, high = quantity.possible
    for value in (values.min(), values.max()):
        if not low <= value <= high:
            raise InputError(
                f"Column {quoted(name)} reaches {value:g}, but the {quantity.title} lies between "
                f"{low:g} and {high:g}. Check the column; if it is in per cent, put % in its name.",
                setting,
            )
    return values
