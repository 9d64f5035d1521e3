"""Convolutional codes and Viterbi's algorithm, from the manual and the standards alone."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from covering import Choice
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.int64]

# A standard prints a puncturing pattern as a row for each generator.
SATELLITE = {
    "2/3": ("10", "11"),
    "3/4": ("101", "110"),
    "5/6": ("10101", "11010"),
    "7/8": ("1000101", "1111010"),
}
WIFI = {"2/3": ("11", "10"), "3/4": ("110", "101"), "5/6": ("11010", "10101")}
# Each preset's generators, the output that it inverts while it is not punctured, and its rates.
PRESETS: dict[str, tuple[str, str | None, dict[str, tuple[str, str]]]] = {
    "conv-ccsds": ("171,133", "2", SATELLITE),
    "conv-nasa-dsn": ("133,171", "1", {}),
    "conv-dvb": ("171,133", None, SATELLITE),
    "conv-wifi": ("133,171", None, WIFI),
}


@dataclass(frozen=True)
class Trellis:
    """A code and its decoder. Coded bits and received values have a row for each step, and a column
    for each generator."""

    generators: tuple[int, ...]
    # The generators whose outputs are inverted, counted from 1.
    inverted: tuple[int, ...]
    pattern: str
    soft: int | None
    traceback: int | None

    @property
    def outputs(self) -> int:
        return len(self.generators)

    @property
    def memory(self) -> int:
        return max(self.generators).bit_length() - 1

    @property
    def period(self) -> int:
        """The coded bits that are sent for each repeat of the pattern."""
        return self.pattern.count("1")

    @property
    def period_steps(self) -> int:
        return len(self.pattern) // self.outputs

    @property
    def rate(self) -> float:
        return self.period_steps / self.period

    @property
    def depth(self) -> int:
        if self.traceback:
            return self.traceback + self.traceback % 2
        return 8 * -(-5 * self.memory * self.period // (8 * (self.period - self.period_steps)))

    @property
    def value_bits(self) -> int:
        return self.soft or 1

    @property
    def strongest(self) -> int:
        return (1 << self.soft - 1) - 1 if self.soft else 1

    def kept(self, steps: int) -> NDArray[np.bool_]:
        """Which coded bits are sent."""
        return np.resize([digit == "1" for digit in self.pattern], (steps, self.outputs))

    def terminated(self, message: ArrayLike) -> Array:
        return np.append(message, [0] * self.memory).astype(np.int64)

    def coded(self, message: ArrayLike) -> Array:
        """Each column is the message times a generator, whose top bit is the newest input."""
        bits, columns = np.asarray(message, np.int64), []
        for number, generator in enumerate(self.generators, 1):
            taps = [int(digit) for digit in f"{generator:0{self.memory + 1}b}"]
            columns.append(np.convolve(bits, taps)[: len(bits)] + (number in self.inverted))
        return np.asarray(np.stack(columns, axis=1) % 2, np.int64)

    def sent(self, message: ArrayLike) -> Array:
        coded = self.coded(message)
        return coded[self.kept(len(coded))]

    def undone(self, line: list[int]) -> list[int]:
        """The message of a line without errors, as far as whole steps go. Each step must send a bit
        that depends on its own message bit."""
        steps = [np.flatnonzero(row).tolist() for row in self.kept(self.period_steps)]
        message: list[int] = []
        at = register = 0
        while at + len(own := steps[len(message) % len(steps)]) <= len(line):
            index = next(index for index in own if self.generators[index] >> self.memory)
            older = (register & self.generators[index]).bit_count() + (index + 1 in self.inverted)
            message.append((line[at + own.index(index)] + older) % 2)
            register = (register | message[-1] << self.memory) >> 1
            at += len(own)
        return message

    def quantized(self, levels: ArrayLike) -> Array:
        """What a demodulator gives for levels of about 1 for a 0, and about -1 for a 1."""
        if not self.soft:
            return np.where(np.asarray(levels) < 0, -1, 1)
        values = np.rint(np.asarray(levels) * max(self.strongest / 2.2, 1.4))
        return np.asarray(np.clip(values, -self.strongest - 1, self.strongest), np.int64)

    def fields(self, values: Array) -> Array:
        """The bits that stand for each value in tdata."""
        return values % (1 << self.soft) if self.soft else (values < 0).astype(np.int64)

    def heeded(self, values: Array) -> Array:
        """Punctured values are ignored, and the most negative value counts as its neighbour."""
        return np.where(self.kept(len(values)), np.maximum(values, -self.strongest), 0)

    @cached_property
    def branches(self) -> NDArray[np.float32]:
        """The coded bits for each content of the register. Here the newest bit is the lowest."""
        shifts = np.arange(self.memory, -1, -1)
        rows = [self.coded(register >> shifts & 1)[-1] for register in range(2 << self.memory)]
        return np.array(rows, np.float32)

    def choices(self, values: NDArray[np.float32]) -> NDArray[np.bool_]:
        """For each step, state and frame: the oldest bit of the best way into that state, which is
        0 in a tie. `values` are by step, generator and frame. Sums of integers stay exact."""
        steps, _, frames = values.shape
        states = 1 << self.memory
        costs = np.full((states, frames), np.inf, np.float32)
        costs[0] = 0
        chosen = np.empty((steps, states, frames), np.bool_)
        for step in range(steps):
            ways = (self.branches @ values[step]).reshape(states, 2, frames)
            ways += costs[:, None]
            zero, one = ways.reshape(2, states, frames)
            np.less(one, zero, out=chosen[step])
            costs = np.minimum(zero, one)
            if step % 64 == 0:
                costs -= costs[0].copy()
        return chosen

    def traced(self, chosen: NDArray[np.bool_]) -> Array:
        """The bit that left the register in each step and frame, on the way to the zero state."""
        frames = np.arange(chosen.shape[2])
        state, bits = np.zeros_like(frames), np.empty((len(chosen), len(frames)), np.int64)
        for step in reversed(range(len(chosen))):
            bits[step] = chosen[step, state, frames]
            state = (bits[step] << self.memory | state) >> 1
        return bits

    def likeliest(self, frames: NDArray[np.float32]) -> Array:
        """The likeliest message of each terminated frame, with no limit on the depth."""
        values = np.ascontiguousarray(frames.transpose(1, 2, 0))
        return self.traced(self.choices(values))[self.memory :].T

    def decoded(self, values: Array, is_frame: bool, before: int = 0) -> list[int]:
        """The bits that a decoder decides, if it has taken `before` steps since its reset."""
        chosen, depth = self.choices(self.heeded(values)[:, :, None].astype(np.float32)), self.depth
        bits: list[int] = []
        for end in range(depth - before % depth, len(values) + 1, depth):
            bits += self.traced(chosen[len(bits) : end])[:-depth, 0].tolist()
        if is_frame:
            bits += self.traced(chosen[len(bits) :])[:, 0].tolist()
        return bits[self.memory :]

    def counts(self, values: Array, message: ArrayLike) -> Array:
        """`bits` and `bit_errors` for the steps of a decoded message."""
        coded = self.coded(message)
        signs = np.sign(self.heeded(values))[: len(coded)]
        return np.array([np.count_nonzero(signs), np.count_nonzero(signs == 2 * coded - 1)])


def trellis_of(name: str, choice: Choice) -> Trellis:
    """`name` is a preset, or generators in octal. `choice` has the code's other flags."""
    octal, inverts, rates = PRESETS.get(name, (name, choice.get("invert"), {}))
    generators = tuple(int(own, 8) for own in octal.split(","))
    pattern = choice.get("pattern") or "1" * len(generators)
    if rows := rates.get(choice.get("rate") or ""):
        pattern = "".join(map("".join, zip(*rows, strict=True)))
    if name in PRESETS and "0" in pattern:
        inverts = None
    soft, depth = (
        int(own) if (own := choice.get(flag)) else None for flag in ("soft", "traceback")
    )
    inverted = tuple(map(int, inverts.split(","))) if inverts else ()
    return Trellis(generators, inverted, pattern, soft, depth)


def named(flags: str) -> Trellis:
    """The code of a call such as `--code conv-dvb --rate 3/4`, in which every flag has a value."""
    words = flags.replace("--", "").split()
    choice: Choice = dict(zip(words[::2], words[1::2], strict=True))
    return trellis_of(choice.get("inner") or choice.get("poly") or choice["code"] or "", choice)


def noisy(code: Trellis, bits: Array, ebn0: float, rng: np.random.Generator) -> NDArray[np.float32]:
    """The levels of coded bits in Gaussian noise, at an Eb/N0 in dB."""
    sigma = (2 * code.rate * 10 ** (ebn0 / 10)) ** -0.5
    return np.asarray(rng.normal(1 - 2 * bits, sigma), np.float32)


def file_of(code: Trellis, values: Array) -> bytes:
    """Values as `decode --file` reads them: a signed byte each, or eight bits to a byte."""
    return (values.astype(np.int8) if code.soft else np.packbits(values < 0)).tobytes()


def unpacked(data: bytes) -> Array:
    return np.unpackbits(np.frombuffer(data, np.uint8)).astype(np.int64)
