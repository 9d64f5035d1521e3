"""Trials of a block code's C, against a model that is written from the manual alone.

Two rules settle all that a decoder does. A word within reach of a codeword becomes that codeword.
Any other word either is refused and left alone, or becomes a codeword that is within its reach.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass

from bits import PAYLOADS, chunks, payload
from crc_frames import mirrored
from manual import number

from firmware.machines import Answer, Trial, expecting, request

Symbols = list[int]


@dataclass
class Model:
    """`check_of` gives the symbols that are sent after a message of all k symbols."""

    m: int
    k: int
    checks: int
    t: int
    check_of: Callable[[Symbols], Symbols]
    is_burst: bool = False
    is_cyclic: bool = False
    erasures: bool = False
    depth: int = 1
    lsb_first: bool = False
    pad_ones: bool = False

    @property
    def per_byte(self) -> int:
        return 8 // self.m if 8 % self.m == 0 else 1

    @property
    def step(self) -> int:
        """The bytes by which a message grows."""
        return (self.m + 7) // 8

    def turned(self, symbol: int) -> int:
        return mirrored(symbol, self.m) if self.lsb_first else symbol

    def shift(self, index: int) -> int:
        return 7 - index if self.m == 1 and not self.lsb_first else index * self.m

    def packed(self, symbols: Symbols) -> bytes:
        padded = symbols + [int(self.pad_ones)] * (-len(symbols) % self.per_byte)
        values = [
            sum(self.turned(symbol) << self.shift(at) for at, symbol in enumerate(group))
            for group in chunks(padded, self.per_byte)
        ]
        return b"".join(value.to_bytes(self.step, "little") for value in values)

    def unpacked(self, data: bytes, count: int) -> Symbols:
        values = [int.from_bytes(own, "little") for own in chunks(data, self.step)]
        shifts, mask = [self.shift(at) for at in range(self.per_byte)], 2**self.m - 1
        return [self.turned(value >> shift & mask) for value in values for shift in shifts][:count]

    def block(self, message: Symbols) -> Symbols:
        whole = [0] * (self.depth * self.k - len(message)) + message
        checks = [self.check_of(whole[index :: self.depth]) for index in range(self.depth)]
        return message + [symbol for row in zip(*checks, strict=True) for symbol in row]

    def codewords(self, length: int) -> list[range]:
        """The indices of each codeword's symbols in a block."""
        return [range(length - 1 - index, -1, -self.depth) for index in range(self.depth)]

    def reaches(self, own: range, wrong: set[int], erased: set[int]) -> bool:
        """Whether one codeword's decoder corrects errors at these indices."""
        places = [place for place, at in enumerate(own) if at in wrong - erased]
        if self.erasures:
            return 2 * len(places) + len(erased.intersection(own)) <= self.checks
        if not self.is_burst or not places:
            return len(places) <= self.t
        if self.is_cyclic and len(own) == self.k + self.checks:
            return any(all((b - a) % len(own) < self.t for b in places) for a in places)
        return places[-1] - places[0] < self.t

    def damage(self, length: int, extra: int, rng: random.Random) -> tuple[set[int], list[int]]:
        """The wrong indices of a block and its erased ones. One codeword has `extra` more errors
        than the code corrects."""
        wrong: set[int] = set()
        erased: list[int] = []
        for index, own in enumerate(self.codewords(length)):
            doubts = rng.choice([0, self.checks, rng.randint(0, self.checks)]) * self.erasures
            most = (self.checks - doubts) // 2 if self.erasures else self.t
            count = (
                most + extra if extra and index == 0 else rng.choice([most, rng.randint(0, most)])
            )
            if self.is_burst and count:
                wraps = self.is_cyclic and len(own) == self.k + self.checks
                last = len(own) - 1 if wraps else max(len(own) - count, 0)
                start = rng.choice([0, last, rng.randint(0, last)])
                inner = [at for at in range(count) if rng.getrandbits(1)]
                wrong |= {own[(start + at) % len(own)] for at in (0, count - 1, *inner)}
                continue
            # The two ends of a codeword are where a decoder goes wrong most easily.
            chosen = rng.sample(own, len(own))
            chosen = list(dict.fromkeys([own[0], own[-1]] * rng.getrandbits(1) + chosen))
            chosen = rng.sample(chosen[: doubts + count], min(doubts + count, len(own)))
            erased += chosen[:doubts]
            wrong |= {at for at in chosen if at not in erased or rng.random() < 0.8}
        return wrong, erased

    def judge(self, received: Symbols, erased: set[int], result: int, decoded: Symbols) -> bool:
        """The rule for a word that may be out of reach."""
        wrong = {at for at, own in enumerate(received) if own != decoded[at]}
        if result == -1:
            return not wrong
        is_valid = decoded == self.block(decoded[: len(decoded) - self.depth * self.checks])
        is_near = all(self.reaches(own, wrong, erased) for own in self.codewords(len(received)))
        return is_valid and is_near and result == len(wrong)

    def hurt(self, sent: Symbols, wrong: set[int], rng: random.Random) -> Symbols:
        return [
            own ^ (rng.randrange(1, 2**self.m) if at in wrong else 0) for at, own in enumerate(sent)
        ]


