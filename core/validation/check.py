"""One figure from a source, and how ours is judged against it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, SupportsFloat

Basis = Literal["published", "measured", "recomputed", "closed form"]
Status = Literal["pass", "fail", "conflict", "comparison"]

STATUSES: dict[Status, str] = {
    "pass": "ours is within the tolerance",
    "fail": "ours is not, and that is a defect",
    "conflict": "the source contradicts itself, and the row says what we follow",
    "comparison": "the inputs differ or scatter, so no tolerance applies",
}


@dataclass(frozen=True)
class Check:
    """A figure to reproduce. Its tolerance is relative, and follows from how it is printed."""

    topic: str
    name: str
    source: str
    published: float
    compute: Callable[[], SupportsFloat]
    tolerance: float | Literal["conflict", "comparison"]
    unit: str = ""
    basis: Basis = "published"  # "recomputed": a published equation, evaluated independently
    why: str = ""

    def run(self) -> "Outcome":
        return Outcome(self, float(self.compute()))


@dataclass(frozen=True)
class Outcome:
    """A check, with our value."""

    check: Check
    ours: float

    @property
    def deviation(self) -> float:
        return self.ours / self.check.published - 1

    @property
    def deviation_text(self) -> str:
        """The deviation in per cent, or as a factor where it is large."""
        if abs(self.deviation) >= 1:
            return f"× {self.deviation + 1:.3g}"
        return f"{round(100 * self.deviation, 2) + 0:+g} %".replace("+0 ", "0 ")

    @property
    def status(self) -> Status:
        if isinstance(self.check.tolerance, str):
            return self.check.tolerance
        return "pass" if abs(self.deviation) <= self.check.tolerance else "fail"

    def to_json(self) -> dict[str, Any]:
        check = self.check
        return {
            "topic": check.topic,
            "name": check.name,
            "source": check.source,
            "basis": check.basis,
            "published": check.published,
            "ours": self.ours,
            "unit": check.unit,
            "deviation": self.deviation,
            "tolerance": None if isinstance(check.tolerance, str) else check.tolerance,
            "status": self.status,
            "why": check.why,
        }


def tally(outcomes: list[Outcome]) -> str:
    """Return the outcome of all checks in a sentence."""
    n = Counter(outcome.status for outcome in outcomes)
    return (
        f"{n['pass']} of {n['pass'] + n['fail']} figures are reproduced within their tolerance; "
        f"{n['conflict']} more conflict within their source, and {n['comparison']} are comparisons."
    )
