"""docs/guides/binary-codes.md"""

from cores import cyclogen

from figures.diagram import PLAIN, Arrow, Box, Diagram
from figures.simulation import Script, beats, output_beats
from figures.strips import HEADING, Strip, Strips, fields
from figures.svg import CHECK, DATA, ERROR, OTHER, UNUSED
from figures.waveform import Mark, Trace, Waveform

CODE = "--code bch --k 64 --t 3"
CORE = f"{CODE} --data-width 8"
MESSAGE = b"cyclogen"
# The bits that the channel flips, by their byte's place in the codeword.
THREE_ERRORS = {0: 0x01, 2: 0x10, 9: 0x01}
FOUR_ERRORS = THREE_ERRORS | {7: 0x01}
SENT_FILLS = [DATA] * 8 + [CHECK] * 3
LAST_OUT = {"m_axis_tvalid": 1, "m_axis_tlast": 1}


def received(errors: dict[int, int]) -> list[int]:
    codeword = bytes.fromhex(cyclogen(f"encode {CODE} --hex {MESSAGE.hex()}"))
    return [byte ^ errors.get(at, 0) for at, byte in enumerate(codeword)]


def bits(values: list[int]) -> str:
    return "".join(f"{value:08b}" for value in values)


def padding() -> list[Strip]:
    message = [0xAB, 0xC0]
    sent = output_beats(Script("--code golay --data-width 8", "encoder", beats(message)).run())
    taken, given = bits(message), bits(sent)

    def heading(values: list[int]) -> Strip:
        return Strip(
            "", fields((f"beat {i + 1}: {v:02x}" for i, v in enumerate(values)), HEADING, 8)
        )

    return [
        heading(message),
        Strip("s_axis_tdata", fields(taken[:12]) + fields(taken[12:], UNUSED), "4 ignored bits"),
        heading(sent),
        Strip(
            "m_axis_tdata",
            fields(given[:12]) + fields(given[12:23], CHECK) + fields(given[23:], UNUSED),
            "1 bit of padding",
        ),
    ]


FIGURES = {
    "binary-blocks": Diagram(
        "The encoder adds parity before the channel, and the decoder corrects after it",
        {
            "in": Box(0, 0, "8 bytes", PLAIN),
            "encoder": Box(1, 0, "NAME_encoder\nadds 21 parity bits"),
            "channel": Box(2, 0, "channel\nmay flip bits", UNUSED),
            "decoder": Box(3, 0, "NAME_decoder\ncorrects up to 3 bits"),
            "out": Box(4, 0, "8 bytes", PLAIN),
            "status": Box(3, 1, "m_axis_tuser\n{count, uncorrectable}", OTHER),
        },
        [
            Arrow("in", "encoder"),
            Arrow("encoder", "channel", "11 bytes"),
            Arrow("channel", "decoder"),
            Arrow("decoder", "out"),
            Arrow("decoder", "status"),
        ],
    ),
    "binary-encoder": Waveform(
        "The encoder adds three beats of parity to a message of eight bytes",
        lambda: Script(CORE, "encoder", beats(MESSAGE * 2)),
        [
            Trace("s_axis_tvalid"),
            Trace("s_axis_tready"),
            Trace("s_axis_tdata", "02x", "s_axis_tvalid"),
            Trace("m_axis_tvalid"),
            Trace("m_axis_tdata", "02x", "m_axis_tvalid", fills=SENT_FILLS),
            Trace("m_axis_tlast", valid="m_axis_tvalid"),
        ],
        [
            Mark("m_axis_tdata", {"m_axis_tvalid": 1}, then={"m_axis_tdata": 0x63}, before=3),
            Mark(
                "s_axis_tready",
                {"s_axis_tvalid": 1, "s_axis_tready": 0},
                then={"s_axis_tdata": 0x63},
                before=6,
            ),
            Mark("m_axis_tdata", {"m_axis_tvalid": 1}, nth=9, then={"m_axis_tdata": 0x8B}),
            Mark("m_axis_tlast", LAST_OUT, then={"m_axis_tdata": 0x98}, after=2),
        ],
    ),
    "binary-decoder": Waveform(
        "The decoder corrects three wrong bits, and flags a word with four",
        lambda: Script(CORE, "decoder", beats(received(THREE_ERRORS) + received(FOUR_ERRORS))),
        [
            Trace("s_axis_tvalid"),
            Trace(
                "s_axis_tdata",
                "02x",
                "s_axis_tvalid",
                fills=[ERROR if at in THREE_ERRORS else fill for at, fill in enumerate(SENT_FILLS)],
            ),
            Trace("m_axis_tvalid"),
            Trace(
                "m_axis_tdata",
                "02x",
                "m_axis_tvalid",
                fills=[DATA] * 8 + [ERROR if at in FOUR_ERRORS else DATA for at in range(8)],
            ),
            Trace("m_axis_tlast", valid="m_axis_tvalid"),
            Trace("m_axis_tuser", "03b", "m_axis_tvalid", fills=(OTHER,)),
        ],
        [
            Mark(
                "s_axis_tdata",
                {"s_axis_tvalid": 1},
                then={"s_axis_tdata": 0x62},
                before=0,
                after=10,
            ),
            Mark("m_axis_tdata", {"m_axis_tvalid": 1}, then={"m_axis_tdata": 0x63}, before=0),
            Mark("m_axis_tuser", LAST_OUT, then={"m_axis_tuser": 0b110}, before=9, after=0),
            Mark("m_axis_tuser", LAST_OUT, nth=2, then={"m_axis_tuser": 0b001}),
        ],
    ),
    "binary-padding": Strips("The (23, 12) Golay code at eight bits in a beat", padding),
}
