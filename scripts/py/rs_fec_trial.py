"""Runs both ends of the RS-FEC of 25G Ethernet, and compares them with rs_fec_model.py."""

import math
import random
from pathlib import Path

import pcs
from bits import PAYLOADS, chunks, payload
from cores import FailureError
from covering import Choice, arguments, given
from loop import COUNTERS, Loop, Offer, Record, Scene
from pairs import same
from real_lines import least_ratio
from rs_fec_model import (
    LENGTH,
    MARKER,
    Passage,
    Verdict,
    blocks_before,
    carried,
    codewords,
    errors,
    line_of,
    marks,
    verdicts,
    words_of,
    wrong_nibbles,
)

# After a loss of lock, a receiver passes over up to five codewords. A slip may hide one more.
LAGS = range(7)
PARITY = range(514, 528)
# The header and the restored nibble, which in a block depend on the block before.
RESTORED = 0b1111_0000_11
# The bits after a codeword that push it through the receiver's search.
TAIL = 2000


def mixed_blocks(count: int, rng: random.Random, has_faults: bool = False) -> list[int]:
    """Data blocks and control blocks of every type, in any order. Faults are invalid headers and
    illegal types."""
    blocks = []
    for _ in range(count):
        header, kind = rng.choice([pcs.DATA, pcs.DATA, pcs.CONTROL]), rng.choice(pcs.TYPES)
        if has_faults and rng.random() < 0.15:
            header, kind = rng.choice([0, 3, pcs.CONTROL, pcs.CONTROL]), rng.randrange(256)
        first = rng.randrange(256) if header == pcs.DATA else kind
        blocks.append(pcs.block(header, bytes([first]) + rng.randbytes(7)))
    return pcs.scrambled(blocks)


