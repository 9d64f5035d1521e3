"""Links on a line that never waits, in which every pair of flags meets. Each transmitter runs into
its receiver, and both are checked against the models of line_models.py."""

import math
import random
import re
import shlex
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from bits import PAYLOADS
from cores import PROGRAM, FailureError, check_all, core, cyclogen, lint, model, run
from covering import SWITCH, Choice, arguments, as_for_blocks, given, pairwise
from crossings import check_constraints
from line_models import CODES, Dvb, Model, Payload, model_of
from loop import COUNTERS, RESETS, Loop, Offer, Record, Scene, widths
from pairs import same

LINE: dict[str, list[str | None]] = {
    "line-width": [None, "1", "2", "7", "8", "10", "20", "32", "64", "66", "256"],
    "line-msb-first": SWITCH,
    "continuous": SWITCH,
    "line-clock": SWITCH,
    "status": SWITCH,
    **as_for_blocks("pad-bytes no-backpressure output-stage reset target"),
}
MARKED: dict[str, list[str | None]] = {
    "crc": ["none", "CRC-16/XMODEM"],
    "interleave": [None, "2", "3"],
    "flywheel": [None, "0"],
    "idle": [None, "403f", "5axxc3"],
    "data-width": [None, "narrower", "wider"],
    "clocks-per-beat": [None, "4"],
    **as_for_blocks("first-lane lsb-first"),
    **LINE,
}
OWN: dict[str, list[str | None]] = {
    "code": [*CODES],
    "in-order": SWITCH,
    "marker": ["faf320", "1acffc1d", "e1cbc9e8b1e", "034776c7272895b0"],
    "sequence": [None, "ccsds", "prbs31"],
    **MARKED,
}
# These standards have a byte a clock inside, so one width beyond that is enough to be refused.
NARROW: dict[str, list[str | None]] = LINE | {"line-width": [None, "1", "2", "7", "8", "10"]}
STANDARDS: list[dict[str, list[str | None]]] = [
    {"standard": ["ccsds-tm"], **MARKED, "lsb-first": [None]},
    {"standard": ["ccsds-tc"], "sequence": [None, "ccsds-tc"], **NARROW},
    {"standard": ["dvb"], "clocks-per-beat": [None, "4"], **NARROW},
    {"standard": ["baser"], **LINE, "continuous": [None]},
]
FIX = re.compile(r"; (give|add|drop)((?: --[\w-]+(?: (?!or\b|and\b)\w[\w/-]*)?)+)")
# A link may have several faults, and a refusal names one.
MOST_FIXES = 4
# More than the source's beats that fit in a transmitter's registers. With tiny payloads, those are
# many frames that the line must still carry after the source has stopped.
HELD_BEATS = 32


def symbol_bits(choice: Choice) -> int:
    return CODES[code].m if (code := choice.get("code")) else 8


def is_legal(choice: Choice) -> bool:
    """Widths that cannot keep up are left in, so that their refusals are tested."""
    flags, m = given(choice), symbol_bits(choice)
    faults = [
        not flags & {"line-width", "continuous", "line-clock"},
        "line-msb-first" in flags and "line-width" not in flags,
        "idle" in flags and ("continuous" not in flags or m not in (1, 8)),
        choice.get("standard") == "ccsds-tm" and "continuous" in flags and "idle" not in flags,
        # The model has a CRC only of whole symbols, with the top bit first.
        choice.get("crc", "none") != "none" and (m == 10 or "lsb-first" in flags),
        # Interleaving without --in-order takes one symbol a clock.
        flags >= {"code", "interleave"}
        and "in-order" not in flags
        and (int(choice["line-width"] or 1) > 2 * m or choice["data-width"] == "wider"),
    ]
    return not any(faults)


