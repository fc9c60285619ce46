"""The inputs that state a target. Each analysis adds its own label, default and conditions."""

from typing import Annotated

from pydantic import Field, field_validator

from ..fields import Ask, Form
from ..messages import quoted
from ..quantities import HOURS_PER_YEAR
from .assumptions import ASSUMPTIONS

VERDICT_GROUP = "Verdict"

TargetYears = Annotated[
    float, Field(ge=0.001, le=1000, description="The calendar life that the part must reach.")
]
FailureProbability = Field(
    ge=1e-9, le=0.99, description="The share of parts that may have failed by then."
)
HoursPerYear = Field(
    ge=0.01,
    le=HOURS_PER_YEAR,
    description="How long the mission runs each year. 8760 is continuous use.",
)


class Judged(Form):
    """The inputs of any analysis that gives a verdict."""

    accept: Annotated[
        tuple[str, ...], Ask("Accepted assumptions", group=VERDICT_GROUP, choices=ASSUMPTIONS)
    ] = ()
    """Settles a doubt of this kind. The study and the report record it."""

    @field_validator("accept")
    @classmethod
    def _known_kinds(cls, kinds: tuple[str, ...]) -> tuple[str, ...]:
        for kind in kinds:
            if kind not in ASSUMPTIONS:
                raise ValueError(f"{quoted(kind)} is none of {', '.join(ASSUMPTIONS)}")
        return tuple(dict.fromkeys(kinds))
