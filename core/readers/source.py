"""The one way in for every file."""

import io
import os
from pathlib import Path
from typing import BinaryIO

from ..messages import InputError, quoted
from .delimited import read_delimited
from .limits import MB, Limits
from .options import FileOptions
from .table import Table


def read_table(
    source: bytes | str | os.PathLike[str],
    options: FileOptions | None = None,
    *,
    name: str | None = None,
) -> Table:
    """Read a file, given as its bytes or its path. The content decides the format, not the name.

    Parameters
    ----------
    source
        The bytes of a file, or its path.
    options
        Overrides of what would be detected. The inputs of an analysis serve as they are.
    name
        What to call the file in results. By default, the last part of its path.
    """
    options = options or FileOptions()
    if isinstance(source, bytes):
        return _read(io.BytesIO(source), name or "data", options)
    path = Path(source)
    try:
        with path.open("rb") as stream:
            return _read(stream, name or path.name, options)
    except OSError as error:
        reason = (error.strerror or "it is not a regular file").lower()
        raise InputError(f"Cannot read {quoted(path, 200)}: {reason}. Check the path.") from None


def _read(stream: BinaryIO, name: str, options: FileOptions) -> Table:
    limits = Limits.from_environment()
    limits.check("file_mb", stream.seek(0, os.SEEK_END) / MB, "MB")
    stream.seek(0)
    return read_delimited(stream, name, options, limits)
