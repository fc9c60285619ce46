"""The time to read or refuse each oversized input, as a whole process under a cap on memory."""

from collections.abc import Iterator

from tests.readers.oversized import CASES

from .measure import Figure, process

_MOST_S = 15


def run() -> Iterator[Figure]:
    for name in CASES:
        seconds, peak_gb = process("-m", "tests.readers.oversized", name)
        yield Figure(f"Seconds for {name}", seconds, f"{peak_gb:.2f} GB", at_most=_MOST_S)
