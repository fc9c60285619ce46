"""A study: an analysis with all its inputs, and the identity of its files."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from .. import __version__
from ..analyses import NAMES, Analysis, Answer, analysis_named
from ..fields import Form, Spec, specs
from ..messages import InputError, listed, quoted
from ..parts import is_listed
from ..readers import File
from .title_block import BLANK, TitleBlock

FORMAT = 1
_BLANK = ""  # TOML has no null.
_DAMAGED = "The study is damaged:"


class Mention(NamedTuple):
    """A file, as a study names it."""

    name: str
    sha256: str
    path: str = ""  # only in a study on disk


@dataclass(frozen=True)
class Study:
    """Both mappings are by slot. `files` has those of the mentioned files that are at hand.

    A listed module is a file too, but is not mentioned: the study holds its figures whole.
    """

    analysis: Analysis
    inputs: Form
    mentions: Mapping[str, Mention] = field(default_factory=dict)
    files: Mapping[str, File] = field(default_factory=dict)
    title_block: TitleBlock = BLANK

    @classmethod
    def of(
        cls,
        analysis: Analysis,
        inputs: Form,
        files: Mapping[str, File | None],
        title_block: TitleBlock = BLANK,
    ) -> "Study":
        used = {slot: file for slot, file in files.items() if file}
        mentions = {s: Mention(f.name, f.sha256) for s, f in used.items() if not is_listed(f)}
        return cls(analysis, inputs, mentions, used, title_block)

    @property
    def missing(self) -> dict[str, Mention]:
        return {slot: mention for slot, mention in self.mentions.items() if slot not in self.files}

    def with_files(self, offered: list[File]) -> "Study":
        """Fill the slots with those of the offered files that have the right content."""
        by_content = {file.sha256: file for file in offered}
        found = {
            slot: File(mention.name, by_content[mention.sha256].source)
            for slot, mention in self.missing.items()
            if mention.sha256 in by_content
        }
        return replace(self, files={**self.files, **found})

    def require_files(self) -> None:
        if self.missing:
            names = listed([mention.name for mention in self.missing.values()])
            raise InputError(f"The study needs {names}, which did not come with it.")

    def run(self) -> Answer:
        self.require_files()
        answer: Answer = self.analysis.run(self.inputs, self.files)
        return answer

    def to_document(self) -> dict[str, Any]:
        """Return plain data. Defaults are in it, so that a changed default changes no result."""
        files = {
            slot: {key: text for key, text in mention._asdict().items() if text}
            for slot, mention in self.mentions.items()
        }
        parts = {
            slot: {"name": file.name, "figures": file.content().decode(errors="replace")}
            for slot, file in self.files.items()
            if slot not in self.mentions and is_listed(file)
        }
        titles = self.title_block.model_dump(exclude_defaults=True)
        return {
            "format": FORMAT,
            "written_by": f"wearout {__version__}",
            "analysis": self.analysis.name,
            **({"title_block": titles} if titles else {}),
            "inputs": _with_blanks(self.inputs.model_dump()),
            **({"files": files} if files else {}),
            **({"parts": parts} if parts else {}),
        }

    @classmethod
    def from_document(cls, document: object) -> "Study":
        """Check plain data from anywhere. This reads no file, whatever the data names."""
        version = document.get("format") if isinstance(document, dict) else None
        if not isinstance(document, dict) or type(version) is not int or version < 1:
            raise InputError("This is not a Wearout study: it states no format version.")
        if version > FORMAT:
            raise InputError(
                f"The study has format {version}, and this Wearout reads up to {FORMAT}. "
                "Update Wearout."
            )
        known = "format", "written_by", "analysis", "title_block", "inputs", "files", "parts"
        _only_keys(document, "the study", *known)
        if document.get("analysis") not in NAMES:
            name = quoted(document.get("analysis"))
            raise InputError(f"The study's analysis {name} is none of {', '.join(NAMES)}.")
        analysis = analysis_named(document["analysis"])
        values = _without_blanks(_table(document, "inputs"), specs(analysis.inputs))
        titles = _table(document, "title_block")
        _only_keys(titles, "title_block", *TitleBlock.model_fields)
        try:
            inputs = analysis.inputs.checked(values, lambda spec: spec.name)
            title_block = TitleBlock.checked(titles, lambda spec: f"title_block.{spec.name}")
        except InputError as error:
            raise InputError(f"The study cannot be used. {error}") from None
        files = _table(document, "files")
        mentions = {slot: _mention(analysis, files, slot) for slot in files}
        parts = _table(document, "parts")
        held = {slot: _part(analysis, parts, slot) for slot in parts if slot not in mentions}
        return cls(analysis, inputs, mentions, held, title_block)


def _with_blanks(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _with_blanks(item) for name, item in value.items()}
    if isinstance(value, tuple | list):
        return [_with_blanks(item) for item in value]
    return _BLANK if value is None else value


def _without_blanks(values: Any, described: Mapping[str, Spec]) -> Any:
    if not isinstance(values, dict):
        return values
    restored = dict(values)
    for name in values.keys() & described.keys():
        spec, value = described[name], values[name]
        if value == _BLANK and spec.optional:
            restored[name] = None
        elif isinstance(value, bool) and spec.kind != "switch":  # Or true would pass for 1.
            restored[name] = str(value).lower()
        elif spec.kind == "form":
            restored[name] = _without_blanks(value, specs(spec.type))
        elif spec.kind == "table" and isinstance(value, list):
            columns = {column.name: column for column in spec.columns}
            restored[name] = [_without_blanks(row, columns) for row in value]
    return restored


def _table(document: dict[str, Any], key: str) -> dict[str, Any]:
    table = document.get(key, {})
    if not isinstance(table, dict):
        raise InputError(f"{_DAMAGED} {quoted(key)} must be a table.")
    return table


def _only_keys(table: dict[str, Any], place: str, *known: str) -> None:
    if unknown := [key for key in table if key not in known]:
        raise InputError(f"There is an unknown key in {place}: {listed(unknown)}. Remove it.")


def _part(analysis: Analysis, parts: dict[str, Any], slot: str) -> File:
    name, figures = map(_table(parts, slot).get, ("name", "figures"))
    if slot in analysis.files and isinstance(name, str) and isinstance(figures, str):
        file = File(name, figures.encode(errors="replace"))
        if is_listed(file):
            return file
    raise InputError(f"{_DAMAGED} the part in {quoted(slot)} needs its name and its figures.")


def _mention(analysis: Analysis, files: dict[str, Any], slot: str) -> Mention:
    if slot not in analysis.files and not analysis.is_compared(slot):
        raise InputError(
            f"The study names a file {quoted(slot)}, which its analysis does not take."
        )
    entry = _table(files, slot)
    _only_keys(entry, f"files.{slot}", *Mention._fields)
    mention = Mention(*(entry.get(key, "") for key in Mention._fields))
    if not all(isinstance(text, str) for text in mention) or not mention.name:
        raise InputError(f"{_DAMAGED} files.{slot} needs a name, as text.")
    if not re.fullmatch(r"[0-9a-f]{64}", mention.sha256):
        raise InputError(f"{_DAMAGED} files.{slot} needs the file's SHA-256 checksum.")
    return mention
