"""`identify` where the features of a layout combine, and where it must say that nothing fits."""

import binascii
import dataclasses
import random
import shlex

import combinations
import devices
import pytest
from combinations import Telemetry, reads, report_on, scrambled, telemetry, with_data_id
from cores import PROGRAM, cyclogen, run
from devices import flags_of, lines

# Frames from a car. The CRC covers the data and then 23 f9.
CAN = [
    *(
        f"{start}0000000000"
        for start in ("6e5b01", "1b9302", "c8d403", "d01304", "670208", "092110")
    ),
    *(f"{start}00ffffffff{'00' * 8}" for start in ("3ec201", "732a02", "578203")),
]
CAN_FLAGS = "--code CRC-16/IBM-3740 --check-at 0 --unsent 23f9 --swap-check"
RS_20_16 = "--code rs --m 8 --n 20 --k 16"


def attempt(arguments, stdin=""):
    return run([PROGRAM, *shlex.split(arguments)], stdin=stdin)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_full_length_telemetry(seed):
    telemetry(seed).check()


@pytest.mark.parametrize("seed", range(6))
def test_telemetry_of_zeros_shows_its_sequence_and_no_code(seed):
    dataclasses.replace(telemetry(seed), is_randomized=True).check_idle()


@pytest.mark.parametrize("is_randomized", [False, True])
def test_the_other_reading_is_named(is_randomized):
    link = Telemetry(223, 2, True, True, is_randomized, "text", 1)
    report = report_on([link.frame(combinations.payload("text", 446, random.Random(1)))])
    other = next(line for line in report if line.startswith("Also fits"))
    assert report[0].endswith(" --sequence ccsds") == is_randomized
    assert other.endswith(" --sequence ccsds") != is_randomized


def test_idle_frames_among_others_do_not_favour_a_weaker_code():
    link = Telemetry(223, 5, True, False, True, "text", 1)
    payloads = [bytes(1115), b"\x55" * 1115, combinations.payload("text", 1115, random.Random(1))]
    samples = [link.frame(data) for data in payloads]
    assert reads(flags_of(samples), samples, payloads)


@pytest.mark.slow
@pytest.mark.parametrize("depth", [1, 5])
def test_telemetry_in_which_no_frame_is_clean(depth):
    link, rng = Telemetry(223, depth, True, True, True, "text", 3), random.Random(depth)
    payloads = [combinations.payload("text", 223 * depth, rng) for _ in range(3)]
    samples = [bytearray(link.frame(data)) for data in payloads]
    for sample in samples:
        for at in rng.sample(range(4, len(sample)), 10):
            sample[at] ^= 0x41
    decoded = cyclogen(f"decode {flags_of(samples)} --samples -", stdin=lines(samples))
    assert decoded == "".join(f"{data.hex()} corrected 10\n" for data in payloads)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(14))
def test_a_header_a_scrambler_a_depth_and_an_order(seed):
    combinations.check_combination(seed)


def test_a_marker_a_length_and_a_scrambled_codeword():
    rng, block = random.Random(1), devices.sealed(combinations.ccsds(223, is_dual=False))
    payloads = [rng.randbytes(size) for size in (88, 168, 88)]
    headers = [b"\x93\x0b\x51\xde" + random.Random(len(data)).randbytes(3) for data in payloads]
    bodies = [scrambled("ccsds", block(data)) for data in payloads]
    samples = [header + body for header, body in zip(headers, bodies, strict=True)]
    flags = flags_of(samples)
    assert flags.endswith("--header 930b51dexxxxxx --sequence ccsds")
    assert reads(flags, samples, payloads)


@pytest.mark.slow
def test_a_constant_that_suits_one_length_only_is_not_offered():
    rng, noise = random.Random(2), random.Random(3).randbytes(60)
    frames = [devices.sealed(devices.rs(16))(rng.randbytes(size)) for size in (20, 20, 20, 20, 44)]
    samples = [bytes(a ^ b for a, b in zip(frame, noise, strict=False)) for frame in frames]
    done = attempt("identify", lines(samples))
    assert done.returncode == 1
    assert "--parity-xor" not in done.stdout
    assert "Give only samples of one length" in done.stdout
    assert "an unknown scrambler or header acts just as" in "".join(report_on(samples[:4]))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(3, 11), 50])
