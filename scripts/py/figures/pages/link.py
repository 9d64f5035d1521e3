"""docs/guides/link.md and docs/reference/receivers.md"""

from cores import model

from figures.diagram import PLAIN, Arrow, Box, Diagram, Outline
from figures.simulation import Script, beats
from figures.strips import HEADING, Field, Strip, Strips, fields
from figures.svg import CHECK, DATA, ERROR, OTHER, UNUSED
from figures.waveform import Mark, Trace, Waveform

MARKER = "--marker 1acffc1d"
RADIO = f"--code rs --n 64 --k 56 --m 8 --crc CRC-32 {MARKER} --payload 4"
SMALL = f"--code rs --n 8 --k 4 --m 8 --crc none {MARKER}"
PAYLOADS = bytes.fromhex("11223344 55667788")


def cells(data: bytes, fill: str) -> list[Field]:
    return fields((f"{byte:02x}" for byte in data), fill)


def frame_on_the_line() -> list[Strip]:
    coded = model(f"encode {RADIO}", PAYLOADS[:4])
    sent = model(f"encode {RADIO} --sequence ccsds", PAYLOADS[:4])
    parts = [("payload", DATA, 4, 8), ("CRC", CHECK, 8, 12), ("parity", CHECK, 12, 20)]

    def body(frame: bytes) -> list[Field]:
        return [cell for _, fill, start, end in parts for cell in cells(frame[start:end], fill)]

    names = [Field(name, HEADING, end - start) for name, _, start, end in parts]
    gap = Field("", HEADING, 4)
    return [
        Strip("", [Field("marker", HEADING, 4), *names]),
        Strip("your payload", [gap, *body(coded)[:4]]),
        Strip("CRC added", [gap, *body(coded)[:8]]),
        Strip("encoded", [gap, *body(coded)]),
        Strip("scrambled", [gap, *body(sent)]),
        Strip("on the line", [*cells(sent[:4], OTHER), *body(sent)]),
    ]


def payload_orders() -> list[Strip]:
    def strip(label: str, flag: str) -> Strip:
        link = f"encode --code rs --n 6 --k 4 --m 8 --crc none --interleave 2 {flag}"
        sent = model(link, bytes(range(1, 9)))
        return Strip(label, [*cells(sent[:8], DATA), *cells(sent[8:], CHECK)])

    return [
        Strip("codeword", fields("AB" * 6, HEADING)),
        strip("by default", ""),
        strip("--in-order", "--in-order"),
    ]


def reception() -> Script:
    """Two frames and then a silent line, four bits late, with the byte 22 changed to 2f."""
    sent = bytearray(model(f"encode {SMALL}", PAYLOADS))
    sent[5] = 0x2F
    line = bytes.fromhex(f"0000 0{sent.hex()}0") + bytes(40)
    return Script(f"link {SMALL}", "rx", beats(line))


def false_marker() -> list[Strip]:
    marker, false = Field("marker", OTHER, 2), Field("false", ERROR, 2)
    frame = [marker, Field("data", DATA, 2), false, Field("data", DATA, 3)]
    misread = [marker, Field("read as a frame", UNUSED, 7)]
    return [
        Strip("on the line", frame * 3),
        Strip("a late receiver", [Field("", HEADING, 4), *misread * 2]),
    ]


# A colour for each beat of `reception`. A beat with half of a marker's byte has the marker's.
LINE_FILLS = (
    *[UNUSED] * 2,
    *[*[OTHER] * 5, ERROR, ERROR, DATA, DATA, *[CHECK] * 3],
    *[*[OTHER] * 5, *[DATA] * 4, *[CHECK] * 4],
    *[UNUSED] * 40,
)
LAST_OUT = {"m_axis_tvalid": 1, "m_axis_tlast": 1}

FIGURES = {
    "link-blocks": Diagram(
        "The stages of a link's transmitter and receiver",
        {
            "in": Box(0, 0, "payloads", PLAIN),
            "crc": Box(1, 0, "add the CRC"),
            "encode": Box(2, 0, "add parity"),
            "scramble": Box(3, 0, "scramble"),
            "mark": Box(4, 0, "add the marker"),
            "line": Box(5, 0, "the line\nadds errors", UNUSED),
            "find": Box(4, 1, "find the marker\ndrives locked"),
            "descramble": Box(3, 1, "descramble"),
            "decode": Box(2, 1, "correct errors"),
            "check": Box(1, 1, "check the CRC"),
            "out": Box(0, 1, "payloads\ngood or bad", PLAIN),
        },
        [
            Arrow("in", "crc"),
            Arrow("crc", "encode"),
            Arrow("encode", "scramble"),
            Arrow("scramble", "mark"),
            Arrow("mark", "line"),
            Arrow("line", "find", down_first=True),
            Arrow("find", "descramble"),
            Arrow("descramble", "decode"),
            Arrow("decode", "check"),
            Arrow("check", "out"),
        ],
        [Outline("NAME_tx", ["crc", "mark"]), Outline("NAME_rx", ["check", "find"])],
    ),
    "link-frame": Strips("A payload of four bytes becomes a frame on the line", frame_on_the_line),
    "link-orders": Strips("The two ways to share a payload between two codewords", payload_orders),
    "link-false-marker": Strips("A receiver that has locked on a false marker", false_marker),
    "link-receive": Waveform(
        "The receiver finds a frame that is four bits late, and corrects one byte",
        reception,
        [
            Trace("s_axis_tvalid"),
            Trace("s_axis_tdata", "02x", "s_axis_tvalid", fills=LINE_FILLS),
            Trace("locked"),
            Trace("m_axis_tvalid"),
            Trace("m_axis_tdata", "02x", "m_axis_tvalid"),
            Trace("m_axis_tlast", valid="m_axis_tvalid"),
            Trace("m_axis_tuser", "03b", "m_axis_tlast"),
        ],
        [
            Mark("s_axis_tdata", {"s_axis_tdata": 0x01}, then={"locked": 0}),
            Mark("s_axis_tdata", {"s_axis_tdata": 0xF3}, before=4, after=0),
            Mark("locked", {"locked": 1}, before=10, after=0),
            Mark("m_axis_tdata", {"m_axis_tvalid": 1}, nth=2, then={"m_axis_tdata": 0x22}),
            Mark("m_axis_tuser", LAST_OUT, then={"m_axis_tdata": 0x44, "m_axis_tuser": 0b010}),
        ],
    ),
}
