"""The web page's lesson, through its controls."""

import pytest
from playwright.sync_api import expect


def open_lesson(page, code=None):
    page.click("#to-lesson")
    if code:
        page.locator("#lesson-offers").get_by_role("button", name=code).click()
        expect(page.locator("#lesson h2")).to_contain_text(code)


def test_the_encoder_steps_with_its_drawing_and_its_tables(page):
    open_lesson(page)
    encoder = page.locator("#lesson-encoder")
    page.press("#encoder-step", "Space")
    expect(encoder.locator("text.entering")).to_have_text("in 1")
    expect(encoder.locator("text.gate")).to_have_text("gate on")
    expect(encoder.locator("polyline.tap.active")).to_have_count(2)
    encoder.locator(".clocks tbody tr").nth(4).click()
    expect(encoder.locator(".caption")).to_contain_text("holds the parity, 001")
    expect(encoder.locator(".division .now .remainder .digit")).to_have_text(list("001"))
    page.click("#encoder-play")
    expect(encoder.locator(".progress .symbol")).to_have_text(list("1101001"))
    expect(encoder.locator("text.gate")).to_have_text("gate off")
    page.click("#encoder-reset")
    expect(encoder.locator(".counter")).to_have_text("Clock 0 of 7")


def test_a_second_error_makes_hamming_correct_the_wrong_bit(page):
    open_lesson(page)
    expect(page.locator("#lesson-verdict")).to_have_text("The decoder corrects the 1 wrong bit.")
    page.locator("#lesson-decoder .clocks tr", has_text="corrected").click()
    expect(page.locator(".patterns .marked b")).to_have_text("101")
    page.press("#lesson-received-0", "Enter")
    expect(page.locator("#lesson-verdict")).to_contain_text("miscorrection")
    expect(page.locator("#lesson-received-0")).to_be_focused()
    expect(page.locator("#lesson-result .word .miscorrected")).to_have_count(1)


def test_secded_keeps_its_added_bit_and_flags_two_errors(page):
    open_lesson(page, "(8, 4) SECDED")
    page.click("#lesson-received-7")
    expect(page.locator("#lesson-verdict")).to_contain_text("always flags 2 wrong bits")
    expect(page.locator("#lesson .miscorrected")).to_have_count(0)


def test_reed_solomon_finds_the_places_and_the_values_of_its_errors(page):
    open_lesson(page, "RS(15, 11)")
    page.select_option("#lesson-error-0", "9")
    values = page.locator("#lesson .panel", has_text="Forney").locator("b")
    expect(values).to_have_text(["9", "5"])


@pytest.mark.parametrize("width", [360, 1280])
def test_golays_register_fits_the_screen(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    open_lesson(page, "(23, 12) Golay")
    box = page.locator("#lesson-encoder .register").bounding_box()
    assert 0 <= box["x"] <= width - box["width"]
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_a_large_code_is_offered_a_small_one_of_its_family(page):
    page.click("#job-code")
    page.select_option("#start", "dvb-rs")
    open_lesson(page)
    expect(page.locator("#lesson-obstacle")).to_contain_text("too large")
    page.click("#lesson-offers .primary")
    expect(page.locator("#lesson h2")).to_have_text("The RS(15, 11) code")
