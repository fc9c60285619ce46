"""One typed row of test results."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...fields import Ask, Form

TIMES = (1e-15, 1e18)
STRESSES = (1e-15, 1e15)
TEMPERATURES_C = (-270.0, 1000.0)
MOST_PARTS = 10**9


class Row(Form):
    """Parts that fared alike."""

    time: Annotated[
        float,
        Field(
            ge=TIMES[0],
            le=TIMES[1],
            description="Cycles or time at which they failed, were found failed, or left the test.",
        ),
        Ask("Time"),
    ]
    state: Annotated[
        Literal["failed", "survived"],
        Field(description="Empty means failed."),
        Ask("State", choices={"failed": "failed", "survived": "survived"}),
    ] = "failed"
    count: Annotated[
        int, Field(ge=0, le=MOST_PARTS, description="Empty means one part."), Ask("Parts")
    ] = 1
    last_good: Annotated[
        float | None,
        Field(
            ge=0,
            le=TIMES[1],
            description="For failures found at an inspection: the one before it, or 0 if there "
            "was none. Empty if the time is exact.",
        ),
        Ask("Last seen working"),
    ] = None
    leg: Annotated[
        str | None, Field(max_length=200, description="A name for the group."), Ask("Leg")
    ] = None
    stress: Annotated[
        float | None,
        Field(ge=STRESSES[0], le=STRESSES[1], description="Swing, voltage or another load."),
        Ask("Stress"),
    ] = None
    temperature_c: Annotated[
        float | None, Field(ge=TEMPERATURES_C[0], le=TEMPERATURES_C[1]), Ask("Temperature", "°C")
    ] = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.last_good is not None and self.last_good > self.time:
            raise ValueError("the parts were last seen working after their time; swap the two")
        if self.state == "survived" and self.last_good not in (None, self.time):
            raise ValueError("survivors were last seen working at their time; empty that cell")
        return self
