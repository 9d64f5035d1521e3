"""Frames as devices lay them out: `identify`, the LAYOUT flags, and the swaps in hardware."""

import random
import shlex
import subprocess

import devices
import pytest
from cores import PROGRAM, cyclogen, run
from devices import DEVICES, flags_of, lines
from sweep import covered_ports, port_cases

SWAPS = port_cases("swaps", seed=1)
RS_17_9 = "--code rs --m 8 --field-poly 0x11d --k 9 --n 17 --first-root 0 --root-step 1"
PUBLISHED = {
    "--check-bytes 2 '7c3d ffc911f5'": "--code CRC-16/XMODEM --check-at 0",
    "'01000000 ccc0c5c3'": "--code CRC-32/MPEG-2 --swap-bytes 4",
    "'6574696c6c65746173 bfa99e19fcebb14c'": f"{RS_17_9} --lowest-first",
    "73746165746c65656c6d6c656974747265794cf0b1beeb22fc3919d09e34a951bf8f": (
        f"{RS_17_9} --interleave 2"
    ),
    "736175656c6c6974654cb1ebfc199ea9bf": RS_17_9,
    "'4420823cfde6f1c2 45b4328a'": (
        "--code bch --m 8 --field-poly 0x11d --k 64 --t 4 --swap-nibbles"
    ),
    f"{'00' * 515}01fecd30d4a5a0ebb024d1": (
        "--code rs --m 10 --field-poly 0x409 --k 516 --n 524 --first-root 1 --root-step 1"
        " --pack-parity low"
    ),
    "'[2 3 5 2 0 1 4]'": (
        "--code rs --m 3 --field-poly 0xb --k 5 --n 7 --first-root 1 --root-step 1"
    ),
    "'[0, 9, 12, 2, 3, 1, 9]'": (
        "--code rs --m 4 --field-poly 0x13 --k 2 --n 7 --first-root 1 --root-step 1"
    ),
    "'\"123456789\" = 0x29b1'": "--code CRC-16/IBM-3740",
}


def attempt(arguments, stdin=""):
    return run([PROGRAM, *shlex.split(arguments)], stdin=stdin)


def first_line(arguments, stdin=""):
    return cyclogen(f"identify {arguments}", stdin=stdin).splitlines()[0].removeprefix("cyclogen ")


def flipped(frame, count, rng):
    bits = sum(1 << bit for bit in rng.sample(range(8 * len(frame)), count))
    return (int.from_bytes(frame, "big") ^ bits).to_bytes(len(frame), "big")


@pytest.mark.slow
@pytest.mark.parametrize("name", DEVICES)
def test_a_layout_is_found_made_and_taken_apart(name):
    devices.check_device(name)


@pytest.mark.parametrize("sample", PUBLISHED, ids=lambda sample: sample[-20:])
def test_a_single_sample_from_a_device(sample):
    assert first_line(sample) == PUBLISHED[sample]


@pytest.mark.parametrize(
    ("call", "result"),
    [
        ("encode --code stm32 --hex '01 00 00 00'", "0xc3c5c0cc"),
        ("encode --code sent --hex 748748", "0x3"),
        ("encode --code crc --crc-width 4 --poly 0xd --crc-seed 5 --hex 53e53e", "0xf"),
        ("decode --code sent --hex 53e53ef", "0x53e53e ok"),
        ("encode --code aztec-mode 0,9", "0,9,12,2,3,1,9"),
        ("encode --code datamatrix 142,164,186", "142,164,186,114,25,5,88,102"),
    ],
)
def test_the_names_of_devices(call, result):
    assert cyclogen(call).strip() == result


def test_other_sizes_and_bases_of_presets():
    data = bytes(range(5))
    assert data + devices.rs(7, 1, 0x12D)(data) == bytes.fromhex(
        cyclogen(f"encode --code datamatrix --n 12 --k 5 --hex {data.hex()}")
    )
    plain = cyclogen(f"encode --code ccsds-tm-223 --no-dual-basis --hex {data.hex()}")
    roots = "--code rs --n 255 --k 223 --field-poly 0x187 --first-root 112 --root-step 11"
    assert plain == cyclogen(f"encode {roots} --hex {data.hex()}")


