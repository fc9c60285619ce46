"""Counting ten million samples, against ``rainflow`` and pyLife's four-point detector.

`count_cycles` also checks its input and finds each heating time, which the rivals do not. Closing
is the job that all three do: each cycle's extremes, count and place.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager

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


@contextmanager
def _on_one_core() -> Iterator[None]:
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def _compare(name: str, time_s: Floats, tj_c: Floats) -> Iterator[Figure]:
    def close() -> None:
        list(close_loops(tj_c, Loops.room_for(SAMPLES, repeating=True), repeating=True))

    whole_s, closing_s = best_time_s(lambda: count_cycles(time_s, tj_c), 5), best_time_s(close, 5)
    pylife_s = best_time_s(lambda: FourPointDetector(recorder=FullRecorder()).process(tj_c), 5)
    rainflow_s = best_time_s(lambda: list(rainflow.extract_cycles(tj_c)), 1)
    yield Figure.ratio(f"{name}: count_cycles, times as fast as pyLife", pylife_s, whole_s, least=1)
    if hasattr(os, "sched_setaffinity"):
        with _on_one_core():
            alone_s = best_time_s(lambda: count_cycles(time_s, tj_c), 3)
        yield Figure.ratio("  on one core", pylife_s, alone_s)
    yield Figure.ratio("  closing alone, on one core", pylife_s, closing_s, least=1.5)
    yield Figure.ratio("  closing, times as fast as rainflow", rainflow_s, closing_s, least=50)
