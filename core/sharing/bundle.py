"""A study as bytes: TOML, or a zip of that with its files."""

import io
import re
import tomllib
import zipfile
from dataclasses import replace

import tomli_w

from ..messages import InputError, quoted
from ..readers import File
from ..readers.formats.packed import DAMAGE, ZIP
from ..readers.limits import MB, Limits
from .study import Study

_MEMBER = "study.toml"
_LARGEST_TOML_MB = 10
_HEADING = (
    '# A Wearout study. Open it on its page, or with `wearout run`. "" leaves an input blank.\n'
)


def to_toml(study: Study) -> bytes:
    return (_HEADING + tomli_w.dumps(study.to_document())).encode(errors="replace")


def to_zip(study: Study) -> bytes:
    """Pack a study with its files. Unpacked, it is a study on disk like any other."""
    study.require_files()
    mentions = {
        slot: mention._replace(path=f"{slot}/{_safe_name(mention.name)}")
        for slot, mention in study.mentions.items()
    }
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(_MEMBER, to_toml(replace(study, mentions=mentions)))
        for slot, mention in mentions.items():
            archive.writestr(mention.path, study.files[slot].content())
    return content.getvalue()


def from_bytes(data: bytes) -> Study:
    """Open a study from anyone. Its files come from its own zip or not at all."""
    if not data.startswith(ZIP):
        return _from_toml(data)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return _from_archive(archive)
    except InputError:
        raise
    except DAMAGE:
        raise InputError("The study's zip is damaged or cut short. Ask for it again.") from None


def _from_archive(archive: zipfile.ZipFile) -> Study:
    sizes = {member.filename: member.file_size for member in archive.infolist()}
    if _MEMBER not in sizes:
        raise InputError(f"This is not a Wearout study: the zip holds no {_MEMBER}.")
    with archive.open(_MEMBER) as member:
        study = _from_toml(member.read(_LARGEST_TOML_MB * MB + 1))
    paths = {mention.path for mention in study.mentions.values()} & sizes.keys()
    Limits.from_environment().check("file_mb", sum(sizes[path] for path in paths) / MB, "MB")
    # Reading by the stated size holds even a member that lies about it to the limit.
    study = study.with_files(
        [File(path, archive.open(path).read(sizes[path] + 1)) for path in paths]
    )
    if study.missing:
        name = quoted(next(iter(study.missing.values())).name)
        raise InputError(f"In the study's zip, {name} is missing or has been changed.")
    return study


def _from_toml(data: bytes) -> Study:
    if len(data) > _LARGEST_TOML_MB * MB:
        raise InputError(f"This is not a Wearout study: it has over {_LARGEST_TOML_MB} MB of text.")
    try:
        document = tomllib.loads(data.decode("utf-8-sig"))
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"This is not a Wearout study, or a damaged one: {quoted(error, 120)}."
        ) from None
    return Study.from_document(document)


def _safe_name(name: str) -> str:
    return re.sub(r"[^\w.-]", "_", name).strip(".")[-100:] or "data"
