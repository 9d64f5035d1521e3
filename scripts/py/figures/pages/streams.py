"""docs/reference/streams.md, bit-order.md, frames.md and segmented-crc.md"""

import zlib

from cores import cyclogen

from figures import Figure
from figures.simulation import Script, Step, beat, beats, frame, output_beats
from figures.strips import HEADING, Field, Strip, Strips, fields
from figures.svg import CHECK, DATA, ERROR, OTHER, UNUSED
from figures.waveform import Mark, Trace, Waveform

RS = "--code rs --n 8 --k 4 --m 8"
HAMMING = "--poly 13 --n 7"


def encoded(arguments: str, steps: list[Step]) -> list[int]:
    """The beats that the real encoder sends."""
    return output_beats(Script(arguments, "encoder", steps).run())


def coloured(texts: list[str], fills: list[str]) -> list[Field]:
    return [Field(text, fill) for text, fill in zip(texts, fills, strict=True)]


def bit_numbers(width: int) -> Strip:
    return Strip("bit of tdata", fields(reversed(range(width)), HEADING))


def word_order() -> list[Strip]:
    sent = encoded(HAMMING, beats([1, 1, 0, 1]))
    return [
        Strip("clock", fields(range(7), HEADING)),
        Strip("m_axis_tdata", coloured(list(map(str, sent)), [DATA] * 4 + [CHECK] * 3)),
        Strip("coefficient of", fields([f"x^{power}" for power in reversed(range(7))], HEADING)),
        Strip("", [Field("message", DATA, 4), Field("parity", CHECK, 3)]),
    ]


def lane_order(flags: str) -> Strip:
    """Sets one bit of the port at a time, and looks the parity up to see which bit that was."""
    code = "--code hamming --n 21"
    messages = [f"{1 << 15 - place:016b}" for place in range(16)]
    parities = [word[16:] for word in cyclogen(f"encode {code}", *messages).split()]
    sent = encoded(f"{code} --data-width 16 {flags}", beats(1 << bit for bit in range(16)))
    # The parity's five bits are the start of the first lane of each second beat.
    lanes = [f"{word >> 8 if 'high' in flags else word & 0xFF:08b}" for word in sent[1::2]]
    places = [parities.index((lane[::-1] if "lsb" in flags else lane)[:5]) for lane in lanes]
    cells = [Field(f"b{place}", DATA if place < 8 else OTHER) for place in reversed(places)]
    return Strip(flags or "default", cells)


def byte_order(flags: str, word: int) -> list[Strip]:
    sent = encoded(f"{RS} --data-width 32 {flags}", beats([word]))
    return [
        Strip(f"{flags or 'default'}, beat {at}", fields(value.to_bytes(4).hex(" ").split(), fill))
        for at, (value, fill) in enumerate(zip(sent, (DATA, CHECK), strict=True))
    ]


def padding() -> list[Strip]:
    given = [0b10110010, 0b11100000]
    sent = encoded("--code hamming --m 4 --data-width 8", beats(given))
    rows = [
        ("s_axis, beat 0", given[0], [DATA] * 8, "message"),
        ("s_axis, beat 1", given[1], [DATA] * 3 + [UNUSED] * 5, "message, padding"),
        ("m_axis, beat 0", sent[0], [DATA] * 8, "message"),
        (
            "m_axis, beat 1",
            sent[1],
            [DATA] * 3 + [CHECK] * 4 + [UNUSED],
            "message, parity, padding",
        ),
    ]
    return [
        bit_numbers(8),
        *(Strip(name, coloured([*f"{v:08b}"], fills), says) for name, v, fills, says in rows),
    ]


def whole_word() -> list[Strip]:
    def row(flags: str, message: int, fills: list[str]) -> Strip:
        [word] = encoded(f"{HAMMING} --data-width word {flags}", beats([message]))
        cells = coloured([*f"{word:0{len(fills)}b}"], fills)
        return Strip(flags or "default", [Field("", HEADING)] * (8 - len(fills)) + cells)

    plain = [DATA] * 4 + [CHECK] * 3
    return [
        bit_numbers(8),
        row("", 0b1101, plain),
        row("--extend", 0b1101, [*plain, OTHER]),
        row("--lsb-first", 0b1011, plain[::-1]),
    ]


