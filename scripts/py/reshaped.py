"""Punctured and extended Reed-Solomon cores in which every pair of flags meets."""

import random
from functools import reduce
from pathlib import Path

from covering import Choice, as_for_blocks, field, given, has_ram, pairwise, rs, stream
from driver import Beat, expect
from manual import Bus, Code, times

CODES = {
    f"rs {field(m)} --first-root 1 --n {n} --k {k}": rs(m, n, k)
    for m, n, k in [(3, 7, 2), (4, 15, 9), (6, 54, 40), (7, 127, 122), (8, 30, 18)]
}
FLAGS: dict[str, list[str | None]] = {
    "code": [*CODES],
    "lanes": ["1", "2", "5", "word"],
    "extend": [None, ""],
    "puncture": [None, "1", "3"],
    **as_for_blocks("erasures framed shortest id-width error-out count-bits first-lane lsb-first"),
    **as_for_blocks("pad-bytes no-backpressure reset target ram-style no-lut-ram counters"),
    **as_for_blocks("optimize clocks-per-beat output-stage"),
}


def is_core(choice: Choice) -> bool:
    """Whether the manual allows these flags together."""
    flags, code = given(choice), CODES[choice["code"] or ""]
    faults = [
        ("extend" in flags) == ("puncture" in flags),
        "extend" in flags and flags & {"erasures", "count-bits"},
        "puncture" in flags and "shortest" in flags,
        flags >= {"puncture", "framed"} and choice["lanes"] != "1",
        "shortest" in flags and "framed" not in flags,
        choice["lanes"] == "word" and ("framed" in flags or code.n > 7),
        flags >= {"optimize", "clocks-per-beat"},
        not has_ram(choice),
    ]
    return not any(faults)


def cores(seed: int) -> list[Choice]:
    return pairwise(FLAGS, is_core, seed)


def arguments(choice: Choice) -> str:
    flags, m = dict(choice), CODES[choice["code"] or ""].m
    lanes = flags.pop("lanes") or ""
    flags["data-width"] = lanes if lanes == "word" else str(int(lanes) * m)
    return " ".join(
        f"--{flag} {value}".strip() for flag, value in flags.items() if value is not None
    )


def sent_word(code: Code, message: list[int], choice: Choice) -> list[int]:
    word = code.block(message, 1)
    if choice["extend"] is None:
        return word[: -int(choice["puncture"] or 0)]
    root = reduce(lambda value, _: times(value, 2, code.m), range(code.checks + 1), 1)
    return [*word, reduce(lambda value, symbol: times(value, root, code.m) ^ symbol, word, 0)]


def check_ports(folder: Path, choice: Choice) -> None:
    """Random messages, and all the errors that their parity allows, often in the last symbol."""
    rng, flags, code = random.Random(arguments(choice)), given(choice), CODES[choice["code"] or ""]
    widths = [code.k, len(sent_word(code, [0] * code.k, choice))]
    checks, is_word = widths[1] - widths[0], choice["lanes"] == "word"
    widths = widths if is_word else [int(choice["lanes"] or 1)] * 2
    order = ("first-lane" in flags, "lsb-first" in flags, is_word)
    plain, coded = (Bus(code.m, width * code.m, *order) for width in widths)
    traffic: list[list[Beat]] = [[], [], [], []]
    for _ in range(10):
        length = rng.randint(1, 5 * code.k // 2) if "framed" in flags else code.k
        payload, tid = [rng.getrandbits(code.m) for _ in range(length)], rng.randrange(8)
        frame: list[int] = []
        error: list[int] = []
        erased: list[int] = []
        message_error: list[int] = []
        most = 0
        for start in range(0, length, code.k):
            word = sent_word(code, payload[start : start + code.k], choice)
            doubts = rng.randint(0, checks) if "erasures" in flags else 0
            places = rng.sample(range(len(word)), doubts + (checks - doubts) // 2)
            if places and len(word) - 1 not in places and rng.random() < 0.5:
                places[-1] = len(word) - 1
            added = [rng.randrange(1, 2**code.m) * (at in places) for at in range(len(word))]
            erased += [int(at in places[:doubts]) for at in range(len(word))]
            frame, error, most = frame + word, error + added, max(most, len(places))
            message_error += added[: len(word) - checks]
        noisy = stream(coded, "s", [a ^ b for a, b in zip(frame, error, strict=True)], tid=tid)
        for at, beat in enumerate(noisy):
            beat["s_axis_tuser"] = coded.flags(erased[at * widths[1] :][: widths[1]])
        decoded = stream(plain, "m", payload, tid=tid)
        for beat, (added_bits, _) in zip(decoded, plain.beats(message_error), strict=True):
            beat["m_axis_error"] = added_bits
        bits = sum(symbol.bit_count() for symbol in error)
        decoded[-1] |= {"m_axis_tuser": most << 1, "m_axis_bit_errors": bits}
        traffic[0] += stream(plain, "s", payload, tid=tid)
        traffic[1] += stream(coded, "m", frame, tid=tid)
        traffic[2] += noisy
        traffic[3] += decoded
    expect(folder, "encoder", traffic[0], traffic[1])
    expect(folder, "decoder", traffic[2], traffic[3])
