"""The web page's form and results, in Chromium."""

import gzip
import re
import shlex
from urllib.parse import urlencode

import pytest
from browsers import Chromium
from cases import KINDS
from cores import cyclogen, succeed, texts
from playwright.sync_api import expect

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
JOBS = ["crc", "code", "memory", "link", "scrambler", "polynomial", "other"]
TABS = ["summary", "verilog", "instance", "timing", "rates", "data"]
SLOW = "code=dvb-s2-normal-1/2&data-width=360&vectors=2000"


def open_call(page, call):
    """Opens the address of a call."""
    kind, *flags = f" {call}".split(" --")
    pairs = (flag.partition(" ") for flag in flags)
    address = urlencode({"kind": kind.strip(), **{key: value for key, _, value in pairs}})
    page.goto(f"{page.url.split('#')[0]}#{address}")
    page.reload()


def start(page, job, name=None):
    page.click(f"#job-{job}")
    expect(page.locator(f"#job-{job}")).to_have_attribute("aria-pressed", "true")
    if name:
        page.select_option("#start", name)


def expect_core(page, call):
    expect(page.locator("#command")).to_have_text(f"cyclogen {call}")
    expect(page.locator("#download")).to_be_enabled()


@pytest.mark.parametrize("call", CORES)
def test_an_address_gives_the_commands_files_and_shows_that_command(page, tmp_path, call):
    open_call(page, call)
    core = Chromium(page).download(tmp_path / "zip")
    cyclogen(f"{call} -o", tmp_path / "expected")
    assert texts(core) == texts(tmp_path / "expected")
    shown = shlex.split(page.inner_text("#command"))
    cyclogen(shlex.join(shown[1:]), "-o", tmp_path / "shown")
    assert texts(core) == texts(tmp_path / "shown")


@pytest.mark.slow
@pytest.mark.parametrize("call", KINDS)
def test_every_kind_of_core_is_the_commands(page, tmp_path, call):
    open_call(page, call)
    cyclogen(f"{call} -o", tmp_path / "expected")
    assert texts(Chromium(page).download(tmp_path / "zip")) == texts(tmp_path / "expected")


def test_an_address_with_only_a_kind_gives_that_kinds_first_example(page):
    open_call(page, "link")
    expect(page.locator("#title")).to_have_text("link_40_32x3")


def test_it_is_small_and_opens_on_the_hamming_code(page, address):
    assert len(gzip.compress(address.read_bytes())) < 2_500_000
    expect_core(page, "--poly 13 --n 7")
    expect(page.locator("#facts")).to_contain_text("x^3 + x + 1")
    assert page.locator("#circuits img").first.evaluate("image => image.naturalWidth") > 100


@pytest.mark.parametrize(
    ("query", "call"),
    [
        ("CRC-32", "--code CRC-32/ISO-HDLC"),
        ("crc32c", "--code CRC-32/ISCSI"),
        ("modbus", "--code CRC-16/MODBUS"),
        ("reed", "--code rs --n 255 --k 239"),
        ("RS(200, 180)", "--code rs --n 255 --k 239"),
        ("pocsag", "--code pocsag"),
    ],
)
def test_the_search_box_finds_a_code_by_any_name(page, query, call):
    page.fill("#search", query)
    page.press("#search", "Enter")
    expect_core(page, call)


def test_only_the_fields_that_apply_are_shown_and_all_of_those(page):
    start(page, "crc")
    expect_core(page, "--code CRC-32/ISO-HDLC")
    fields = page.locator("aside .field:not([hidden]) [id^=flag-]:is(input, select)")
    keys = {key.removeprefix("flag-") for key in fields.evaluate_all("f => f.map(one => one.id)")}
    helped = re.findall(r"^ +(?:-\w, )?--([a-z-]+)", cyclogen("--code CRC-32 --help"), re.MULTILINE)
    assert set(helped) - keys <= {
        "code",
        "out",
        "sim",
        "simulator",
        "json",
        "quiet",
        "help",
        "version",
    }
    assert keys <= set(helped)
    expect(page.locator("#flag-pipeline")).to_be_hidden()


def test_width_target_and_name_survive_a_change_of_code(page):
    page.fill("#flag-data-width", "16")
    page.select_option("#flag-target", "ecp5")
    page.fill("#flag-name", "mine")
    start(page, "memory")
    expect(page.locator("#flag-data-width")).to_be_disabled()
    start(page, "code", "dvb-rs")
    expect_core(page, "--code dvb-rs --data-width 16 --target ecp5 --name mine")


def test_an_example_value_gives_way_to_the_users(page):
    start(page, "code", "bch")
    expect(page.locator("#flag-n")).to_have_value("63")
    page.fill("#flag-k", "256")
    expect_core(page, "--code bch --k 256 --t 3")
    expect(page.locator("#flag-n")).to_have_value("")
    page.select_option("#start", "rs")
    expect(page.locator("#flag-k")).to_have_value("239")
    page.fill("#flag-n", "204")
    expect(page.locator("#title")).to_have_text("rs_204_188")
    start(page, "link")
    page.select_option("#code", "golay")
    page.fill("#flag-crc", "none")
    expect_core(page, "link --code golay --crc none")


