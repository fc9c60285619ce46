"""From the load to losses, temperatures and counted cycles. This is the slow step."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...fields import specs
from ...messages import InputError, OverloadError, in_a_sentence
from ...mission.board_heating import (
    HOTTEST_C,
    Board,
    Dissipation,
    Rows,
    Temperatures,
    TooHotError,
    heated,
    in_the_weather,
    split_rows,
)
from ...mission.exposure import Tally
from ...mission.heating import measure_hot_time
from ...mission.history import History
from ...mission.load import Load
from ...models.half_bridge import Circuit, Fet, bridge_losses
from ...quantities import Floats, duration, number
from .fet_inputs import NEEDED
from .inputs import HeatingInputs
from .profile import Profile, Weather

FETS = "control", "synchronous"
CIRCUIT = "frequency_khz", "inductance_uh", "rth_k_per_w"
_TEMPERATURE_BINS, _VOLTAGE_BINS = 12, 8
_WAYS_OUT = "Check the load and its unit, or cool better, or choose a larger part."


class Operation(NamedTuple):
    """What the half bridge does in each row of the load."""

    is_buck: bool
    bus_v: Floats
    duty: Floats  # of the control FET
    inductor_a: Floats
    runs: Floats  # 1 while it switches, and else 0


@dataclass(frozen=True, eq=False)
class Simulation:
    """One run of the mission. Of two values, the first is the control FET's."""

    profile: Profile
    operation: Operation
    temperatures: Temperatures
    board: Load
    peak_a: float
    rms_a: float  # of the FET that carries most, in the worst row
    running_share: float
    voltages: list[tuple[float, float, float]]  # share of the running time, bus in V, and duty
    junctions: list[Tally]  # share of the running time, by temperature

    @property
    def tj_max_c(self) -> Floats:
        return np.asarray(self.temperatures.tj_c.max(axis=1))

    @property
    def mean_loss_w(self) -> float:
        return float(self.temperatures.mean_loss_w.sum())

    @property
    def bus_v(self) -> float:
        return float(self.operation.bus_v.max())


def require(inputs: HeatingInputs, names: tuple[str, ...], opening: str) -> None:
    """Refuse inputs that lack values for which no default would be safe."""
    if missing := [name for name in names if getattr(inputs, name) is None]:
        labels = (in_a_sentence(specs(HeatingInputs)[name].title) for name in missing)
        raise InputError(f"{opening}: {'; '.join(labels)}.", *missing)


def fet_of(inputs: HeatingInputs) -> Fet:
    if all(getattr(inputs, name) is None for name in NEEDED):
        raise InputError(
            "Give a part number, type the part's datasheet values, or rank the listed parts.",
            "device",
            "choose",
        )
    require(inputs, NEEDED, "Give these values of the part's datasheet")
    value = inputs.value
    if inputs.family in ("100", "200") and float(inputs.family) != inputs.rated_v:
        text = f"A part of {value('rated_v'):g} V is not of the {inputs.family} V family."
        raise InputError(f"{text} Change one of the two.", "rated_v", "family")
    factors = 1, *(value(f"rds_factor_{celsius}c") for celsius in (100, 125, 150))
    if sorted(factors) != list(factors):
        raise InputError(
            "The factors on RDS(on) must rise with the temperature.", "rds_factor_150c"
        )
    if value("vgs_v") < value("plateau_v") + 1:
        raise InputError(
            f"A drive of {value('vgs_v'):g} V is less than 1 V above the gate's plateau of "
            f"{value('plateau_v'):g} V, so it does not turn the FET fully on.",
            "vgs_v",
        )
    return Fet(
        tuple(value("rds_mohm") / 1e3 * factor for factor in factors),
        *(value(name) / 1e9 for name in ("qgs_nc", "qgd_nc", "qoss_nc")),
        inputs.qoss_at_v or value("rated_v") / 2,  # type: ignore[call-arg]
        *map(value, ("qoss_exponent", "plateau_v", "vsd_v", "rg_ohm")),
    )


def circuit_of(inputs: HeatingInputs) -> Circuit:
    value = inputs.value
    return Circuit(
        1e3 * value("frequency_khz"),
        value("inductance_uh") / 1e6,
        value("vgs_v"),
        value("gate_on_ohm"),
        value("gate_off_ohm"),
        value("dead_time_ns") / 1e9,
    )


