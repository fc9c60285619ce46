"""The tables and formulas of a PLECS thermal description."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from ...messages import InputError, quoted
from ...quantities import Floats
from .datasheet import Reach, Setting, Variable
from .formula import Formula, LossTable, parse

GATE_STATES = ("g", "sw")  # 0 when the gate is off

_BUILT_IN = ("i", "v", "T", "E", *GATE_STATES)
_USUAL_C, _SMALL_SHARE = 100.0, 0.1  # A fit may dip below zero near no current at all.
_MOST_DIMENSIONS = 5
_PADDING_FROM_C = 400  # Some vendors end an axis at 900 or 1000 °C, which is no tested range.


class PlecsLoss(NamedTuple):
    """One loss element: a table, a formula, or a formula over the table."""

    tag: str
    table: LossTable | None  # over current and temperature, or current, voltage and temperature
    formula: Formula | None
    variables: Mapping[str, Variable]

    def at(self, setting: Setting, i: Any, v: Any, tj_c: Any, *, gate: float = 1.0) -> Floats:
        """Return the voltage drop or the energy, for a current and a voltage with their signs."""
        conducts, value = self.tag == "ConductionLoss", np.zeros(())
        if self.table:
            value = self.table.at(i, tj_c) if conducts else self.table.at(i, v, tj_c)
        if self.formula is None:
            return value
        known = {name: self._value(own, setting) for name, own in self.variables.items()}
        known |= dict.fromkeys(GATE_STATES, gate)
        return self.formula.at(
            known | {"i": i, "v": value if conducts else v, "T": tj_c, "E": value}
        )

    def without_negative_energy(self, setting: Setting, i: Floats, v: Floats) -> "PlecsLoss":
        """Return a switch's loss, with its variables held in range if the formula needs that.

        A formula that is negative at the highest current would otherwise count as no loss at all.
        """
        at = np.max(i, initial=0), np.max(v, initial=0), _USUAL_C
        if self.formula is None or not self.at(setting, *at).min() < 0:
            return self
        values = {n: own.nearest(self._value(own, setting)) for n, own in self.variables.items()}
        fixed = {name: Variable("", (), value, None, None) for name, value in values.items()}
        held = self._replace(variables=fixed)
        if held.at(setting, *at).min() < 0 and at[0] > _SMALL_SHARE * min(
            self.reach.current_a, 100
        ):
            raise InputError(
                f"The device file's formula for the {self.tag} is negative at {at[0]:.3g} A and "
                f"{at[1]:.3g} V. Check the gate resistances, or type the switching energy.",
                "gate_on_ohm",
                "gate_off_ohm",
            )
        return held

    def _value(self, variable: Variable, setting: Setting) -> Any:
        # One resistor for both edges takes the value that belongs to this edge, if that is given.
        inputs = variable.inputs[::-1] if self.tag == "TurnOffLoss" else variable.inputs
        given = (*(getattr(setting, name) for name in inputs), setting.variables.get(variable.name))
        return next((value for value in (*given, variable.default) if value is not None), math.nan)

    def axes(self, name: str) -> list[Floats]:
        """Return all axes along which the current ``i``, the voltage ``v`` or ``T`` is read."""
        names = ("i", "T") if self.tag == "ConductionLoss" else ("i", "v", "T")
        own = zip(names, self.table.axes, strict=True) if self.table else ()
        every = (*own, *(self.formula.axes if self.formula else ()))
        return [axis for read_at, axis in every if read_at == name and name in names]

    @property
    def is_empty(self) -> bool:
        return self.formula is None and not (self.table and self.table.values.any())

    @property
    def reach(self) -> Reach:
        def highest(name: str) -> float:
            ends = (float(np.abs(axis).max()) for axis in self.axes(name) if len(axis) > 1)
            return min(ends, default=math.inf)

        tested = [own for axis in self.axes("T") if len(own := axis[axis < _PADDING_FROM_C])]
        return Reach(
            highest("i"),
            highest("v"),
            max((float(axis[0]) for axis in tested), default=-math.inf),
            min((float(axis[-1]) for axis in tested), default=math.inf),
        )


def variables_of(package: Element) -> dict[str, Variable]:
    """Return the variables that a package declares, less those that only bound built-in ones."""
    found = {}
    for element in (*package.iter("Variable"), *package.iter("Constant")):
        name = (element.findtext("Name") or "").strip()
        if name and name not in _BUILT_IN:
            default, value, lowest, highest = (
                _number(element.findtext(tag))
                for tag in ("DefaultValue", "Value", "MinValue", "MaxValue")
            )
            default = value if default is None else default
            found[name] = Variable(name, _gate_inputs(name), default, lowest, highest)
    return found


def _gate_inputs(name: str) -> tuple[str, ...]:
    found = re.fullmatch(r"rg(?:ate)?(?:ext)?(on|off)?(?:ext)?", name.lower().replace("_", ""))
    edges = () if not found else (found[1],) if found[1] else ("on", "off")
    return tuple(f"gate_{edge}_ohm" for edge in edges)


def _number(text: str | None) -> float | None:
    try:
        value = float(text or "")
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def custom_tables(package: Element) -> dict[str, LossTable]:
    """Return the tables that formulas may look up, by name."""
    found = {}
    for element in package.findall("CustomTables/*"):
        name = (element.findtext("Name") or "").strip()
        axes = [child for child in element if child.tag.endswith("Axis")]
        found[name] = _table(f"table {quoted(name)}", axes, element.find("FunctionValues"))
    return found


def loss_of(
    element: Element, tables: Mapping[str, LossTable], variables: Mapping[str, Variable]
) -> PlecsLoss:
    """Read a TurnOnLoss, a TurnOffLoss or a ConductionLoss."""
    tag, method = element.tag, (element.findtext("ComputationMethod") or "table").lower()
    table, formula, used = None, None, {}
    if "table" in method:
        conducts = tag == "ConductionLoss"
        names = ("Current", "Temperature") if conducts else ("Current", "Voltage", "Temperature")
        axes = [element.find(f"{name}Axis") for name in names]
        table = _table(f"the {tag}", axes, element.find("VoltageDrop" if conducts else "Energy"))
    if "formula" in method:
        try:
            formula = parse(element.findtext("Formula") or "", tables)
        except InputError as error:
            raise InputError(f"the formula of the {tag} {error}") from None
        for name in sorted(formula.names.difference(_BUILT_IN)):
            if name not in variables:
                raise InputError(f"the formula of the {tag} has the unknown name {quoted(name)}")
            used[name] = variables[name]
    is_scaled = formula is not None and "v" in formula.names
    if (
        table
        and len(table.axes) == 3
        and len(table.axes[1]) == 1
        and table.axes[1][0]
        and not is_scaled
    ):
        # An energy that is given at one voltage is taken to be in proportion to it.
        current_a, voltage_v, tj_c = table.axes
        values = np.concatenate([0 * table.values, table.values], axis=1)
        table = _rising((current_a, np.r_[0, voltage_v], tj_c), values)
    if table is None and formula is None:
        raise InputError(f"the {tag} has the unknown method {quoted(method)}")
    return PlecsLoss(tag, table, formula, used)


def _table(what: str, axis_elements: list[Any], body: Element | None) -> LossTable:
    """The file lists values with the first axis running fastest."""
    if body is None or any(element is None for element in axis_elements):
        raise InputError(f"{what} lacks an axis or its values")
    if not 0 < len(axis_elements) <= _MOST_DIMENSIONS:
        raise InputError(f"{what} has {len(axis_elements)} axes")
    try:
        axes = tuple(np.array(list(_numbers(element))) for element in axis_elements)
        with np.errstate(all="ignore"):
            values = np.array(list(_numbers(body))) * float(body.get("scale", 1))
    except ValueError:
        raise InputError(f"{what} holds something that is no number") from None
    shape = [len(axis) for axis in axes]
    if not len(values) or len(values) != math.prod(shape):
        sizes = " × ".join(map(str, shape))
        raise InputError(f"{what} has {len(values)} values for axes of {sizes}")
    if not all((np.abs(own) < 1e15).all() for own in (*axes, values)):
        raise InputError(f"{what} holds a value that is not finite")
    return _rising(axes, values.reshape(shape, order="F"))


def _numbers(element: Element) -> Iterator[float]:
    return map(float, " ".join(element.itertext()).split())


def _rising(axes: tuple[Floats, ...], values: Floats) -> LossTable:
    """Sort each axis. A point that stands twice is a step, as from 0 V to a diode's threshold."""
    rising = []
    for dimension, axis in enumerate(axes):
        order = np.argsort(axis, kind="stable")
        axis = axis[order]
        # Of each run of equal points, that which faces away from zero stays.
        is_last, is_first = np.r_[axis[1:] > axis[:-1], True], np.r_[True, axis[1:] > axis[:-1]]
        kept: Any = np.where((axis < 0) | (axis[-1] == 0), is_first, is_last)
        if axis[0] < 0 < axis[-1] and (zeros := np.flatnonzero(axis == 0)).size > 1:
            axis[zeros[0]], kept[zeros[0]] = axis[zeros[0] - 1] * 1e-9, True
        rising.append(axis[kept])
        values = values.take(order[kept], axis=dimension)
    return LossTable(tuple(rising), values)
