"""The roles of the columns in a DC-DC converter's log."""

from .guess import measured

_INPUT = r"\b([iuvp] ?in|input)\b"
_CURRENT = r"current|strom|\bi ?(out|o|load)\b|\bload\b|\bout(put)?\b"
_POWER = r"power|leistung|\bp ?(out|o|load)\b|\bload\b|\bout(put)?\b"

OUTPUT_CURRENT = measured(
    "output current",
    "current",
    _CURRENT,
    possible=(-1e4, 1e4),
    never=rf"{_INPUT}|^(?!.*(curr|strom|\bi)).*power",
)
OUTPUT_POWER = measured(
    "output power", "power", _POWER, possible=(-1e6, 1e6), never=rf"{_INPUT}|loss|dissipat|verlust"
)
INPUT_VOLTAGE = measured(
    "input voltage", "voltage", r"\b([uv] ?in|input)\b", possible=(0, 1e4), only_exact=True
)
OUTPUT_VOLTAGE = measured(
    "output voltage", "voltage", r"\b([uv] ?(out|o)|output)\b", possible=(0, 1e4), only_exact=True
)
