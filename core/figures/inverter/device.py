"""The thermal networks of the device."""

import numpy as np
import plotly.graph_objects as go

from ...analyses.inverter import Result
from ...analyses.inverter.wording.notes import PARTS
from ...models.networks import impedance
from ..theme import add_curve, add_yours, figure, log_axis
from .mission import colours

_POINTS = 200


def thermal_impedance(result: Result) -> go.Figure:
    """The networks from junction to case, with the points that they were fitted to."""
    inverter, inputs = result.simulation.inverter, result.inputs
    networks = {chip.name: chip.foster for chip in inverter.chips}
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
        add_curve(chart, time_s, values, True, PARTS[name], colours(result)[name], hover)
    if typed:
        x, y = zip(*((point.time_s, point.zth_k_per_w) for point in typed), strict=True)
        add_yours(chart, x, y, "Your points", hover, size=8)
    return chart
