"""A table inside a gzip file, or alone in a zip file."""

import gzip
import lzma
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO, cast

from ...messages import InputError, listed
from ..limits import MB, Limits

GZIP, ZIP = b"\x1f\x8b", b"PK\x03\x04"
# The last is what `zipfile` raises for encryption and for an unknown method.
DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    RuntimeError,
)
_DAMAGED = "The packed file is damaged, cut short or encrypted. Pack it again, or give it unpacked."
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}


def zip_members(stream: BinaryIO, limits: Limits) -> list[str]:
    """Return the files in a zip, less the clutter that archivers add."""
    try:
        members = zipfile.ZipFile(stream).infolist()
    except DAMAGE:
        raise InputError(_DAMAGED) from None
    finally:
        stream.seek(0)
    limits.check("unpacked_mb", sum(member.file_size for member in members) / MB, "MB unpacked")
    return [
        m.filename
        for m in members
        if not m.filename.endswith(("/", ".DS_Store")) and "__MACOSX" not in m.filename
    ]


def is_workbook(members: list[str]) -> bool:
    return not _WORKBOOK_PARTS.isdisjoint(members)


@contextmanager
def unpacked(stream: BinaryIO, members: list[str] | None, limits: Limits) -> Iterator[BinaryIO]:
    """Yield the content of a gzip file, or of a zip with these `members`. It waits on disk."""
    if members is not None and len(members) != 1:
        raise InputError(f"The zip holds {listed(members, 5) or 'nothing'}. Give one file alone.")
    with tempfile.TemporaryFile() as content:
        try:
            with (
                zipfile.ZipFile(stream).open(members[0]) if members else gzip.open(stream) as source
            ):
                while block := source.read(4 * MB):
                    content.write(block)
                    limits.check("unpacked_mb", content.tell() / MB, "MB unpacked")
        except InputError:
            raise
        except DAMAGE:
            raise InputError(_DAMAGED) from None
        content.seek(0)
        yield cast(BinaryIO, content)
