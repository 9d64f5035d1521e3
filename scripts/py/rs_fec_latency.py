"""Measures the time that a block takes through both ends of the RS-FEC of 25G Ethernet."""

import random

import pcs
from cores import core
from loop import Loop, Offer, Scene
from pairs import same
from rs_fec_model import blocks_before


def block_clocks(loop: Loop, period: int) -> list[int]:
    """For each block that arrives, the clocks from the edge at which dut_tx accepts it to the edge
    at which it leaves dut_rx. The source always has a block, and the line is a wire.

    The run goes on past the third marker, so that the blocks on both sides of a marker count.
    """
    count = 2 * period + 24
    blocks = pcs.traffic(blocks_before(count, period), random.Random(1)).blocks
    source = [Offer(own, 1, last=True) for own in blocks]
    record = loop.run(Scene(source, ratio=1, drain=1000, is_timed=True), 2 * len(blocks))
    start = blocks_before(period + 1, period)
    got = [own for beats in record.good for own in beats]
    same("the blocks", got[1:], blocks[start + 1 : start + len(got)])
    same("nearly all blocks arrive", start + len(got) >= blocks_before(count - 1, period), True)
    return [end - begin for begin, end in zip(record.entries[start:], record.exits, strict=False)]


def most_clocks(flags: str, period: int = 1024) -> int:
    with core(f"link --standard 25gbase-r --marker-period {period} {flags} --vectors 1") as folder:
        return max(block_clocks(Loop(folder, fast=True), period))