def test_a_standard_that_the_user_has_changed_gets_a_warning(page):
    start(page, "link", "ccsds-tm")
    expect(page.locator("#flag-crc")).to_have_value("")
    page.fill("#flag-crc", "CRC-32")
    expect(page.locator("#warnings")).to_contain_text("not CCSDS telemetry")


def test_back_undoes_a_choice_and_a_whole_typed_value(page):
    start(page, "code", "golay")
    expect_core(page, "--code golay")
    page.locator("#flag-name").press_sequentially("fec")
    expect_core(page, "--code golay --name fec")
    page.go_back()
    expect_core(page, "--code golay")
    expect(page.locator("#flag-name")).to_have_value("")
    page.go_back()
    page.go_back()
    expect_core(page, "--poly 13 --n 7")
    page.go_forward()
    page.reload()
    expect_core(page, "--code rs --n 255 --k 239")


def test_an_error_stands_at_its_field_and_a_button_mends_it(page):
    start(page, "code")
    page.fill("#flag-data-width", "12")
    error = page.locator(".field:has(#flag-data-width) .error")
    expect(error).to_contain_text("“Data width” 12")
    expect(page.locator("#download")).to_be_disabled()
    page.fill("#flag-name", "other")
    expect(page.locator("#status")).to_contain_text("error")
    error.get_by_role("button", name="Set Data width to 16").click()
    expect_core(page, "--code rs --n 255 --k 239 --data-width 16 --name other")
    expect(page.locator(".error")).to_have_count(0)


def test_long_work_clears_a_stale_error_and_can_be_cancelled(page):
    page.fill("#flag-n", "8")
    expect(page.locator("#error")).to_be_visible()
    page.evaluate(f"location.hash = '{SLOW}'")
    expect(page.locator("#action")).to_have_text("Cancel")
    expect(page.locator("#error")).to_have_count(0)
    page.click("#action")
    expect(page.locator("#status")).to_have_text("Cancelled.")
    expect(page.locator("#download")).to_be_disabled()
    page.click("#action")
    page.select_option("#start", "golay")
    page.fill("#flag-data-width", "")
    expect_core(page, "--code golay")


def test_the_instantiation_compiles_and_each_copy_button_copies(page, tmp_path):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])

    def copied(label):
        button = page.get_by_role("button", name=label).element_handle()
        button.click()
        page.wait_for_function("button => button.textContent == 'Copied'", arg=button)
        return page.evaluate("navigator.clipboard.readText()")

    core = Chromium(page).download(tmp_path / "zip")
    assert copied("Copy command") == "cyclogen --poly 13 --n 7"
    assert copied("Copy address").endswith("#poly=13&n=7")
    page.click("#tab-verilog")
    assert copied("Copy file") == (core / "rtl/cyclic_7_4_encoder.v").read_text()
    page.click("#tab-instance")
    page.select_option("#module", "decoder")
    (core / "top.v").write_text(f"module top (input clk, rst);\n{copied('Copy inst')}endmodule\n")
    succeed(["iverilog", "-y", "rtl", "top.v"], core)


@pytest.mark.parametrize("job", JOBS)
def test_no_text_names_a_flag_and_a_phone_need_not_scroll_sideways(page, job):
    page.set_viewport_size({"width": 360, "height": 740})
    start(page, job)
    expect(page.locator("#download")).to_be_enabled()
    expect(page.locator("#download")).to_be_in_viewport(ratio=1)
    for tab in TABS:
        page.click(f"#tab-{tab}")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, tab
    shown = page.locator("aside, #warnings, #summary, #ports, #timing, #rates").all_text_contents()
    assert re.findall(r".{,30}(?:--[a-z]|cyclogen [a-z]).{,30}", " ".join(shown)) == []


def test_the_colours_follow_the_systems_dark_mode(page):
    background = "getComputedStyle(document.documentElement).backgroundColor"
    assert page.evaluate(background) == "rgb(255, 255, 255)"
    page.emulate_media(color_scheme="dark")
    assert page.evaluate(background) == "rgb(20, 20, 20)"


def test_users_text_stays_text(page):
    markup = '"><img src=x onerror=alert(1)><b id="planted">'
    for key in ("poly", "name", "target", "kind", markup):
        page.goto(f"{page.url.split('#')[0]}#{urlencode({'poly': 13, 'n': 7, key: markup})}")
        shown = page.locator("#notice" if key in ("kind", markup) else "#error")
        expect(shown).to_contain_text("kind" if key == "kind" else "<img src=x")
        assert page.locator("#planted").count() == 0
