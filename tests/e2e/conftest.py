import os

import pytest
from playwright.sync_api import expect

from .browser import find_chromium, open_browser, open_tab
from .demo_process import Demo

expect.set_options(timeout=30_000)


@pytest.fixture
def new_demo(tmp_path):
    """A demo of this test's own, not yet started."""
    with Demo(tmp_path) as demo:
        yield demo


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """A ready demo that a module's tests share."""
    with Demo(tmp_path_factory.mktemp("demo")) as demo:
        demo.start()
        yield demo


@pytest.fixture(scope="module")
def browser():
    if not find_chromium():
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("No chromium on PATH: install it, or set CHROMIUM to its path")
    with open_browser() as browser:
        yield browser


@pytest.fixture
def page(browser, demo):
    """A logged-in page. An error in its console fails the test."""
    with open_tab(browser, demo.api) as tab:
        yield tab.page
    assert tab.errors == []
