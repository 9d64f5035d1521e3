"""Links with an inner code, in which every pair of flags meets. They get the checks of
real_lines.py, and lines whose alignment changes from burst to burst."""

import math
import random
import re
import zlib
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
import real_lines
from bits import chunks
from convolutional import CODE_FLAGS, constant, is_code, with_puncturing
from cores import FailureError, cyclogen, model
from covering import SWITCH, Choice, as_for_blocks, given, has_ram, pairwise
from inner_line import GAPS, Burst, Concatenated
from line_models import CODES, Dvb, Payload
from loop import MOST, Record, Scene
from pairs import same
from real_lines import Trial, call, is_in_order, payload_width
from standard_links import DELAY
from trellis import PRESETS, Array, file_of

INNER: dict[str, list[str | None]] = {
    **CODE_FLAGS,
    "soft": [None, "2", "3", "8"],
    "traceback": [None, "201"],
    "differential": SWITCH,
    "line-width": [None, "1", "3", "8", "20"],
    "line-msb-first": SWITCH,
    "continuous": SWITCH,
    "line-clock": SWITCH,
    "status": SWITCH,
    "clocks-per-beat": [None, "4"],
    **as_for_blocks("no-backpressure output-stage reset target ram-style"),
}
OWN: dict[str, list[str | None]] = {
    "inner": [*PRESETS, "7,5", "23,35", "133,171,165", "25,27,33,37"],
    "code": [own for own, code in CODES.items() if code.n < 100],
    "crc": ["none", "CRC-16/XMODEM"],
    "marker": ["1acffc1d", "034776c7272895b0"],
    "sequence": [None, "ccsds"],
    "flywheel": [None, "0"],
    "lsb-first": SWITCH,
    **INNER,
}
STANDARDS: list[dict[str, list[str | None]]] = [
    {
        "standard": ["ccsds-tm"],
        "inner": ["conv-ccsds"],
        "crc": ["none", "CRC-16/XMODEM"],
        "interleave": [None, "2"],
        "idle": [None, "403f"],
        **INNER,
    },
    {"standard": ["dvb"], "inner": ["conv-dvb"], **INNER},
]
# The Eb/N0 in dB, at which even hard decisions at rate 7/8 lose no frame.
EBN0 = 9.5
# A link with short frames gets every alignment. Others get each phase, and each turn, once.
SHORT_FRAME = 600
# The fewest frames of a burst that must arrive.
DUE = 3


def is_legal(choice: Choice) -> bool:
    flags, is_telemetry = given(choice), choice.get("standard") == "ccsds-tm"
    faults = [
        not is_code(choice["inner"] or "", choice),
        not has_ram(choice | {"no-lut-ram": None}),
        "line-msb-first" in flags and "line-width" not in flags,
        is_telemetry and ("idle" in flags) != ("continuous" in flags),
        # The model has a CRC only of whole symbols, with the top bit first. The shortest code would
        # have no room left for payloads that differ.
        choice.get("crc", "none") != "none"
        and (real_lines.symbol_bits(choice) in (4, 10) or "lsb-first" in flags),
    ]
    return not any(faults)


def links(seed: int) -> list[Choice]:
    chosen = pairwise(OWN, is_legal, seed)
    for flags in STANDARDS:
        chosen += pairwise(flags, is_legal, seed)[::3]
    return [with_puncturing(choice["inner"] or "", choice) for choice in chosen]


