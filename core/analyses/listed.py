"""Inputs that a part number fills in. From then on they are ordinary inputs, kept in a study."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from ..fields import Ask, Form, Values, When
from ..messages import DECISIVE, Caution, Note
from ..parts import edition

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


class Ranking(Form):
    """A study of a ranking cannot hold every part's figures, so it knows when they have changed."""

    choose: Annotated[bool, Ask("Rank the listed parts")] = False
    """Run every listed part whose ratings fit, and name the smallest that meets the target."""
    list_edition: Annotated[
        str | None,
        Field(max_length=64),
        Ask("Edition of the list", when=(When("choose", (True,)),), is_asked=False),
    ] = None
    """A checksum of the figures that were ranked."""

    def with_edition(self) -> Self:
        is_new = self.choose and not self.list_edition
        return self.model_copy(update={"list_edition": edition()}) if is_new else self

    def edition_notes(self) -> list[Note]:
        if not self.choose or self.list_edition in (None, edition()):
            return []
        text = (
            "The list of parts has changed since this ranking was saved, so it may differ from the "
            "earlier one. A study of a single part keeps its figures."
        )
        return [Caution("list-changed", text, weight=DECISIVE + 1)]
