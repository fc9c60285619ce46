"""How far to trust a life: extrapolation, the noise gate, spikes and coarse sampling."""

from collections.abc import Iterator

import numpy as np

from ...messages import Caution
from ...mission.cycles import Cycles
from ...mission.damage import Damage, total_damage
from ...models.power_cycling import Curve
from ...parallel import over_spans
from ...quantities import HOURS_PER_YEAR, duration, number, share
from .inputs import Inputs
from .mission import Mission, Profile

_NOTABLE_SHARE = 0.2


def notes_on(
    inputs: Inputs, mission: Mission, cycles: Cycles, damage: Damage, curve: Curve
) -> Iterator[str]:
    yield from extrapolation(damage)
    if mission.profile is None:
        return
    if inputs.noise_gate_k and (gated := mission.cycles.count.sum() - cycles.count.sum()):
        lost = max(1 - damage.total / total_damage(mission.cycles, curve), 0.0)
        yield gate_note(inputs.noise_gate_k, gated, lost)
    if inputs.hours_per_year < HOURS_PER_YEAR:
        yield "Cooling down between uses counts only if the profile holds it."
    spikes = list(_spikes(mission.profile, cycles, damage))
    yield from spikes
    if not spikes or mission.profile.step_s >= 60:  # A spike is no sign of coarse sampling.
        yield from _sampling(mission.profile, cycles, damage)


def gate_note(gate_k: float, cycles: float, lost: float) -> str:
    """Say how many cycles a noise gate leaves out, and what share of the damage."""
    text = (
        f"The noise gate of {gate_k:g} K leaves out {number(cycles)} of the cycles, with "
        f"{share(lost)} of the damage."
    )
    return Caution(text) if lost > 0.05 else text


def extrapolation(damage: Damage) -> Iterator[str]:
    if damage.untested_share > 0:
        worst = sorted(damage.by_bound.items(), key=lambda item: -item[1])[:3]
        causes = "; ".join(f"{bound}: {share(part / damage.total)}" for bound, part in worst)
        text = (
            f"{share(damage.untested_share)} of the damage comes from outside the model's tested "
            f"range ({causes})."
        )
        yield Caution(text) if damage.untested_share > _NOTABLE_SHARE else text


def _spikes(profile: Profile, cycles: Cycles, damage: Damage) -> Iterator[str]:
    at, time_s, values = profile.spikes, profile.series.time_s, profile.series.values[0]
    if not at.size or not damage.total:
        return
    worst = damage.worst(2 * len(at) + 100)
    rows = np.searchsorted(time_s, cycles.peak_time_s[worst])
    if profile.heating:  # A power's peak comes at the end of its step.
        caused = np.isin(rows - 1, at)
    else:
        caused = np.isin(rows, at) | np.isin(cycles.tj_min_c[worst], values[at])
    if (part := damage.per_cycle[worst][caused].sum() / damage.total) > _NOTABLE_SHARE:
        row = at[np.abs(values[at] - values[at - 1]).argmax()]
        yield Caution(
            f"{share(part)} of the damage hangs on one-sample spikes ({len(at):,} found), such as "
            f"{number(values[row])} {'W' if profile.heating else '°C'} after "
            f"{duration(time_s[row])}. If they are faults of the sensor, drop one-sample spikes "
            "(under Counting)."
        )


def _sampling(profile: Profile, cycles: Cycles, damage: Damage) -> Iterator[str]:
    step_s = profile.step_s
    if step_s >= 60:
        yield Caution(
            f"Rows are {duration(step_s)} apart. Faster cycles, which often do the most damage, "
            "are not in the file, so the true life may be far shorter."
        )
    elif damage.total and not profile.heating:

        def quick(span: slice) -> float:
            return float((damage.per_cycle[span] * (cycles.t_on_s[span] < 2.01 * step_s)).sum())

        if (part := sum(over_spans(quick, len(cycles))) / damage.total) > 0.5:
            yield Caution(
                f"{share(part)} of the damage is from cycles that heat up within two samples of "
                f"{duration(step_s)}. Sampling this coarse misses peaks, so the true life may be "
                "shorter."
            )
