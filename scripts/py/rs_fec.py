"""The sweep of the RS-FEC of 25G Ethernet: cores in which every pair of flags meets, real frames
over a noisy line, and the software."""

import random
from collections.abc import Callable
from functools import partial

import pcs
from bits import chunks
from cores import check_all, core, cyclogen, lint, model
from covering import SWITCH, Choice, arguments, as_for_blocks, given, has_ram, pairwise
from crossings import check_constraints
from loop import RESETS
from pairs import same
from rs_fec_model import (
    LENGTH,
    Passage,
    blocks_before,
    codewords,
    errors,
    line_of,
    words_of,
    wrong_nibbles,
)
from rs_fec_trial import Trial, mixed_blocks

FLAGS: dict[str, list[str | None]] = {
    "line-width": [None, "1", "7", "32", "40", "41", "64", "65", "66", "80", "128"],
    "marker-period": ["1", "2", "3", "5"],
    "line-msb-first": SWITCH,
    "line-clock": SWITCH,
    "status": SWITCH,
    **as_for_blocks("optimize pad-bytes no-backpressure output-stage reset target"),
    **as_for_blocks("ram-style no-lut-ram counters"),
}
BLOCK_BYTES = 9
# An uncorrectable codeword may also cost the frame that ends in the block before it, as a PCS
# looks one block ahead, and a frame that starts in the three blocks after it, as the descrambler
# carries errors on.
BEFORE, AFTER = 1, 3


def is_legal(choice: Choice) -> bool:
    flags = given(choice)
    faults = [
        int(choice["line-width"] or 64) > 66 and "line-clock" not in flags,
        not has_ram(choice),
    ]
    return not any(faults)


def call(choice: Choice) -> str:
    return f"link --standard 25gbase-r {arguments(choice)}".strip()


def carry_frames(trial: Trial, wrong_symbols: list[int]) -> tuple[int, int]:
    """Sends frames through the transmitter, a line with this many wrong symbols in each codeword,
    and the receiver. Returns the number of frames that arrive, and of those that are dropped."""
    count, period, rng = len(wrong_symbols), trial.period, trial.rng
    sent = pcs.traffic(blocks_before(count + 1, period), rng)
    beats = trial.send(trial.scene(sent.blocks)).line
    words = words_of(trial.bits(beats), LENGTH)[:count]
    passages = [Passage(word) for word in words]
    for turn, (own, wrong) in enumerate(zip(passages, wrong_symbols, strict=True)):
        # Half of the damage comes in bursts. Before the lock, it spares the markers.
        start = rng.randint(6 if turn < trial.first else 0, 528 - wrong)
        burst, anywhere = range(start, start + wrong), range(6 if turn < trial.first else 0, 528)
        own.error = errors(wrong, rng, rng.choice([burst, anywhere]))
    record = trial.play(passages, trial.noise(rng.randrange(LENGTH)))
    arrived = pcs.decoded([block for blocks, _ in record.frames for block in blocks])

    same("the damaged frames", [own.hex() for own in arrived if own not in sent.places], [])
    same("every FCS is right", all(map(pcs.has_right_fcs, arrived)), True)
    same("the frames' order", arrived, [own for own in sent.places if own in set(arrived)])
    spans = [
        range(blocks_before(turn, period), blocks_before(turn + 1, period))
        for turn, wrong in enumerate(wrong_symbols)
        if wrong > 7
    ]
    ruined = {at for span in spans for at in span}
    near = {at for span in spans for at in range(span.start - BEFORE, span.stop + AFTER)}
    start, end = blocks_before(trial.first, period) + AFTER, blocks_before(count, period) - BEFORE
    due = [own for own, at in sent.places.items() if start <= at.start and at.stop <= end]
    lost = [own for own in due if own not in arrived]
    needless = [sent.places[own] for own in lost if near.isdisjoint(sent.places[own])]
    same("the frames lost although their codewords were correctable", needless, [])
    touched = [sent.places[own] for own in arrived if not ruined.isdisjoint(sent.places[own])]
    same("the frames that arrived from an uncorrectable codeword", touched, [])
    return len(arrived), len(lost)


def noisy_line(count: int, first: int, rng: random.Random) -> list[int]:
    """The wrong symbols of each codeword. Never are three in a row uncorrectable."""
    wrong = [7] * first
    while len(wrong) < count:
        wrong += [rng.choice([7, rng.randint(0, 7)]) for _ in range(rng.randint(1, 3))]
        wrong += [rng.choice([8, 8, 9, 15, 60, 400]) for _ in range(rng.randint(1, 2))]
    return wrong[:count]