class Bursts:
    """Lines of bursts for a link, and what a receiver must make of them."""

    def __init__(self, link: Concatenated) -> None:
        self.link, seed = link, zlib.crc32(call(link.choice).encode())
        self.rng, self.noise = random.Random(seed), np.random.default_rng(seed)
        facts = cyclogen(f"info --standard ccsds-tm {link.spelt('inner invert rate pattern')}")
        stated = re.search(r"within about (\d+)", " ".join(facts.split()))
        if not stated:
            raise FailureError("`info` does not say how soon the receiver finds an alignment")
        # A burst must last for longer than the search, which takes this many frames.
        search = int(stated[1]) / link.period
        # The frames that may be lost at a burst's start, and at its end. DVB's receiver must also
        # find the start of a group of eight packets.
        is_dvb, flywheel = isinstance(link.outer, Dvb), int(link.choice.get("flywheel") or 3)
        self.lead = flywheel + 2 + 7 * is_dvb + int(search / 4)
        self.tail, self.due = 1 + DELAY * is_dvb + int(search / 2), DUE + int(2 * search)

    def payloads(self) -> list[Payload]:
        count = self.lead + self.due + self.tail
        return [self.link.payload("random", self.rng) for _ in range(count)]

    def of_every_alignment(self) -> list[Burst]:
        phases = self.link.phases
        pairs = list(product(range(phases), range(4)))
        if self.link.outer.period > SHORT_FRAME:
            pairs = [(at % phases, (at + at // 4) % 4) for at in range(max(phases, 4))]
        self.rng.shuffle(pairs)
        return [Burst(self.payloads(), *pair, self.rng.choice(GAPS)) for pair in pairs]

    def check_arrival(
        self, got: list[list[int]], bursts: list[Burst], form: Callable[[Payload], list[int]]
    ) -> None:
        """`form` gives a payload as it is in `got`."""
        sent = [form(own) for burst in bursts for own in burst.payloads]
        if self.link.detects_slips:
            same(
                "only payloads that were sent arrive, in their order", is_in_order(got, sent), True
            )
        for turn, burst in enumerate(bursts):
            found = [at for at, own in enumerate(burst.payloads) if form(own) in got]
            if not set(range(self.lead, self.lead + self.due)) <= set(found):
                raise FailureError(
                    f"of burst {turn}, with the phase {burst.phase}, {burst.turns} quarter turns"
                    f" and the gap {burst.gap}, only the frames {found} arrived"
                )

    def check_decode(self, is_float: bool) -> None:
        link, bursts = self.link, self.of_every_alignment()
        levels = link.received(bursts, EBN0, self.noise)
        values = link.code.quantized(levels)
        if is_float:
            flags, data = "--soft 8 --float", (0.01 * levels).astype("<f4").tobytes()
        elif link.code.soft:
            flags, data = link.spelt("soft"), file_of(link.code, values)
        else:
            flags, data = "", link.file(link.code.fields(values).tolist())
        size = len(link.decoded(bursts[0].payloads[0]))
        got = [list(own) for own in chunks(model(f"decode {link.software} {flags}", data), size)]
        self.check_arrival(got, bursts, lambda own: list(link.decoded(own)))


class InnerTrial(Trial):
    link: Concatenated

    def __init__(self, folder: Path, choice: Choice) -> None:
        held = constant(folder, "HELD_BITS")
        super().__init__(folder, Concatenated(choice, payload_width(choice, folder), held))
        self.bursts = Bursts(self.link)
        if self.link.outer.is_heavy:
            self.simulator = "verilator"
        # On one clock, the datasheet may say that an end needs several clocks for each beat.
        stated = re.findall(r"needs up to ([\d.]+) clocks", (folder / "datasheet.html").read_text())
        self.pace = 1.0 if self.has_clock else max(map(float, ["1", *stated]))

    def clocks(self, frames: float, ratio: float) -> int:
        return super().clocks(frames, ratio * self.pace)

    def scene(self, payloads: list[Payload], ratio: float) -> Scene:
        scene = super().scene(payloads, ratio)
        scene.line_waits = self.pace > 1
        return scene

    def full_rate(self, ratio: float) -> None:
        if self.pace == 1:
            return super().full_rate(ratio)
        payloads = self.payloads(24)
        self.check_clean(self.scene(payloads, ratio), payloads)

    def sends(self) -> None:
        link, payloads = self.link, self.payloads(10)
        line = self.run(super().scene(payloads, self.least), len(payloads)).line
        carried = link.carried(link.line_bits(line), payloads)
        same("the line carries the payloads", carried >= len(payloads) - link.tail, True)

    def play(self, values: Array) -> Record:
        scene = self.scene([], self.least)
        scene.played = self.link.value_beats(values)
        record = self.run(scene, len(values) // self.link.period + 1)
        same("the overflows", record.overflows, 0)
        if self.pace == 1:
            same("the clocks for which the receiver stalled", record.stalls, 0)
        self.check_counters(record)
        return record

    def alignments(self) -> None:
        link, bursts = self.link, self.bursts.of_every_alignment()
        longest = link.period * len(bursts[0].payloads) + 4000
        count = MOST * link.line.width // longest
        for some in (bursts[at : at + count] for at in range(0, len(bursts), count)):
            record = self.play(link.code.quantized(link.received(some, EBN0, self.bursts.noise)))
            self.bursts.check_arrival(record.good, some, link.delivered)

    def channel_counts(self) -> None:
        """Lone wrong values and zeros are counted exactly, before the bits that are held back."""
        link, code = self.link, self.link.code
        frames = math.ceil(link.held / link.outer.period) + 2
        payloads = [link.payload("random", self.rng) for _ in range(2 * frames)]
        values = (1 - 2 * link.coded(link.outer.burst(payloads))) * code.strongest
        wrong, unknown = (values[start : len(values) // 2 : 150] for start in (40, 115))
        wrong //= -code.strongest
        if code.soft:
            unknown[:] = 0
        bits, errors = self.play(values).counts[0][4:6]
        same("bit_errors", errors, len(wrong))
        due = np.count_nonzero(values) - link.held / code.rate
        if abs(bits - due) > link.line.width + 2 * code.period + 16:
            raise FailureError(f"`bits` is {bits}, and should be about {due:.0f}")

    def check_encode(self) -> None:
        link, payloads = self.link, self.bursts.payloads()
        got = model(f"encode {link.software}", b"".join(map(link.decoded, payloads)))
        bits = link.outer.burst(payloads)
        if link.choice.get("flywheel") == "0":
            # `encode` starts each packet on a new byte.
            packets = chunks(bits, link.outer.period)
            bits = [bit for own in packets for bit in own + [0] * (-len(own) % 8)]
        due = link.file(link.coded(bits).tolist())[:-1]
        same("encode", got[: len(due)].hex(), due.hex())

    def checks(self) -> dict[str, Callable[[], None]]:
        # A transmitter with no m_axis_tready cannot feed a receiver that needs the line to wait.
        is_loop = self.pace == 1 or "no-backpressure" not in self.link.flags
        found = super().checks() if is_loop else {"the transmitter": self.sends}
        found |= {"bursts": self.alignments, "encode": self.check_encode}
        for flag, is_float in [("", False), (" --float", True)]:
            found[f"bursts through decode{flag}"] = partial(self.bursts.check_decode, is_float)
        if "status" in self.link.flags:
            found["the channel's counts"] = self.channel_counts
        return found


def check(choice: Choice) -> None:
    real_lines.check(choice, InnerTrial)


def cases(seed: int) -> dict[str, Callable[[], None]]:
    return {call(choice): partial(check, choice) for choice in links(seed)}
