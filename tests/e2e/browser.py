"""A browser that is logged in to the demo and reaches nothing else."""

import json
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from playwright.sync_api import Browser, Page, sync_playwright
from playwright.sync_api import TimeoutError as WaitedInVain

from demo.client import HOST, Client

BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome")
# Icons of other integrations, and the sample pictures in the card picker.
OUT_OF_REACH = re.compile("/api/brands/(?!integration/appliance_planner)|/stub_config/")
OFFLINE_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-proxy-server",
    f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {HOST}",
]


@dataclass
class Tab:
    """A page, and the errors that its console has shown."""

    page: Page
    errors: list[str] = field(default_factory=list)

    def __post_init__(self):
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("console", self._note)

    def _note(self, message):
        source = message.location["url"]
        if message.type == "error" and not OUT_OF_REACH.search(source):
            self.errors.append(f"{message.text} ({source})")


def find_chromium() -> str | None:
    installed = filter(None, map(shutil.which, BROWSER_NAMES))
    return os.environ.get("CHROMIUM") or next(installed, None)


@contextmanager
def open_browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=find_chromium(), args=OFFLINE_FLAGS
        )


@contextmanager
def open_tab(browser: Browser, api: Client, *, log_in=True, **options) -> Iterator[Tab]:
    """Open a blank tab whose paths lead to the demo. Options go to its context."""
    defaults = {
        "base_url": api.url,
        "viewport": {"width": 1700, "height": 1300},
        "locale": "en-GB",
        "timezone_id": "Europe/Madrid",
        # Home Assistant's service worker reloads the page once it is installed.
        "service_workers": "block",
    }
    tokens = {"hassUrl": api.url, "access_token": api.token, "expires": 2**52}
    with browser.new_context(**defaults | options) as context:
        if log_in:
            context.add_init_script(
                f"localStorage.hassTokens = JSON.stringify({json.dumps(tokens)})"
            )
        tab = Tab(context.new_page())
        try:
            yield tab
        except WaitedInVain as error:
            shown = tab.page.locator("body").aria_snapshot()
            error.add_note(f"Console: {tab.errors}\n{tab.page.url} shows:\n{shown}")
            raise
