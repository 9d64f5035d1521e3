"""docs/guides/firmware.md"""

from figures.diagram import PLAIN, Arrow, Box, Diagram, Outline
from figures.svg import OTHER

FIGURES = {
    "firmware-blocks": Diagram(
        "The C and the Verilog of one code, at the two ends of a link",
        {
            "command": Box(0, 0, "message", PLAIN),
            "encode": Box(1, 0, "fec_encode", OTHER),
            "decoder": Box(2, 0, "fec_decoder"),
            "received": Box(3, 0, "message", PLAIN),
            "report": Box(3, 1, "message", PLAIN),
            "encoder": Box(2, 1, "fec_encoder"),
            "decode": Box(1, 1, "fec_decode", OTHER),
            "read": Box(0, 1, "message", PLAIN),
        },
        [
            Arrow("command", "encode"),
            Arrow("encode", "decoder", "message and check bytes"),
            Arrow("decoder", "received"),
            Arrow("report", "encoder"),
            Arrow("encoder", "decode", "message and check bytes"),
            Arrow("decode", "read"),
        ],
        [
            Outline("Processor: fec.c", ["encode", "decode"]),
            Outline("FPGA", ["decoder", "encoder"]),
        ],
    ),
}
