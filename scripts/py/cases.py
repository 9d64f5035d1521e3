"""Argument lists that between them reach every kind of core."""

import random
from collections.abc import Iterator
from math import gcd

from cores import cyclogen

# One core for each architecture, and for each variant that changes a template.
KINDS = [
    "--poly 13 --n 7",
    "--poly 13 --n 7 --t 0 --extend --reset async-low",
    "--poly 27 --n 7 --non-systematic --form fibonacci --parity-xor 0x5 --no-backpressure",
    "--poly 721 --n 13 --shortened --data-width 3 --extend --parity-xor 0x12",
    "--poly 701 --n 32 --shortened --t 1 --data-width 8",
    "--code golay",
    "--poly 171 --n 15 --burst 3 --non-systematic",
    "--code rds --data-width 8 --lsb-first",
    "--code golay24 --data-width word",
    "--code repetition --n 21",
    "--code secded-39-32 --data-width word",
    "--code bch --n 31 --t 2 --data-width word --extend",
    "--code bch --n 63 --t 3",
    "--code bch --n 100 --t 5 --data-width 4",
    "--poly 727 --n 17 --t 1 --decoder algebraic",
    "--code rs --n 15 --k 11",
    "--code rs --n 7 --k 4 --data-width word",
    "--code rs --n 15 --k 8 --erasures --data-width 8 --first-lane high",
    "--code ccsds-rs-239 --n 40 --dual-basis",
    "--code rs --n 20 --k 14 --m 12",
    "--code CRC-32 --data-width 32",
    "--code CRC-16/XMODEM --data-width 24 --pipeline 2 --lsb-first",
    "--code CRC-16/ARC --data-width 64 --target xilinx",
    "--code CRC-5/USB --data-width 11",
    "--code CRC-31/PHILIPS --data-width 120",
    "gf --m 4",
    "gf --m 10 --constant 0x155",
    "interleaver --rows 3 --cols 5 --data-width 4",
    "interleaver --branches 4 --depth 3 --data-width 8",
    "interleaver --branches 18 --depth 1 --data-width 2",
    "link --poly 721 --n 15 --crc CRC-16/XMODEM --interleave 4",
    "link --code rs --n 12 --k 8 --m 4 --crc CRC-5/USB --interleave 2",
    "--poly 721 --n 15 --framed --id-width 2 --reset sync-low",
    "--code rs --n 15 --k 11 --framed --shortest 5 --keep-parity --error-out",
    "--code rs --n 15,12 --k 11,6 --erasures --target intel",
    "--code rs --n 20 --k 14 --m 8 --framed --data-width 24 --target xilinx",
    "--code bch --m 8 --k 64 --t 2,5 --data-width 8 --target asic",
    "--code rs --n 15 --k 11 --interleave 3 --framed --target ecp5 --pad-bytes",
    "--code rs --n 15 --k 11 --interleave 4 --data-width 8 --target gowin",
    "--code rs --n 63 --k 59 --interleave 2 --data-width 18",
    "--code rs --n 31 --k 23 --clocks-per-beat 4",
    "--code rs --n 31 --k 15 --clocks-per-beat 20 --erasures --parity-xor 0x5 --vectors 48",
    "--code rs --n 31 --k 19,27 --clocks-per-beat 9 --interleave 2",
    "--code bch --n 127 --t 12 --data-width 3 --clocks-per-beat 30 --vectors 24",
    "--code rs --n 63 --k 31",
    "--code rs --n 250 --k 240 --data-width 64 --target xilinx",
    "--code rs --m 9 --n 40 --k 28 --data-width 27 --target xilinx --only decoder",
    "--code rs --n 63 --k 55 --interleave 3 --target xilinx --only decoder",
    "--code rs --n 255 --k 247 --interleave 5 --only decoder --vectors 3",
    "--code bch --m 9 --k 400 --t 3,5 --shortest 300 --target xilinx --only decoder --vectors 8",
    "--code dected --k 32",
    "--code rs --n 15 --k 13 --first-root 1 --data-width word",
    "--code fire --burst 3 --data-width 8",
    "--code CRC-32 --id-width 3 --bad-frame --crc-start",
    "--code CRC-16/ARC --data-width 136 --target ecp5 --crc-start --output-stage register",
    "--code CRC-32 --data-width 80 --segments 5 --only crc_segmented",
    "--code CRC-16/XMODEM --data-width 112 --segments 7 --shortest 5 --lsb-first"
    " --only crc_segmented",
    "--poly 13 --n 7 --output-stage register --optimize latency",
    "--code rs --n 10 --k 8 --m 8 --first-root 1 --data-width word",
    "--code rs --n 31 --k 23,27 --shortest 24 --target ecp5 --ram-style block --only decoder",
    "link --code rs --n 20 --k 14 --m 8 --crc CRC-8 --interleave 2 --in-order --framed",
    "--code rs --n 44 --k 43 --m 8 --interleave 4 --data-width 40 --only decoder",
    "scrambler --sequence ccsds --data-width 32 --vectors 24",
    "scrambler --sequence prbs31 --sequence-invert --data-width 5 --vectors 24",
    "scrambler --sequence prbs15 --data-width 80 --status --only prbs_check",
    "scrambler --sequence 64b66b --data-width 64 --vectors 24",
    "scrambler --sequence-poly x^7+x^6+1 --self-sync --data-width 24 --vectors 24",
    "link --code rs --n 20 --k 14 --m 8 --crc none --sequence ccsds --marker 1acffc1d --vectors 24",
    "link --poly 721 --n 15 --crc CRC-8 --interleave 4 --marker eb90 --flywheel 0 --vectors 24",
    "link --code bch --n 63 --t 2 --crc none --marker faf320 --data-width 4 --vectors 24",
    "link --code bch --n 127 --t 3 --crc none --marker 1acffc1d --sequence prbs7 --vectors 24",
    "scrambler --sequence pn9 --sequence-skip 3 --data-width 16 --vectors 24",
    "link --standard dvb --vectors 4",
    "link --standard baser --vectors 4",
    "link --standard baser --mark-errors --only rx --vectors 4",
    "link --standard 25gbase-r --marker-period 1 --vectors 2",
    "link --code rs --n 20 --k 16 --m 8 --crc CRC-8 --marker 1acffc1d --continuous --status"
    " --line-width 10 --line-clock --vectors 12",
    "link --standard ccsds-tc --sequence ccsds-tc --vectors 16",
    "--code hsiao --k 16 --quick-flags --error-out",
    "--code golay24 --soft 4 --only decoder --vectors 40",
    "--code bch --n 40 --t 3 --soft 3 --chase 6 --only decoder --vectors 12",
    "--code bch --n 21 --m 6 --t 2 --soft 3 --chase 3 --data-width word --clocks-per-beat 2"
    " --vectors 40",
    "--code rs --n 15 --k 10 --extend --framed --data-width 8 --vectors 48",
    "--code rs --n 15 --k 7 --puncture 3 --data-width 12 --count-bits --vectors 48",
    "--code rs --n 7 --k 2 --puncture 1 --framed --erasures --vectors 48",
    "--poly 721 --n 15 --extend --framed --count-bits --vectors 48",
    "ram --k 8 --words 4 --vectors 8",
    "ram --code hsiao --k 20 --words 24 --byte-write --scrub --inject --address-check --vectors 8",
    "ram --code dected --k 8 --words 6 --scrub --single-port --external --pipeline 2 --vectors 8",
    "fifo --k 16 --words 8 --stuck-check --vectors 40",
    "fifo --code rs --m 4 --n 6 --k 4 --words 3 --inject --pipeline 1 --vectors 40",
    "ram --k 32 --words 12 --bus axi4-lite --scrub --inject --preload data:0123456789 --vectors 4",
    "ram --k 32 --words 8 --bus wishbone --keep-on-reset --reset async-low --vectors 4",
    "link --code rs --n 12 --k 8 --m 8 --crc none --marker 1acffc1d --inner 7,5 --differential"
    " --continuous --status --vectors 2",
    "link --code rs --n 12 --k 8 --m 8 --crc none --marker 1acffc1d --inner 15,17 --pattern 1110"
    " --soft 3 --line-width 3 --line-clock --vectors 2",
    "--code conv-dvb --rate 3/4 --traceback 40 --soft 3 --clocks-per-beat 4 --vectors 2",
    "--code convolutional --poly 13,15,17 --pattern 110101 --soft 4 --framed --status"
    " --target xilinx --vectors 4",
    "--code convolutional --poly 7,5 --invert 2 --vectors 4",
    "--code convolutional --poly 23,35 --soft 2 --clocks-per-beat 8 --target ecp5 --vectors 2",
]


