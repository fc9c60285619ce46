"""Units, and what the name of a column says about its quantity and unit."""

import re
import unicodedata
from typing import Literal, NamedTuple

from ..quantities import ZERO_C_K, Floats

Quantity = Literal["time", "temperature", "power", "voltage", "current", "speed", "irradiance"]


class Unit(NamedTuple):
    """A unit, and the way to its quantity's base unit: s, °C, W, V, A, m/s or W/m²."""

    quantity: Quantity
    key: str  # as typed in a flag
    spellings: str
    factor: float = 1.0
    offset: float = 0.0

    def to_base(self, values: Floats) -> Floats:
        return (
            values if (self.factor, self.offset) == (1, 0) else values * self.factor + self.offset
        )


UNITS = {
    "ns": Unit("time", "ns", "nsec nanosecond nanoseconds", 1e-9),
    "µs": Unit("time", "us", "μs usec microsecond microseconds micros", 1e-6),
    "ms": Unit("time", "ms", "msec millisecond milliseconds millis 毫秒 ミリ秒", 1e-3),
    "s": Unit("time", "s", "sec secs second seconds sek sekunden 秒"),
    "min": Unit("time", "min", "mins minute minutes minuten 分 分钟", 60),
    "h": Unit("time", "h", "hr hrs hour hours std stunden 小时", 3600),
    "d": Unit("time", "d", "day days tage 天", 86400),
    "°C": Unit(
        "temperature", "C", "°c degc degreec degreesc celsius degreecelsius gradc oc 摄氏度"
    ),
    "K": Unit("temperature", "K", "°k degk kelvin", 1, -ZERO_C_K),
    "°F": Unit("temperature", "F", "°f degf degreef degreesf fahrenheit", 5 / 9, -160 / 9),
    "mW": Unit("power", "mW", "milliwatt", 1e-3),
    "W": Unit("power", "W", "watt watts"),
    "kW": Unit("power", "kW", "kilowatt", 1e3),
    "MW": Unit("power", "MW", "megawatt", 1e6),
    "mV": Unit("voltage", "mV", "millivolt", 1e-3),
    "V": Unit("voltage", "V", "volt volts"),
    "kV": Unit("voltage", "kV", "kilovolt", 1e3),
    "mA": Unit("current", "mA", "milliamp", 1e-3),
    "A": Unit("current", "A", "amp amps ampere amperes"),
    "kA": Unit("current", "kA", "kiloamp", 1e3),
    "m/s": Unit("speed", "m/s", "mps meterspersecond"),
    "km/h": Unit("speed", "km/h", "kmh kph kmph", 1 / 3.6),
    "mph": Unit("speed", "mph", "mi/h", 0.44704),
    "W/m²": Unit("irradiance", "W/m2", "w/m^2 wm2"),
}
_BY_KEY = {unit.key: symbol for symbol, unit in UNITS.items()}
_BY_SPELLING = {
    spelling: symbol
    for symbol, unit in UNITS.items()
    for spelling in (unit.key.lower(), *unit.spellings.split())
    if spelling != "mw"  # Milli or mega: only the letter case tells.
}

# Tried in order, on the words of a name.
_QUANTITY_WORDS: dict[Quantity, str] = {
    "temperature": r"temp(?!s\b|o\b|oral)|\bt ?v?j|junction|dry bulb|\bt ?(amb|case|cool|2m)"
    r"|温度|结温",
    "time": r"time|\bdate|stamp|elapsed|zeit|datum|\btemps\b|tiempo|\bx axis"
    r"|時間|時刻|日時|时间|日期",
    "irradiance": r"irradian|\b(ghi|dni|dhi|poa)\b",
    "power": r"power|loss|leistung|verlust|\bp ?(v|tot|total|diss)\b|損失|损耗|功率",
    "speed": r"speed|velocity|\bspd\b|geschwindigkeit",
    "voltage": r"volt|\b[uv] ?(gs|ds|ge|ce|dc)\b|spannung",
    "current": r"current|strom",
}
_LETTERS: dict[str, tuple[Quantity, ...]] = {
    "t": ("time", "temperature"),
    "p": ("power",),
    "u": ("voltage",),
    "v": ("voltage", "speed"),
    "i": ("current",),
}


def choices_of(quantity: Quantity) -> dict[str, str]:
    """Return the units of a quantity as the choices of an input."""
    return {unit.key: symbol for symbol, unit in UNITS.items() if unit.quantity == quantity}


def known_unit(text: str) -> str | None:
    """Return our symbol for a unit, however it is spelled."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
    text = re.sub(r"[\s_.\[\]()]|Â", "", text)
    return _BY_KEY.get(text) or _BY_SPELLING.get(text.lower())


def words(name: str) -> str:
    """Return a name as lower-case words: ``cycSecs`` gives ``cyc secs``."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", unicodedata.normalize("NFKC", name))
    return " ".join(re.findall(r"[^\W_]+", spaced.lower()))


def quantity_in_name(name: str) -> Quantity | None:
    """Return the quantity that a name speaks of, apart from any unit."""
    text = words(name)
    return next((q for q, pattern in _QUANTITY_WORDS.items() if re.search(pattern, text)), None)


def unit_in_name(name: str) -> str | None:
    """Return the unit in a name such as ``Tj [°C]``, ``Time / s``, ``P in kW`` or ``tj_c``."""
    name = unicodedata.normalize("NFKC", name.replace("º", "°")).strip()
    if probe := re.fullmatch(r"([A-Za-z]{1,2})\((.+)\)", name):  # t(s), but also V(a) and G(h)
        symbol = known_unit(probe[2])
        if symbol and UNITS[symbol].quantity in _LETTERS.get(probe[1][0].lower(), ()):
            return symbol
        return {"V": "V", "I": "A", "Id": "A", "Ic": "A"}.get(probe[1])
    for inside in reversed(re.findall(r"[\[(<{]([^\[\]()<>{}]+)[\])>}]", name)):
        if symbol := known_unit(inside):
            return symbol
    if degrees := re.search(r"(?i)(°|(?<![a-z])deg(rees?)?)[ _.]?([CFK])(?![a-z])", name):
        return known_unit(degrees[3].upper())
    if other := re.search(r"\[([^\[\]]*[^\W\d][^\[\]]*|%)\]$|\((%|[^\W\d]+/[^()/]+)\)$", name):
        return other[1] or other[2]

    # A bare ending may be no unit at all: Tj_W is phase W, and Tj_min a minimum.
    if re.fullmatch(r"T[ _](s|h|d|min)", name):  # a sink, a heater, a diode, a minimum
        return None
    bare = re.sub(r"(_+\d+| \(\d+\))$", "", name)
    starts = [0] + [m.end() for m in re.finditer(r"[\s_,/-]+|(?<=[a-z]{2})(?=[A-Z])|(?=°)", bare)]
    for start in starts:
        if (symbol := known_unit(bare[start:])) and (start or len(bare) > 2):
            stem = words(bare[:start])
            spoken = quantity_in_name(stem)
            allowed = (spoken,) if spoken else _LETTERS.get(stem, (UNITS[symbol].quantity,))
            return symbol if UNITS[symbol].quantity in allowed else None
    return None


def quantity_of(name: str, unit: str | None) -> Quantity | None:
    """Return what a column measures, by its unit or else by its name."""
    return UNITS[unit].quantity if unit in UNITS else quantity_in_name(name)


def looks_like_kelvin(lowest: float, highest: float) -> bool:
    """No power semiconductor runs above 200 °C throughout, nor does any weather."""
    return 200 < lowest <= highest < 400 + ZERO_C_K
