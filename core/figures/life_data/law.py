"""The fitted law against stress or temperature, with the test's parts on it."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np
import plotly.graph_objects as go

from ...analyses.life_data import Result
from ...analyses.life_data.accelerated import Accelerated
from ...analyses.life_data.row import TEMPERATURES_C
from ...lifedata.population import SCALE_PROBABILITY
from ...quantities import Floats, probability
from ..theme import BLUE, GREY, SKY, Axis, add_curve, add_yours, axis, figure, log_axis
from .drawing import add_band, drawable, label, life_axis, thinned

Swept = Literal["stress", "temperature_c"]
_HOVER = "%{x:.4g}: %{y:.3g}"


def _sweep(result: Result, swept: Swept, values: Floats) -> tuple[Axis, Floats]:
    meaning = result.data.meaning
    if swept == "temperature_c":
        x = np.linspace(max(values.min() - 10, TEMPERATURES_C[0]), values.max() + 10, 121)
        title = f"{meaning.temperature_kind or ''} temperature".strip().capitalize() + " (°C)"
        return axis(title, range=[x[0], x[-1]]), x
    x = np.geomspace(values.min() / 1.1, values.max() * 1.1, 121)
    title = "Swing ΔT (K)" if meaning.stress_kind == "swing" else label(meaning.stress_name)
    x_axis = log_axis(title[0].upper() + title[1:], x[0], x[-1])
    if x[-1] < 3 * x[0]:  # Too narrow for round logarithmic ticks.
        x_axis |= {"tickvals": None, "ticktext": None}
    return x_axis, x


def life_against(result: Result, law: Accelerated, swept: Swept) -> go.Figure:
    """Life against one effect, with the other held at that of the answer."""
    data, held, wanted = result.data, result.reported.condition, result.inputs.failure_probability
    tested: Floats = getattr(data, swept)
    x_axis, x = _sweep(result, swept, np.r_[tested, getattr(held, swept)])
    along = [law.at(held._replace(**{swept: value})) for value in x]
    lines = {p: drawable([parts.life(p) for parts in along]) for p in (SCALE_PROBABILITY, wanted)}

    # Each part is moved to the answer's condition, and then back out along the swept effect.
    conditions: dict[str, Any] = {
        name: tested if name == swept else np.full(len(tested), getattr(held, name))
        for name in ("stress", "temperature_c")
    }
    only_swept = replace(data, **conditions)
    times = data.sample.time * law.factors(data, held) / law.factors(only_swept, held)

    lower, upper = drawable([parts.life_limits(wanted) for parts in along[::12]]).T
    in_view = [times, *lines.values(), np.maximum(lower, lines[wanted].min() / 10)]
    chart = figure(x_axis, life_axis(result, np.concatenate(in_view)))
    add_band(chart, np.r_[x[::12], x[::-12]], np.r_[lower, upper[::-1]], BLUE)
    failed = data.sample.failed
    inside = (x >= tested[failed].min()) & (x <= tested[failed].max())
    for (share, lives), colour in zip(reversed(lines.items()), (BLUE, SKY), strict=False):
        add_curve(chart, x, lives, inside, f"{probability(share)} failed", colour, _HOVER)
    for name, rows, symbol in (
        ("Failures", failed, "circle"),
        ("Survivors", ~failed, "triangle-up-open"),
    ):
        if rows.any():
            shown = np.flatnonzero(rows)[thinned(int(rows.sum()))]
            chart.add_scatter(
                x=tested[shown],
                y=times[shown],
                mode="markers",
                marker={"color": GREY, "symbol": symbol, "size": 8},
                name=name,
                hovertemplate=f"{_HOVER}<extra>{name}</extra>",
            )
    add_yours(chart, getattr(held, swept), drawable(result.b_life), "Reported life", _HOVER)
    return chart
