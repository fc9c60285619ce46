import pytest

from tests.server import dashboard


@pytest.fixture(scope="session")
def address(browser):
    """A server that the tests share. One that needs a fresh server starts its own."""
    with dashboard() as address:
        yield address
