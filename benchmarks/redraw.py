"""From a click in Chromium to the drawn chart: a model on a million rows, and a budget's preset."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from playwright.sync_api import Page, sync_playwright

from core.analyses.budget.inputs import OWN, PRESET_TITLES
from core.models.power_cycling import MODELS
from core.quantities import Floats
from tests.server import IDLE, dashboard, launch

from .measure import Figure
from .signals import Columns, write_log

ROWS = 1_000_000
_CHART = """(chart =>
    JSON.stringify(chart?.data ? [chart.layout.yaxis.range, chart.data[0].text] : 0)
)(document.querySelector('.js-plotly-plot'))"""
_LONGEST_TRACE = """Math.max(...[...document.querySelectorAll('.js-plotly-plot')]
    .flatMap(chart => chart._fullData).map(trace => trace.x.length))"""


def _power_columns(time_s: Floats, tj_c: Floats) -> Columns:
    coolant_c = (50 + 10 * np.sin(2 * np.pi * time_s / 86400)).round(1)
    return {"time_s": time_s, "loss_w": (8 * (tj_c - 20)).round(1), "coolant_c": coolant_c}


def _switch_s(page: Page, label: str, title: str) -> float:
    before = page.evaluate(_CHART)
    box = page.get_by_role("combobox", name=label)
    box.scroll_into_view_if_needed()
    page.wait_for_timeout(1000)  # Let the last drawing finish.
    box.click()
    option = page.get_by_role("option", name=title, exact=True)
    handle = option.element_handle()
    page.wait_for_timeout(300)
    start = time.perf_counter()
    handle.dispatch_event("click")
    drawn = f"before => ![before, '0'].includes({_CHART}) && document.querySelector('{IDLE}')"
    page.wait_for_function(drawn, arg=before)
    return time.perf_counter() - start


def run() -> Iterator[Figure]:
    with (
        tempfile.TemporaryDirectory() as folder,
        dashboard() as address,
        sync_playwright() as tools,
    ):
        temperature, power = Path(folder) / "temperature.csv", Path(folder) / "power.csv"
        write_log(temperature, ROWS)
        write_log(power, ROWS, _power_columns)
        browser = launch(tools)
        for name, path in (("temperature", temperature), ("power, moving coolant", power)):
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            page.goto(f"{address}/power_cycling")
            page.wait_for_selector(".js-plotly-plot", timeout=60_000)
            start = time.perf_counter()
            page.get_by_test_id("stSidebar").locator("input[type=file]").set_input_files(path)
            page.get_by_text(f"{path.name}:").wait_for(timeout=60_000)
            page.wait_for_selector(IDLE)
            first_s = time.perf_counter() - start
            titles = [MODELS[n].title for n in ("cips08", "semikron-sintered", "lesit", "skim63")]
            times_s = [_switch_s(page, "Model", title) for title in titles]
            detail = f"median {np.median(times_s):.2f} s; the upload took {first_s:.2f} s"
            yield Figure(f"{name}: slowest of four redraws, s", max(times_s), detail, at_most=1)
        page.get_by_role("tab", name="Profile").click()
        page.get_by_text("Damage so far").wait_for()
        yield Figure("points in the longest trace", page.evaluate(_LONGEST_TRACE), at_most=5000)

        page.goto(f"{address}/budget")
        page.wait_for_selector(".js-plotly-plot")
        presets = [title for name, title in PRESET_TITLES.items() if name != OWN]
        times_s = [_switch_s(page, "Mission", title) for title in presets[::-1]]
        detail = f"median {np.median(times_s):.2f} s"
        yield Figure("budget: slowest of the presets, s", max(times_s), detail, at_most=2)