def operation_of(inputs: HeatingInputs, profile: Profile) -> Operation:
    """Return the bus, duty and current in each row, or refuse a duty that cannot be reached."""
    runs = (profile.output_a != 0) | (inputs.no_load == "switching")
    runs &= (profile.output_a != 0) | (np.minimum(profile.vin_v, profile.vout_v) > 0)
    if not runs.any():
        raise InputError("The load is 0 throughout. Check its column.", "column", "no_load")
    # While it is off, a log's voltages may be anything.
    vin_v, vout_v = (np.where(runs, v, v[runs][0]) for v in (profile.vin_v, profile.vout_v))
    is_buck = inputs.topology == "buck" if inputs.topology else np.median(vin_v - vout_v) >= 0
    bus_v, low_v = (vin_v, vout_v) if is_buck else (vout_v, vin_v)
    ratio, circuit = low_v / np.maximum(bus_v, 1e-9), circuit_of(inputs)
    dead = circuit.dead_time_s * circuit.frequency_hz
    if (unreached := np.minimum(ratio, 1 - ratio) <= dead).any():
        row, kind = int(unreached.argmax()), "buck" if is_buck else "boost"
        task = f"A {kind} cannot make {number(vout_v[row])} V from {number(vin_v[row])} V"
        if len(vin_v) > unreached.sum():
            task += f", as the mission asks after {duration(profile.end_s[row])}"
        if not 0 < ratio[row] < 1:
            way = "below" if is_buck else "above"
            raise InputError(f"{task}: its output lies {way} its input.", "vin_v", "vout_v")
        shortest_ns = min(ratio[row], 1 - ratio[row]) / circuit.frequency_hz * 1e9
        raise InputError(
            f"{task}: one FET would be on for {number(shortest_ns)} ns, no longer than the dead "
            "time.",
            *("frequency_khz", "dead_time_ns", "vin_v", "vout_v"),
        )
    if is_buck:
        return Operation(True, bus_v, ratio, profile.output_a, runs * 1.0)
    return Operation(False, bus_v, 1 - ratio, profile.output_a / ratio, runs * 1.0)


def simulate(inputs: HeatingInputs, profile: Profile) -> Simulation:
    """Follow the half bridge through its mission, and count the board's cycles."""
    fet, operation, factor = (
        fet_of(inputs),
        operation_of(inputs, profile),
        inputs.value("loss_factor"),
    )
    _, bus_v, duty, inductor_a, runs = operation
    losses = bridge_losses(fet, circuit_of(inputs), bus_v, duty, inductor_a)
    board = Board(
        factor * np.array(fet.rds_ohm),
        *map(inputs.value, ("rth_jb_k_per_w", "rth_k_per_w", "tau_s")),
    )
    end_s, rows = split_rows(profile.end_s, board.tau_s)
    switching_w, squares = factor * losses.switching_w * runs, losses.mean_square_a2 * runs
    load = Dissipation(end_s, switching_w[:, rows], squares[:, rows])
    ambient, rise_k = profile.ambient, inputs.enclosure_rise_k
    try:
        if isinstance(ambient, Weather):
            found = in_the_weather(load, board, *ambient._replace(air_c=ambient.air_c + rise_k))
        else:
            found = heated(load, board, ambient[rows] + rise_k)
    except TooHotError as error:
        where = f"{number(abs(profile.output_a[rows[error.row]]))} A"
        problem = f"A junction passes {HOTTEST_C:g} °C at {where}."
        if error.runs_away:
            problem = f"Thermal runaway at {where}: the losses grow faster than they are removed."
        raise OverloadError(f"{problem} {_WAYS_OUT}", "load_unit", "rth_k_per_w") from None
    found = found._replace(rows=rows[found.rows])
    running_s = np.diff(profile.end_s, prepend=0.0) * runs
    sampled_s = found.weights_s * runs[found.rows] + 1e-12 * runs[found.rows]
    return Simulation(
        profile,
        operation,
        found,
        _counted(profile, found),
        peak_a=float((losses.peak_a * runs).max()),
        rms_a=float(np.sqrt(squares.max())),
        running_share=min(float(running_s.sum() / profile.end_s[-1]), 1.0),
        voltages=_voltages(operation, running_s),
        junctions=[_shares(sampled_s, tj_c) for tj_c in found.tj_c],
    )


def _counted(profile: Profile, found: Temperatures) -> Load:
    history = History(found.time_s, found.board_c, found.period_s)
    if len(found.time_s) < 2:  # One steady state
        history = History(
            np.array([0, found.period_s / 2]), found.board_c.repeat(2), found.period_s
        )
    cycles = history.count(profile.record.gate_k if profile.record else 0, measure_hot_time)
    extremes = float(found.board_c.min()), float(found.board_c.max())
    return Load(profile.name, cycles, found.period_s, *extremes, notes=(), history=history)


def _bins(values: Floats, count: int) -> Rows:
    return np.asarray((values - values.min()) * ((count - 1e-9) / (np.ptp(values) or 1)), np.intp)


def _shares(weights: Floats, tj_c: Floats) -> Tally:
    bins = _bins(tj_c, _TEMPERATURE_BINS)
    total, moment = np.bincount(bins, weights), np.bincount(bins, weights * tj_c)
    return Tally(total[total > 0] / total.sum(), moment[total > 0] / total[total > 0])


def _voltages(operation: Operation, running_s: Floats) -> list[tuple[float, float, float]]:
    """Each bin counts with its highest voltage."""
    bins, found = _bins(operation.bus_v, _VOLTAGE_BINS), []
    for index in range(_VOLTAGE_BINS):
        if (own := (bins == index) & (running_s > 0)).any():
            duty = np.average(operation.duty[own], weights=running_s[own])
            share = running_s[own].sum() / running_s.sum()
            found.append((float(share), float(operation.bus_v[own].max()), float(duty)))
    return found
