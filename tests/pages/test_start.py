import pytest

from core.analyses.gan.examples import TEMPLATES as GAN
from core.analyses.inverter.profiles import TEMPLATES as INVERTER
from core.analyses.life_data.examples import TEMPLATE as RESULTS
from tests.footprints import SYNTHETIC_QFN
from tests.logs import SQUARE
from tests.server import ROOT
from tests.sharing.test_format_1 import FOLDER

DEVICE = (ROOT / "examples" / "synthetic_sic_module.xml").read_bytes()
# The files, the button to press if two jobs fit, and the page that answers
DROPS = {
    "log": ([SQUARE], None, "Power cycling"),
    "drive cycle": ([INVERTER["drive"]], None, "Inverter"),
    "weather": ([INVERTER["solar"]], "solder joints", "Solder/TC"),
    "capture": ([GAN["table"]], None, "GaN"),
    "device": ([DEVICE], None, "Inverter"),
    "mission and device": ([DEVICE, INVERTER["solar"]], None, "Inverter"),
    "footprint": ([SYNTHETIC_QFN], None, "Stencil"),
    "test results": ([RESULTS], None, "Life data"),
    "study": ([(FOLDER / "power_cycling.zip").read_bytes()], None, "Power cycling"),
}


@pytest.mark.parametrize("kind", DROPS)
def test_one_drop_and_at_most_one_click_reach_the_answer(open_page, file, kind):
    contents, button, title = DROPS[kind]
    page = open_page("start").upload([file(own, f"mine{i}") for i, own in enumerate(contents)])
    if button:
        page.press(button)
    assert page.title == title
    assert len(page.labelled("button", "Remove")) == len(contents)
    seen = page.answer()
    assert open_page(page.link()).answer() == seen


def test_a_file_that_cannot_be_read_is_explained_and_an_example_is_one_click_away(open_page):
    page = open_page("start").upload("{", "broken.json")
    assert "not valid JSON" in page.text("error")
    assert "stencil" in [link.proto.page for link in page.app.get("page_link")]
    assert "apertures pass" in page.go_to("stencil").headline


def test_a_refused_file_does_not_spoil_the_next_drop(open_page):
    page = open_page("start").upload("{", "broken.json")
    assert not page.app.get("file_uploader")[0].value
    assert page.upload(SQUARE).title == "Power cycling"