def framing() -> list[Strip]:
    payload = bytes(range(1, 7))
    sent = [f"{byte:02x}" for byte in encoded(f"{RS} --framed", frame(payload))]
    return [
        Strip("s_axis", fields(payload.hex(" ").split()), "tlast on 06"),
        Strip("m_axis", coloured(sent, [DATA] * 4 + [CHECK] * 4 + [DATA] * 2 + [CHECK] * 4)),
        Strip("", [Field("a full codeword", OTHER, 8), Field("a shortened one", OTHER, 6)]),
    ]


def interleaving() -> list[Strip]:
    names = [f"{'ABC'[at % 3]}{at // 3}" for at in range(18)]
    return [
        Strip("sent", coloured(names, [DATA] * 12 + [CHECK] * 6)),
        Strip("", [Field("three messages", HEADING, 12), Field("their parity", HEADING, 6)]),
        Strip("a burst", coloured(names, [UNUSED] * 4 + [ERROR] * 3 + [UNUSED] * 11)),
    ]


def sealed(payload: bytes) -> bytes:
    return payload + zlib.crc32(payload).to_bytes(4, "little")


def segment_steps() -> list[Step]:
    """A frame of six bytes fills one and a half segments, and a damaged frame of eight follows."""
    line = sealed(b"\x11\x22") + bytes(2) + b"\xff" + sealed(b"\x33\x44\x55\x66")[1:]
    words = [int.from_bytes(line[at : at + 8], "little") for at in (0, 8)]
    return [
        Step({"data": words[0], "keep": 0x3F, "last": 0b10}),
        Step({"data": words[1], "keep": 0xFF, "last": 0b10}),
    ]


OUT = {"m_axis_tvalid": 1}
STALL = Step({"s_axis_tvalid": 1, "s_axis_tdata": 0x66, "m_axis_tready": 0})

FIGURES: dict[str, Figure] = {
    "streams-handshake": Waveform(
        "The handshake of an encoder",
        lambda: Script(
            "--code rs --n 20 --k 16 --m 8",
            "encoder",
            [
                *beats([0x11, 0x22]),
                Step(clocks=2),
                *beats([0x33, 0x44, 0x55]),
                STALL,
                Step({**STALL.inputs, "s_axis_tdata": 0x77}, clocks=2),
                beat(tdata=0x77),
                *beats([0x88, 0x99]),
            ],
        ),
        [
            Trace("s_axis_tvalid"),
            Trace("s_axis_tready"),
            Trace("s_axis_tdata", "02x", "s_axis_tvalid"),
            Trace("m_axis_tvalid"),
            Trace("m_axis_tready"),
            Trace("m_axis_tdata", "02x", "m_axis_tvalid"),
        ],
        [
            Mark("s_axis_tvalid", {"s_axis_tvalid": 0, "rst": 0}, 2, OUT, before=3, after=4),
            Mark("m_axis_tready", {"m_axis_tready": 0}, then=OUT),
            Mark("s_axis_tready", {"s_axis_tvalid": 1, "s_axis_tready": 0}, after=9),
        ],
    ),
    "order-word": Strips("The order of the bits in a codeword", word_order),
    "order-lanes": Strips(
        "The first 16 bits of a codeword in a beat",
        lambda: [bit_numbers(16), *map(lane_order, ["", "--first-lane high", "--lsb-first"])],
    ),
    "order-bytes": Strips(
        "A Reed-Solomon codeword at 32 bits a beat",
        lambda: [
            Strip("bits of tdata", fields(["31:24", "23:16", "15:8", "7:0"], HEADING)),
            *byte_order("", 0x44332211),
            *byte_order("--first-lane high", 0x11223344),
        ],
    ),
    "order-padding": Strips("Padding at the end of a message and a codeword", padding),
    "order-whole": Strips("A codeword in one beat", whole_word),
    "frames-blocks": Strips("A frame of six bytes through the RS(8, 4) encoder", framing),
    "frames-interleaving": Strips("Three codewords of six symbols, interleaved", interleaving),
    "segments-wave": Waveform(
        "Two frames through a CRC with two segments",
        lambda: Script(
            "--code CRC-32 --data-width 64 --segments 2", "crc_segmented", segment_steps()
        ),
        [
            Trace("data", "016x", "keep"),
            Trace("keep", "08b", "keep"),
            Trace("last", "02b", "keep"),
            Trace("done", "02b", "done", fills=[OTHER]),
            Trace("good", "02b", "done", fills=[OTHER]),
        ],
        [
            Mark("keep", {"keep": 0x3F}, then={"last": 0b10}, after=2),
            Mark("good", {"done": 0b10}, then={"good": 0b10}),
            Mark("good", {"done": 0b10}, 2, {"good": 0}),
        ],
    ),
}
