"""How an input describes itself, so that widgets and flags can be made from it."""

import re
import types
from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cache
from typing import Any, Literal, Self, Union, get_args, get_origin

from annotated_types import GroupedMetadata, Interval
from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from .messages import InputError, quoted

Values = Mapping[str, Any]
Kind = Literal["number", "integer", "switch", "choice", "choices", "text", "table", "form"]


@dataclass(frozen=True)
class When:
    """A condition on another input: it holds if that has one of the values."""

    name: str
    values: tuple[object, ...]
    unless: bool = False  # Then it holds if that has none of them.

    @classmethod
    def given(cls, name: str) -> Self:
        return cls(name, (None,), unless=True)

    def holds(self, values: Values) -> bool:
        return (values[self.name] in self.values) != self.unless


@dataclass(frozen=True, eq=False)
class Ask(GroupedMetadata):
    """How to ask for an input, and its bounds. Its help is the docstring below it."""

    label: str
    unit: str = ""  # "%" shows a fraction as per cent
    group: str = ""
    when: tuple[When, ...] = ()  # The input applies only if all of these hold.
    choices: Mapping[str, str] = field(default_factory=dict)  # value: label
    blank: str = ""  # what leaving it out means
    step: float | None = None
    names_column: bool = False  # Its value is the name of a column of the file.
    leads: bool = False  # It stands first in its group.
    flag: str = ""  # where the flag is not the field's name
    _: KW_ONLY
    is_asked: bool = True  # If not, it has no flag: another input fills it in, for the study.
    ge: float | None = None
    gt: float | None = None
    le: float | None = None
    lt: float | None = None

    def __iter__(self) -> Iterator[object]:
        """Give pydantic the bounds to check."""
        return iter(Interval(ge=self.ge, gt=self.gt, le=self.le, lt=self.lt))


class Form(BaseModel):
    """Frozen, checked inputs."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, use_attribute_docstrings=True
    )

    @classmethod
    def checked(
        cls,
        values: Values,
        call: Callable[["Spec"], str] = lambda spec: spec.title,
        *,
        in_percent: bool = False,
    ) -> Self:
        """Build the inputs, or raise an `InputError` that calls the faulty one by `call`.

        Shares are always fractions here. `in_percent` says that the user typed them otherwise.
        """
        try:
            return cls.model_validate(dict(values))
        except ValidationError as error:
            raise InputError(_explain(cls, error.errors()[0], call, in_percent)) from None

    def changed(self, changes: Values) -> Self:
        """Return the inputs with some of them changed, and checked again."""
        return self.checked(dict(self) | dict(changes)) if changes else self

    def given(self, *names: str) -> dict[str, Any]:
        """Return the values of those named inputs that apply and are not blank."""
        described, values = specs(type(self)), vars(self)
        applying = (n for n in names if n in described and not described[n].unmet(values))
        return {name: values[name] for name in applying if values[name] is not None}

    def applying(self) -> dict[str, Any]:
        """Return the values of the inputs that apply, as plain data."""
        values = self.model_dump()
        return {
            name: inner.applying()
            if isinstance(inner := getattr(self, name), Form)
            else values[name]
            for name, spec in specs(type(self)).items()
            if not spec.unmet(values)
        }


@dataclass(frozen=True)
class Spec:
    """All that is known about one input."""

    name: str
    ask: Ask
    info: FieldInfo

    @property
    def title(self) -> str:
        return f"{self.ask.label} ({self.ask.unit})" if self.ask.unit else self.ask.label

    @property
    def flag(self) -> str:
        return "--" + (self.ask.flag or self.name.replace("_", "-"))

    @property
    def help(self) -> str:
        return " ".join((self.info.description or "").split())

    @property
    def default(self) -> Any:
        return self.info.default

    @property
    def optional(self) -> bool:
        """Whether it may be None."""
        return get_origin(self.info.annotation) in (Union, types.UnionType)

    @property
    def type(self) -> Any:
        """The annotation, less its ``| None``."""
        return get_args(self.info.annotation)[0] if self.optional else self.info.annotation

    @property
    def kind(self) -> Kind:
        if self.ask.choices:
            return "choices" if get_origin(self.type) is tuple else "choice"
        if get_origin(self.type) is None and issubclass(self.type, Form):
            return "form"  # the inputs of another analysis, whole
        plain: dict[Any, Kind] = {float: "number", int: "integer", bool: "switch", str: "text"}
        return plain.get(self.type, "table")

    @property
    def columns(self) -> list["Spec"]:
        """The inputs in one row of a table."""
        return list(specs(get_args(self.type)[0]).values())

    @property
    def bounds(self) -> tuple[float | None, float | None]:
        found = {
            name: getattr(rule, name)
            for rule in self.info.metadata
            for name in ("ge", "gt", "le", "lt")
            if getattr(rule, name, None) is not None
        }
        return found.get("ge", found.get("gt")), found.get("le", found.get("lt"))

    def unmet(self, values: Values) -> When | None:
        """Return the first condition that keeps this input from applying, if there is one."""
        return next((when for when in self.ask.when if not when.holds(values)), None)


def specs(form: type[BaseModel]) -> Mapping[str, Spec]:
    """Describe the inputs of a form, by name."""
    return _specs(form)


@cache
def _specs(form: type[BaseModel]) -> Mapping[str, Spec]:
    return {
        name: Spec(name, next(item for item in info.metadata if isinstance(item, Ask)), info)
        for name, info in form.model_fields.items()
    }


def _explain(
    form: type[BaseModel], error: ErrorDetails, call: Callable[[Spec], str], in_percent: bool
) -> str:
    reason = error["msg"].removeprefix("Value error, ").removeprefix("Input ").rstrip(".")
    if not error["loc"]:
        return reason if reason.endswith("?") else f"{reason}."
    name, *inside = error["loc"]
    spec = specs(form).get(str(name))
    if spec is None:
        return f"There is no input called {quoted(name)}."
    place = call(spec)
    if inside and spec.kind == "form":
        return f"{place}: {_explain(spec.type, error | {'loc': tuple(inside)}, call, in_percent)}"
    if inside and spec.kind == "choices":
        inside = []
    if inside:
        place += f", row {int(inside[0]) + 1}"
        place += "".join(
            f", {cell.title if in_percent else cell.ask.label}"
            for cell in spec.columns
            if cell.name in inside[1:]
        )
    if error["type"] == "extra_forbidden":
        return f"{place}: there is no column called {quoted(inside[-1])}."
    if error["type"] == "missing" or error["input"] is None:
        return f"{place}: a value is missing."
    if error["type"] == "too_short":
        return f"{place}: needs at least {error['ctx']['min_length']} filled row(s)."
    value, hint = error["input"], ""
    faulty = (
        next((cell for cell in spec.columns if cell.name in inside[1:]), spec) if inside else spec
    )
    if faulty.ask.unit == "%" and in_percent and isinstance(value, float):
        value = f"{100 * value:.12g}"
        reason = re.sub(r"\d[\d.e+-]*$", lambda bound: f"{100 * float(bound[0]):.12g}", reason)
    elif faulty.ask.unit == "%":
        hint = " It is a fraction: 0.01 is 1 %."
    given = f", not {quoted(value)}" if isinstance(value, str | float | int) else ""
    return f"{place}: {reason}{given}.{hint}"
