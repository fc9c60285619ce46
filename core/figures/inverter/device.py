"""The device, and the curves of its life."""

import numpy as np
import plotly.graph_objects as go

from ...analyses import power_cycling
from ...analyses.inverter import Result
from ...analyses.inverter.wear import PARTS
from ...models.networks import impedance
from ...quantities import probability
from ..theme import BLUE, add_curve, add_yours, figure, log_axis
from .mission import COLOURS

_POINTS = 200
_MARKED_CYCLES = 300


def as_power_cycling(result: Result, name: str) -> power_cycling.Result:
    """Return a chip as a result of the power-cycling analysis, whose charts then draw it."""
    part, settings = result.parts[name], result.settings[name]
    inputs = power_cycling.Inputs.checked(settings.model_dump() | {"model": result.inputs.model})
    mission = result.mission_of(name)
    return power_cycling.Result(inputs, mission, part.cycles, part.cycle_damage, part.life, (), ())


def solder_curve(result: Result) -> go.Figure:
    """The solder's cycles to failure against the swing of the case, with the mission's on it."""
    part = result.parts["substrate_solder"]
    worst = part.cycle_damage.worst(_MARKED_CYCLES)
    damage = part.cycle_damage.per_cycle[worst]
    own_k = part.cycles.swing_k[worst[damage >= 1e-4 * damage[0]]]
    swing_k = np.geomspace(min(20, 0.8 * own_k.min()), max(140, 1.2 * own_k.max()), _POINTS)
    nf, (low_k, high_k) = part.curve.nf(swing_k, 0, 0), part.curve.tested.swing_k
    chart = figure(
        log_axis("Swing of the case ΔTc (K)", swing_k[0], swing_k[-1]),
        log_axis(f"Cycles to {probability(part.life.failure_probability)} failures", nf[-1], nf[0]),
    )
    hover, tested = "%{x:.3g} K: %{y:.3g} cycles", (low_k <= swing_k) & (swing_k <= high_k)
    add_curve(chart, swing_k, nf, tested, result.title_of("substrate_solder"), BLUE, hover)
    size = 5 + 9 * np.sqrt(damage[: len(own_k)] / damage[0])
    add_yours(chart, own_k, part.curve.nf(own_k, 0, 0), "Your cycles", hover, size=size)
    return chart


def thermal_impedance(result: Result) -> go.Figure:
    """Both networks from junction to case, with the points that they were fitted to."""
    inverter, inputs = result.simulation.inverter, result.inputs
    networks = {"switch": inverter.switch.foster, "diode": inverter.diode.foster}
    typed = (*inputs.switch_zth, *inputs.diode_zth) if inputs.network_form == "zth" else ()
    times = [1e-3, 1, *(point.time_s for point in typed)]
    times += [10 * terms[-1][1] for terms in networks.values()]
    time_s = np.geomspace(min(times) / 2, 2 * max(times), _POINTS)
    zth = {name: impedance(terms, time_s) for name, terms in networks.items()}
    drawn = np.concatenate(list(zth.values()))
    chart = figure(
        log_axis("Time (s)", time_s[0], time_s[-1]),
        log_axis("Zth (K/W)", drawn.min() / 1.5, drawn.max() * 1.5),
        height=340,
    )
    hover = "%{x:.3g} s: %{y:.3g} K/W"
    for name, values in zth.items():
        add_curve(chart, time_s, values, True, PARTS[name], COLOURS[name], hover)
    if typed:
        x, y = zip(*((point.time_s, point.zth_k_per_w) for point in typed), strict=True)
        add_yours(chart, x, y, "Your points", hover, size=8)
    return chart
