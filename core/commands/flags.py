"""Command-line flags, made from the description of an analysis's inputs."""

import csv
import inspect
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Annotated, Any, TypeVar

from cyclopts import Parameter

from ..analyses.analysis import Slot
from ..fields import Form, Spec, specs
from ..messages import InputError, quoted
from ..readers import File
from ..readers.file import STANDARD_INPUT

AnyForm = TypeVar("AnyForm", bound=Form)
Output = TypeVar("Output")


def command_for(
    form: type[AnyForm],
    file_slots: Mapping[str, Slot | str],
    output: type[Output],
    run: Callable[[AnyForm, Mapping[str, File], Output], None],
) -> Callable[..., None]:
    """Return a function that takes files, the inputs and `output` as flags, and calls `run`."""
    described = specs(form)
    slots = {name: Slot(own) if isinstance(own, str) else own for name, own in file_slots.items()}
    main, *further = slots or [""]

    def command(file: Path | None = None, *, outputs: Output | None = None, **flags: Any) -> None:
        files = {main: File.at(file)} if file else {}
        for slot in further:
            files |= _files(slot, slots[slot], flags.pop(slot, None) or [])
        try:
            run(_inputs(form, flags), files, outputs or output())
        except InputError as error:
            names = [described[name].flag for name in error.settings if name in described]
            raise InputError(
                f"{error} (See {', '.join(names)}.)" if names else str(error)
            ) from None

    kind = inspect.Parameter
    path = {name: _path_annotation(slot) for name, slot in slots.items()}
    parameters = [
        *(
            [kind("file", kind.POSITIONAL_ONLY, default=None, annotation=path[main])]
            if main
            else []
        ),
        *(kind(slot, kind.KEYWORD_ONLY, default=None, annotation=path[slot]) for slot in further),
        kind("outputs", kind.KEYWORD_ONLY, default=None, annotation=output | None),
        *(
            kind(spec.name, kind.KEYWORD_ONLY, default=None, annotation=flag_for(spec))
            for spec in sorted(described.values(), key=lambda spec: not spec.ask.leads)
            if spec.kind != "form" and spec.ask.is_asked
        ),
    ]
    command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return command


def _path_annotation(slot: Slot) -> Any:
    if not slot.further:
        return Annotated[Path | None, Parameter(help=slot.help)]
    text = f"{slot.help} May be repeated."
    return Annotated[list[Path] | None, Parameter(help=text, negative=(), json_list=False)]


def _files(name: str, slot: Slot, given: Path | list[Path]) -> dict[str, File]:
    paths, places = given if isinstance(given, list) else [given], (name, *slot.further)
    files = [file for path in paths for file in _at_or_named(path, slot)]
    if len(files) > len(places):
        raise InputError(f"--{name.replace('_', '-')} takes {len(places)} files at most.")
    return dict(zip(places, files, strict=False))


def _at_or_named(path: Path, slot: Slot) -> tuple[File, ...]:
    """What is no file, and has neither a folder nor the ending of one, is a part number."""
    is_path = os.path.lexists(path) or len(path.parts) > 1 or path.suffix[1:].isalpha()
    if slot.named and not is_path and path != STANDARD_INPUT:
        return slot.named(str(path))
    return (File.at(path),)


def flag_for(spec: Spec, group: str = "") -> Any:
    """Return an input's annotation. Values arrive as text, and the inputs' own rules check them."""
    unit = "As a fraction: 0.01 is 1 %." if spec.ask.unit == "%" else ""
    parts = [f"{spec.ask.label if unit else spec.title}.", spec.help, unit]
    metavar = {"number": "NUMBER", "integer": "N", "switch": None}.get(spec.kind, "NAME")
    if spec.kind == "table":
        metavar = "ROW"
        parts.append(f"Repeat the flag for each row: {','.join(c.name for c in spec.columns)}.")
    elif spec.kind == "choices":
        metavar = "KIND"
        parts.append(f"May be repeated. One of: {', '.join(spec.ask.choices)}.")
    elif spec.kind != "switch":
        parts.append(f"One of: {', '.join(spec.ask.choices)}." if spec.ask.choices else "")
        default = f"{spec.default:g}" if isinstance(spec.default, float) else spec.default
        if (default := spec.ask.blank or default) is not None:
            parts.append(f"Default: {default}.")
    value: Any = {"switch": bool, "table": list[str], "choices": list[str]}.get(spec.kind, str)
    parameter = Parameter(
        name=spec.flag,
        help=" ".join(filter(None, parts)),
        group=group or spec.ask.group or "General",
        metavar=metavar,
        negative=(),
        show_default=False,
        json_list=False,
    )
    return Annotated[value | None, parameter]


def _inputs(form: type[AnyForm], flags: dict[str, Any]) -> AnyForm:
    described = specs(form)
    given = {
        name: [_row(described[name], text) for text in value]
        if described[name].kind == "table"
        else value
        for name, value in flags.items()
        if value is not None
    }
    inputs = form.checked(given, lambda spec: spec.flag)
    # A flag that is ignored would let the user believe in a result that did not use it.
    for name in given:
        if when := described[name].unmet(dict(inputs)):
            other = described[when.name].flag
            if when.values in ((None,), (False,)) and not when.unless:
                fix = f"together with {other}"
            else:
                values = " or ".join(str(v) for v in when.values if v not in (True, None))
                fix = f"without {other} {values}".rstrip()
            raise InputError(f"{described[name].flag} has no effect {fix}. Change one of them.")
    return inputs


def _row(spec: Spec, text: str) -> dict[str, str]:
    """Return a row's cells by name. One that is empty, or left off the end, takes its default."""
    names, cells = [column.name for column in spec.columns], next(csv.reader(text.splitlines()), [])
    needed = max((i for i, c in enumerate(spec.columns, 1) if c.info.is_required()), default=1)
    if not needed <= len(cells) <= len(names):
        raise InputError(f"{spec.flag} takes {','.join(names)}, not {quoted(text)}.")
    return {name: cell.strip() for name, cell in zip(names, cells, strict=False) if cell.strip()}
