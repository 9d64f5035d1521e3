"""Retakes the README's picture of the web page, from dist/page/index.html."""

import shutil

from cores import ROOT
from playwright.sync_api import sync_playwright

with sync_playwright() as playwright:
    browser = playwright.chromium.launch(
        executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
    )
    page = browser.new_page(viewport={"width": 1280, "height": 800})
    page.goto((ROOT / "dist/page/index.html").as_uri())
    page.wait_for_selector("#download:enabled")
    page.screenshot(path=ROOT / "docs/images/page.png")
