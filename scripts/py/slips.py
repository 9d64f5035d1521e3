"""No slip, change of polarity or marker in the data makes a receiver pass a wrong frame, in
hardware or in software; and it is back in time."""

import random
from collections.abc import Iterator
from itertools import product

from bits import Bits, Upset, added, chunks, sequence, to_bits, to_bytes, to_symbols, upset_line
from cores import FailureError, core, model
from manual import Bus
from player import received

MARKER = bytes.fromhex("1acffc1d")
FLYWHEEL = 3


def upsets(length: int, marker: int) -> Iterator[Upset]:
    """Slips of up to 64 bits either way at a frame's start, middle and end; and polarity changes.

    A change just after the marker is left out, as it looks exactly like one just after the frame.
    """
    places = [marker, marker + 3, length // 2, length - 5]
    for at, slip, turns in product(places, range(-64, 65), [False, True]):
        if slip or (turns and at > marker):
            yield Upset(at, slip, turns)
    yield from (Upset(at, 0, True) for at in range(marker + 80) if at != marker)


def passed(flags: str, width: int, line: Bits, size: int) -> dict[str, list[bytes]]:
    """The payloads that the receiver and `decode` take as good."""
    with core(f"link {flags} --data-width {width} --only rx --vectors 2") as folder:
        frames = received(folder, Bus(8, width), line, fast=True)
    hardware = [
        b"".join(beat.to_bytes(width // 8, "little") for beat in beats)[:size]
        for beats, status in frames
        if status % 2 == 0
    ]
    return {"rx": hardware, "decode": chunks(model(f"decode {flags}", to_bytes(line)), size)}


def judge(
    results: dict[str, list[bytes]], payloads: list[bytes], due: dict[int, Upset | None]
) -> None:
    """`due` has the numbers of the frames that must be good, each with the upset before it."""
    numbers = {payload: turn for turn, payload in enumerate(payloads)}
    for name, good in results.items():
        if any(payload not in numbers for payload in good):
            raise FailureError(f"{name} passes a wrong frame")
        if late := due.keys() - {numbers[payload] for payload in good}:
            raise FailureError(f"{name} is not back in time after {[due[at] for at in late]}")


def check_ccsds(flags: str, width: int, step: int = 1) -> None:
    """A full-length Reed-Solomon code is blind to slips of whole bytes and to polarity."""
    rng, flags = random.Random(flags), f"--standard ccsds-tm --code ccsds-tm-239 {flags}"
    size, length, span = 239, 8 * (255 + len(MARKER)), FLYWHEEL + 4
    cases = [*[Upset(32, 0, True)] * ("--strict-markers" in flags), *upsets(length, 32)][::step]
    payloads = [rng.randbytes(size) for _ in range(span * len(cases) + 2)]
    mask = to_symbols(sequence((1, 3, 5, 8), 0xFF, 8 * size))
    for turn in range(1, len(payloads), 3):
        at, payload = rng.randrange(size - len(MARKER)), payloads[turn]
        payloads[turn] = payload[:at] + bytes(added(MARKER, mask[at:])) + payload[at + 4 :]
    frames = chunks(to_bits(model(f"encode {flags}", b"".join(payloads))), length)
    hit = {span * turn + 1: case for turn, case in enumerate(cases)}
    due: dict[int, Upset | None] = {turn + FLYWHEEL + 2: case for turn, case in hit.items()}
    judge(passed(flags, width, upset_line(frames, hit, rng), size), payloads, due | {0: None})


def check_dvb(step: int = 1) -> None:
    """After an upset come the flywheel, the search, the deinterleaver and the rest of a group."""
    rng, span = random.Random(step), FLYWHEEL + 1 + 4 + 11 + 8 + 6
    cases = [*upsets(8 * 204, 8)][::step]
    payloads = [b"\x47\0" + rng.randbytes(186) for _ in range(span * len(cases) + 24)]
    frames = chunks(to_bits(model("encode --standard dvb", b"".join(payloads))), 8 * 204)
    hit = {span * turn + 12: case for turn, case in enumerate(cases)}
    due: dict[int, Upset | None] = {turn + span - 13: case for turn, case in hit.items()}
    line = upset_line(frames, hit, rng)
    judge(passed("--standard dvb", 8, line, 188), payloads, due | {0: None})
