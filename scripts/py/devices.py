"""Frames as devices lay them out, made with other libraries, and what `identify` makes of them."""

import binascii
import random
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import bchlib
import reedsolo
from cores import PROGRAM, FailureError, cyclogen, run

Seal = Callable[[bytes], bytes]
MIXED = [8, 8, 8, 8, 8, 12, 12, 20]
NOISE = random.Random(1)


def crc(width: int, poly: int, init: int = 0) -> Seal:
    def seal(data: bytes) -> bytes:
        state = init
        for byte in data:
            state ^= byte << (width - 8)
            for _ in range(8):
                state = (state << 1 ^ (poly if state >> (width - 1) else 0)) % 2**width
        return state.to_bytes(width // 8, "big")

    return seal


def bch(t: int, poly: int) -> Seal:
    code = bchlib.BCH(t, prim_poly=poly)
    return lambda data: bytes(code.encode(data))


def rs_symbols(data: Sequence[int], checks: int, first: int, poly: int) -> list[int]:
    m = poly.bit_length() - 1
    code = reedsolo.RSCodec(checks, nsize=2**m - 1, fcr=first, prim=poly, c_exp=m)
    return list(code.encode(list(data)))[-checks:]


def rs(checks: int, first: int = 0, poly: int = 0x11D) -> Seal:
    return lambda data: bytes(rs_symbols(data, checks, first, poly))


def qualcomm(data: bytes) -> bytes:
    symbols = rs_symbols(data, 8, 1, 0x409)
    return sum(symbol << 10 * at for at, symbol in enumerate(symbols)).to_bytes(10, "little")


def xmodem(data: bytes) -> bytes:
    return binascii.crc_hqx(data, 0).to_bytes(2, "big")


def crc32(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(4, "little")


def cut(data: bytes, size: int) -> list[bytes]:
    return [data[at : at + size] for at in range(0, len(data), size)]


def words(data: bytes, size: int) -> bytes:
    return b"".join(word[::-1] for word in cut(data, size))


def nibbles(data: bytes) -> bytes:
    return bytes((byte >> 4 | byte << 4) % 256 for byte in data)


def sealed(seal: Seal) -> Seal:
    return lambda data: data + seal(data)


def deep(seal: Seal, depth: int) -> Seal:
    def frame(data: bytes) -> bytes:
        checks = [seal(data[first::depth]) for first in range(depth)]
        return data + bytes(byte for column in zip(*checks, strict=True) for byte in column)

    return frame


def randomized(frame: bytes) -> bytes:
    """With the CCSDS sequence."""
    bits = [1] * 8
    while len(bits) < 8 * len(frame):
        bits.append(bits[-1] ^ bits[-3] ^ bits[-5] ^ bits[-8])
    noise = int("".join(map(str, bits)), 2)
    return (int.from_bytes(frame, "big") ^ noise).to_bytes(len(frame), "big")


def page(seal: Seal, size: int, front: Callable[[], bytes], gap: bytes = b"") -> Seal:
    """2112 bytes, with the checks in the spare area after `front`."""
    return lambda data: (data + front() + gap.join(map(seal, cut(data, size)))).ljust(2112, b"\xff")


def with_metadata(data: bytes) -> bytes:
    """Sectors of 514 bytes, of which the last two lie in the spare area."""
    sectors = cut(data, 514)
    spare = (b"\xff" + sector[512:] + NAND8(sector) for sector in sectors)
    return b"".join(sector[:512] for sector in sectors) + b"".join(spare)


@dataclass
class Device:
    frame: Seal
    sizes: list[int]
    # What the first line of `identify` must have.
    flags: str


MPEG2, ODD = crc(32, 0x04C11DB7, 0xFFFFFFFF), crc(16, 0x2F15)
NAND4, NAND8, PAGES = bch(4, 0x201B), bch(8, 0x201B), [2048] * 8
DEVICES = {
    "first": Device(lambda d: xmodem(d) + d, MIXED, "CRC-16/XMODEM --check-at 0"),
    "middle": Device(lambda d: d[:3] + crc32(d) + d[3:], MIXED, "ISO-HDLC --check-at 3"),
    "near the end": Device(lambda d: d[:-1] + xmodem(d) + d[-1:], MIXED, "--check-at -1"),
    "zeroed": Device(
        lambda d: d[:4] + crc32(d[:4] + bytes(4) + d[4:]) + d[4:], MIXED, "4 --check-zeroed"
    ),
    "header": Device(lambda d: b"\xaa\x55" + d + xmodem(d), [9] * 5, "XMODEM --header aa55"),
    "both ends": Device(lambda d: b"\x02" + d + crc32(d) + b"\r\n", MIXED, "02 --trailer 0d0a"),
    "counter": Device(lambda d: b"\xaa" + NOISE.randbytes(1) + d + xmodem(d), MIXED, "aaxx"),
    "level": Device(lambda d: d + ODD(d) + NOISE.randbytes(2), MIXED, "--trailer xxxx"),
    "unknown first": Device(lambda d: b"\x7e" + ODD(d) + d, MIXED, "7e --check-at 0"),
    "other end first": Device(lambda d: d + crc32(d)[::-1], MIXED, "ISO-HDLC --swap-check"),
    "words": Device(lambda d: words(sealed(MPEG2)(words(d, 4)), 4), MIXED, "2 --swap-bytes 4"),
    "halves": Device(lambda d: words(sealed(rs(4))(words(d, 2)), 2), [20] * 4, "--swap-bytes 2"),
    "nibbles": Device(lambda d: nibbles(sealed(NAND4)(nibbles(d))), [512] * 4, "--swap-nibbles"),
    "spare": Device(lambda d: d + bch(4, 0x11D)(d) + b"\xff\xff", [8] * 6, "--k 64 --t 4"),
    "spare between": Device(lambda d: d + b"\xff" + rs(6, 1)(d), [30] * 4, "--spare ff"),
    "lowest first": Device(lambda d: d + rs(8)(d[::-1])[::-1], [9] * 3, "--lowest-first"),
    "parity first": Device(lambda d: rs(10, 1, 0x12D)(d) + d, [40] * 3, "--check-at 0"),
    "deep": Device(deep(rs(8), 2), [18] * 4, "--n 17 --first-root 0 --root-step 1 --interleave 2"),
    "deep after a marker": Device(
        lambda d: b"\x1a\xcf\xfc\x1d" + deep(rs(16, 120, 0x187), 5)(d), [500] * 3, "5 --header 1a"
    ),
    "wide symbols": Device(sealed(qualcomm), [516] * 3, "--pack-parity low"),
    "scrambled": Device(lambda d: randomized(sealed(rs(16))(d)), [60] * 4, "--sequence ccsds"),
    "scrambled CRC": Device(lambda d: randomized(d + xmodem(d)), MIXED, "XMODEM --sequence ccsds"),
    "page": Device(page(NAND4, 512, lambda: b"\xff" * 36), PAGES, "--sectors 4 --spare ff:36"),
    "page with gaps": Device(page(NAND4, 512, lambda: b"\xff" * 8, b"\xff" * 9), PAGES, "--gap"),
    "page with tags": Device(
        page(bch(8, 0x4443), 1024, lambda: b"\xff\xff" + NOISE.randbytes(9)), PAGES, "ffff,xx:9"
    ),
    "page with metadata": Device(with_metadata, [2056] * 8, "--spare-data 2"),
    "page of wide symbols": Device(page(qualcomm, 512, lambda: b"\xff" * 24), PAGES, "low --sec"),
    "page inline": Device(
        lambda d: b"".join(part + NAND8(part) + b"\xff" * 3 for part in cut(d, 512)),
        PAGES,
        "--sectors 4 --inline",
    ),
}


def lines(samples: Sequence[bytes]) -> str:
    return "".join(f"{sample.hex(' ')}\n" for sample in samples)


def flags_of(samples: Sequence[bytes]) -> str:
    return cyclogen("identify", stdin=lines(samples)).splitlines()[0].removeprefix("cyclogen ")


def check_device(name: str, seed: int = 1) -> None:
    """The flags that are found must make an unseen frame, and take the samples apart."""
    device, rng = DEVICES[name], random.Random(f"{name}{seed}")
    unseen, *payloads = [rng.randbytes(size) for size in [device.sizes[0], *device.sizes]]
    samples = [device.frame(payload) for payload in payloads]
    flags = flags_of(samples)
    decoded = cyclogen(f"decode {flags} --samples -", stdin=lines(samples))
    if device.flags not in flags or decoded != "".join(f"{p.hex()} ok\n" for p in payloads):
        raise FailureError(f"{flags} is another layout")
    frame = device.frame(unseen)
    if "xx" not in flags:
        made = cyclogen(f"encode {flags} --record {len(frame)} --hex {unseen.hex()}").strip()
        if made != frame.hex():
            raise FailureError(f"{flags} makes another frame")


def check_accident(seed: int) -> None:
    """Three to twelve random samples must fit nothing. Some sets have a constant header."""
    rng = random.Random(seed)
    size, header = rng.choice([4, 6, 8, 12, 20, 40, 100]), rng.randbytes(rng.choice([0, 0, 2]))
    sizes = [size + rng.choice([0, 0, 1, 4]) * (seed % 2) for _ in range(rng.randint(3, 12))]
    done = run([PROGRAM, "identify"], stdin=lines([header + rng.randbytes(n) for n in sizes]))
    if done.returncode != 1:
        raise FailureError(done.stdout + done.stderr)
