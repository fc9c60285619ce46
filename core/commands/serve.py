"""``wearout``: the dashboard."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter, validators

from ..host import required_settings, settings_in_secrets
from ..readers.limits import Limits

_APP = Path(__file__).resolve().parents[2] / "app.py"
# Streamlit's own command, with the loops compiling from the start, and not from the first visit on.
# They must be those of `core`, which is what the pages call this package.
_STREAMLIT = f"""import runpy, sys
sys.path[0] = {str(_APP.parent)!r}
import core.warm_up, streamlit
core.warm_up.warm_up_in_background()
runpy.run_module("streamlit", run_name="__main__")"""


def serve(
    *,
    host: str = "localhost",
    port: Annotated[int, Parameter(validator=validators.Number(gte=1, lte=65535))] = 8501,
) -> int:
    """Serve the dashboard.

    Parameters
    ----------
    host
        The address to listen on. With 0.0.0.0, other machines can reach the dashboard.
    port
        The port to listen on.
    """
    command = [
        *(sys.executable, "-c", _STREAMLIT, "run", str(_APP)),
        f"--server.address={host}",
        f"--server.port={port}",
        f"--server.maxUploadSize={Limits.from_environment().file_mb}",
        "--server.fileWatcherType=none",
    ]
    required_settings(settings_in_secrets())  # The file may be emptied before the first visit.
    os.environ.setdefault("MALLOC_ARENA_MAX", "2")  # Or glibc keeps freed memory for each thread.
    if os.name == "posix":  # Become the server, so that a signal to this process stops it.
        os.execv(sys.executable, command)
    return subprocess.call(command)
