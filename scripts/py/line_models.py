"""What each kind of link sends on a real line, from the manual and the standards alone."""

import random
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property, reduce
from operator import xor

import telecommands
from bits import (
    Bits,
    added,
    chunks,
    inverted,
    noise,
    payload,
    sequence,
    to_bits,
    to_bytes,
    to_symbols,
)
from cores import FailureError
from covering import Choice, bch, field, given, rs
from manual import Bus, Code, digits, number
from markers import FLAGS, Link
from pairs import same
from standard_links import DELAY, baser_line, dvb_line

# A payload, as the symbols that the source gives.
Payload = list[int]

CODES = {
    f"rs {field(4)} --first-root 1 --n 15 --k 6": rs(4, 15, 6),
    f"rs {field(8)} --first-root 1 --n 22 --k 14": rs(8, 22, 14),
    f"rs {field(8)} --first-root 1 --n 250 --k 234": rs(8, 250, 234),
    f"rs {field(10)} --first-root 1 --n 30 --k 24": rs(10, 30, 24),
    f"rs {field(10)} --first-root 1 --n 264 --k 250": rs(10, 264, 250),
    f"bch {field(8)} --n 88 --t 5": bch(8, 88, 5),
}
NULL_PACKET = [0x47, 0x1F, 0xFF, 0x10] + [0xFF] * 184


class CcsdsCode(Code):
    """Reed-Solomon (255, 223) as CCSDS 131.0-B has it, with its symbols in the dual basis."""

    DUAL = (0x7B, 0xAF, 0x99, 0xFA, 0x86, 0xEC, 0xEF, 0x8D)

    def __init__(self) -> None:
        self.powers = [1]
        for _ in range(254):
            self.powers.append(self.powers[-1] << 1 ^ (0x187 if self.powers[-1] >> 7 else 0))
        self.logs = {value: power for power, value in enumerate(self.powers)}
        poly = [1]
        for root in (self.powers[11 * power % 255] for power in range(112, 144)):
            poly = added([*poly, 0], [self.times(own, root) for own in [0, *poly]])
        super().__init__(8, poly, 255, 16)
        self.to_dual = [
            reduce(xor, (row * (value >> at & 1) for at, row in enumerate(self.DUAL)))
            for value in range(256)
        ]

    def times(self, a: int, b: int) -> int:
        return a and b and self.powers[(self.logs[a] + self.logs[b]) % 255]

    def parity(self, message: list[int]) -> list[int]:
        rest = [0] * 32
        for symbol in message:
            factor = rest[0] ^ self.to_dual.index(symbol)
            rest = added([*rest[1:], 0], [self.times(factor, tap) for tap in self.generator[1:]])
        return [self.to_dual[symbol] for symbol in rest]


