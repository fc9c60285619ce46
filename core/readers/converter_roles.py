"""The roles of the columns in a DC-DC converter's log."""

from .guess import measured, named
from .table import Table
from .units import quantity_of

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


def is_converter_load(table: Table) -> bool:
    """Whether a table plainly holds a DC load, and nothing that speaks of an inverter."""
    is_ac = named(r"phase|rms|\bac\b|freq|\bhz\b|modulat|power factor|\bcos|\bpf\b|rpm|torque")
    is_output = named(r"\b(load|out(put)?|[ip] ?out)\b")
    loads = (c for c in table.columns if is_output(c) and quantity_of(c.label, c.unit))
    is_named = any(OUTPUT_CURRENT.names(c) or OUTPUT_POWER.names(c) for c in loads)
    return is_named and not any(map(is_ac, table.columns))
