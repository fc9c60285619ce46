"""What the life-data charts share."""

import html

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike
from plotly.colors import hex_to_rgb

from ...analyses.life_data import Result
from ...quantities import Floats
from ..theme import Axis, log_axis

MOST_DOTS = 400
_DRAWN = (1e-30, 1e30)


def label(text: str) -> str:
    return html.escape(text, quote=False)


def drawable(lives: ArrayLike) -> Floats:
    """Keep an unbounded life on the paper, though far out of view."""
    return np.clip(np.asarray(lives, np.float64), *_DRAWN)


def life_axis(result: Result, lives: ArrayLike) -> Axis:
    in_view = drawable(lives)
    room = max(1.1, (in_view.max() / in_view.min()) ** 0.05)
    title = "Cycles" if result.unit == "cycles" else f"Time ({result.unit or 'as in the data'})"
    return log_axis(title, in_view.min() / room, in_view.max() * room)


def thinned(count: int) -> np.ndarray:
    """Return which of many dots to draw: all of the first, where a plot spreads them out."""
    if count <= MOST_DOTS:
        return np.arange(count)
    spaced = np.r_[np.geomspace(1, count, MOST_DOTS // 2), np.linspace(1, count, MOST_DOTS // 2)]
    return np.unique(spaced.round().astype(int) - 1)


def add_band(chart: go.Figure, x: ArrayLike, y: ArrayLike, colour: str, group: str = "") -> None:
    """Shade the outline of confidence bounds."""
    chart.add_scatter(
        x=x,
        y=y,
        mode="none",
        fill="toself",
        fillcolor="rgba({}, {}, {}, 0.16)".format(*hex_to_rgb(colour)),
        legendgroup=group,
        showlegend=False,
        hoverinfo="skip",
    )
