"""The jobs on which software is timed: each one's flags, its input, and its peer."""

import ctypes
import random
import time
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import bchlib
import numpy as np
from cores import FailureError, succeed

# Does a job once. Returns the processor's seconds, and the bytes that came out.
Run = Callable[[], tuple[float, bytes]]

NAND = "--code bch --m 13 --k 4096 --t 8"
CCSDS = "--code rs --n 255 --k 223 --field-poly 0x187 --first-root 112 --root-step 11"
# Each CRC's width, polynomial, first state, whether it is reflected, and final constant.
CRCS = {
    "CRC-32": (32, 0x04C11DB7, 2**32 - 1, True, 2**32 - 1),
    "CRC-5/USB": (5, 0x05, 0x1F, True, 0x1F),
    "CRC-24/OPENPGP": (24, 0x864CFB, 0xB704CE, False, 0),
    "CRC-64/ECMA-182": (64, 0x42F0E1EBA9EA3693, 0, False, 0),
}


@dataclass(frozen=True)
class Job:
    name: str
    # "encode" or "decode", and the flags of the code.
    verb: str
    flags: str
    # The input, and what `cyclogen VERB FLAGS --file` must print for it.
    given: bytes
    expected: bytes
    # The bytes of message, by which a time becomes a rate.
    message: int
    peer_name: str
    peer: Run
    # The least ratio of the rate of `--file` to that of the peer.
    target: float


def timed_loop(
    library: ctypes.CDLL, loop: str, given: bytes, size: int, count: int, *state: ctypes.c_void_p
) -> Run:
    """Times only a loop in C over `count` blocks or bytes, which gives `size` bytes in all."""

    def once() -> tuple[float, bytes]:
        source = (ctypes.c_char * len(given)).from_buffer_copy(given)
        # The output's pages are touched now, so that the peer does not pay for them.
        result = (ctypes.c_char * size).from_buffer_copy(bytes(size))
        start = time.thread_time()
        failures = library[loop](source, result, ctypes.c_size_t(count), *state)
        seconds = time.thread_time() - start
        if failures:
            raise FailureError(f"{loop} fails in {failures} blocks")
        return seconds, result.raw

    return once


class Libraries:
    """libfec and Linux's BCH library, inside the loops of software.c."""

    def __init__(self, scratch: Path) -> None:
        built, source = scratch / "software.so", Path(__file__).with_name("software.c")
        succeed(["cc", "-O2", "-shared", "-fPIC", "-o", built, source, "-lfec"])
        linux = ctypes.CDLL(bchlib.__file__, ctypes.RTLD_GLOBAL)
        self.loops = ctypes.CDLL(str(built))
        linux.bch_init.restype = self.loops.create_viterbi27.restype = ctypes.c_void_p
        self.nand = ctypes.c_void_p(linux.bch_init(13, 8, 0, False))

    def run(self, loop: str, given: bytes, size: int, count: int, *state: ctypes.c_void_p) -> Run:
        return timed_loop(self.loops, loop, given, size, count, *state)


def repeated_crc(name: str, block: bytes, count: int) -> bytes:
    """What `encode` prints for `count` copies of a block, from the CRC's definition."""
    width, poly, state, is_reflected, constant = CRCS[name]

    def step(register: int, bit: int) -> int:
        return (register << 1) % (1 << width) ^ poly * (register >> (width - 1) ^ bit)

    own, shift = 0, 1
    order = range(8) if is_reflected else range(7, -1, -1)
    for bit in (byte >> at & 1 for byte in block for at in order):
        own, shift = step(own, bit), step(shift, 0)
    # Each copy multiplies the register by `shift`, and adds `own`.
    for _ in range(count):
        product = 0
        for at in reversed(range(width)):
            product = step(product, 0) ^ shift * (state >> at & 1)
        state = product ^ own
    value = int(f"{state:0{width}b}"[:: -1 if is_reflected else 1], 2) ^ constant
    return f"0x{value:0{-(-width // 4)}x}\n".encode()


