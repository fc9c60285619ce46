"""The mission over time, and the damage that it does."""

from itertools import pairwise

import numpy as np
import plotly.graph_objects as go

from ...analyses.inverter import Result
from ...analyses.inverter.wear import KINDS, PARTS
from ...mission.histogram import bin_of, round_edges
from ...quantities import number
from ..theme import BLUE, GREEN, GREY, ORANGE, PURPLE, SKY, axis, figure, time_unit

COLOURS = {"switch": BLUE, "diode": ORANGE}
_KIND_MARKERS = {
    kind: {"color": colour, "pattern": {"shape": pattern, "fillmode": "overlay"}}
    for kind, colour, pattern in zip(KINDS, (GREEN, SKY, PURPLE), ("", "", "/"), strict=True)
}


def over_time(
    result: Result, title: str, lines: dict[str, tuple[str, str]], *, held: bool = False
) -> go.Figure:
    """Draw traces, given as name: (key, colour). Held ones stay level up to their time."""
    unit, unit_s = time_unit(result.simulation.duration_s)
    chart = figure(axis(f"Time ({unit})"), axis(title), height=300 if held else 380)
    for name, (key, colour) in lines.items():
        time_s, values = result.simulation.traces[key]
        chart.add_scatter(
            x=time_s / unit_s,
            y=values,
            mode="lines",
            line={"color": colour, "width": 1.2, "shape": "vh" if held else "linear"},
            name=name,
            hovertemplate=f"%{{x:.5g}} {unit}: %{{y:.3g}}<extra>{name}</extra>",
        )
    return chart


def junctions(result: Result) -> go.Figure:
    """Both junctions at the top of their ripple, the cooler in front, over the heat sink."""
    chips = result.simulation.chips
    hottest_first = sorted(chips, key=lambda name: -chips[name].tj_max_c)
    lines = {PARTS[name]: (f"{name}_top_c", COLOURS[name]) for name in hottest_first}
    return over_time(result, "Temperature (°C)", lines | {"Heat sink": ("sink_c", GREY)})


def one_chip(result: Result, name: str) -> go.Figure:
    lines = {
        "Top of the ripple": (f"{name}_top_c", COLOURS[name]),
        "Its bottom": (f"{name}_bottom_c", SKY),
        "Case": (f"{name}_case_c", GREEN),
        "Coolant": ("coolant_c", GREY),
    }
    return over_time(result, "Temperature (°C)", lines)


def shares(result: Result) -> go.Figure:
    """Each part's damage, split by the kind of cycle."""
    chart = figure(
        axis("Share of the part's damage (%)", range=[0, 100]),
        axis("Part", autorange="reversed"),
        height=380,
    )
    for kind, title in KINDS.items():
        if any(kind in part.shares for part in result.parts.values()):
            percent = [100 * part.share_of(kind) for part in result.parts.values()]
            chart.add_bar(
                x=percent,
                y=[PARTS[name].replace(" ", "<br>") for name in result.parts],
                orientation="h",
                name=title,
                marker=_KIND_MARKERS[kind],
                hovertemplate=f"%{{x:.3g}} %<extra>{title}</extra>",
            )
    return chart.update_layout(barmode="stack", bargap=0.45, legend_traceorder="normal")


def damage_by_swing(result: Result, name: str) -> go.Figure:
    """Which swings wear a part, split by the kind of cycle."""
    part = result.parts[name]
    edges_k = round_edges(0.0, float(part.cycles.swing_k.max()))
    bins = bin_of(part.cycles.swing_k, edges_k)
    percent = 100 * part.cycle_damage.per_cycle / part.cycle_damage.total
    chart = figure(axis("Swing ΔT (K)"), axis("Share of the damage (%)"))
    for kind in filter(part.shares.__contains__, KINDS):
        chart.add_bar(
            x=(edges_k[:-1] + edges_k[1:]) / 2,
            y=np.bincount(bins, percent * (part.kinds == kind), len(edges_k) - 1),
            width=0.9 * np.diff(edges_k),
            name=KINDS[kind],
            marker=_KIND_MARKERS[kind],
            hovertext=[f"{number(low)} to {number(high)} K" for low, high in pairwise(edges_k)],
            hovertemplate="%{hovertext}: %{y:.3g} %<extra></extra>",
        )
    return chart.update_layout(barmode="stack", legend_traceorder="normal", showlegend=True)
