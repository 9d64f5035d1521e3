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
    "--code CRC-5/USB --data-width 11",
    "--code CRC-31/PHILIPS --data-width 120",
    "gf --m 4",
    "gf --m 10 --constant 0x155",
    "interleaver --rows 3 --cols 5 --data-width 4",
    "interleaver --branches 4 --depth 3 --data-width 8",
    "interleaver --branches 18 --depth 1 --data-width 2",
    "link --poly 721 --n 15 --crc CRC-16/XMODEM --interleave 4",
    "link --code rs --n 12 --k 8 --m 4 --crc CRC-5/USB --interleave 2",
]


def cyclic_codes(n: int) -> list[tuple[str, int, int]]:
    """Each cyclic code of a length up to 42: its generator, k and burst length."""
    table = cyclogen(f"factor {n}").split("G (octal)\n")[1]
    rows = [line.split() for line in table.splitlines()]
    return [(g, int(k), int(burst)) for k, _, burst, g in rows]


def maybe(dice: random.Random, chance: float, flags: str) -> str:
    return f" {flags}" if dice.random() < chance else ""


def stream_flags(dice: random.Random) -> str:
    return maybe(dice, 0.25, "--no-backpressure") + maybe(dice, 0.2, "--reset async-low")


def lane_flags(dice: random.Random) -> str:
    return (
        maybe(dice, 0.2, "--first-lane high")
        + maybe(dice, 0.2, "--lsb-first")
        + maybe(dice, 0.2, f"--lut-size {dice.choice([2, 3, 6])}")
    )


def block_flags(dice: random.Random, m: int, n: int, parity: int) -> str:
    lanes = dice.choice([1, 1, 1, 2, 3, 4, 8, 16, dice.randint(1, min(n + 2, 24))])
    width = "word" if n * m <= 48 and dice.random() < 0.2 else lanes * m
    return (
        f" --data-width {width}"
        + maybe(dice, 0.2, f"--non-systematic --form {dice.choice(['galois', 'fibonacci'])}")
        + maybe(dice, 0.25, f"--parity-xor {dice.getrandbits(parity * m):#x}")
        + maybe(dice, 0.2, "--optimize latency")
        + stream_flags(dice)
        + lane_flags(dice)
    )


def cyclic(dice: random.Random) -> str:
    full = dice.choice([3, 6, 7, 9, 12, 14, 15, 15, 17, 21, 21, 23, 31])
    g, k, burst = dice.choice(cyclic_codes(full))
    period = int(cyclogen(f"info --poly {g} --n {full}").split("Period")[1].split()[0])
    n = full - dice.randrange(k) if period == full and dice.random() < 0.4 else full
    reach = maybe(dice, 0.3, "--extend") + maybe(dice, 0.1, "--t 0")
    if burst and dice.random() < 0.3:
        reach = f" --burst {dice.randint(1, burst)}"
    return f"--poly {g} --n {n} --shortened{reach}" + block_flags(dice, 1, n, full - k)


def bch(dice: random.Random) -> str:
    m = dice.choice([3, 4, 5, 6, 7, 8, dice.randint(9, 16)])
    t = dice.randint(1, min(9, (2**m - 2) // m))
    n = dice.choice([min(2**m - 1, 511), dice.randint(m * t + 1, min(2**m - 1, 400))])
    decoder = maybe(dice, 0.6, f"--decoder {dice.choice(['algebraic', 'berlekamp-massey'])}")
    flags = decoder + maybe(dice, 0.25, "--extend") + block_flags(dice, 1, n, m)
    return f"--code bch --m {m} --n {n} --t {t}{flags}"


def reed_solomon(dice: random.Random) -> str:
    m = dice.choice([2, 3, 4, 4, 5, 6, 8, dice.randint(7, 16)])
    order = 2**m - 1
    n = dice.choice([min(order, 63), dice.randint(2, min(order, 90))])
    parity = dice.randint(1, min(n - 1, dice.choice([5, 12])))
    step = dice.choice([s for s in range(1, 30) if gcd(s, order) == 1])
    reach = dice.choice(["", "", " --erasures", f" --t {dice.randint(0, parity // 2)}"])
    roots = f"--first-root {dice.randrange(order)} --root-step {step}"
    flags = reach + block_flags(dice, m, n, parity)
    return f"--code rs --m {m} --n {n} --k {n - parity} {roots}{flags}"


def crc(dice: random.Random) -> str:
    bits = dice.choice([8, 16, 24, 32, 64, 128, dice.randint(1, 128)])
    poly, init, xorout = dice.getrandbits(bits) | 1, dice.getrandbits(bits), dice.getrandbits(bits)
    width = dice.choice([8 * dice.randint(1, 12), dice.randint(1, 70)])
    return (
        f"--code crc --crc-width {bits} --poly {poly:#x} --init {init:#x} --xorout {xorout:#x}"
        f" --data-width {width} --pipeline {dice.choice([0, 0, 1, 2, 5])}"
        + maybe(dice, 0.5, "--refin")
        + maybe(dice, 0.5, "--refout")
        + stream_flags(dice)
        + lane_flags(dice)
    )


def other(dice: random.Random) -> str:
    a, b, width = dice.randint(1, 20), dice.randint(1, 9), dice.randint(1, 12)
    code = dice.choice(["--poly 13 --n 7 --extend", "--code rds", "--code rs --n 14 --k 9 --m 5"])
    name = dice.choice(["CRC-3/GSM", "CRC-5/USB", "CRC-12/UMTS"])
    stream = dice.choice(
        [
            f"interleaver --rows {a} --cols {b} --data-width {width}",
            f"interleaver --branches {a} --depth {b} --data-width {width}",
            f"link {code} --crc {name} --interleave {b + 3}",
        ]
    )
    return dice.choice([f"gf --m {dice.randint(2, 16)}", *3 * [stream + stream_flags(dice)]])


def random_cases(seed: int, count: int) -> Iterator[str]:
    makers = [cyclic, bch, reed_solomon, cyclic, bch, reed_solomon, crc, other]
    for turn in range(count):
        yield makers[turn % len(makers)](random.Random(f"{seed}/{turn}"))
