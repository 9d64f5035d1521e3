"""Ethernet frames through the RS-FEC of 25G Ethernet, and a slice of the sweep's part `rs-fec`."""

import random

import pcs
import pytest
import rs_fec
from cores import core
from rs_fec_latency import block_clocks
from rs_fec_trial import Trial


def test_the_pcs_of_these_tests_drops_a_marked_frame_and_passes_other_damage():
    sent = pcs.traffic(200, random.Random(1))
    first, second, *others = sent.places
    blocks = [*sent.blocks, 0]
    blocks[sent.places[first][3]] |= pcs.MARKED
    blocks[sent.places[second][3]] ^= 1 << 20
    damaged, *intact = pcs.decoded(blocks)
    assert (len(damaged), pcs.has_right_fcs(damaged)) == (len(second), False)
    assert intact == others


@pytest.mark.parametrize("period", [1, 3])
def test_encode_and_decode(period):
    rs_fec.check_software(period)


@pytest.mark.slow
def test_frames_over_a_noisy_line():
    """This is one test, as compiling the core takes longer than all of its runs."""
    choice = {"marker-period": "3", "optimize": "latency", "status": ""}
    with core(f"{rs_fec.call(choice)} --vectors 1") as folder:
        trial = Trial(folder, choice)
        arrived, lost = rs_fec.carry_frames(trial, [7] * 40)
        assert arrived > 100
        assert lost == 0
        arrived, lost = rs_fec.carry_frames(trial, rs_fec.noisy_line(120, trial.first, trial.rng))
        assert min(arrived, lost) > 100

        trial.places_of_marks()
        trial.damaged_markers()
        trial.failures()
        trial.zeros()
        trial.faulty_blocks()
        assert max(block_clocks(trial.loop, trial.period)) <= 170
