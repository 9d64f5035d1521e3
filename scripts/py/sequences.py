"""Scramblers and test sequences at their ports, against the manual's recurrence."""

import random
from pathlib import Path

from bits import added, noise, sequence
from covering import SWITCH, Choice, as_for_blocks, given, pairwise, stream
from driver import Beat, drive, expect
from manual import Bus
from pairs import same

# Each sequence's delays, and its first bits unless it is self-synchronizing.
SEQUENCES: dict[str, tuple[tuple[int, ...], int | None]] = {
    "--sequence ccsds": ((1, 3, 5, 8), 0xFF),
    "--sequence dvb": ((14, 15), 0x03F6 >> 1),
    "--sequence prbs7": ((6, 7), 0x02 >> 1),
    "--sequence prbs31": ((28, 31), 0x0E >> 1),
    "--sequence pn-2112": ((39, 58), 0xFFFFFFFFFF555540 >> 6),
    "--sequence-poly x^9+x^5+1 --sequence-start 0x135": ((5, 9), 0x135),
    "--sequence-poly x^5+x^4+x^2+1 --sequence-start 0x11": ((2, 4, 5), 0x11),
    "--sequence-poly x^58+x^39+1 --self-sync": ((39, 58), None),
    "--sequence-poly x^17+x^12+1 --self-sync": ((12, 17), None),
    "--sequence-poly x^43+1 --self-sync": ((43,), None),
    "--sequence-poly x^4+x+1 --self-sync": ((1, 4), None),
}
FLAGS: dict[str, list[str | None]] = {
    "sequence": [*SEQUENCES],
    "data-width": ["1", "5", "8", "16", "20", "32", "64", "66", "512"],
    "sequence-invert": SWITCH,
    "whole-beats": SWITCH,
    **as_for_blocks("first-lane lsb-first pad-bytes no-backpressure reset target counters"),
    **as_for_blocks("output-stage"),
}


def is_legal(choice: Choice) -> bool:
    is_additive = SEQUENCES[choice["sequence"] or ""][1] is not None
    return ("whole-beats" if is_additive else "sequence-invert") not in given(choice)


def cores(seed: int) -> list[Choice]:
    return pairwise(FLAGS, is_legal, seed)


def arguments(choice: Choice) -> str:
    flags = [f"--{flag} {value}" for flag, value in choice.items() if value is not None]
    return " ".join(["scrambler", choice["sequence"] or "", *map(str.strip, flags[1:])])


def check_ports(folder: Path, choice: Choice) -> None:
    rng, flags = random.Random(arguments(choice)), given(choice)
    (delays, start), invert = SEQUENCES[choice["sequence"] or ""], int("sequence-invert" in flags)
    bus = Bus(1, int(choice["data-width"] or 8), "first-lane" in flags, "lsb-first" in flags)
    unit, line = bus.width if "whole-beats" in flags else bus.lane_bits, [0] * max(delays)
    plain: list[Beat] = []
    sent: list[Beat] = []
    for units in [200 // unit + 3, 1, 2, *rng.choices(range(1, 3 * bus.width // unit + 2), k=6)]:
        frame = noise(rng, unit * units)
        if start is None:
            for bit in frame:
                line.append(bit ^ sum(line[-delay] for delay in delays) % 2)
        else:
            line += [bit ^ invert for bit in added(frame, sequence(delays, start, len(frame)))]
        plain += stream(bus, "s", frame)
        sent += stream(bus, "s", line[-len(frame) :])
    for role, inputs, outputs in [("scrambler", plain, sent), ("descrambler", sent, plain)]:
        expect(folder, role, inputs, [{f"m{n[1:]}": v for n, v in b.items()} for b in outputs])
    if start is not None:
        bits = [bit ^ invert for bit in sequence(delays, start, 3000 + 60 * bus.width)]
        words = [{"data": data} for data, _ in bus.beats(bits)[:20]]
        expect(folder, "prbs", [{"advance": 1}] * len(words), words)
        check_checker(folder, bus, bits[rng.randrange(100) :], rng)


def check_checker(folder: Path, bus: Bus, bits: list[int], rng: random.Random) -> None:
    """It joins the sequence anywhere, counts each wrong bit once, and drops a dead line."""
    for at in rng.sample(range(len(bits) // 2, len(bits) // 2 + 200), 9):
        bits[at] ^= 1
    heard = [{"valid": 1, "data": data} for data, _ in bus.beats(bits)[:-1]]
    silence = 4000 // bus.width + 40
    for level in (0, 2**bus.width - 1):
        seen = drive(folder, "prbs_check", heard + [{"valid": 1, "data": level}] * silence, 0)
        status = seen[len(heard) - 1]
        same("locked and errors", (status["locked"], int(status["errors"], 2)), ("1", 9))
        same("locked on a dead line", {beat["locked"] for beat in seen[-silence // 4 :]}, {"0"})
