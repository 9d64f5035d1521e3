"""Soft decoders in which every pair of flags meets, against the manual's form of Chase."""

import random
from dataclasses import replace
from functools import reduce
from itertools import combinations
from math import sqrt
from operator import xor
from pathlib import Path

from covering import SWITCH, Choice, as_for_blocks, bch, field, given, has_ram, pairwise, stream
from driver import Beat, expect
from manual import Bus, Code, digits, number

GOLAY = Code(1, digits(0o5343, 12, 1), 23, 3)
CODES = {
    f"hamming {field(3)}": bch(3, 7, 1),
    f"hamming {field(10)} --n 1020": bch(10, 1020, 1),
    f"bch {field(5)} --n 26 --t 2": bch(5, 26, 2),
    f"bch {field(7)} --n 127 --t 2": bch(7, 127, 2),
    f"bch {field(5)} --n 31 --t 3": bch(5, 31, 3),
    f"bch {field(8)} --n 200 --t 3": bch(8, 200, 3),
    "golay": GOLAY,
}
FLAGS: dict[str, list[str | None]] = {
    "code": [*CODES],
    "soft": ["2", "4", "7"],
    "chase": ["1", "3", "4", "6"],
    "data-width": [None, "word"],
    "extend": SWITCH,
    "clocks-per-beat": [None, "3", "16"],
    **as_for_blocks("parity-xor lsb-first pad-bytes no-backpressure reset target"),
    **as_for_blocks("ram-style no-lut-ram single-file output-stage"),
}


def is_core(choice: Choice) -> bool:
    """Whether the manual allows these flags together, and the core is not too slow to simulate."""
    code, is_word = CODES[choice["code"] or ""], choice["data-width"] == "word"
    lanes = 2 ** int(choice["chase"] or 0) / int(choice["clocks-per-beat"] or 1)
    faults = [
        is_word and (code.n > 128 or lanes * code.n > 600),
        choice["parity-xor"] and code.checks < 5,
        not has_ram(choice),
    ]
    return not any(faults)


def cores(seed: int) -> list[Choice]:
    return pairwise(FLAGS, is_core, seed)


class Chase:
    def __init__(self, code: Code, positions: int) -> None:
        self.code, self.positions = code, positions
        g, self.columns = number(code.generator, 1), [1]
        while len(self.columns) < code.n:
            doubled = self.columns[0] << 1
            self.columns.insert(0, min(doubled, doubled ^ g))
        light = (
            at for count in range(min(code.t, 2) + 1) for at in combinations(range(code.n), count)
        )
        self.light = {self.remainder(set(at)): set(at) for at in light}

    def remainder(self, ones: set[int]) -> int:
        return reduce(xor, (self.columns[at] for at in ones), 0)

    def errors(self, remainder: int) -> set[int] | None:
        if remainder in self.light or self.code.t < 3:
            return self.light.get(remainder)
        thirds = (at for at, column in enumerate(self.columns) if remainder ^ column in self.light)
        return next((self.light[remainder ^ self.columns[at]] | {at} for at in thirds), None)

    def changes(self, values: list[int]) -> set[int] | None:
        """Where the nearest codeword that is found goes against the signs."""
        n, found = self.code.n, []
        doubtful = sorted(range(n), key=lambda at: abs(values[at]))[: self.positions]
        remainder = self.remainder({at for at in range(n) if values[at] < 0}) ^ self.code.parity_xor
        for pattern in range(2**self.positions):
            flips = {at for bit, at in enumerate(doubtful) if pattern >> bit & 1}
            if (errors := self.errors(remainder ^ self.remainder(flips))) is not None:
                is_odd = (sum(value < 0 for value in values) + len(flips ^ errors)) % 2
                found.append(flips ^ errors | ({n} if self.code.extend and is_odd else set()))
        return min(found, key=lambda places: sum(abs(values[at]) for at in places), default=None)


def check_ports(folder: Path, choice: Choice) -> None:
    """Noisy codewords, at levels of noise on both sides of what the code can bear."""
    rng, flags, bits = random.Random(str(choice)), given(choice), int(choice["soft"] or 0)
    mask = int(choice["parity-xor"] or "0", 0)
    code = replace(CODES[choice["code"] or ""], extend="extend" in flags, parity_xor=mask)
    chase, top = Chase(code, int(choice["chase"] or 0)), 2 ** (bits - 1)
    is_word, is_reversed = "data-width" in flags, "lsb-first" in flags
    plain = Bus(1, code.k if is_word else 1, False, is_reversed, is_word)
    sent: list[Beat] = []
    expected: list[Beat] = []
    for turn in range(12 if code.n > 100 else 40):
        word = code.block([rng.getrandbits(1) for _ in range(code.k)], 1)
        sigma = (0.7 + 0.2 * (turn % 4)) / sqrt(code.n.bit_length())
        noisy = (round((1 - 2 * bit + rng.gauss(0, sigma)) * top / 2) for bit in word)
        values = [max(-top, min(top - 1, value)) for value in noisy]
        raw = [value % 2**bits for value in values]
        packed = [number(raw[::-1] if is_reversed else raw, bits)] if is_word else raw
        sent += [{"s_axis_tdata": data} for data in packed]
        changes = chase.changes(values)
        message = [int(values[at] < 0) ^ (at in (changes or ())) for at in range(code.k)]
        expected += stream(plain, "m", message)
        expected[-1]["m_axis_tuser"] = 1 if changes is None else len(changes) << 1
    expect(folder, "decoder", sent, expected)
