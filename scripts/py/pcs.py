"""Ethernet frames in the 66-bit blocks of IEEE 802.3 clause 49, as a PCS sends and receives them.

A block is a number whose bit 0 is sent first: two bits of sync header, and then 64 of payload.
"""

import random
import zlib
from dataclasses import dataclass
from itertools import pairwise

DATA, CONTROL, MARKED = 0b10, 0b01, 0b11
IDLE_TYPE, START_TYPE, LATE_START_TYPE = 0x1E, 0x78, 0x33
# By the number of a frame's bytes that the block holds.
END_TYPES = [0x87, 0x99, 0xAA, 0xB4, 0xCC, 0xD2, 0xE1, 0xFF]
TYPES = [IDLE_TYPE, START_TYPE, LATE_START_TYPE, 0x2D, 0x4B, 0x55, 0x66, *END_TYPES]
IDLE = IDLE_TYPE << 2 | CONTROL
# What follows the start character.
PREAMBLE = bytes.fromhex("555555555555d5")
ONES = (1 << 64) - 1


def block(header: int, payload: bytes) -> int:
    """Zeros fill the payload. In a control block, they are idle characters."""
    return int.from_bytes(payload, "little") << 2 | header


def mask(before: int, payload: int) -> int:
    """What x^58 + x^39 + 1 adds to a payload, from its scrambled bits and those of the last."""
    both = payload << 64 | before
    return (both >> 64 - 39 ^ both >> 64 - 58) & ONES


def scrambled(blocks: list[int]) -> list[int]:
    sent, before = [], ONES
    for own in blocks:
        # The first pass gets 39 bits right, and the others depend only on those.
        early = own >> 2 ^ mask(before, 0)
        before = own >> 2 ^ mask(before, early)
        sent.append(before << 2 | own % 4)
    return sent


def descrambled(blocks: list[int]) -> list[int]:
    pairs = zip([ONES << 2, *blocks], blocks, strict=False)
    return [own ^ mask(before >> 2, own >> 2) << 2 for before, own in pairs]


def frame(rng: random.Random) -> bytes:
    """Two addresses, a type, data and the frame check sequence (FCS). Most frames are short."""
    size = rng.choice([46, 46, rng.randint(46, 80), rng.randint(46, 200)])
    size = rng.choice([1500, rng.randint(200, 1500)]) if rng.random() < 0.03 else size
    body = b"\x02" + rng.randbytes(5) + b"\x02" + rng.randbytes(5) + b"\x88\xb5"
    body += rng.randbytes(size)
    return body + zlib.crc32(body).to_bytes(4, "little")


def has_right_fcs(received: bytes) -> bool:
    return zlib.crc32(received[:-4]).to_bytes(4, "little") == received[-4:]


def encoded(data: bytes, is_late: bool) -> list[int]:
    """A frame's blocks. A late frame starts in the middle of its first block."""
    start = bytes([LATE_START_TYPE, 0, 0, 0, 0] if is_late else [START_TYPE])
    whole = start + PREAMBLE + data
    first, *middle, last = (whole[at : at + 8] for at in range(0, len(whole) + 1, 8))
    end = block(CONTROL, bytes([END_TYPES[len(last)]]) + last)
    return [block(CONTROL, first), *(block(DATA, own) for own in middle), end]


@dataclass
class Traffic:
    """Scrambled blocks, and the places among them of each frame."""

    blocks: list[int]
    places: dict[bytes, range]


def traffic(count: int, rng: random.Random) -> Traffic:
    """`count` blocks of whole frames, with none or a few idle blocks between them."""
    blocks = [IDLE]
    places: dict[bytes, range] = {}
    while True:
        data = frame(rng)
        own = encoded(data, is_late=rng.random() < 0.5)
        if len(blocks) + len(own) > count:
            return Traffic(scrambled((blocks + [IDLE] * count)[:count]), places)
        places[data] = range(len(blocks), len(blocks) + len(own))
        blocks += own + [IDLE] * rng.choice([0, 1, 1, 2, 9])


def sort_of(own: int) -> tuple[str, bytes]:
    """Whether a descrambled block is idle, start, data, end or error, and its bytes of a frame."""
    kind, *rest = payload = (own >> 2).to_bytes(8, "little")
    if own % 4 == DATA:
        return "data", payload
    if own == IDLE:
        return "idle", b""
    if own % 4 == CONTROL:
        if kind == START_TYPE:
            return "start", payload[1:]
        if kind == LATE_START_TYPE and not any(rest[:4]):
            return "start", payload[5:]
        if kind in END_TYPES and not any(rest[END_TYPES.index(kind) :]):
            return "end", payload[1 : 1 + END_TYPES.index(kind)]
    return "error", b""


# The blocks that may follow each. Any other is an error. So is a start just after an error, as
# the descrambler carries an error into the next block.
FOLLOWERS = {
    "idle": ("idle", "start"),
    "start": ("data", "end"),
    "data": ("data", "end"),
    "end": ("idle", "start"),
    "error": ("idle", "data", "end"),
}


def decoded(blocks: list[int]) -> list[bytes]:
    """The frames in which the PCS sees no error. Their preamble and FCS are not checked."""
    sorts = [sort_of(own) for own in descrambled(blocks)]
    frames, state = [], "error"
    held: bytes | None = None
    for (sort, data), (following, _) in pairwise(sorts):
        is_legal = sort in FOLLOWERS[state] and (sort != "end" or following in FOLLOWERS["end"])
        state = sort if is_legal else "error"
        if state == "start":
            held = data
        elif state == "data" and held is not None:
            held += data
        else:
            if state == "end" and held is not None:
                frames.append((held + data)[len(PREAMBLE) :])
            held = None
    return frames
