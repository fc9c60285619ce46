"""Ten visitors at once on loopback, each uploading a million rows. The memory needs Linux."""

import re
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.server import IDLE, dashboard, launch

from .measure import Figure
from .signals import write_log

VISITORS, ROWS = 10, 1_000_000


def _peak_memory_gb(pid: int) -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) * 1024 / 1e9


def run() -> Iterator[Figure]:
    with (
        tempfile.TemporaryDirectory() as folder,
        dashboard() as address,
        sync_playwright() as tools,
    ):
        paths = [Path(folder) / f"log{i}.csv" for i in range(VISITORS)]
        browser = launch(tools)
        pages = [browser.new_context().new_page() for _ in paths]
        for i, (page, path) in enumerate(zip(pages, paths, strict=True)):
            write_log(path, ROWS + i)
            page.set_default_timeout(300_000)
            page.goto(f"{address}/power_cycling")
            page.wait_for_selector(".js-plotly-plot")
        before_gb, start = _peak_memory_gb(address.pid), time.perf_counter()
        for page, path in zip(pages, paths, strict=True):
            page.get_by_test_id("stSidebar").locator("input[type=file]").set_input_files(path)
        errors = 0
        for page, path in zip(pages, paths, strict=True):
            page.get_by_text(f"{path.name}:").wait_for()
            page.wait_for_selector(IDLE)
            errors += page.locator(
                "[data-testid=stException], [data-testid=stAlertContentError]"
            ).count()
            errors += set(re.findall(r"log\d+\.csv", page.inner_text("body"))) != {path.name}
        detail = f"all answered after {time.perf_counter() - start:.0f} s"
        yield Figure("errors, or another visitor's file on a page", errors, detail, at_most=0)
        detail = f"{before_gb:.2f} GB before the uploads"
        yield Figure(
            "the server's peak memory, GB", _peak_memory_gb(address.pid), detail, at_most=2
        )
