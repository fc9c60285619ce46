"""The inputs that give the lifetime curve of a module's substrate solder."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...fields import Ask, Form
from .mission_inputs import SUBSTRATE

CURVE_GROUP = "Lifetime curve"
OUTCOMES = {"end-of-life": "End of life", "crack": "Crack measured", "no-crack": "No crack"}


class Point(Form):
    """A point off a vendor's curve, or a test."""

    delta_t_k: Annotated[float, Ask("Case swing", "K", ge=1, le=400)]
    cycles: Annotated[float, Ask("Cycles", ge=1, le=1e15)]
    outcome: Annotated[
        Literal["end-of-life", "crack", "no-crack"], Ask("Found", choices=OUTCOMES)
    ] = "end-of-life"
    """The state of the substrate solder. A vendor's point is an end of life."""
    crack_mm: Annotated[float | None, Ask("Crack length", "mm", ge=0, le=200)] = None

    @model_validator(mode="after")
    def _length_suits_outcome(self) -> Self:
        if self.outcome == "crack" and (self.crack_mm or 0) < 1e-3:
            raise ValueError("a measured crack needs its length; without one, choose no crack")
        if self.outcome != "crack" and self.crack_mm:
            raise ValueError("only a measured crack has a length; clear it, or choose that")
        return self


class SubstrateInputs(Form):
    """The paper prints no constants, so all defaults are illustrative."""

    points: Annotated[
        tuple[Point, ...],
        Field(min_length=2, max_length=200),
        Ask("Curve points and tests", group=CURVE_GROUP, when=SUBSTRATE, flag="point"),
    ] = (
        Point(delta_t_k=100, cycles=5_000, outcome="end-of-life"),
        Point(delta_t_k=80, cycles=14_000, outcome="end-of-life"),
        Point(delta_t_k=60, cycles=50_000, outcome="end-of-life"),
        Point(delta_t_k=40, cycles=70_000, outcome="crack", crack_mm=1),
        Point(delta_t_k=30, cycles=400_000, outcome="no-crack"),
    )
    """Points off a vendor's thermal-cycling curve, or tests. The outcome is end-of-life, crack or
    no-crack."""
    end_of_life_crack_mm: Annotated[
        float, Ask("Crack at end of life", "mm", CURVE_GROUP, SUBSTRATE, step=0.5, ge=0.01, le=200)
    ] = 5.0
    """The crack's length when Rth has risen by 20 %, in a chamber."""
    curve_failure_probability: Annotated[
        float, Ask("Failed at the curve", "%", CURVE_GROUP, SUBSTRATE, ge=1e-9, le=0.99)
    ] = 0.5
    """Single tests give the median. A vendor states theirs."""
    curve_weibull_shape: Annotated[
        float, Ask("Weibull shape", "", CURVE_GROUP, SUBSTRATE, step=0.5, ge=0.2, le=100)
    ] = 5.0
    """It converts to other probabilities. The paper gives none."""
