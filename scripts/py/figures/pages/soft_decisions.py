"""docs/guides/soft-decisions.md"""

from cores import cyclogen

from figures.diagram import PLAIN, Arrow, Box, Diagram
from figures.simulation import Script, beats
from figures.strips import HEADING, Field, Strip, Strips, fields
from figures.svg import DATA, ERROR, OTHER, UNUSED
from figures.waveform import Mark, Trace, Waveform

CODE = "--poly 13 --n 7"
SENT = "1101001"
VALUES = [-7, -7, 7, -7, -1, -1, -7]
# The places of the two least reliable values.
WEAKEST = (4, 5)
SIGNS = "".join(str(int(value < 0)) for value in VALUES)


def marked(word: str, other: str, fill: str) -> list[Field]:
    """The bits of a word, with `fill` on those that differ from the other word's."""
    return [Field(a, DATA if a == b else fill) for a, b in zip(word, other, strict=True)]


def chase() -> list[Strip]:
    gap = [Field("gives", HEADING, 2)]
    strips = [
        Strip("sent", fields(SENT)),
        Strip("values", fields(f"{value:+}" for value in VALUES)),
        Strip("their signs", marked(SIGNS, SENT, ERROR), "two bits are wrong"),
    ]
    for pattern in range(4):
        flipped = [at for bit, at in enumerate(WEAKEST) if pattern >> bit & 1]
        test = "".join(str(int(sign) ^ (at in flipped)) for at, sign in enumerate(SIGNS))
        message = cyclogen(f"decode {CODE} {test}").split()[0]
        found = cyclogen(f"encode {CODE} {message}").strip()
        costs = [abs(v) for v, a, b in zip(VALUES, found, SIGNS, strict=True) if a != b]
        cells = marked(test, SIGNS, OTHER) + gap + marked(found, SIGNS, OTHER)
        strips.append(Strip(f"test word {pattern}", cells, f"cost {' + '.join(map(str, costs))}"))
    return strips


FIGURES = {
    "soft-blocks": Diagram(
        "The encoder sends bits, and the soft decoder takes a signed value for each",
        {
            "in": Box(0, 0, "bits", PLAIN),
            "encoder": Box(1, 0, "NAME_encoder\nadds parity"),
            "channel": Box(2, 0, "channel and\ndemodulator", UNUSED),
            "decoder": Box(3, 0, "NAME_decoder\nfinds a near codeword"),
            "out": Box(4, 0, "bits", PLAIN),
        },
        [
            Arrow("in", "encoder"),
            Arrow("encoder", "channel", "bits"),
            Arrow("channel", "decoder", "a value\nfor each bit"),
            Arrow("decoder", "out"),
        ],
    ),
    "soft-decoder": Waveform(
        "A soft decoder of the (7, 4) code corrects two weak errors",
        lambda: Script(f"{CODE} --soft 4 --chase 2", "decoder", beats(v & 15 for v in VALUES)),
        [
            Trace("s_axis_tvalid"),
            Trace(
                "s_axis_tdata",
                "04b",
                "s_axis_tvalid",
                fills=[ERROR if at in WEAKEST else DATA for at in range(len(VALUES))],
            ),
            Trace("m_axis_tvalid"),
            Trace("m_axis_tdata", "b", "m_axis_tvalid"),
            Trace("m_axis_tlast", valid="m_axis_tvalid"),
            Trace("m_axis_tuser", "03b", "m_axis_tvalid", fills=(OTHER,)),
        ],
        [
            Mark("s_axis_tdata", {"s_axis_tvalid": 1}, then={"s_axis_tdata": 0b1001}, after=3),
            Mark("s_axis_tdata", {"s_axis_tvalid": 1, "s_axis_tdata": 0b1111}, after=3),
            Mark("m_axis_tdata", {"m_axis_tvalid": 1}, then={"m_axis_tdata": 1}),
            Mark(
                "m_axis_tuser",
                {"m_axis_tvalid": 1, "m_axis_tlast": 1},
                then={"m_axis_tdata": 1, "m_axis_tuser": 0b100},
            ),
        ],
    ),
    "soft-chase": Strips("Chase's algorithm tries four test words", chase),
}
