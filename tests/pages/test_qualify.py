import pytest

from tests.server import ROOT


def click(page, label):
    next(button for button in page.app.button if button.label == label).click()
    return page.run()


def test_it_opens_on_the_standards_example(open_page):
    tests = open_page("qualify").result.tests
    assert tests["iol"].required == pytest.approx(12_283, abs=0.5)


def test_an_uploaded_record_replaces_the_example(open_page):
    page = open_page("qualify").upload((ROOT / "examples/synthetic_junction.csv").read_bytes())
    twenty_years = page.result.tests["pcsec"].required
    assert "h3trb" not in page.result.tests
    assert page.set(target_years=10).result.tests["pcsec"].required == pytest.approx(
        twenty_years / 2
    )


def test_an_uploaded_study_gives_its_mission_until_it_is_left_out(open_page):
    study = (ROOT / "tests/sharing/format_1/power_cycling.zip").read_bytes()
    page = open_page("qualify").upload(study, "study.zip")
    assert "pcsec" in page.result.tests
    assert "Type phases or swings" in click(page, "Leave out Power cycling").text("error")


def test_a_study_without_a_mission_is_refused(open_page):
    study = (ROOT / "tests/sharing/format_1/stencil.toml").read_bytes()
    assert "Stencil" in open_page("qualify").upload(study, "study.toml").text("error")


def test_it_takes_what_another_page_showed(open_page):
    page = open_page("inverter")
    life = page.result.life.years
    page.app.switch_page("pages/qualify.py")
    assert click(page.run(), "Take Inverter").result.mission.source.life.years == life
    assert not [button for button in page.app.button if "Update" in button.label]
