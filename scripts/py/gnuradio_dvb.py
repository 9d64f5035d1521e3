"""DVB's outer chain in GNU Radio, from standard input to the file that is named.

Run it with Debian's own Python, which has the package `gnuradio`.
"""

import sys
from pathlib import Path

from gnuradio import blocks, dtv, gr

PACKETS = 8


def main() -> None:
    graph, sink = gr.top_block(), blocks.vector_sink_b()
    graph.connect(
        blocks.vector_source_b(list(sys.stdin.buffer.read())),
        dtv.dvbt_energy_dispersal(1),
        dtv.dvbt_reed_solomon_enc(2, 8, 0x11D, 255, 239, 8, 255 - 204, PACKETS),
        dtv.dvbt_convolutional_interleaver(PACKETS * 17, 12, 17),
        sink,
    )
    graph.run()
    Path(sys.argv[1]).write_bytes(bytes(sink.data()))


if __name__ == "__main__":
    main()
