"""docs/guides/interleaver.md"""

from cores import cyclogen

from figures.diagram import Arrow, Box, Diagram
from figures.simulation import Script, beats
from figures.strips import Field, Strip, Strips
from figures.svg import CHECK, DATA, ERROR, OTHER, UNUSED
from figures.waveform import Mark, Trace, Waveform

BLOCK = "--rows 3 --cols 4"
# Three codewords of four symbols. In hex, a symbol's value reads as its codeword and its place.
SYMBOLS = bytes(0x10 * word + place for word in (0xA, 0xB, 0xC) for place in (1, 2, 3, 4))
# The places on the line that the burst hits.
BURST = range(4, 7)
LAST_OUT = {"m_axis_tvalid": 1, "m_axis_tlast": 1}


def through(command: str, symbols: bytes) -> bytes:
    return bytes.fromhex(cyclogen(f"{command} {BLOCK} --hex {symbols.hex()}"))


def burst() -> list[Strip]:
    sent = through("encode", SYMBOLS)

    def row(symbols: bytes, hit: bytes = b"") -> list[Field]:
        return [Field(f"{s:02X}", ERROR if s in hit else DATA) for s in symbols]

    early, spread = (bytes(line[at] for at in BURST) for line in (SYMBOLS, sent))
    return [
        Strip("no interleaver", row(SYMBOLS, early), "the burst puts three errors in codeword B"),
        Strip("", []),
        Strip("interleaved", row(sent, spread), "the same burst on the line"),
        Strip("deinterleaved", row(through("decode", sent), spread), "one error in each codeword"),
    ]


def orders() -> list[Strip]:
    """Six payload symbols, as two codewords of the (5, 3) Reed-Solomon code."""
    code, payload = "--code rs --m 8 --n 5 --k 3", bytes(range(1, 7))
    codewords = cyclogen(f"encode {code} --hex {payload.hex()}").strip()
    separate = cyclogen(f"encode --rows 2 --cols 5 --hex {codewords}")
    built_in = cyclogen(f"encode {code} --interleave 2 --hex {payload.hex()}")

    def row(line: str) -> list[Field]:
        return [
            Field(f"{'AB'[at % 2]}: {symbol:02x}", DATA if at < len(payload) else CHECK)
            for at, symbol in enumerate(bytes.fromhex(line))
        ]

    return [
        Strip("--interleave 2", row(built_in)),
        Strip("encoder, then interleaver", row(separate)),
    ]


def traces(*out_fills: str) -> list[Trace]:
    return [
        Trace("s_axis_tvalid"),
        Trace("s_axis_tdata", "02X", "s_axis_tvalid"),
        Trace("m_axis_tvalid"),
        Trace("m_axis_tdata", "02X", "m_axis_tvalid", fills=out_fills),
        Trace("m_axis_tlast", valid="m_axis_tvalid"),
    ]


FIGURES = {
    "interleaver-burst": Strips("An interleaver spreads a burst over three codewords", burst),
    "interleaver-orders": Strips("The line with --interleave, and with an interleaver", orders),
    "interleaver-blocks": Diagram(
        "The interleaver follows the encoder, and the deinterleaver comes before the decoder",
        {
            "encoder": Box(0, 0, "encoder", OTHER),
            "interleaver": Box(1, 0, "NAME_interleaver\nmixes the codewords"),
            "channel": Box(2, 0, "channel\nmakes bursts", UNUSED),
            "deinterleaver": Box(3, 0, "NAME_deinterleaver\nrestores the order"),
            "decoder": Box(4, 0, "decoder", OTHER),
        },
        [
            Arrow("encoder", "interleaver"),
            Arrow("interleaver", "channel"),
            Arrow("channel", "deinterleaver"),
            Arrow("deinterleaver", "decoder"),
        ],
    ),
    "interleaver-block": Waveform(
        "A block interleaver with three rows and four columns",
        lambda: Script(f"interleaver {BLOCK} --data-width 8", "interleaver", beats(SYMBOLS)),
        traces(DATA),
        [
            Mark("s_axis_tdata", {"s_axis_tdata": 0xA1}, before=0, after=11),
            Mark("m_axis_tdata", {"m_axis_tvalid": 1}, nth=2, then={"m_axis_tdata": 0xB1}),
            Mark("m_axis_tlast", LAST_OUT, then={"m_axis_tdata": 0xC4}, before=10),
        ],
    ),
    "interleaver-convolutional": Waveform(
        "A convolutional interleaver with three branches",
        lambda: Script(
            "interleaver --branches 3 --depth 1 --data-width 8", "interleaver", beats(range(1, 10))
        ),
        traces(DATA, UNUSED, UNUSED, DATA, DATA, UNUSED, DATA, DATA, DATA),
        [
            Mark("m_axis_tdata", {"m_axis_tvalid": 1}, nth=2, then={"m_axis_tdata": 0}, before=5),
            Mark("m_axis_tdata", {"m_axis_tvalid": 1}, nth=5, then={"m_axis_tdata": 2}),
            Mark("m_axis_tlast", LAST_OUT, nth=3, then={"m_axis_tdata": 3}, before=3, after=2),
        ],
    ),
}
