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

    time: Annotated[float, Ask("Time", ge=TIMES[0], le=TIMES[1])]
    """Cycles or time at which they failed, were found failed, or left the test."""
    state: Annotated[
        Literal["failed", "survived"],
        Ask("State", choices={"failed": "failed", "survived": "survived"}),
    ] = "failed"
    """Empty means failed."""
    count: Annotated[int, Ask("Parts", ge=0, le=MOST_PARTS)] = 1
    """Empty means one part."""
    last_good: Annotated[float | None, Ask("Last seen working", ge=0, le=TIMES[1])] = None
    """For failures found at an inspection: the one before it, or 0 if there was none. Empty if the
    time is exact."""
    leg: Annotated[str | None, Field(max_length=200), Ask("Leg")] = None
    """A name for the group."""
    stress: Annotated[float | None, Ask("Stress", ge=STRESSES[0], le=STRESSES[1])] = None
    """Swing, voltage or another load."""
    temperature_c: Annotated[
        float | None, Ask("Temperature", "°C", ge=TEMPERATURES_C[0], le=TEMPERATURES_C[1])
    ] = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.last_good is not None and self.last_good > self.time:
            raise ValueError("the parts were last seen working after their time; swap the two")
        if self.state == "survived" and self.last_good not in (None, self.time):
            raise ValueError("survivors were last seen working at their time; empty that cell")
        return self
