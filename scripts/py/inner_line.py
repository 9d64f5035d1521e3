"""The line of a link with an inner code: what is sent, and what a demodulator makes of it."""

import math
import random
from dataclasses import dataclass

import numpy as np
from bits import Bits
from convolutional import same_rows
from covering import Choice
from line_models import Dvb, MarkedLink, Model, Payload
from numpy.typing import NDArray
from trellis import Array, noisy, trellis_of

Levels = NDArray[np.float32]
GAPS = ("none", "noise", "silence")


@dataclass(frozen=True)
class Burst:
    """A transmission, and how it reaches the receiver."""

    payloads: list[Payload]
    # The place of its first value on the line, modulo the puncturing's period and modulo 2.
    phase: int
    # The quarter turns of a QPSK demodulator. Two of them invert the line.
    turns: int
    # One of GAPS, which comes before the burst.
    gap: str


def turned(levels: Levels, turns: int) -> Levels:
    """Each pair is a point I + jQ."""
    return (levels.view(np.complex64) * (1, 1j, -1, -1j)[turns]).view(np.float32)


class Concatenated(Model):
    def __init__(self, choice: Choice, width: int, held: int) -> None:
        """`held` is the number of decoded bits that the receiver holds back."""
        serial = choice | {"line-width": "1", "line-msb-first": None}
        self.outer = Dvb(serial) if choice.get("standard") == "dvb" else MarkedLink(serial, width)
        outer, self.held = self.outer, held
        super().__init__(
            choice | {"line-width": choice.get("line-width") or "2"}, outer.bus, outer.bus
        )
        self.code = trellis_of(choice["inner"] or "", choice)
        self.period, self.value_bits = (
            math.ceil(outer.period / self.code.rate),
            self.code.value_bits,
        )
        self.phases = math.lcm(self.code.period, 2)
        frames = math.ceil((held + self.line.width) / outer.period)
        self.tail = 0 if self.is_continuous else outer.tail + frames
        self.recovery = (outer.recovery or 0) + 2 * frames
        self.detects_slips, self.starts_flagged = outer.detects_slips, outer.starts_flagged
        own = self.spelt("inner invert rate pattern traceback differential")
        self.software = f"{outer.software} {own}"

    @property
    def is_heavy(self) -> bool:
        return True

    def payload(self, kind: str, rng: random.Random) -> Payload:
        return self.outer.payload(kind, rng)

    def lookalikes(self) -> list[Payload]:
        return self.outer.lookalikes()

    def coded(self, bits: Bits) -> Array:
        return self.code.sent(np.cumsum(bits) % 2 if "differential" in self.flags else bits)

    def carried(self, line: Bits, payloads: list[Payload]) -> int:
        bits = self.code.undone(line)
        if "differential" in self.flags:
            bits = (np.diff(bits, prepend=0) % 2).tolist()
        due = self.coded(bits).tolist()
        same_rows("the coded bits", [*line[: len(due)]], due)
        return self.outer.carried(bits, payloads)

    def received(self, bursts: list[Burst], ebn0: float, rng: np.random.Generator) -> Levels:
        """Noise follows the last burst, and pushes it through the receiver."""
        parts, count = [], 0
        for burst in bursts:
            gap = 0 if burst.gap == "none" else int(rng.integers(3000))
            gap += (burst.phase - count - gap) % self.phases
            sent = noisy(self.code, self.coded(self.outer.burst(burst.payloads)), ebn0, rng)
            before = rng.normal(size=gap) * (burst.gap != "silence")
            levels = np.concatenate([before, sent, [0] * ((gap + len(sent)) % 2)])
            parts.append(turned(levels.astype(np.float32), burst.turns))
            count += len(levels)
        rest = rng.normal(size=math.ceil(self.held / self.code.rate) + self.line.width)
        return np.concatenate([*parts, rest.astype(np.float32)])

    def value_beats(self, values: Array) -> list[int]:
        """The receiver's s_axis_tdata."""
        width, bits = self.line.width, self.value_bits
        rows = self.code.fields(values[: len(values) // width * width]).reshape(-1, width)
        weights = np.array([1 << bits * place for place in self.places], object)
        return list(rows.astype(object) @ weights)
