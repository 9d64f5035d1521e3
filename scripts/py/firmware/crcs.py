"""Trials of a CRC's C, against a register that takes a bit at a time."""

import random
from dataclasses import dataclass

from bits import chunks
from crc_frames import Crc, mirrored

from firmware.machines import Trial, expecting, request


@dataclass
class Model(Crc):
    """With `word` bytes in a word, the CRC reads little-endian words."""

    word: int = 1

    @property
    def flags(self) -> str:
        switches = " --refin" * self.refin + " --refout" * self.refout
        values = f"--poly {self.poly:#x} --init {self.init:#x} --xorout {self.xorout:#x}"
        return f"--code crc --crc-width {self.width} {values}{switches}"

    def swapped(self, data: bytes) -> bytes:
        return b"".join(own[::-1] for own in chunks(data, self.word))

    def value(self, data: bytes) -> int:
        register = self.init
        for byte in self.swapped(data):
            for at in range(8) if self.refin else reversed(range(8)):
                feedback = (register >> self.width - 1) ^ (byte >> at & 1)
                register = (register << 1) % 2**self.width ^ self.poly * feedback
        return (mirrored(register, self.width) if self.refout else register) ^ self.xorout

    def in_memory(self, value: int) -> bytes:
        """A value as a little-endian processor stores its C type."""
        size = next(own for own in (1, 2, 4, 8, 16) if 8 * own >= self.width)
        data = value.to_bytes(size, "little")
        return data[8:] + data[:8]


def drawn(width: int, refin: bool, refout: bool, rng: random.Random) -> Model:
    poly, init, xorout = (rng.getrandbits(width) for _ in range(3))
    return Model(width, poly | 1, init, refin, refout, xorout * rng.getrandbits(1))


def trials(model: Model, rng: random.Random) -> list[Trial]:
    size = (model.width + 7) // 8
    found = [expecting(request("d", bytes(size - 1)), (-1, bytes(size - 1)), "a short word")]
    for length in (0, 1, 7, 15, 16, 47, 300):
        data = rng.randbytes(length)
        value, cut = model.value(data), model.word * rng.randint(0, length // model.word)
        check = model.swapped(value.to_bytes(size, "little" if model.refout else "big"))
        hurt = bytearray(data + check)
        hurt[rng.randrange(len(hurt))] ^= 1 << rng.randrange(8)
        found += [
            expecting(request("s", data[:cut], data[cut:]), (0, model.in_memory(value)), "pieces"),
            expecting(request("e", data), (0, check), "encoding"),
            expecting(request("d", data + check), (0, data + check), "a good word"),
            expecting(request("d", bytes(hurt)), (-1, bytes(hurt)), "a bad word"),
        ]
    return found
