"""Receivers on a line that drops to all zeros or all ones within a frame."""

import random
from collections.abc import Callable
from functools import partial
from itertools import product

from bits import (
    chunks,
    payload,
    to_bits,
    to_symbols,
)
from cores import core, cyclogen, lint, model
from covering import bch, rs, stream
from driver import Beat
from manual import Bus
from markers import Link, in_software, link_of
from pairs import outputs, same
from player import play, received
from standard_links import dvb_line


def dropouts(link: Link, rng: random.Random) -> list[tuple[list[int], int]]:
    """Frames with no marker, each with the flag that it must get: lines that are constant but for
    errors within reach, and the frames whose payloads differ from those by a bit."""
    code, m, depth = link.code, link.m, link.depth
    mask = to_symbols(link.mask(depth * code.n * m), m)
    words = [mask[index::depth][: code.k] for index in range(depth)]
    dead = [symbol for word in words for symbol in word]
    if link.choice["in-order"] is not None:
        dead = mask[: depth * code.k]
    frames = []
    for level, at in [(0, 0), (2**m - 1, -1), (0, len(dead) // 2)]:
        near = [symbol ^ level for symbol in dead]
        line = to_symbols(link.frame(near)[len(link.marker) :], m)
        same("the line's symbols", set(line), {level})
        line[: depth * code.t] = payload("random", depth * code.t, rng, m)
        near[at] ^= 1
        frames += [(line, 1), (to_symbols(link.frame(near)[len(link.marker) :], m), 0)]
    return frames


def check_dropouts(link: Link, unmarked: str | None = None) -> None:
    """A frame whose corrected bits are constant is flagged. `unmarked` are flags that take the
    place of the marker."""
    rng, m = random.Random(link.arguments), link.m
    frames, flags = map(list, zip(*dropouts(link, rng), strict=True))
    arguments = (
        link.arguments
        if unmarked is None
        else link.arguments.replace("--marker 1acffc1d", unmarked)
    )
    with core(f"{arguments} --vectors 14") as folder:
        lint(folder)
        cyclogen("sim", folder)
        if unmarked is not None:
            beats: list[Beat] = [b for frame in frames for b in stream(link.bus, "s", frame)]
            got = outputs(folder, "rx", beats, len(frames), "m_axis_tlast")
            statuses = [beat["m_axis_tuser"] for beat in got if beat["m_axis_tlast"]]
        else:
            line = [bit for frame in frames for bit in link.marker + to_bits(frame, m)]
            statuses = [status for _, status in received(folder, link.bus, line + link.marker)]
            if m == 8:
                same("the frames that decode passes", len(in_software(link, line)), flags.count(0))
    same("the flags", [status % 2 for status in statuses[: len(flags)]], flags)


def check_dead_standards() -> None:
    """DVB and clause 74 pass nothing as good that a dropout has made."""
    packets = [b"\x47" + bytes(187)] * 40
    line = bytearray(dvb_line(packets))
    for start in range(20 * 204, 40 * 204, 204):
        line[start + 1 : start + 204] = bytes(203)
    with core("link --standard dvb --vectors 1") as folder:
        good = {
            bytes(b)
            for b, status in received(folder, Bus(8, 8), to_bits(bytes(line)))
            if status % 2 == 0
        }
    same("DVB's good packets", good, set(packets))
    sent = model("encode --standard baser", (b"\x01" + bytes(8)) * 32 * 6)
    words = [int.from_bytes(word, "little") for word in chunks(sent, 8)]
    with core("link --standard baser --vectors 1") as folder:
        frames = play(folder, words + [0] * 33 + [2**64 - 1] * 33 + words[:33], fast=False).frames
    same("clause 74's flags", [status % 2 for _, status in frames[-3:]], [1, 1, 0])


def cases() -> dict[str, Callable[[], None]]:
    marked = partial(link_of, marker="1acffc1d", sequence="ccsds")
    full = rs(8, 255, 251)
    links = [
        marked(full),
        marked(full, lanes=4, interleave=2),
        marked(full, lanes=3, first_lane="high", no_backpressure=""),
        marked(full, interleave=2, in_order=None),
        marked(full, flywheel=0),
        marked(bch(7, 127, 2), sequence="prbs7"),
    ]
    found = {link.arguments: partial(check_dropouts, link) for link in links}
    for link, more in [*product(links[:3], ["--framed --id-width 2"]), *product(links[1:4], [""])]:
        found[link.arguments.replace("--marker 1acffc1d", more)] = partial(
            check_dropouts, link, more
        )
    return {"standards": check_dead_standards, **found}