def crcs() -> Iterator[Job]:
    """zlib has only CRC-32, so it is the yardstick for the others but cannot check them."""
    block, count = random.Random(1).randbytes(65521), 4096
    given = block * count
    if int(repeated_crc("CRC-32", block, count), 16) != zlib.crc32(given):
        raise FailureError("zlib differs from the definition of CRC-32")

    def peer() -> tuple[float, bytes]:
        start = time.thread_time()
        zlib.crc32(given)
        return time.thread_time() - start, b""

    for name in CRCS:
        expected = repeated_crc(name, block, count)
        yield Job(name, "encode", f"--code {name}", given, expected, len(given), "zlib", peer, 0.3)


def damaged(sent: bytes, length: int, errors: int, m: int) -> bytes:
    """Blocks of `length` bytes, each with this many wrong symbols of `m` bits, which is 1 or 8."""
    rng, received = random.Random(2), bytearray(sent)
    for start in range(0, len(sent), length):
        for at in rng.sample(range(0, 8 * length, m), errors):
            received[start + at // 8] ^= rng.randrange(1, 2**m) << at % 8
    return bytes(received)


def nand(libraries: Libraries) -> Iterator[Job]:
    count, state = 250_000, libraries.nand
    message = random.Random(1).randbytes(512 * count)
    peer = libraries.run("nand_encode", message, 525 * count, count, state)
    sent, name = peer()[1], "BCH, 512 bytes, t = 8"
    yield Job(f"{name}: encode", "encode", NAND, message, sent, len(message), "bchlib", peer, 1)
    for words, given in ("no errors", sent), ("8 errors", damaged(sent, 525, 8, 1)):
        peer = libraries.run("nand_decode", given, len(message), count, state)
        yield Job(
            f"{name}: {words}", "decode", NAND, given, message, len(message), "bchlib", peer, 1
        )


def reed_solomon(libraries: Libraries) -> Iterator[Job]:
    count = 100_000
    message = random.Random(1).randbytes(223 * count)
    peer = libraries.run("rs_encode", message, 255 * count, count)
    sent, name, size = peer()[1], "RS(255,223)", len(message)
    yield Job(f"{name}: encode", "encode", CCSDS, message, sent, size, "libfec", peer, 6)
    for words, given, target in ("no errors", sent, 6), ("16 errors", damaged(sent, 255, 16, 8), 2):
        peer = libraries.run("rs_decode", given, size, count)
        yield Job(f"{name}: {words}", "decode", CCSDS, given, message, size, "libfec", peer, target)


def viterbi(libraries: Libraries) -> Iterator[Job]:
    """One frame at an Eb/N0 of 7 dB, where 1 value in 80 is wrong and both decoders mend all."""
    size, rng = 1_000_000, np.random.default_rng(1)
    message = rng.bytes(size)
    bits = np.unpackbits(np.frombuffer(message, np.uint8))
    taps = [np.array([int(bit) for bit in f"{own:07b}"], np.uint8) for own in (0o133, 0o171)]
    sent = np.stack([np.convolve(bits, own) % 2 for own in taps], axis=1).ravel()
    noisy = 1.0 - 2.0 * sent + rng.normal(0, 10 ** (-7 / 20), len(sent))
    values = np.clip(np.rint(48 * noisy), -127, 127).astype(np.int16)
    state = ctypes.c_void_p(libraries.loops.create_viterbi27(8 * size))
    # libfec takes 0 for a sure 0, and 255 for a sure 1.
    unsigned = (128 - values).astype(np.uint8).tobytes()
    peer = libraries.run("viterbi_decode", unsigned, size, size, state)
    flags = "--code convolutional --poly 133,171 --framed --soft 8"
    given = values.astype(np.int8).tobytes()
    yield Job("Viterbi, K = 7, soft", "decode", flags, given, message, size, "libfec", peer, 2)
    libraries.loops.delete_viterbi27(state)


def jobs(scratch: Path) -> Iterator[Job]:
    """Each job is made only when the one before has been done, because their inputs are large."""
    libraries = Libraries(scratch)
    yield from crcs()
    for family in nand, reed_solomon, viterbi:
        yield from family(libraries)