@pytest.mark.parametrize(
    ("code", "bits", "form"),
    [
        ("--code CRC-4/SENT", 24, "x"),
        ("--code CRC-15/CAN", 27, "b"),
        ("--code pocsag", 21, "b"),
        ("--poly 3551 --n 31", 21, "b"),
        ("--poly 2671 --n 26 --shortened", 16, "b"),
    ],
)
def test_words_that_are_not_whole_bytes(code, bits, form):
    messages = [f"{random.Random(seed).getrandbits(bits):0{bits}b}" for seed in range(12)]
    words = cyclogen(f"encode {code}", stdin="\n".join(messages)).split()
    if "CRC" in code:
        width = int(code.split("-")[-1].split("/")[0])
        words = [f"{m}{int(sum, 16):0{width}b}" for m, sum in zip(messages, words, strict=True)]
    digits = len(words[0]) // (4 if form == "x" else 1)
    text = "".join(f"{int(word, 2):0{digits}{form}}\n" for word in words)
    decoded = cyclogen(f"decode {first_line('', text)} --samples -", stdin=text)
    assert decoded.splitlines() == [f"{message} ok" for message in messages]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("seal", "size", "flags"),
    [
        (devices.rs(16), 188, "--n 204"),
        (devices.rs(12, 120, 0x187), 18, "uat-short"),
        (devices.NAND8, 512, "--k 4096 --t 8"),
    ],
)
def test_a_capture_in_which_no_frame_is_clean(seal, size, flags):
    rng = random.Random(size)
    payloads = [rng.randbytes(size) for _ in range(6)]
    samples = [flipped(data + seal(data), rng.randint(1, 3), rng) for data in payloads]
    decoded = cyclogen(f"decode {flags_of(samples)} --samples -", stdin=lines(samples))
    assert [line.split()[0] for line in decoded.splitlines()] == [p.hex() for p in payloads], flags


def test_a_crc_that_few_frames_pass():
    rng = random.Random(1)
    frames = [devices.sealed(devices.xmodem)(rng.randbytes(10)) for _ in range(20)]
    samples = [flipped(frame, 2 * (at % 4 != 3), rng) for at, frame in enumerate(frames)]
    assert flags_of(samples) == "--code CRC-16/XMODEM"


@pytest.mark.slow
def test_a_raw_dump_with_wrong_bits_and_erased_pages_is_repaired(tmp_path):
    rng, dump = random.Random(2), tmp_path / "dump.bin"
    payloads = [b"\xff" * 2048 if at % 4 == 1 else rng.randbytes(2048) for at in range(10)]
    pages = [DEVICES["page"].frame(data) for data in payloads]
    pages = [b"\xff" * 2112 if at % 4 == 1 else page for at, page in enumerate(pages)]
    dump.write_bytes(b"".join(flipped(page, 2, rng) for page in pages))
    flags = shlex.split(first_line(f"--record 2112 {dump}"))
    repaired = subprocess.run(
        [PROGRAM, "decode", *flags, "--file", dump], capture_output=True, check=True
    )
    assert repaired.stdout == b"".join(payloads)


def test_a_scrambler_is_found_from_its_sequence_or_from_known_contents():
    assert first_line(devices.randomized(bytes(12)).hex()) == "scrambler --sequence ccsds"
    bits = [1, 0, 0, 1, 1, 1, 0, 1, 0, 0, 1]
    while len(bits) < 128:
        bits.append(bits[-2] ^ bits[-11])
    text = b"known contents!!"
    sent = int("".join(map(str, bits)), 2) ^ int.from_bytes(text, "big")
    found = first_line(f"--contents {text.hex()} {sent:032x}")
    assert found == "scrambler --sequence-poly 0x805 --sequence-start 0x4e9"
    data = random.Random(1).randbytes(32).hex()
    line = cyclogen(f"encode --sequence 64b66b --lsb-first --hex {data}").strip()
    assert first_line(f"--contents {data} {line}") == "scrambler --sequence 64b66b --lsb-first"


@pytest.mark.parametrize(
    ("seal", "code"),
    [
        (devices.rs(8, 1), "--code rs --m 8 --n 28 --k 20"),
        (devices.rs(8, 120, 0x187), "--code rs --m 8 --n 28 --k 20"),
        (devices.bch(4, 0x12D), "--code bch --m 8 --k 160 --t 4"),
    ],
)
def test_a_failed_decode_names_the_code_under_which_the_word_is_clean(seal, code):
    data = random.Random(3).randbytes(20)
    source = f"--hex {(data + seal(data)).hex()}"
    call = attempt(f"decode {code} {source}").stderr.split("try: cyclogen ")[1].strip()
    assert cyclogen(f"{call} {source}") == f"{data.hex()} ok\n"


def test_a_core_says_what_a_layout_needs_around_it(tmp_path):
    refused = attempt(f"--code crc32 --check-at 0 -o {tmp_path}/core")
    assert refused.returncode == 2
    assert "a buffer that moves each check" in refused.stderr


@pytest.mark.parametrize("arguments", [*SWAPS][:5])
def test_pairs_of_flags_of_swapped_cores(arguments):
    covered_ports(arguments, SWAPS[arguments], tools=False)


@pytest.mark.slow
def test_random_samples_fit_nothing():
    for seed in range(1112, 1124):
        devices.check_accident(seed)
