"""Receivers on lines whose payload never changes and holds a false marker, and in fades."""

import random
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path

from bits import (
    PAYLOADS,
    Bits,
    added,
    chunks,
    inverted,
    noise,
    payload,
    to_bits,
    to_bytes,
    to_symbols,
)
from cores import FailureError, core, lint, model
from covering import rs
from driver import module
from manual import Bus, number
from markers import Link, in_software, link_of
from pairs import same
from player import listen, received
from standard_links import dvb_line

MARKERS = {"eb90": 2, "faf320": 3, "1acffc1d": 4}


def good_frames(folder: Path, link: Link, line: Bits) -> list[list[int]]:
    return [beats for beats, status in received(folder, link.bus, line) if status % 2 == 0]


def on_bus(link: Link, symbols: list[int]) -> list[int]:
    return [data for data, _ in link.bus.beats(symbols)]


def with_false_marker(
    link: Link, data: list[int], at: int, wrong: int, rng: random.Random
) -> list[int]:
    """The payload, changed so that its frame has the marker at bit `at` with `wrong` bad bits."""
    flips = rng.sample(range(len(link.marker)), wrong)
    false = [bit ^ (index in flips) for index, bit in enumerate(link.marker)]
    bits = to_bits(data)
    bits[at : at + len(false)] = added(false, link.mask(at + len(false))[at:])
    return to_symbols(bits)


