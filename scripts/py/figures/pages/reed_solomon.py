"""docs/guides/reed-solomon.md"""

from figures.diagram import PLAIN, Arrow, Box, Diagram
from figures.simulation import Script, beats
from figures.svg import CHECK, DATA, ERROR, OTHER, UNUSED
from figures.waveform import Mark, Trace, Waveform

CORE = "--code rs --n 8 --k 4 --m 8"
MESSAGES = bytes.fromhex("11223344 55667788")
DAMAGED = bytes.fromhex("11ff004476415d2e ffffff4476415d2e")
CODEWORD = [DATA] * 4 + [CHECK] * 4
IN, OUT = {"s_axis_tvalid": 1}, {"m_axis_tvalid": 1}

FIGURES = {
    "rs-blocks": Diagram(
        "A Reed-Solomon encoder and decoder around a noisy channel",
        {
            "in": Box(0, 0, "239 bytes", PLAIN),
            "encoder": Box(1, 0, "fec_encoder\nadds 16 bytes"),
            "channel": Box(2, 0, "channel\nspoils up to 8", UNUSED),
            "decoder": Box(3, 0, "fec_decoder\nrepairs them"),
            "out": Box(4, 0, "239 bytes", PLAIN),
            "status": Box(3, 1, "m_axis_tuser\ncount and flag", OTHER),
        },
        [
            Arrow("in", "encoder"),
            Arrow("encoder", "channel", "255\nbytes"),
            Arrow("channel", "decoder"),
            Arrow("decoder", "out"),
            Arrow("decoder", "status"),
        ],
    ),
    "rs-encoder": Waveform(
        "The RS(8, 4) encoder takes two messages",
        lambda: Script(CORE, "encoder", beats(MESSAGES)),
        [
            Trace("s_axis_tvalid"),
            Trace("s_axis_tready"),
            Trace("s_axis_tdata", "02x", "s_axis_tvalid"),
            Trace("m_axis_tvalid"),
            Trace("m_axis_tdata", "02x", "m_axis_tvalid", fills=CODEWORD),
            Trace("m_axis_tlast", valid="m_axis_tvalid"),
        ],
        [
            Mark("s_axis_tready", IN, 5, {"s_axis_tready": 0}, before=5, after=4),
            Mark("m_axis_tdata", OUT, 5, {"m_axis_tdata": 0x76}, before=4),
            Mark("m_axis_tlast", OUT, 8, {"m_axis_tlast": 1, "m_axis_tdata": 0x2E}, after=9),
        ],
    ),
    "rs-decoder": Waveform(
        "The RS(8, 4) decoder corrects two bytes, and then flags a word with three wrong bytes",
        lambda: Script(CORE, "decoder", beats(DAMAGED)),
        [
            Trace("s_axis_tvalid"),
            Trace(
                "s_axis_tdata",
                "02x",
                "s_axis_tvalid",
                fills=[DATA, ERROR, ERROR, *CODEWORD[3:], ERROR, ERROR, ERROR, *CODEWORD[3:]],
            ),
            Trace("m_axis_tvalid"),
            Trace("m_axis_tdata", "02x", "m_axis_tvalid", fills=[DATA] * 4 + [ERROR] * 4),
            Trace("m_axis_tlast", valid="m_axis_tvalid"),
            Trace("m_axis_tuser", "03b", "m_axis_tvalid", fills=[OTHER]),
        ],
        [
            Mark("s_axis_tdata", IN, 2, {"s_axis_tdata": 0xFF}, after=6),
            Mark("s_axis_tdata", IN, 9, {"s_axis_tdata": 0xFF}, after=3),
            Mark("m_axis_tdata", OUT, 2, {"m_axis_tdata": 0x22}, after=5),
            Mark("m_axis_tuser", OUT, 4, {"m_axis_tlast": 1, "m_axis_tuser": 0b100}, after=4),
            Mark("m_axis_tuser", OUT, 8, {"m_axis_tlast": 1, "m_axis_tuser": 0b001}, after=0),
        ],
    ),
}