def test_mostly_constant_samples_fit_nothing(seed):
    combinations.check_dull(seed)


@pytest.mark.slow
def test_zeros_with_a_few_wrong_bytes_are_no_scrambled_codeword():
    samples = [bytes(at) + bytes([at, 0x17]) + bytes(253 - at) for at in (10, 100)]
    assert attempt("identify", lines(samples)).returncode == 1


def test_a_check_that_never_varies_is_no_evidence():
    frame = devices.sealed(devices.crc32)(b"the same")
    assert attempt("identify", lines([bytes([at]) + frame for at in range(5)])).returncode == 1


@pytest.mark.parametrize("frames", [CAN, CAN[:6], CAN[6:], CAN[4:8]])
def test_frames_from_a_car(frames):
    report = cyclogen("identify", *frames)
    assert report.startswith(f"cyclogen {CAN_FLAGS}\n")
    assert ("another init" in report) == (len(set(map(len, frames))) == 1)


@pytest.mark.slow
@pytest.mark.parametrize("frames", [CAN[:1], CAN[6:7], CAN[:2], CAN[6:8], CAN[5:7]])
def test_too_few_frames_from_a_car_fit_nothing(frames):
    assert attempt(f"identify {' '.join(frames)}").returncode == 1


@pytest.mark.parametrize(
    ("seal", "unsent"),
    [
        (devices.crc32, b"\x07"),
        (devices.MPEG2, b"\x12\x34\x56\x78"),
        (devices.ODD, b"\xbe\xef"),
        (devices.rs(6), b"\x01\x02\x03"),
    ],
)
def test_unsent_bytes_are_found_under_any_code(seal, unsent):
    rng = random.Random(unsent)
    unseen, *payloads = [rng.randbytes(size) for size in [10, *devices.MIXED]]
    flags = flags_of([data + seal(data + unsent) for data in payloads])
    assert "--unsent" in flags
    made = cyclogen(f"encode {flags} --hex {unseen.hex()}").strip()
    assert made == (unseen + seal(unseen + unsent)).hex()


def test_unsent_bytes_in_encode_and_decode():
    data = bytes.fromhex("010000000000")
    assert with_data_id(data, b"\x23\xf9").hex() == CAN[0]
    assert cyclogen(f"encode {CAN_FLAGS} --hex {data.hex()}") == f"{CAN[0]}\n"
    assert cyclogen(f"decode {CAN_FLAGS} --hex {CAN[0]}") == f"{data.hex()} ok\n"
    assert attempt(f"decode {CAN_FLAGS} --hex {with_data_id(data, b'##').hex()}").returncode == 1
    check = binascii.crc_hqx(b"abcd", 0).to_bytes(2, "big")
    assert cyclogen("encode --code CRC-16/XMODEM --unsent 6364 --text ab") == f"6162{check.hex()}\n"


def test_a_block_code_corrects_no_unsent_byte():
    data = bytes(range(1, 15))
    frame = data + devices.rs(4)(data + b"\xaa\xbb")
    assert (
        cyclogen(f"encode {RS_20_16} --unsent aabb --hex {data.hex() * 2}")
        == f"{frame.hex() * 2}\n"
    )
    damaged = f"--hex 77{frame[1:].hex()}"
    assert cyclogen(f"decode {RS_20_16} --unsent aabb {damaged}") == f"{data.hex()} corrected 1\n"
    assert "uncorrectable" in attempt(f"decode {RS_20_16} --unsent aabc {damaged}").stdout


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        ("encode --code crc32 --hex 01 --unsent 23f", "two hex digits"),
        ("encode --code crc32 --hex 01 --unsent xx", "two hex digits"),
        ("encode --code crc32 --hex 0102 --unsent 01 --sectors 2", "or drop --sectors"),
        (f"encode {RS_20_16} --hex 01 --unsent 00:16", "no room for data"),
        ("--code crc32 --unsent 01", "gives the core the unsent bytes"),
    ],
)
def test_unsent_bytes_that_cannot_be_are_refused(call, advice):
    refused = attempt(call)
    assert refused.returncode == 2
    assert advice in " ".join(refused.stderr.split())
