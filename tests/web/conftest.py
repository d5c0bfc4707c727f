from contextlib import closing

import pytest

from browser import Page, start_chromium


@pytest.fixture(scope="session")
def chromium():
    driver = start_chromium()
    yield driver
    driver.quit()


@pytest.fixture
def page(chromium, start):
    """It depends on `start` so that it closes before the daemons do."""
    with closing(Page(chromium)) as opened:
        yield opened


@pytest.fixture
def visit(page, start):
    """Start a daemon, and open its page."""
    def start_and_open(*sections):
        daemon = start("".join(sections))
        page.open(daemon.url)
        return daemon

    return start_and_open
