"""The first answer after an install, when Numba's cache is empty, against a later one."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from tests.server import dashboard, launch

from .browsing import opened, upload_s
from .measure import Figure, process
from .signals import sensor_columns, write_log

ROWS = 2000


def _visit_s(browser: Browser, cache: Path, path: Path) -> float:
    """Return the time to open the page on a new server, with its example, and to answer a file."""
    with dashboard(env={"NUMBA_CACHE_DIR": str(cache)}) as address:
        start = time.perf_counter()
        page = opened(browser, f"{address}/power_cycling")
        upload_s(page, path)
        visit_s = time.perf_counter() - start
        page.close()
    return visit_s


def run() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as tools:
        folder = Path(name)
        write_log(path := folder / "log.csv", ROWS, sensor_columns)
        full = {"NUMBA_CACHE_DIR": str(folder / "full")}
        process("-m", "core.warm_up", env=full)
        commands = {
            "power cycling, a small noisy file": ("power-cycling", str(path)),
            "power cycling, the example": ("power-cycling", "--example", "traction"),
            "solder, the example": ("solder", "--example"),
            "inverter, a drive cycle": ("inverter", "--example", "--application", "drive"),
            "inverter, a year of hourly sun": ("inverter", "--example", "--application", "solar"),
        }
        for title, command in commands.items():
            empty = [{"NUMBA_CACHE_DIR": tempfile.mkdtemp(dir=folder)} for _ in range(2)]
            times_s = [process("-m", "core.cli", *command, env=e)[0] for e in (*empty, full, full)]
            yield Figure.ratio(title, min(times_s[:2]), min(times_s[2:]))
        browser = launch(tools)
        later_s, first_s = (_visit_s(browser, folder / cache, path) for cache in ("full", "empty"))
        yield Figure.ratio("the page, with its example and that file", first_s, later_s)
