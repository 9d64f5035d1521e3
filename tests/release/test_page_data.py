"""The page's tab "Your data", through its controls."""

from playwright.sync_api import expect

MODBUS = [
    "01 03 00 00 00 0a c5 cd",
    "11 03 00 6b 00 03 76 87",
    "11 01 00 13 00 25 0e 84",
    "11 05 00 ac ff 00 4e 8b",
    "11 04 02 00 0a f8 f4",
    "11 03 06 ae 41 56 52 43 40 49 ad",
]


def open_tab(page, crc=None):
    if crc:
        page.click("#job-crc")
        page.select_option("#start", crc)
        expect(page.locator("#command")).to_contain_text(crc)
    page.click("#tab-data")


def test_a_crc_reads_hex_text_and_dumps_and_says_which(page):
    open_tab(page, "CRC-32/ISO-HDLC")
    expect(page.locator("#data-encode")).to_have_text("Compute the CRC")
    for text, reading in [
        ("0x313233343536373839", "1 frame of 9 bytes, in hex"),
        ("123456789", "1 frame of 9 bytes, as text"),
        ("00000000: 3132 3334 3536 3738 39                   123456789", "in hex"),
    ]:
        page.fill("#data-text", text)
        expect(page.locator("#data-status")).to_contain_text(reading)
        expect(page.locator("#data-table .value")).to_have_text(["0xcbf43926", "26 39 f4 cb"])
    page.fill("#data-text", "31 3g 33")
    expect(page.locator("#data-output .error")).to_contain_text('"3g" is not hex')
    expect(page.locator("#data-table")).to_have_count(0)


def test_each_frame_has_a_verdict(page):
    open_tab(page, "CRC-16/MODBUS")
    page.click("#data-decode")
    page.fill("#data-text", "\n".join([*MODBUS, "01 03 00 00 00 0b c5 cd"]))
    expect(page.locator("#data-table .verdict")).to_have_text(["good"] * 6 + ["bad"])


def test_the_example_is_encoded_and_its_result_decoded(page):
    open_tab(page)
    page.click("#data-example")
    expect(page.locator("#data-table .value")).to_have_text("1101001")
    page.click("#data-reverse")
    expect(page.locator("#data-table .verdict")).to_have_text("good")
    page.fill("#data-text", "1101101")
    expect(page.locator("#data-table .verdict")).to_have_text("corrected")
    expect(page.locator("#data-table .value")).to_have_text("1101")


def test_a_code_that_is_found_is_loaded_with_its_layout(page):
    open_tab(page)
    page.fill("#data-text", "\n".join(f"aa 55 {frame}" for frame in MODBUS))
    page.click("#data-identify")
    page.get_by_role("button", name="Load this code: CRC-16/MODBUS").click(timeout=60_000)
    expect(page.locator("#start")).to_have_value("CRC-16/MODBUS")
    expect(page.locator("#data-header")).to_have_value("aa55")
    expect(page.locator("#data-table .verdict")).to_have_text(["good"] * 6)
    # The layout came with that code, so it must not stay for another.
    page.select_option("#start", "CRC-8/SMBUS")
    expect(page.locator("#data-header")).to_have_value("")
