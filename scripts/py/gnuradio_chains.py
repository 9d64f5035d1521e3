"""Transmitters in GNU Radio: `gnuradio_chains.py FILE STAGE...` reads bytes from standard input,
and writes what the stages make of them to FILE.

A stage is `dvb-outer`, or an inner code with its rate, such as `conv-dvb:3/4`. Run this with
Debian's own Python, which has the package `gnuradio`.
"""

import sys
from pathlib import Path
from typing import Any

from gnuradio import blocks, dtv, fec, gr

PACKETS = 8
# The carriers with data in a symbol of DVB-T, whose inner code is that of DVB-S.
CARRIERS = 1512
# GNU Radio has a generator's bits in the other order, and a minus sign for an inverted output.
G1, G2 = 79, 109
# The bits that CCSDS 131.0-B sends, as it lists them: each is a generator and a step, from 1.
CCSDS = {
    "2/3": [(1, 1), (2, 1), (2, 2)],
    "3/4": [(1, 1), (2, 1), (2, 2), (1, 3)],
    "5/6": [(1, 1), (2, 1), (2, 2), (1, 3), (2, 4), (1, 5)],
    "7/8": [(1, 1), (2, 1), (2, 2), (2, 3), (2, 4), (1, 5), (2, 6), (1, 7)],
}


def convolver(generators: list[int]) -> list[Any]:
    code = fec.cc_encoder_make(8, 7, 2, generators, 0, fec.CC_STREAMING, False)
    return [blocks.unpack_k_bits_bb(8), fec.encoder(code, 1, 1)]


def stage(name: str) -> list[Any]:
    """Blocks that take bytes and give bytes."""
    match name.split(":"):
        case ["dvb-outer"]:
            return [
                dtv.dvbt_energy_dispersal(1),
                dtv.dvbt_reed_solomon_enc(2, 8, 0x11D, 255, 239, 8, 255 - 204, PACKETS),
                dtv.dvbt_convolutional_interleaver(PACKETS * 17, 12, 17),
            ]
        case ["conv-dvb", rate]:
            known = getattr(dtv, "C" + rate.replace("/", "_"))
            bits = [
                dtv.dvbt_inner_coder(1, CARRIERS, dtv.MOD_QPSK, dtv.NH, known),
                blocks.vector_to_stream(1, CARRIERS),
                blocks.unpack_k_bits_bb(2),
            ]
        case ["conv-ccsds", "1/2"]:
            bits = convolver([G1, -G2])
        case ["conv-ccsds", rate]:
            size = 2 * int(rate[0])
            mask = sum(1 << size - 2 * (step - 1) - number for number, step in CCSDS[rate])
            bits = [*convolver([G1, G2]), fec.puncture_bb(size, mask, 0)]
        case ["conv-nasa-dsn", "1/2"]:
            bits = convolver([-G2, G1])
        case _:
            sys.exit(f"there is no stage called {name}")
    return [*bits, blocks.pack_k_bits_bb(8)]


def main() -> None:
    graph, sink = gr.top_block(), blocks.vector_sink_b()
    chain = [block for name in sys.argv[2:] for block in stage(name)]
    graph.connect(blocks.vector_source_b(list(sys.stdin.buffer.read())), *chain, sink)
    graph.run()
    Path(sys.argv[1]).write_bytes(bytes(sink.data()))


if __name__ == "__main__":
    main()