def cyclic_codes(n: int) -> list[tuple[str, int, int]]:
    """Each cyclic code of a length up to 42: its generator, k and burst length."""
    table = cyclogen(f"factor {n}").split("G (octal)\n")[1]
    rows = [line.split() for line in table.splitlines()]
    return [(g, int(k), int(burst)) for k, _, burst, g in rows]


def maybe(rng: random.Random, chance: float, flags: str) -> str:
    return f" {flags}" if rng.random() < chance else ""


def stream_flags(rng: random.Random) -> str:
    return maybe(rng, 0.25, "--no-backpressure") + maybe(rng, 0.2, "--reset async-low")


def lane_flags(rng: random.Random) -> str:
    return (
        maybe(rng, 0.2, "--first-lane high")
        + maybe(rng, 0.2, "--lsb-first")
        + maybe(rng, 0.2, f"--lut-size {rng.choice([2, 3, 6])}")
    )


def block_flags(rng: random.Random, m: int, n: int, parity: int) -> str:
    lanes = rng.choice([1, 1, 1, 2, 3, 4, 8, 16, rng.randint(1, min(n + 2, 24))])
    width = "word" if n * m <= 48 and rng.random() < 0.2 else lanes * m
    return (
        f" --data-width {width}"
        + maybe(rng, 0.2, f"--non-systematic --form {rng.choice(['galois', 'fibonacci'])}")
        + maybe(rng, 0.25, f"--parity-xor {rng.getrandbits(parity * m):#x}")
        + maybe(rng, 0.2, "--optimize latency")
        + stream_flags(rng)
        + lane_flags(rng)
    )


