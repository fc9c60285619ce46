from contextlib import closing

from playwright.sync_api import expect

from tests.logs import SQUARE
from tests.server import dashboard
from tests.visitor import visit


def navigation(visitor):
    return visitor.page.get_by_test_id("stTopNavLink").all_inner_texts()


def test_a_share_is_the_first_request_of_a_second_server(
    browser, port, file, postgres, database_url
):
    """Each `dashboard` ends by killing its server and wiping its folder."""
    settings = {"env": {"WEAROUT_DATABASE_URL": database_url}, "port": port}
    with dashboard(**settings) as address, visit(browser, f"{address}/power_cycling") as sender:
        sender.upload(file(SQUARE, "mine.csv"))
        sender.choose("Model", "CIPS 08")
        sender.type("Hours of use a year", 100)
        seen = sender.answer(), navigation(sender)
        sender.menu("Share")
        sender.sees("Anyone with the link can see")
        with postgres.connect(database_url.rpartition("/")[2]) as database:
            assert database.run("SELECT to_regclass('wearout.shares')") == [[None]]
        sender.click("Store and make a link")
        link, deleting = sender.links()
        sender.sees("points to localhost")
        with visit(browser, f"{address}/power_cycling") as stranger:
            stranger.sees("Traction inverter (synthetic):")
            expect(stranger.page.get_by_text("mine.csv")).to_have_count(0)

    with dashboard(**settings):
        with visit(browser, link) as colleague:
            assert (colleague.answer(), navigation(colleague)) == seen
            colleague.type("Hours of use a year", 200)
            changed = colleague.answer()
            colleague.reload()
            assert colleague.answer() == changed != seen[0]
        with visit(browser, deleting) as sender:
            sender.click("Delete the share")
            sender.sees("The share is deleted")
        with visit(browser, link) as colleague:
            colleague.sees("The sender has deleted this share")
            expect(colleague.headline).to_have_count(0)


def test_only_a_frame_in_another_site_points_to_the_apps_own_address(browser, address):
    page = browser.new_page()
    page.set_default_timeout(240_000)
    notice = page.frame_locator("iframe").locator("#wearout-framed")
    with closing(page):
        for site, is_shown in ("localhost", True), ("127.0.0.1", False):
            page.goto(f"{address.replace('127.0.0.1', site)}/_stcore/host-config")
            page.set_content(f'<iframe src="{address}/" width="900" height="600"></iframe>')
            expect(notice.locator("a")).to_have_attribute("href", f"{address}/")
            expect(notice).to_be_visible(visible=is_shown)


def test_a_reload_keeps_the_upload_but_a_copied_address_has_no_data(browser, address, file):
    with visit(browser, f"{address}/power_cycling") as visitor:
        visitor.upload(path := file(SQUARE))
        visitor.type("Hours of use a year", 100)
        seen = visitor.answer()
        visitor.reload()
        assert visitor.answer() == seen
        with visit(browser, visitor.page.url) as stranger:
            stranger.sees("These inputs go with 'data.csv'")
            expect(stranger.headline).to_have_count(0)
            stranger.upload(path, "The missing data")
            assert stranger.answer() == seen
        visitor.go_to("GaN")
        visitor.reload()
        visitor.go_to("Power cycling")
        assert visitor.answer() == seen
        visitor.press("Remove")
        visitor.open(f"{address}/power_cycling")
        visitor.sees("Traction inverter (synthetic):")


def test_edits_follow_into_the_address_and_not_into_the_history(browser, address):
    with visit(browser, address) as visitor:
        visitor.go_to("Solder/TC")
        visitor.type("Swing ΔT", 41)
        visitor.type("Swing ΔT", 42)
        seen = visitor.answer()
        visitor.reload()
        assert visitor.answer() == seen
        with visitor.running():
            visitor.page.go_back()
        expect(visitor.title).to_have_text("Wearout")


def test_links_work_under_a_sub_path(browser, port):
    with dashboard(env={"STREAMLIT_SERVER_BASE_URL_PATH": "tools/wearout"}, port=port) as address:
        with visit(browser, f"{address}/power_cycling") as sender:
            sender.choose("Mission given as", "Table of load cycles")
            seen = sender.answer()
            sender.menu("Share")
            (link,) = sender.links()
            paths = {cookie["name"]: cookie["path"] for cookie in sender.page.context.cookies()}
        assert paths["wearout_browser"] == "/tools/wearout"
        assert link.startswith(f"{address}/power_cycling?study=1.")
        with visit(browser, link.replace("/power_cycling", "/")) as colleague:
            assert colleague.answer() == seen
        with visit(browser, link[:-9]) as colleague:
            colleague.sees("damaged or cut short")
            expect(colleague.headline).to_have_count(0)
            colleague.click("Start from the example instead")
            colleague.sees("Traction inverter (synthetic):")
