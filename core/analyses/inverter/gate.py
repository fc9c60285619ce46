"""The values that a device file leaves to its user: gate resistors, and any other variables."""

from ...messages import ANY_LIFE, Doubt, InputError, Note, quoted
from ...readers.devices.datasheet import Setting, Variable
from .device_files import Files
from .device_inputs import DeviceInputs
from .device_values import Values

GATE_INPUTS = {"gate_on_ohm": "turn-on", "gate_off_ohm": "turn-off"}


def gate_setting(inputs: DeviceInputs, typed: Values, files: Files, notes: list[Note]) -> Setting:
    """Return the setting for a device's curves. A variable without any value is asked for."""
    ohms = {name: typed.get(name, getattr(inputs, name)) for name in GATE_INPUTS}
    named = {row.name: row.value for row in inputs.device_variable}
    part, blank, defaults = quoted(files[0].name) if files else "The device", {}, []
    taken: set[str] = set()
    for variable in (variable for sheet in files for variable in sheet.variables):
        given = (*(ohms[name] for name in variable.inputs), named.get(variable.name))
        value = next((value for value in given if value is not None), None)
        taken.update(variable.inputs)
        if value is None and variable.default is None:
            blank[variable.name] = variable
        elif value is None:
            defaults.append(f"{quoted(variable.name)} = {variable.default:g}")
        elif not variable.covers(value):
            text = f"{part} gives its losses for {quoted(variable.name)}{variable.range_text()}. "
            text += f"At {value:g} they are extrapolated."
            notes.append(_outside(text, variable, value, inputs))
    if blank:
        wanted = "; and ".join(f"{quoted(name)}{own.range_text()}" for name, own in blank.items())
        settings = (name for own in blank.values() for name in own.inputs or ("device_variable",))
        text = f"{part} has no default for {wanted}. Give what your design has."
        raise InputError(text, *dict.fromkeys(settings))
    if defaults:
        text = f"{part} is taken at the file's own {', '.join(dict.fromkeys(defaults))}."
        notes.append(Note("variable-default", text))
    has_switch = not files or files[0].switch_type
    if has_switch and (unused := [n for n in ohms if ohms[n] is not None and n not in taken]):
        edges = " or ".join(GATE_INPUTS[name] for name in unused)
        notes.append(
            Doubt(
                "gate-resistance",
                f"{part} does not say how its losses change with the {edges} gate resistance, so "
                "yours has no effect.",
                "Leave it blank, or type the switching energies that you get with it.",
                factors=ANY_LIFE,
                inputs=unused,
            )
        )
    return Setting(ohms["gate_on_ohm"], ohms["gate_off_ohm"], named)


def _outside(text: str, variable: Variable, value: float, inputs: DeviceInputs) -> Note:
    """A gate resistor is tried at the nearest value that the file covers."""
    nearest = variable.nearest(value)
    if not (changes := dict.fromkeys(inputs.given(*variable.inputs), nearest)):
        advice = "Give a value within that range."
        return Doubt(
            "gate-resistance", text, advice, factors=ANY_LIFE, name=variable.name, value=value
        )
    advice = "Type the switching energies that you get with it."
    tries = {f"At {nearest:g} Ω": changes}
    return Doubt("gate-resistance", text, advice, tries=tries, name=variable.name, value=value)
