"""The C that `cyclogen c` writes. The sweep's parts whose names start with `c-` go further."""

import random
import shutil

import pytest
from cores import PROGRAM, ROOT, FailureError, core, spoil, succeed

from firmware import blocks, codes, crcs, machines, sweep

HAMMING, GOLAY, FIRE = codes.cyclic(0o13, 7, 1), codes.cyclic(0o5343, 23, 3), [*codes.BURSTS][-1]
RS = codes.rs(8, 255, 223, 0)


def chosen(name, **flags):
    choice = (
        dict.fromkeys(codes.FLAGS) | {"": name} | {k.replace("_", "-"): v for k, v in flags.items()}
    )
    return codes.arguments(choice), codes.model_of(choice)


# Between them, these take every template and every method of dividing and of finding errors.
CASES = dict(
    [
        chosen(HAMMING[0], optimize="size", extend=""),
        chosen(GOLAY[0], optimize="size", lsb_first="", interleave="2"),
        chosen(GOLAY[0], optimize="speed", extend="", parity_xor="0x5", t="1"),
        chosen(FIRE, optimize="speed", pad_ones=""),
        chosen(codes.bch(10, 808, 12)[0], optimize="size", pad_ones=""),
        chosen(codes.bch(13, 4096, 8)[0], optimize="speed"),
        chosen(RS[0], optimize="size"),
        chosen(codes.rs(4, 15, 10, 0)[0], optimize="speed", puncture="1", erasures=""),
        chosen(codes.rs(10, 264, 250)[0], optimize="size", extend="", lsb_first=""),
        codes.hsiao(72),
        codes.ccsds(2),
    ]
)
CRCS = [(5, False, "speed"), (16, False, "size"), (32, True, "speed"), (82, True, "size")]


def test_the_c_agrees_with_the_manuals_model():
    for arguments, model in CASES.items():
        with core(f"c {arguments}") as folder:
            trials = blocks.trials(model, 3, random.Random(1))
            machines.put_to(machines.sanitized("gcc"), folder, trials)


@pytest.mark.slow
@pytest.mark.parametrize("arguments", CASES)
def test_block_codes_are_silent_and_right_on_every_compiler(arguments):
    sweep.check_block(arguments, CASES[arguments], turns=4)


@pytest.mark.slow
@pytest.mark.parametrize(("width", "refin", "goal"), CRCS)
def test_crcs_are_silent_and_right_on_every_compiler(width, refin, goal):
    model = crcs.drawn(width, refin, width != 32, random.Random(width))
    sweep.check_crc(f"{model.flags} --optimize {goal}", model)


@pytest.mark.slow
def test_reed_solomon_fits_a_cortex_m0():
    with core(f"c {RS[0]} --optimize size") as folder:
        flash, stack = machines.cortex_m0_needs(folder)
        assert flash <= 2500
        assert stack <= machines.stated(folder, "STACK_BYTES") <= 400


@pytest.mark.parametrize(
    ("right", "wrong"), [("BASE 0x2u", "BASE 0x4u"), ("parity[i - 1] = parity[i]", "parity[i] = 0")]
)
def test_the_self_test_notices_a_fault(right, wrong):
    with core(f"c {RS[0]}") as folder:
        spoil(folder / "dut.c", right, wrong)
        with pytest.raises(FailureError, match="the self-test"):
            machines.put_to(machines.sanitized("gcc"), folder, [])


@pytest.mark.slow
@pytest.mark.parametrize(
    "code", [None, 'code = "bch"\nk = 256\nt = 4\nlsb-first = true\nparity-xor = "erased"\n']
)
def test_frames_go_from_the_c_to_the_rtl_and_back(tmp_path, code):
    folder = shutil.copytree(
        ROOT / "examples/dpi", tmp_path / "dpi", ignore=shutil.ignore_patterns("build")
    )
    if code:
        spoil(folder / "cyclogen.toml", 'code = "ccsds-tm-223"\ninterleave = 2\n', code)
    assert "PASS 60 frames" in succeed(["make", f"CYCLOGEN={PROGRAM}"], folder)
