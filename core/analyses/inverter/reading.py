"""What all applications share in reading their table."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...messages import InputError
from ...mission.inverter.circuit import OperatingPoints, Points, PointsOnDemand
from ...mission.record import CoarseRows, Record, read_record
from ...quantities import Floats
from ...readers import Table, Wanted, roles
from .application_inputs import ApplicationInputs

Held = Callable[..., Floats]  # takes the setting of a column, and perhaps a constant in its place


class Mission(NamedTuple):
    """The operating points of one run, and what they were made from."""

    points: Points
    record: Record
    distance_km: float | None = None  # of a drive
    is_from_rpm: bool = False  # whether the output frequency rests on the motor's pole pairs


def read_mission(
    inputs: ApplicationInputs, table: Table, coarse: CoarseRows | None, *wanted: Wanted, air: bool
) -> Record:
    """Read the wanted columns, and that of the air or coolant if it is needed or chosen."""
    if inputs.temperature_column and not air and inputs.coolant_c is not None:
        raise InputError(
            "Give the coolant temperature as a constant or as a column, not both.",
            "coolant_c",
            "temperature_column",
        )
    if air or inputs.temperature_column:
        wanted += (
            Wanted.by(roles.AIR, inputs, "temperature_column", "temperature_unit", "coolant_c"),
        )
    if inputs.switching_column:
        wanted += (Wanted.by(roles.SWITCHING_FREQUENCY, inputs, "switching_column"),)
    return read_record(table, inputs, *wanted, coarse=coarse, synthetic=inputs.example)


def column_of(record: Record, setting: str) -> Floats:
    """Return the values of the column that an input chooses."""
    series = record.series
    return series.values[[want.column_setting for want in series.wanted].index(setting)]


def row_by_row(record: Record, make: Callable[[Floats, Held], OperatingPoints]) -> Points:
    """Return a point for each row. `make` gets a part's edges in s, and what holds between them."""
    time_s = record.series.time_s

    def part(start: int, stop: int) -> OperatingPoints:
        def held(setting: str, constant: float | None = None) -> Floats:
            own = column_of(record, setting)[start:stop] if constant is None else constant
            return np.asarray(own)

        edges_s = time_s[start : stop + 1]
        return make(np.append(edges_s, record.period_s) if stop == len(time_s) else edges_s, held)

    # With uneven steps the last row only marks the end.
    return PointsOnDemand(len(time_s) - int(record.period_s <= time_s[-1]), part)
