"""The README, and the pages in docs/learn."""

import re
from dataclasses import dataclass

from cores import PROGRAM, ROOT, core, cyclogen, run, succeed

from figures import Figure
from figures.diagram import PLAIN, Arrow, Box, Diagram
from figures.simulation import Clock, sample
from figures.strips import HEADING, Field, Strip, Strips, fields
from figures.svg import CHECK, DATA, ERROR, OTHER, UNUSED
from figures.waveform import Mark, Trace, Waveform

HAMMING = "--poly 13 --n 7"


@dataclass(frozen=True)
class FromDatasheet:
    """The first drawing in a core's datasheet."""

    arguments: str

    def draw(self) -> str:
        with core(self.arguments) as folder:
            page = (folder / "datasheet.html").read_text()
        return page[page.index("<svg") : page.index("</svg>")] + "</svg>\n"


class Tutorial:
    """The tutorial's own design and testbench, taken from the page."""

    def run(self) -> list[Clock]:
        page = (ROOT / "docs/learn/tutorial.md").read_text()
        modules = "".join(re.findall(r"```verilog\n(.*?)```", page, re.DOTALL))
        with core(HAMMING) as folder:
            (folder / "page.v").write_text(modules.replace("cyclic_7_4_", "dut_"))
            succeed(["iverilog", "-s", "hamming_loop_tb", "-y", "rtl", "page.v"], folder)
            succeed(["vvp", "a.out"], folder)
            return sample(folder / "hamming_loop.vcd", "hamming_loop_tb")


def between_codewords(flags: str) -> list[Strip]:
    """The words on a way from the codeword of 1101 to that of 0001, and what each decodes to."""
    sent, other = (cyclogen(f"encode {HAMMING} {flags} {m}").strip() for m in ("1101", "0001"))
    places = [at for at, bit in enumerate(sent) if bit != other[at]]
    words, results = [], []
    for count in range(len(places) + 1):
        word = "".join(other[at] if at in places[:count] else bit for at, bit in enumerate(sent))
        said = run([PROGRAM, "decode", *f"{HAMMING} {flags}".split(), word]).stdout.split()
        words.append(Field(word, OTHER if word in (sent, other) else UNUSED))
        if said[1] == "uncorrectable":
            results.append(Field("flagged", CHECK))
        else:
            results.append(Field(said[0], DATA if said[0] == "1101" else ERROR))
    counts = ["sent", "1 error", *(f"{count} errors" for count in range(2, len(places) + 1))]
    return [
        Strip(f"d = {len(places)}", fields(counts, HEADING)),
        Strip("received word", words, "green: a codeword"),
        Strip("decoder's output", results, "red: wrong, with no flag"),
    ]


def bits(signal: str, valid: str, fills: list[str]) -> Trace:
    return Trace(f"dut.{signal}", "b", f"dut.{valid}", signal, fills)


def level(signal: str, valid: str = "") -> Trace:
    return Trace(f"dut.{signal}", valid=valid and f"dut.{valid}", label=signal)


FIGURES: dict[str, Figure] = {
    "encoder": FromDatasheet(HAMMING),
    "cyclic-distance": Strips(
        "What the decoder makes of a word as its errors grow",
        lambda: [*between_codewords(""), *between_codewords("--extend")],
    ),
    "tutorial-blocks": Diagram(
        "The tutorial's design",
        {
            "message": Box(0, 1, "message", PLAIN),
            "encoder": Box(1, 1, "u_encoder\n4 bits in, 7 out"),
            "errors": Box(2, 0, "errors", PLAIN),
            "xor": Box(2, 1, "XOR\nthe channel", ERROR),
            "decoder": Box(3, 1, "u_decoder\n7 bits in, 4 out"),
            "received": Box(4, 1, "received\ncorrected", PLAIN),
        },
        [
            Arrow("message", "encoder"),
            Arrow("encoder", "xor", "coded_bit"),
            Arrow("errors", "xor"),
            Arrow("xor", "decoder", "noisy_bit"),
            Arrow("decoder", "received"),
        ],
    ),
    "tutorial-wave": Waveform(
        "The message 1101 is encoded, damaged and corrected",
        Tutorial,
        [
            level("source_ready"),
            bits("source_bit", "source_ready", [DATA]),
            bits("coded_bit", "coded_valid", [DATA] * 4 + [CHECK] * 3),
            level("coded_last", "coded_valid"),
            bits("noisy_bit", "coded_valid", [DATA, ERROR, DATA, DATA] + [CHECK] * 3),
            level("decoded_valid"),
            bits("decoded_bit", "decoded_valid", [DATA]),
            level("decoded_last", "decoded_valid"),
            Trace("dut.status", "02b", "dut.decoded_valid", "status", [OTHER]),
        ],
        [
            Mark("dut.source_ready", {"rst": 0, "dut.source_ready": 0}, before=5),
            Mark("dut.coded_last", {"dut.coded_valid": 1, "dut.coded_last": 1}, before=3, after=4),
            Mark("dut.noisy_bit", {"dut.coded_valid": 1}, 2, {"dut.noisy_bit": 0}),
            Mark("dut.decoded_bit", {"dut.decoded_valid": 1}, 2, {"dut.decoded_bit": 1}, after=4),
            Mark("dut.status", {"dut.decoded_valid": 1}, 4, {"dut.status": 2}),
        ],
    ),
}
