"""The one way in for every file."""

import os

from .delimited import read_delimited
from .file import File
from .limits import Limits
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
    file = File("data", source) if isinstance(source, bytes) else File.at(source)
    with file.open() as stream:
        limits = Limits.from_environment()
        return read_delimited(stream, name or file.name, options or FileOptions(), limits)
