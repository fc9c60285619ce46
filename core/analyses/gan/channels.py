"""Which columns of a capture are the gate's voltage and the drain's."""

import numpy as np

from ...messages import Caution, InputError, listed, quoted
from ...readers import Column, Role, Table, Wanted
from ...readers.guess import Fit, best_fit
from ...readers.time_axis import required_time_axis
from ...readers.units import UNITS, quantity_of
from .inputs import CaptureInputs
from .loads import Terminal

_POSSIBLE_V = (-1e5, 1e5)
_ROLES: dict[Terminal, Role] = {
    "gate": Role("gate voltage", "voltage", r"\b[uv] ?gs?\d*\b|\bgate", possible=_POSSIBLE_V),
    "drain": Role(
        "drain voltage",
        "voltage",
        r"\b[uv] ?ds?\d*$|\b[uv] ?ds\d*\b|\bv?sw\b|\bdrain|switch node",
        possible=_POSSIBLE_V,
    ),
}
SETTINGS: dict[Terminal, str] = {"gate": "vgs_column", "drain": "vds_column"}

# A 15 V signal counts as a gate, which is outside the model: as a drain it would last for ever.
_DRAIN_ABOVE_V = 28.0
_IDLE_BELOW_V = 1.5


def wanted_from(table: Table, inputs: CaptureInputs, notes: list[str]) -> dict[Terminal, Wanted]:
    """Return the columns that are chosen or named; failing any, those that their voltage tells."""
    terminals = [terminal for terminal in _ROLES if inputs.signal in (None, terminal)]
    chosen = {terminal: getattr(inputs, SETTINGS[terminal]) for terminal in terminals}
    taken = {*required_time_axis(table, inputs).columns, *chosen.values()}
    rest = tuple(column for column in table.columns if column.name not in taken)
    columns = {
        terminal: name
        for terminal, name in chosen.items()
        if name or (rest and best_fit(Table("", rest), _ROLES[terminal]) >= Fit.NAMED_TEXT)
    }
    tops = _tops_v(rest, inputs)
    if not columns:
        columns.update(_by_voltage(table, tops, terminals, inputs, notes))
    elif len(columns) < len(terminals) and max(tops.values(), default=0) >= _IDLE_BELOW_V:
        (found,) = columns
        if columns[found] or len(tops) > 1:  # A column that goes by its name is still among them.
            notes.append(Caution(f"Only the {found} is analysed. Choose a column for the other."))
    return {
        terminal: Wanted(
            _ROLES[terminal], name, inputs.voltage_unit, SETTINGS[terminal], "voltage_unit"
        )
        for terminal, name in columns.items()
    }


def _tops_v(columns: tuple[Column, ...], inputs: CaptureInputs) -> dict[str, float]:
    """Return the highest value of each column that may be a voltage."""
    return {
        column.name: float(np.fmax.reduce(np.asarray(column.data), initial=-np.inf))
        * UNITS.get(inputs.voltage_unit or column.unit or "", UNITS["V"]).factor
        for column in columns
        if column.numeric and quantity_of(column.name, column.unit) in (None, "voltage")
    }


def _by_voltage(
    table: Table,
    tops: dict[str, float],
    terminals: list[Terminal],
    inputs: CaptureInputs,
    notes: list[str],
) -> dict[Terminal, str]:
    live = {name: top for name, top in tops.items() if top >= _IDLE_BELOW_V} or tops
    suited = {
        terminal: [
            name
            for name, top in live.items()
            if (top > _DRAIN_ABOVE_V) == (terminal == "drain") or len(live) == len(terminals) == 1
        ]
        for terminal in terminals
    }
    if not any(suited.values()) or any(len(names) > 1 for names in suited.values()):
        raise InputError(
            f"The names of {listed(list(tops) or table.names)} do not tell which "
            "is VGS or VDS. Choose the column of one or both.",
            *SETTINGS.values(),
        )
    found = {terminal: names[0] for terminal, names in suited.items() if names}
    if len(live) > 1 or not inputs.signal:
        guesses = " and ".join(f"{quoted(name)} as the {t}" for t, name in found.items())
        notes.append(Caution(f"By voltage alone, we take {guesses}. If not, choose the columns."))
    return found
