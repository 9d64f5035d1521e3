"""Frames in which the features of a layout combine, and samples that must fit nothing.

The frames are made here and by other libraries, with no help from cyclogen.
"""

import binascii
import random
from dataclasses import dataclass
from functools import cache

import devices
import reedsolo
from cores import PROGRAM, FailureError, cyclogen, run
from devices import Seal, deep, lines, nibbles, words

MARKER = bytes.fromhex("1acffc1d")
# The delays of each sequence, and its first bits.
SEQUENCES = {
    "ccsds": ((1, 3, 5, 8), "11111111"),
    "dvb": ((14, 15), "000000111111011"),
    "otn": ((1, 3, 12, 16), "1" * 16),
    "prbs15": ((14, 15), "0" * 14 + "1"),
}
# The dual basis of CCSDS: the byte that is sent for each bit of a symbol, from the top bit down.
DUAL_ROWS = (0x8D, 0xEF, 0xEC, 0x86, 0xFA, 0x99, 0xAF, 0x7B)
PAYLOADS = ("text", "counting", "sparse", "random")


@cache
def sequence(name: str, size: int) -> int:
    delays, start = SEQUENCES[name]
    bits = [int(bit) for bit in start]
    while len(bits) < 8 * size:
        bits.append(sum(bits[-delay] for delay in delays) % 2)
    return int("".join(map(str, bits[: 8 * size])), 2)


def scrambled(name: str | None, data: bytes) -> bytes:
    noise = sequence(name, len(data)) if name else 0
    return (int.from_bytes(data, "big") ^ noise).to_bytes(len(data), "big")


def to_dual(symbol: int) -> int:
    sent = 0
    for bit, row in enumerate(reversed(DUAL_ROWS)):
        sent ^= row * (symbol >> bit & 1)
    return sent


