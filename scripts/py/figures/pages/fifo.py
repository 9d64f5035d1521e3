"""docs/guides/fifo.md"""

from figures.diagram import PLAIN, Arrow, Box, Diagram, Outline
from figures.simulation import Script, Step
from figures.strips import HEADING, Field, Strip, Strips
from figures.svg import CHECK, DATA, ERROR, OTHER, UNUSED
from figures.waveform import Mark, Trace, Waveform

PARITY_BITS = 7
# Each beat's data, and the bits of that data which are flipped in the RAM.
BEATS = [(0x11111111, 0b00), (0x22222222, 0b01), (0x33333333, 0b11)]
STEPS = [
    Step(
        {
            "s_axis_tvalid": 1,
            "s_axis_tdata": data,
            "s_axis_tkeep": 0xF,
            "s_axis_tlast": at == len(BEATS) - 1,
            "wr_flip": flips << PARITY_BITS,
        },
        until="s_axis_tready",
    )
    for at, (data, flips) in enumerate(BEATS)
]


def stored_word() -> list[Strip]:
    parts = {
        "43": Field("tlast", OTHER, 2),
        "42:39": Field("tkeep", OTHER, 3),
        "38:7": Field("tdata", DATA, 10),
        "6:0": Field("parity", CHECK, 4),
    }
    places = [Field(bits, HEADING, part.span) for bits, part in parts.items()]
    return [Strip("bits", places), Strip("stored word", list(parts.values()))]


def out(nth: int, signal: str, data: int, status: int, before: int = 1) -> Mark:
    then = {"m_axis_tdata": data, "m_axis_tuser": status}
    return Mark(signal, {"m_axis_tvalid": 1}, nth, then, before)


FIGURES = {
    "fifo-blocks": Diagram(
        "The FIFO encodes each beat before the RAM, and corrects it afterwards",
        {
            "in": Box(0, 0, "s_axis", PLAIN),
            "encoder": Box(1, 0, "encoder\nadds parity"),
            "queue": Box(2, 0, "queue in RAM\nbits may flip here", UNUSED),
            "decoder": Box(3, 0, "decoder\ncorrects the beat"),
            "out": Box(4, 0, "m_axis, with the\nstatus in tuser", PLAIN),
        },
        [
            Arrow("in", "encoder"),
            Arrow("encoder", "queue"),
            Arrow("queue", "decoder"),
            Arrow("decoder", "out"),
        ],
        [Outline("NAME_fifo", ["encoder", "queue", "decoder"])],
    ),
    "fifo-word": Strips("A beat of 32 bits is stored as 44 bits", stored_word),
    "fifo-errors": Waveform(
        "Three beats pass through the FIFO, with no, one and two flipped bits",
        lambda: Script("fifo --k 32 --words 256 --inject", "fifo", STEPS),
        [
            Trace("s_axis_tvalid"),
            Trace("s_axis_tdata", "08x", "s_axis_tvalid"),
            Trace("wr_flip", "03x", "s_axis_tvalid", fills=(OTHER, ERROR, ERROR)),
            Trace("m_axis_tvalid"),
            Trace("m_axis_tdata", "08x", "m_axis_tvalid", fills=(DATA, DATA, ERROR)),
            Trace("m_axis_tuser", "02b", "m_axis_tvalid", fills=(OTHER,)),
        ],
        [
            Mark("wr_flip", {"s_axis_tdata": 0x22222222}, then={"wr_flip": 0x80}, before=2),
            out(1, "m_axis_tuser", 0x11111111, 0b00, before=3),
            out(2, "m_axis_tuser", 0x22222222, 0b10),
            out(3, "m_axis_tuser", 0x33333330, 0b01),
        ],
    ),
}