def checks(trial: Trial) -> dict[str, Callable[[], object]]:
    wrong = noisy_line(trial.first + 24, trial.first, trial.rng)
    found: dict[str, Callable[[], object]] = {
        "full rate": trial.full_rate,
        "invalid headers and illegal types": trial.faulty_blocks,
        "unchanging payloads": trial.unchanging,
        "pauses": trial.pauses,
        "offsets": trial.offsets,
        "wrong symbols": trial.wrong_symbols,
        "marks": trial.places_of_marks,
        "damaged markers": trial.damaged_markers,
        "a false marker": trial.false_marker,
        "failures in a row": trial.failures,
        "a line of zeros": trial.zeros,
        "slips": trial.slips,
        "frames": partial(carry_frames, trial, wrong),
    }
    if "no-backpressure" not in trial.flags:
        found["a slow sink"] = trial.held_up
    has_clock = "line-clock" in trial.flags
    for ratio in [1.07 * trial.ratio, max(1, 3.3 * trial.ratio)] if has_clock else []:
        found[f"full rate at a ratio of {ratio:.3f}"] = partial(trial.full_rate, ratio)
    for name in RESETS if has_clock else RESETS[:2]:
        for clocks in (1, 40):
            found[f"{name} for {clocks} clocks"] = partial(trial.reset, name, clocks)
    return found


def check(choice: Choice) -> None:
    # On a line of one bit, a codeword takes 5280 clocks. With --optimize latency, Icarus searches
    # eight tables of 1024 inverses on each of those, which takes it many minutes.
    is_long = choice["line-width"] == "1" and choice["optimize"] == "latency"
    simulator = "verilator" if is_long else "iverilog"
    with core(f"{call(choice)} --vectors 2") as folder:
        own: dict[str, Callable[[], object]] = {
            "lint": partial(lint, folder),
            "sim": partial(cyclogen, f"sim --simulator {simulator}", folder),
        }
        if "line-clock" in given(choice):
            own["the constraints"] = partial(check_constraints, folder)
        check_all(own | checks(Trial(folder, choice)))


def check_standard_period() -> None:
    """Frames pass the third marker, whose codeword is uncorrectable."""
    choice: Choice = {"status": ""}
    with core(f"{call(choice)} --vectors 1") as folder:
        trial = Trial(folder, choice)
        wrong = [*noisy_line(2046, trial.first, trial.rng), 7, 7, 8, 7, 7, 7]
        arrived, lost = carry_frames(trial, wrong)
    print(f"     {arrived} frames arrived, and {lost} were dropped", flush=True)


def file_of(blocks: list[int]) -> bytes:
    return b"".join(own.to_bytes(BLOCK_BYTES, "little") for own in blocks)


def capture_of(line: str) -> bytes:
    return bytes(words_of(line + "0" * 7, 8))


def check_software(period: int) -> None:
    flags, rng = f"--standard 25gbase-r --marker-period {period}", random.Random(period)
    count = 2 * period + 3
    blocks = mixed_blocks(blocks_before(count, period), rng, has_faults=True)
    line = line_of(codewords(blocks, period))
    same("encode", model(f"encode {flags}", file_of(blocks)), capture_of(line))

    # Idle blocks fill the last codeword, and the scrambler runs on through them.
    plain, short = pcs.descrambled(mixed_blocks(len(blocks), rng)), rng.randint(1, 70)
    blocks = pcs.scrambled(plain[:-short] + [pcs.IDLE] * short)
    passages = [Passage(word) for word in codewords(blocks, period)]
    line = line_of([own.word for own in passages])
    same("encode with idles", model(f"encode {flags}", file_of(blocks[:-short])), capture_of(line))

    for own in passages:
        own.error = errors(7, rng)
    passages[0].error = errors(1, rng) | wrong_nibbles(3, rng)
    for first in (0, period):
        lead = "".join(rng.choices("01", k=rng.randrange(LENGTH)))
        capture = capture_of(lead + "".join(own.heard(rng) for own in passages))
        got = chunks(model(f"decode {flags}", capture), BLOCK_BYTES)
        due = chunks(file_of(blocks[blocks_before(first, period) :]), BLOCK_BYTES)
        # The first block's nibble depends on a block that the decoder has not seen.
        same(f"decode from codeword {first}", got[1:], due[1:])
        passages[0].error = errors(8, rng)


def cases(seed: int) -> dict[str, Callable[[], None]]:
    return {
        **{f"the software, period {own}": partial(check_software, own) for own in (1, 2, 5, 64)},
        **{call(choice): partial(check, choice) for choice in pairwise(FLAGS, is_legal, seed)},
        "the standard's period": check_standard_period,
    }
