"""What a lab could change about tests that do not cover the mission."""

import math
from collections.abc import Iterator

from ...judge import Lever
from ...messages import Changes
from ...quantities import number, rounded_up
from .equivalents import HOT_TESTS
from .result import Result

_MOST_RESERVE = 10  # times the length that equals the mission, for its doubts; assumed


def levers(result: Result) -> Iterator[Lever]:
    """There is one: run each test as hot as the mission, and for so many times its equal."""
    hottest_c = max(
        (float(own.level[own.amount > 0].max()) for own in result.mission.hours), default=0
    )
    too_cool = [name for name in HOT_TESTS if name in result.tests and result.tests[name].is_milder]
    hotter = {f"{name}_c": 5 * math.ceil(hottest_c / 5) for name in too_cool}
    tests = (
        result.changed(hotter) if hotter and not result.assessment.broken else result
    ).standards

    def lengths(times: float) -> dict[str, float]:
        needed = {name: rounded_up(times * test.required) for name, test in tests.items()}
        return {name: own for name, own in needed.items() if own > (tests[name].standard or 0)}

    def changes(step: float) -> Changes:
        return hotter | {tests[n].length_input: own for n, own in lengths(_times(step)).items()}

    def words(step: float) -> str:
        runs = [f"{tests[name].title} at {hotter[f'{name}_c']} °C" for name in too_cool]
        runs += [
            f"{tests[name].title} for {number(own)} {tests[name].unit}"
            for name, own in lengths(_times(step)).items()
        ]
        return f"run {' and '.join(runs)}"

    yield Lever("tests", 0, 10 * (_MOST_RESERVE - 1) + 1, words, changes, whole=True)


def _times(step: float) -> float:
    """The first step just equals the mission, and each further one is a tenth longer."""
    return 1 + (step - 1) / 10