class Model(ABC):
    # The bits of a frame on the line, or of a typical frame.
    period: int
    # The payloads that a receiver may miss while it first locks, and that may stay in the link
    # when the source stops.
    lead, tail = 0, 0
    # The frames within which a receiver is at work again after a reset, if a test can wait so long.
    recovery: int | None = 12
    # Whether the link detects a frame that has lost bits.
    detects_slips = True
    # Whether the receiver starts with flagged frames, as it gives out what a deinterleaver held.
    starts_flagged = False
    # The bits in which the receiver takes each bit of the line.
    value_bits = 1
    # The flags with which `decode` reads this link's continuous line.
    software: str

    def __init__(self, choice: Choice, bus: Bus, plain_line: Bus) -> None:
        """`bus` is the payload side, and `plain_line` the line side without --line-width."""
        self.choice, self.flags, self.bus = choice, given(choice), bus
        self.is_continuous = "continuous" in self.flags
        if width := choice.get("line-width"):
            low_first = "line-msb-first" not in self.flags
            plain_line = Bus(1, int(width), lsb_first=low_first, one_lane=True)
        self.line = plain_line

    @property
    def is_heavy(self) -> bool:
        """Whether a test of this link is quicker under Verilator than under Icarus."""
        return self.period > 1500

    def spelt(self, names: str) -> str:
        return " ".join(f"--{own} {self.choice[own]}" for own in names.split() if own in self.flags)

    @cached_property
    def places(self) -> list[int]:
        """Where each bit of a beat lies in the line side's tdata, in the order of sending."""
        width = self.line.width
        return [
            self.line_beats(digits(1 << at, width, 1))[0].bit_length() - 1 for at in range(width)
        ][::-1]

    def line_beats(self, bits: Bits) -> list[int]:
        whole = bits[: len(bits) // self.line.width * self.line.width]
        return [data for data, _ in self.line.beats(to_symbols(whole, self.line.m))]

    def line_bits(self, beats: list[int]) -> Bits:
        same("the padding of the line's beats", max(beats, default=0) >> self.line.width, 0)
        return [beat >> place & 1 for beat in beats for place in self.places]

    def delivered(self, sent: Payload) -> list[int]:
        """The receiver's beats for a payload."""
        return [data for data, _ in self.bus.beats(sent)]

    def file(self, bits: Bits) -> bytes:
        """Bits as `decode` reads and writes them."""
        order = -1 if "lsb-first" in self.flags else 1
        return to_bytes(
            [bit for own in chunks(bits + [0] * (-len(bits) % 8), 8) for bit in own[::order]]
        )

    def decoded(self, sent: Payload) -> bytes:
        """A payload as `decode` writes it: small symbols share a byte, and others fill two."""
        m = self.bus.m
        words = Bus(m, max(m, 8), lsb_first=self.bus.lsb_first).beats(sent)
        return b"".join(word.to_bytes((m + 7) // 8, "little") for word, _ in words)

    def lookalikes(self) -> list[Payload]:
        """Payloads that resemble the link's own framing, and must get through."""
        return []

    def bulky(self, rng: random.Random) -> Payload:
        """A payload of which a receiver's buffer holds only a few."""
        return self.payload("random", rng)

    def damaged(self, rng: random.Random) -> tuple[Bits, list[tuple[Payload, int]]]:
        """A line with errors, if there is one, and the payload and status of each good frame."""
        return [], []

    @abstractmethod
    def payload(self, kind: str, rng: random.Random) -> Payload: ...

    @abstractmethod
    def carried(self, line: Bits, payloads: list[Payload]) -> int:
        """How many of the payloads the line carries. Every bit of the line must be right."""


class MarkedLink(Model):
    """A link of the user's own design, or CCSDS telemetry."""

    def __init__(self, choice: Choice, width: int) -> None:
        own: Choice = dict.fromkeys(FLAGS) | choice
        code = CODES.get(choice.get("code") or "") or CcsdsCode()
        if choice.get("standard"):
            own |= {"marker": "1acffc1d", "sequence": "ccsds", "in-order": ""}
        self.link = link = Link(own, code)
        bus = Bus(code.m, width, link.bus.first_lane_high, link.bus.lsb_first)
        super().__init__(choice, bus, bus)
        self.period = len(self.frame([0] * link.payload))
        self.tail = 0 if self.is_continuous else 3
        self.detects_slips = link.flywheel > 0 or choice["crc"] != "none"
        self.software = self.spelt(
            "standard code crc interleave in-order sequence marker flywheel lsb-first"
            " continuous idle"
        )

    def padded(self, bits: Bits) -> Bits:
        """Each packet starts a new beat."""
        return bits + [0] * (-len(bits) % self.line.width if self.link.flywheel == 0 else 0)

    def frame(self, sent: Payload) -> Bits:
        return self.padded(self.link.frame(sent))

    @cached_property
    def idle_payload(self) -> Payload:
        header = bytes.fromhex((self.choice.get("idle") or "").replace("xx", "00"))
        order = -1 if self.bus.lsb_first else 1
        bits = [bit for byte in header for bit in to_bits([byte])[::order]]
        size = self.link.payload * self.link.m
        return to_symbols((bits + sequence((11, 15), 0x5A3C, size))[:size], self.link.m)

    @cached_property
    def idle_frame(self) -> Bits:
        if "idle" in self.flags:
            return self.frame(self.idle_payload)
        marker = self.link.marker
        body = self.link.frame(self.idle_payload)[len(marker) :]
        half = len(body) // 2
        return self.padded(added(marker, [0, 1, 1, 0] * 32) + inverted(body[:half]) + body[half:])

    def payload(self, kind: str, rng: random.Random) -> Payload:
        own = payload(kind, self.link.payload, rng, self.link.m)
        if "idle" in self.flags and own[0] == self.idle_payload[0]:
            own[0] ^= 1
        return own

    def lookalikes(self) -> list[Payload]:
        near = list(self.idle_payload)
        # With --idle, one bit of the header is all that makes this payload data.
        near[0] ^= "idle" in self.flags
        return [near] * 3

    def carried(self, line: Bits, payloads: list[Payload]) -> int:
        count = 0
        for turn, bits in enumerate(chunks(line, self.period)):
            if count < len(payloads) and bits == self.frame(payloads[count])[: len(bits)]:
                count += 1
            elif not self.is_continuous or bits != self.idle_frame[: len(bits)]:
                raise FailureError(
                    f"frame {turn} of the line, {to_bytes(bits).hex()[:200]}, is neither"
                    f" payload {count} nor an idle frame"
                )
        return count

    def burst(self, payloads: list[Payload]) -> Bits:
        return [bit for own in payloads for bit in self.frame(own)]

    def damaged(self, rng: random.Random) -> tuple[Bits, list[tuple[Payload, int]]]:
        link, start = self.link, len(self.link.marker)
        body = link.depth * link.code.n * link.m

        def hit(frame: Bits, count: int) -> Bits:
            """The frame with `count` wrong symbols in each codeword."""
            first = start + link.m * rng.randrange(link.depth * (link.code.n - count))
            wrong = range(first, first + link.m * link.depth * count, link.m)
            return [bit ^ (at in wrong) for at, bit in enumerate(frame)]

        def ruined(frame: Bits) -> Bits:
            return frame[:start] + noise(rng, body) + frame[start + body :]

        between = [[], ruined(self.frame(self.payload("random", rng))), []]
        if self.is_continuous:
            idle = self.idle_frame
            as_data = link.marker + idle[start:]
            between += [idle, hit(idle, link.code.t), ruined(idle), as_data, hit(as_data, 1)]
            between += [as_data * 2, hit(idle, link.code.t + 1) * (link.code.t > 7), idle]
        line: Bits = []
        due = []
        for turn, filler in enumerate(between + [[]] * 4):
            sent, count = self.payload("random", rng), turn % (link.code.t + 1)
            line += hit(self.frame(sent), count) + filler
            due.append((sent, 2 * count))
        return line + self.idle_frame * 4 * self.is_continuous, due


class Dvb(Model):
    period, recovery = 8 * 204, 44

    def __init__(self, choice: Choice) -> None:
        super().__init__(choice, Bus(8, 8), Bus(8, 8))
        self.tail = 0 if self.is_continuous else DELAY + 2
        self.starts_flagged = not self.is_continuous
        self.software = self.spelt("standard flywheel continuous")

    def payload(self, kind: str, rng: random.Random) -> Payload:
        body = payload(kind, 186, rng)
        # `carried` tells a packet from a null packet by this byte.
        body[10] &= 0x7F
        return [0x47, rng.randrange(0x1F), *body]

    def carried(self, line: Bits, payloads: list[Payload]) -> int:
        sent, nulls = bytes(to_symbols(line)), dvb_line([bytes(NULL_PACKET)] * 8)
        waiting, packets = list(payloads), []
        # The interleaver does not delay byte 12 of a packet.
        for at in range(12, len(sent), 204):
            is_null = self.is_continuous and sent[at] == nulls[at % len(nulls)]
            packets.append(bytes(NULL_PACKET if is_null or not waiting else waiting.pop(0)))
        due = dvb_line(packets)
        wrong = [at for at, byte in enumerate(added(sent, list(due))) if byte]
        same("the wrong bytes of the line", wrong, [])
        return len(payloads) - len(waiting)

    def burst(self, payloads: list[Payload]) -> Bits:
        return to_bits(dvb_line([*map(bytes, payloads)]))

    def damaged(self, rng: random.Random) -> tuple[Bits, list[tuple[Payload, int]]]:
        if not self.is_continuous:
            return [], []
        data = [self.payload("random", rng) for _ in range(4)]
        packets = data[:2] + [NULL_PACKET] * 38 + data[2:] + [NULL_PACKET] * (DELAY + 3)
        line = list(dvb_line([*map(bytes, packets)]))
        # This burst ruins 12 null packets.
        for at in range(204 * 16 + 1, 204 * 17):
            line[at] ^= rng.randrange(1, 256)
        return to_bits(line), [(own, 0) for own in data]


class BaseR(Model):
    """A payload is the 32 blocks of a codeword."""

    period, lead, tail = 2112, 4, 3

    def __init__(self, choice: Choice) -> None:
        super().__init__(choice, Bus(66, 66), Bus(1, 64, lsb_first=True, one_lane=True))
        # The search may try every bit of a codeword, and takes a codeword for each.
        self.recovery = 2 * 2112 + 40 if self.line.width >= 32 else None

    def payload(self, kind: str, rng: random.Random) -> Payload:
        return [word << 2 | rng.choice([1, 2]) for word in payload(kind, 32, rng, 64)]

    def carried(self, line: Bits, payloads: list[Payload]) -> int:
        due = baser_line([digits(word, 66, 1)[::-1] for own in payloads for word in own])
        same("the line", number(line, 1) ^ number(due[: len(line)], 1), 0)
        return len(line) // self.period


class Telecommand(Model):
    period, detects_slips = 8 * 43, False

    def __init__(self, choice: Choice) -> None:
        super().__init__(choice, Bus(8, 8), Bus(8, 8))
        self.tail = 0 if self.is_continuous else 1
        self.software = self.spelt("standard sequence continuous")

    def payload(self, kind: str, rng: random.Random) -> Payload:
        return payload(kind, rng.randint(8, 28), rng)

    def bulky(self, rng: random.Random) -> Payload:
        return payload("random", rng.randint(300, 400), rng)

    def delivered(self, sent: Payload) -> list[int]:
        return list(telecommands.delivered(bytes(sent), self.choice))

    def decoded(self, sent: Payload) -> bytes:
        return bytes(self.delivered(sent))

    def carried(self, line: Bits, payloads: list[Payload]) -> int:
        return telecommands.carried(line, [*map(bytes, payloads)], self.choice)

    def damaged(self, rng: random.Random) -> tuple[Bits, list[tuple[Payload, int]]]:
        data = [self.payload("random", rng) for _ in range(8)]
        line: Bits = []
        for sent in data:
            idle = list(telecommands.IDLE)
            idle[rng.randrange(len(idle))] ^= 1
            line += to_bits(telecommands.cltu(bytes(sent), self.choice)) + idle
        return line, [(sent, 0) for sent in data]


def model_of(choice: Choice, payload_width: int) -> Model:
    standards: dict[str, Callable[[Choice], Model]] = {
        "dvb": Dvb,
        "baser": BaseR,
        "ccsds-tc": Telecommand,
    }
    if standard := standards.get(choice.get("standard") or ""):
        return standard(choice)
    return MarkedLink(choice, payload_width)
