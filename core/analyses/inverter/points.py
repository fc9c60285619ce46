"""From a table of operating points, or a drive cycle, to the inverter's operating points."""

from dataclasses import replace

import numpy as np

from ...messages import UPPER_BOUND, Doubt, InputError, Note, quoted
from ...mission.inverter.circuit import OperatingPoints
from ...mission.inverter.speed import flaws_of, smoothed
from ...mission.inverter.vehicle import Vehicle, drive_points
from ...mission.record import CoarseRows, Record
from ...quantities import Floats, duration, number, share
from ...readers import Table, Wanted, roles
from ...readers.inverter_roles import MOTOR_SPEED, frequency_role, source_of_current
from ...readers.units import words
from .application_inputs import USUAL_DC_V, VEHICLE_COOLANT_C, ApplicationInputs
from .currents import derived_points
from .reading import Held, Mission, read_mission, row_by_row

_LONGEST_DRIVE_STEP_S = 300
_ACCELERATIONS = CoarseRows("the hardest accelerations", from_s=1.5, doubt_from_s=1.5)
# In slower logs, smoothing would take away real launches. All three are assumed.
_SMOOTHED_BELOW_S, _NOTABLE_M_PER_S2, _ROUGH_FACTOR = 0.75, 0.2, 2.0
_COARSE_SHARE = 0.1  # of all changes of speed; assumed
_MOST_SET_POINTS = 20
_LOAD_STEPS = CoarseRows("faster changes of load", from_s=60, doubt_from_s=60)


def from_points(inputs: ApplicationInputs, table: Table, notes: list[Note]) -> Mission:
    source = inputs.current_from or source_of_current(table, inputs.column) or "rms"
    if source != "rms":
        return derived_points(source, inputs, table, _LOAD_STEPS, notes)
    frequency = frequency_role(table, inputs.frequency_column)
    others = [
        Wanted.by(role, inputs, setting, constant=constant)
        for role, setting, constant in (
            (roles.DC_VOLTAGE, "dc_voltage_column", "dc_voltage_v"),
            (frequency, "frequency_column", "output_frequency_hz"),
            (roles.MODULATION, "modulation_column", "modulation"),
            (roles.POWER_FACTOR, "power_factor_column", "power_factor"),
        )
        if getattr(inputs, constant) is None
    ]
    current = Wanted(roles.PHASE_CURRENT, inputs.column)
    record = read_mission(
        inputs, table, _LOAD_STEPS, current, *others, air=inputs.coolant_c is None
    )
    names = record.series.columns
    taken = (
        f"{quoted(n)} as the {w.role.title}"
        for n, w in zip(names, record.series.wanted, strict=True)
    )
    notes.append(Note("columns-read", f"Columns taken: {', '.join(taken)}."))
    is_rpm = frequency is MOTOR_SPEED and inputs.output_frequency_hz is None
    if is_rpm:
        text = f"The motor's speed gives the output frequency, with {inputs.pole_pairs} pole pairs."
        notes.append(Note("rpm-to-frequency", text, pole_pairs=inputs.pole_pairs))
    if is_peak := {"peak", "pk", "amplitude"} & set(words(names[0]).split()):
        notes.append(
            Note("peak-to-rms", f"Column {quoted(names[0])} is converted from peak to RMS.")
        )

    def points(edges_s: Floats, held: Held) -> OperatingPoints:
        speed = abs(held("frequency_column", inputs.output_frequency_hz))  # Reverse heats alike.
        return OperatingPoints.of(
            edges_s,
            held("column") / np.sqrt(2) if is_peak else held("column"),
            speed * inputs.pole_pairs / 60 if is_rpm else speed,
            held("modulation_column", inputs.modulation),
            held("power_factor_column", inputs.power_factor),
            held("dc_voltage_column", inputs.dc_voltage_v),
            held("temperature_column", inputs.coolant_c),
        )

    return Mission(row_by_row(record, points), record, is_from_rpm=is_rpm)


