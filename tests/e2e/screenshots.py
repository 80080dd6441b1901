"""Takes the docs' screenshots in a new demo, and draws the brand icons."""

import argparse
import itertools
import re
import tempfile
from pathlib import Path

from playwright.sync_api import expect

from demo.folder import CHECKOUT
from demo.household import STORES

from . import scenes
from .browser import open_browser, open_tab
from .demo_process import Demo

WIDTHS = {"phone": 360, "desktop": 1400}
NAMES = dict(
    zip(scenes.CARDS, ("plan", "appliance", "tradeoff", "habits"), strict=True)
)


def settle(page):
    page.locator(f"{scenes.TRADEOFF} .chart").wait_for(timeout=60_000)
    # Icons are fetched one by one, and nothing says when they have all come.
    page.wait_for_timeout(1000)


def take_docs(browser, api):
    api.call(f"{scenes.DOMAIN}.request_run", entity_id="sensor.dishwasher_status")
    with open_tab(browser, api, device_scale_factor=1.5) as tab:
        tab.page.goto("/lovelace/plan")
        meter = tab.page.locator(scenes.APPLIANCE).get_by_role("meter").first
        # A new tank has no level until it has been seen full, for ten minutes.
        expect(meter).to_have_attribute(
            "aria-valuetext", re.compile("%"), timeout=900_000
        )
        settle(tab.page)
        tab.page.locator(f"{scenes.TRADEOFF} input").press("End")
        tab.page.locator(f"{scenes.TRADEOFF} input").blur()
        for card, name in NAMES.items():
            path = CHECKOUT / f"docs/images/card-{name}.png"
            tab.page.locator(card).first.screenshot(path=path)
        for name, form in STORES.items():
            card = tab.page.locator(scenes.APPLIANCE, has_text=form["name"])
            card.screenshot(path=CHECKOUT / f"docs/images/card-{name}.png")


def draw_icons(browser):
    brand = CHECKOUT / "custom_components" / scenes.DOMAIN / "brand"
    for name, size in (("icon.png", 256), ("icon@2x.png", 512)):
        with browser.new_page(viewport={"width": size, "height": size}) as page:
            page.goto((CHECKOUT / "frontend/icon.svg").as_uri())
            page.screenshot(path=brand / name, omit_background=True)


def take_hard_cases(browser, api, folder):
    for scene in (scenes.lonely_home, scenes.crowded_home):
        address = scenes.show(api, "review", *scene(api))
        for size, theme in itertools.product(WIDTHS, ("light", "dark")):
            viewport = {"width": WIDTHS[size], "height": 4000}
            with open_tab(browser, api, viewport=viewport, color_scheme=theme) as tab:
                tab.page.goto(address)
                tab.page.locator(f"{scenes.PLAN} button.label").first.click()
                settle(tab.page)
                path = folder / f"{scene.__name__}-{size}-{theme}.png"
                tab.page.locator("hui-grid-section").screenshot(path=path)


def main():
    parser = argparse.ArgumentParser(prog="scripts/screenshots", description=__doc__)
    parser.add_argument(
        "--review",
        type=Path,
        metavar="DIR",
        help="instead, save the hard cases here: small and large homes, sizes, themes",
    )
    folder = parser.parse_args().review
    with tempfile.TemporaryDirectory() as scratch, Demo(Path(scratch)) as demo:
        demo.start()
        with open_browser() as browser:
            if folder:
                take_hard_cases(browser, demo.api, folder)
            else:
                take_docs(browser, demo.api)
                draw_icons(browser)


if __name__ == "__main__":
    main()
