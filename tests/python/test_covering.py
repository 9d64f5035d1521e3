"""A slice of the covering sweep, whose expected values come from the manual alone."""

from functools import partial

import covering
import pytest
import segments
from cores import core, cyclogen, lint
from sweep import covered, covered_crc, covered_ports, memory, paired

# The longest Reed-Solomon codes take a minute each, and are left to the sweep.
QUICK = [choice for choice in covering.block_cores(seed=1) if covering.modes_of(choice)[0].m < 7]


@pytest.mark.slow
@pytest.mark.parametrize("choice", QUICK[:11], ids=covering.arguments)
def test_pairs_of_flags_at_the_ports(choice):
    covered(choice, tools=False)


@pytest.mark.slow
@pytest.mark.parametrize("choice", covering.crc_cores(seed=1)[::8], ids=covering.arguments)
def test_pairs_of_flags_of_crcs(choice):
    covered_crc(choice)


@pytest.mark.slow
@pytest.mark.parametrize("choice", segments.cores(seed=1)[::9], ids=segments.arguments)
def test_pairs_of_flags_of_segmented_crcs(choice):
    covered_ports(segments.arguments(choice), partial(segments.check_ports, choice=choice))


@pytest.mark.slow
@pytest.mark.parametrize("arguments", covering.links(seed=1)[::8])
def test_pairs_of_flags_of_links(arguments):
    assert "PASS" in paired(f"{arguments} --vectors 8")


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments",
    [
        *covering.word_cores(seed=1)[:10],
        "--code bluetooth-fec23-word",
        "--code dected --k 16 --lsb-first --keep-parity --error-out",
        "gf --m 8 --constant a^4",
        "interleaver --rows 3 --cols 5 --data-width 4",
        "interleaver --branches 3 --depth 2 --data-width 4",
    ],
)
def test_each_module_takes_what_the_others_give(arguments):
    assert "PASS" in paired(f"{arguments} --vectors 16")


@pytest.mark.parametrize("k", [1, 4, 13, 32, 48, 57, 64, 120, 128, 256, 512])
def test_memories_of_common_widths(k):
    memory(k, tools=False)


def test_erasure_flags_follow_their_symbols_in_a_word_with_the_low_bit_first():
    code = next(code for code in covering.CODES if "--n 7 " in code)
    plain = dict.fromkeys(covering.BLOCK_FLAGS)
    covered(plain | {"code": code, "lanes": "word", "erasures": "", "lsb-first": ""}, tools=False)


@pytest.mark.slow
@pytest.mark.parametrize("target", ["ice40", "ecp5", "gowin", "xilinx", "intel", "asic"])
def test_every_target_is_clean_and_needs_no_power_up_state(target):
    with core(f"--code dvb-rs --target {target} --only decoder --vectors 3") as folder:
        lint(folder)
        assert "PASS dut_decoder" in cyclogen("sim", folder)
        text = "".join(path.read_text() for path in folder.glob("rtl/*.v"))
    assert "  initial" not in text
    assert ("(* " in text) == (target != "asic")
