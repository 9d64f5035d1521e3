"""Links with a marker at their ports, against the manual."""

import random
from dataclasses import replace
from pathlib import Path

from bits import Bits, added, inverted, noise, sequence, to_bits, to_symbols
from covering import CODES, SWITCH, Choice, as_for_blocks, field, given, has_ram, pairwise, stream
from crc_frames import MODELS
from driver import Beat, expect
from manual import Bus, digits
from pairs import same
from player import received
from sequences import SEQUENCES

FLAGS: dict[str, list[str | None]] = {
    "code": [
        f"bch {field(8)} --n 168 --t 5",
        f"rs {field(8)} --first-root 1 --n 46 --k 35",
        f"rs {field(7)} --first-root 1 --n 127 --k 95",
        f"rs {field(10)} --first-root 1 --n 264 --k 250",
    ],
    "lanes": ["1", "2", "3", "8", "16"],
    "interleave": [None, "2", "3"],
    "in-order": SWITCH,
    "crc": ["none", "CRC-16/XMODEM"],
    "payload": [None, "some"],
    "marker": ["1acffc1d", "faf320", "034776c7272895b0", "e1cbc9e8b1e"],
    "marker-errors": [None, "0", "2"],
    "flywheel": [None, "0", "1"],
    "strict-markers": SWITCH,
    "sequence": [None, "ccsds", "prbs31"],
    **as_for_blocks("first-lane lsb-first pad-bytes no-backpressure reset target"),
    **as_for_blocks("ram-style no-lut-ram counters optimize output-stage"),
}


def is_legal(choice: Choice) -> bool:
    flags, m, lanes = given(choice), CODES[choice["code"] or ""][0].m, int(choice["lanes"] or 1)
    faults = [
        "interleave" in flags and "in-order" not in flags and lanes > 1,
        # The model here has a CRC only on bytes.
        choice["crc"] != "none" and (m != 8 or "lsb-first" in flags),
        choice["flywheel"] == "0" and "strict-markers" in flags,
        lanes == 16 and m > 1,
        not has_ram(choice),
    ]
    return not any(faults)


def links(seed: int) -> list[Choice]:
    return pairwise(FLAGS, is_legal, seed)


class Link:
    """The frames of a link, as the manual has them."""

    def __init__(self, choice: Choice) -> None:
        self.choice, flags = choice, given(choice)
        code, self.depth = CODES[choice["code"] or ""][0], int(choice["interleave"] or 1)
        k = code.k // 16 * 8 if "payload" in flags else code.k
        self.code, self.m = replace(code, n=code.n - code.k + k), code.m
        self.payload = self.depth * k - 2 * (choice["crc"] != "none")
        width = int(choice["lanes"] or 1) * self.m
        self.bus = Bus(self.m, width, "first-lane" in flags, "lsb-first" in flags)
        marker = choice["marker"] or ""
        self.marker = digits(int(marker, 16), 4 * len(marker), 1)
        self.flywheel = int(choice["flywheel"] or 3)

    @property
    def arguments(self) -> str:
        flags = self.choice | {"lanes": None, "data-width": str(self.bus.width)}
        flags["payload"] = flags["payload"] and str(self.payload * self.m // 8)
        spelt = [f"--{flag} {value}".strip() for flag, value in flags.items() if value is not None]
        return " ".join(["link", *spelt])

    def frame(self, payload: list[int]) -> Bits:
        """With its marker."""
        code, message = self.code, payload
        if self.choice["crc"] != "none":
            message = payload + MODELS["CRC-16/XMODEM"].trailer(payload)
        if "in-order" not in given(self.choice):
            words = [message[at : at + code.k] for at in range(0, len(message), code.k)]
            message = [symbol for row in zip(*words, strict=True) for symbol in row]
        bits = to_bits(code.block(message, self.depth), self.m)
        if name := self.choice["sequence"]:
            delays, start = SEQUENCES[f"--sequence {name}"]
            bits = added(bits, sequence(delays, start or 0, len(bits)))
        return self.marker + bits


def check_ports(folder: Path, choice: Choice) -> None:
    """What is sent; and that frames with errors come back from any offset, either way up."""
    link = Link(choice)
    rng, bus, m = random.Random(link.arguments), link.bus, link.m
    payloads = [[rng.getrandbits(m) for _ in range(link.payload)] for _ in range(5)]
    frames, line = [link.frame(payload) for payload in payloads], []
    for frame in frames:
        line += frame + [0] * (-len(frame) % bus.width if link.flywheel == 0 else 0)
    whole = to_symbols(line[: len(line) // bus.width * bus.width], m)
    sent: list[Beat] = [{"m_axis_tdata": data} for data, _ in bus.beats(whole)]
    expect(folder, "tx", [beat for p in payloads for beat in stream(bus, "s", p)], sent)

    line, most = noise(rng, rng.randrange(2 * bus.width)), link.code.t
    errors = int(choice["marker-errors"] or len(link.marker) // 8)
    for turn, frame in enumerate([*frames, link.marker]):
        wrong = rng.sample(range(len(link.marker)), errors * (turn > 0))
        if turn < len(frames):
            wrong += [len(link.marker) + m * at for at in range(turn, turn + link.depth * most)]
        line += [bit ^ (at in wrong) for at, bit in enumerate(frame)]
        line += noise(rng, rng.randrange(9) if link.flywheel == 0 else 0)
    line = inverted(line) if rng.getrandbits(1) else line
    expected = [([data for data, _ in bus.beats(p)], 2 * most) for p in payloads]
    same("the receiver", received(folder, bus, line)[: len(frames)], expected)
