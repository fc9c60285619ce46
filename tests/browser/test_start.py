from playwright.sync_api import expect

from tests.pages.test_start import DROPS
from tests.visitor import visit


def test_dropped_files_reach_their_page_and_survive_a_reload(browser, address, file):
    contents, _, title = DROPS["mission and device"]
    with visit(browser, address, "dark") as visitor:
        paths = [file(content, f"mine{i}") for i, content in enumerate(contents)]
        visitor.drop(paths, visitor.page.get_by_test_id("stMain"))
        expect(visitor.title).to_have_text(title)
        seen = visitor.answer()
        visitor.reload()
        assert visitor.answer() == seen
