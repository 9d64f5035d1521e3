"""The manual: its commands, its Verilog, its links and its pictures.

The blocks of a page are taken in order, in one empty folder:

- In a `console` block, each `$` line is run, and must print the lines that follow it.
- A `verilog` block is saved under its module's name, and compiled with the cores made so far.
- The lines of a `verilog excerpt` block must stand in one file of those cores, comments aside.
- A block with `file=NAME` after its language is saved under that name, and so is a project file.
- A block with `picorv32` after its language is left to test_example_system.py.
"""

import os
import re
from itertools import chain
from urllib.parse import unquote, urlsplit

import pytest
from cores import PROGRAM, ROOT, lint_with_icarus, silent, succeed
from figures import FOLDER, all_figures
from figures.waveform import Waveform
from markdown_it import MarkdownIt

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/**/*.md"))]
FIGURES = all_figures()
CORE_GUIDES = [
    *("binary-codes", "convolutional", "crc", "field-arithmetic", "fifo", "interleaver", "link"),
    *("memory", "real-lines", "reed-solomon", "scrambler", "soft-decisions", "telecommand"),
    "ethernet",
]
GUIDE_SECTIONS = ["Generate", "Ports", "Instantiate", "Waveform", "Common flags", "Limits"]
# `cargo run` would compile the program again, as it leaves out the tests' features.
CARGO_RUN = """#!/bin/sh
[ "$1 $2 $3 $4" = "run --release --locked --manifest-path" ] && [ -f "$5" ] && shift 6 &&
  exec cyclogen "$@"
"""


def name(page):
    return str(page.relative_to(ROOT))


def tokens(page):
    return MarkdownIt("commonmark").enable("table").parse(page.read_text())


def blocks(page):
    """The words after each block's opening fence, and the block's text."""
    return [(t.info.split() or [""], t.content) for t in tokens(page) if t.type == "fence"]


def headings(page, tag=None):
    parsed = tokens(page)
    return [
        "".join(child.content for child in parsed[at + 1].children)
        for at, token in enumerate(parsed)
        if token.type == "heading_open" and tag in (None, token.tag)
    ]


def anchors(page):
    """The anchors that GitHub and GitLab give to the headings."""
    return {re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings(page)}


def links(page):
    inline = chain.from_iterable(token.children or [] for token in tokens(page))
    found = (token.attrs.get("href") or token.attrs.get("src") for token in inline)
    return [urlsplit(unquote(link)) for link in found if link]


def broken_links(page):
    for link in (link for link in links(page) if not link.scheme):
        target = page.parent / link.path if link.path else page
        if not target.exists() or (link.fragment and link.fragment not in anchors(target)):
            yield link.geturl()


def run_commands(block, folder):
    """Returns the lines that the last command printed."""
    path = "PATH=" + os.pathsep.join([str(folder), str(PROGRAM.parent), os.environ["PATH"]])
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, *shown = example.replace("\\\n", "").splitlines()
        command = command.replace("scripts/quickstart", str(ROOT / "scripts/quickstart"))
        printed = succeed(["env", path, "sh", "-c", command], folder).splitlines()
        assert [line for line in shown if line not in [*printed, "..."]] == [], command
    return printed


def compile_module(block, folder):
    """Neither tool may warn, so a port that is missing or has the wrong width fails."""
    top = re.search(r"^module (\w+)", block, re.MULTILINE)[1]
    (folder / f"{top}.v").write_text(block)
    search = [word for path in [folder, *folder.glob("**/rtl")] for word in ("-y", path)]
    lint_with_icarus([*search, f"{top}.v"], folder)
    if not top.endswith("_tb"):
        strict = ["--lint-only", "-Wall", "-Wno-PINCONNECTEMPTY"]
        silent(["verilator", *strict, *search, f"{top}.v"], folder)


def find_excerpt(block, paths):
    def statements(text):
        return {line.partition("//")[0].strip() for line in text.splitlines()} - {"", "..."}

    files = [statements(path.read_text()) for path in paths]
    assert min((statements(block) - lines for lines in files), key=len) == set()


@pytest.mark.slow
@pytest.mark.parametrize(
    "page",
    [p for p in PAGES if any(words[0] in ("console", "verilog") for words, _ in blocks(p))],
    ids=name,
)
def test_a_pages_commands_and_verilog_work(tmp_path, page):
    (tmp_path / "cargo").write_text(CARGO_RUN)
    (tmp_path / "cargo").chmod(0o755)
    for words, block in blocks(page):
        match words:
            case ["console"]:
                run_commands(block, tmp_path)
            case [_, "picorv32"]:
                continue
            case ["verilog"]:
                compile_module(block, tmp_path)
            case ["verilog", "excerpt"]:
                find_excerpt(block, tmp_path.glob("**/rtl/*.v"))
            case ["toml"] if "[[core]]" in block:
                (tmp_path / "cyclogen.toml").write_text(block)
            case [_, option]:
                assert option.startswith("file=")
                (tmp_path / option.removeprefix("file=")).write_text(block)


@pytest.mark.slow
def test_the_calls_in_the_readmes_table_work(tmp_path):
    calls = re.findall(r"\| `cyclogen (.*)` \|", PAGES[0].read_text())
    # The guide to the inner code has a call too, but it builds on the guide to links.
    assert len(calls) == len(CORE_GUIDES) + 1
    for call in calls:
        succeed([PROGRAM, *call.split()], tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_every_link_leads_somewhere(page):
    assert list(broken_links(page)) == []


def test_a_missing_file_or_heading_is_a_broken_link(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# The `--k` flag\n[a](#the---k-flag) [b](#other) ![c](c.svg) [d](page.md)\n")
    assert list(broken_links(page)) == ["#other", "c.svg"]


def test_the_readme_lists_every_page_and_some_page_shows_every_picture():
    def targets(page):
        return {(page.parent / link.path).resolve() for link in links(page)}

    assert set(PAGES[1:]) - targets(PAGES[0]) == set()
    assert set(FOLDER.iterdir()) - set().union(*map(targets, PAGES)) == set()


@pytest.mark.parametrize("guide", CORE_GUIDES)
def test_the_guides_to_the_cores_have_one_shape(guide):
    page = ROOT / f"docs/guides/{guide}.md"
    assert [text for text in headings(page, "h2") if text in GUIDE_SECTIONS] == GUIDE_SECTIONS
    assert ["verilog"] in [words for words, _ in blocks(page)]
    shown = [FIGURES.get(link.path.rpartition("/")[2]) for link in links(page)]
    assert {"Diagram", "Waveform"} <= {type(figure).__name__ for figure in shown}


@pytest.mark.parametrize("file", [f for f in FIGURES if isinstance(FIGURES[f], Waveform)])
def test_each_mark_in_a_waveform_has_its_note(file):
    manual = "\n".join(page.read_text() for page in PAGES)
    notes = re.search(rf"/{file}\)\n\n((?:(?:\d\.|  ) .*\n)+)", manual)[1]
    assert len(re.findall(r"^\d\. ", notes, re.MULTILINE)) == len(FIGURES[file].marks)


@pytest.mark.slow
@pytest.mark.parametrize("file", FIGURES)
def test_a_picture_is_up_to_date(file):
    assert FIGURES[file].draw() == (FOLDER / file).read_text(), "run scripts/figures"
