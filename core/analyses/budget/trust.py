"""How far to trust a budget: the user's tolerances, and the other published models."""

from typing import NamedTuple

import numpy as np

from ...messages import Changes, InputError
from ...mission.budget import Risks
from ...quantities import Floats
from .inputs import Tolerance
from .settings import within_bounds
from .unit import Unit

BAND = (0.05, 0.95)
_MOST_SAMPLES, _FEWEST_SAMPLES = 200, 40
_ROWS_IN_ALL_SAMPLES = 2_000_000


class Spread(NamedTuple):
    """The designs that were drawn from within the tolerances."""

    samples: list[Risks]
    lives_years: Floats
    refused: int  # samples that a model refuses
    reason: str

    def band_years(self) -> tuple[float, float]:
        low, high = np.quantile(self.lives_years, BAND, method="nearest")
        return float(low), float(high)

    def meeting(self, target_years: float) -> float:
        """Return the share of the samples that meet the target. A refused one does not."""
        return float((self.lives_years >= target_years).sum() / (len(self.samples) + self.refused))


def spread(unit: Unit, tolerances: tuple[Tolerance, ...], seed: int) -> Spread | None:
    """Draw a Latin hypercube. All parts of a unit share a sample."""
    varied = {row.input: row.plus_minus for row in tolerances if row.plus_minus}
    if not varied:
        return None
    rows = sum(p.case.result.rows for p in unit.parts if not varied.keys().isdisjoint(p.settings))
    count = min(max(_ROWS_IN_ALL_SAMPLES // max(rows, 1), _FEWEST_SAMPLES), _MOST_SAMPLES)
    # NumPy keeps this generator's streams for good, and so a link keeps its band.
    random = np.random.RandomState(seed)
    values = {
        name: unit.settings[name]
        + amount * (2 * (random.permutation(count) + random.rand(count)) / count - 1)
        for name, amount in varied.items()
    }
    samples, reasons = [], []
    for i in range(count):
        try:
            samples.append(
                unit.at({n: within_bounds(n, float(v[i])) for n, v in values.items()}).risks
            )
        except InputError as error:
            reasons.append(str(error))
    if not samples:
        raise InputError(
            f"Nothing within the tolerances can be computed. {reasons[0]}", "tolerances"
        )
    lives_years = np.array([risks.life_years(unit.failure_probability) for risks in samples])
    return Spread(samples, lives_years, len(reasons), "".join(reasons[:1]))


def other_models(unit: Unit) -> dict[str, Changes]:
    """Return each part's other model alone, and all of them together, as changes by part."""
    cases: dict[str, Changes] = {
        title: {part.field: changes}
        for part in unit.parts
        for title, changes in part.case.analysis.alternatives(part.case.result).items()
    }
    if len(cases) > 1:
        cases["all other models together"] = {
            f: c for case in cases.values() for f, c in case.items()
        }
    return cases
