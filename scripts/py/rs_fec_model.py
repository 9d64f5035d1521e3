"""The RS-FEC of IEEE 802.3 clause 108, worked out without the generator.

Blocks, groups and codewords are numbers whose bit 0 is sent first. A line is a string of bits.
"""

import random
from dataclasses import dataclass
from functools import cache

from manual import Code, number, with_roots
from pcs import CONTROL, DATA, MARKED, ONES, TYPES, mask

CODE = Code(10, with_roots(set(range(14)), 10), 528, 7)
LENGTH, GROUP, GROUPS = 5280, 257, 20
# Each quarter of the marker is three bytes and 0x33, and then the complement of those four.
QUARTERS = [bytes.fromhex(f"{own}33") for own in ("c16821", "f0c4e6", "c5659b", "a2793d")]
MARKER = int.from_bytes(b"".join(own + bytes(255 - b for b in own) for own in QUARTERS), "little")
# The first bits of the twelve nibbles that a receiver looks for.
FIXED_NIBBLES = [*range(0, 24, 4), *range(32, 56, 4)]
SECOND_NIBBLES = {kind % 16: kind // 16 for kind in TYPES}


def field(value: int, start: int, bits: int) -> int:
    return value >> start & (1 << bits) - 1


def transcoded(blocks: list[int]) -> int:
    """The group of 257 bits for four blocks."""
    headers = [own % 4 for own in blocks]
    payloads = number([own >> 2 for own in reversed(blocks)], 64)
    if set(headers) == {DATA}:
        group = payloads << 1 | 1
    else:
        is_valid = set(headers) <= {DATA, CONTROL}
        flags = number([own == DATA for own in reversed(headers)], 1) if is_valid else 0b1111
        kept = 4 + 64 * headers.index(CONTROL) if is_valid else 4
        group = (payloads >> kept + 4 << kept | field(payloads, 0, kept)) << 5 | flags << 1
    return group ^ field(group, 8, 5)


def expanded(group: int, before: int) -> list[int]:
    """The four blocks of a group. `before` is the block that precedes them."""
    group ^= field(group, 8, 5)
    if group % 2:
        return [field(group, 1 + 64 * at, 64) << 2 | DATA for at in range(4)]
    headers = [DATA if field(group, 1 + at, 1) else CONTROL for at in range(4)]
    first = headers.index(CONTROL) if CONTROL in headers else 0
    kept = 64 * first + 4
    whole = group >> 5 + kept << kept + 4 | field(group, 5, kept)
    payloads = [whole >> 64 * at & ONES for at in range(4)]
    if CONTROL in headers:
        added = mask([before >> 2, *payloads][first], 0)
        second = SECOND_NIBBLES.get((payloads[first] ^ added) % 16)
        headers[first] = MARKED if second is None else CONTROL
        payloads[first] |= ((second or 0) ^ field(added, 4, 4)) << 4
    else:
        headers = [0, MARKED, 0, MARKED]
    return [payload << 2 | header for payload, header in zip(payloads, headers, strict=True)]


@cache
def feedback(symbol: int) -> int:
    return number(CODE.parity([symbol])[::-1], 10)


def codeword(groups: list[int]) -> int:
    message, parity = number(groups[::-1], GROUP), 0
    for at in range(CODE.k):
        parity = parity >> 10 ^ feedback((message >> 10 * at ^ parity) & 1023)
    return parity << 10 * CODE.k | message


def blocks_before(turn: int, period: int) -> int:
    """The blocks that the first `turn` codewords carry."""
    return 4 * (GROUPS * turn - len(range(0, turn, period)))


def codewords(blocks: list[int], period: int) -> list[int]:
    """Blocks that do not fill a codeword are left out."""
    groups: list[int] = []
    for at in range(0, len(blocks) - 3, 4):
        groups += [MARKER] * (len(groups) % (GROUPS * period) == 0)
        groups.append(transcoded(blocks[at : at + 4]))
    return [codeword(groups[at - GROUPS : at]) for at in range(GROUPS, len(groups) + 1, GROUPS)]


def carried(word: int, has_marker: bool, before: int) -> list[int]:
    """The blocks of a codeword. `before` is the block that precedes them."""
    blocks = [before]
    for at in range(has_marker, GROUPS):
        blocks += expanded(field(word, GROUP * at, GROUP), blocks[-1])
    return blocks[1:]


def marks(has_marker: bool) -> list[int]:
    """The blocks of an uncorrectable codeword that get the header 11, counted from 0."""
    if has_marker:
        return [0, *range(4, 76, 8), 75]
    return [*range(0, 80, 8), 79]


def line_of(words: list[int], width: int = LENGTH) -> str:
    return "".join(f"{word:0{width}b}"[::-1] for word in words)


def words_of(line: str, width: int) -> list[int]:
    """Bits that do not fill a word are left out."""
    return [int(line[at - width : at][::-1], 2) for at in range(width, len(line) + 1, width)]


def errors(count: int, rng: random.Random, places: range = range(6, 528)) -> int:
    """Wrong symbols to add to a codeword. By default they spare the marker's fixed nibbles."""
    return sum(rng.randrange(1, 1024) << 10 * at for at in rng.sample(places, count))


def wrong_nibbles(count: int, rng: random.Random) -> int:
    return sum(rng.randrange(1, 16) << at for at in rng.sample(FIXED_NIBBLES, count))


@dataclass
class Passage:
    """A codeword on its way over the line."""

    word: int
    error: int = 0
    # The bits that the line gains, or loses if negative, and the place in the codeword.
    slip: int = 0
    slip_at: int = 0

    @property
    def wrong_symbols(self) -> int:
        return sum(field(self.error, at, 10) > 0 for at in range(0, self.error.bit_length(), 10))

    @property
    def shows_marker(self) -> bool:
        difference = self.word ^ self.error ^ MARKER
        return sum(field(difference, at, 4) > 0 for at in FIXED_NIBBLES) <= 3

    def heard(self, rng: random.Random) -> str:
        bits, gained = line_of([self.word ^ self.error]), rng.choices("01", k=max(self.slip, 0))
        return bits[: self.slip_at] + "".join(gained) + bits[self.slip_at - min(self.slip, 0) :]


@dataclass
class Verdict:
    """What a receiver says of a codeword that it outputs."""

    turn: int
    has_marker: bool
    # As in m_axis_tuser.
    status: int
    loses_lock: bool


def verdicts(passages: list[Passage], period: int, lag: int) -> list[Verdict]:
    """`lag` is the number of codewords that pass unseen after a loss of lock."""
    found, turn = [], 0
    while turn + period < len(passages):
        if not passages[turn].shows_marker:
            turn += 1
            continue
        turn += period
        if not passages[turn].shows_marker:
            continue
        marker, failures, has_slipped, is_lost = turn, 0, False, False
        while not is_lost and (turn := turn + 1) < len(passages):
            own, is_due = passages[turn], (turn - marker) % period == 0
            has_slipped |= own.slip != 0
            failures = failures + 1 if has_slipped or own.wrong_symbols > CODE.t else 0
            lacks_marker = is_due and not failures and field(own.word, 0, GROUP) != MARKER
            is_lost = failures == 3 or lacks_marker
            status = 1 if failures or lacks_marker else 2 * own.wrong_symbols
            found.append(Verdict(turn, is_due, status, is_lost))
        turn += 1 + lag
    return found
