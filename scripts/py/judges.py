"""Whole links against other people's programs: GNU Radio for DVB, and libfec for CCSDS."""

import ctypes
import random
import subprocess
import tempfile
from pathlib import Path

import bits
from bits import added, noise, sequence, to_bits, to_symbols
from cores import FailureError, core, model
from driver import Beat, expect
from pairs import same
from slips import MARKER, passed
from standard_links import DELAY, transport_stream

RANDOMIZERS = {"ccsds": ((1, 3, 5, 8), 0xFF), "ccsds-131071": ((3, 17), 0x1C71B9 >> 7)}


def check_link(flags: str, payloads: list[bytes], line: bytes, held: int = 0) -> None:
    """Both ends, in hardware and software. The last `held` payloads stay in an interleaver."""
    whole = b"".join(payloads)
    same("encode", model(f"encode {flags}", whole), line)
    with core(f"link {flags} --only tx --vectors 2") as folder:
        given: list[Beat] = [{"s_axis_tdata": byte} for byte in whole]
        expect(folder, "tx", given, [{"m_axis_tdata": byte} for byte in line])
    rng, heard = random.Random(flags), to_bits(line)
    for at in range(100, len(heard), 601):
        heard[at] ^= 1
    for name, good in passed(flags, 8, noise(rng, 5) + heard, len(payloads[0])).items():
        same(name, good, payloads[: len(payloads) - held])


def gnuradio(data: bytes, *stages: str) -> bytes:
    """What some stages of gnuradio_chains.py make of the data. They may keep its end back."""
    with tempfile.TemporaryDirectory() as scratch:
        script, sent = Path(__file__).with_name("gnuradio_chains.py"), Path(scratch, "sent")
        command: list[str | Path] = ["/usr/bin/python3", script, sent, *stages]
        done = subprocess.run(command, input=data, capture_output=True, check=False)
        if done.returncode:
            raise FailureError(f"GNU Radio: {done.stderr.decode()[-1500:]}")
        return sent.read_bytes()


def check_gnuradio() -> None:
    packets = transport_stream(random.Random(1), 240)
    line = gnuradio(b"".join(packets), "dvb-outer")
    # It keeps its last few groups of packets back.
    count = len(line) // 204
    same("enough packets from GNU Radio", count >= 200, True)
    check_link("--standard dvb", packets[:count], line, DELAY)


def libfec_parity(message: bytes, errors: int) -> bytes:
    """In the dual basis. libfec has a function for E = 16, and the basis's tables for E = 8."""
    library, parity = ctypes.CDLL("libfec.so.0"), ctypes.create_string_buffer(2 * errors)
    fill = 255 - 2 * errors - len(message)
    if errors == 16:
        library.encode_rs_ccsds(message, parity, fill)
        return parity.raw
    to_dual, to_plain = (
        bytes((ctypes.c_ubyte * 256).in_dll(library, table)) for table in ("Taltab", "Tal1tab")
    )
    library.init_rs_char.restype = ctypes.c_void_p
    code = ctypes.c_void_p(library.init_rs_char(8, 0x187, 128 - errors, 11, 2 * errors, fill))
    library.encode_rs_char(code, message.translate(to_plain), parity)
    library.free_rs_char(code)
    return parity.raw.translate(to_dual)


def libfec_line(payloads: list[bytes], errors: int, depth: int, randomizer: str) -> bytes:
    line = b""
    for payload in payloads:
        parities = [libfec_parity(payload[at::depth], errors) for at in range(depth)]
        block = payload + bytes(byte for row in zip(*parities, strict=True) for byte in row)
        mask = to_symbols(sequence(*RANDOMIZERS[randomizer], 8 * len(block)))
        line += MARKER + bytes(added(block, mask))
    return line


def check_libfec(errors: int, depth: int, k: int, randomizer: str) -> None:
    """`errors` is the standard's E, and `k` the bytes of each codeword's message."""
    rng = random.Random(depth)
    payloads = [bytes(bits.payload(kind, depth * k, rng)) for kind in bits.PAYLOADS]
    line = libfec_line(payloads, errors, depth, randomizer)
    code = f"--code ccsds-tm-{255 - 2 * errors} --interleave {depth} --payload {depth * k}"
    check_link(f"--standard ccsds-tm {code} --sequence {randomizer}", payloads, line)
