"""Operating points from a log without the RMS current: from AC power, torque, or i_d and i_q."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...messages import ANY_LIFE, Caution, Doubt, InputError, Note, listed, quoted
from ...mission.inverter.circuit import OperatingPoints
from ...mission.inverter.vehicle import Vehicle, motor_points
from ...mission.record import CoarseRows, Record
from ...quantities import Floats, number
from ...readers import Role, Table, Wanted, roles
from ...readers import inverter_roles as drive
from ...readers.guess import named
from .application_inputs import USUAL_DC_V, VEHICLE_COOLANT_C, ApplicationInputs
from .reading import Held, Mission, read_mission, row_by_row

_MOST_MODULATION = roles.MODULATION.possible[1]
_IDLE_BELOW = 0.02  # of the highest current: the DC link may then be discharged
_DEFAULTS = ApplicationInputs()


class _StandIn(NamedTuple):
    """An input for which a usual value stands, with a milder and a harsher one. All are assumed."""

    words: str
    usual: float
    others: tuple[float, float]


_STAND_INS = {
    "dc_voltage_v": _StandIn("a DC voltage of {:g} V", USUAL_DC_V, (600, 850)),
    "coolant_c": _StandIn("coolant at {:g} °C", VEHICLE_COOLANT_C, (40, 85)),
    "ac_voltage_v": _StandIn("an AC voltage of {:g} V", _DEFAULTS.ac_voltage_v, (440, 208)),
    "torque_nm_per_a": _StandIn(
        "a torque constant of {:g} N·m/A", _DEFAULTS.torque_nm_per_a, (1.8, 0.3)
    ),
    "output_frequency_hz": _StandIn("a grid frequency of {:g} Hz", 50, (60, 50)),
    "power_factor": _StandIn("a power factor of {:g}", 1, (1, 0.9)),
}
_TELLS = {
    "power_factor": named(r"reactive|apparent|blindleist|scheinleist|\b[km]?var?\b"),
    "ac_voltage_v": named(r"\b(ac|grid|line|phase) ?volt|\b[uv] ?ac\b|netzspannung"),
}


class _Request:
    """The columns to read, and the constants that the user gave or that stand in for them."""

    def __init__(self, inputs: ApplicationInputs, table: Table, main: Wanted) -> None:
        self.inputs, self.table, self.wanted = inputs, table, [main]
        self.constants: dict[str, float] = {}
        self.assumed: list[str] = []

    def add(self, role: Role, column: str, constant: str = "", *, or_usual: bool = False) -> None:
        given = getattr(self.inputs, constant, None)
        if given is not None:
            self.constants[column] = given
        elif or_usual and not (getattr(self.inputs, column) or role.is_in(self.table)):
            self.constants[column] = _STAND_INS[constant].usual
            self.assumed.append(constant)
        else:
            self.wanted.append(Wanted.by(role, self.inputs, column, constant=constant))

    def assume_if_untouched(self, name: str) -> None:
        if getattr(self.inputs, name) == getattr(_DEFAULTS, name):
            self.assumed.append(name)


# Current, frequency, modulation and power factor, from a part's edges and what holds between them
_Electrical = Callable[[Floats, Held], tuple[Floats, Floats, Floats, Floats]]


def derived_points(
    source: drive.CurrentSource,
    inputs: ApplicationInputs,
    table: Table,
    coarse: CoarseRows,
    notes: list[Note],
) -> Mission:
    """Return the operating points, and say in the notes how their current was found."""
    make = {"power": _from_power, "torque": _from_torque, "dq": _from_dq}[source]
    request, electrical = make(inputs, table)
    request.add(roles.DC_VOLTAGE, "dc_voltage_column", "dc_voltage_v", or_usual=True)
    has_air = inputs.coolant_c is None and bool(inputs.temperature_column or roles.AIR.is_in(table))
    if not has_air:
        request.add(roles.AIR, "temperature_column", "coolant_c", or_usual=True)
    record = read_mission(inputs, table, coarse, *request.wanted, air=has_air)

    def points(edges_s: Floats, in_file: Held) -> OperatingPoints:
        def held(setting: str) -> Floats:
            return in_file(setting, request.constants.get(setting))

        dc_v, coolant_c = held("dc_voltage_column"), held("temperature_column")
        return OperatingPoints.of(edges_s, *electrical(edges_s, held), dc_v, coolant_c)

    notes += _how(source, inputs, record)
    if request.assumed:
        notes.append(_assumed(request.assumed, table))
    is_rpm = any(want.role is drive.MOTOR_SPEED for want in request.wanted)
    return Mission(row_by_row(record, points), record, is_from_rpm=is_rpm)


def _from_power(inputs: ApplicationInputs, table: Table) -> tuple[_Request, _Electrical]:
    request = _Request(inputs, table, Wanted.by(drive.AC_POWER, inputs, "column", "power_unit"))
    request.add(roles.OUTPUT_FREQUENCY, "frequency_column", "output_frequency_hz", or_usual=True)
    request.add(roles.POWER_FACTOR, "power_factor_column", "power_factor", or_usual=True)
    request.assume_if_untouched("ac_voltage_v")

    def electrical(_: Floats, held: Held) -> tuple[Floats, Floats, Floats, Floats]:
        power_w, factor = held("column"), np.abs(held("power_factor_column"))
        factor = np.where(factor > 0, factor, 1)  # Loggers write 0 while nothing flows.
        current_a = np.abs(power_w) / (math.sqrt(3) * inputs.ac_voltage_v * factor)
        peak_v = np.asarray(inputs.ac_voltage_v * math.sqrt(2 / 3))
        modulation = _modulation(inputs, peak_v, held("dc_voltage_column"), current_a)
        return current_a, abs(held("frequency_column")), modulation, np.copysign(factor, power_w)

    return request, electrical


def _from_torque(inputs: ApplicationInputs, table: Table) -> tuple[_Request, _Electrical]:
    request = _Request(inputs, table, Wanted.by(drive.TORQUE, inputs, "column"))
    request.add(drive.MOTOR_SPEED, "frequency_column")
    request.assume_if_untouched("torque_nm_per_a")
    motor = Vehicle(*(getattr(inputs, name) for name in Vehicle._fields))
    for name in inputs.given("output_frequency_hz", "modulation", "power_factor"):
        raise InputError("With the torque, the motor's model sets this value. Leave it out.", name)

    def electrical(edges_s: Floats, held: Held) -> tuple[Floats, Floats, Floats, Floats]:
        rad_per_s = held("frequency_column") * math.pi / 30
        torque_nm = np.where(rad_per_s < 0, -held("column"), held("column"))
        dc_v = np.maximum(held("dc_voltage_column"), 1)
        return motor_points(motor, edges_s, torque_nm, np.abs(rad_per_s), dc_v)

    return request, electrical


def _from_dq(inputs: ApplicationInputs, table: Table) -> tuple[_Request, _Electrical]:
    request = _Request(inputs, table, Wanted.by(drive.Q_CURRENT, inputs, "column"))
    request.add(drive.D_CURRENT, "d_current_column")
    frequency = drive.frequency_role(table, inputs.frequency_column)
    request.add(frequency, "frequency_column", "output_frequency_hz")
    is_rpm = frequency is drive.MOTOR_SPEED and inputs.output_frequency_hz is None
    has_voltages = all(
        column or role.is_in(table)
        for column, role in (
            (inputs.d_voltage_column, drive.D_VOLTAGE),
            (inputs.q_voltage_column, drive.Q_VOLTAGE),
        )
    )
    if has_voltages:
        request.add(drive.D_VOLTAGE, "d_voltage_column")
        request.add(drive.Q_VOLTAGE, "q_voltage_column")
    else:
        request.add(roles.MODULATION, "modulation_column", "modulation")
        request.add(roles.POWER_FACTOR, "power_factor_column", "power_factor")
    to_peak = math.sqrt(2) if inputs.dq_values == "rms" else 1.0

    def electrical(_: Floats, held: Held) -> tuple[Floats, Floats, Floats, Floats]:
        current = to_peak * (held("d_current_column") + 1j * held("column"))
        current_a = np.abs(current) / math.sqrt(2)
        hz = abs(held("frequency_column")) * (inputs.pole_pairs / 60 if is_rpm else 1)
        if not has_voltages:
            return current_a, hz, held("modulation_column"), held("power_factor_column")
        voltage = to_peak * (held("d_voltage_column") + 1j * held("q_voltage_column"))
        modulation = _modulation(inputs, np.abs(voltage), held("dc_voltage_column"), current_a)
        factor = np.cos(np.angle(voltage * current.conjugate()))
        given = inputs.power_factor
        return current_a, hz, modulation, factor if given is None else np.asarray(given)

    return request, electrical


def _modulation(
    inputs: ApplicationInputs, peak_v: Floats, dc_v: Floats, current_a: Floats
) -> Floats:
    """Return the peak phase voltage over half the DC voltage, unless the user gave that."""
    if inputs.modulation is not None:
        return np.asarray(inputs.modulation)
    modulation = np.broadcast_to(2 * peak_v / np.maximum(dc_v, 1), current_a.shape)
    loaded = modulation[current_a > _IDLE_BELOW * current_a.max(initial=0)]
    if loaded.size and (usual := float(np.median(loaded))) > 4 / math.pi:  # beyond six-step
        raise InputError(
            f"The AC and DC voltages give a modulation of {number(usual)}, which no inverter "
            "reaches. Give the voltage of the DC link itself, or check the AC voltage.",
            "dc_voltage_v",
            "ac_voltage_v" if inputs.current_from != "dq" else "",
        )
    return np.minimum(modulation, _MOST_MODULATION)


def _how(source: drive.CurrentSource, inputs: ApplicationInputs, record: Record) -> list[Note]:
    series = record.series
    first, *others = map(quoted, series.columns)
    taken = (
        f"{quoted(n)} as the {w.role.title}"
        for n, w in zip(series.columns, series.wanted, strict=True)
    )
    if source == "power":
        text = (
            f"The phase current is the power in {first} over √3, the line voltage of "
            f"{inputs.ac_voltage_v:g} V and the power factor, as in a three-phase inverter."
        )
    elif source == "torque":
        text = (
            f"The phase current follows from the torque in {first}, at {inputs.torque_nm_per_a:g} "
            "N·m/A, and from any field weakening of a non-salient permanent-magnet motor."
        )
    else:
        over = "" if inputs.dq_values == "rms" else ", over √2"
        text = f"The RMS phase current is the magnitude of {others[0]} and {first}{over}."
    notes = [
        Note("columns-read", f"Columns taken: {', '.join(taken)}."),
        Caution("current-derived", text, source=source),
    ]
    if source == "dq" and inputs.dq_values is None:
        notes.append(
            Doubt(
                "dq-values",
                "The d and q values are taken as peak values, as most controllers log them.",
                "Say whether they are peak or RMS values.",
                tries={"As RMS values": {"dq_values": "rms"}},
            )
        )
    return notes


def _assumed(names: list[str], table: Table) -> Doubt:
    """Where a column that we do not read may contradict a stand-in, any life is possible."""
    unread = [c.name for name in names for c in table.columns if name in _TELLS and _TELLS[name](c)]

    def told(values: dict[str, float]) -> str:
        *first, last = (_STAND_INS[name].words.format(v) for name, v in values.items())
        return f"{', '.join(first)} and {last}" if first else last

    ways = ({name: _STAND_INS[name].others[way] for name in names} for way in (0, 1))
    return Doubt(
        "illustrative-application",
        f"Not all that is needed is read from the file, so "
        f"{told({name: _STAND_INS[name].usual for name in names})} "
        f"{'are' if len(names) > 1 else 'is'} assumed.",
        f"Enter your own, from {listed(unread)}." if unread else "Enter your own.",
        tries={f"With {told(changes)}": changes for changes in ways},
        # A torque constant spans decades among motors.
        factors=ANY_LIFE if unread or "torque_nm_per_a" in names else (),
        inputs=names,
    )
