"""docs/guides/memory.md"""

from figures.diagram import PLAIN, Arrow, Box, Diagram, Outline
from figures.simulation import Script, Step
from figures.svg import CHECK, DATA, ERROR, OTHER
from figures.waveform import Mark, Trace, Waveform

CORE = "ram --code hsiao --k 8 --words 16 --inject"


def write(address: int, data: int, flip: int) -> Step:
    return Step({"wr_valid": 1, "wr_addr": address, "wr_data": data, "wr_flip": flip}, "wr_ready")


def read(address: int) -> Step:
    return Step({"rd_valid": 1, "rd_addr": address}, "rd_ready")


def answer(corrected: int, uncorrectable: int, **more: int) -> dict[str, int]:
    flags = {"q_corrected": corrected, "q_uncorrectable": uncorrectable}
    return {**flags, "error_valid": corrected | uncorrectable, **more}


WRITES = [write(1, 0xA1, 0), write(2, 0xB2, 0x20), write(3, 0xC3, 0x60)]
ANSWERED = {"q_valid": 1}

FIGURES = {
    "memory-blocks": Diagram(
        "A word is encoded as it is written, and corrected as it is read",
        {
            "in": Box(0, 0, "wr_data\n32 bits", PLAIN),
            "encoder": Box(1, 0, "encoder\nadds 7 parity bits"),
            "array": Box(2, 0, "array\n1024 x 39 bits", CHECK),
            "decoder": Box(3, 0, "decoder\ncorrects errors"),
            "out": Box(4, 0, "q_data\nand its flags", PLAIN),
            "back": Box(2, 1, "write back\nbyte writes, scrubber", OTHER),
        },
        [
            Arrow("in", "encoder"),
            Arrow("encoder", "array"),
            Arrow("array", "decoder"),
            Arrow("decoder", "out"),
            Arrow("decoder", "back", down_first=True),
            Arrow("back", "encoder"),
        ],
        [Outline("NAME_ram", ["encoder", "decoder", "back"])],
    ),
    "memory-access": Waveform(
        "Three words are written with no, one and two wrong bits, and read back",
        lambda: Script(CORE, "ram", [Step(until="wr_ready"), *WRITES, *map(read, (1, 2, 3))]),
        [
            Trace("wr_valid"),
            Trace("wr_addr", "x", "wr_valid", fills=(OTHER,)),
            Trace("wr_data", "02x", "wr_valid"),
            Trace("wr_flip", "04x", "wr_valid", fills=(OTHER, ERROR, ERROR)),
            Trace("rd_valid"),
            Trace("rd_addr", "x", "rd_valid", fills=(OTHER,)),
            Trace("q_valid"),
            Trace("q_data", "02x", "q_valid", fills=(DATA, DATA, ERROR)),
            Trace("q_corrected", valid="q_valid"),
            Trace("q_uncorrectable", valid="q_valid"),
            Trace("error_valid"),
            Trace("error_addr", "x", "error_valid", fills=(OTHER,)),
            Trace("error_fatal", valid="error_valid"),
        ],
        [
            Mark("wr_data", {"wr_valid": 1}, then={"wr_ready": 1, "wr_data": 0xA1, "wr_flip": 0}),
            Mark("wr_flip", {"wr_valid": 1}, nth=2, then={"wr_addr": 2, "wr_flip": 0x20}),
            Mark("rd_addr", {"rd_valid": 1}, then={"rd_ready": 1, "rd_addr": 1}),
            Mark("q_data", ANSWERED, then=answer(0, 0, q_data=0xA1)),
            Mark("q_corrected", ANSWERED, 2, answer(1, 0, q_data=0xB2, error_addr=2)),
            Mark("q_uncorrectable", ANSWERED, 3, answer(0, 1, q_data=0xC0, error_fatal=1)),
        ],
    ),
}
