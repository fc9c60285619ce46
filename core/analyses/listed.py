"""Inputs that a part number fills in. They are ordinary inputs from then on, so a study has them."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from ..fields import Ask, Form, Values, When
from ..messages import Note

PART_GROUP = "Part"


class ListedPart(Form):
    """A part by its number. Whatever is typed beside it comes before its listed figures."""

    device: Annotated[
        str | None,
        Field(max_length=200),
        Ask("Part number", group=PART_GROUP, blank="none", leads=True),
    ] = None
    """A listed part, in any letter case: `wearout parts` lists them. Typed values come first."""
    device_source: Annotated[
        str | None,
        Field(max_length=500),
        Ask("Source of its figures", when=(When.given("device"),), is_asked=False),
    ] = None
    """Once this is there, the figures are among the inputs and are not looked up again."""

    @classmethod
    def figures_of(cls, name: str, typed: Values) -> dict[str, Any]:
        """Return all inputs that a part sets, with its `device` and `device_source`."""
        raise NotImplementedError

    @model_validator(mode="before")
    @classmethod
    def _looked_up(cls, values: Any) -> Any:
        name = values.get("device") if isinstance(values, Mapping) else None
        if not name or not isinstance(name, str) or values.get("device_source"):
            return values
        figures = cls.figures_of(name, values)
        return figures | dict(values) | {key: figures[key] for key in ListedPart.model_fields}

    def changed(self, changes: Values) -> Self:
        """Another part brings all of its own figures."""
        if (name := changes.get("device")) and name != self.device:
            figures = self.figures_of(name, dict(self) | dict(changes))
            changes = figures | {key: own for key, own in changes.items() if key != "device"}
        return super().changed(changes)

    def source_notes(self) -> list[Note]:
        if not self.device:
            return []
        text = (
            f"The figures of {self.device} that you have not typed are from {self.device_source}. "
            "Check its ratings in the current datasheet."
        )
        return [Note("listed-part", text, part=self.device)]
