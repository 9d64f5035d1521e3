"""docs/guides/convolutional.md and docs/guides/inner-code.md"""

from figures.diagram import PLAIN, Arrow, Box, Diagram, Outline
from figures.pages.link import LAST_OUT
from figures.simulation import Script, beat
from figures.svg import DATA, ERROR, OTHER, UNUSED
from figures.trellis import Trellis
from figures.waveform import Mark, Trace, Waveform

SENT = ["11", "10", "00", "01", "01", "11"]
RECEIVED = ["10", "10", "00", "01", "00", "11"]


def reception() -> Script:
    steps = [
        beat(tdata=int(step[::-1], 2), tlast=at == len(RECEIVED))
        for at, step in enumerate(RECEIVED, 1)
    ]
    return Script("--code convolutional --poly 7,5 --framed", "decoder", steps, tail=150)


FIGURES = {
    "convolutional-blocks": Diagram(
        "The encoder sends coded bits, and the decoder takes a value for each",
        {
            "in": Box(0, 0, "bits", PLAIN),
            "encoder": Box(1, 0, "NAME_encoder\na shift register"),
            "channel": Box(2, 0, "radio and\ndemodulator", UNUSED),
            "decoder": Box(3, 0, "NAME_decoder\nViterbi's algorithm"),
            "out": Box(4, 0, "bits", PLAIN),
        },
        [
            Arrow("in", "encoder"),
            Arrow("encoder", "channel", "2 coded bits\nfor each bit"),
            Arrow("channel", "decoder", "2 values\nfor each bit"),
            Arrow("decoder", "out"),
        ],
    ),
    "convolutional-decoder": Waveform(
        "The decoder corrects two wrong bits in a frame of six steps",
        reception,
        [
            Trace("s_axis_tvalid"),
            Trace(
                "s_axis_tdata",
                "02b",
                "s_axis_tvalid",
                fills=[DATA if a == b else ERROR for a, b in zip(SENT, RECEIVED, strict=True)],
            ),
            Trace("s_axis_tlast", valid="s_axis_tvalid"),
            Trace("m_axis_tvalid"),
            Trace("m_axis_tdata", "b", "m_axis_tvalid"),
            Trace("m_axis_tlast", valid="m_axis_tvalid"),
        ],
        [
            Mark("s_axis_tdata", {"s_axis_tvalid": 1}, then={"s_axis_tdata": 0b01}, after=3),
            Mark("s_axis_tdata", {"s_axis_tvalid": 1}, nth=5, then={"s_axis_tdata": 0}, after=2),
            Mark("m_axis_tdata", {"m_axis_tvalid": 1}, then={"m_axis_tdata": 1}, after=2),
            Mark("m_axis_tlast", LAST_OUT, then={"m_axis_tdata": 1}),
        ],
    ),
    "convolutional-trellis": Trellis(
        "The survivors of a trellis with four states, and the best path through them",
        (0o7, 0o5),
        RECEIVED,
    ),
    "inner-blocks": Diagram(
        "The stages that the inner code adds to a link; they are green",
        {
            "in": Box(0, 0, "payloads", PLAIN),
            "frame": Box(1, 0, "Reed-Solomon,\nscrambler, marker"),
            "encode": Box(2, 0, "convolutional\nencoder", OTHER),
            "puncture": Box(3, 0, "puncturing\n(optional)", OTHER),
            "line": Box(4, 0, "the radio adds\nnoise and turns", UNUSED),
            "search": Box(3, 1, "find the\nalignment", OTHER),
            "viterbi": Box(2, 1, "Viterbi\ndecoder", OTHER),
            "find": Box(1, 1, "find the frames,\nand correct them"),
            "out": Box(0, 1, "payloads\ngood or bad", PLAIN),
        },
        [
            Arrow("in", "frame"),
            Arrow("frame", "encode"),
            Arrow("encode", "puncture"),
            Arrow("puncture", "line"),
            Arrow("line", "search", down_first=True),
            Arrow("search", "viterbi"),
            Arrow("viterbi", "find"),
            Arrow("find", "out"),
        ],
        [Outline("NAME_tx", ["frame", "puncture"]), Outline("NAME_rx", ["find", "search"])],
    ),
}
