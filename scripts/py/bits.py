"""A raw line as a list of bits, in the order that they are sent."""

import random
from dataclasses import dataclass
from typing import TypeVar

from manual import digits, number

Bits = list[int]
Whole = TypeVar("Whole", bytes, Bits)


def chunks(whole: Whole, size: int) -> list[Whole]:
    return [whole[at : at + size] for at in range(0, len(whole), size)]


def to_bits(symbols: list[int] | bytes, m: int = 8) -> Bits:
    return [bit for symbol in symbols for bit in digits(symbol, m, 1)]


def to_symbols(bits: Bits, m: int = 8) -> list[int]:
    return [number(bits[at : at + m], 1) for at in range(0, len(bits) - m + 1, m)]


def to_bytes(bits: Bits) -> bytes:
    """Zeros fill the last byte."""
    return bytes(to_symbols(bits + [0] * 7))


def inverted(bits: Bits) -> Bits:
    return [bit ^ 1 for bit in bits]


def added(left: list[int] | bytes, right: list[int]) -> list[int]:
    return [a ^ b for a, b in zip(left, right, strict=False)]


def noise(rng: random.Random, count: int) -> Bits:
    return digits(rng.getrandbits(count), count, 1)


PAYLOADS = ("random", "zero", "constant", "counting")


def payload(kind: str, count: int, rng: random.Random, m: int = 8) -> list[int]:
    """A payload of `count` symbols, of one of the kinds in PAYLOADS."""
    first = rng.getrandbits(m)
    match kind:
        case "zero":
            return [0] * count
        case "constant":
            return [first] * count
        case "counting":
            return [(first + at) % 2**m for at in range(count)]
    return [rng.getrandbits(m) for _ in range(count)]


def sequence(delays: tuple[int, ...], start: int, count: int) -> Bits:
    """`start` has as many of its first bits as the longest delay, the first on top."""
    bits = digits(start, max(delays), 1)
    while len(bits) < count:
        bits.append(sum(bits[-delay] for delay in delays) % 2)
    return bits[:count]


@dataclass
class Upset:
    """What happens at a bit of a frame: bits are gained or lost, and the polarity may change."""

    at: int
    slip: int
    turns: bool


def upset_line(frames: list[Bits], upsets: dict[int, Upset], rng: random.Random) -> Bits:
    """The frames one after another. `upsets` are by the numbers of the frames that they hit."""
    line: Bits = []
    polarity = lost = 0
    for turn, frame in enumerate(frames):
        for at, bit in enumerate(frame):
            if turn in upsets and at == upsets[turn].at:
                upset = upsets[turn]
                line += noise(rng, max(upset.slip, 0))
                polarity, lost = polarity ^ upset.turns, max(-upset.slip, 0)
            if lost:
                lost -= 1
            else:
                line.append(bit ^ polarity)
    return line
