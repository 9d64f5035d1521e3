"""`cyclogen identify` and the byte commands, on samples from other libraries."""

import binascii
import random

import bchlib
import pytest
import reedsolo
from cores import PROGRAM, cyclogen, run

NAND = bchlib.BCH(24, prim_poly=0x4443)
SWAPPED = bchlib.BCH(4, m=13, swap_bits=True)
CCSDS = reedsolo.RSCodec(32, fcr=112, prim=0x187, generator=173)
SHORT = reedsolo.RSCodec(6, fcr=1, prim=0x12D)
DEVICES = {
    "nand": (1024, lambda data: data + NAND.encode(data)),
    "masked": (512, lambda data: data + bytes(byte ^ 0xFF for byte in SWAPPED.encode(data))),
    "ccsds": (223, lambda data: bytes(CCSDS.encode(data))),
    "short": (20, lambda data: bytes(SHORT.encode(data))),
}


def identified(samples):
    return cyclogen("identify", stdin="".join(f"{sample.hex(' ')}\n" for sample in samples))


@pytest.mark.slow
@pytest.mark.parametrize("device", DEVICES)
def test_the_flags_reproduce_an_unseen_sample_though_one_was_damaged(device):
    rng, (size, seal) = random.Random(device), DEVICES[device]
    unseen, *samples = [seal(rng.randbytes(size)) for _ in range(7)]
    samples[3] = bytes([samples[3][0] ^ 1]) + samples[3][1:]
    report = identified(samples)
    flags = report.splitlines()[0].removeprefix("cyclogen")
    assert cyclogen(f"encode {flags} --hex {unseen[:size].hex()}").strip() == unseen.hex()
    assert "line 4 does not fit" in report


def test_the_dual_basis_is_found():
    pages = [random.Random(seed).randbytes(239).hex() for seed in range(3)]
    words = [bytes.fromhex(cyclogen(f"encode --code ccsds-tm-239 --hex {page}")) for page in pages]
    assert "--first-root 120 --root-step 11 --dual-basis" in identified(words)


def test_samples_of_one_length_leave_init_open_until_the_suggested_one_is_added():
    def seal(data):
        return data + (binascii.crc_hqx(data, 0x1234) ^ 0xFFFF).to_bytes(2, "big")

    samples = [seal(random.Random(seed).randbytes(6)) for seed in range(6)]
    length, _, byte = identified(samples).split("whose data is ")[1].split(".")[0].split()
    report = identified([*samples, seal(bytes.fromhex(byte) * int(length))])
    assert "--poly 0x1021 --init 0x1234 --xorout 0xffff\n" in report
    assert "Also fits" not in report


def test_noise_exits_with_1():
    noise = "".join(f"{random.Random(seed).randbytes(40).hex()}\n" for seed in range(8))
    assert run([PROGRAM, "identify"], stdin=noise).returncode == 1
