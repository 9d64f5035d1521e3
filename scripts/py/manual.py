"""What the manual says that a block code's ports carry, worked out without the generator."""

from dataclasses import dataclass
from functools import cached_property, reduce

FIELD_POLYS = {3: 0xB, 4: 0x13, 5: 0x25, 6: 0x43, 7: 0x89, 8: 0x11D, 9: 0x211, 10: 0x409}
FIELD_POLYS |= {12: 0x1053, 13: 0x201B, 14: 0x4443, 16: 0x1100B}


def times(a: int, b: int, m: int) -> int:
    """A product in GF(2^m)."""
    product = 0
    for power in reversed(range(m)):
        product <<= 1
        product ^= (FIELD_POLYS[m] if product >> m else 0) ^ (a if b >> power & 1 else 0)
    return product


def with_roots(powers: set[int], m: int) -> list[int]:
    """The monic polynomial whose roots are these powers of alpha, highest coefficient first."""
    poly = [1]
    for power in powers:
        root = reduce(lambda value, _: times(value, 2, m), range(power), 1)
        poly = [a ^ times(b, root, m) for a, b in zip([*poly, 0], [0, *poly], strict=True)]
    return poly


def bch_generator(m: int, t: int) -> list[int]:
    return with_roots({(i << j) % (2**m - 1) for i in range(1, 2 * t + 1) for j in range(m)}, m)


def digits(value: int, count: int, bits: int) -> list[int]:
    """A number as digits of some bits each, the highest first."""
    return [value >> bits * at & (1 << bits) - 1 for at in reversed(range(count))]


def number(symbols: list[int], bits: int) -> int:
    return reduce(lambda value, symbol: value << bits | symbol, symbols, 0)


@dataclass
class Code:
    m: int
    generator: list[int]
    n: int
    t: int
    extend: bool = False
    parity_xor: int = 0

    @property
    def k(self) -> int:
        return self.n - len(self.generator) + 1

    @property
    def checks(self) -> int:
        return self.n - self.k + self.extend

    def parity(self, message: list[int]) -> list[int]:
        rest = message + [0] * (self.n - self.k)
        for at in range(len(message)):
            if factor := rest[at]:
                for offset, tap in enumerate(self.generator):
                    rest[at + offset] ^= times(factor, tap, self.m) if self.m > 1 else tap
        plain = rest[len(message) :]
        sent = digits(number(plain, self.m) ^ self.parity_xor, len(plain), self.m)
        return sent + [sum(message + sent) % 2] * self.extend

    def block(self, message: list[int], depth: int) -> list[int]:
        """Symbol j belongs to codeword j mod depth, and a short block lacks its front."""
        whole = [0] * (depth * self.k - len(message)) + message
        parities = [self.parity(whole[index::depth]) for index in range(depth)]
        return message + [symbol for row in zip(*parities, strict=True) for symbol in row]


@dataclass
class Bus:
    """How symbols of m bits lie in tdata."""

    m: int
    width: int
    first_lane_high: bool = False
    lsb_first: bool = False
    # With `--data-width word`.
    one_lane: bool = False

    @cached_property
    def lane_bits(self) -> int:
        if self.one_lane:
            return self.width
        return self.m if self.m > 1 else 8 if self.width % 8 == 0 else self.width

    @property
    def lanes(self) -> int:
        return self.width // self.lane_bits

    def place(self, lane: int) -> int:
        return self.lanes - 1 - lane if self.first_lane_high else lane

    def flags(self, marks: list[int]) -> int:
        """A bit for each lane, as in tkeep."""
        if self.one_lane:
            return number(marks[::-1] if self.lsb_first else marks, 1)
        return sum(mark << self.place(lane) for lane, mark in enumerate(marks))

    def beats(self, symbols: list[int]) -> list[tuple[int, int]]:
        """The tdata and tkeep of each beat. No symbols make one empty beat."""
        text = "".join(f"{symbol:0{self.m}b}" for symbol in symbols)
        beats = []
        for start in range(0, max(len(text), 1), self.width):
            part, size = text[start : start + self.width], self.lane_bits
            lanes = [part[at : at + size].ljust(size, "0") for at in range(0, len(part), size)]
            values = [int(lane[::-1] if self.lsb_first else lane, 2) for lane in lanes]
            data = sum(value << size * self.place(lane) for lane, value in enumerate(values))
            beats.append((data, self.flags([1] * len(lanes))))
        return beats
