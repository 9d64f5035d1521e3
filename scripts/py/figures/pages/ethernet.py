"""docs/guides/ethernet.md"""

from dataclasses import dataclass

from cores import model

from figures.diagram import Arrow, Box, Diagram, Outline
from figures.pages.link import LAST_OUT
from figures.simulation import Clock, Script, beats
from figures.svg import OTHER, UNUSED
from figures.waveform import Mark, Trace, Waveform

STANDARD = "--standard 25gbase-r --marker-period 2"
CODEWORD_BYTES = 660


@dataclass(frozen=True)
class Headers:
    """A simulation with one more signal, which has the low two bits of m_axis_tdata."""

    script: Script

    def run(self) -> list[Clock]:
        return [
            {**clock, "header": (clock["m_axis_tdata"] or 0) % 4} for clock in self.script.run()
        ]


def idle_blocks(count: int) -> bytes:
    line = [0] * 64
    for at in range(64 * count):
        line.append(0x1E >> at % 64 & 1 ^ line[-39] ^ line[-58])
    payloads = ("".join(map(str, line[at : at + 64])) for at in range(64, len(line), 64))
    return b"".join((int(own[::-1], 2) << 2 | 1).to_bytes(9, "little") for own in payloads)


def reception() -> Headers:
    """Six codewords, of which the fifth has eight wrong symbols."""
    line = bytearray(model(f"encode {STANDARD}", idle_blocks(3 * (76 + 80))))
    for symbol in range(8):
        line[4 * CODEWORD_BYTES + 100 + 5 * symbol] ^= 1
    words = (int.from_bytes(line[at : at + 8], "little") for at in range(0, len(line), 8))
    return Headers(Script(f"link {STANDARD} --only rx", "rx", beats(words), tail=400))


FIGURES = {
    "ethernet-blocks": Diagram(
        "The core lies between the PCS and the transceiver, in both directions",
        {
            "pcs out": Box(0, 0, "your MAC\nand PCS", UNUSED),
            "transcode": Box(1, 0, "transcode, and\nadd markers"),
            "encode": Box(2, 0, "add parity"),
            "gearbox": Box(3, 0, "gearbox"),
            "line": Box(4, 0, "transceivers\nand cable", OTHER),
            "find": Box(3, 1, "find the markers\ndrives locked"),
            "decode": Box(2, 1, "correct"),
            "restore": Box(1, 1, "restore and\nmark the blocks"),
            "pcs in": Box(0, 1, "your PCS\nand MAC", UNUSED),
        },
        [
            Arrow("pcs out", "transcode", "66 bits"),
            Arrow("transcode", "encode"),
            Arrow("encode", "gearbox"),
            Arrow("gearbox", "line", "64 bits"),
            Arrow("line", "find", "64 bits", down_first=True),
            Arrow("find", "decode"),
            Arrow("decode", "restore"),
            Arrow("restore", "pcs in", "66 bits"),
        ],
        [Outline("NAME_tx", ["transcode", "gearbox"]), Outline("NAME_rx", ["restore", "find"])],
    ),
    "ethernet-receive": Waveform(
        "The receiver locks, outputs a good codeword, and marks a bad one",
        reception,
        [
            Trace("locked"),
            Trace("m_axis_tvalid"),
            Trace("header", "02b", "m_axis_tvalid", label="m_axis_tdata[1:0]"),
            Trace("m_axis_tlast", valid="m_axis_tvalid"),
            Trace("m_axis_tuser", "x", "m_axis_tlast"),
        ],
        [
            Mark("locked", {"locked": 1}),
            Mark("header", {"m_axis_tvalid": 1}, then={"header": 1}, after=2),
            Mark("m_axis_tuser", LAST_OUT, then={"m_axis_tuser": 0}, after=4),
            Mark("header", {"m_axis_tvalid": 1}, nth=81, then={"header": 3}, before=4, after=5),
            Mark("m_axis_tuser", LAST_OUT, nth=2, then={"header": 3, "m_axis_tuser": 1}),
        ],
    ),
}
