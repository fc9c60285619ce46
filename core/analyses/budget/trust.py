"""How far to trust a budget: the user's tolerances, and the rival parameter sets."""

from typing import NamedTuple

import numpy as np

from ...messages import InputError
from ...mission.budget import Risks
from ...quantities import Floats
from .design import Design
from .inputs import Tolerance
from .levers import within_bounds

BAND = (0.05, 0.95)
_MOST_DRAWS, _FEWEST_DRAWS = 200, 40
_ROWS_IN_ALL_DRAWS = 2_000_000


class Spread(NamedTuple):
    """The designs that were drawn from within the tolerances."""

    draws: list[Risks]
    lives_years: Floats
    refused: int  # draws that a model refuses
    reason: str

    def band_years(self) -> tuple[float, float]:
        low, high = np.quantile(self.lives_years, BAND, method="nearest")
        return float(low), float(high)

    def meeting(self, target_years: float) -> float:
        """Return the share of the draws that meet the target. A refused one does not."""
        return float((self.lives_years >= target_years).sum() / (len(self.draws) + self.refused))


class Rival(NamedTuple):
    """The budget by another parameter set."""

    title: str
    life_years: float
    limiting: str


def spread(design: Design, tolerances: tuple[Tolerance, ...], seed: int) -> Spread | None:
    """Draw a Latin hypercube. All parts of a unit share a draw."""
    varied = {row.input: row.plus_minus for row in tolerances if row.plus_minus}
    if not varied:
        return None
    rows = sum(
        part.rows() for part in design.parts if not varied.keys().isdisjoint(part.settings())
    )
    count = min(max(_ROWS_IN_ALL_DRAWS // max(rows, 1), _FEWEST_DRAWS), _MOST_DRAWS)
    random = np.random.RandomState(
        seed
    )  # NumPy keeps its streams for good, and so a link its band.
    values = {
        name: design.settings[name]
        + amount * (2 * (random.permutation(count) + random.rand(count)) / count - 1)
        for name, amount in varied.items()
    }
    draws, reasons = [], []
    for i in range(count):
        try:
            draws.append(
                design.risks(**{n: within_bounds(n, float(v[i])) for n, v in values.items()})
            )
        except InputError as error:
            reasons.append(str(error))
    if not draws:
        raise InputError(
            f"Nothing within the tolerances can be computed. {reasons[0]}", "tolerances"
        )
    lives_years = np.array([risks.life_years(design.failure_probability) for risks in draws])
    return Spread(draws, lives_years, len(reasons), "".join(reasons[:1]))


def rivals(design: Design) -> list[Rival]:
    """Return the budget by each rival set alone, and by all of them together."""
    cases = {
        title: {part: changes} for part in design.parts for title, changes in part.rivals().items()
    }
    if len(cases) > 1:
        cases["all rival sets together"] = {
            p: c for case in cases.values() for p, c in case.items()
        }
    found = []
    for title, changes in cases.items():
        lives = design.lives(changes)
        risks = Risks.of(lives.values(), design.count)
        limiting = list(lives)[risks.lives_years(design.failure_probability).argmin()]
        found.append(Rival(title, risks.life_years(design.failure_probability), limiting))
    return found
