"""The web page in Chromium, against the command."""

import gzip
import re
import shlex
import shutil
import zipfile
import zlib
from urllib.parse import urlencode

import pytest
from cases import KINDS
from cores import PROGRAM, ROOT, cyclogen, run, texts
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
CORES = [
    "--poly 13 --n 7",
    "--code golay24 --data-width word --name golay --vectors 16",
    "--code bch --n 63 --t 3 --reset async-low",
    "--code rs --n 255 --k 239 --erasures --vectors 4",
    "--code CRC-32 --data-width 64 --target xilinx",
    "ram --code hsiao --k 32 --words 64 --scrub --vectors 4",
    "gf --m 8",
    "interleaver --rows 3 --cols 5",
    "scrambler --sequence prbs31 --data-width 32",
    "link --standard ccsds-tm --vectors 2",
]
expect.set_options(timeout=60_000)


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


def flags_of(call):
    """The subcommand, and each flag's value; that of a switch is empty."""
    kind, *flags = f" {call}".split(" --")
    return kind.strip(), dict((flag + " ").split(" ", 1) for flag in flags)


def type_call(page, call):
    """Sets the form as a user would."""
    kind, flags = flags_of(call)
    page.select_option("#kind", kind)
    for field in page.locator("#fields > .field input[type=text]").all():
        field.fill("")
    for flag, value in flags.items():
        field = page.locator(f"#flag-{flag}")
        if not field.is_visible():
            page.locator("#fields details", has=field).locator("summary").click()
        if not value:
            field.check()
        elif field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(value.strip())
        else:
            field.fill(value.strip())


def open_call(page, call):
    kind, flags = flags_of(call)
    pairs = {"kind": kind, **{flag: value.strip() for flag, value in flags.items()}}
    page.goto(f"{page.url.split('#')[0]}#{urlencode(pairs)}")
    page.reload()


def downloaded(page, folder):
    """Unpacks the zip, and returns the one folder in it."""
    with page.expect_download(timeout=120_000) as download:
        page.click("#download", timeout=120_000)
    zipfile.ZipFile(download.value.path()).extractall(folder)
    (core,) = folder.iterdir()
    return core


@pytest.mark.parametrize("call", CORES)
def test_a_typed_core_downloads_as_the_commands_files(page, tmp_path, call):
    type_call(page, call)
    core = downloaded(page, tmp_path / "zip")
    cyclogen(f"{call} -o", tmp_path / "expected")
    assert texts(core) == texts(tmp_path / "expected")
    shown = shlex.split(page.inner_text("#command"))
    cyclogen(shlex.join(shown[1:]), "-o", tmp_path / "shown")
    assert texts(core) == texts(tmp_path / "shown")
    assert "PASS" in cyclogen("sim", core)


@pytest.mark.slow
@pytest.mark.parametrize("call", KINDS)
def test_every_kind_of_core_is_the_commands(page, tmp_path, call):
    open_call(page, call)
    cyclogen(f"{call} -o", tmp_path / "expected")
    assert texts(downloaded(page, tmp_path / "zip")) == texts(tmp_path / "expected")


def test_it_is_small_and_opens_on_the_hamming_code(page, address):
    assert len(gzip.compress(address.read_bytes())) < 2_000_000
    expect(page.locator("#command")).to_have_text("cyclogen --poly 13 --n 7")
    expect(page.locator("#facts")).to_contain_text("x^3 + x + 1")
    expect(page.locator("#text")).to_contain_text("module cyclic_7_4_encoder")
    assert page.locator("#circuits img").first.evaluate("image => image.naturalWidth") > 100


def test_the_form_has_every_flag_of_the_command(page):
    documented = set(re.findall(r"^ +(?:-\w, )?--([a-z-]+)", cyclogen("--help"), re.MULTILINE))
    labels = {label[2:] for label in page.locator("#fields label").all_text_contents()}
    assert documented - labels <= {"out", "sim", "simulator", "json", "quiet", "help", "version"}


def test_an_error_is_the_commands_and_stands_at_its_field(page):
    page.fill("#flag-n", "8")
    advice = run([PROGRAM, "--poly", "13", "--n", "8"]).stderr.removeprefix("error: ")
    expect(page.locator(".field:has(#flag-n) .error")).to_have_text(advice)
    expect(page.locator("#download")).to_be_disabled()
    page.fill("#flag-n", "7")
    expect(page.locator("#download")).to_be_enabled()
    expect(page.locator(".error")).to_have_count(0)


def test_the_address_brings_the_choice_back(page):
    page.select_option("#start", "golay")
    page.get_by_text("Hardware", exact=True).click()
    page.fill("#flag-data-width", "4")
    expect(page.locator("#command")).to_contain_text("--code golay --data-width 4")
    page.reload()
    expect(page.locator("#command")).to_contain_text("--code golay --data-width 4")
    expect(page.locator("#flag-data-width")).to_have_value("4")


def test_users_text_stays_text(page):
    markup = '"><img src=x onerror=alert(1)><b id="planted">'
    for key in ("poly", "name", "target", "kind", markup):
        page.goto(f"{page.url.split('#')[0]}#{urlencode({'poly': 13, 'n': 7, key: markup})}")
        expect(page.locator("aside")).to_contain_text("kind" if key == "kind" else "<img src=x")
        assert page.locator("#planted").count() == 0
    page.fill("#data", markup)
    expect(page.locator("#report .error")).to_be_visible()
    assert page.locator("#planted").count() == 0


def test_the_lesson_steps_through_a_correction_from_the_keyboard(page):
    bits = page.locator("#received button")
    expect(bits).to_have_text(list("1101001"))
    bits.nth(2).press("Enter")
    expect(bits).to_have_text(list("1111001"))
    expect(bits.nth(2)).to_be_focused()
    expect(page.locator("#verdict")).to_have_text("The decoder corrects this.")
    for _ in range(4):
        page.get_by_role("button", name="Clock the encoder").press("Space")
    expect(page.locator("#encoder figcaption")).to_contain_text("It holds 001")
    page.get_by_role("slider", name="Clock of the syndrome").press("End")
    expect(page.locator("#syndrome code")).to_have_text("1101001")
    bits.nth(3).press("Enter")
    expect(page.locator("#verdict")).to_contain_text("goes wrong")


def test_pasted_data_is_encoded_decoded_and_identified(page):
    page.fill("#data", "1101")
    expect(page.locator("#report")).to_contain_text("1101001")
    page.select_option("#action", "decode")
    page.fill("#data", "1001001")
    expect(page.locator("#report pre")).to_have_text(cyclogen("decode --poly 13 --n 7 1001001"))
    page.select_option("#action", "identify")
    samples = [text + zlib.crc32(text).to_bytes(4, "little") for text in (b"one", b"and two")]
    page.fill("#data", "\n".join(sample.hex(" ") for sample in samples))
    expect(page.locator("#report")).to_contain_text("CRC-32/ISO-HDLC")


def test_long_work_gives_way_to_the_next_choice(page):
    page.evaluate("location.hash = 'code=dvb-s2-normal-1/2&data-width=360&vectors=2000'")
    expect(page.locator("#flag-vectors")).to_have_value("2000")
    expect(page.locator("#download")).to_be_disabled()
    page.select_option("#start", "golay")
    expect(page.locator("#command")).to_have_text("cyclogen --code golay")


@pytest.mark.parametrize("start", ["", "golay", "CRC-32/ISO-HDLC"])
def test_a_phone_need_not_scroll_sideways(page, start):
    page.set_viewport_size({"width": 360, "height": 740})
    page.select_option("#start", start)
    expect(page.locator("#download")).to_be_enabled()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
