"""What is said about several devices on one mission."""

from typing import Any

from ....messages import InputError, OverloadError
from ....quantities import number, years
from ...analysis import Case
from ..device_files import devices_in
from ..result import Compared, name_of, other_devices


def reason(own: Compared) -> str:
    """Return what leaves a device undecided, or without a life."""
    doubts = own.result.verdict.doubts if own.result else ()
    return str(own.refusal or " ".join(f"{doubt} {doubt.settled_by}" for doubt in doubts))


def cells(own: Compared) -> dict[str, str]:
    """Return a device's row of the table, in words."""
    figures: tuple[str, ...] = ("",) * 4
    if result := own.result:
        simulation = result.simulation
        numbers = simulation.mean_loss_w, result.energy_kwh_per_year, result.tj_max_c
        figures = (*map(number, numbers), years(result.life.years))
    headings = "Device", "Loss (W)", "Lost a year (kWh)", "Tj,max (°C)", "Life", "Verdict"
    return dict(zip(headings, (own.name, *figures, own.verdict.capitalize()), strict=True))


def as_lines(compared: list[Compared]) -> list[str]:
    """Return the comparison as a table for a terminal, with the reasons below it."""
    rows = [cells(own) for own in compared]
    widths = {
        heading: max(len(heading), *(len(row[heading]) for row in rows)) for heading in rows[0]
    }
    lines = [
        "  ".join(["", *(row[heading].ljust(width) for heading, width in widths.items())]).rstrip()
        for row in ({heading: heading for heading in widths}, *rows)
    ]
    return ["", *lines, *(f"  {own.name}: {reason(own)}" for own in compared[1:] if reason(own))]


class FirstRefusedError(InputError):
    """The first device has no life, and so there is no answer. Others in `comparison` have one."""

    def __init__(self, comparison: list[Compared], refusal: InputError) -> None:
        first, *others = comparison
        lives = "; ".join(
            f"{own.name}, {cells(own)['Life'] or 'no life'}, {own.verdict}" for own in others
        )
        text = f"{first.name}: {refusal} The other devices: {lives}."
        super().__init__(f"{text} Put one with a life first to see it in full.", *refusal.settings)
        self.comparison = comparison


class _FirstOverloadedError(FirstRefusedError, OverloadError):
    """Those who try a change tell an overload from other refusals."""


def with_the_others(case: Case[Any, Any], refusal: InputError) -> InputError:
    """Return the refusal of the first device, with the comparison if another has a life."""
    others = other_devices(case, {})
    if not any(own.result for own in others):
        return refusal
    first = Compared(name_of(devices_in(case.data, "device")[0]), None, refusal)
    kind = _FirstOverloadedError if isinstance(refusal, OverloadError) else FirstRefusedError
    return kind([first, *others], refusal)
