"""What is said about the life of a module."""

from collections.abc import Iterator

import numpy as np

from ...messages import Caution, Note
from ...models.provenance import Method
from ...quantities import (
    HOURS_PER_YEAR,
    duration,
    number,
    reciprocal,
    share,
    span_of_years,
    years,
)
from ..wording import KeyFigure, Wording, lasts, life_figures
from .result import Result

_MOST_OF_THE_DAMAGE = 0.75

_MINER = Method(
    "Counting and summing",
    (r"D = \sum_i \frac{n_i}{N_{f,i}}, \quad \text{life} = \frac{\text{duration}}{D}",),
    "Rainflow after ASTM E1049, and Miner's rule",
    (
        "Cycles are not binned, and their order does not matter.",
        "A cycle's on-time runs from the start of its rise to the start of its fall.",
    ),
)


class PowerCyclingWording(Wording[Result]):
    def finding(self) -> str:
        """Return the life, and the swings that decide it."""
        result = self.result
        if not result.wear.wears:
            return f"Nothing cycles: {result.load.why_no_wear()}, so power cycling sets no limit."
        bins = result.wear.swing_bins
        from_here_up = np.cumsum(bins.damage[::-1])[::-1] / result.wear.damage.total
        if first := int(np.flatnonzero(from_here_up >= _MOST_OF_THE_DAMAGE)[-1]):
            swings, part = f"of {bins.edges_k[first]:g} K and more", from_here_up[first]
        else:
            swings, part = f"below {bins.edges_k[2]:g} K", 1 - from_here_up[2]
        life = lasts("The module", result.life)
        return f"{life}. Swings {swings} cause {share(part)} of the damage."

    def subject(self) -> str:
        result = self.result
        return f"{result.load.summary()} Model: {result.model.title}."

    def key_figures(self) -> list[KeyFigure]:
        result = self.result
        wear = result.wear
        if not wear.wears:
            return []
        figures = life_figures(wear, result.inputs.target_years)
        if result.load.record:
            runs = number(reciprocal(wear.damage.total))
            figures.insert(
                1,
                KeyFigure(
                    "Runs of the profile", runs, "How often the whole profile runs in that life."
                ),
            )
        if len(result.by_model) > 1:
            spread = span_of_years([own.life.years for own in result.by_model])
            explanation = "All are at the same failure probability, but describe different parts."
            figures.append(KeyFigure("Life by all models", spread, explanation))
        return figures

    def more_lines(self) -> list[str]:
        result = self.result
        compared = result.by_model if result.wear.wears and len(result.by_model) > 1 else ()
        return [f"    {own.model:<20}{years(own.life.years)}" for own in compared]

    def remarks(self) -> Iterator[Note]:
        result = self.result
        wear, record = result.wear, result.load.record
        yield from result.load.remarks(wear)
        yield from wear.extrapolation()
        if record and result.inputs.hours_per_year < HOURS_PER_YEAR:
            yield Note(
                "no-cool-down", "Cooling down between uses counts only if the record has it."
            )
        if record and result.inputs.source == "temperature" and not record.is_too_coarse:
            part = wear.share_of(lambda cycles: cycles.t_on_s < 2.01 * record.step_s)
            if part > 0.5:
                yield Caution(
                    "peaks-missed",
                    f"{share(part)} of the damage is from cycles that heat up within two samples "
                    f"of {duration(record.step_s)}. Sampling this coarse misses peaks, so the true "
                    "life may be shorter.",
                    share=part,
                )

    def methods(self) -> list[Method]:
        result = self.result
        return [result.model.method(result.wear.curve), _MINER]
