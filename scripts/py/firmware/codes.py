"""The block codes of the C's covering sweep, each with its independent model."""

from dataclasses import replace
from functools import reduce
from operator import xor

import combinations
from covering import SWITCH, Choice, field, given, pairwise
from manual import Code, bch_generator, digits, number, times, with_roots
from memories import hsiao_columns

from firmware.blocks import Model, Symbols, has_bytes, has_words


def bch(m: int, k: int, t: int) -> tuple[str, Code]:
    generator = bch_generator(m, t)
    return f"--code bch {field(m)} --k {k} --t {t}", Code(1, generator, k + len(generator) - 1, t)


def cyclic(octal: int, n: int, t: int, more: str = "") -> tuple[str, Code]:
    return f"--poly {octal:o} --n {n} {more}", Code(1, digits(octal, octal.bit_length(), 1), n, t)


def rs(m: int, n: int, k: int, first: int = 1, step: int = 1) -> tuple[str, Code]:
    roots = {step * (first + at) % (2**m - 1) for at in range(n - k)}
    flags = f"--code rs {field(m)} --n {n} --k {k} --first-root {first} --root-step {step}"
    return flags, Code(m, with_roots(roots, m), n, (n - k) // 2)


BINARY = dict(
    [
        cyclic(0o13, 7, 1),
        cyclic(0o103, 38, 1, "--shortened"),
        cyclic(0o5343, 23, 3),
        cyclic(0o5343, 19, 3, "--shortened"),
        cyclic(0o727, 17, 2),
        cyclic(0o177772011, 112, 2, "--shortened"),
        bch(5, 16, 3),
        bch(7, 64, 2),
        bch(8, 128, 5),
        bch(10, 808, 12),
        bch(13, 4096, 8),
        bch(14, 8000, 1),
    ]
)
BURSTS = dict(
    [
        cyclic(0o171, 15, 3, "--burst 3"),
        cyclic(0o2671, 26, 5, "--shortened --burst 5"),
        cyclic(0o20000440400011, 224, 12, "--shortened --burst 12"),
    ]
)
REED_SOLOMON = dict(
    [
        rs(3, 7, 2),
        rs(4, 15, 10, 0),
        rs(6, 54, 40, 5, 5),
        rs(8, 18, 16, 0),
        rs(8, 46, 35, 120, 11),
        rs(8, 255, 223, 0),
        rs(8, 255, 251),
        rs(10, 264, 250),
        rs(12, 700, 696, 3, 2),
        rs(16, 30, 21),
    ]
)
FULL_LENGTH = {0o13: 7, 0o5343: 23, 0o171: 15}
CODES = BINARY | BURSTS | REED_SOLOMON
FLAGS: dict[str, list[str | None]] = {
    "": [*CODES],
    "optimize": ["size", "speed"],
    "lsb-first": SWITCH,
    "interleave": [None, "2", "8"],
    "extend": SWITCH,
    "parity-xor": [None, "0x5"],
    "pad-ones": SWITCH,
    "erasures": SWITCH,
    "puncture": [None, "1"],
    "t": [None, "0", "1"],
}


def next_root(flags: str, m: int, checks: int) -> int:
    first, step = (int(flags.split(name)[1].split()[0]) for name in ("--first-root", "--root-step"))
    return reduce(lambda value, _: times(value, 2, m), range(step * (first + checks)), 1)


def model_of(choice: Choice) -> Model:
    name, flags = choice[""] or "", given(choice)
    plain = CODES[name]
    mask, cut = int(choice["parity-xor"] or "0", 0), int(choice["puncture"] or 0)
    code = replace(plain, parity_xor=mask, extend="extend" in flags and plain.m == 1)
    checks = plain.checks + ("extend" in flags) - cut
    root = next_root(name, code.m, plain.checks) if "extend" in flags and code.m > 1 else 0

    def check_of(message: Symbols) -> Symbols:
        parity = code.parity(message)
        added = (
            reduce(lambda value, own: times(value, root, code.m) ^ own, message + parity, 0)
            if root
            else 0
        )
        return [*parity, added][:checks]

    return Model(
        *(code.m, code.k, checks),
        int(choice["t"] or (code.t if code.m == 1 else checks // 2)),
        check_of,
        is_burst=name in BURSTS,
        is_cyclic=code.m == 1 and FULL_LENGTH.get(number(code.generator, 1)) == code.n,
        erasures="erasures" in flags,
        depth=int(choice["interleave"] or 1),
        lsb_first="lsb-first" in flags,
        pad_ones="pad-ones" in flags,
    )


def is_legal(choice: Choice) -> bool:
    name, flags = choice[""] or "", given(choice)
    is_reshaped = name in REED_SOLOMON and flags & {"extend", "puncture"}
    faults = [
        flags & ({"pad-ones"} if name in REED_SOLOMON else {"erasures", "puncture"}),
        name in BURSTS and flags & {"extend", "t"},
        "t" in flags and ("--t" in name or flags & {"erasures", "puncture"}),
        is_reshaped and (flags & {"interleave", "parity-xor"} or choice["t"] == "0"),
        "extend" in flags and flags & {"erasures", "puncture"},
    ]
    return not any(faults) and any(has(model_of(choice)) for has in (has_bytes, has_words))


def arguments(choice: Choice) -> str:
    flags = [f"--{flag} {value}" for flag, value in choice.items() if flag and value is not None]
    return " ".join(f"{choice['']} {' '.join(flags)}".split())


def covering(seed: int) -> dict[str, Model]:
    return {arguments(choice): model_of(choice) for choice in pairwise(FLAGS, is_legal, seed)}


def plain(entry: tuple[str, Code], depth: int = 1) -> tuple[str, Model]:
    name, code = entry
    model = Model(code.m, code.k, code.checks, code.t, code.parity, depth=depth)
    return name + f" --interleave {depth}" * (depth > 1), model


def hsiao(k: int) -> tuple[str, Model]:
    r, columns = hsiao_columns(k)

    def check_of(message: Symbols) -> Symbols:
        present = [column for column, bit in zip(columns, message[::-1], strict=True) if bit]
        return digits(reduce(xor, present, 0), r, 1)

    return f"--code hsiao --k {k}", Model(1, k, r, 1, check_of)


def ccsds(depth: int) -> tuple[str, Model]:
    """The telemetry code, with its own field, its dual basis and erasures."""
    seal = combinations.ccsds(223, is_dual=True)

    def check_of(message: Symbols) -> Symbols:
        return list(seal(bytes(message)))

    model = Model(8, 223, 32, 16, check_of, erasures=True, depth=depth)
    return f"--code ccsds-tm-223 --interleave {depth} --erasures", model


def from_root(m: int, first: int, k: int, t: int) -> tuple[str, Code]:
    """A BCH code whose run of roots starts at any power."""
    powers = {(i << j) % (2**m - 1) for i in range(first, first + 2 * t) for j in range(m)}
    return cyclic(number(with_roots(powers, m), 1), k + len(powers), t, f"--shortened --t {t}")


def others() -> dict[str, Model]:
    """Codes that have a path of their own through the generator, or an unusual size."""
    weakened = replace(bch(8, 128, 5)[1], t=3)
    found = [
        *map(hsiao, (1, 8, 26, 32, 64, 72, 256, 1021)),
        *map(ccsds, (1, 5)),
        plain(from_root(6, 0, 24, 3)),
        plain(from_root(9, 7, 400, 2)),
        plain((f"--code bch {field(8)} --n 168 --k 128 --t 3", weakened)),
        plain(bch(14, 8192, 24)),
        plain(bch(16, 32208, 12)),
        plain(bch(12, 2048, 70)),
        plain(rs(8, 255, 55)),
        plain(rs(8, 9, 8)),
        plain(rs(10, 544, 514, 0)),
        plain(rs(8, 60, 52), depth=128),
        plain(cyclic(2**71 - 1, 71, 35), depth=8),
    ]
    turned = [
        (f"{flags} --lsb-first", replace(model, lsb_first=True)) for flags, model in found[:10]
    ]
    return {
        " ".join(f"{flags} --optimize {goal}".split()): model
        for flags, model in found + turned
        for goal in ("size", "speed")
    }
