"""Convolutional cores in which every pair of flags meets, checked at their ports and in software
against the model of trellis.py."""

import re
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path

import covering
import numpy as np
from cores import FailureError, check_all, model
from covering import SWITCH, Choice, as_for_blocks, given, has_ram, pairwise
from pairs import same
from stepper import Action, Row, Run, Stepper
from trellis import PRESETS, Array, file_of, noisy, trellis_of, unpacked

# Each code, with two puncturing patterns that do not make it catastrophic.
CODES = {
    "7,5": ("1110", "110110"),
    "13,15,17": ("110101", "111010100"),
    "23,35": ("1110", "11100101"),
    "25,27,33,37": ("11101101", "110000010100"),
    "53,75": ("1101", "111001"),
    # The first generator is shorter than the register, and the second leaves its oldest bit out.
    "13,52,75": ("011101", "111011"),
    "133,171,165": ("110101", "110100001"),
    "247,371": ("1110", "110110"),
    "561,753": ("1110", "111001"),
    "765,671,513,473": ("11101011", "11000010"),
    "conv-ccsds": ("1110", "111001"),
    "conv-nasa-dsn": ("1110", "111001"),
    "conv-dvb": ("0111", "1111011011"),
    "conv-wifi": ("1101", "11101010011001"),
}
# The flags of the code, which an inner code has too.
CODE_FLAGS: dict[str, list[str | None]] = {
    "invert": [None, "1", "1,2"],
    "puncturing": [None, "1/2", "2/3", "3/4", "5/6", "7/8", "first", "second"],
    "soft": [None, "2", "3", "4", "5", "6", "7", "8"],
}
FLAGS: dict[str, list[str | None]] = {
    "code": [*CODES],
    **CODE_FLAGS,
    "traceback": [None, "8", "21", "64", "150"],
    "framed": SWITCH,
    "status": SWITCH,
    "clocks-per-beat": [None, "2", "5", "16", "200"],
    **as_for_blocks("pad-bytes no-backpressure output-stage reset target ram-style no-lut-ram"),
    **as_for_blocks("counters single-file timescale"),
}
MESSAGES = ("random", "zeros", "ones", "alternating")
# A line that is clean, noisy, noisy with every value at full strength, and without any signal.
CHANNELS = ("clean", "noisy", "saturated", "ties")


def is_code(name: str, choice: Choice) -> bool:
    """A preset fixes what is inverted, and only a preset has rates of its own."""
    rate = choice["puncturing"] or ""
    if name in PRESETS:
        return not choice["invert"] and ("/" not in rate or rate in {"1/2", *PRESETS[name][2]})
    return "/" not in rate or (rate == "1/2" and name.count(",") == 1)


def with_puncturing(name: str, choice: Choice) -> Choice:
    """Turns the factor `puncturing` into --rate or --pattern."""
    flags = dict(choice)
    kind = flags.pop("puncturing")
    if kind in ("first", "second"):
        return flags | {"pattern": CODES[name][kind == "second"]}
    return flags | {"rate": kind}


def cores(seed: int) -> list[Choice]:
    chosen = pairwise(FLAGS, lambda own: is_code(own["code"] or "", own) and has_ram(own), seed)
    return [with_puncturing(choice["code"] or "", choice) for choice in chosen]


def arguments(choice: Choice) -> str:
    name = choice["code"]
    code = name if name in PRESETS else f"convolutional --poly {name}"
    return covering.arguments(choice | {"code": code})


def constant(folder: Path, name: str) -> int:
    """A size from the core's Verilog header."""
    found = re.search(rf"`define DUT_{name} (\d+)", (folder / "dut.vh").read_text())
    if not found:
        raise FailureError(f"dut.vh does not define {name}")
    return int(found[1])


def packed(fields: Array, bits: int) -> list[int]:
    """Each row as a beat, with its first column lowest."""
    return [int(word) for word in fields @ (1 << bits * np.arange(fields.shape[1]))]


def same_rows(what: str, got: list[object], due: list[object]) -> None:
    """As `same`, but a failure shows the first difference."""
    pairs = enumerate(zip(got, due, strict=False))
    if (at := next((at for at, (left, right) in pairs if left != right), None)) is not None:
        raise FailureError(f"{what}, from {at} on: {got[at:][:12]}, not {due[at:][:12]}")
    same(f"the length of {what}", len(got), len(due))


