"""Segmented CRCs in which every pair of flags meets, against a CRC worked out a bit at a time."""

import random
from dataclasses import replace
from pathlib import Path

import covering
import devices
from cores import FailureError
from covering import SWITCH, Choice, as_for_blocks, given, pairwise
from crc_frames import MODELS, Crc
from driver import Beat, drive, module

FRAMES = 120
FLAGS: dict[str, list[str | None]] = {
    "code": [*MODELS],
    # The bits of a beat, and its segments.
    "shape": [
        "8/1",
        "24/3",
        "64/8",
        "80/5",
        "128/4",
        "256/1",
        "512/8",
        "512/64",
        "768/6",
        "1024/16",
    ],
    "shortest": [None, "2", "5", "17", "64", "200"],
    "pipeline": [None, "1", "3"],
    "init": [None, "0x5"],
    "swap-bytes": [None, "2"],
    "swap-nibbles": SWITCH,
    "swap-check": SWITCH,
    **as_for_blocks("first-lane lsb-first reset target"),
}
WIDEST = [
    "--code CRC-32 --data-width 4096 --segments 64 --shortest 64 --target xilinx",
    "--code CRC-32 --data-width 4096 --segments 64",
    "--code CRC-64/XZ --data-width 4096 --segments 1 --pipeline 2",
    "--code crc --crc-width 128 --poly 0x87 --refout --data-width 1040 --segments 13",
]

# The bytes of a segment, and whether it is its frame's last.
Segment = tuple[bytes, bool]


def shape_of(choice: Choice) -> tuple[int, int]:
    """The bytes of a segment, and the segments of a beat."""
    width, count = map(int, (choice["shape"] or "").split("/"))
    return width // count // 8, count


def is_core(choice: Choice) -> bool:
    sizes = shape_of(choice)[0], MODELS[choice["code"] or ""].width // 8
    is_whole = "swap-bytes" not in given(choice) or all(size % 2 == 0 for size in sizes)
    return is_whole and ("swap-check" not in given(choice) or sizes[1] > 1)


def cores(seed: int) -> list[Choice]:
    return pairwise(FLAGS, is_core, seed)


def arguments(choice: Choice) -> str:
    size, count = shape_of(choice)
    sizes = {"shape": None, "data-width": str(8 * size * count), "segments": str(count)}
    return covering.arguments(choice | sizes | {"only": "crc_segmented"})


def model_of(choice: Choice) -> Crc:
    crc = MODELS[choice["code"] or ""]
    init = int(choice["init"] or str(crc.init), 0)
    return replace(crc, refin=crc.refin or "lsb-first" in given(choice), init=init)


def on_ports(beat: list[Segment], choice: Choice, rng: random.Random) -> Beat:
    """The lanes that are not kept hold noise."""
    size, flags = shape_of(choice)[0], given(choice)

    def placed(lanes: bytes) -> bytes:
        ordered = lanes[::-1] if "first-lane" in flags else lanes
        return devices.words(ordered, int(choice["swap-bytes"] or 1))

    data = b"".join(placed(part + rng.randbytes(size - len(part))) for part, _ in beat)
    marks = b"".join(placed((b"\1" * len(part)).ljust(size, b"\0")) for part, _ in beat)
    return {
        "data": int.from_bytes(
            devices.nibbles(data) if "swap-nibbles" in flags else data, "little"
        ),
        "keep": sum(mark << at for at, mark in enumerate(marks)),
        "last": sum(is_last << at for at, (_, is_last) in enumerate(beat)),
    }


def check_ports(folder: Path, choice: Choice) -> None:
    """Good and damaged frames. A few runts break the promise, and must harm no other frame."""
    rng, crc = random.Random(arguments(choice)), model_of(choice)
    (size, count), length = shape_of(choice), crc.width // 8
    shortest, order = int(choice["shortest"] or 0), -1 if "swap-check" in given(choice) else 1
    frames: list[bytes] = []
    segments: list[Segment] = []
    for turn in range(FRAMES):
        is_runt = turn % 9 == 4 and shortest > 1
        more = rng.choice([0, 1, rng.randrange(2 * size + length), rng.randrange(2 * size * count)])
        frame = bytearray(rng.randbytes(rng.randrange(1, shortest) if is_runt else shortest + more))
        if len(frame) >= length and turn % 3:
            frame[-length:] = crc.trailer(list(frame[:-length]))[::order]
        frames.append(bytes(frame))
        parts = devices.cut(bytes(frame), size) or [b""]
        segments += [(part, at == len(parts)) for at, part in enumerate(parts, 1)]
        segments += [(b"", False)] * rng.choice([0, 0, 0, 1, count])
    beats = [
        on_ports(segments[at : at + count], choice, rng) for at in range(0, len(segments), count)
    ]
    latency = module(folder, "crc_segmented")["latency"]
    seen = drive(folder, "crc_segmented", beats + [{}] * latency, len(beats) + latency)[latency:]
    done = [bit for beat in seen for bit in beat["done"][::-1]]
    ends = [at for at, (_, is_last) in enumerate(segments) if is_last]
    if "".join(done).rstrip("0") != "".join(str(int(end)) for _, end in segments).rstrip("0"):
        raise FailureError("done is not last, a latency later")
    for whole, end in zip(frames, ends, strict=True):
        beat, at = seen[end // count], count - 1 - end % count
        value, good = beat["crc"][at * crc.width :][: crc.width], beat["good"][at]
        trailer = bytes(crc.trailer(list(whole)))
        right = f"{int.from_bytes(trailer, 'little' if crc.refout else 'big'):0{crc.width}b}"
        is_good = bytes(crc.trailer(list(whole[:-length]))[::order]) == whole[-length:]
        is_right = (value, good) == (right, str(int(is_good)))
        if not is_right and (len(whole) >= shortest or (good != "0" and len(whole) >= length)):
            raise FailureError(f"{whole.hex()} gives crc {value} and good {good}")
