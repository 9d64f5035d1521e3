"""Receivers on a line that has a beat on every clock."""

import random
import re
from collections.abc import Callable
from functools import partial

from bits import (
    PAYLOADS,
    payload,
)
from cores import FailureError, core, warnings
from covering import rs
from markers import Link, link_of
from pairs import same
from player import listen


def check_line_rate(link: Link, may_warn: bool = True) -> None:
    """The receiver holds the line up only if a warning says so, and names a length that fits."""
    rng, said = random.Random(link.arguments), warnings(link.arguments)
    data = [payload(PAYLOADS[turn % 4], link.payload, rng, link.m) for turn in range(24)]
    with core(f"{link.arguments} --vectors 1") as folder:
        heard = listen(folder, link.bus, [bit for own in data for bit in link.frame(own)])
    if bool(heard.waits) != ("receiver needs" in said) or (heard.waits and not may_warn):
        raise FailureError(
            f"the line waited for {heard.waits} clocks, and the warnings are: {said}"
        )
    if fix := re.search(r"keep up with --payload (\d+)", said):
        same(
            "the warnings after the fix",
            "a beat" in warnings(f"{link.arguments} --payload {fix[1]}"),
            False,
        )
        k = (8 * int(fix[1]) // link.m + link.depth * link.code.k - link.payload) // link.depth
        flags = {flag: value for flag, value in link.choice.items() if flag != "code"}
        if link.m > 1:
            check_line_rate(link_of(rs(link.m, link.code.checks + k, k), **flags), may_warn=False)


def links(seed: int, count: int) -> list[Link]:
    rng = random.Random(seed)
    found: list[Link] = []
    while len(found) < count:
        n, checks, crc = rng.randrange(12, 60), rng.choice([1, 2, 4, 8]), rng.random() < 0.3
        link = link_of(
            rs(8, n, n - checks),
            lanes=rng.choice([1, 2, 3, 4, 5, 6, 8]),
            interleave=rng.choice([None, 2, 3, 4, 5]),
            crc="CRC-16/XMODEM" if crc else "none",
            marker=rng.choice(["faf320", "1acffc1d", "da1a622ff19b", "034776c7272895b0"]),
            marker_errors=0,
            flywheel=rng.choice([None, None, 0]),
            sequence=rng.choice([None, "ccsds"]),
            target=rng.choice([None, "ecp5", "xilinx"]),
        )
        if n * link.depth > 2 * link.bus.lanes:
            found.append(link)
    return found


def cases(seed: int, count: int) -> dict[str, Callable[[], None]]:
    return {link.arguments: partial(check_line_rate, link) for link in links(seed, count)}
