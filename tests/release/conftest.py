"""What `scripts/release` has put into dist/ is tested here, far from the checkout."""

import shutil

import pytest
from cores import ROOT
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def icarus(tmp_path_factory):
    """A folder for a PATH that has Icarus Verilog, and nothing else."""
    folder = tmp_path_factory.mktemp("icarus")
    for tool in ("iverilog", "vvp"):
        (folder / tool).symlink_to(shutil.which(tool))
    return folder


@pytest.fixture(scope="session")
def address(tmp_path_factory):
    return shutil.copy(ROOT / "dist/page/index.html", tmp_path_factory.mktemp("site") / "a.html")


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture
def page(browser, address):
    """The page as it opens. It must raise no error, and ask for nothing but itself."""
    page, complaints, requests = browser.new_page(), [], []
    page.on("pageerror", complaints.append)
    page.on("dialog", complaints.append)
    page.on("console", lambda message: complaints.append(message.text))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address.as_uri())
    expect(page.locator("#download")).to_be_enabled()
    yield page
    page.context.close()
    assert complaints == []
    assert [
        url for url in requests if not url.startswith(("data:", "blob:", address.as_uri()))
    ] == []
