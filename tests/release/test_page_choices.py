"""What is chosen by clicking equals the plain command, in Chromium and in Firefox."""

import re

import pytest
from browsers import Chromium, firefox
from cores import cyclogen, texts

# The job, the entry in its list, and the plain command.
FAMILIES = [
    ("code", "rs", "--code rs --n 255 --k 239"),
    ("code", "bch", "--code bch --n 63 --t 3"),
    ("code", "hamming", "--code hamming --m 3"),
    ("code", "secded", "--code secded --k 64"),
    ("code", "hsiao", "--code hsiao --k 64"),
    ("code", "dected", "--code dected --k 64"),
    ("code", "max-length", "--code max-length --m 4"),
    ("code", "repetition", "--code repetition --n 3"),
    ("code", "golay", "--code golay"),
    ("code", "fire", "--code fire --burst 4"),
    ("code", "convolutional", "--code convolutional --poly 171,133"),
    ("crc", "crc", "--code crc --crc-width 16 --poly 0x1021"),
]
STANDARDS = [
    ("link", name, f"link --standard {name}")
    for name in ("ccsds-tm", "dvb", "baser", "ccsds-tc", "25gbase-r")
]
OTHERS = [
    ("crc", "CRC-16/MODBUS", "--code CRC-16/MODBUS"),
    ("code", "dvb-rs", "--code dvb-rs"),
    ("code", "conv-ccsds", "--code conv-ccsds"),
    ("link", "DVB-S", "link --standard dvb --inner conv-dvb"),
    ("memory", "RAM", "ram --code secded --k 32 --words 1024"),
    ("memory", "FIFO", "fifo --code secded --k 32 --words 1024"),
    ("scrambler", "prbs31", "scrambler --sequence prbs31"),
    ("firmware", "rs", "c --code rs --n 255 --k 239"),
    ("firmware", "CRC-16/MODBUS", "c --code CRC-16/MODBUS"),
    ("other", "Convolutional interleaver", "interleaver --branches 12 --depth 17"),
    ("other", "Field arithmetic", "gf --m 8"),
]


def listed(heading):
    section = cyclogen("list").split(f"{heading}\n")[1].split("\n\n")[0]
    return re.findall(r"^  (\S+)", section, re.MULTILINE)


@pytest.fixture(scope="session")
def running_firefox(tmp_path_factory):
    with firefox(tmp_path_factory.mktemp("firefox")) as browser:
        yield browser


@pytest.fixture(params=["chromium", "firefox"])
def user(request, address):
    if request.param == "chromium":
        return Chromium(request.getfixturevalue("page"))
    browser = request.getfixturevalue("running_firefox")
    browser.driver.navigate("about:blank")
    browser.driver.navigate(address.as_uri())
    browser.wait("#download:enabled")
    return browser


def pick(user, job, name):
    user.click(f"#job-{job}")
    user.wait(f"#job-{job}[aria-pressed=true]")
    user.select("#start", name)


def check(user, call, tmp_path):
    cyclogen(f"{call} -o", tmp_path / "expected")
    assert texts(user.download(tmp_path / "zip")) == texts(tmp_path / "expected")


def test_these_tests_have_every_family_and_standard():
    assert {case[1] for case in FAMILIES} == set(listed("Families"))
    assert [case[1] for case in STANDARDS] == listed("Whole links, for --standard")


@pytest.mark.parametrize(("job", "name", "call"), [*FAMILIES, *STANDARDS, *OTHERS])
def test_a_picked_core_is_that_of_the_plain_command(user, tmp_path, job, name, call):
    pick(user, job, name)
    check(user, call, tmp_path)


def test_every_preset_and_sequence_is_picked_with_no_value_of_the_pages_own(page):
    missing = set(listed("Presets") + listed("Sequences, for --sequence"))
    for job, start in [("crc", "code"), ("code", "code"), ("scrambler", "kind=scrambler&sequence")]:
        page.click(f"#job-{job}")
        page.wait_for_selector(f"#job-{job}[aria-pressed=true]")
        names = page.locator("#start option").evaluate_all("all => all.map(one => one.value)")
        for name in sorted(missing & set(names)):
            page.select_option("#start", name)
            assert page.url.endswith(f"#{start}={name.replace('/', '%2F')}")
        missing -= set(names)
    assert missing == set()


def test_typed_values_and_a_search_give_the_commands_core(user, tmp_path):
    user.type("#flag-data-width", "64")
    user.type("#flag-name", "fcs")
    user.select("#flag-target", "xilinx")
    user.type("#search", "crc32")
    user.click("#found-0")
    check(user, "--code CRC-32 --data-width 64 --target xilinx --name fcs", tmp_path)


def test_a_core_leads_to_the_same_code_in_c(user, tmp_path):
    pick(user, "code", "dvb-rs")
    user.type("#flag-data-width", "16")
    check(user, "--code dvb-rs --data-width 16", tmp_path / "hardware")
    user.click("#translate")
    user.wait("#job-firmware[aria-pressed=true]")
    user.select("#flag-optimize", "speed")
    check(user, "c --code dvb-rs --optimize speed", tmp_path / "c")


def test_the_tabs_and_the_lesson_open(user):
    user.click("#tab-verilog")
    assert user.wait("#text .hljs-keyword")
    user.click("#tab-timing")
    user.wait("#timing img")
    user.click("#to-lesson")
    user.wait("#lesson svg")
