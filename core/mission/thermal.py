"""The temperature rise that a power loss causes in a Foster network."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..messages import InputError
from ..progress import report
from ..quantities import Floats
from .compiled import compiled, inlined
from .sampling import checked_series, run_length_s

_STAGE = 1 << 18  # rows between two reports of progress


class Response(NamedTuple):
    """The rise above the coolant: at the given times, and wherever it turns between them."""

    time_s: Floats
    rise_k: Floats
    period_s: float | None  # None for a one-off mission


def foster_response(
    time_s: ArrayLike,
    power_w: ArrayLike,
    r_k_per_w: ArrayLike,
    tau_s: ArrayLike,
    *,
    repeating: bool = True,
) -> Response:
    """Convolve a power loss with ``Zth(t) = Σ R·(1 − exp(−t/τ))``.

    Each power holds until the next time, and each term takes its exact exponential step, so steps
    may be uneven and far longer than any τ. `run_length_s` says how long the last power holds.

    Parameters
    ----------
    time_s
        Sample times in s, in order.
    power_w
        Loss of one chip in W.
    r_k_per_w, tau_s
        The terms of the network, from the junction to the coolant, in K/W and s.
    repeating
        Start in the periodic steady state. If false, start at the coolant's temperature.

    Returns
    -------
    Response
        The rise above the coolant in K over time in s, and the length of one run in s.

    References
    ----------
    Hunger and Bayerer 2010, eq. 1 and 2.
    """
    time_s, power_w = checked_series(time_s, power_w, "power")
    r, tau = (np.array(terms, dtype=np.float64, ndmin=1) for terms in (r_k_per_w, tau_s))
    if r.shape != tau.shape or not r.size or not (np.isfinite(r + tau) & (r > 0) & (tau > 0)).all():
        raise InputError("A Foster network needs at least one term, each with R and τ above zero.")

    n = len(time_s)
    times, rise = np.empty(2 * n + 1), np.empty(2 * n + 1)  # Backed by memory only where filled.
    state = np.zeros(len(r))
    period_s, last_step_s = None, 0.0
    forgotten_s = time_s[-1] - 40 * tau.max()  # What came before leaves no trace at the end.

    def run(with_turns: bool) -> int:
        filled = 0
        for start in range(0, n, _STAGE):
            if not with_turns and time_s[min(start + _STAGE, n - 1)] < forgotten_s:
                continue
            if start:
                report("Finding the temperatures", start / n)
            rows = slice(start, start + _STAGE)
            edges_s, out = time_s[start : rows.stop + 1], (times[filled:], rise[filled:])
            filled += _step_through(
                edges_s, power_w[rows], last_step_s, with_turns, r, tau, state, *out
            )
        return filled

    if repeating:
        period_s = run_length_s(time_s, power_w)
        last_step_s = period_s - float(time_s[-1] - time_s[0])
        # One run maps a state x to x·exp(−period/τ) + b. A run from zero gives b.
        run(False)
        state /= -np.expm1(-period_s / tau)
    filled = run(True)
    times.resize(filled, refcheck=False)
    rise.resize(filled, refcheck=False)
    return Response(times, rise, period_s)


@inlined
def _slope(gap: Floats, tau: Floats, after_s: float) -> float:
    """The slope `after_s` into a step that starts with each term `gap` short of its end value."""
    slope = 0.0
    for k in range(len(gap)):
        slope += gap[k] / tau[k] * math.exp(-after_s / tau[k])
    return slope


@compiled
def _step_through(
    time_s: Floats,
    power_w: Floats,
    last_step_s: float,
    with_turns: bool,
    r: Floats,
    tau: Floats,
    state: Floats,
    times: Floats,
    rise: Floats,
) -> int:
    """Advance `state` through some rows, fill `times` and `rise`, and return their length."""
    gap, closed = np.empty(len(r)), np.empty(len(r))
    # By then the slowest term alone sets the sign of the slope, and has not yet underflowed.
    settled_s = 30 * tau.max()
    known_step_s, filled, total = -1.0, 0, 0.0
    for k in range(len(r)):
        total += state[k]
    for i in range(len(power_w)):
        times[filled], rise[filled] = time_s[i], total
        filled += 1
        step_s = time_s[i + 1] - time_s[i] if i + 1 < len(time_s) else last_step_s
        if step_s != known_step_s:
            known_step_s = step_s
            for k in range(len(r)):
                closed[k] = -math.expm1(-step_s / tau[k])

        before, total, first_slope, last_slope = total, 0.0, 0.0, 0.0
        for k in range(len(r)):
            gap[k] = power_w[i] * r[k] - state[k]
            state[k] += gap[k] * closed[k]
            total += state[k]
            first_slope += gap[k] / tau[k]
            last_slope += gap[k] / tau[k] * (1 - closed[k])
        if not with_turns:
            continue
        if step_s > settled_s:
            last_slope = _slope(gap, tau, settled_s)
        if first_slope * last_slope >= 0:
            continue

        # Fast and slow terms pull apart, so the temperature turns between the two rows.
        early_s, late_s = 0.0, min(step_s, settled_s)
        while late_s - early_s > 0.01 * late_s + 1e-12:
            middle_s = (early_s + late_s) / 2
            if _slope(gap, tau, middle_s) * first_slope > 0:
                early_s = middle_s
            else:
                late_s = middle_s
        turn_s = (early_s + late_s) / 2
        times[filled], rise[filled] = time_s[i] + turn_s, before
        for k in range(len(r)):
            rise[filled] -= gap[k] * math.expm1(-turn_s / tau[k])
        filled += 1
    return filled
