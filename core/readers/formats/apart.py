"""Running another library's parser in a process of its own.

A small damaged file can make compiled code crash, or ask for more memory than there is. Here that
ends only the one process.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from ...messages import InputError
from ..limits import MB, Limits

_LONGEST_S = 300
_PYTHON_MB = 300
_CAPPED = """import contextlib, runpy, sys
with contextlib.suppress(ImportError, ValueError, OSError):  # Not every system has such a cap.
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]),) * 2)
runpy.run_path(sys.argv[2], run_name="__main__")"""


@contextmanager
def parsed_apart(
    script: str, stream: BinaryIO, limits: Limits, refusal: str, **request: Any
) -> Iterator[tuple[Any, Path]]:
    """Yield the JSON that a script of this folder prints, and the folder that it has written to."""
    most_bytes = (limits.unpacked_mb + _PYTHON_MB) * MB
    with tempfile.TemporaryDirectory() as folder:
        arguments = most_bytes, Path(__file__).with_name(script), folder, json.dumps(request)
        try:
            printed = subprocess.run(
                [sys.executable, "-P", "-c", _CAPPED, *map(str, arguments)],
                input=stream.read(),
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},  # Each thread reserves memory.
                timeout=_LONGEST_S,
                check=True,
            ).stdout
        except subprocess.SubprocessError:
            raise InputError(refusal) from None
        yield json.loads(printed), Path(folder)
