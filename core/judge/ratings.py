"""Ratings, and how a design stands against them and its target."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ..models import Life
from ..quantities import number

_ROUNDING = 1e-9  # A value that sits on a limit must not cross it by its last digit.


class Rating(NamedTuple):
    """A limit that holds whatever the life. Every rating is checked here."""

    kind: str
    quantity: str  # as the subject of a sentence
    value: float
    limit: float
    unit: str
    is_minimum: bool = False
    source: str = "the rating"  # what the limit is called
    mechanism: str = ""  # the one that it belongs to, in a budget of several

    @property
    def room(self) -> float:
        return self.value - self.limit if self.is_minimum else self.limit - self.value

    @property
    def broken(self) -> bool:
        return self.room < -_ROUNDING * abs(self.limit)

    def sentence(self) -> str:
        # Enough figures to tell a value from the limit that it just exceeds.
        figures = next(
            (n for n in range(3, 7) if number(self.value, n) != number(self.limit, n)), 3
        )
        value, limit = (f"{number(x, figures)} {self.unit}" for x in (self.value, self.limit))
        side = ("below" if self.is_minimum else "above") if self.broken else "within"
        return f"{self.quantity} is {value}, {side} {self.source} of {limit}."

    def to_json(self) -> dict[str, Any]:
        return {"kind": self.kind, "value": self.value, "limit": self.limit, "unit": self.unit}


def junction_rating(tj_c: float, rating_c: float) -> Rating:
    """Return the rating of the junction temperature, which every kind of part has."""
    return Rating("junction", "The highest junction temperature", tj_c, rating_c, "°C")


class Assessment(NamedTuple):
    """A design against its target and its ratings, before any doubt is tried."""

    margin: float  # the life over the target
    broken: tuple[Rating, ...] = ()
    life: Life | None = None

    @classmethod
    def of(cls, margin: float, ratings: Iterable[Rating], life: Life | None = None) -> "Assessment":
        return cls(margin, tuple(rating for rating in ratings if rating.broken), life)

    @property
    def score(self) -> float:
        """The margin, or 0 if a rating is broken."""
        return 0.0 if self.broken else self.margin

    @property
    def passes(self) -> bool:
        return self.score >= 1
