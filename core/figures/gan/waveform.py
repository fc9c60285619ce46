"""A measured waveform, shaded where its damage arises."""

import numpy as np
import plotly.graph_objects as go

from ...analyses.gan.mechanisms import VoltageStress
from ...mission.capture import Trace
from ...mission.thinning import envelope
from ..theme import BLUE, GREY, PURPLE, YOURS, axis, figure, time_unit
from .marks import level

SHADED = 0.9  # of the damage
_MOST_BANDS = 200
_ZOOM = 12  # widths of the peak


def _chart(mechanism: VoltageStress, trace: Trace, shown: slice) -> tuple[go.Figure, float]:
    """Return the chart of a stretch of the trace, and its unit of time in seconds."""
    time_s, volts = trace.time_s[shown], trace.volts[shown]
    unit, unit_s = time_unit(float(time_s[-1] - time_s[0]))
    kept = envelope(volts)
    x, y = time_s[kept] / unit_s, volts[kept]
    symbol = "VGS" if trace.terminal == "gate" else "VDS"
    chart = figure(axis(f"Time ({unit})", range=[x[0], x[-1]]), axis(f"{symbol} (V)"), 320)
    hover = f"%{{x:.5g}} {unit}: %{{y:.3g}} V<extra></extra>"
    line = {"color": BLUE, "width": 1.5}
    chart.add_scatter(x=x, y=y, mode="lines", line=line, name=symbol, hovertemplate=hover)
    _mark_clipping(chart, trace, float(time_s[0]), float(time_s[-1]), unit_s)
    if mechanism.unmodelled:
        return chart, unit_s
    level(chart, mechanism.rating_v, f"rating, {mechanism.rating_v:g} V")
    if sum(mechanism.rates):
        _shade(chart, x, y >= mechanism.damaging_from_v(SHADED) * (1 - 1e-4), y)
    return chart, unit_s


def _mark_clipping(
    chart: go.Figure, trace: Trace, start_s: float, end_s: float, unit_s: float
) -> None:
    """Point beyond the range, from each clipped sample that the chart can tell apart."""
    for times_s, limit_v, way, name in (
        (trace.above_range_s, trace.volts.max(), "up", "Clipped above"),
        (trace.below_range_s, trace.volts.min(), "down", "Clipped below"),
    ):
        shown_s = times_s[(times_s >= start_s) & (times_s <= end_s)]
        places = np.round((shown_s - start_s) / ((end_s - start_s) or 1) * _MOST_BANDS)
        shown_s = shown_s[np.unique(places, return_index=True)[1]]
        if len(shown_s):
            chart.add_scatter(
                x=shown_s / unit_s,
                y=np.full(len(shown_s), limit_v),
                mode="markers",
                marker={"symbol": f"triangle-{way}", "color": PURPLE, "size": 11},
                name=name,
                hovertemplate=f"{name} %{{y:.3g}} V<extra></extra>",
            )


def _shade(chart: go.Figure, x: np.ndarray, damaging: np.ndarray, y: np.ndarray) -> None:
    """Draw all bands as one trace. Its outline keeps one of a nanosecond visible."""
    changes = np.flatnonzero(np.diff(np.r_[False, damaging, False]))
    starts, ends = x[changes[::2]], x[changes[1::2] - 1]
    if len(starts) > _MOST_BANDS:  # Noise on a level: join them across all but the widest gaps.
        breaks = np.sort(np.argsort(starts[1:] - ends[:-1])[1 - _MOST_BANDS :])
        starts, ends = starts[np.r_[0, breaks + 1]], ends[np.r_[breaks, -1]]
    gap = np.full(len(starts), np.nan)
    chart.add_scatter(
        x=np.column_stack([starts, starts, ends, ends, gap]).ravel(),
        y=np.tile([y.min(), y.max(), y.max(), y.min(), np.nan], len(starts)),
        mode="lines",
        fill="toself",
        fillcolor=YOURS,
        line={"color": YOURS, "width": 2},
        opacity=0.35,
        name=f"{SHADED * 100:g} % of the damage",
        hoverinfo="skip",
    )


def record(mechanism: VoltageStress, trace: Trace) -> go.Figure:
    """The whole record, greyed outside the span that counts."""
    chart, unit_s = _chart(mechanism, trace, slice(None))
    start_s, end_s = trace.span_s
    for first_s, last_s in (0, start_s), (end_s, trace.time_s[-1]):
        if first_s < last_s:
            chart.add_vrect(
                first_s / unit_s, last_s / unit_s, fillcolor=GREY, opacity=0.15, line_width=0
            )
    return chart


def around_peak(mechanism: VoltageStress, trace: Trace) -> go.Figure:
    """The highest peak, and the ringing after it."""
    top, time_s = int(trace.volts.argmax()), trace.time_s
    settled = trace.volts <= trace.levels.high_v
    before, after = np.flatnonzero(settled[:top]), top + np.flatnonzero(settled[top:])
    width_s = time_s[after[0] if after.size else -1] - time_s[before[-1] if before.size else 0]
    first, last = np.searchsorted(time_s, time_s[top] + width_s * _ZOOM * np.array([-0.2, 0.8]))
    return _chart(mechanism, trace, slice(max(first - 1, 0), last + 2))[0]
