"""A device's single values: those of its files, and those that were typed."""

from typing import Any

from ...fields import specs
from ...messages import Caution, InputError, Note, in_a_sentence
from ...models.networks import fit_foster, impedance
from ...quantities import number, share
from ...readers.devices.datasheet import foster_rows
from .device_files import Files
from .device_inputs import ASSUMED, CONDITIONS, ILLUSTRATIVE, DeviceInputs, PartValues, ZthPoint

Values = dict[str, Any]

ELEMENTS = ("switch", "diode")
LINE = ("threshold_cold_v", "threshold_hot_v", "resistance_cold_mohm", "resistance_hot_mohm")
LAW = ("energy_mj", "current_exponent")
# The inputs that describe the first device alone
OWN_INPUTS = tuple(
    name
    for name in DeviceInputs.model_fields
    if name not in ("gate_on_ohm", "gate_off_ohm", "part_values", "device_variable", "case_tau_s")
)

_SPECS = specs(DeviceInputs)
_FEWEST_POINTS = 4
_POOR_FIT = 0.05


def file_values(files: Files) -> Values:
    """Return the values of a device's files, checked by the same rules as typed ones."""
    values: Values = {}
    for name, value in (item for sheet in files for item in sheet.values.items()):
        try:
            checked = DeviceInputs.checked({name: value}, lambda spec: title(spec.name))
        except InputError as error:
            if name.endswith((*LINE, *LAW, *CONDITIONS, "energy_per_k")):
                continue  # These are only fitted to the file's curves, which need none of them.
            raise InputError(f"The device file is implausible. {error} Correct it.") from None
        values |= checked.model_dump(mode="json", include={name}, exclude_none=True)
    return values


def typed_values(inputs: DeviceInputs, notes: list[Note]) -> Values:
    """Return the datasheet values among the inputs, with Zth points fitted."""
    dumped = inputs.model_dump(mode="json", include={*ILLUSTRATIVE, *ASSUMED})
    typed = {name: value for name, value in dumped.items() if value not in (None, [])}
    if inputs.network_form == "zth":
        for chip, points in zip(ELEMENTS, (inputs.switch_zth, inputs.diode_zth), strict=True):
            typed.pop(f"{chip}_foster", None)
            if points:
                typed[f"{chip}_foster"] = _fitted(chip, points, notes)
    return typed


def is_for(row: PartValues, name: str) -> bool:
    """Return whether a row names a part, with or without its vendor before it."""
    return name.lower().endswith(row.part.strip().lower())


def part_values(inputs: DeviceInputs, name: str) -> Values:
    """Return what was typed for a part by its number. A later row comes before an earlier one."""
    rows = (row for row in inputs.part_values if is_for(row, name))
    return {n: v for row in rows for n, v in row if v is not None and n != "part"}


def _fitted(chip: str, points: tuple[ZthPoint, ...], notes: list[Note]) -> list[dict[str, float]]:
    time_s, zth = zip(*sorted((point.time_s, point.zth_k_per_w) for point in points), strict=True)
    if len(set(time_s)) < _FEWEST_POINTS:
        raise InputError(
            f"The {chip}'s Zth curve needs points at {_FEWEST_POINTS} or more times. Add some.",
            f"{chip}_zth",
        )
    terms, error = fit_foster(time_s, zth)
    text = f"The {chip}'s fitted Foster network misses its Zth points by {share(error)} at most."
    notes.append(
        Caution("zth-fit", text + " Check the points.", chip=chip, error=error)
        if error > _POOR_FIT
        else Note("zth-fit", text, chip=chip, error=error)
    )
    half_way, at_the_end = impedance(terms, [time_s[-1] / 2, time_s[-1]])
    if at_the_end > (1 + _POOR_FIT) * half_way:
        notes.append(
            Caution(
                "zth-still-rising",
                f"The {chip}'s Zth still rises at its last point, {number(time_s[-1])} s, so its "
                "thermal resistance is a guess. Add a point where the curve is level.",
                chip=chip,
            )
        )
    return foster_rows(terms)


def title(name: str) -> str:
    ask, chip = _SPECS[name].ask, name.partition("_")[0]
    if chip not in ELEMENTS:
        return ask.label
    what = "Foster network" if name.endswith("foster") else in_a_sentence(ask.label)
    return f"{chip.capitalize()} {what}"


def titles(names: list[str], most: int = 5) -> str:
    each = [in_a_sentence(title(name)) for name in names]
    return "; ".join(each[:most]) + (f"; and {len(names) - most} more" if each[most:] else "")