def cyclic(rng: random.Random) -> str:
    full = rng.choice([3, 6, 7, 9, 12, 14, 15, 15, 17, 21, 21, 23, 31])
    g, k, burst = rng.choice(cyclic_codes(full))
    period = int(cyclogen(f"info --poly {g} --n {full}").split("Period")[1].split()[0])
    n = full - rng.randrange(k) if period == full and rng.random() < 0.4 else full
    reach = maybe(rng, 0.3, "--extend") + maybe(rng, 0.1, "--t 0")
    if burst and rng.random() < 0.3:
        reach = f" --burst {rng.randint(1, burst)}"
    return f"--poly {g} --n {n} --shortened{reach}" + block_flags(rng, 1, n, full - k)


def bch(rng: random.Random) -> str:
    m = rng.choice([3, 4, 5, 6, 7, 8, rng.randint(9, 16)])
    t = rng.randint(1, min(9, (2**m - 2) // m))
    n = rng.choice([min(2**m - 1, 511), rng.randint(m * t + 1, min(2**m - 1, 400))])
    decoder = maybe(rng, 0.6, f"--decoder {rng.choice(['algebraic', 'berlekamp-massey'])}")
    flags = decoder + maybe(rng, 0.25, "--extend") + block_flags(rng, 1, n, m)
    return f"--code bch --m {m} --n {n} --t {t}{flags}"


def reed_solomon(rng: random.Random) -> str:
    m = rng.choice([2, 3, 4, 4, 5, 6, 8, rng.randint(7, 16)])
    order = 2**m - 1
    n = rng.choice([min(order, 63), rng.randint(2, min(order, 90))])
    parity = rng.randint(1, min(n - 1, rng.choice([5, 12])))
    step = rng.choice([s for s in range(1, 30) if gcd(s, order) == 1])
    reach = rng.choice(["", "", " --erasures", f" --t {rng.randint(0, parity // 2)}"])
    roots = f"--first-root {rng.randrange(order)} --root-step {step}"
    flags = reach + block_flags(rng, m, n, parity)
    return f"--code rs --m {m} --n {n} --k {n - parity} {roots}{flags}"


def frame_flags(rng: random.Random, n: int) -> str:
    shortest = maybe(rng, 0.3, f"--shortest {rng.randint(max(1, n // 4), n)}")
    depth = f" --interleave {rng.randint(2, 5)}"
    return (
        rng.choice(["", "", f" --framed{shortest}", depth, f"{depth} --framed"])
        + maybe(rng, 0.2, "--id-width 2")
        + maybe(rng, 0.2, "--keep-parity")
        + maybe(rng, 0.2, "--error-out")
        + f" --target {rng.choice(['ice40', 'ecp5', 'xilinx', 'xilinx', 'intel', 'asic'])}"
        + stream_flags(rng)
    )


def strong(rng: random.Random) -> str:
    """Codes and rates for which the decoder's stages are folded or shared."""
    m = rng.randint(5, 8)
    n = rng.randint(2 ** (m - 1), min(2**m - 1, 160))
    parity = rng.randint(6, min(n - 4, 34))
    ks = f"{n - parity}" + rng.choice(["", "", f",{n - rng.randint(2, parity)}"])
    code = f"--code rs --m {m} --n {n} --k {ks} --first-root {rng.randrange(9)}"
    code += maybe(rng, 0.2, "--erasures") + f" --data-width {m * rng.choice([1, 1, 1, 2, 3])}"
    if rng.random() < 0.25:
        code = f"--code bch --m 8 --k 96 --t {rng.randint(6, 16)} --data-width {rng.choice([1, 4])}"
    pace = maybe(rng, 0.7, f"--clocks-per-beat {rng.randint(2, 40)}")
    return f"{code}{pace}{frame_flags(rng, n)} --only decoder"


def wide(rng: random.Random) -> str:
    """Long blocks in wide beats, whose lanes share a divider."""
    m, t, lanes = rng.choice([8, 8, 9, 11]), rng.randint(2, 9), rng.randint(5, 16)
    n = rng.randint(200, min(2**m - 1, 400))
    roots = f"--first-root {rng.randrange(9)} --root-step {rng.choice([1, 2, 11])}"
    return (
        f"--code rs --m {m} --n {n} --k {n - 2 * t - rng.randrange(2)} {roots}"
        f" --data-width {m * lanes} --decoder berlekamp-massey --target xilinx --only decoder"
        + maybe(rng, 0.2, "--id-width 2")
        + stream_flags(rng)
    )


def interleaved(rng: random.Random) -> str:
    """Full-length codewords that take turns on their tracks."""
    m, tracks, slots = rng.randint(4, 7), rng.choice([1, 1, 2, 3]), rng.randint(2, 5)
    n = 2**m - 1
    return (
        f"--code rs --n {n} --k {n - rng.randint(3, 12)} --first-root {rng.randrange(9)}"
        f" --interleave {tracks * slots} --data-width {m * tracks} --only decoder"
        f" --target {rng.choice(['ice40', 'ecp5', 'xilinx', 'xilinx'])}"
        + maybe(rng, 0.3, f"--clocks-per-beat {rng.randint(2, 4)}")
        + maybe(rng, 0.2, "--error-out")
        + stream_flags(rng)
    )


def crc(rng: random.Random) -> str:
    bits = rng.choice([8, 16, 24, 32, 64, 128, rng.randint(1, 128)])
    poly, init, xorout = rng.getrandbits(bits) | 1, rng.getrandbits(bits), rng.getrandbits(bits)
    width = rng.choice([8 * rng.randint(1, 12), rng.randint(1, 70)])
    return (
        f"--code crc --crc-width {bits} --poly {poly:#x} --init {init:#x} --xorout {xorout:#x}"
        f" --data-width {width} --pipeline {rng.choice([0, 0, 1, 2, 5])}"
        + maybe(rng, 0.5, "--refin")
        + maybe(rng, 0.5, "--refout")
        + stream_flags(rng)
        + lane_flags(rng)
    )


def other(rng: random.Random) -> str:
    a, b, width = rng.randint(1, 20), rng.randint(1, 9), rng.randint(1, 12)
    code = rng.choice(["--poly 13 --n 7 --extend", "--code rds", "--code rs --n 14 --k 9 --m 5"])
    name = rng.choice(["CRC-3/GSM", "CRC-5/USB", "CRC-12/UMTS"])
    stream = rng.choice(
        [
            f"interleaver --rows {a} --cols {b} --data-width {width}",
            f"interleaver --branches {a} --depth {b} --data-width {width}",
            f"link {code} --crc {name} --interleave {b + 3}",
        ]
    )
    return rng.choice([f"gf --m {rng.randint(2, 16)}", *3 * [stream + stream_flags(rng)]])


def random_cases(seed: int, count: int) -> Iterator[str]:
    makers = [
        cyclic,
        bch,
        reed_solomon,
        strong,
        cyclic,
        bch,
        reed_solomon,
        strong,
        wide,
        crc,
        other,
        interleaved,
    ]
    for turn in range(count):
        yield makers[turn % len(makers)](random.Random(f"{seed}/{turn}"))
