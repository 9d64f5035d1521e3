"""Checks CRC append and check at their ports, against a CRC that is worked out a bit at a time."""

import random
from dataclasses import dataclass, replace
from pathlib import Path

from covering import Choice, arguments, given, stream
from driver import Beat, expect
from manual import Bus

FRAMES = 40


def mirrored(value: int, bits: int) -> int:
    return int(f"{value:0{bits}b}"[::-1], 2)


@dataclass
class Crc:
    width: int
    poly: int
    init: int
    refin: bool
    refout: bool
    xorout: int

    def trailer(self, payload: list[int]) -> list[int]:
        """The bytes that follow a payload."""
        register = self.init
        for byte in payload:
            register ^= (mirrored(byte, 8) if self.refin else byte) << self.width - 8
            for _ in range(8):
                register <<= 1
                if register >> self.width:
                    register ^= 1 << self.width | self.poly
        crc = (mirrored(register, self.width) if self.refout else register) ^ self.xorout
        return list(crc.to_bytes(self.width // 8, "little" if self.refout else "big"))


MODELS = {
    "CRC-8/SMBUS": Crc(8, 0x07, 0, False, False, 0),
    "CRC-16/XMODEM": Crc(16, 0x1021, 0, False, False, 0),
    "CRC-24/OPENPGP": Crc(24, 0x864CFB, 0xB704CE, False, False, 0),
    "CRC-32": Crc(32, 0x04C11DB7, 2**32 - 1, True, True, 2**32 - 1),
    "CRC-64/XZ": Crc(64, 0x42F0E1EBA9EA3693, 2**64 - 1, True, True, 2**64 - 1),
}


def check_frames(folder: Path, choice: Choice) -> None:
    """Frames that end in any lane, of which every third reaches the check with a wrong bit."""
    rng, flags, crc = random.Random(arguments(choice)), given(choice), MODELS[choice["code"] or ""]
    crc = replace(crc, refin=crc.refin or "lsb-first" in flags)
    if init := choice["init"]:
        crc = replace(crc, init=int(init, 0))
    bus = Bus(8, int(choice["data-width"] or 8), "first-lane" in flags)
    traffic: list[list[Beat]] = [[], [], [], []]
    for turn in range(FRAMES):
        length = turn if turn < 2 else rng.randint(1, 3 * bus.lanes + 8)
        payload, tid = list(rng.randbytes(length)), rng.randrange(8)
        frame, is_damaged = payload + crc.trailer(payload), turn % 3 == 2
        received = frame.copy()
        received[rng.randrange(len(frame))] ^= is_damaged << rng.randrange(8)
        stripped = stream(bus, "m", received[:length], tid=tid)
        stripped[-1]["m_axis_tuser"] = int(is_damaged)
        traffic[0] += stream(bus, "s", payload, tid=tid)
        traffic[1] += stream(bus, "m", frame, tid=tid)
        traffic[2] += stream(bus, "s", received, tid=tid)
        traffic[3] += stripped
    expect(folder, "crc_append", traffic[0], traffic[1])
    expect(folder, "crc_check", traffic[2], traffic[3])
