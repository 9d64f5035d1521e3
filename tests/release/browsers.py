"""Chromium and Firefox behind the few actions that the tests use in both.

Playwright cannot drive Debian's Firefox, so Mozilla's Marionette does that.
"""

import json
import subprocess
import time
import zipfile
from contextlib import contextmanager

from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette

SECONDS = 180


def unpacked(archive, folder):
    """The one folder in a zip."""
    zipfile.ZipFile(archive).extractall(folder)
    (core,) = folder.iterdir()
    return core


class Chromium:
    def __init__(self, page):
        self.page = page

    def click(self, selector):
        self.page.click(selector, timeout=1000 * SECONDS)

    def select(self, selector, value):
        self.page.select_option(selector, value)

    def type(self, selector, text):
        self.page.fill(selector, text)

    def wait(self, selector):
        """The text of an element, once there is one."""
        return self.page.locator(selector).first.text_content(timeout=1000 * SECONDS)

    def download(self, folder):
        with self.page.expect_download(timeout=1000 * SECONDS) as download:
            self.click("#download")
        return unpacked(download.value.path(), folder)


class Firefox:
    def __init__(self, driver, downloads):
        self.driver, self.downloads = driver, downloads

    def until(self, found):
        return Wait(self.driver, timeout=SECONDS).until(lambda _: found())

    def find(self, selector):
        return self.until(lambda: self.driver.find_elements(By.CSS_SELECTOR, selector))[0]

    def click(self, selector):
        self.find(f"{selector}:not(:disabled)").click()

    def select(self, selector, value):
        self.click(f'{selector} option[value="{value}"]')

    def type(self, selector, text):
        field = self.find(selector)
        field.clear()
        field.send_keys(text)

    def wait(self, selector):
        return self.find(selector).get_property("textContent")

    def download(self, folder):
        self.click("#download")
        # Firefox makes an empty file first.
        (archive,) = self.until(
            lambda: list(filter(zipfile.is_zipfile, self.downloads.glob("*.zip")))
        )
        core = unpacked(archive, folder)
        archive.unlink()
        return core


@contextmanager
def firefox(profile):
    settings = {
        "marionette.port": 0,
        "browser.download.folderList": 2,
        "browser.download.dir": str(profile / "downloads"),
        "browser.download.alwaysOpenPanel": False,
    }
    lines = (f'user_pref("{name}", {json.dumps(value)});\n' for name, value in settings.items())
    (profile / "user.js").write_text("".join(lines))
    command = ["firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", profile]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            port, deadline = profile / "MarionetteActivePort", time.monotonic() + SECONDS
            while not (port.exists() and port.read_text()):
                assert process.poll() is None, "Firefox has stopped"
                assert time.monotonic() < deadline, "Firefox does not answer"
                time.sleep(0.1)
            driver = Marionette(port=int(port.read_text()))
            driver.start_session()
            yield Firefox(driver, profile / "downloads")
            driver.delete_session()
        finally:
            process.terminate()
