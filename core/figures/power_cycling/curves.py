"""The model's curves, with the mission on them."""

import numpy as np
import plotly.graph_objects as go

from ...analyses.power_cycling import Result
from ...models.power_cycling import MODELS, Curve
from ...quantities import Floats, number, probability
from ..theme import BLUE, GREY, LINES, Axis, add_curve, add_yours, axis, figure, log_axis

_ON_TIMES_S = (0.1, 1.0, 10.0, 60.0)
_MARKED_CYCLES = 300
_POINTS = 240
_TYPICAL = "Your typical damaging cycle"


def _nf_axis(result: Result, nf: Floats) -> Axis:
    title = f"Cycles to {probability(result.life.failure_probability)} failures, Nf"
    return log_axis(title, float(nf.min()) / 2, float(nf.max()) * 2)


def _sweep(
    curve: Curve, swing_k: Floats | float, mean_c: Floats | float, t_on_s: Floats | float
) -> tuple[Floats, Floats]:
    """Return Nf along a sweep, and where the sweep is inside the tested range."""
    top_c = mean_c + swing_k / 2
    beyond = curve.tested.exceeded(swing_k, top_c, t_on_s).values()
    return curve.nf(swing_k, top_c, t_on_s), ~np.logical_or.reduce(list(beyond))


def nf_by_swing(result: Result) -> go.Figure:
    """Nf against ΔT for several on-times, at the mission's typical mean temperature."""
    curve, worst = result.curve, result.cycle_damage.worst(_MARKED_CYCLES)
    damage = result.cycle_damage.per_cycle[worst]
    worst, damage = (values[damage >= 1e-5 * damage[0]] for values in (worst, damage))
    cycles = result.cycles[worst]
    nf = cycles.count / damage
    swing_k = np.geomspace(
        min(20, 0.8 * cycles.swing_k.min()), max(140, 1.2 * cycles.swing_k.max()), _POINTS
    )
    sweeps = {
        f"{t_on_s:g} s on": _sweep(curve, swing_k, result.typical.tj_mean_c, t_on_s)
        for t_on_s in _ON_TIMES_S
    }
    first, *_, last = sweeps.values()
    if np.array_equal(first[0], last[0]):
        sweeps = {"any on-time": first}

    # Towards small swings some curves climb by dozens of decades, which would flatten the rest.
    in_view = np.concatenate([nf, *(y[swing_k >= 25] for y, _ in sweeps.values())])
    chart = figure(log_axis("Swing ΔT (K)", swing_k[0], swing_k[-1]), _nf_axis(result, in_view))
    for (name, (y, tested)), colour in zip(sweeps.items(), LINES, strict=False):
        add_curve(chart, swing_k, y, tested, name, colour, "%{x:.3g} K: %{y:.3g} cycles")
    add_yours(
        chart,
        cycles.swing_k,
        nf,
        "Your cycles",
        "%{x:.3g} K up to %{customdata[0]:.3g} °C, on for %{customdata[1]:.3g} s<br>"
        "Nf %{y:.3g}; %{customdata[2]:.2g} % of the damage",
        size=5 + 9 * np.sqrt(damage / damage[0]),
        customdata=np.column_stack([cycles.tj_max_c, cycles.t_on_s, 100 * damage / result.damage]),
    )
    return chart


def _through_typical(
    result: Result, x_axis: Axis, x: Floats, unit: str, **swept: Floats
) -> go.Figure:
    typical = result.typical
    at = {"swing_k": typical.swing_k, "mean_c": typical.tj_mean_c, "t_on_s": typical.t_on_s}
    nf, tested = _sweep(result.curve, **(at | swept))
    chart = figure(x_axis, _nf_axis(result, nf), height=340)
    hover = f"%{{x:.3g}} {unit}: %{{y:.3g}} cycles"
    add_curve(chart, x, nf, tested, result.model.title, BLUE, hover)
    add_yours(chart, at[next(iter(swept))], _sweep(result.curve, **at)[0], _TYPICAL, hover)
    return chart


def nf_by_on_time(result: Result) -> go.Figure:
    """Nf against the heating time, through the typical damaging cycle."""
    own_s = result.typical.t_on_s
    t_on_s = np.geomspace(min(0.01, own_s / 2), max(100, own_s * 2), _POINTS)
    x_axis = log_axis("On-time (s)", t_on_s[0], t_on_s[-1])
    return _through_typical(result, x_axis, t_on_s, "s", t_on_s=t_on_s)


def nf_by_mean_temperature(result: Result) -> go.Figure:
    """Nf against the cycle's mean temperature, through the typical damaging cycle."""
    own_c = result.typical.tj_mean_c
    mean_c = np.linspace(min(30, own_c - 10), max(150, own_c + 10), _POINTS)
    return _through_typical(result, axis("Mean temperature Tjm (°C)"), mean_c, "°C", mean_c=mean_c)


def low_swing_gain(result: Result) -> go.Figure:
    """How much longer than a plain power law each model lets small swings last."""
    swing_k = np.linspace(15, 80, _POINTS)
    chart = figure(axis("Swing ΔT (K)", range=[15, 80]), log_axis("Gain in Nf (×)", 0.7, 2e4))
    drawn: dict[bytes, str] = {}
    gains = []
    for model in MODELS.values():
        curve = model.curve(result.inputs)
        if curve.low_swing_gain:
            gain = curve.low_swing_gain(swing_k)
            if gain.tobytes() in drawn:  # Sets that share their low-swing constants share a line.
                drawn[gain.tobytes()] += " and " + model.title.split(", ")[-1]
            else:
                drawn[gain.tobytes()] = model.title
                gains.append((gain, swing_k >= curve.tested.swing_k[0]))
    for name, (gain, tested), colour in zip(drawn.values(), gains, LINES * 2, strict=False):
        add_curve(chart, swing_k, gain, tested, name, colour, "%{x:.3g} K: × %{y:.3g}")
    own_k = result.typical.swing_k
    if swing_k[0] <= own_k <= swing_k[-1]:
        chart.add_vline(
            own_k,
            line={"color": GREY, "width": 1},
            annotation={"text": f"your typical {number(own_k)} K"},
        )
    return chart
