"""Counting ten million samples, against ``rainflow`` and pyLife's four-point detector.

The targets are on the job that all three do, on one core: each cycle's extremes, count and place.
`count_cycles` adds input checks and heating times, on all cores. Its ratios are shown as well.
"""

from collections.abc import Iterator

import numpy as np
import rainflow
from pylife.stress.rainflow import FourPointDetector, FullRecorder

from core.mission.closing import Loops, close_loops
from core.mission.cycles import count_cycles
from core.quantities import Floats

from .measure import Figure, best_time_s

SAMPLES = 10_000_000


def run() -> Iterator[Figure]:
    time_s = np.arange(SAMPLES, dtype=np.float64)
    noise = np.random.default_rng(0).normal(80, 10, SAMPLES)
    ripple = 80 + 20 * np.sin(time_s * 2e-6) + 5 * np.sin(2 * np.pi * time_s / 20.3)
    for name, tj_c in (
        ("noise", noise),
        ("noise to 0.1 K", noise.round(1)),
        ("ripple on drift", ripple),
    ):
        yield from _compare(name, time_s, tj_c)


def _compare(name: str, time_s: Floats, tj_c: Floats) -> Iterator[Figure]:
    def close() -> None:
        list(close_loops(tj_c, Loops.room_for(SAMPLES, repeating=True), repeating=True))

    ours_s, closing_s = best_time_s(lambda: count_cycles(time_s, tj_c), 7), best_time_s(close, 5)
    pylife_s = best_time_s(lambda: FourPointDetector(recorder=FullRecorder()).process(tj_c), 7)
    rainflow_s = best_time_s(lambda: list(rainflow.extract_cycles(tj_c)), 1)
    for rival, rival_s, target in (("rainflow", rainflow_s, 50), ("pyLife", pylife_s, 1.5)):
        detail = f"{closing_s:.3f} s against {rival_s:.3f} s"
        yield Figure(
            f"{name}: times as fast as {rival}", rival_s / closing_s, detail, at_least=target
        )
        yield Figure("  with checks and heating times", rival_s / ours_s, f"{ours_s:.3f} s")
