"""Cores in which every pair of flags meets, checked at their ports against the manual."""

import math
import random
from collections.abc import Callable
from dataclasses import replace
from itertools import combinations, islice
from pathlib import Path

from driver import Beat, expect, module
from manual import FIELD_POLYS, Bus, Code, bch_generator, digits, number, with_roots

# A flag's name and value. None leaves the flag out, and "" is a switch.
Choice = dict[str, str | None]


def rs(m: int, n: int, k: int) -> Code:
    return Code(m, with_roots(set(range(1, n - k + 1)), m), n, (n - k) // 2)


def bch(m: int, n: int, t: int) -> Code:
    return Code(1, bch_generator(m, t), n, t)


def field(m: int) -> str:
    return f"--m {m} --field-poly {FIELD_POLYS[m]:#x}"


CODES = {
    f"hamming {field(6)} --n 38": [bch(6, 38, 1)],
    f"bch {field(6)} --n 60 --t 2": [bch(6, 60, 2)],
    f"bch {field(8)} --n 168 --t 5": [bch(8, 168, 5)],
    f"bch {field(7)} --n 78,76 --t 2,4": [bch(7, 78, 2), bch(7, 76, 4)],
    "golay": [Code(1, digits(0o5343, 12, 1), 23, 3)],
    f"rs {field(5)} --first-root 1 --n 7 --k 3": [rs(5, 7, 3)],
    f"rs {field(8)} --first-root 1 --n 46 --k 35": [rs(8, 46, 35)],
    f"rs {field(7)} --first-root 1 --n 127 --k 95": [rs(7, 127, 95)],
    f"rs {field(10)} --first-root 1 --n 264 --k 250": [rs(10, 264, 250)],
    f"rs {field(8)} --first-root 1 --n 40,22 --k 32,18": [rs(8, 40, 32), rs(8, 22, 18)],
}
SWITCH = [None, ""]
BLOCK_FLAGS: dict[str, list[str | None]] = {
    "code": [*CODES],
    "lanes": ["1", "2", "3", "8", "32", "word"],
    "first-lane": [None, "high"],
    "lsb-first": SWITCH,
    "extend": SWITCH,
    "parity-xor": [None, "0x15"],
    "erasures": SWITCH,
    "framed": SWITCH,
    "shortest": [None, "6"],
    "interleave": [None, "2", "3"],
    "id-width": [None, "3"],
    "keep-parity": SWITCH,
    "error-out": SWITCH,
    "count-bits": SWITCH,
    "pad-bytes": SWITCH,
    "no-backpressure": SWITCH,
    "output-stage": [None, "skid", "register"],
    "reset": [None, "sync-low", "async-low"],
    "target": [None, "ecp5", "gowin", "xilinx", "intel", "asic"],
    "ram-style": [None, "block", "lut", "registers"],
    "no-lut-ram": SWITCH,
    "counters": [None, "binary"],
    "optimize": [None, "latency"],
    "clocks-per-beat": [None, "4", "24"],
    "single-file": SWITCH,
    "timescale": [None, "1ns/1ps"],
}


def as_for_blocks(flags: str) -> dict[str, list[str | None]]:
    return {flag: BLOCK_FLAGS[flag] for flag in flags.split()}


CRC_FLAGS: dict[str, list[str | None]] = {
    "code": ["CRC-32", "CRC-8/SMBUS", "CRC-16/XMODEM", "CRC-24/OPENPGP", "CRC-5/USB", "CRC-64/XZ"],
    "data-width": ["1", "8", "16", "24", "32", "64", "256"],
    "pipeline": [None, "1", "3"],
    "init": [None, "0x5"],
    "bad-frame": SWITCH,
    "crc-start": SWITCH,
    **as_for_blocks("first-lane lsb-first id-width no-backpressure reset target"),
    **as_for_blocks("ram-style no-lut-ram counters output-stage"),
}
LINK_FLAGS: dict[str, list[str | None]] = {
    "code": [code for code in CODES if "--m 8" in code],
    "crc": ["none", "CRC-16/XMODEM", "CRC-32"],
    "data-width": [None, "8", "32"],
    "in-order": SWITCH,
    "sequence": [None, "ccsds", "pn9 --sequence-skip 5"],
    **as_for_blocks("interleave framed first-lane lsb-first id-width reset target"),
    **as_for_blocks("ram-style no-lut-ram counters output-stage"),
}
WORD_FLAGS: dict[str, list[str | None]] = {
    "code": [
        "bluetooth-fec23-word",
        "secded --k 8",
        "secded --k 64",
        "hsiao --k 26",
        "dected --k 32",
        "rds",
        "rs --n 7 --k 5",
        "rs --n 18 --k 16 --m 8",
        "rs --n 7 --k 3",
    ],
    "data-width": ["word"],
    "non-systematic": SWITCH,
    "pipeline": [None, "2"],
    "quick-flags": SWITCH,
    "parity-xor": [None, "0x5"],
    **as_for_blocks("lsb-first first-lane keep-parity error-out count-bits pad-bytes target"),
    **as_for_blocks("output-stage optimize"),
}


def given(choice: Choice) -> set[str]:
    return {flag for flag, value in choice.items() if value is not None}


def modes_of(choice: Choice) -> list[Code]:
    extend = "extend" in given(choice)
    mask = int(choice.get("parity-xor") or "0", 0)
    return [replace(code, parity_xor=mask, extend=extend) for code in CODES[choice["code"] or ""]]


def is_framed(choice: Choice) -> bool:
    return "framed" in given(choice) or len(modes_of(choice)) > 1


def has_ram(choice: Choice) -> bool:
    """Whether the target has the RAM that the flags speak of."""
    has_luts = choice["target"] not in (None, "asic")
    faults = [
        "no-lut-ram" in given(choice) and not has_luts,
        choice["ram-style"] == "lut" and (not has_luts or "no-lut-ram" in given(choice)),
        choice["ram-style"] == "block" and choice["target"] == "asic",
    ]
    return not any(faults)


def has_stage(choice: Choice) -> bool:
    """Whether a core of any kind can have the output stage that the flags ask for."""
    return choice.get("output-stage") != "skid" or "no-backpressure" not in given(choice)


def clocks_of_block(choice: Choice) -> int:
    """The clocks that the decoder has for its shortest block."""
    symbols = min(mode.n for mode in modes_of(choice)) * int(choice["interleave"] or 1)
    return math.ceil(symbols / int(choice["lanes"] or 1)) * int(choice["clocks-per-beat"] or 1)


def is_block_core(choice: Choice) -> bool:
    """Whether the manual allows these flags together."""
    flags, modes, lanes = given(choice), modes_of(choice), choice["lanes"]
    code, depth, framed = modes[0], int(choice["interleave"] or 1), is_framed(choice)
    lane = 1 if code.m > 1 or lanes == "word" else Bus(1, int(lanes or 1)).lane_bits
    faults = [
        ("extend" if code.m > 1 else "erasures") in flags,
        lanes == "32" and code.m > 1,
        lanes == "word" and (framed or depth > 1 or code.n * code.m > 64),
        depth > 1 and flags & {"extend", "parity-xor"},
        depth > 1 and lanes != "word" and clocks_of_block(choice) < depth + 2,
        framed and any(depth * mode.k % lane for mode in modes),
        "shortest" in flags and (not framed or depth > 1 or choice["code"] == "golay"),
        flags >= {"optimize", "clocks-per-beat"},
        not has_ram(choice),
    ]
    return not any(faults)


def has_crc_frames(choice: Choice) -> bool:
    return choice["code"] != "CRC-5/USB" and choice["data-width"] != "1"


def is_crc_core(choice: Choice) -> bool:
    is_framing = given(choice) & {"bad-frame", "id-width"}
    return has_ram(choice) and (has_crc_frames(choice) or not is_framing)


def is_link(choice: Choice) -> bool:
    flags = given(choice)
    plain = not is_framed(choice) and not flags & {"data-width", "id-width"}
    return has_ram(choice) and ("in-order" in flags or "interleave" not in flags or plain)


def is_word_core(choice: Choice) -> bool:
    flags, family = given(choice), (choice["code"] or "").split()[0]
    faults = [
        flags >= {"non-systematic", "error-out"} and "keep-parity" not in flags,
        "non-systematic" in flags and family == "hsiao",
        "quick-flags" in flags and family not in ("secded", "hsiao"),
    ]
    return not any(faults)


def pairwise(
    factors: dict[str, list[str | None]], legal: Callable[[Choice], bool], seed: int
) -> list[Choice]:
    """A short list of legal choices that holds every pair of values that can meet at all."""
    rng = random.Random(seed)
    drawn = ({flag: rng.choice(values) for flag, values in factors.items()} for _ in range(40_000))
    allowed = islice((choice for choice in drawn if has_stage(choice) and legal(choice)), 4000)
    pool = [(choice, set(combinations(choice.items(), 2))) for choice in allowed]
    missing = set().union(*(pairs for _, pairs in pool))
    chosen = []
    while missing:
        choice, pairs = max(pool, key=lambda entry: len(entry[1] & missing))
        chosen.append(choice)
        missing -= pairs
    return chosen


def arguments(choice: Choice) -> str:
    flags = dict(choice)
    if lanes := flags.pop("lanes", None):
        flags["data-width"] = lanes if lanes == "word" else str(int(lanes) * modes_of(choice)[0].m)
    return " ".join(
        f"--{flag} {value}".strip() for flag, value in flags.items() if value is not None
    )


def block_cores(seed: int) -> list[Choice]:
    return pairwise(BLOCK_FLAGS, is_block_core, seed)


def crc_cores(seed: int) -> list[Choice]:
    return pairwise(CRC_FLAGS, is_crc_core, seed)


def word_cores(seed: int) -> list[str]:
    return [arguments(choice) for choice in pairwise(WORD_FLAGS, is_word_core, seed)]


def links(seed: int) -> list[str]:
    return [f"link {arguments(choice)}" for choice in pairwise(LINK_FLAGS, is_link, seed)]


def stream(bus: Bus, side: str, symbols: list[int], **steady: int) -> list[Beat]:
    """One block or frame on the ports that start with `side`."""
    beats = bus.beats(symbols)
    values = [{"tdata": data, "tkeep": keep, "tlast": 0} | steady for data, keep in beats]
    values[-1]["tlast"] = 1
    return [{f"{side}_axis_{name}": value for name, value in beat.items()} for beat in values]


def check_ports(folder: Path, choice: Choice) -> None:
    """Drives the encoder and the decoder with random messages, and with errors within reach."""
    rng, flags, modes = random.Random(arguments(choice)), given(choice), modes_of(choice)
    m, depth, framed = modes[0].m, int(choice["interleave"] or 1), is_framed(choice)
    widths = [modes[0].k, modes[0].k + modes[0].checks]
    if choice["lanes"] != "word":
        widths = [int(choice["lanes"] or 1)] * 2
    order = ("first-lane" in flags, "lsb-first" in flags, choice["lanes"] == "word")
    plain, coded = (Bus(m, width * m, *order) for width in widths)
    lane = coded.lane_bits // m if framed else 1
    traffic: list[list[Beat]] = [[], [], [], []]
    for _ in range(6):
        mode, tid = rng.randrange(len(modes)), rng.randrange(8)
        code = modes[mode]
        full = depth * code.k
        length = lane * rng.randint(1, 5 * full // 2 // lane) if framed else full
        payload = [rng.getrandbits(m) for _ in range(length)]
        frame: list[int] = []
        error: list[int] = []
        erased: list[int] = []
        message_error: list[int] = []
        most = 0
        for start in range(0, length, full):
            message = payload[start : start + full]
            block = code.block(message, depth)
            added, marks = [0] * len(block), [0] * len(block)
            for index in range(depth):
                own = range(len(block) - 1 - index, -1, -depth)
                doubts = rng.randint(0, code.checks) if "erasures" in flags else 0
                count = (code.checks - doubts) // 2 if doubts else rng.randint(0, code.t)
                for turn, at in enumerate(rng.sample(own, doubts + count)):
                    added[at], marks[at] = rng.randrange(1, 2**m), int(turn < doubts)
                most = max(most, doubts + count)
            padding = [0] * (-len(block) % lane)
            frame, error, erased = frame + block + padding, error + added + padding, erased + marks
            message_error += added[: len(message)]
        received = [a ^ b for a, b in zip(frame, error, strict=True)]
        noisy = stream(coded, "s", received, tid=tid, mode=mode)
        for at, beat in enumerate(noisy):
            beat["s_axis_tuser"] = (
                coded.flags(erased[at * widths[1] :][: widths[1]]) if m > 1 else 0
            )
        kept = (coded, frame, error) if "keep-parity" in flags else (plain, payload, message_error)
        decoded = stream(kept[0], "m", kept[1], tid=tid)
        for beat, (added_bits, _) in zip(decoded, kept[0].beats(kept[2]), strict=True):
            beat["m_axis_error"] = added_bits
        decoded[-1]["m_axis_tuser"] = most << 1
        decoded[-1]["m_axis_bit_errors"] = sum(symbol.bit_count() for symbol in error)
        traffic[0] += stream(plain, "s", payload, tid=tid, mode=mode)
        traffic[1] += stream(coded, "m", frame, tid=tid)
        traffic[2] += noisy
        traffic[3] += decoded
    expect(folder, "encoder", traffic[0], traffic[1])
    expect(folder, "decoder", traffic[2], traffic[3])


def memory_arguments(k: int) -> str:
    m = next(m for m in FIELD_POLYS if 2**m - 1 - m >= k)
    return f"--code hamming {field(m)} --k {k} --extend --data-width word --vectors 8"


def check_memory(folder: Path, k: int) -> None:
    """SECDED: clean words, an error in every bit, and a pair of errors at every bit."""
    rng, width = random.Random(k), module(folder, "decode_word")["ports"][0]["width"]
    code = replace(bch(width - 1 - k, width - 1, 1), extend=True)
    messages = [0, 2**k - 1, *(rng.getrandbits(k) for _ in range(6))]
    words = [number(code.block(digits(message, k, 1), 1), 1) for message in messages]
    expect(
        folder,
        "encode_word",
        [{"message": value} for value in messages],
        [{"codeword": word} for word in words],
    )
    singles = [1 << at for at in range(width)]
    doubles = [
        error | rng.choice([other for other in singles if other != error]) for error in singles
    ]
    sent, expected = [], []
    for turn, error in enumerate([0] * len(words) + singles + doubles):
        sent.append({"codeword": words[turn % len(words)] ^ error})
        good = {"message": messages[turn % len(words)], "corrected": int(error > 0)}
        expected.append(
            {"uncorrectable": 1} if error.bit_count() == 2 else good | {"uncorrectable": 0}
        )
    expect(folder, "decode_word", sent, expected)