def check_false_markers(link: Link, gap: int = 0) -> None:
    """A receiver that joins just before a false marker finds the true one, and passes no wrong
    frame. `gap` is the bits between packets."""
    rng, most = random.Random(link.arguments), MARKERS[link.choice["marker"] or ""]
    with core(f"{link.arguments} --vectors 1") as folder:
        lint(folder)
        # An exact false marker is found out only when three frames have failed to decode.
        beats = len(link.frame([0] * link.payload)) // link.bus.width
        patience = 8 + module(folder, "rx")["latency"] // beats
        for kind, wrong in zip(PAYLOADS, [0, most, 1, 0], strict=True):
            at = rng.randrange(4 * link.payload, 8 * link.payload - len(link.marker))
            data = with_false_marker(link, payload(kind, link.payload, rng), at, wrong, rng)
            frame = link.frame(data) + [0, 1] * (gap // 2)
            may_lose = patience if wrong == 0 else 3
            line = (frame * (may_lose + 4))[len(link.marker) + at - rng.randrange(8) :]
            line = inverted(line) if rng.getrandbits(1) else line
            heard = {"rx": (good_frames(folder, link, line), on_bus(link, data))}
            for name, (good, right) in (
                heard | {"decode": (in_software(link, line), data)}
            ).items():
                if len(good) < 3 or any(own != right for own in good):
                    fault = f"{good.count(right)} right of {len(good)} good frames"
                    raise FailureError(f"{name}, {kind} payload, {wrong} wrong bits: {fault}")


def check_same_beat() -> None:
    """An exact false marker ends just before the true marker, and so in the same beat."""
    link = link_of(rs(8, 30, 26), marker="eb90", lanes=8)
    rest = payload("random", link.payload - 2, random.Random(1))

    def end(first: int, second: int) -> int:
        return number(link.frame([first, second, *rest])[-16:], 1)

    # The parity is linear, so the two bytes that make it end like a marker can be found one by one.
    seconds = {end(0, byte) ^ end(0, 0): byte for byte in range(256)}
    data = next(
        [a, seconds[need], *rest] for a in range(256) if (need := end(a, 0) ^ 0xEB90) in seconds
    )
    frame = link.frame(data)
    same("the frame's end", frame[-16:], link.marker)
    with core(f"{link.arguments} --vectors 1") as folder:
        good = good_frames(folder, link, frame[-24:] + frame * 40)
    same("the last frames", good[-10:], [on_bus(link, data)] * 10)


def check_decodable_shift() -> None:
    """In a full-length code, a frame that starts a few bytes late decodes, to wrong data."""
    link, rng = link_of(rs(8, 255, 223), marker="1acffc1d"), random.Random(1)
    data = with_false_marker(link, payload("random", link.payload, rng), 16, 3, rng)
    line = (link.frame(data) * 6)[len(link.marker) + 8 :]
    with core(f"{link.arguments} --vectors 1") as folder:
        same("the receiver's good frames", good_frames(folder, link, line), [data] * 4)
    same("decode's good frames", in_software(link, line), [data] * 5)


def check_fade() -> None:
    """A run of bad frames breaks the lock although the markers stay, and costs no other frame."""
    link, rng = link_of(rs(8, 46, 35), marker="1acffc1d", sequence="ccsds"), random.Random(1)
    data = [payload("random", link.payload, rng) for _ in range(12)]
    with core(f"{link.arguments} --vectors 1") as folder:
        for bad, unlocks in [(2, 0), (3, 1)]:
            frames = [link.frame(own) for own in data]
            frames[2:2] = [link.marker + noise(rng, 8 * 46) for _ in range(bad)]
            heard = listen(folder, link.bus, [bit for frame in frames for bit in frame])
            same("the good frames", [b for b, status in heard.frames if status % 2 == 0], data)
            same(f"the locks lost to {bad} bad frames", heard.unlocks, unlocks)


def check_periodic_payloads() -> None:
    """A false marker that only some frames have is bridged in the others, but is still left."""
    link, rng = link_of(rs(8, 64, 56), marker="1acffc1d"), random.Random(1)
    plain = payload("random", link.payload, rng)
    marked = with_false_marker(link, plain, 8 * 48, 0, rng)
    with core(f"{link.arguments} --vectors 1") as folder:
        for cycle in ([marked, marked, plain], [marked, plain, plain]):
            line = [bit for own in cycle * 8 for bit in link.frame(own)][8 * 48 :]
            for good in (good_frames(folder, link, line), in_software(link, line)):
                same("the last good frames", good[-9:], cycle * 3)


def check_long_slip() -> None:
    """After a slip, a marker with a wrong bit starts a frame as soon as an exact one would."""
    link, rng = link_of(rs(8, 64, 56), marker="1acffc1d"), random.Random(1)
    data = [payload("random", link.payload, rng) for _ in range(10)]
    frames = [link.frame(own) for own in data]
    frames[2][100:420], frames[7][5] = [], frames[7][5] ^ 1
    line = [bit for frame in frames for bit in frame]
    with core(f"{link.arguments} --vectors 1") as folder:
        for good in (good_frames(folder, link, line), in_software(link, line)):
            same("the good frames", good, data[:2] + data[7:])


def check_dvb_false_sync() -> None:
    """Two false sync bytes in each group of eight packets are enough for a long flywheel."""
    plain = [b"\x47" + bytes(187)] * 8
    sent, packets = dvb_line(plain), [bytearray(own) for own in plain]
    for turn in (0, 1):
        # Every twelfth byte passes the interleaver with no delay.
        packets[turn][12] = sent[204 * turn + 12] ^ 0x47
    stream_ = [bytes(own) for own in packets] * 7
    line = to_bits(dvb_line(stream_)[8 * 204 + 12 :])
    with core("link --standard dvb --flywheel 7 --vectors 1") as folder:
        good = [bytes(b) for b, status in received(folder, Bus(8, 8), line) if status % 2 == 0]
    found = chunks(model("decode --standard dvb --flywheel 7", to_bytes(line)), 188)
    for name, own in [("the receiver", good), ("decode", found)]:
        same(f"the first good packets of {name}", own[:16], stream_[:16])


def cases() -> dict[str, Callable[[], None]]:
    single = [check_same_beat, check_decodable_shift, check_fade, check_dvb_false_sync]
    single += [check_periodic_payloads, check_long_slip]
    found: dict[str, Callable[[], None]] = {check.__name__: check for check in single}
    shapes = product(MARKERS, [1, 3, 8], [None, 0], [None, "ccsds"])
    for turn, (marker, lanes, flywheel, sequence) in enumerate(shapes):
        # A code that corrects one byte "corrects" most noise, so only its CRC shows a false lock.
        code, crc = (rs(8, 64, 62), "CRC-16/XMODEM") if turn % 5 == 3 else (rs(8, 64, 52), "none")
        link = link_of(
            code, marker=marker, lanes=lanes, flywheel=flywheel, sequence=sequence, crc=crc
        )
        gap = 24 if flywheel == 0 and sequence else 0
        found[link.arguments] = partial(check_false_markers, link, gap)
    return found


def short_links(seed: int, count: int) -> list[str]:
    """Receivers whose frames are so short that their own testbenches reach every kind of upset."""
    rng, found = random.Random(seed), []
    for _ in range(count):
        n, checks, lanes = rng.randrange(20, 40), rng.choice([2, 4, 7]), rng.choice([1, 2, 3, 5, 8])
        code = f"rs --m 8 --n {n} --k {n - checks} --data-width {8 * lanes}"
        crc = rng.choice(["none", "CRC-8"])
        if rng.random() < 0.3:
            code, crc = f"bch --n {n + 64} --t 3 --data-width {rng.choice([1, 7, 16, 40])}", "none"
        flags = [
            f"--marker {rng.choice(['b8', 'eb90', 'faf320', '1acffc1d', 'e1cbc9e8b1e'])}",
            rng.choice(
                ["", "", "--flywheel 0", "--flywheel 0", "--flywheel 1", "--strict-markers"]
            ),
            rng.choice(["", "--interleave 2", "--interleave 3"]),
            rng.choice(["", "--sequence prbs7", "--sequence pn9 --sequence-skip 1"]),
            rng.choice(["", "", "--reset async-low", "--no-backpressure", "--clocks-per-beat 3"]),
            rng.choice(["", "--target ecp5", "--target xilinx"]),
        ]
        found.append(
            " ".join(filter(None, [f"link --code {code} --crc {crc} --in-order --only rx", *flags]))
        )
    return found
