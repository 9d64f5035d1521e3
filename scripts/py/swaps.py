"""Cores with swapped bytes or nibbles, against other libraries on the unswapped bytes."""

import random
from pathlib import Path

import devices
from covering import SWITCH, Choice, as_for_blocks, given, pairwise
from driver import Beat, expect

CODES = {
    "CRC-32": devices.crc32,
    "CRC-32/MPEG-2": devices.MPEG2,
    "rs --m 8 --n 24 --k 16": devices.rs(8),
    "bch --m 8 --k 128 --t 4": devices.bch(4, 0x11D),
}
FLAGS: dict[str, list[str | None]] = {
    "code": [*CODES],
    "swap-bytes": [None, "2", "4"],
    "swap-nibbles": SWITCH,
    "data-width": ["8", "16", "32", "64"],
    **as_for_blocks("first-lane framed no-backpressure"),
}


def is_crc(choice: Choice) -> bool:
    return (choice["code"] or "").startswith("CRC")


def is_core(choice: Choice) -> bool:
    is_whole = int(choice["data-width"] or 0) >= 8 * int(choice["swap-bytes"] or 1)
    is_swapped = bool({"swap-bytes", "swap-nibbles"} & set(given(choice)))
    return is_whole and is_swapped and not (is_crc(choice) and "framed" in given(choice))


def cores(seed: int) -> list[Choice]:
    return pairwise(FLAGS, is_core, seed)


def check_ports(folder: Path, choice: Choice) -> None:
    rng, flags = random.Random(str(choice)), given(choice)
    lanes, is_high = int(choice["data-width"] or 0) // 8, "first-lane" in flags

    def swap(data: bytes) -> bytes:
        data = devices.words(data, int(choice["swap-bytes"] or 1))
        return devices.nibbles(data) if "swap-nibbles" in flags else data

    def beats(side: str, frame: bytes) -> list[Beat]:
        parts = devices.cut(frame, lanes)
        return [
            {
                f"{side}_axis_tdata": int.from_bytes(
                    part.ljust(lanes, b"\0"), "big" if is_high else "little"
                ),
                f"{side}_axis_tkeep": (2 ** len(part) - 1) << (lanes - len(part)) * is_high,
                f"{side}_axis_tlast": int(at == len(parts) - 1),
            }
            for at, part in enumerate(parts)
        ]

    payloads = [rng.randbytes(16) for _ in range(4)]
    frames = [swap(devices.sealed(CODES[choice["code"] or ""])(swap(data))) for data in payloads]
    first, second = ("crc_append", "crc_check") if is_crc(choice) else ("encoder", "decoder")
    sent = [beat for frame in frames for beat in beats("m", frame)]
    expect(folder, first, [beat for data in payloads for beat in beats("s", data)], sent)
    errors = int(not is_crc(choice))
    received = [bytes([frame[0] ^ errors]) + frame[1:] for frame in frames]
    plain = [beats("m", data) for data in payloads]
    for frame in plain:
        frame[-1]["m_axis_tuser"] = errors << 1
    fed = [beat for frame in received for beat in beats("s", frame)]
    expect(folder, second, fed, [beat for frame in plain for beat in frame])