class Trial:
    """The checks of one core, which is compiled once."""

    def __init__(self, folder: Path, choice: Choice) -> None:
        self.flags, self.rng = given(choice), random.Random(arguments(choice))
        self.width = int(choice.get("line-width") or 64)
        self.period = int(choice.get("marker-period") or 1024)
        self.ratio = least_ratio(folder) if "line-clock" in self.flags else 1.0
        self.loop = Loop(folder, fast=True)
        # The first codeword that the receiver outputs.
        self.first = self.period + 1

    def clocks(self, count: float, ratio: float) -> int:
        """The clocks of clk in which the line carries some codewords."""
        return math.ceil(count * ratio * LENGTH / self.width)

    def blocks(self, count: int, has_faults: bool = False) -> list[int]:
        """The blocks of some codewords."""
        return mixed_blocks(blocks_before(count, self.period), self.rng, has_faults)

    def passages(self, count: int) -> list[Passage]:
        return [Passage(word) for word in codewords(self.blocks(count), self.period)]

    def next_marker(self, turn: int) -> int:
        return turn + -turn % self.period

    def beats(self, line: str) -> list[int]:
        if "line-msb-first" in self.flags:
            whole = line[: len(line) - len(line) % self.width]
            return words_of(whole[::-1], self.width)[::-1]
        return words_of(line, self.width)

    def bits(self, beats: list[int]) -> str:
        if "line-msb-first" in self.flags:
            return line_of(beats[::-1], self.width)[::-1]
        return line_of(beats, self.width)

    def scene(self, blocks: list[int], ratio: float | None = None) -> Scene:
        ratio = ratio or self.ratio
        source = [Offer(own, 1, last=True) for own in blocks]
        return Scene(source, ratio, drain=self.clocks(2, ratio) + math.ceil(600 * max(ratio, 1)))

    def check_counters(self, record: Record) -> None:
        if "status" in self.flags:
            good = [status // 2 for _, status in record.frames if status % 2 == 0]
            due = dict.fromkeys(COUNTERS, 0) | {
                "good_frames": len(good),
                "bad_frames": len(record.frames) - len(good),
                "corrections": sum(good),
                "lock_losses": record.unlocks,
                "corrected_frames": len(good) - good.count(0),
            }
            same("the counters", dict(zip(COUNTERS, record.counts[0], strict=True)), due)
            same("the counters after clear", record.counts[1], [0] * len(COUNTERS))

    def check_output(self, record: Record, passages: list[Passage], due: list[Verdict]) -> None:
        statuses = [1 if status % 2 else status for _, status in record.frames]
        same("the statuses", statuses, [own.status for own in due])
        same("the losses of lock", record.unlocks, sum(own.loses_lock for own in due))
        before = None
        for (got, _), verdict in zip(record.frames, due, strict=True):
            own, name = passages[verdict.turn], f"codeword {verdict.turn}"
            blocks = carried(own.word, verdict.has_marker, before or 0)
            same(f"the number of blocks in {name}", len(got), len(blocks))
            if verdict.status == 1:
                marked = {at for at, block in enumerate(got) if block % 4 == pcs.MARKED}
                same(f"the marks missing in {name}", set(marks(verdict.has_marker)) - marked, set())
            else:
                doubt = RESTORED if before is None else 0
                wrong = [at for at in range(1, len(got)) if got[at] != blocks[at]]
                same(f"the first block of {name}", got[0] | doubt, blocks[0] | doubt)
                same(f"the wrong blocks of {name}", wrong, [])
            before = None if verdict.status == 1 else got[-1]
        self.check_counters(record)

    def send(self, scene: Scene, is_steady: bool = True) -> Record:
        """Runs the transmitter into the receiver. The line must be exact, and nothing be lost.
        If nothing holds the link up, the line must also have no gap."""
        blocks = [offer.data for offer in scene.source]
        words = codewords(blocks, self.period)
        pauses = sum(offer.pause + 1 for offer in scene.source)
        record = self.loop.run(scene, pauses + self.clocks(len(words), scene.ratio))
        due = self.beats(line_of(words))
        same("enough beats on the line", len(record.line) >= len(due), True)
        wrong = [at for at, beat in enumerate(due) if beat != record.line[at]]
        same("the wrong beats on the line", wrong, [])
        if is_steady:
            same("the gaps in the line", [at for at in record.gaps if at < len(due)], [])
        if not scene.line_waits:
            same("the clocks for which the receiver stalled", record.stalls, 0)
        # The last codeword stays in the receiver, unless a marker follows and pushes it through.
        count = max(len(words) - 1, self.first + len(record.frames))
        passages = [Passage(word) for word in words[:count]]
        self.check_output(record, passages, verdicts(passages, self.period, 0))
        return record

    def play(self, passages: list[Passage], lead: str = "", sink_stalls: bool = False) -> Record:
        """The receiver gets the bits `lead`, and then the codewords with their damage."""
        line = lead + "".join(own.heard(self.rng) for own in passages) + self.noise(TAIL)
        scene = self.scene([])
        scene.played, scene.line_waits = self.beats(line), sink_stalls
        record = self.loop.run(scene, self.clocks(len(passages) + 2, max(self.ratio, 1)))
        if not sink_stalls:
            same("the clocks for which the receiver stalled", record.stalls, 0)
        faults = []
        for lag in LAGS:
            try:
                self.check_output(record, passages, verdicts(passages, self.period, lag))
            except FailureError as failure:
                faults.append(str(failure))
            else:
                return record
        raise FailureError("; or ".join(dict.fromkeys(faults)))

    def noise(self, count: int) -> str:
        return "".join(self.rng.choices("01", k=count))

    def full_rate(self, ratio: float | None = None) -> None:
        blocks = self.blocks(2 * self.period + 4)
        got = [own for beats in self.send(self.scene(blocks, ratio)).good for own in beats]
        start = blocks_before(self.first, self.period)
        same("the blocks come back", got[1:] == blocks[start + 1 : start + len(got)], True)

    def faulty_blocks(self) -> None:
        self.send(self.scene(self.blocks(self.first + 6, has_faults=True)))

    def unchanging(self) -> None:
        """A PCS's scrambler never gives such blocks for long, but the link must not need that."""
        count = blocks_before(self.first + 4, self.period)
        for kind in PAYLOADS[1:]:
            data = chunks(bytes(payload(kind, 8 * count, self.rng)), 8)
            self.send(self.scene([pcs.block(pcs.DATA, own) for own in data]))
        self.send(self.scene(pcs.scrambled([pcs.IDLE] * count)))

    def pauses(self) -> None:
        scene, rng = self.scene(self.blocks(self.first + 6)), self.rng
        for offer in scene.source:
            longest = self.clocks(2, self.ratio) if rng.random() < 0.1 else 3
            offer.pause = rng.randint(1, longest) if rng.random() < 0.15 else 0
        self.send(scene, is_steady=False)

    def held_up(self) -> None:
        """A slow sink holds up the whole link, and loses nothing."""
        scene = self.scene(self.blocks(self.first + 12))
        scene.line_waits = True
        self.send(scene, is_steady=False)
        self.play(self.three_failures(self.first + 1), sink_stalls=True)

    def offsets(self) -> None:
        passages = self.passages(self.first + 1)
        passages[-1].error = errors(7, self.rng)
        every = range(max(self.width, 80)) if self.width >= 32 else range(self.width)
        for offset in [*every, *self.rng.sample(range(LENGTH), 6)]:
            try:
                self.play(passages, self.noise(offset))
            except FailureError as failure:
                raise FailureError(f"at an offset of {offset}, {failure}") from None

    def wrong_symbols(self) -> None:
        """Every number of them up to nine, and seven at each end of a codeword."""
        counts = [*range(9), 0, 9, 7]
        damage = [errors(count, self.rng, range(528)) for count in counts]
        damage += [errors(7, self.rng, places) for places in (range(7), range(521, 528))]
        passages = self.passages(self.first + len(damage))
        for own, error in zip(passages[self.first :], damage, strict=True):
            own.error = error
        self.play(passages, self.noise(self.rng.randrange(200)))

    def places_of_marks(self) -> None:
        """Only parity is damaged, so the marks are the only invalid headers."""
        with_marker = self.next_marker(self.first + 1)
        ruined = [with_marker, with_marker + 1]
        passages = self.passages(with_marker + 3)
        for turn in ruined:
            passages[turn].error = errors(self.rng.randint(8, 14), self.rng, PARITY)
        frames = self.play(passages).frames
        for turn in ruined:
            got = frames[turn - self.first][0]
            invalid = [at for at, own in enumerate(got) if own % 4 not in (pcs.DATA, pcs.CONTROL)]
            same(f"the marks in codeword {turn}", invalid, marks(turn % self.period == 0))

    def damaged_markers(self) -> None:
        """Markers with three wrong nibbles give lock, but not with four, nor one marker alone."""
        for counts, first in [
            ([3, 3, 3, 3], 1),
            ([4, 3, 3, 3], 2),
            ([3, 4, 3, 3], 3),
            ([4, 4, 4, 4], None),
        ]:
            passages = self.passages(3 * self.period + 2)
            for own, count in zip(passages[:: self.period], counts, strict=False):
                own.error = wrong_nibbles(count, self.rng)
            record = self.play(passages, self.noise(self.rng.randrange(200)))
            due = len(passages) - 1 - first * self.period if first else 0
            same(f"the codewords after markers with {counts} wrong", len(record.frames), due)

    def false_marker(self) -> None:
        """One just before the first true marker delays the lock by a period."""
        passages = self.passages(2 * self.period + 3)
        passages[0].error = wrong_nibbles(4, self.rng)
        self.play(passages, line_of([MARKER], 257) + self.noise(self.rng.randrange(2000)))

    def recovery(self, turn: int) -> int:
        """The codewords in a line that locks again after a loss at this codeword."""
        return self.next_marker(turn + 1 + max(LAGS)) + self.period + 3

    def three_failures(self, turn: int) -> list[Passage]:
        passages = self.passages(self.recovery(turn + 2))
        for own in passages[turn : turn + 3]:
            own.error = errors(self.rng.randint(8, 40), self.rng)
        return passages

    def failures(self) -> None:
        """Two uncorrectable codewords in a row keep the lock, and three lose it."""
        passages = self.passages(self.first + 7)
        for turn in (0, 1, 3, 4):
            passages[self.first + turn].error = errors(8, self.rng)
        record = self.play(passages)
        same("after two failures", (record.unlocks, len(record.good)), (0, 3))
        for turn in range(self.first, self.first + min(self.period, 3)):
            record = self.play(self.three_failures(turn))
            same("after three failures", (record.unlocks, record.frames[-1][1]), (1, 0))

    def zeros(self) -> None:
        """Zeros are a codeword, so only the lack of a marker shows that the line is dead."""
        due = self.next_marker(self.first + 1)
        passages = self.passages(self.recovery(due))
        for own in passages[self.first + 1 : due + 1]:
            own.word = 0
        same("the losses of lock", self.play(passages).unlocks, 1)

    def slips(self) -> None:
        rng = self.rng
        for slip in (1, -1, 10, -10, self.width + 1, -self.width, rng.randint(-300, 300) or 2):
            turn = self.first + rng.randrange(self.period)
            passages = self.passages(self.recovery(turn + 2))
            passages[turn].slip, passages[turn].slip_at = slip, rng.choice([0, 30, 2600, 4500])
            record = self.play(passages, self.noise(rng.randrange(200)))
            same(f"after a slip of {slip}", (record.unlocks, record.frames[-1][1]), (1, 0))

    def reset(self, name: str, clocks: int) -> None:
        """The link comes back after a reset of one side."""
        lost = math.ceil((clocks + 30) * max(self.ratio, 1) / self.clocks(1, self.ratio))
        blocks = self.blocks(self.recovery(self.first + 6 + lost) + 2 * self.period + 2)
        scene = self.scene(blocks)
        start = blocks_before(self.first + 2, self.period)
        scene.reset = (name, start + self.rng.randrange(80), clocks)
        good = self.loop.run(scene, self.clocks(len(blocks) / 76, self.ratio)).good
        same("a good codeword arrives", bool(good) and good[-1][-1] in blocks, True)
        end = blocks.index(good[-1][-1]) + 1
        same("the last codeword's blocks", good[-1], blocks[end - len(good[-1]) : end])
        same("it is among the last that were sent", len(blocks) - end <= 2 * 80, True)