def with_width(choice: Choice) -> Choice:
    """Turns a --data-width that is narrower or wider than the line into a number."""
    m = symbol_bits(choice)
    lane = 8 if m == 1 else m
    lanes = math.ceil(int(choice["line-width"] or lane) / lane)
    bits = {"narrower": max(m, lanes // 2 * lane), "wider": (lanes + 2) * lane}
    kind = choice.get("data-width")
    return choice | {"data-width": str(bits[kind])} if kind else choice


def links(seed: int) -> list[Choice]:
    chosen = pairwise(OWN, is_legal, seed)
    for flags in STANDARDS:
        chosen += pairwise(flags, is_legal, seed)[::2]
    return [*map(with_width, chosen)]


def call(choice: Choice) -> str:
    return f"link {arguments(choice)}"


def accepted(choice: Choice, folder: Path) -> Choice:
    """Writes the core. A refused call is changed as the refusal first suggests."""
    refusals = []
    for _ in range(MOST_FIXES + 1):
        flags = shlex.split(f"{call(choice)} --vectors 8 --name dut")
        done = run([PROGRAM, *flags, "-o", folder])
        if done.returncode == 0:
            return choice
        refusals.append(done.stderr)
        fix = FIX.search(done.stderr)
        if done.returncode != 2 or not fix:
            raise FailureError(f"{call(choice)} exits with {done.returncode}: {done.stderr}")
        for flag, _, value in (own.partition(" ") for own in fix[2].split(" --")[1:]):
            choice = choice | {flag: None if fix[1] == "drop" else value}
    raise FailureError("the fixes lead to no core:\n" + "".join(refusals))


def payload_width(choice: Choice, folder: Path) -> int:
    """The bits of the payload side, without the padding of --pad-bytes."""
    if bits := choice.get("data-width"):
        return int(bits)
    if "pad-bytes" in given(choice) and symbol_bits(choice) != 8:
        with core(f"{call(choice | {'pad-bytes': None})} --vectors 1") as bare:
            return widths(bare, "tx")["s_axis_tdata"]
    return widths(folder, "tx")["s_axis_tdata"]


def least_ratio(folder: Path) -> float:
    """How fast the datasheet says that clk must be, as a multiple of line_clk."""
    stated = re.search(r"at least ([\d.]+) times as fast", (folder / "datasheet.html").read_text())
    if not stated:
        raise FailureError("the datasheet does not state the ratio of the clocks")
    return float(stated[1])


def is_in_order(part: list[list[int]], whole: list[list[int]]) -> bool:
    rest = iter(whole)
    return all(own in rest for own in part)


class Trial:
    """The checks of one link. Each runs the loop once."""

    # What runs the core's own testbench.
    simulator = "iverilog"

    def __init__(self, folder: Path, link: Model) -> None:
        self.link, self.rng = link, random.Random(call(link.choice))
        self.loop = Loop(folder, link.is_heavy, link.value_bits)
        self.has_clock = "line-clock" in link.flags
        self.least = least_ratio(folder) if self.has_clock else 1.0

    def clocks(self, frames: float, ratio: float) -> int:
        """The clocks of clk in which the line carries some frames."""
        return math.ceil(frames * ratio * self.link.period / self.link.line.width)

    def latency(self, ratio: float) -> int:
        """The clocks of clk through both ends. The stated latencies are for equal clocks, and a
        faster clk counts more clocks while it waits for the line. But a receiver only starts to
        wait once clk is faster than the least ratio that the receiver needs."""
        stated, slowed = self.loop.latencies, ratio / max(self.least, 1)
        return math.ceil(stated["tx"] * max(ratio, 1) + stated["rx"] * max(slowed, 1))

    def payloads(self, count: int) -> list[Payload]:
        link = self.link
        return [link.payload("random", self.rng) for _ in range(link.lead + count + link.tail)]

    def scene(self, payloads: list[Payload], ratio: float) -> Scene:
        """The source starts once the receiver can be locked, and then never pauses."""
        source: list[Offer] = []
        for own in payloads:
            source += [Offer(data, keep, last=False) for data, keep in self.link.bus.beats(own)]
            source[-1].last = True
        waits = self.link.is_continuous * (self.link.recovery or 0)
        if source:
            source[0].pause = self.clocks(waits // 2, ratio) + math.ceil(60 * max(ratio, 1))
        held = HELD_BEATS * len(payloads) // max(len(source), 1)
        drain = self.clocks(4 + held + waits // 3, ratio) + self.latency(ratio)
        return Scene(source, ratio, drain + 100)

    def run(self, scene: Scene, frames: int) -> Record:
        pauses = sum(offer.pause + 1 for offer in scene.source)
        return self.loop.run(scene, pauses + self.clocks(frames, scene.ratio))

    def check_counters(self, record: Record) -> None:
        if "status" not in self.link.flags:
            return
        good = [status // 2 for _, status in record.frames if status % 2 == 0]
        due = [len(good) + record.overflows, len(record.frames) - len(good), sum(good)]
        same("the counters", record.counts[0][:4], [*due, record.unlocks])
        same("the counters after clear", record.counts[1], [0] * len(COUNTERS))

    def check_arrival(self, got: list[object], due: list[object]) -> None:
        """Everything arrives, but for what the link may miss at the start and hold at the end."""
        starts = range(self.link.lead + 1)
        is_whole = (
            got == due[at : at + len(got)] and at + len(got) >= len(due) - self.link.tail
            for at in starts
        )
        if not any(is_whole):
            places = [due.index(own) if own in due else "wrong" for own in got]
            raise FailureError(f"of {len(due)} payloads, these arrived as good: {places}")

    def check_clean(self, scene: Scene, payloads: list[Payload]) -> Record:
        """On a line without errors, the bits are exact, nothing waits and nothing is lost."""
        link, record = self.link, self.run(scene, len(payloads))
        carried = link.carried(link.line_bits(record.line), payloads)
        if carried < len(payloads) - link.tail:
            raise FailureError(f"the line carried {carried} of {len(payloads)} payloads")
        if link.is_continuous:
            same("the beats after which the line had a gap", record.gaps, [])
        if not scene.line_waits:
            same("the clocks for which the receiver stalled", record.stalls, 0)
        same("the pulses of overflow", record.overflows, 0)
        self.check_arrival([*record.good], [link.delivered(own) for own in payloads])
        statuses = [status for _, status in record.frames]
        start = statuses.index(0) if link.starts_flagged else 0
        same("the statuses", set(statuses[start:]), {0})
        self.check_counters(record)
        return record

    def full_rate(self, ratio: float) -> None:
        payloads = self.payloads(24)
        record = self.check_clean(self.scene(payloads, ratio), payloads)
        middle = range(len(record.line) // 4, len(record.line) * 3 // 4)
        same("the gaps at full rate", [at for at in record.gaps if at in middle], [])

    def pauses(self, ratio: float) -> None:
        link, rng, payloads = self.link, self.rng, self.payloads(10)
        scene = self.scene(payloads, ratio)
        share = len(payloads) / len(scene.source)
        for before, offer in zip(scene.source, scene.source[1:], strict=False):
            if rng.random() < (0.5 if before.last else share / 2):
                offer.pause = rng.randint(1, self.clocks(2.5, ratio))
            elif rng.random() < 0.1:
                offer.pause = rng.randint(1, 3)
        if isinstance(link, Dvb) and link.is_continuous:
            # The transmitter must find the packets in a stream that starts within one.
            scene.source[:0] = [Offer(byte, 1, last=False) for byte in range(5)]
        record = self.check_clean(scene, payloads)
        if link.is_continuous:
            got = model(f"decode {link.software}", link.file(link.line_bits(record.line)))
            same("decode", got.hex(), b"".join(map(link.decoded, payloads)).hex())

    def unchanging(self) -> None:
        link = self.link
        steady = [own for kind in PAYLOADS[1:3] for own in [link.payload(kind, self.rng)] * 6]
        payloads = steady + link.lookalikes() + self.payloads(1)
        self.check_clean(self.scene(payloads, self.least), payloads)

    def held_up(self) -> None:
        """Without --continuous, a slow sink holds up the whole link, and loses nothing."""
        payloads = self.payloads(12)
        scene = self.scene(payloads, self.least)
        scene.line_waits = True
        self.check_clean(scene, payloads)

    def overflows(self) -> None:
        link = self.link
        # The sink must still be stalled when the frames have come through the link.
        ratio = max(self.least, 1)
        spacing = max(self.clocks(1, ratio), len(link.bus.beats(link.bulky(self.rng))))
        payloads = [link.bulky(self.rng) for _ in range(30 + 2 * self.latency(ratio) // spacing)]
        scene = self.scene(payloads, self.least)
        scene.stall = (len(scene.source) // 8, len(scene.source) * 7 // 8)
        scene.drain *= 3
        record, due = self.run(scene, 8 * len(payloads)), [*map(link.delivered, payloads)]
        same("the gaps and stalls", (record.gaps, record.stalls), ([], 0))
        same("the statuses", {status for _, status in record.frames}, {0})
        same("whole payloads in their order", is_in_order(record.good, due), True)
        same("the pulses of overflow", record.overflows, len(due) - len(record.good))
        same("a frame was dropped", record.overflows > 0, True)
        self.check_counters(record)

    def damage(self) -> None:
        link = self.link
        line, due = link.damaged(self.rng)
        if not line:
            return
        scene = self.scene([], self.least)
        scene.played = link.line_beats(line)
        record = self.run(scene, len(line) // link.period + 1)
        good = [frame for frame in record.frames if frame[1] % 2 == 0]
        self.check_arrival([*good], [(link.delivered(own), status) for own, status in due])
        same("the stalls and overflows", (record.stalls, record.overflows), (0, 0))
        self.check_counters(record)
        if link.is_continuous:
            got = model(f"decode {link.software}", link.file(line))
            same("decode", got.hex(), b"".join(link.decoded(own) for own, _ in due).hex())

    def reset(self, name: str, clocks: int, ratio: float) -> None:
        link = self.link
        before = link.lead + link.tail + 4
        # The reset and its handshake take clocks of the slower side.
        lost = math.ceil((clocks + 30) * max(ratio, 1) / self.clocks(1, ratio))
        payloads = self.payloads(before + lost + (link.recovery or 12))
        scene, due = self.scene(payloads, ratio), [*map(link.delivered, payloads)]
        beats = len(scene.source) // len(payloads)
        scene.reset = (name, before * beats + self.rng.randrange(2 * beats), clocks)
        good = self.run(scene, len(payloads)).good
        if link.detects_slips and not is_in_order(good, due):
            places = [due.index(own) if own in due else "wrong" for own in good]
            raise FailureError(f"a wrong payload arrived as good: {places}")
        if link.recovery:
            last = due[-link.tail - 2 :][:2]
            same("the last payloads arrived", is_in_order(last, good), True)

    def checks(self) -> dict[str, Callable[[], None]]:
        least, link = self.least, self.link
        ratios = [least, 1.07 * least, max(1, 3.3 * least)] if self.has_clock else [least]
        found: dict[str, Callable[[], None]] = {}
        for ratio in ratios:
            found[f"full rate at a ratio of {ratio:.3f}"] = partial(self.full_rate, ratio)
        for ratio in ratios[::2]:
            found[f"pauses at a ratio of {ratio:.3f}"] = partial(self.pauses, ratio)
        found |= {"unchanging payloads": self.unchanging, "a damaged line": self.damage}
        if "no-backpressure" not in link.flags:
            found["a slow sink"] = self.overflows if link.is_continuous else self.held_up
        for name in RESETS if self.has_clock else RESETS[:2]:
            for clocks in (1, 40):
                ratio = self.rng.choice(ratios)
                title = f"{name} for {clocks} clocks at a ratio of {ratio:.3f}"
                found[title] = partial(self.reset, name, clocks, ratio)
        return found


def trial_of(folder: Path, choice: Choice) -> Trial:
    return Trial(folder, model_of(choice, payload_width(choice, folder)))


def check(choice: Choice, start: Callable[[Path, Choice], Trial] = trial_of) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "core")
        choice = accepted(choice, folder)
        trial = start(folder, choice)
        checks: dict[str, Callable[[], object]] = {
            "lint": partial(lint, folder),
            "sim": partial(cyclogen, f"sim --simulator {trial.simulator}", folder),
        }
        if trial.has_clock:
            checks["the constraints"] = partial(check_constraints, folder)
        check_all({**checks, **trial.checks()}, f"  built as {call(choice)}")


def cases(seed: int) -> dict[str, Callable[[], None]]:
    return {call(choice): partial(check, choice) for choice in links(seed)}