def from_drive(inputs: ApplicationInputs, table: Table, notes: list[Note]) -> Mission:
    wanted = [Wanted.by(roles.VEHICLE_SPEED, inputs, "column", "speed_unit")]
    if inputs.grade_column or roles.GRADE.is_in(table):
        wanted.append(Wanted.by(roles.GRADE, inputs, "grade_column"))
    record = read_mission(inputs, table, _ACCELERATIONS, *wanted, air=False)
    if record.step_s > _LONGEST_DRIVE_STEP_S:
        raise InputError(
            f"Rows are {duration(record.step_s)} apart, which shows no acceleration. A drive cycle "
            "needs a row about every second.",
            "time_unit",
        )
    record = _with_coarse_stretches(record)
    values = record.series.by_setting()
    if not inputs.example and not inputs.speed_as_logged:
        values["column"] = _true_speed(record, notes)
    coolant_c = VEHICLE_COOLANT_C if inputs.coolant_c is None else inputs.coolant_c
    points = drive_points(
        Vehicle(*(getattr(inputs, name) for name in Vehicle._fields)),
        record.time_s,
        values["column"],
        values.get("grade_column", 0.0),
        inputs.dc_voltage_v or USUAL_DC_V,
        values.get("temperature_column", coolant_c),
        record.period_s,
    )
    if np.any(values.get("grade_column", 0)):
        text = f"Column {quoted(record.series.columns[1])} is taken as the road grade."
        notes.append(Note("columns-read", text))
    distance_km = float(np.trapezoid(np.abs(values["column"]), record.time_s)) / 1e3
    text = f"One run covers {number(distance_km)} km. At rest the brakes hold the vehicle."
    notes.append(Note("distance", text, km=distance_km))
    return Mission(points, record, distance_km)


def _with_coarse_stretches(record: Record) -> Record:
    """The usual step may be short, while the speed changes mostly in a few long ones."""
    change = np.abs(np.diff(record.series.values[0]))
    is_long = np.diff(record.time_s) >= _ACCELERATIONS.doubt_from_s
    part = float(change[is_long].sum() / (change.sum() or 1))
    if record.is_too_coarse or len(change) < _MOST_SET_POINTS or part <= _COARSE_SHARE:
        return record
    apart = duration(_ACCELERATIONS.doubt_from_s)
    doubt = Doubt(
        "coarse-rows",
        f"{share(part)} of the changes of speed lie between rows that are {apart} or more apart. "
        f"Those hide {_ACCELERATIONS.what}, so the life is only an upper bound.",
        f"Give a record with rows less than {apart} apart.",
        factors=UPPER_BOUND,
        share=part,
    )
    return replace(record, is_too_coarse=True, notes=(*record.notes, doubt))


def _true_speed(record: Record, notes: list[Note]) -> Floats:
    speed_m_per_s, step_s = record.series.values[0], record.step_s
    flaws = flaws_of(speed_m_per_s, step_s) if step_s < _ACCELERATIONS.doubt_from_s else None
    smooths = step_s < _SMOOTHED_BELOW_S
    if flaws is None or (not smooths and flaws.false_m_per_s2(step_s) < _NOTABLE_M_PER_S2):
        return speed_m_per_s
    found = f"is rounded to {number(3.6 * flaws.resolution_m_per_s, 2)} km/h"
    if flaws.held_rows > 1:
        found = f"changes only every {duration(flaws.held_rows * step_s)}"
    elif flaws.noise_m_per_s > flaws.resolution_m_per_s / 4:
        found = f"has about {number(3.6 * flaws.noise_m_per_s, 2)} km/h of noise"
    done = "so it is smoothed" if smooths else "which passes for acceleration"
    notes.append(
        Doubt(
            "rough-speed",
            f"The speed in column {quoted(record.series.columns[0])} {found}, {done}. "
            f"The life could be up to {_ROUGH_FACTOR:g} times shorter or longer (assumed).",
            "Give a finer record of the speed.",
            factors=(1 / _ROUGH_FACTOR, _ROUGH_FACTOR),
            smoothed=smooths,
            **flaws._asdict(),
        )
    )
    return smoothed(record.time_s, speed_m_per_s, step_s, flaws) if smooths else speed_m_per_s
