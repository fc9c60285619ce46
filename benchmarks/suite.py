"""The tests as `make test` runs them, after their set-up. None is run a second time."""

from collections.abc import Iterator

from .measure import Figure, process


def run(*selection: str) -> Iterator[Figure]:
    process("-m", "core.warm_up")
    seconds, _ = process("-m", "pytest", "-n", "2", "--dist", "worksteal", *selection)
    yield Figure("the tests on two cores, minutes", seconds / 60)
