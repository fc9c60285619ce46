import pytest
from playwright.sync_api import expect

from core.analyses import analysis_named
from core.readers import File
from core.sharing import bundle
from core.sharing.store import Store
from core.sharing.study import Study
from pages.widgets.navigation import PAGES
from tests.browser.provider import provider
from tests.server import ROOT, dashboard
from tests.visitor import visit

SECRETS = """[auth]
redirect_uri = "http://127.0.0.1:{port}/oauth2callback"
cookie_secret = "only for this test, and long enough for any check"
client_id = "wearout"
client_secret = "only for this test"
server_metadata_url = "{provider}/.well-known/openid-configuration"
"""


def locked_out(visitor, title):
    expect(visitor.page.get_by_role("heading")).to_have_text([title])
    expect(visitor.page.locator("input")).to_have_count(0)


def test_with_sign_in_on_nothing_is_reachable_without_it(browser, port, file, tmp_path):
    analysis = analysis_named("power-cycling")
    data = File("secret.csv", b"time_s,tj_c\n0,50\n1,120\n2,50\n")
    share = Store(tmp_path).put(
        bundle.to_zip(Study.of(analysis, analysis.inputs(), {"table": data}))
    )
    with provider() as issuer:
        (tmp_path / ".streamlit").mkdir()
        file(SECRETS.format(port=port, provider=issuer.address), ".streamlit/secrets.toml")
        env = {
            "WEAROUT_ALLOWED_USERS": "example.com",
            "WEAROUT_DATA_DIR": str(tmp_path),
            "PYTHONPATH": str(ROOT),
            "no_proxy": "127.0.0.1",
        }
        with dashboard(cwd=tmp_path, env=env, port=port) as address:
            link = f"{address}/power_cycling?share={share.id}"
            with visit(browser, link) as visitor:  # The server's first request
                locked_out(visitor, "Sign in")
                for page in ("", *PAGES, f"power_cycling?delete={share.id}.{share.key}"):
                    visitor.open(f"{address}/{page}")
                    locked_out(visitor, "Sign in")
                issuer.email = "someone@example.org"
                visitor.page.get_by_role("button", name="Sign in").click()
                locked_out(visitor, "No access")
                visitor.open(link)
                locked_out(visitor, "No access")
            with visit(browser, link) as visitor:
                issuer.email = "someone@example.com"
                visitor.page.get_by_role("button", name="Sign in").click()
                visitor.sees("secret.csv: 3 s")


def test_emptying_the_secrets_locks_a_running_server(browser, port, file, tmp_path):
    (tmp_path / ".streamlit").mkdir()
    sign_in = SECRETS.format(port=port, provider="http://127.0.0.1")
    secrets = file(f'WEAROUT_ALLOWED_USERS = "example.com"\n{sign_in}', ".streamlit/secrets.toml")
    with dashboard(cwd=tmp_path, env={"PYTHONPATH": str(ROOT)}, port=port) as address:
        secrets.write_text("")  # even before the first visit
        with visit(browser, f"{address}/power_cycling") as visitor:
            visitor.sees("has lost 'WEAROUT_ALLOWED_USERS'")
            locked_out(visitor, "This server is locked")


def test_half_a_set_up_locks_everyone_out(browser, port):
    with (
        dashboard(env={"WEAROUT_ALLOWED_USERS": "example.com"}, port=port) as address,
        visit(browser, f"{address}/power_cycling") as visitor,
    ):
        visitor.sees("Sign-in needs both")
        locked_out(visitor, "This server is locked")


@pytest.mark.parametrize(
    "secrets",
    [
        b'WEAROUT_ALLOWED_USERS = "example.com\n[auth]\nclient_id = "wearout"\n',
        b'[other]\nWEAROUT_SHARE_QUOTA_MB = "0"\n',
    ],
    ids=["a missing quote", "below a table"],
)
def test_secrets_that_cannot_be_read_lock_everyone_out(browser, port, file, tmp_path, secrets):
    (tmp_path / ".streamlit").mkdir()
    file(secrets, ".streamlit/secrets.toml")
    with (
        dashboard(cwd=tmp_path, env={"PYTHONPATH": str(ROOT)}, port=port) as address,
        visit(browser, f"{address}/power_cycling") as visitor,
    ):
        locked_out(visitor, "This server is locked")
