"""Convolutional codes on the web page: the lesson, the form and the tab "Your data"."""

import pytest
from cores import cyclogen
from playwright.sync_api import expect

SMALL = "--code convolutional --poly 7,5"


def open_lesson(page, poly="7,5"):
    page.goto(f"{page.url.split('#')[0]}#code=convolutional&poly={poly}")
    page.reload()
    expect(page.locator("#download")).to_be_enabled()
    page.click("#to-lesson")
    expect(page.locator("#lesson h2")).to_contain_text(poly.replace(",", ", "))


def turn_on(page, name):
    button = page.locator("#lesson-variants").get_by_role("button", name=name)
    button.click()
    expect(button).to_have_attribute("aria-pressed", "true")


def test_the_encoder_sends_the_commands_bits(page):
    open_lesson(page)
    encoder = page.locator("#lesson-encoder")
    page.press("#lesson-message-1", "Enter")
    expect(page.locator("#lesson-message-1")).to_have_text("1")
    encoder.locator(".clocks tbody tr").nth(1).click()
    expect(encoder.locator("text.cell")).to_have_text(list("110"))
    expect(encoder.locator("text.leaving")).to_have_text(["out 0", "out 1"])
    expect(encoder.locator(".caption")).to_contain_text("Generator 5 gives 1 ⊕ 0 = 1.")
    page.fill("#encoder-clock", "8")
    sent = cyclogen(f"encode {SMALL} 11110010").strip()
    expect(encoder.locator(".progress .symbol")).to_have_text(list(sent))


def test_the_trellis_shows_labels_metrics_survivors_and_ties(page):
    open_lesson(page)
    decoder = page.locator("#lesson-decoder")
    page.fill("#decoder-clock", "2")
    page.click("#decoder-step")
    expect(decoder.locator("text.now")).to_have_text(list("1312"))
    expect(decoder.locator("text.label.survivor")).to_have_text(["11", "10", "00", "10"])
    expect(decoder.locator(".frame polyline.dropped")).to_have_count(4)
    expect(decoder.locator(".choices .kept").first).to_contain_text("0 + 1 = 1")
    expect(decoder.locator(".frame .tie")).to_have_count(0)
    page.fill("#decoder-clock", "5")
    expect(decoder.locator(".caption")).to_contain_text("The two paths tie")
    expect(decoder.locator(".frame .tie")).not_to_have_count(0)


def test_the_traceback_reads_the_message_from_its_end(page):
    open_lesson(page)
    expect(page.locator("#lesson-verdict")).to_have_text("The decoder corrects the 1 wrong bit.")
    bits = page.locator("#lesson-traceback text.result")
    page.fill("#traceback-clock", "2")
    expect(bits).to_have_text(list("10"))
    page.fill("#traceback-clock", "8")
    expect(bits).to_have_text(list("10110010"))
    page.click("#lesson-received-14")
    page.click("#lesson-received-15")
    expect(bits).to_have_text(list("10110011"))
    expect(page.locator("#lesson-verdict")).to_contain_text("1 wrong message bit without a flag")
    expect(page.locator("#lesson-result .miscorrected")).to_have_count(1)
    turn_on(page, "tail")
    page.click("#lesson-received-14")
    page.click("#lesson-received-15")
    expect(page.locator("#lesson-verdict")).to_have_text("The decoder corrects the 3 wrong bits.")


def test_the_switches_change_the_code_in_the_lesson_and_in_the_form(page):
    open_lesson(page)
    for name in ["tail", "Puncturing", "inverted", "Soft"]:
        turn_on(page, name)
    expect(page.locator("#lesson-encoder text.inverter")).to_have_count(1)
    expect(page.locator("#lesson-channel select")).to_have_count(15)
    page.click("#lesson-clear")
    expect(page.locator("#lesson-verdict")).to_contain_text("No bit is wrong")
    page.select_option("#lesson-received-0", "+1")
    expect(page.locator("#lesson-received-0.wrong")).to_have_value("+1")
    expect(page.locator("#lesson-verdict")).to_contain_text("corrects the 1 wrong bit")
    page.click("#to-generator")
    for flag in ["--framed", "--pattern", "--invert 2", "--soft 3"]:
        expect(page.locator("#command")).to_contain_text(flag)


@pytest.mark.parametrize("width", [360, 1280])
def test_the_largest_trellis_keeps_its_latest_step_on_the_screen(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    open_lesson(page, "23,35,27,31")
    turn_on(page, "tail")
    page.fill("#decoder-clock", "11")
    box = page.locator("#lesson-decoder .focus").bounding_box()
    assert 0 <= box["x"] <= width - box["width"]
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_a_code_with_too_many_states_is_offered_a_small_one(page):
    page.fill("#flag-data-width", "8")
    page.fill("#search", "viterbi")
    page.press("#search", "Enter")
    expect(page.locator("#command")).to_have_text("cyclogen --code convolutional --poly 171,133")
    expect(page.locator("#flag-data-width")).to_be_disabled()
    page.click("#to-lesson")
    expect(page.locator("#lesson-obstacle")).to_contain_text("has 64 states")
    page.click("#lesson-offers .primary")
    expect(page.locator("#lesson h2")).to_have_text("The 7, 5 convolutional code")


def test_a_links_inner_code_brings_its_fields_and_names_its_start(page):
    page.click("#job-link")
    page.select_option("#start", "dvb")
    expect(page.locator("#command")).to_contain_text("--standard dvb")
    expect(page.locator("#flag-rate")).to_be_hidden()
    page.fill("#flag-inner", "conv-dvb")
    expect(page.locator("#start")).to_have_value("DVB-S")
    page.select_option("#flag-rate", "3/4")
    expect(page.locator("#command")).to_contain_text("--inner conv-dvb --rate 3/4")


@pytest.mark.parametrize(
    ("job", "start"), [("code", "conv-ccsds"), ("link", "CCSDS concatenated"), ("link", "DVB-S")]
)
def test_soft_values_of_the_example_are_decoded(page, job, start):
    page.click(f"#job-{job}")
    page.select_option("#start", start)
    page.fill("#flag-soft", "4")
    expect(page.locator("#command")).to_contain_text("--soft 4")
    page.click("#tab-data")
    expect(page.locator("#data-about")).to_contain_text("Enter")
    page.click("#data-example")
    page.click("#data-reverse")
    expect(page.locator("#data-about")).to_contain_text("-7 for a sure 1")
    expect(page.locator("#data-table .verdict")).to_have_text("good")