class Trial:
    """The checks of one core. Without --framed, a list of frames has one long stream."""

    def __init__(self, folder: Path, choice: Choice) -> None:
        self.folder, self.choice, self.flags = folder, choice, given(choice)
        self.code = trellis_of(choice["code"] or "", choice)
        self.rng = np.random.default_rng(zlib.crc32(arguments(choice).encode()))
        self.is_framed, self.held = "framed" in self.flags, constant(folder, "HELD_BITS")
        self.pace = int(choice.get("clocks-per-beat") or 1)

    def message(self, kind: str, count: int) -> Array:
        steady = {"zeros": [0], "ones": [1], "alternating": [1, 0]}
        return (
            np.resize(steady[kind], count) if kind in steady else self.rng.integers(2, size=count)
        )

    def messages(self, kinds: tuple[str, ...] = ("random",)) -> list[Array]:
        """Frames of one bit, about as long as the register and the traceback, and longer."""
        memory, depth = self.code.memory, self.code.depth
        if not self.is_framed:
            parts = [self.message(kind, (2 * depth + 100) // len(kinds)) for kind in kinds]
            return [np.concatenate([*parts, self.message(kinds[-1], self.held)])]
        sizes = [1, 1, 2, memory, memory + 1, max(depth - memory, 1), 2 * depth + 37, 19]
        sizes = self.rng.permutation(sizes).tolist()
        return [self.message(kinds[at % len(kinds)], size) for at, size in enumerate(sizes)]

    def steps(self, message: Array) -> Array:
        """The bits that enter the encoder's register."""
        return self.code.terminated(message) if self.is_framed else message

    def heard(self, coded: Array, channel: str) -> Array:
        """The punctured places hold random values, which the decoder must ignore."""
        code, top = self.code, self.code.strongest
        levels = noisy(code, coded, 1.5, self.rng)
        values = {
            "clean": (1 - 2 * coded) * top,
            "noisy": code.quantized(levels),
            "saturated": code.quantized(1000 * levels),
            "ties": code.quantized(self.rng.integers(-1, 2, coded.shape) / top),
        }[channel]
        junk = code.quantized(self.rng.normal(size=coded.shape))
        return np.where(code.kept(len(coded)), values, junk)

    def script(self, frames: list[list[int]], is_rough: bool, rest: int) -> list[Row]:
        """A rough source pauses within frames, and for up to `rest` clocks between them. Its sink
        stalls too."""
        rows = [Row(Action.SINK, last=is_rough and "no-backpressure" not in self.flags)]
        for beats in frames:
            pauses = self.rng.choice([0, 1, 3, 40], len(beats), p=[0.8, 0.1, 0.09, 0.01])
            pauses[0] = self.rng.choice([0, 1, *range(14, 21), int(self.rng.integers(rest)), rest])
            for at, (data, pause) in enumerate(zip(beats, pauses.tolist(), strict=True), 1):
                rows.append(Row(Action.BEAT, pause * is_rough, data, at == len(beats)))
        return [*rows, Row(Action.SINK), Row(Action.COUNTS, pause=rest)]

    def interrupted(self, script: list[Row]) -> list[Row]:
        """The start of a script, a reset while its data is in flight, and then all of it."""
        return [*script[: self.rng.integers(2, len(script) - 2)], Row(Action.RESET), *script]

    def check_speed(self, run: Run, clocks: int, latency: int) -> None:
        """For a source that never pauses and a sink that never stalls."""
        if (took := run.taken[-1] - run.taken[0]) > clocks:
            raise FailureError(f"the input took {took} clocks, and may take {clocks}")
        if (took := run.given[0] - run.taken[0]) > latency:
            raise FailureError(f"the first output took {took} clocks, and may take {latency}")

    def encoded(self, encoder: Stepper, messages: list[Array], is_rough: bool) -> list[Array]:
        """The coded bits that the encoder's RTL gives for each message, which must be right."""
        script = self.script([own.tolist() for own in messages], is_rough, 30)
        run = encoder.run(self.interrupted(script) if is_rough else script)[-1]
        code, due, sizes = self.code, [], [len(self.steps(own)) for own in messages]
        for message, size in zip(messages, sizes, strict=True):
            keeps = packed(code.kept(size).astype(np.int64), 1)
            words = packed(code.coded(self.steps(message)), 1)
            lasts = [0] * (size - 1) + [int(self.is_framed)]
            due += [(a & b, b, last) for a, b, last in zip(words, keeps, lasts, strict=True)]
        whole = (1 << code.outputs) - 1
        beats = [
            (data, keep if "0" in code.pattern else whole, last) for data, keep, last in run.beats
        ]
        same_rows("the beats", [(a & (b | ~whole), b, last) for a, b, last in beats], [*due])
        if not is_rough:
            self.check_speed(run, sum(sizes), encoder.latency)
        rows = np.array([data for data, _, _ in beats])[:, None] >> np.arange(code.outputs) & 1
        return np.split(rows, np.cumsum(sizes)[:-1])

    def decoded(self, decoder: Stepper, frames: list[Array], is_rough: bool) -> list[int]:
        """The bits that the decoder's RTL gives, which must be the model's."""
        code, rest = self.code, decoder.latency + 20 if self.is_framed else 20 + 4 * self.pace
        beats = [packed(code.fields(values), code.value_bits) for values in frames]
        script = self.script(beats, is_rough, rest)
        script = [*script, Row(Action.CLEAR), Row(Action.COUNTS)]
        run = decoder.run(self.interrupted(script) if is_rough else script)[-1]
        due, counts, before = [], np.zeros(2, np.int64), 0
        for values in frames:
            bits = code.decoded(values, self.is_framed, before)
            if not self.is_framed:
                bits = bits[: len(values) - self.held]
            due += [
                (bit, int(self.is_framed and at == len(bits))) for at, bit in enumerate(bits, 1)
            ]
            counts += code.counts(values, self.steps(np.array(bits)))
            before += len(values)
        same_rows("the bits and tlast", [(data, last) for data, _, last in run.beats], [*due])
        if "status" in self.flags:
            same("the counts, and those after clear", run.counts, [counts.tolist(), [0, 0]])
        if not is_rough:
            self.check_speed(run, self.pace * before, decoder.latency)
        return [bit for bit, _ in due]

    def check_pair(self, coded: list[Array], messages: list[Array], decoder: Stepper) -> None:
        got = self.decoded(decoder, [self.heard(own, "clean") for own in coded], is_rough=False)
        # A traceback that is too shallow makes errors even on a clean line.
        if "traceback" not in self.flags:
            same_rows("the message", [*got], np.concatenate(messages).tolist()[: len(got)])

    def check_channel(self, decoder: Stepper, channel: str) -> None:
        messages = self.messages(MESSAGES if channel == "saturated" else MESSAGES[:1])
        frames = [self.heard(self.code.coded(self.steps(own)), channel) for own in messages]
        self.decoded(decoder, frames, is_rough=channel != "saturated")

    def check_software(self) -> None:
        """`encode` and `decode` on files, which hold one stream or one frame."""
        code, own = self.code, ["code", "invert", "rate", "pattern", "framed"]
        plain, soft = (
            arguments({flag: self.choice.get(flag) for flag in flags})
            for flags in (own, [*own, "soft", "traceback"])
        )
        message = self.message("random", 8 * (code.depth + 20))
        steps = self.steps(message)
        sent = model(f"encode {plain}", np.packbits(message).tobytes())
        same("encode", sent.hex(), np.packbits(code.sent(steps)).tobytes().hex())
        for channel in CHANNELS:
            values = self.heard(code.coded(steps), channel)
            due, kept = code.decoded(values, self.is_framed), code.kept(len(values))
            files = {"": file_of(code, values[kept])}
            if code.soft:
                files["--float"] = (code.heeded(values)[kept] / 4).astype("<f4").tobytes()
            for flag, data in files.items():
                got = unpacked(model(f"decode {soft} {flag}", data)).tolist()
                same(f"the bits from decode {flag}", len(got), len(message))
                same_rows(f"decode {flag} on a {channel} line", got[: len(due)], [*due])

    def check(self) -> None:
        encoder, messages = Stepper(self.folder, "encoder"), self.messages(MESSAGES)
        self.encoded(encoder, self.messages(), is_rough=True)
        coded = self.encoded(encoder, messages, is_rough=False)
        decoder = Stepper(self.folder, "decoder")
        checks: dict[str, Callable[[], None]] = {
            "the encoder into the decoder": partial(self.check_pair, coded, messages, decoder),
            **{f"{own} values": partial(self.check_channel, decoder, own) for own in CHANNELS[1:]},
            "software": self.check_software,
        }
        check_all(checks)


def check_ports(folder: Path, choice: Choice) -> None:
    Trial(folder, choice).check()
