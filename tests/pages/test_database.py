import pytest

from tests.logs import SQUARE

pytestmark = pytest.mark.usefixtures("every_run_through_app")


def test_while_the_database_is_down_the_work_stays_and_all_else_runs(
    open_page, postgres, database_url, monkeypatch, caplog
):
    monkeypatch.setenv("WEAROUT_DATABASE_URL", database_url)
    sender = open_page("power_cycling").upload(SQUARE)
    earlier, seen = sender.link(), sender.answer()
    sentence = "The database of shares does not answer, so try again in a minute or tell the host."
    with postgres.down():
        assert sender.press("Delete this share").text("error") == sentence
        changed = sender.set(hours_per_year=100).answer()
        assert sender.press("Store and make a link").text("error") == sentence
        assert sender.answer() == changed != seen
        assert sender.download("Save the study").startswith(b"PK")
        colleague = open_page(earlier)
        assert colleague.text("error") == sentence
    assert colleague.press("Try again").answer() == seen
    assert open_page(sender.link()).answer() == changed
    assert "does not answer" in caplog.text
    assert "never" not in caplog.text


def test_a_server_that_loses_its_database_does_not_fall_back_to_its_disk(open_page, monkeypatch):
    monkeypatch.setenv("WEAROUT_DATABASE_URL", "postgresql://ann:x@127.0.0.1/unused")
    page = open_page("start")
    assert page.title == "Wearout"
    monkeypatch.setenv("WEAROUT_DATABASE_URL", "")
    assert "has lost 'WEAROUT_DATABASE_URL'" in page.run().text("error")
    monkeypatch.setenv("WEAROUT_DATABASE_URL", "postgresql://ann:y@127.0.0.1/unused")
    assert page.run().title == "Wearout"


def test_a_malformed_address_locks_the_server_and_is_not_shown(open_page, monkeypatch):
    monkeypatch.setenv("WEAROUT_DATABASE_URL", "postgresql://ann:never/shown@127.0.0.1/unused")
    page = open_page("start")
    assert page.title == "This server is locked"
    assert "percent-encoded" in page.text("error")
    assert "never" not in page.text()
