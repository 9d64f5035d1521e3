"""docs/guides/scrambler.md"""

from cores import model

from figures.diagram import PLAIN, Arrow, Box, Diagram
from figures.simulation import Script, Step, frame
from figures.svg import DATA, ERROR, OTHER, UNUSED
from figures.waveform import Mark, Trace, Waveform

FRAMES = [*frame(bytes(4)), *frame(bytes.fromhex("0001ff"))]
# The word of the test sequence that arrives with two wrong bits.
DAMAGED = 20


def stream(side: str) -> list[Trace]:
    valid = f"{side}_tvalid"
    return [Trace(valid), Trace(f"{side}_tdata", "02x", valid), Trace(f"{side}_tlast", valid=valid)]


def line_test() -> Script:
    """The checker joins the sequence at its sixth byte."""
    words = bytearray(model("encode --sequence prbs7", bytes(40))[5:])
    words[DAMAGED] ^= 0b11
    steps = [Step({"valid": 1, "data": word}) for word in words]
    return Script("scrambler --sequence prbs7", "prbs_check", steps)


SENT = {"m_axis_tvalid": 1}

FIGURES = {
    "scrambler-blocks": Diagram(
        "The scrambler and the descrambler XOR the same sequence onto the data",
        {
            "in": Box(0, 1, "frames", PLAIN),
            "sequence": Box(1, 0, "shift register\nrestarts after tlast", OTHER),
            "scrambler": Box(1, 1, "NAME_scrambler\nXOR"),
            "line": Box(2, 1, "the line", UNUSED),
            "again": Box(3, 0, "shift register\nrestarts after tlast", OTHER),
            "descrambler": Box(3, 1, "NAME_descrambler\nXOR"),
            "out": Box(4, 1, "the same frames", PLAIN),
        },
        [
            Arrow("in", "scrambler"),
            Arrow("sequence", "scrambler", "ff 48 0e c0 ..."),
            Arrow("scrambler", "line"),
            Arrow("line", "descrambler"),
            Arrow("again", "descrambler", "ff 48 0e c0 ..."),
            Arrow("descrambler", "out"),
        ],
    ),
    "scrambler-frames": Waveform(
        "The sequence starts again with each frame",
        lambda: Script("scrambler --sequence ccsds", "scrambler", FRAMES),
        [*stream("s_axis"), *stream("m_axis")],
        [
            Mark("m_axis_tdata", SENT, then={"m_axis_tdata": 0xFF}, before=2),
            Mark("s_axis_tlast", {"s_axis_tlast": 1}),
            Mark("m_axis_tdata", SENT, nth=5, then={"m_axis_tdata": 0xFF}),
            Mark("m_axis_tdata", SENT, nth=7, then={"m_axis_tdata": 0xFF ^ 0x0E}),
        ],
    ),
    "scrambler-checker": Waveform(
        "The checker locks on PRBS7, and counts two wrong bits",
        line_test,
        [
            Trace("valid"),
            Trace("data", "02x", "valid", fills=(*[DATA] * DAMAGED, ERROR)),
            Trace("locked"),
            Trace("errors", "d", fills=(OTHER,)),
        ],
        [
            Mark("data", {"valid": 1}, then={"locked": 0}),
            Mark("locked", {"locked": 1}, then={"errors": 0}),
            Mark("data", {"valid": 1}, nth=DAMAGED + 1, then={"locked": 1, "errors": 0}),
            Mark("errors", {"errors": 2}, then={"locked": 1}),
        ],
    ),
}
