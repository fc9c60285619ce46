"""The diagram of a QFN's solder joint."""

from collections.abc import Sequence

import plotly.graph_objects as go

from ..theme import BLUE, GREEN, GREY, ORANGE, PURPLE, figure

Outline = Sequence[tuple[float, float]]


def _box(left: float, bottom: float, right: float, top: float) -> Outline:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


# The view from above lies over the section, and the package's edge is at x = 7 in both.
_PARTS: dict[str, tuple[str, list[Outline]]] = {
    "Body": (BLUE, [_box(2.5, 5.6, 7, 7.4), _box(2.5, 0.4, 7, 1.3)]),
    "Sides": (GREEN, [_box(2.5, 4.9, 7, 5.6), _box(2.5, 7.4, 7, 8.1)]),
    "Heel": (PURPLE, [_box(1, 4.9, 2.5, 8.1), [(1, 0.4), (2.5, 0.4), (2.5, 1.3)]]),
    "Toe": (ORANGE, [_box(7, 4.9, 9.2, 8.1), [(7, 0.4), (9.2, 0.4), (7, 2.2)]]),
}
_METAL = [_box(2.5, 1.3, 7, 2.2), _box(1, 0, 9.2, 0.4)]
_PACKAGE = [_box(-1.4, 1.3, 7, 3.1), _box(-1.4, 4.6, 7, 8.4)]
_ON_COLOUR = {
    "Body": (4.75, 6.5, "white"),
    "Side": (4.75, 7.75, "white"),
    "Side ": (4.75, 5.25, "white"),
    "Heel": (1.75, 6.5, "black"),
    "Toe": (8.1, 6.5, "black"),
    "Body ": (4.75, 0.85, "white"),
}
_LABELS = {
    "<b>The land from above</b>": (3.9, 8.9),
    "<b>Section along the lead</b>": (3.9, 3.6),
    "Package": (-0.2, 6.5),
    "Package ": (-0.2, 2.3),
    "Lead": (4.75, 1.75),
    "Land": (5.1, -0.4),
    "Stand-off": (-0.25, 0.85),
}


def joint_diagram() -> go.Figure:
    hidden = {"visible": False, "fixedrange": True}
    chart = figure(hidden | {"range": [-1.6, 9.4]}, hidden | {"range": [-0.8, 9.3]}, 380)
    _draw(chart, _PACKAGE, GREY, 0.2)
    _draw(chart, _METAL, GREY, 0.6)
    for colour, outlines in _PARTS.values():
        _draw(chart, outlines, colour, 1)
    chart.add_scatter(
        x=[0.8, 1.1, None, 0.95, 0.95, None, 0.8, 1.1],
        y=[0.4, 0.4, None, 0.4, 1.3, None, 1.3, 1.3],
        mode="lines",
        line={"color": GREY, "width": 1.5},
    )
    for text, (x, y, colour) in _ON_COLOUR.items():
        chart.add_annotation(x=x, y=y, text=text, showarrow=False, font_color=colour)
    for text, (x, y) in _LABELS.items():
        chart.add_annotation(x=x, y=y, text=text, showarrow=False)
    return chart.update_layout(showlegend=False, hovermode=False)


def _draw(chart: go.Figure, outlines: Sequence[Outline], colour: str, opacity: float) -> None:
    for outline in outlines:
        x, y = zip(*outline, strict=True)
        chart.add_scatter(x=x, y=y, mode="none", fill="toself", fillcolor=colour, opacity=opacity)
