"""What the machine that runs Wearout has, and which settings its host may give."""

import os
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

ALLOWED_USERS, DATABASE_URL = "WEAROUT_ALLOWED_USERS", "WEAROUT_DATABASE_URL"
SETTINGS = frozenset(
    f"WEAROUT_{name}"
    for name in (
        *("ALLOWED_USERS", "PUBLIC_URL", "DATA_DIR", "DATABASE_URL", "REFERENCE_DATA"),
        "PARTS_DIR",
        *("SHARE_QUOTA_MB", "MAX_SHARE_MB", "KEPT_UPLOADS_MB", "KEPT_UPLOADS_MINUTES"),
        *("MAX_FILE_MB", "MAX_UNPACKED_MB", "MAX_ROWS", "MAX_COLUMNS", "MAX_CELLS"),
    )
)
_SECRETS = "~/.streamlit/secrets.toml", ".streamlit/secrets.toml"  # The later one wins.
# In the environment, which outlasts Streamlit's caches and its reloading of modules.
_HAS_HAD = "_WEAROUT_HAS_HAD"
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_UNKNOWN_MEMORY_MB = 16_000  # Windows does not say, and is an engineer's own machine.


@cache
def memory_mb() -> int:
    """Return the memory of the machine, or of the container if that has less."""
    found = []
    with suppress(AttributeError, ValueError, OSError):
        found.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    for path in _CONTAINER_LIMITS:
        with suppress(ValueError, OSError):  # Without a limit, the file says "max".
            found.append(int(Path(path).read_text("ascii")))
    return min(found) // 1_000_000 if found else _UNKNOWN_MEMORY_MB


def ineffective_settings(secrets: Mapping[str, object], *, nested: bool = False) -> Iterator[str]:
    """Yield the names in a secrets file that are meant as our settings, but would do nothing.

    Streamlit passes on only text and numbers that stand above the first table.
    """
    for name, value in secrets.items():
        if name.upper().startswith("WEAROUT"):
            if nested or name not in SETTINGS or type(value) not in (str, int, float):
                yield name
        elif isinstance(value, Mapping):
            yield from ineffective_settings(value, nested=True)


def settings_in_secrets() -> dict[str, str]:
    """Return our settings from the secrets files, for code that runs without Streamlit."""
    secrets = {}
    for path in _SECRETS:
        with suppress(OSError, ValueError, RuntimeError):  # The dashboard reports such a file.
            secrets.update(tomllib.loads(Path(path).expanduser().read_text("utf-8")))
    return {name: str(value) for name, value in secrets.items() if name in SETTINGS}


def required_settings(settings: Mapping[str, str] = os.environ) -> list[str]:
    """Return those of sign-in and the database that this server has now, or has ever had."""
    earlier = os.environ.get(_HAS_HAD, "").split()
    names = [n for n in (ALLOWED_USERS, DATABASE_URL) if n in earlier or settings.get(n)]
    if names != earlier:
        os.environ[_HAS_HAD] = " ".join(names)
    return names