def ccsds(k: int, is_dual: bool) -> Seal:
    wire = bytes(to_dual(symbol) if is_dual else symbol for symbol in range(256))
    plain = bytes(wire.index(byte) for byte in range(256))

    def seal(data: bytes) -> bytes:
        code = reedsolo.RSCodec(255 - k, fcr=128 - (255 - k) // 2, prim=0x187, generator=173)
        return bytes(code.encode(data.translate(plain))[len(data) :]).translate(wire)

    return seal


def payload(kind: str, size: int, rng: random.Random) -> bytes:
    start = rng.randrange(256)
    if kind == "text":
        return " ".join(map(str, range(start, start + size))).encode()[:size]
    if kind == "counting":
        return bytes((start + at) % 256 for at in range(size))
    return rng.randbytes(6 if kind == "sparse" else size).ljust(size, b"\0")


def report_on(samples: list[bytes]) -> list[str]:
    return cyclogen("identify", stdin=lines(samples)).splitlines()


def reads(flags: str, samples: list[bytes], payloads: list[bytes]) -> bool:
    done = run([PROGRAM, "decode", *flags.split(), "--samples", "-"], stdin=lines(samples))
    return done.stdout == "".join(f"{data.hex()} ok\n" for data in payloads)


@dataclass(frozen=True)
class Telemetry:
    """Full-length CCSDS frames."""

    k: int
    depth: int
    is_dual: bool
    has_marker: bool
    is_randomized: bool
    kind: str
    count: int

    def frame(self, data: bytes) -> bytes:
        block = deep(ccsds(self.k, self.is_dual), self.depth)(data)
        return MARKER * self.has_marker + scrambled("ccsds" if self.is_randomized else None, block)

    def check_idle(self) -> None:
        """Frames of zeros have the same parity under every code, so no code may be named."""
        first, *rest = report_on([self.frame(bytes(self.k * self.depth))] * self.count)
        skip = " --sequence-skip 4" * self.has_marker
        if first != f"cyclogen scrambler --sequence ccsds{skip}" or "idle" not in "".join(rest):
            raise FailureError(f"{self}: {first}")

    def check(self) -> None:
        """The first line must read the frames. Random payloads may leave that to another line."""
        rng = random.Random(repr(self))
        payloads = [payload(self.kind, self.k * self.depth, rng) for _ in range(self.count)]
        samples = [self.frame(data) for data in payloads]
        first, *rest = report_on(samples)
        is_open = self.kind == "random" and "do not show which is right" in "".join(rest)
        offers = [first, *(line for line in rest if is_open and line.startswith("Also fits"))]
        if not any(reads(line.split("cyclogen ")[1], samples, payloads) for line in offers):
            raise FailureError(f"{self}: {first}")


def telemetry(seed: int) -> Telemetry:
    """Any 24 seeds in a row have every depth with every kind of payload."""
    rng = random.Random(seed)
    return Telemetry(
        k=rng.choice([223, 239]),
        depth=(1, 2, 3, 4, 5, 8)[seed % 6],
        is_dual=rng.random() < 0.5,
        has_marker=rng.random() < 0.5,
        is_randomized=rng.random() < 0.75,
        kind=PAYLOADS[seed // 6 % 4],
        count=rng.choice([1, 2, 4]),
    )


def ordered(order: str, block: Seal, data: bytes) -> bytes:
    """`block` gives data and then its check, in the code's own order."""
    size = len(data)
    if order == "check first":
        return block(data)[size:] + data
    if order == "lowest first":
        return data + block(data[::-1])[size:][::-1]
    if order == "nibbles":
        return nibbles(block(nibbles(data)))
    word = {"plain": 1, "halves": 2, "words": 4}[order]
    return words(block(words(data, word)), word)


ORDERS = ("plain", "check first", "halves", "words", "nibbles", "lowest first")
# Each code with the depths and the orders in which it is tried, and whether it is found only from
# samples of one length.
CODES: dict[str, tuple[Seal, tuple[int, ...], tuple[str, ...], bool]] = {
    "Reed-Solomon": (devices.rs(8), (1, 2, 3, 5), ORDERS, False),
    "another field": (devices.rs(12, 1, 0x12D), (1, 2, 4), ORDERS, False),
    "CCSDS": (ccsds(223, is_dual=True), (1, 2, 5), ORDERS, False),
    "unusual roots": (devices.rs(8, 77), (1, 3), ("plain",), True),
    "BCH": (devices.bch(4, 0x409), (1,), ("plain", "nibbles"), True),
    "known CRC": (devices.MPEG2, (1,), ORDERS[:5], False),
    "unknown CRC": (devices.ODD, (1,), ORDERS[:3], True),
}


def check_combination(seed: int) -> None:
    """A header, a scrambler, a depth and an order must be found, made and taken apart."""
    rng = random.Random(seed)
    name = list(CODES)[seed % len(CODES)]
    seal, depths, orders, needs_one_length = CODES[name]
    depth, order, noise = rng.choice(depths), rng.choice(orders), rng.choice([*SEQUENCES, None])
    header, varying = rng.randbytes(rng.choice([0, 2, 4, 4])), rng.choice([0, 0, 1, 3])
    trailer = rng.choice([b"", b"", b"\x7e"])

    def frame(data: bytes, counter: bytes) -> bytes:
        return (
            header + counter + scrambled(noise, ordered(order, deep(seal, depth), data)) + trailer
        )

    units = [6] * 5 + [4, 5] if needs_one_length or rng.random() < 0.5 else [6, 5, 4, 3]
    unseen, *payloads = [rng.randbytes(4 * depth * unit) for unit in [6, *units]]
    samples = [frame(data, rng.randbytes(varying)) for data in payloads]
    case = f"{name}, depth {depth}, {order}, {noise}, {header.hex()}{'xx' * varying}, {trailer!r}"
    done = run([PROGRAM, "identify"], stdin=lines(samples))
    flags = done.stdout.splitlines()[0].removeprefix("cyclogen ")
    if done.returncode or not reads(flags, samples, payloads):
        raise FailureError(f"{case}: {flags}")
    expected = frame(unseen, b"\xff" * varying)
    made = cyclogen(f"encode {flags} --record {len(expected)} --hex {unseen.hex()}")
    if made.strip() != expected.hex():
        raise FailureError(f"{case}: {flags} makes another frame")


def with_data_id(data: bytes, data_id: bytes) -> bytes:
    """A CAN frame whose CRC-16 comes first, low byte first, and covers the data and then the ID."""
    return binascii.crc_hqx(data + data_id, 0xFFFF).to_bytes(2, "little") + data


def dull_samples(seed: int) -> list[bytes]:
    """Frames with no check, in which a few bytes vary: at random, as a counter, or as flags."""
    rng = random.Random(seed)
    size = rng.choice([8, 8, 12, 16, 24, 40, 64])
    base = b""
    while len(base) < size:
        count = rng.randint(1, 8)
        runs = [bytes(count), bytes(count), b"\xff" * count, rng.randbytes(1) * count]
        base += rng.choice([*runs, rng.randbytes(count)])
    places = rng.sample(range(size), rng.randint(1, 3))
    kinds = ["random", *rng.choices(["random", "flags"], k=2)]
    kinds[0] = rng.choice(["random", "counter"])
    samples = []
    for turn in range(rng.randint(3, 12)):
        frame = bytearray(base[:size])
        for at, kind in zip(places, kinds, strict=False):
            values = {"random": rng.randrange(256), "counter": turn + 1, "flags": rng.randrange(4)}
            frame[at] = values[kind]
        samples.append(bytes(frame))
    return samples


def check_dull(seed: int) -> None:
    done = run([PROGRAM, "identify"], stdin=lines(dull_samples(seed)))
    if done.returncode != 1:
        raise FailureError(f"{lines(dull_samples(seed))}{done.stdout}{done.stderr}")
