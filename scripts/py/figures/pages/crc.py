"""docs/guides/crc.md"""

import zlib

from figures.diagram import PLAIN, Arrow, Box, Diagram
from figures.simulation import Script, Step, frame
from figures.svg import CHECK, DATA, ERROR, OTHER, UNUSED
from figures.waveform import Mark, Trace, Waveform

CORE = "--code CRC-32 --data-width 64"
PAYLOAD = b"123456789"
SENT = PAYLOAD + zlib.crc32(PAYLOAD).to_bytes(4, "little")
DAMAGED = b"0" + SENT[1:]


def stream(side: str, fills: tuple[str, ...]) -> list[Trace]:
    valid = f"{side}_tvalid"
    return [
        Trace(valid),
        Trace(f"{side}_tdata", "016x", valid, fills=fills),
        Trace(f"{side}_tkeep", "02x", valid),
        Trace(f"{side}_tlast", valid=valid),
    ]


LAST_OUT = {"m_axis_tvalid": 1, "m_axis_tlast": 1}

FIGURES = {
    "crc-blocks": Diagram(
        "A CRC is added before the channel, and checked after it",
        {
            "in": Box(0, 0, "packets", PLAIN),
            "append": Box(1, 0, "NAME_crc_append\nadds the CRC"),
            "channel": Box(2, 0, "channel\nmay flip bits", UNUSED),
            "check": Box(3, 0, "NAME_crc_check\nchecks and removes it"),
            "out": Box(4, 0, "packets", PLAIN),
            "flag": Box(3, 1, "m_axis_tuser\n1 if the CRC is wrong", OTHER),
        },
        [
            Arrow("in", "append"),
            Arrow("append", "channel", "packet\nand CRC"),
            Arrow("channel", "check"),
            Arrow("check", "out"),
            Arrow("check", "flag"),
        ],
    ),
    "crc-append": Waveform(
        "crc_append adds a CRC-32 to a packet of nine bytes",
        lambda: Script(CORE, "crc_append", frame(PAYLOAD, 8)),
        [*stream("s_axis", (DATA,)), *stream("m_axis", (DATA, CHECK))],
        [
            Mark("s_axis_tdata", {"s_axis_tvalid": 1}, then={"s_axis_tkeep": 0xFF}),
            Mark("s_axis_tkeep", {"s_axis_tlast": 1}, then={"s_axis_tkeep": 1}),
            Mark("m_axis_tdata", LAST_OUT, then={"m_axis_tdata": 0xCBF4392639}, before=2),
            Mark("m_axis_tkeep", LAST_OUT, then={"m_axis_tkeep": 0x1F}),
        ],
    ),
    "crc-check": Waveform(
        "crc_check passes a good packet, and flags a damaged one",
        lambda: Script(CORE, "crc_check", [*frame(SENT, 8), *frame(DAMAGED, 8), Step()]),
        [
            *stream("m_axis", (DATA, DATA, ERROR, DATA)),
            Trace("m_axis_tuser", valid="m_axis_tvalid"),
        ],
        [
            Mark("m_axis_tkeep", LAST_OUT, then={"m_axis_tkeep": 1, "m_axis_tuser": 0}, before=2),
            Mark("m_axis_tdata", {"m_axis_tvalid": 1, "m_axis_tdata": 0x3837363534333230}),
            Mark("m_axis_tuser", LAST_OUT, nth=2, then={"m_axis_tuser": 1}),
        ],
    ),
}
