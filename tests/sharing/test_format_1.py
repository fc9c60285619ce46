"""What format 1 stored opens for good. Never write the stored files again: migrate them."""

import json
import shutil
import tomllib
from functools import reduce
from operator import getitem
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest

from core.analyses import NAMES
from core.sharing import bundle, link
from core.sharing.disk import load_study
from core.sharing.store import Store

FOLDER = Path(__file__).with_name("format_1")
LINKS = json.loads((FOLDER / "links.json").read_text())
EXPECTED = {
    "power_cycling.zip": (["damage"], 10 / 0.33 / 1.1528e5),
    "load_cycles.toml": (["life_years"], 115.28),
    "gan.toml": (["gate", "life_years"], 46.5),
    "solder.toml": (["cycles_to_failure"], 9952),
    "stencil.toml": (["pads", 0, "standoff_um"], 46.8),
    "life_data.toml": (["scale"], 71.832),
    "budget.toml": (["life_years"], 5166 / 365),
    # No source has this one. It is what the study gave when it was stored, and it guards the
    # example and the values that the study's blanks stand for.
    "inverter.toml": (["parts", "substrate_solder", "life_years"], 34.61),
}


# Analyses that came after the release have a folder of their own, under the same rule.
LATER = Path(__file__).with_name("format_1_qualify")
EXPECTED |= {"qualify.toml": (["tests", "htrb", "required"], 928)}
LINKS |= json.loads((LATER / "links.json").read_text())
PARTS = Path(__file__).with_name("format_1_parts")
# By hand, at 10 A: 1.318 and 0.303 W at 25 °C rise by 0.033 and 0.099 W over 75 K, so the board of
# 10 K/W settles 16.5 K above its ambient of 25 °C.
EXPECTED |= {"converter.toml": (["board_max_c"], 41.53)}
LINKS |= json.loads((PARTS / "links.json").read_text())
STUDIES = {path.name: path for folder in (FOLDER, LATER, PARTS) for path in folder.iterdir()}


def from_link(name, tmp_path):
    query = dict(parse_qsl(urlsplit(LINKS[name]).query))
    if "study" in query:
        return link.from_token(query["study"])
    shutil.copy(FOLDER / "shares.sqlite", tmp_path)
    return bundle.from_bytes(Store(tmp_path).get(query["share"]))


@pytest.mark.parametrize("name", EXPECTED)
def test_a_stored_study_and_its_link_give_their_figure(name, tmp_path):
    study, (keys, expected) = load_study(STUDIES[name]), EXPECTED[name]
    linked = from_link(name, tmp_path)
    assert linked.inputs == study.inputs
    assert reduce(getitem, keys, linked.run().to_json()) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    "path",
    [p for _, p in sorted(STUDIES.items()) if p.suffix == ".toml"],
    ids=lambda path: path.name,
)
def test_every_stored_input_arrives(path):
    def within(stored, now):
        if isinstance(stored, dict):
            return all(within(value, now[key]) for key, value in stored.items())
        if isinstance(stored, list):
            return all(within(*pair) for pair in zip(stored, now, strict=True))
        return stored == now

    stored = tomllib.loads(path.read_text("utf-8"))["inputs"]
    assert within(stored, load_study(path).to_document()["inputs"])


def test_every_analysis_has_a_stored_study():
    assert {load_study(STUDIES[name]).analysis.name for name in EXPECTED} == set(NAMES)
