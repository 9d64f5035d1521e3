"""Convolutional codes: a slice of their sweeps, and proof that those sweeps can fail."""

import re
from itertools import product

import convolutional
import depths
import inner_judges
import inner_links
import numpy as np
import pytest
from cores import FailureError, core, model, spoil
from inner_line import Concatenated
from line_models import CODES
from trellis import file_of, named, noisy, unpacked

SMALL = {"code": "7,5", "invert": "1", "pattern": "1110", "soft": "3", "framed": "", "status": ""}
LINK = {"code": next(iter(CODES)), "crc": "none", "marker": "1acffc1d", "sequence": "ccsds"}


def check(choice, *fault):
    """`fault` is a file of the RTL, a text in it, and what replaces that text."""
    with core(f"{convolutional.arguments(choice)} --vectors 1") as folder:
        if fault:
            spoil(folder / "rtl" / fault[0], *fault[1:])
        convolutional.check_ports(folder, choice)


def test_the_independent_decoder_finds_the_likeliest_of_all_messages():
    code, rng = named("--poly 13,15,17 --invert 2"), np.random.default_rng(1)
    messages = np.array(list(product([0, 1], repeat=7)))
    words = np.array([code.coded(code.terminated(message)) for message in messages])
    received = noisy(code, words, -3, rng)
    best = messages[np.einsum("fsg,wsg->fw", received, words).argmin(axis=1)]
    assert np.array_equal(code.likeliest(received), best)
    assert not np.array_equal(best, messages)


def test_a_small_core_at_its_ports():
    check(SMALL)


@pytest.mark.slow
def test_the_sweep_notices_a_wrong_count():
    with pytest.raises(FailureError, match="the counts"):
        check(SMALL, "dut_decoder_monitor.v", "is_known & (signs ^ coded)", "signs ^ coded")


@pytest.mark.slow
@pytest.mark.parametrize(
    "choice",
    [
        {"code": "conv-ccsds", "soft": "4", "traceback": "21", "status": ""},
        {"code": "25,27,33,37", "framed": "", "clocks-per-beat": "5", "target": "ecp5"},
        {"code": "53,75", "pattern": "111001", "soft": "8", "no-backpressure": ""},
    ],
    ids=convolutional.arguments,
)
def test_pairs_of_flags_at_the_ports(choice):
    check(choice)


@pytest.mark.parametrize(
    "inner",
    [
        {"inner": "conv-ccsds", "soft": "8", "differential": ""},
        {"inner": "conv-dvb", "rate": "3/4"},
    ],
    ids=lambda own: own["inner"],
)
def test_decode_follows_every_alignment_from_burst_to_burst(inner):
    bursts = inner_links.Bursts(Concatenated(LINK | inner, width=4, held=0))
    bursts.check_decode(is_float="soft" in inner)


@pytest.mark.slow
def test_a_receiver_follows_every_alignment_from_burst_to_burst():
    choice = LINK | {"inner": "15,17", "soft": "3", "status": ""}
    with core(f"{inner_links.call(choice)} --vectors 1") as folder:
        trial = inner_links.InnerTrial(folder, choice)
        trial.alignments()
        trial.channel_counts()
        trial.pauses(1)


@pytest.mark.parametrize("seed", range(1, 5))
def test_a_short_testbench_of_continuous_dvb_still_has_good_packets(seed):
    link = "link --standard dvb --inner conv-dvb --rate 3/4 --soft 8 --line-width 20 --line-clock"
    with core(f"{link} --continuous --only rx --vectors 1 --seed {seed}") as folder:
        bench = (folder / "tb/dut_tb.v").read_text()
    assert re.search(r"packets found: [1-9]\d* with no error", bench)
    assert "of the coded bits" in bench


def test_decode_makes_as_many_errors_as_libfec():
    code, rng = named("--code conv-ccsds --soft 8"), np.random.default_rng(1)
    message = rng.integers(2, size=80_000)
    values = code.quantized(noisy(code, code.coded(code.terminated(message)), 1.5, rng))
    ours = unpacked(model("decode --code conv-ccsds --soft 8 --framed", file_of(code, values)))
    theirs = np.count_nonzero(inner_judges.libfec_decoded(code, values) != message)
    assert 500 < theirs < 2000
    assert np.count_nonzero(ours != message) == pytest.approx(theirs, rel=0.1)


@pytest.mark.slow
@pytest.mark.parametrize(("flags", "is_enough"), [("", True), ("--traceback 16", False)])
def test_the_default_depth_loses_almost_nothing_and_a_small_one_does(flags, is_enough):
    code = "--code convolutional --poly 7,5 --pattern 110110"
    points = depths.losses(f"{code} {flags}", depths.CODES[code], batches=1)
    assert (max(loss for _, loss in points) < depths.MOST_LOSS) == is_enough
