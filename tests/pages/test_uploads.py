"""What a browser's tabs keep of their uploads, and what is gone once it is deleted."""

import secrets
from unittest.mock import create_autospec

import pytest
from streamlit.runtime import Runtime

from core.sharing import link
from pages.widgets import browser, closed_tabs
from tests.logs import SQUARE

pytestmark = pytest.mark.usefixtures("every_run_through_app")

MINE, OTHER = SQUARE, "time_s,tj_c\n0,50\n1,120\n2,50\n"


@pytest.fixture
def new_browser(monkeypatch):
    """Start a browser with a cookie of its own, which every tab from then on belongs to."""

    def start():
        key = secrets.token_hex(16)
        monkeypatch.setattr(browser, "_key", lambda: key)

    start()
    return start


def files(tab, analysis="power-cycling"):
    return [file.name for file in tab.app.session_state[f"{analysis}.files"].values()]


def address(tab):
    study, _ = tab.app.session_state["shown studies"]["power-cycling"]
    return f"power_cycling?study={link.to_token(study)}"


def test_a_deleted_share_is_gone_for_its_recipient(open_page, new_browser):
    sender = open_page("power_cycling").upload(OTHER, "theirs.csv")
    shared = sender.link()
    new_browser()
    recipient = open_page(shared)
    named = address(recipient)
    recipient.go_to("qualify").press("Take Power cycling")
    assert files(recipient, "qualify") == ["theirs.csv"]
    sender.press("Delete this share")
    assert "has deleted this share" in open_page(shared).text("error")
    assert files(open_page("power_cycling")) == files(open_page(named)) == []
    assert files(open_page("qualify"), "qualify") == []


def test_a_file_removed_in_one_tab_does_not_come_back_through_another(open_page, new_browser):
    first = open_page("power_cycling").upload(MINE, "mine.csv")
    second = open_page("power_cycling")
    assert files(second) == ["mine.csv"]
    first.press("Remove")
    second.set(target_years=3)
    assert files(open_page("power_cycling")) == files(open_page(address(second))) == []
    first.upload(MINE, "again.csv")
    assert files(open_page("power_cycling")) == ["again.csv"]


def test_each_tab_finds_its_own_upload_after_a_reload(open_page, new_browser):
    first = open_page("power_cycling").upload(MINE, "mine.csv")
    second = open_page("power_cycling").upload(OTHER, "mine.csv")  # in the place of the first
    for tab in first, second:
        assert open_page(address(tab)).answer() == tab.answer()
    second.press("Remove")
    assert files(open_page("power_cycling")) == []
    assert open_page(address(first)).answer() == first.answer()


def test_opening_a_share_or_a_link_leaves_the_kept_upload(open_page, new_browser):
    typed = open_page("power_cycling").set(target_years=3).link()
    shared = open_page("power_cycling").upload(OTHER, "theirs.csv").link()
    new_browser()
    tab = open_page("power_cycling").upload(MINE, "mine.csv")
    assert files(open_page(shared)) == ["theirs.csv"]
    tab.app.query_params["study"] = typed.partition("=")[2]
    assert files(tab.run()) == []
    assert files(open_page("power_cycling")) == ["mine.csv"]


def test_a_closed_tabs_session_is_ended_before_streamlit_loses_sight_of_it():
    runtime = create_autospec(Runtime, instance=True)
    runtime.is_active_session.side_effect = lambda session_id: session_id == "open"
    sessions = closed_tabs.Sessions(runtime, reconnect_s=120)
    sessions.connected.update(open=0, closed=0)
    sessions.end_closed(100)
    runtime.clear_user_info_for_session.assert_not_called()
    sessions.end_closed(115)
    runtime.clear_user_info_for_session.assert_called_once_with("closed")
    assert sessions.connected == {"open": 115}