def block_trials(model: Model, turn: int, rng: random.Random) -> list[Trial]:
    most = model.depth * model.k // model.per_byte
    count = model.per_byte * [most, 1, rng.randint(1, most)][turn % 3]
    message = payload(PAYLOADS[0] if turn % 5 else rng.choice(PAYLOADS), count, rng, model.m)
    sent = model.block(message)
    word, length = model.packed(sent), len(model.packed(message))
    # The bits that belong to no symbol must be ignored, and left as they are.
    zeros, ones = (model.packed([own] * len(sent)) for own in (0, 2**model.m - 1))
    junk = [rng.getrandbits(8) & ~(a ^ b) * (turn % 2) for a, b in zip(zeros, ones, strict=True)]

    def dirty(symbols: Symbols) -> bytes:
        return bytes(a ^ b for a, b in zip(model.packed(symbols), junk, strict=True))

    def decoding(extra: int) -> Trial:
        wrong, erased = model.damage(len(sent), extra, rng)
        received = model.hurt(sent, wrong, rng)
        listed = b"".join(at.to_bytes(2, "little") for at in erased + erased[:1])
        asked = request("x", dirty(received), listed) if erased else request("d", dirty(received))
        if not extra:
            return expecting(asked, (len(wrong), dirty(sent)), f"errors at {sorted(wrong)}")

        def accepts(answer: Answer) -> bool:
            decoded = model.unpacked(answer[1], len(sent))
            return dirty(decoded) == answer[1] and model.judge(
                received, set(erased), answer[0], decoded
            )

        return Trial(asked, accepts, f"too many errors, at {sorted(wrong)}")

    return [
        expecting(request("e", dirty(sent)[:length]), (0, word[length:]), "encoding"),
        expecting(request("d", dirty(sent)), (0, dirty(sent)), "a good word"),
        *map(decoding, (0, 0, 1, rng.randint(2, model.checks + 2))),
    ]


def length_trials(model: Model, rng: random.Random) -> list[Trial]:
    """Lengths that no block has, and indices that no word has."""
    message = payload(
        "random", model.depth * model.k // model.per_byte * model.per_byte, rng, model.m
    )
    word, most = model.packed(model.block(message)), len(model.packed(message))
    checks = len(word) - most
    lengths = {0, 1, checks, len(word) + 1, len(word) + 2, *[len(word) - 1] * (model.step - 1)}
    trials = [
        expecting(request("d", bytes(own)), (-1, bytes(own)), "a wrong length") for own in lengths
    ]
    trials += [
        expecting(request("e", b""), (0, model.packed(model.block([]))), "no message"),
        expecting(request("e", word[:most] + b"\1\2\3"), (0, word[most:]), "a long message"),
    ]
    if model.erasures:
        symbols = len(message) + model.depth * model.checks
        for erased in ([symbols], range(model.depth * model.checks + 1)):
            listed = b"".join(at.to_bytes(2, "little") for at in erased)
            trials.append(expecting(request("x", word, listed), (-1, word), "wrong erasures"))
    return trials


def word_trials(model: Model, turn: int, rng: random.Random) -> list[Trial]:
    def size(bits: int) -> int:
        return next((own for own in (1, 2, 4, 8) if 8 * own >= bits), (bits + 7) // 8)

    widths = [model.m * model.k, model.m * model.checks]
    junk = [rng.getrandbits(8 * size(bits)) >> bits << bits if turn % 2 else 0 for bits in widths]

    def numbers(symbols: Symbols, above: list[int]) -> bytes:
        values = [number(own, model.m) for own in (symbols[: model.k], symbols[model.k :])]
        parts = zip(values, widths, above, strict=True)
        return b"".join(
            ((mirrored(value, bits) if model.lsb_first else value) | high).to_bytes(
                size(bits), "little"
            )
            for value, bits, high in parts
        )

    sent = model.block(payload("random", model.k, rng, model.m))
    wrong, erased = model.damage(len(sent), 0, rng)
    wrong -= set(erased)
    blank = numbers(sent[: model.k] + [0] * model.checks, junk)
    received = numbers(model.hurt(sent, wrong, rng), junk)
    return [
        expecting(request("E", blank), (0, numbers(sent, [junk[0], 0])), "encoding a word"),
        expecting(request("D", received), (len(wrong), numbers(sent, junk)), f"errors at {wrong}"),
    ]


def has_bytes(model: Model) -> bool:
    symbols = model.depth * model.k
    return symbols >= model.per_byte and (model.m > 1 or symbols % 8 == 0)


def has_words(model: Model) -> bool:
    return model.depth == 1 and model.m * model.k <= 1024 and model.m * model.checks <= 64


def trials(model: Model, turns: int, rng: random.Random) -> list[Trial]:
    found = length_trials(model, rng) if has_bytes(model) else []
    for turn in range(turns):
        found += block_trials(model, turn, rng) if has_bytes(model) else []
        found += word_trials(model, turn, rng) if has_words(model) else []
    return found
